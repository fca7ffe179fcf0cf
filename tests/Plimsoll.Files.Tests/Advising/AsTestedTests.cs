using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Advising;

/// <summary>
/// What advice takes from its test, and what it says of the rest. The imported stock's history ends in 2019, when its
/// catch is 533.4962. Its index is 1.2366 in 2018 and 1.37236 in 2019, and its import wrote a reference catch of
/// 699.68.
/// </summary>
public sealed class AsTestedTests : IDisposable
{
    private const string Lagged = "rule = 'formula'\nformula = '500 * last(index)'\ninterval = 3\nindex_lag = 1\n";
    private const string Averaged =
        "rule = 'formula'\nformula = '600'\ninterval = 5\ninterim = 'averaged-index'\nwindow = 1\n";
    private const string Shortcut = "rule = 'shortcut'\ninterval = 2\n";

    private readonly ExampleStocks _stocks = new();

    private ScratchFolder Folder => _stocks.Folder;

    public void Dispose() => _stocks.Dispose();

    [Theory]
    [InlineData(0, 618.3)]
    [InlineData(2, 618.3)]
    [InlineData(3, 550)]
    public void A_lag_and_a_cycle_are_kept_and_an_imports_figure_stands_for_nothing(int newYears, double expected)
    {
        Test(Lagged);
        AddYears(newYears, index: 1.1);

        Assert.All([Advise(), Advise(fromResults: false)], said => Near(expected, said.Limit, 1e-4));
        Assert.Equal(newYears, Advise().Advised.Past.Count);
    }

    [Fact]
    public void Nor_does_it_for_a_procedure_of_the_stocks_own_file()
    {
        File.AppendAllText(Folder["stock.toml"], $"\n[procedures.mp]\n{Lagged}");
        AddYears(1, index: 1.1);

        var advised = Adviser.Advise(
            new AdviceRequest(new(Folder["stock.toml"]) { Procedures = ["mp"] }, new()).Chosen[0]);

        Near(618.3, advised.Advice.Limit, 1e-4);
        Assert.Contains("this procedure didn't produce", $"{advised.Working}");
    }

    [Theory]
    [InlineData("last_limit = 450", 1, 450)]
    [InlineData("adopted_limits = { 2020 = 450 }", 2, 450)]
    [InlineData("adopted_limits = { 2021 = 450 }", 2, 600)]
    public void A_limit_adopted_at_an_assessment_is_what_the_interim_rule_scales(
        string adopted, int newYears, double reference)
    {
        Test(Averaged);
        AddYears(newYears, index: 1.1);
        Edit("[data]", $"[data]\n{adopted}");

        var said = Advise();

        Near(reference * 1.1 / 1.37236, said.Limit, 1e-5);
        Assert.Contains("450 was adopted for", said.Text);
    }

    [Fact]
    public void A_cap_moves_from_the_adopted_limit_and_one_that_was_followed_changes_nothing()
    {
        Test("rule = 'formula'\nformula = '100'\ninterval = 2\ninterim = 'phase-in'\nmax_decrease = 0.25");
        AddYears(1, index: 1.4);
        Edit("[data]", "[data]\nlast_limit = 400.1");
        Near(0.75 * 400.1, Advise().Limit, 1e-12);
        Assert.DoesNotContain("was adopted", Advise().Text);

        Edit("last_limit = 400.1", "last_limit = 500");
        Near(375, Advise().Limit, 1e-12);
    }

    [Theory]
    [InlineData("adopted_limits = { next = 5 }", "Give each year once")]
    [InlineData("adopted_limits = { 2020 = -5 }", "at least 0")]
    [InlineData("adopted_limits = { 2019 = 5 }\nlast_limit = 6", "different limits for 2019")]
    public void Adopted_limits_that_make_no_sense_are_refused(string keys, string phrase)
    {
        Test(Lagged);
        Edit("[data]", $"[data]\n{keys}");
        Refused(() => Advise(), "stock.toml, line", phrase);
    }

