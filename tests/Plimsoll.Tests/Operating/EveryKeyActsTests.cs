using System.Globalization;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

/// <summary>Changing any key of a stock changes its truth or its data, or else a warning names the key.</summary>
public sealed class EveryKeyActsTests : IDisposable
{
    private const string PlainIndex = "index = [{ name = 'sct' }]";
    private const string Dome = "fishery = { age_5 = 1, age_full = 4 }";
    private const string Retention = "fishery = { retention_length_5 = 20, retention_length_full = 35 }";
    private const string Areas = "areas = { count = 3, gravity = 1, residency = 1, targeting = 1 }";
    private const string HockeyStick = "life_history = { recruitment = 'hockey-stick', recruitment_break = 0.4 }";
    private const string StartInARange = "history.start_biomass = { min = 0.2, max = 1.5 }";
    private const string Mortality = "future.natural_mortality_multiplier = 1.2";
    private const string Survival = "future.survival_sd = 0.1";
    private const string Discards = "fishery = { discard_rate = 0.2, limit_applies_to = 'landings' }";

    private static readonly Dictionary<string, Change> Changes = new()
    {
        ["data.series"] = new("'other-series.csv'"),
        ["data.catch_at_age"] = new("'other-ages.csv'"),
        ["data.lengths"] = new("'lengths.csv'"),
        ["data.biology"] = new("'other-biology.csv'"),
        ["data.fleet_catches"] = new("'fleet-catches.csv'"),
        ["data.age_samples"] = new("'age-samples.csv'"),
        ["data.ageing_error"] = new("'ageing-error.csv'"),
        ["data.selectivity"] = new("'selectivity.csv'"),
        ["data.yearly_biology"] = new("'future.csv'"),
        ["integrated.max_f"] = new("0.05"),
        ["data.adopted_limits"] = new("{ 2020 = 500 }"),
        ["data.last_historical_year"] = new("2010"),
        ["life_history.first_age"] = new("2"),
        ["life_history.max_age"] = new("15"),
        ["life_history.plus_group"] = new("false"),
        ["life_history.recruitment"] = new("'ricker'"),
        ["life_history.recruitment_power"] = new("2", "life_history = { recruitment = 'shepherd', recruitment_power = 1.5 }"),
        ["life_history.recruitment_break"] = new("0.6", HockeyStick),
        ["life_history.recruitment_floor"] = new("0.3", HockeyStick),
        ["life_history.ssb_at_r0"] = new("100"),
        ["life_history.linf"] = new("70"),
        ["life_history.t0"] = new("-1"),
        ["life_history.weight_b"] = new("3.1"),
        ["life_history.maturity_age_50"] = new("4"),
        ["life_history.maturity_age_95"] = new("6", "life_history.maturity_age_50 = 3"),
        ["life_history.maturity_length_50"] = new("35", "life_history = { maturity_length_50 = 30, maturity_length_span = 5 }"),
        ["life_history.maturity_length_span"] = new("9", "life_history = { maturity_length_50 = 30, maturity_length_span = 5 }"),
        ["life_history.recruitment_autocorrelation"] = new("0.5", "life_history.recruitment_sd = 0.3"),
        ["life_history.natural_mortality_trend"] = new("0.004"),
        ["life_history.k_trend"] = new("0.004"),
        ["life_history.linf_trend"] = new("0.004"),
        ["fishery.catch_equation"] = new("'pope'"),
        ["fishery.max_f"] = new("2"),
        ["fishery.limit_applies_to"] = new("'landings'", "fishery.discard_rate = 0.2"),
        ["fishery.vulnerability"] = new("'dome'", "fishery = { age_50 = 3, age_95 = 5, age_5 = 1, age_full = 4 }"),
        ["fishery.age_50"] = new("2", "fishery = { age_50 = 3, age_95 = 5 }"),
        ["fishery.age_95"] = new("7", "fishery = { age_50 = 3, age_95 = 5 }"),
        ["fishery.age_5"] = new("2", Dome),
        ["fishery.age_full"] = new("6", Dome),
        ["fishery.oldest_vulnerability"] = new("0.5", Dome),
        ["fishery.length_5"] = new("25", "fishery = { length_5 = 20, length_full = 35 }"),
        ["fishery.length_full"] = new("40", "fishery = { length_5 = 20, length_full = 35 }"),
        ["fishery.relative_to_maturity"] = new("true", "fishery = { age_50 = 1, age_95 = 1.5 }"),
        ["fishery.retention_length_5"] = new("25", Retention),
        ["fishery.retention_length_full"] = new("40", Retention),
        ["fishery.retention_at_linf"] = new("0.5", Retention),
        ["fishery.discard_rate"] = new("0.5", Discards),
        ["fishery.discard_mortality"] = new("0.5", Discards),
        ["history.at_age"] = new("'other-history.csv'"),
        ["history.parts"] = new("'history.csv'"),
        ["history.fleets"] = new("'history.csv'"),
        ["fishery.at_age"] = new("'biology.csv'"),
        ["index.area"] = new("'north'"),
        ["history.parameters"] = new("'parameters.csv'"),
        ["history.effort"] = new("'effort.csv'"),
        ["history.recruitment"] = new("'past-recruits.csv'"),
        ["history.years"] = new("25"),
        ["history.first_effort_slope"] = new("0.8", "history.final_effort_slope = 0.2"),
        ["history.catchability_growth"] = new("1.02"),
        ["history.start_relative_to"] = new("'b-msy'"),
        ["history.start_at_most_unfished"] = new("true", "history.start_biomass = { min = 1, max = 5 }"),
        ["history.start_ignores_catchability_growth"] = new("true", "history.catchability_growth = 1.02"),
        ["history.keep_above"] = new("1.4", StartInARange),
        ["history.keep_below"] = new("0.3", StartInARange),
        ["history.keep_relative_to"] = new("'ssb0'", "history = { start_biomass = { min = 0.2, max = 1.5 }, keep_below = 0.3 }"),
        ["future.from_year"] = new("3", Mortality),
        ["future.ramp_years"] = new("3", Mortality),
        ["future.reference_points"] = new("'future'", Mortality),
        ["future.fixed_catches"] = new("[10, 20]"),
        ["future.recruitment_years"] = new("[2005, 2015]"),
        ["future.biology_years"] = new("[2005, 2015]"),
        ["future.selectivity_years"] = new("[2005, 2015]"),
        ["future.selectivity_sample"] = new("1", "future.selectivity_years = [2005, 2015]"),
        ["future.survival_sd_by_age"] = new("[1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3]", Survival)
        {
            OnImported = "[1, 1, 2, 2, 2, 2, 2, 3, 3]",
        },
        ["future.survival_timing"] = new("'after-catch'", Survival),
        ["future.at_age"] = new("'future.csv'"),
        ["future.recruitment"] = new("'recruits-31.csv'") { OnImported = "'recruits-2020.csv'" },
        ["areas.count"] = new("2", Areas),
        ["areas.gravity"] = new("2", "areas.count = 3"),
        ["areas.residency"] = new("2", Areas),
        ["areas.refuge_probability"] = new("1", Areas),
        ["areas.targeting"] = new("2", Areas),
        ["areas.targeting_grows"] = new("false", Areas),
        ["areas.recruitment_differs"] = new("true", "areas.count = 2\nlife_history.recruitment_sd = 0.3"),
        ["index.name"] = new("'second'"),
        ["index.units"] = new("'numbers'"),
        ["index.selectivity"] = new("'vulnerability'"),
        ["index.continues"] = new("false"),
        ["index.interval"] = new("3"),
        ["observation.age_sample_interval"] = new("3"),
        ["observation.length_sample_interval"] = new("3", "observation.length_sample_size = 77"),
        ["observation.index_drift"] = new("0.02"),
        ["observation.index_drift_after"] = new("3", "observation.index_drift = 0.02"),
        ["observation.index_sd_multiplier"] = new("2", "observation.index_sd = 0.2"),
        ["observation.age_sample_size"] = new("77"),
        ["observation.length_sample_size"] = new("77"),
        ["observation.first_capture_sample"] = new("500"),
        ["observation.sample_discards"] = new("true", Retention),
        ["production.steps_per_year"] = new("2"),
        ["production.default_priors"] = new("false"),
        ["production.priors"] = new("{ r = { median = 0.9, sd = 0.1 } }"),
        ["assessment.catch_equation"] = new("'baranov'") { OnImported = "'pope'" },
        ["assessment.vulnerability"] = new("'dome'"),
        ["assessment.last_free_age"] = new("4", "assessment.vulnerability = 'free'"),
        ["assessment.sample_plus_group"] = new("6"),
        ["assessment.fishing_before_spawning"] = new("true", "life_history.spawning_time = 0.7"),
        ["assessment.first_year_with_deviations"] = new("5"),
        ["assessment.late_years_without_deviations"] = new("4"),
    };

