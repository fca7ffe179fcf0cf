using Plimsoll.Biology;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Procedures;
using Plimsoll.Sampling;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using static Plimsoll.Files.Stocks.Keys.AgeColumns;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Importing;

/// <summary>An index of an assessment. Its series start in the first year, with NaN for none.</summary>
internal sealed record AssessedIndex(string Name, IndexUnits Units, bool IsSurvey, double[] Values, double[] Fitted, double[] Sd, double[]? Selectivity, string Comment);

/// <summary>An assessment's mean recruitment curve: the recruits per spawner in an empty sea, and what crowding does to that.</summary>
/// <param name="Curve">Beverton-Holt is a S/(1 + b S), and Ricker a S exp(-b S).</param>
/// <param name="A">The a.</param>
/// <param name="B">The b.</param>
internal readonly record struct MeanCurve(RecruitmentCurve Curve, double A, double B)
{
    public static MeanCurve BevertonHolt(double steepness, double r0, double ssbPerRecruit, double multiplier = 1)
    {
        var h = Math.Min(steepness, 1 - 1e-9);
        return new(RecruitmentCurve.BevertonHolt, multiplier * 4 * h / (ssbPerRecruit * (1 - h)), ((5 * h) - 1) / (r0 * ssbPerRecruit * (1 - h)));
    }

    /// <summary>The same curve's steepness and R0, for a stock with this unfished spawning biomass per recruit.</summary>
    public (double Steepness, double R0) At(double ssbPerRecruit)
    {
        var compensation = A * ssbPerRecruit;
        return Curve == RecruitmentCurve.Ricker
            ? (0.2 * Math.Pow(compensation, 0.8), Math.Log(compensation) / (B * ssbPerRecruit))
            : (compensation / (4 + compensation), (compensation - 1) / (B * ssbPerRecruit));
    }
}

/// <summary>A stock as an assessment estimated it, in the operating model's terms, whatever software it came from.</summary>
internal sealed class AssessedStock : Imported
{
    private LastAssessment? _last;

    public required int FirstYear { get; init; }

    public required int FirstAge { get; init; }

    /// <summary>By year: numbers and F at age, and whichever other columns change with time.</summary>
    public required List<Dictionary<string, double[]>> History { get; init; }

    /// <summary>The columns for the projection.</summary>
    public required Dictionary<string, double[]> Biology { get; init; }

    public required double SpawningTime { get; init; }

    public required MeanCurve Recruitment { get; init; }

    /// <summary>The log recruitment deviations that were estimated, in order.</summary>
    public required double[] Deviations { get; init; }

    /// <summary>The source's own SD, for where it estimated too few deviations to give one.</summary>
    public required double StatedRecruitmentSd { get; init; }

    public Growth? Growth { get; init; }

    /// <summary>The source's own figures. Its MSY counts what <see cref="MsyBasis"/> says.</summary>
    public required (double Fmsy, double Msy, double SsbMsy, double[] Ssb, double[] Removals) Reported { get; init; }

    public required CatchBasis MsyBasis { get; init; }

    /// <summary>Our F, as the source would report it; and what that means.</summary>
    public required (Func<double, double> Convert, string Meaning) ReportedF { get; init; }

    /// <summary>The first is the primary one.</summary>
    public List<AssessedIndex> Indices { get; private set; } = [];

    /// <summary>By year, the fish aged at each age; null for a year without a sample.</summary>
    public double[]?[] AgeSamples { get; set; } = [];

    /// <summary>The size of simulated samples, where there are no real ones.</summary>
    public double AgeSampleSize { get; set; } = 100;

    private int Ages => Biology[Weight].Length;

    private bool HasRealAges => AgeSamples.Any(sample => sample is not null);

    /// <summary>Keeps the indices that reach the last year. The primary one is the survey among them with the lowest SD.</summary>
    public void ChooseIndices(IEnumerable<AssessedIndex> candidates)
    {
        static int Last(AssessedIndex index) => Array.FindLastIndex(index.Values, value => value > 0);
        var all = candidates.ToList();
        var usable = all.Where(index => index.Values.Count(value => value > 0) >= 3).ToList();
        var latest = usable.Select(Last).DefaultIfEmpty().Max();
        Indices = [.. usable.Where(index => Last(index) == latest).OrderBy(index => !index.IsSurvey).ThenBy(index => Statistics.Mean(Statistics.Finite(index.Sd)))];
        Assumptions.Add(Indices.Count == 0
            ? "The source has no usable index, so a simulation invents one that follows the fishery's vulnerable biomass, with an SD of 0.2."
            : $"The primary index is {Indices[0].Name}, the {(Indices[0].IsSurvey ? "survey" : "index")} with the lowest CV among those that reach {FirstYear + latest}. To change it, put another [[index]] first. Indices follow the stock at the start of the year, with their latest selectivity.");
        if (all.Except(Indices).Select(index => index.Name).ToList() is [_, ..] dropped)
        {
            LeftOut.Add($"Indices that end before {FirstYear + latest}, or have under three values: {string.Join(", ", dropped)}.");
        }
    }