    [Fact]
    public void The_users_own_assessment_is_taken_and_named()
    {
        Test(Lagged);
        AddYears(1, index: 1.4);
        Edit("reference_catch = 699.67505", "reference_catch = 640");

        var said = Advise();

        Assert.Equal(640, said.Limit);
        Assert.Contains("takes the place of the tested rule in 2020", said.Text);
    }

    [Fact]
    public void A_shortcut_needs_the_real_assessments_that_it_stands_for()
    {
        Test(Shortcut);
        AddYears(1, index: 1.4);
        Assert.Empty(Advise().Advised.Lacks);

        AddYears(1, index: 1.4, first: 2021);
        Assert.Contains("a real assessment", Assert.Single(Advise().Advised.Lacks));

        AddYears(1, index: 1.4, first: 2022);
        Edit("[data]", "[data]\nadopted_limits = { 2022 = 710 }");
        Assert.Equal(710, Advise().Limit);
    }

    [Theory]
    [InlineData("", "", 0)]
    [InlineData("f_multiplier = 0.75", "", 0)]
    [InlineData("control_rule = 'hockey-stick'\ntrigger_biomass = 0.9", "", 0)]
    [InlineData("", "reference_points.use = 'spr'", 0)]
    [InlineData("assessment_lag = 2", "", 2)]
    public void A_shortcut_sets_from_an_imports_estimates_what_it_sets_without_error(
        string keys, string ofStock, int newYears)
    {
        Test(Shortcut + keys, $"shortcut = {{ biomass_cv = 0, fmsy_cv = 0 }}\n{ofStock}");
        AddYears(newYears, index: 1.4);

        var simulated = Rows(Folder["results/observed.csv"])
            .Single(row => row["quantity"] == "tac" && row.Number("year") == newYears + 1);

        Near(simulated.Number("median"), Advise().Limit, 1e-5);
    }

    [Theory]
    [InlineData("699.67505", false)]
    [InlineData("640.25", true)]
    [InlineData("1126431", true)]
    public void In_an_older_import_a_rounded_figure_is_the_users(string figure, bool isUsers)
    {
        Edit("699.67505", figure);
        Assert.Equal(isUsers, Stocks.StockFile.Load(Folder["stock.toml"]).LastAssessment.ComputedBy is null);
    }

    [Fact]
    public void A_study_that_has_changed_since_its_results_or_has_other_data_is_named()
    {
        Test(Lagged);
        File.Copy(Folder["series.csv"], Folder["other.csv"]);
        Edit("[procedures", "reference_points.use = 'spr'\ndata.series = 'other.csv'\n[procedures", "tested.toml");
        var both =
            new AdviceOptions(Folder["stock.toml"]) { TestedIn = Folder["results"], Study = Folder["tested.toml"] };

        Assert.Contains(new AdviceRequest(both, new()).Warnings(), text => text.Contains("has changed since the test"));
        Assert.Contains("gives fish its own data.series", Advise(fromResults: false).Text);
    }

    [Fact]
    public void Age_samples_that_have_stopped_and_limits_of_other_years_are_named()
    {
        Test("rule = 'catch-at-age'", replicates: 1);
        AddYears(1, index: 1.4);
        Edit("[data]", "[data]\nadopted_limits = { 21 = 600 }");

        Assert.All(
            ["the age samples end in 2019", "adopted_limits of 21"], phrase => Assert.Contains(phrase, Advise().Text));
    }

    [Fact]
    public void A_survey_is_timed_as_it_was_in_the_test()
    {
        Edit("name = \"sct\"", "name = 'sct'\ntiming = 0.75");
        Test("rule = 'surplus-production'", "production.steps_per_year = 2", replicates: 1);

        var simulated = Rows(Folder["results/observed.csv"]).First(row => row["quantity"] == "tac");

        Near(simulated.Number("median"), Advise().Limit, 1e-4);
        Assert.Contains("not at its timing", Advise().Text);
    }

