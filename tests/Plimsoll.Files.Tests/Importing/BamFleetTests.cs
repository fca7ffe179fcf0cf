using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Input.R;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>BAM's fleets, as a study reads them from the import's tables.</summary>
public sealed class BamFleetTests : ImportTest
{
    public static TheoryData<string> SharedFiles =>
    [
        "black-sea-bass-to-2015.rdat", "rdat_AtlanticMenhaden.RData", "rdat_BlackSeaBass.RData", "rdat_Cobia.RData",
        "rdat_RedPorgy.RData", "rdat_SnowyGrouper.RData", "rdat_VermilionSnapper.RData", "red-porgy.rdat",
    ];

    [SkippableTheory]
    [MemberData(nameof(SharedFiles))]
    public void A_public_result_has_its_own_benchmarks_and_catches_by_fleet(string file)
    {
        var path = Repository.Shared($"data/bam/{file}");
        var draft = Sources.Read(path, new());
        Assert.All(draft.Account.Warnings, warning => Assert.StartsWith("no selectivity and time of year", warning));
        var (ids, history) = Written(draft);
        List<Dictionary<string, string>> Reference(string table) =>
            Rows(Repository.Shared($"reference/fleets/{table}")).FindAll(row => row["file"] == $"bam/{file}");

        var course = Agreement.CourseOf(history);
        Assert.NotEmpty(Reference("fleets.csv"));
        foreach (var row in Reference("fleets.csv"))
        {
            var fleet = course.Fleets[ids.IndexOf(row["fleet"].ToLowerInvariant())];
            var year = (int)row.Number("year") - history.FirstYear;
            var isLanded = row["quantity"] == "landings";
            var ours = isLanded ? fleet.Landings[year] : fleet.DeadDiscards[year];
            Near(row.Number("value"), ours, isLanded ? 0.0005 : 0.002, $"{row["fleet"]} in {row["year"]}");
        }

        // BAM's F_MSY is the best on a grid, and its other figures are those at that F.
        var theirs = Reference("benchmarks.csv").ToDictionary(
            row => row["quantity"].ToLowerInvariant(), row => row.Number("value"));
        var source = RFile.Read(path).Single().Value;
        var grid = source["eq.series"]!["F.eq"]!.Numbers;
        Assert.Equal(theirs["f_msy"], history.Traits.ReferencePoints.Fmsy, tolerance: grid[2] - grid[1]);
        var benchmarks = BenchmarksAt(theirs["f_msy"], history.Traits, ids, source["parms"]!["R0"]!.Numbers[0]);
        Assert.All(theirs, figure => Near(figure.Value, benchmarks[figure.Key], 0.002, figure.Key));
        Near(
            source["eq.series"]!["SSB.eq"]!.Numbers[0], history.Traits.ReferencePoints.Ssb0, 0.002, "SSB at an F of 0");
    }

    [Fact]
    public void Each_fleet_keeps_its_catch_and_the_benchmarks_are_those_of_a_long_projection()
    {
        var made = new MadeBam();
        var draft = Read(made);
        var (ids, history) = Written(draft);

        Assert.Equal(["chl", "rge", "rge.d"], ids);
        var course = Agreement.CourseOf(history);
        Assert.Equal(made.Catches["cHl"], course.Fleets[0].Landings, AreClose);
        Assert.Equal(made.Catches["rGe"], course.Fleets[1].Landings, AreClose);
        Assert.Equal(made.Catches["rGe.D"], course.Fleets[2].DeadDiscards, AreClose);
        Assert.All([.. course.Fleets[0].DeadDiscards, .. course.Fleets[2].Landings], weight => Assert.Equal(0, weight));
        Assert.Equal(draft.Results!.Ssb, course.Ssb, AreClose);

        var points = history.Traits.ReferencePoints;
        Near(draft.Results.Fmsy, points.Fmsy, 1e-3);
        Near(draft.Results.Msy, points.Msy, 1e-5);
        Near(draft.Results.SsbMsy, points.SsbMsy, 1e-3);
    }

    [Fact]
    public void A_scenario_can_name_a_fleet_of_discards()
    {
        OutputFolder.Write(Folder["out"], force: false, Read(new()).Files());
        var study = Folder.Write("out/study.toml", """
            format = 1
            name = "Fewer discards"
            replicates = 1
            years = 5
            [stocks.made]
            file = "stock.toml"
            [scenarios.base]
            [scenarios.released]
            fleets."rge.d".relative_f = 0
            [procedures.fmsy]
            rule = "true-fmsy"
            """);
        StudyRunner.Run(StudyFile.Load(study), Folder["results"]);

        var discards = Rows(Folder["results/fleets.csv"])
            .Where(row => row["fleet"] == "rge.d" && row["quantity"] == "dead_discards")
            .ToLookup(row => row["scenario"], row => row.Number("median"));
        Assert.True(discards["base"].Min() > 0);
        Assert.Equal(0, discards["released"].Max());
    }

