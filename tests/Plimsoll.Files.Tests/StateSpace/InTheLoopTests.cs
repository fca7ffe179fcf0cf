using System.Text.Json;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Sampling.AtAge;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.StateSpace;

/// <summary>An invented stock, imported from its state-space model's folder, once for all the tests.</summary>
public sealed class ImportedSamFolder : IDisposable
{
    public ImportedSamFolder()
    {
        Sam = new SamFolder(Folder).Set(
            "obsCorStruct = ID AR ID ID; keyCorObs = NA NA NA NA | 0 0 0 0 | NA NA NA NA | NA NA NA NA");
        OutputFolder.Write(
            Folder["stock"], force: false, Importer.Read(Sam.Path, new() { Samples = 3, EndsWithCatch = true }).Files);
    }

    internal ScratchFolder Folder { get; } = new();

    internal SamFolder Sam { get; }

    public void Dispose() => Folder.Dispose();
}

public sealed class InTheLoopTests : IClassFixture<ImportedSamFolder>, IDisposable
{
    private const string Ices =
        "rule = 'ices-msy'\nmodel = 'state-space'\nf_target = 0.3\nb_trigger = 900\nprotects_b_lim = false";

    private readonly ScratchFolder _folder = new();
    private readonly int _lastCatch;

    public InTheLoopTests(ImportedSamFolder imported)
    {
        _folder.CopyFrom(imported.Folder["stock"]);
        _lastCatch = imported.Sam.LastCatch;
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void New_data_are_of_the_true_stock_with_the_catchabilities_SDs_and_correlations_of_the_table()
    {
        const int Years = 400;
        _folder.Write(
            "state-space-parameters.csv",
            $"sample,logFpar.0,logFpar.1,logFpar.2,logSdLogObs.0,logSdLogObs.1,transfIRARdist.0\n"
                + $"1,-1,-2,-3,{Math.Log(0.1)},{Math.Log(0.3)},0\n");
        var study = StudyOf(Ices, Years);
        var stock = new Replicate(study, seed: 1, number: 1).Stock;
        var observer = new AtAgeObserver(study.Monitoring, stock);
        var book = observer.NewBook();
        var population = stock.StartProjection(stock.History.Replay());
        List<double[]> errors = [];
        foreach (var year in stock.ProjectedYears)
        {
            stock.LiveThrough(population, year, f: 0.2);
            observer.Observe(book, year, population);
            var (n, f) =
                (population.Numbers(), Array.ConvertAll(population.Schedules.Fishing.Vulnerability, v => 0.2 * v));
            double Alive(int age, double time) => n[age] * Math.Exp(-time * (f[age] + SamFolder.M));
            double Error(int fleet, int age, double expected) => Math.Log(book[fleet][^1].Values[age] / expected);
            errors.Add(
            [
                Error(0, 2, (n[2] - Alive(2, 1)) * f[2] / (f[2] + SamFolder.M)),
                Error(1, 1, Math.Exp(-1) * Alive(1, 0.1)),
                Error(1, 2, Math.Exp(-1) * Alive(2, 0.1)),
                Error(2, 2, Math.Exp(-2) * Alive(2, 0.8)),
                Error(3, 0, Math.Exp(-3) * population.Ssb),
            ]);
        }

        // The spring survey of the first projected year is a real one.
        double[] Of(int series) => [.. errors.Skip(1).Select(year => year[series])];
        foreach (var (series, sd) in new[] { 0.1, 0.3, 0.3, 0.3, 0.3 }.Index())
        {
            Assert.Equal(0, Statistics.Mean(Of(series)), 3 * sd / Math.Sqrt(Years));
            Near(sd, Statistics.Sd(Of(series)), 0.11);
        }

        Assert.Equal(0.5, MathNet.Numerics.Statistics.Correlation.Pearson(Of(1), Of(2)), 0.11);
        Assert.Equal(0, MathNet.Numerics.Statistics.Correlation.Pearson(Of(2), Of(3)), 0.15);
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1, 2, 1)]
    [InlineData(2, 3, 2)]
    public void A_survey_that_runs_ahead_keeps_its_lead_but_never_reaches_the_year_of_the_limit(
        int lag, int catchAge, int springAge)
    {
        var study = StudyOf($"rule = 'state-space'\nassessment_lag = {lag}");
        foreach (var (data, decision) in Project(study))
        {
            var seen = study.Procedures[0].MainLags.Apply(data).AtAge;
            Assert.Equal(
                [catchAge, springAge, catchAge, catchAge],
                seen.Fleets.Select(fleet => data.AdviceYear - fleet.LastYear));
            Assert.Equal(data.AdviceYear - springAge, decision.Advice.Estimate.LastYear);
            Assert.All(seen.Fleets.Zip(study.Monitoring.AtAge.Real.Fleets), pair =>
                Assert.All(pair.First.Rows.Zip(pair.Second.Rows), rows => Assert.Same(rows.Second, rows.First)));
        }
    }