    /// <summary>A stock in which each key of a structure has something to do.</summary>
    private const string Structure = """
        population = { seasons = [0.5, 0.5], parts = 'parts.csv' }
        fishery.limit_applies_to = 'landings'
        fleets.trawl = { relative_f = 2, age_50 = 3, age_95 = 5, retention_length_5 = 20, retention_length_full = 35, discard_mortality = 0.5 }
        fleets.net = { relative_f = 1, age_5 = 1, age_full = 4, length_5 = 20, length_full = 35 }
        fleets.line = { relative_f = 1, length_5 = 20, length_full = 35 }
        fleets.shrimp = { fixed_f = 0.05, area = 'north', season_shares = [1, 0] }
        """;

    private static readonly Dictionary<string, string> StructureChanges = new()
    {
        ["population.seasons"] = "[0.2, 0.8]",
        ["population.parts"] = "'other-parts.csv'",
        ["population.at_age"] = "'parts-at-age.csv'",
        ["population.movement"] = "'movement.csv'",
        ["population.surveys"] = "'surveys.csv'",
        ["fishery.at_age"] = "'fleets-at-age.csv'",
        ["fleets.net.area"] = "'south'",
        ["fleets.net.relative_f"] = "3",
        ["fleets.shrimp.fixed_f"] = "0.1",
        ["fleets.net.season_shares"] = "[1, 0]",
        ["fleets.net.catch_share"] = "0.7",
        ["fleets.shrimp.counts_against_limit"] = "false",
        ["fleets.net.catchability"] = "2",
        ["fleets.net.vulnerability"] = "'length'",
        ["fleets.trawl.age_50"] = "2",
        ["fleets.trawl.age_95"] = "7",
        ["fleets.net.age_5"] = "2",
        ["fleets.net.age_full"] = "6",
        ["fleets.line.length_5"] = "25",
        ["fleets.line.length_full"] = "45",
        ["fleets.net.oldest_vulnerability"] = "0.2",
        ["fleets.net.relative_to_maturity"] = "true",
        ["fleets.net.discard_rate"] = "0.4",
        ["fleets.trawl.discard_mortality"] = "0.1",
        ["fleets.trawl.retention_length_5"] = "30",
        ["fleets.trawl.retention_length_full"] = "50",
        ["fleets.trawl.retention_at_linf"] = "0.5",
        ["index"] = "[{ area = 'north' }]",
    };

