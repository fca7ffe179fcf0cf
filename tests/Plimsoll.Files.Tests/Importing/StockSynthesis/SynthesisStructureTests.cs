using System.Text.RegularExpressions;
using Plimsoll.Biology;
using static Plimsoll.Files.Tests.Importing.StockSynthesis.InventedModel;

namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

/// <summary>Reports that the tests write, against the answers of the model that wrote them.</summary>
public sealed partial class SynthesisStructureTests : ImportTest
{
    // A report has six digits. The F at the top of a yield curve is less sharp.
    private const double Tolerance = 1e-4, AtThePeak = 1e-3;

    private static readonly InventedReport Plain = new(new());

    [Fact]
    public void Sexes_areas_seasons_discards_and_bycatch_give_the_reports_history_forecast_and_benchmarks()
    {
        var stock = Imported(Plain.Without());

        IsTheSame(Plain, stock);
        Assert.Equal(["trawl", "line", "shrimp"], stock.Fleets);
        Assert.Equal(["female", "male"], stock.Layout.Morphs.Select(morph => morph.Name));
        Assert.Empty(stock.Draft.Account.Warnings);
    }

    [Fact]
    public void Fish_that_change_sex_do_so_as_in_the_report_and_their_males_count_as_spawners()
    {
        var report = new InventedReport(new() { ChangesSex = true });
        var stock = Imported(report.Without());

        IsTheSame(report, stock);
        Says(stock, "counts 50% of the males' weight");
    }

    [Fact]
    public void Harvest_rates_are_taken_in_the_middle_of_each_season()
    {
        var report = new InventedReport(new() { UsesPope = true, SpawningMonth = 1 });
        var spawningLater = Imported(report.Without().Replace("Spawn_month: 1", "Spawn_month: 2"));

        IsTheSame(report, Imported(report.Without()));
        Assert.Contains(spawningLater.Draft.Account.Warnings, text => text.Contains("when it counts the spawners"));
    }

    [Theory]
    [InlineData("Natural_Mortality")]
    [InlineData("MEAN_BODY_WT(Begin)")]
    [InlineData("MEAN_BODY_WT(Begin)", "BIOMASS_AT_AGE")]
    [InlineData("MEAN_BODY_WT(Begin)", "Biology_at_age_in_endyr")]
    public void A_table_that_others_can_stand_for_may_be_missing(params string[] missing) =>
        IsTheSame(Plain, Imported(Plain.Without(missing)));

    [Fact]
    public void Without_rows_of_F_the_yield_curve_gives_each_fleets_F_and_shows_which_is_fixed()
    {
        var stock = Imported(RowsOfF().Replace(Plain.Without(), ""));

        // The seasons within a fleet aren't known, so the match is a loose one.
        var msy = stock.AtMsy();
        Assert.Equal([false, false, true], stock.Draft.Structure!.Fleets.Select(fleet => fleet.HasFixedF));
        Near(Plain.Msy.Yield, msy.Yield, 0.02);
        Near(Plain.Msy.RemovalsOf(Line), msy.Fleets[Line].Landings + msy.Fleets[Line].DeadDiscards, 0.05);
        Says(stock, "keeps its recent seasons");
    }

    [Fact]
    public void Without_tables_by_length_discards_are_those_of_the_forecast_and_the_import_says_so()
    {
        var stock = Imported(Plain.Without("LEN_SELEX"));

        var first = stock.Forecast(years: 1, Recruits, F)[LastYear + 1];
        var expected = Plain.Years[LastYear + 1];
        Near(expected.LandingsOf(Trawl) / expected.RemovalsOf(Trawl), ShareLanded(first.Fleets[Trawl]), 0.005);
        Assert.Equal(0, first.Fleets[Shrimp].Landings);
        Says(stock, "the discarding of Trawl, Shrimp only for its forecast");
    }

    [Fact]
    public void Without_a_yield_curve_the_import_warns_that_it_guessed_how_bycatch_is_treated() =>
        Assert.Contains(Imported(Plain.Without("SPR/YPR_Profile")).Draft.Account.Warnings, text =>
            text.Contains("bycatch of Shrimp"));