    [Theory]
    [InlineData("rule = 'state-space'")]
    [InlineData(
        "rule = 'state-space'\ninterval = 3\ninterim = 'buffered-index'\ncontrol_rule = '40-10'\nassessment_lag = 1")]
    [InlineData("rule = 'state-space'\ninterval = 2\ninterim = 'projection'\nfixed_f = 0.2")]
    [InlineData(
        $"{Ices}\nmax_increase = 0.1\nuse = [-0.1, 0.1]\nclauses.low = {{ when = 'ssb_after < b_trigger', "
        + "suspend = 'use' }")]
    public void Advice_repeats_the_simulation(string procedure)
    {
        var tested =
            StudyOf(procedure, stock: "state_space = { recruits_from = 1980, fixed = { 'logSdLogN.1' = -3 } }");
        foreach (var (data, decision) in Project(tested))
        {
            Assert.Null(decision.Failure);
            var real = WriteAsReal(data, tested.Procedures[0]);
            var options =
                new AdviceOptions(real) { Procedures = ["mp"], Study = _folder["study.toml"] };
            var advised = Adviser.Advise(new AdviceRequest(options, new()).Chosen.Single());
            Near(
                decision.Advice.Limit,
                advised.Advice.Limit,
                1e-6,
                $"The limit for {data.AdviceYear}, with {advised.Working}");
        }
    }

    [Theory]
    [InlineData("recruits_from = 1972")]
    [InlineData("fixed.logSdLogN.1 = -1")]
    public void A_key_of_the_fit_changes_the_limit(string key)
    {
        double Limit(string stock) => Project(StudyOf(Ices, years: 1, stock))[0].Decision.Advice.Limit;

        Assert.NotEqual(1, Limit($"state_space.{key}") / Limit(""), 1e-4);
    }

    [Fact]
    public void Warm_limits_are_those_of_cold_fits_and_companions_change_nothing()
    {
        var alone = StudyOf(Ices, years: 8);
        var procedure = alone.Procedures[0];
        var years = Project(alone);
        double? lastLimit = null;
        foreach (var (data, warm) in years)
        {
            var cold =
                procedure.NewMain().Advise(new() { Data = procedure.MainLags.Apply(data), LastLimit = lastLimit });
            Near(cold.Limit, warm.Advice.Limit, 1e-3);
            lastLimit = warm.Advice.Limit;
        }

        var together = StudyOf($"rule = 'state-space'\n[procedures.ices]\n{Ices}", years: 8);
        var result = new Replicate(together, seed: 1, number: 1).Run(together.Procedures);
        Assert.Equal(years.Select(year => year.Decision.Advice.Limit), result.Projections[1].Limit);
    }

    [Fact]
    public void ICESs_rule_fishes_the_year_that_only_a_survey_has_reached()
    {
        double FirstLimit(string more) =>
            Project(StudyOf($"{Ices}\n{more}", stock: "future.fixed_catches = [1]"))[1].Decision.Advice.Limit;

        // With next to nothing caught in that year, more is left for the next than its estimated F would leave.
        Assert.True(FirstLimit("") > 1.15 * FirstLimit("intermediate_year = 'last-f'"));
    }