    [Theory]
    [InlineData(
        "[assessment]",
        "[assessment]\nlast_free_age = 5",
        "assessment.last_free_age is 5 in the stock's file, and not set in the study")]
    [InlineData(
        "recruitment_sd = 0.39090843",
        "recruitment_sd = 0.9",
        "life_history.recruitment_sd is 0.9 here, and 0.39090843 there")]
    [InlineData("units = \"numbers\"", "units = 'weight'", "sct (in weight), and the study's were sct (in numbers)")]
    [InlineData("[data]", "[data]\nlast_limit = 100", "mp sets 110 for 2020 here, and in the test it set 586.85")]
    public void What_differs_from_the_test_is_named(string from, string to, string phrase)
    {
        Test(Lagged + "max_increase = 0.1\ninterim = 'phase-in'");
        Assert.Empty(Advise().Warnings);

        Edit(from, to);

        Assert.Contains(phrase, Advise().Text);
    }

    [Fact]
    public void A_revised_past_is_named()
    {
        Test(Lagged);
        Edit("292.5773", "300", "series.csv");
        Assert.Contains("has been revised since the test", Assert.Single(Advise().Warnings));
    }

    [Fact]
    public void A_finding_of_the_test_stands_beside_its_advice()
    {
        Test("rule = 'formula'\nformula = '1e6'");
        Assert.Contains("the test of mp rests on a finding: the limit often can't be caught", Advise().Text);
    }

    [Fact]
    public void Results_that_were_saved_with_yearly_steps_are_applied_so()
    {
        Test("rule = 'formula'\nformula = '100'\ninterval = 3\nmax_decrease = 0.25");
        AddYears(1, index: 1.4);
        Near(533.4962 * 0.75, Advise().Limit, 1e-6);

        Edit($"\"{PlannedProcedure.CapsAct}\": \"once an assessment\",", "", "results/run.json");

        Near(533.4962 * 0.75 * 0.75, Advise().Limit, 1e-6);
        Assert.Contains("applied as a phase-in", Advise().Text);
    }

    // The catch is reported with a log SD of 0.1, so 90% of reports lie within a factor of exp(0.1645) of 597.
    [Theory]
    [InlineData(true, 660, false)]
    [InlineData(true, 760, true)]
    [InlineData(false, 660, false)]
    [InlineData(false, 760, true)]
    public void A_catch_is_judged_with_its_error_of_reporting(bool hasObservedTable, double reported, bool isOutside)
    {
        Test(Averaged, "observation.catch_sd = 0.1", replicates: 200);
        File.AppendAllText(Folder["series.csv"], $"2020,{reported},,\n");
        if (!hasObservedTable)
        {
            File.Delete(Folder["results/observed.csv"]);
        }

        var row = Assert.Single(Advise().Circumstances.Rows);

        Assert.Equal(isOutside, row.IsOutside);
        Near(Math.Exp(2 * 0.1645), row.High / row.Low, 0.05);
    }

    [Fact]
    public void Every_index_is_judged_by_its_name_whatever_their_order()
    {
        var rows = File.ReadAllLines(Folder["series.csv"]);
        Folder.Write("series.csv", string.Concat(rows.Select((row, i) => $"{row},{(i == 0 ? "trawl" : "50")}\n")));
        const string Trawl = "[[index]]\nname = 'trawl'\n";
        Edit("[observation]", $"{Trawl}[observation]");
        Test(Lagged, replicates: 20);
        File.AppendAllText(Folder["series.csv"], "2020,620,1.4,0.2,5\n");
        Edit(Trawl, "");
        Edit("[[index]]", $"{Trawl}[[index]]");

        var said = Advise();

        Near(618.3, said.Limit, 1e-4);
        Assert.Equal(
            [("catch", false), ("index", false), ("index trawl", true)], said.Circumstances.Rows.Select(row => (row.Quantity, row.IsOutside)));
        Assert.Contains("the study's rules followed sct", said.Text);
    }