    private readonly ExampleStocks _stocks = new();

    public EveryKeyActsTests()
    {
        var folder = _stocks.Folder;
        void Vary(string table, string copy, string from, string to) => folder.Write(copy, File.ReadAllText(folder[table]).Replace(from, to));

        Vary("series.csv", "other-series.csv", "292.5773", "250");
        Vary("biology.csv", "other-biology.csv", ",0.25,", ",0.3,");
        Vary("history.csv", "other-history.csv", "2019,1,", "2019,1,1");
        folder.Write("other-ages.csv", string.Join('\n', File.ReadLines(folder["catch-at-age.csv"]).SkipLast(1)));
        folder.Write("lengths.csv", "length,2018\n10,5\n20,30\n30,20\n40,4");
        folder.Write("parameters.csv", "sample,steepness\n1,0.5\n2,0.6");
        folder.Write("future.csv", "year,age,natural_mortality\n" + string.Join('\n', Enumerable.Range(1, 10).Select(age => $"2022,{age},0.4")));
        var years = Enumerable.Range(1990, 30).ToList();
        folder.Write(
            "fleet-catches.csv", "fleet,year,catch\n" + string.Join('\n', years.Select(year => $"all,{year},700")));
        folder.Write("age-samples.csv", "survey,year,1,2,3\nsct,2018,10,40,50");
        folder.Write("ageing-error.csv", "age,read_as,share\n2,2,0.7\n2,3,0.3");
        folder.Write(
            "selectivity.csv",
            "survey,age,selectivity\n" + string.Join('\n', Enumerable.Range(1, 10).Select(age => $"sct,{age},{age}")));
        folder.Write("recruits-31.csv", "year,multiplier\n31,2");
        folder.Write("recruits-2020.csv", "year,multiplier\n2020,2");
        folder.Write("past-recruits.csv", "year,log_mean\n28,0.5");
        folder.Write("effort.csv", "year,effort\n" + string.Join('\n', Enumerable.Range(1991, 20).Select(year => $"{year},{year - 1980}")));
    }