    /// <summary>The numbers killed by fishing at each age in a year.</summary>
    public double[] Killed(int year) => [.. History[year][Numbers].Select((numbers, age) =>
    {
        var (f, z) = (History[year][F][age], History[year][F][age] + Column(year, NaturalMortality)[age]);
        return numbers * f / z * (1 - Math.Exp(-z));
    })];

    public override IEnumerable<(string Name, byte[] Bytes)> Files()
    {
        double[] years = [.. History.Select((_, year) => (double)FirstYear + year)], ages = [.. Enumerable.Range(FirstAge, Ages).Select(age => (double)age)];
        yield return OutputFolder.Text("stock.toml", StockFile());
        yield return Columns("biology.csv", [new(Age, ages), .. Biology, .. Indices.Where(index => index.Selectivity is not null).Select(index => KeyValuePair.Create($"{index.Name}_selectivity", index.Selectivity!))]);
        yield return Columns("history.csv",
        [
            new("year", [.. years.SelectMany(year => ages.Select(_ => year))]), new(Age, [.. years.SelectMany(_ => ages)]),
            .. History[0].Keys.Select(column => KeyValuePair.Create(column, History.SelectMany(year => year[column]).ToArray())),
        ]);
        yield return Columns("series.csv",
        [
            new("year", years), new("catch", [.. years.Select((_, year) => Removals(year))]),
            .. Indices.SelectMany(index => new KeyValuePair<string, double[]>[] { new(index.Name, index.Values), new($"{index.Name}_sd", index.Sd) }),
        ]);
        if (HasRealAges)
        {
            var sampled = years.Zip(AgeSamples).Where(year => year.Second is not null).ToList();
            yield return Columns("catch-at-age.csv",
                [new("year", [.. sampled.Select(year => year.First)]), .. ages.Select((age, a) => KeyValuePair.Create($"{age}", sampled.Select(year => Math.Round(year.Second![a], 4)).ToArray()))]);
        }
    }

    public override (List<Agreement> Figures, List<SeriesPair> Series) Compare(StudyCase readBack)
    {
        var ours = Draw(readBack, CatchBasis.Removals);
        var removals = ours.Traits.ReferencePoints;
        var alike = Draw(readBack, MsyBasis).Traits.ReferencePoints;
        var history = new Trajectory(firstYear: 0, History.Count);
        var population = ours.Replay(history.Record);
        population.Begin(ours.Traits.Biology.Usual, deviation: 1);
        population.FishAt(removals.Fmsy);

        var primary = Indices.FirstOrDefault();
        var residuals = Statistics.Finite([.. primary?.Values.Zip(primary.Fitted, (seen, fitted) => Math.Log(seen / fitted)) ?? []]);
        _last = new()
        {
            Year = FirstYear + History.Count - 1,
            ReferenceCatch = population.Catch,
            ReferenceIndex = primary?.Values.Last(value => value > 0) ?? double.NaN,
            BufferSd = Statistics.Sd(residuals) * Statistics.Mean(Statistics.Finite(primary?.Values ?? [])),
        };

        var basis = $"of {Spelling.Of(MsyBasis)}, as the source counts it";
        List<Agreement> figures =
        [
            new("f_msy", Reported.Fmsy, ReportedF.Convert(alike.Fmsy), alike.Fmsy > 0.999 * ours.Traits.Dynamics.MaxF ? "yield has no peak below max_f" : ReportedF.Meaning),
            new("msy", Reported.Msy, alike.Msy, basis),
            new("ssb_msy", Reported.SsbMsy, alike.SsbMsy),
            new("final_ssb", Reported.Ssb[^1], history.Ssb[^1], $"in {_last.Year}"),
            new("f_msy_removals", double.NaN, removals.Fmsy, "at the most vulnerable age, for the limits that stock.toml simulates"),
            new("msy_removals", double.NaN, removals.Msy, "landings and dead discards"),
            new("ssb_msy_removals", double.NaN, removals.SsbMsy),
        ];
        return (figures, [new("ssb", Reported.Ssb, history.Ssb), new("catch", Reported.Removals, history.Catch)]);
    }