    [Theory]
    [InlineData(
        "rule = 'ices-msy'",
        "reference_points = { f_msy = 0.2, b_trigger = 1500, b_lim = 0.7 }",
        "b_lim (0.7) is far outside")]
    [InlineData(
        "rule = 'ices-msy'\nb_trigger = 2e6",
        "reference_points = { f_msy = 0.2, b_lim = 700 }",
        "b_trigger (2000000) is far outside")]
    [InlineData(
        "",
        "reference_points = { use = 'stated', f_msy = 0.2, ssb_msy = 1.5 }",
        "ssb_msy (1.5) is far outside")]
    public void A_level_in_other_units_is_warned_of_by_both_commands(string procedure, string points, string phrase)
    {
        Test(procedure, points, replicates: 1);

        Assert.Contains(StudyFile.Load(Folder["tested.toml"]).Warnings, warning => warning.Contains(phrase));
        Assert.Contains(phrase, Advise().Text);
    }

    [Theory]
    [InlineData("catch_equation = 'pope'\nfishing_before_spawning = true", true)]
    [InlineData("catch_equation = 'baranov'", true)]
    [InlineData("catch_equation = 'baranov'\nfishing_before_spawning = true", false)]
    public void A_share_of_F_before_spawning_acts_in_a_real_fit_or_is_warned_of(string assessment, bool isWarned)
    {
        var text = File.ReadAllText(Folder["stock.toml"]).Replace("[fishery]", "[fishery]\nf_before_spawning = 0.9");
        var notes = new Notes();

        Stocks.StockFile.Load(Folder.Write(
            "stock.toml",
            $"{text[..text.IndexOf("\n[assessment]", StringComparison.Ordinal)]}\n[assessment]\n{assessment}"), notes);

        Assert.Equal(
            isWarned, notes.Warnings.Any(warning => warning.Contains("fishery.f_before_spawning has no effect")));
    }

    [Theory]
    [InlineData("payback = 1")]
    [InlineData("clauses.always = { when = 'year >= 2020', payback = 1 }")]
    public void An_account_that_lacks_last_years_catch_says_so(string account)
    {
        Test($"rule = 'formula'\nformula = '600'\n{account}");
        File.AppendAllLines(Folder["series.csv"], ["2020,,1.1,0.2"]);

        Assert.Contains("there is no catch for 2020, so the account hasn't settled", Advise().Text);
    }

    [Fact]
    public void Advice_for_a_year_with_a_fixed_catch_is_that_catch_and_says_so()
    {
        Test("rule = 'formula'\nformula = '600'", ofStock: "future.fixed_catches = [410, 420]");
        AddYears(1, index: 1.1);

        var said = Advise();

        Assert.Equal(420, said.Limit);
        Assert.Contains("hasn't been applied. Its first decision is for 2022", said.Text);
    }

    private void Test(string procedure, string ofStock = "", int replicates = 4)
    {
        var text = $"replicates = {replicates}\nyears = 6\n"
            + $"[stocks.fish]\nfile = 'stock.toml'\n{ofStock}\n[procedures.mp]\n{procedure}";
        StudyRunner.Run(StudyFile.Load(Folder.Write("tested.toml", text)), Folder["results"]);
    }

    private void AddYears(int count, double index, int first = 2020) =>
        File.AppendAllLines(
            Folder["series.csv"], Enumerable.Range(first, count).Select(year => $"{year},600,{index},0.2"));

    private void Edit(string from, string to, string file = "stock.toml")
    {
        var text = File.ReadAllText(Folder[file]);
        var at = text.LastIndexOf(from, StringComparison.Ordinal);
        Folder.Write(file, text[..at] + to + text[(at + from.Length)..]);
    }

    private Said Advise(bool fromResults = true)
    {
        var options = new AdviceOptions(Folder["stock.toml"])
        {
            Procedures = ["mp"],
            TestedIn = fromResults ? Folder["results"] : null,
            Study = fromResults ? null : Folder["tested.toml"],
        };
        var request = new AdviceRequest(options, new());
        var advised = Adviser.Advise(request.Chosen[0]);
        var circumstances = fromResults ? new Circumstances(request.Tested, request.Stock.Data, [advised]) : null;
        return new(advised, circumstances, [.. request.Warnings(), .. circumstances?.Warnings() ?? []]);
    }

    private sealed record Said(Advised Advised, Circumstances Circumstances, List<string> Warnings)
    {
        public double Limit => Advised.Advice.Limit;

        public string Text => string.Join('\n', Warnings.Append($"{Advised.Working}"));
    }
}