    public static TheoryData<string, bool, bool> Keys
    {
        get
        {
            TheoryData<string, bool, bool> cases = [];

            // The keys of a structure need a stock that has one, and are tried below.
            // InTheLoopTests has those of a state-space model, which needs its data.
            // LayoutTests has the keys that only say how to read a table, and CouncilRuleTests those that only judge a stock.
            Setting[] layout = [.. LayoutKeys.All, IndexKeys.ZeroIsMissing, IndexKeys.ZeroAs, .. ReferenceKeys.All];
            var keys = StockKeys.Sections
                .Where(section => section.Name is not (PopulationKeys.Section or FleetKeys.Section))
                .Where(section => section.Name != StateSpaceKeys.Section)
                .SelectMany(section => section.Keys.Except(layout).Select(key => $"{section.Name}.{key.Key}"));
            foreach (var key in keys)
            {
                foreach (var isImported in new[] { false, true })
                {
                    cases.Add(key, isImported, false);
                    if (Changes.GetValueOrDefault(key)?.Companions is not (null or ""))
                    {
                        cases.Add(key, isImported, true);
                    }
                }
            }

            return cases;
        }
    }

    public void Dispose() => _stocks.Dispose();

    [Theory]
    [MemberData(nameof(Keys))]
    public void A_key_changes_the_simulation_or_is_warned_of(string key, bool isImported, bool withCompanions)
    {
        var change = Changes.GetValueOrDefault(key) ?? UsualChange(key);
        var kind = isImported ? StockKind.Imported : StockKind.Drawn;
        var value = isImported ? change.OnImported : change.Value;
        var (shared, changed) = key.Split('.') switch
        {
            ["index", "name"] => (PlainIndex, $"index = [{{ name = {value} }}]"),
            ["index", var name] => (PlainIndex, $"index = [{{ name = 'sct', {name} = {value} }}]"),
            _ => (withCompanions ? change.Companions : "", $"{key} = {value}"),
        };

        Study study;
        List<double>[] digests;
        try
        {
            study = _stocks.Load(kind, shared, changed);
            if (key.StartsWith("assessment.", StringComparison.Ordinal))
            {
                study = study.WithProcedures(Load(Small).Procedures.Single(procedure => procedure.Id == "buffered"));
            }

            if (key.StartsWith("integrated.", StringComparison.Ordinal)
                || DetailKeys.All.Any(table => key == $"data.{table.Key}"))
            {
                study = _stocks.Load(kind, "observation.index_sd = 0.1", changed, years: 4)
                    .WithProcedures(Load(QuietStock + "[procedures.integrated]\nrule = 'integrated'").Procedures);
            }

            if (key.StartsWith("production.", StringComparison.Ordinal))
            {
                study = _stocks.Load(kind, "observation.index_sd = 0.1", changed, years: 2)
                    .WithProcedures(Load(QuietStock + "[procedures.production]\nrule = 'surplus-production'").Procedures);
            }

            if (key.StartsWith("shortcut.", StringComparison.Ordinal))
            {
                study = study.WithProcedures(Load(QuietStock + "[procedures.shortcut]\nrule = 'shortcut'").Procedures);
            }

            digests = [.. study.Cases.Select(Digest)];
        }
        catch (InputException refusal)
        {
            Assert.True(Refusals.Contains((key, kind)) && !withCompanions, refusal.Message);
            return;
        }

        var warnings = study.Warnings.Where(warning => warning.Contains($" {key} ") && warning.Contains("scenario changed")).ToList();
        var isSaidToBeIdle = warnings.Any(warning => warning.Contains($"{key} has no effect"));
        var hasEffect = digests[0].Count != digests[1].Count || digests[0].Zip(digests[1], DifferBeyondRounding).Contains(true);
        Assert.True(hasEffect || warnings.Count > 0, $"{key} changed nothing, and no warning names it.");
        Assert.False(hasEffect && isSaidToBeIdle, $"{key} is said to have no effect, but has one.");
    }