    [Theory]
    [InlineData(Ices)]
    [InlineData("rule = 'state-space'")]
    public void A_clause_can_forecast_a_catch_other_than_the_one_advised(string rule)
    {
        const string Same =
            "abs(f_taking(advised_catch) - advised_f) < 1e-6 & abs(ssb_after_taking(advised_catch) - ssb_after) < 1e-3";
        const string Twice =
            "f_taking(2 * advised_catch) > 2 * advised_f & ssb_after_taking(2 * advised_catch) < ssb_after";

        var years = Project(StudyOf($"{rule}\nclauses.test = {{ when = '{Same} & {Twice}', scalar = 0.5 }}", years: 2));

        Assert.All(
            years, year => Near(year.Decision.Advice.Status.AdvisedCatch / 2, year.Decision.Advice.Limit, 1e-12));
        Refused(
            () => StudyOf("rule = 'current-catch'\nclauses.test = { when = 'f_taking(5) > 1', scalar = 0.5 }")
                .Check(seed: 1),
            "f_taking(5) (from a model with ages that it fits)");
    }

    [Fact]
    public void A_bias_in_M_or_in_the_catch_reaches_the_models_data()
    {
        NumbersAtAge Told(string stock) =>
            Project(StudyOf("rule = 'state-space'\ninterval = 0", stock: stock))[1].Data.AtAge;

        var (unbiased, biased) = (Told(""), Told("bias_cv = { natural_mortality = 0.3, catch = 0.3 }"));

        Assert.Equal(SamFolder.M, unbiased.Biology.In(1980).NaturalMortality[0]);
        Assert.NotEqual(SamFolder.M, biased.Biology.In(1980).NaturalMortality[0], 0.001);
        Assert.Equal(unbiased.Catch.At(_lastCatch, 2), biased.Catch.At(_lastCatch, 2));
        Assert.NotEqual(1, biased.Catch.At(_lastCatch + 1, 2) / unbiased.Catch.At(_lastCatch + 1, 2), 0.001);
    }

    [Fact]
    public void Without_a_table_the_errors_are_found_from_the_history_or_else_asked_for()
    {
        var fitted = Rows(_folder["state-space-parameters.csv"])[0];
        _folder.Write(
            "stock.toml",
            string.Join(
                '\n', File.ReadLines(_folder["stock.toml"]).Where(line => !line.Contains("state-space-parameters"))));
        Refused(() => StudyOf(Ices).Check(seed: 1), "correlations", "state_space.parameters");

        _folder.Write(
            "state-space/model.cfg",
            File.ReadAllText(_folder["state-space/model.cfg"])
                .Replace("ID AR", "ID ID")
                .Replace("0 0 0 0 \n", "NA NA NA NA\n"));
        var study = StudyOf(Ices);
        var stock = new Replicate(study, seed: 1, number: 1).Stock;
        Dictionary<int, TrueAtAge> history = [];
        stock.History.Replay((year, population) => history[SamFolder.FirstYear + year] = new(population));
        var layout = new ParameterLayout(study.Monitoring.AtAge.Real);

        var found = ErrorsFromHistory.Parameters(study.Monitoring.AtAge.Real, layout, history);

        Assert.Equal(fitted.Number("logFpar.1"), found[layout.Catchability[1]], 1e-3);
        Near(SamFolder.SurveySd, Math.Exp(found[layout.ObservationSd[1]]), 0.15);
    }

    [Theory]
    [InlineData(
        "observation.index_beta = 0.5",
        "observation.index_beta won't change the catch and surveys at age that mp will fit")]
    [InlineData("reference_points.use = 'msy'", "has no recruitment curve")]
    public void A_study_warns_of_what_the_model_cannot_honour(string stock, string warning)
    {
        var study = StudyOf("rule = 'state-space'", stock: stock);
        Assert.Contains(AssessmentWarnings.Of([study], study.Procedures), each => each.Contains(warning));
    }

    [Fact]
    public void Advice_says_when_the_model_is_not_the_one_that_was_tested()
    {
        StudyOf("rule = 'state-space'");
        InProcess.Succeed("run", _folder["study.toml"], "--replicates", "2", "--out", _folder["results"]);
        _folder.Write("state-space/fixed.csv", "parameter,value\nlogSdLogN.1,-2\n");

        var outcome = InProcess.Succeed(
            "advise",
            _folder["stock.toml"],
            "--tested-in",
            _folder["results"],
            "--procedure",
            "mp",
            "--out",
            _folder["advice"]);

        Assert.Contains("the state-space model's configuration isn't the same", outcome.Output + outcome.Error);
    }