    [Fact]
    public void An_early_reports_SSB_shows_the_month_of_spawning_that_it_leaves_out() => Assert.Equal(
        1.0 / 12, Imported(Plain.Without().Replace("Spawn_month: 2\n", "")).History.Traits.Dynamics.SpawningTime, 1e-3);

    [Fact]
    public void A_misprinted_forecast_fecundity_gives_way_to_historys() =>
        IsTheSame(Plain, Imported(ForecastFecundity().Replace(Plain.Without(), "$1 0 0 1 2 3 4 5")));

    [Fact]
    public void A_survey_keeps_its_area_time_and_selectivity_by_sex()
    {
        var view = Files.Importing.ReadBack.With(Imported(Plain.Without()).Draft, stock =>
            stock.Case.Monitoring.Surveys[0].View);

        Assert.Equal((1, 0.75), (view.Area, view.Timing));
        var highest = view.Selectivity[Female].Max();
        Assert.All(Enumerable.Range(0, Ages), age =>
            Assert.Equal(InventedReport.SurveySelectivity(Male, age), view.Selectivity[Male][age] / highest, 1e-5));
    }

    [Theory]
    [InlineData("lacks the table MOVEMENT", "MOVEMENT")]
    [InlineData("lacks the table MEAN_BODY_WT", "MEAN_BODY_WT(Begin)", "BIOMASS_AT_AGE", "Biology_at_age_in_endyr")]
    [InlineData("lacks the table Natural_Mortality", "Natural_Mortality", "Biology_at_age_in_endyr")]
    [InlineData("lacks the table NUMBERS_AT_AGE", "NUMBERS_AT_AGE")]
    public void A_report_without_what_nothing_can_stand_for_is_refused(string phrase, params string[] missing) =>
        Refused(() => Imported(Plain.Without(missing)), phrase, "add report");

    [Fact]
    public void A_report_that_is_cut_short_within_a_table_is_refused()
    {
        var text = Plain.Without();
        var cut = text[..(text.IndexOf("\nAGE_SELEX", StringComparison.Ordinal) + 500)];
        Refused(() => Imported(cut), "truncated", "AGE_SELEX");
    }

    [GeneratedRegex(@"^F [0-9] .*\n", RegexOptions.Multiline)]
    private static partial Regex RowsOfF();

    [GeneratedRegex("^(Fecund NA 20(?:09|1[01]) .*label) .*", RegexOptions.Multiline)]
    private static partial Regex ForecastFecundity();

    private static double ShareLanded(Removals fleet) => fleet.Landings / (fleet.Landings + fleet.DeadDiscards);

    private static void Says(ImportedReport stock, string phrase) =>
        Assert.Contains(stock.Draft.Account.Assumptions, text => text.Contains(phrase));

    private static void IsTheSame(InventedReport report, ImportedReport stock)
    {
        var years = stock.Past().Concat(stock.Forecast(EndOfForecast - LastYear, Recruits, F)).ToDictionary();
        Assert.Equal(report.Years.Keys, years.Keys);
        foreach (var (year, expected) in report.Years)
        {
            Near(expected.Ssb, years[year].Ssb, Tolerance, $"SSB in {year}");
            HasTheCatch(expected, scale: 1, years[year].Fleets, Tolerance, $"in {year}");
        }

        var msy = stock.AtMsy();
        Near(report.Msy.Yield, msy.Yield, Tolerance, "MSY");
        Near(report.Msy.Ssb, msy.Ssb, AtThePeak, "SSB_MSY");
        Near(ExploitationOf(report.Msy.PerRecruit), msy.F, AtThePeak, "F_MSY");
        HasTheCatch(report.Msy.PerRecruit, report.Msy.Recruits, msy.Fleets, AtThePeak, "at MSY");
    }

    private static void HasTheCatch(
        InventedYear expected, double scale, Removals[] fleets, double tolerance, string when)
    {
        foreach (var (fleet, (landings, discards)) in fleets.Index())
        {
            Near(scale * expected.LandingsOf(fleet), landings, tolerance, $"Landings of fleet {fleet} {when}");
            Near(
                scale * (expected.RemovalsOf(fleet) - expected.LandingsOf(fleet)),
                discards,
                tolerance,
                $"Discards of fleet {fleet} {when}");
        }
    }

    private ImportedReport Imported(string text) => new(Folder.Write("Report.sso", text));
}