    [Fact]
    public void Every_key_of_a_structure_changes_the_simulation()
    {
        var folder = _stocks.Folder;
        folder.Write("parts.csv", "area,recruit_share\nnorth,0.5\nsouth,0.5");
        folder.Write("other-parts.csv", "area,recruit_share\nnorth,0.8\nsouth,0.2");
        folder.Write("parts-at-age.csv", "area,natural_mortality\nnorth,0.25\nsouth,0.35");
        folder.Write("movement.csv", "from,to,share\nnorth,south,0.3");
        folder.Write("surveys.csv", "index,selectivity\nindex,1");
        folder.Write("fleets-at-age.csv", "fleet,landed_share\nnet,0.5");
        List<double> DigestWith(string change) =>
            Digest(_stocks.Load(StockKind.Drawn, Structure, change, years: 3).Cases[1] with { Replicates = 1 });

        var usual = DigestWith("");
        var tried = StructureChanges.Keys.Select(key => key.Split('.')).Select(path => $"{path[0]}.{path[^1]}");
        var declared = StockKeys.Sections
            .Where(section => section.Name is PopulationKeys.Section or FleetKeys.Section)
            .SelectMany(section => section.Keys.Select(key => $"{section.Name}.{key.Key}"));
        Assert.Empty(declared.Except(tried));
        Assert.All(StructureChanges, change =>
            Assert.Contains(true, usual.Zip(DigestWith($"{change.Key} = {change.Value}"), DifferBeyondRounding)));
    }

    /// <summary>These changes alone name a column, a curve or a start that the stock lacks.</summary>
    private static HashSet<(string Key, StockKind Kind)> Refusals =>
    [
        ("life_history.maturity_length_50", StockKind.Drawn), ("index.selectivity", StockKind.Drawn), ("index.name", StockKind.Imported),
        ("fishery.vulnerability", StockKind.Drawn), ("fishery.vulnerability", StockKind.Imported), ("future.at_age", StockKind.Drawn),
        ("history.keep_above", StockKind.Drawn),
        ("history.keep_below", StockKind.Drawn),
        ("data.ageing_error", StockKind.Imported),
    ];

    private static Change UsualChange(string key)
    {
        var setting = StockKeys.Sections.SelectMany(section => section.Keys.Where(each => $"{section.Name}.{each.Key}" == key)).Single();
        return new(setting.Accepts == "true or false" ? "true" : key.EndsWith("_sd", StringComparison.Ordinal) ? "0.13" : "0.45");
    }

    // The truth under the study's rule, a modest rule and a greedy one; and all that the last two are shown.
    private static List<double> Digest(StudyCase studyCase)
    {
        List<double> numbers = [];
        Procedure Watcher(string id, double multiple) => Procedure.FromRule(id, () => new Spy(context =>
        {
            numbers.AddRange(NumbersIn(context.Data));
            return multiple * context.Data.HistoricalCatch.Values.ToArray().Where(double.IsFinite).Average();
        }));

        foreach (var number in Enumerable.Range(1, studyCase.Replicates))
        {
            var result = new Replicate(studyCase, 1, number).Run([.. studyCase.Procedures, Watcher("modest", 0.5), Watcher("greedy", 100)]);
            numbers.AddRange(result.ReferencePoints.Msy, result.ReferencePoints.SsbMsy);
            numbers.AddRange(result.Projections.Prepend(result.History).SelectMany(trajectory => trajectory.Ssb.Concat(trajectory.Catch)));
        }

        return numbers;
    }

    private static double[] NumbersIn(StockData data)
    {
        var beliefs = typeof(LifeHistory).GetProperties().Select(belief => Convert.ToDouble(belief.GetValue(data.LifeHistory), CultureInfo.InvariantCulture));
        Series[] series = [data.Catch, data.Effort, data.MeanLength, data.Recruitment, data.Depletion, data.Biomass, data.Index, data.Indices[0].Sd];
        var samples = data.CatchAtAge;
        var sampledYears = samples?.Years ?? [];
        return
        [
            .. beliefs, data.DepletionCv ?? 0, data.BiomassCv ?? 0, data.Indices[0].Name.Length,
            .. data.Biology.NaturalMortality.Span, .. data.Biology.Weight.Span, .. data.Biology.SpawningOutput.Span,
            .. series.SelectMany(values => values.Values.ToArray()),
            .. sampledYears.SelectMany(year => samples[year].ToArray()),
            .. (data.Lengths?.Counts ?? default).Span,
        ];
    }

    private static bool DifferBeyondRounding(double one, double other) =>
        double.IsNaN(one) != double.IsNaN(other) || Math.Abs(one - other) > 1e-5 * Math.Abs(one);

    /// <summary>A key's new value, and any other settings that give it something to do.</summary>
    private sealed record Change(string Value, string Companions = "")
    {
        /// <summary>Another value, where the imported stock has the first already.</summary>
        public string OnImported { get; init; } = Value;
    }
}