    private static History Draw(StudyCase readBack, CatchBasis basis)
    {
        var source = readBack.Model.Histories;
        var traits = source.Traits with { Fishery = source.Traits.Fishery with { LimitAppliesTo = basis } };
        return (source with { Traits = traits }).Draw(new(default, Replicate: 1, ProjectedYears: 1));
    }

    private double[] Column(int year, string name) => History[year].GetValueOrDefault(name) ?? Biology[name];

    private double Removals(int year) => Killed(year).Select((killed, age) =>
        killed * double.Lerp(Column(year, DiscardWeight)[age], Column(year, LandingsWeight)[age], Column(year, LandedShare)[age])).Sum();

    private string StockFile()
    {
        double[] output = [FirstAge == 0 ? 0 : Biology[SpawningOutput][0], .. Biology[SpawningOutput][1..]];
        var schedules = new Schedules { NaturalMortality = Biology[NaturalMortality], Weight = Biology[Weight], SpawningOutput = output, Vulnerability = [], CatchWeight = [] };
        var perRecruit = new Dynamics(CatchEquation.Baranov, FirstAge, 1) { SpawningTime = SpawningTime }.WithRecruitment(Recruitment.Curve, 1, 1, schedules).Recruitment.Ssb0;
        var (steepness, r0) = Recruitment.At(perRecruit);
        var (enough, mean) = (Deviations.Length >= 5, Statistics.Mean(Deviations));
        var correlation = Deviations.Zip(Deviations.Skip(1), (a, b) => (a - mean) * (b - mean)).Sum() / Deviations.Sum(d => (d - mean) * (d - mean));

        var text = StartStockFile().Heading(StockKeys.Data)
            .Set(StockKeys.Series, "series.csv", "removals as the assessment estimated them, and the indices with their log SDs")
            .Set(StockKeys.CatchAtAge, HasRealAges ? "catch-at-age.csv" : null)
            .Set(StockKeys.Biology, "biology.csv", "for the projection")
            .Heading(HistoryKeys.Section).Set(HistoryKeys.AtAge, "history.csv", "the assessment's numbers and F")
            .Heading(Life.Section)
            .Set(Life.Recruitment, Recruitment.Curve)
            .Set(Life.Steepness, steepness, "this and r0 describe mean recruitment, with the biology of the projection")
            .Set(Life.R0, r0)
            .Set(Life.RecruitmentSd, enough ? Statistics.Sd(Deviations) : StatedRecruitmentSd, enough ? $"from the {Deviations.Length} estimated deviations" : "the source's own setting")
            .Set(Life.RecruitmentAutocorrelation, enough ? correlation : 0)
            .Set(Life.SpawningTime, SpawningTime)
            .Set(Life.Linf, Growth?.Linf).Set(Life.K, Growth?.K).Set(Life.T0, Growth?.T0)
            .Heading(FisheryKeys.Section)
            .Set(FisheryKeys.Equation, CatchEquation.Baranov)
            .Set(FisheryKeys.MaxF, Math.Clamp(Math.Ceiling(History.Max(year => year[F].Max())), 1, 20), "history's highest F, rounded up")
            .Set(FisheryKeys.LimitAppliesTo, CatchBasis.Removals, "or \"landings\"; the catch in series.csv must count the same");
        foreach (var index in Indices)
        {
            text.RepeatedHeading(IndexKeys.Section).Set(IndexKeys.Name, index.Name).Set(IndexKeys.Units, index.Units, index.Comment);
        }

        text.Heading(ObservationKeys.Section).Set(ObservationKeys.CatchSd, 0.05, "assumed")
            .Set(ObservationKeys.AgeSampleSize, HasRealAges ? null : Math.Min(Math.Round(AgeSampleSize), AgeSampler.LargestSample))
            .Heading(AssessmentKeys.Section).Set("catch_equation", FittedCatchEquation.Baranov).Set("catch_sd", 0.05).Set("max_sample_size", 50);
        return (_last is null ? text : text.LastAssessment(_last, "next year's removals at F_MSY; put the adopted limit here", "the primary index's latest value")).ToString();
    }
}