    [Fact]
    public void An_index_takes_the_time_of_year_and_the_units_that_give_its_fitted_values()
    {
        var made = new MadeBam();
        foreach (var part in (string[])["ob", "pr"])
        {
            made.Series[$"U.xyz.{part}"] = made.Series[$"U.cHl.{part}"];
            made.Series[$"U.sCT.{part}"] = made.Series["SSB"];
        }

        made.Selectivities["sel.m.xyz"] = made.Selectivities["sel.m.sCT"] = made.Selectivities["sel.m.cHl"];
        var draft = Read(made);

        var surveys = ReadBack.With(draft, stock =>
            stock.Case.Monitoring.Surveys.ToDictionary(survey => survey.Real.Name));
        Assert.Equal(0.5, surveys["chl"].View!.Timing);
        Assert.Equal((0.5, IndexUnits.Weight), (surveys["xyz"].View!.Timing, surveys["xyz"].Real.Units));
        Assert.Contains(draft.Account.Warnings, line => line.Contains("fitted values for the index sCT, so each has"));
    }

    [Fact]
    public void One_misspelt_matrix_of_weights_is_still_found()
    {
        var made = new MadeBam();
        made.Matrices.Remove("Lw.rGe", out var weights);
        made.Matrices["Lw.Ge"] = weights!;
        Assert.Equal(made.Catches["rGe"], Agreement.CourseOf(Written(Read(made)).History).Fleets[1].Landings, AreClose);
    }

    [Theory]
    [InlineData("F.rGe", "has no t.series$F.rGe")]
    [InlineData("Ln.rGe", "their catches give an F of")]
    [InlineData("F.prop.rGe", "weighted by F.prop, aren't those of its benchmarks")]
    public void Fleets_that_cannot_be_shown_to_be_its_own_are_summed_with_the_reason(string missing, string reason)
    {
        var made = new MadeBam();
        Assert.True(made.Series.Remove(missing) || made.Matrices.Remove(missing) || made.Parameters.Remove(missing));
        var draft = Read(made);

        var warning = Assert.Single(draft.Account.Warnings);
        Assert.StartsWith("its 3 fleets are summed into one fishery", warning);
        Assert.Contains(reason, warning);
        var (ids, history) = Written(draft);
        Assert.Empty(ids);
        Assert.Equal(draft.Results!.Ssb, Agreement.CourseOf(history).Ssb, AreClose);
    }

    private static bool AreClose(double expected, double actual) => Math.Abs(actual - expected) <= 1e-5 * expected;

    private static (List<string> Ids, History History) Written(StockDraft draft) =>
        ReadBack.With(draft, stock =>
            (stock.Case.Fleets.ToList(), stock.Case.Model.Histories.FirstCounting(CatchBasis.Landings)));

    // By their names in the reference. BAM's SSB0 is that of its R0, which is a median: it has no bias correction.
    private static Dictionary<string, double> BenchmarksAt(
        double f, StockTraits traits, List<string> ids, double medianR0)
    {
        var state = new StructuredSteadyState(traits.Dynamics, traits.Biology.Usual.Structure!);
        var unfishedSsbPerRecruit = state.UnfishedPerRecruit().Ssb;
        var year = state.PerRecruit(f);
        var recruits = traits.Dynamics.Recruitment.EquilibriumRecruits(year.Ssb);
        var removals = YearTotals.OfFleets(year);
        var fs = YearTotals.FOfFleets(year);
        Dictionary<string, double> figures = new()
        {
            ["f_msy"] = traits.Dynamics.Reported(f, traits.Biology.Usual),
            ["ssb_msy"] = recruits * year.Ssb,
            ["landings_msy"] = recruits * removals.Sum(fleet => fleet.Landings),
            ["dead_discards_msy"] = recruits * removals.Sum(fleet => fleet.DeadDiscards),
            ["recruits_msy"] = recruits,
            ["ssb_unfished"] = medianR0 * unfishedSsbPerRecruit,
        };
        foreach (var (fleet, id) in ids.Index())
        {
            figures[$"relative_f:{id}"] = fs[fleet] / fs.Sum();
            figures[$"computed_landings_msy:{id}"] = recruits * removals[fleet].Landings;
            figures[$"computed_dead_discards_msy:{id}"] = recruits * removals[fleet].DeadDiscards;
        }

        return figures;
    }

    private StockDraft Read(MadeBam made) => Sources.Read(Folder.Write("made.rdat", made.ToString()), new());
}