    [Fact]
    public void An_external_rule_that_asks_is_sent_the_same_data()
    {
        var study = StudyOf("rule = 'external'\nprogram = 'unused'\nsend_numbers_at_age = true", allowsPrograms: true);
        var data = new Replicate(study, seed: 1, number: 1).FirstDataOf(study.Procedures[0]).AtAge;
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            NumbersAtAgeJson.WriteTo(json, data);
            json.WriteEndObject();
        }

        var sent = JsonDocument.Parse(bytes.ToArray()).RootElement.GetProperty("numbers_at_age");
        var autumn = sent.GetProperty("surveys").GetProperty("autumn");
        Assert.Equal((0.8, 3), (autumn.GetProperty("timing").GetDouble(), autumn.GetProperty("ages").GetArrayLength()));
        Assert.Equal(data.Fleets[2].At(1975, 2), autumn.GetProperty("values")[4][1].GetDouble());
        Assert.Equal(data.Catch.At(1975, 2), sent.GetProperty("catch").GetProperty("values")[4][1].GetDouble());
        Assert.Equal(SamFolder.Maturity[1], sent.GetProperty("maturity")[4][1].GetDouble());
    }

    private static List<(StockData Data, Decision Decision)> Project(StudyCase study)
    {
        List<(StockData, Decision)> years = [];
        new Replicate(study, seed: 1, number: 1)
            .Project(study.Procedures[0], (data, decision) => years.Add((data, decision)));
        return years;
    }

    private StudyCase StudyOf(string procedure, int years = 5, string stock = "", bool allowsPrograms = false) =>
        StudyFile.Load(
        _folder.Write(
            "study.toml",
            $"years = {years}\n[stocks.fish]\nfile = 'stock.toml'\n{stock}\n[procedures.mp]\n{procedure}\n"),
        new StudyOptions { AllowExternal = allowsPrograms }).Cases[0];

    private string WriteAsReal(StockData data, Procedure procedure)
    {
        var atAge = procedure.MainLags.Apply(data).AtAge;
        var last = Math.Max(atAge.LastYear, _lastCatch + 1);
        static string RowsOf(CountedFleet fleet, string effort) =>
            string.Concat(fleet.Rows.Select(row => $"{effort}{string.Join(' ', row.Values)}\n"));
        foreach (var file in Directory.GetFiles(_folder["state-space"]))
        {
            var text = File.ReadAllText(file)
                .Replace($"1971 {_lastCatch + 1}", $"1971 {last}")
                .Replace($"1971 {_lastCatch}", $"1971 {last}");
            _folder.Write($"real/{Path.GetFileName(file)}", text);
        }

        _folder.Write("real/cn.dat", $"Catch\n1 2\n1971 {atAge.Catch.LastYear}\n1 5\n1\n{RowsOf(atAge.Catch, "")}");
        _folder.Write("real/survey.dat", "Surveys\n103\n" + string.Concat(atAge.Fleets.Skip(1).Select(survey =>
            $"{survey.Name}\n1971 {survey.LastYear}\n1 1 {survey.Timing} {survey.Timing}\n"
            + $"{survey.Ages?.First ?? -1} {survey.Ages?.Last ?? -1}\n{RowsOf(survey, "1 ")}")));

        List<(string Name, Series Values)> series =
            [("catch", data.Catch), .. data.Indices.Select(index => (index.Name, index.Values))];
        var rows = data.Catch.YearsWithValues.Select(year =>
            series.Select(each => each.Values[year]).Prepend(year).Cast<object>());
        _folder.Write("real-series.csv", Csv.Of(["year", .. series.Select(each => each.Name)], rows, 17));
        return _folder.Write("real.toml", File.ReadAllText(_folder["stock.toml"])
            .Replace("\"series.csv\"", "'real-series.csv'")
            .Replace("state-space/model.cfg", "real/model.cfg"));
    }
}
