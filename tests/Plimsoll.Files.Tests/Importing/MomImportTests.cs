using Plimsoll.Files.Importing;
using Plimsoll.Metrics;
using Plimsoll.Operating.Histories;
using static Plimsoll.Files.Tests.Importing.RCode;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>
/// openMSE's models of several fleets, as a study reads them from the import's tables. The figures that they must match
/// are what SimulateMOM of MSEtool 3.7.6 gives for the same models.
/// </summary>
public sealed class MomImportTests : ImportTest
{
    [Fact]
    public void Fleets_keep_their_own_landings_and_discards_in_each_replicate()
    {
        var stock = Written(new MadeMom());

        Assert.Equal(["trawl", "hook-and-line"], stock.Fleets);
        stock.EndsWith(replicate: 0, ssb: 4997.691, trawl: 1378.648, line: 539.7464, discards: 91.83239);
        stock.EndsWith(replicate: 1, ssb: 4219.401, trawl: 1125.425, line: 206.3151, discards: 36.41104);

        // The replicates differ in their fleets' relative F. These are MSEtool's medians.
        Near(0.237656, stock.Histories.Average(history => history.Traits.ReferencePoints.Fmsy), 1e-4);
        Near(1627.286, stock.Histories.Average(history => history.Traits.ReferencePoints.Msy), 1e-5);
        Assert.Empty(stock.Warnings);
    }

    [Fact]
    public void Stocks_that_share_their_spawning_are_the_sexes_of_one()
    {
        var stock = Written(new MadeMom(sexes: 2));

        Assert.Equal(
            ["female", "male"],
            stock.Histories[0].Traits.Biology.Usual.Structure!.Layout.Morphs.Select(morph => morph.Name));
        stock.EndsWith(replicate: 0, ssb: 4997.691, trawl: 1969.957, line: 826.5612, discards: 154.8998);
        stock.EndsWith(replicate: 1, ssb: 4219.401, trawl: 1631.251, line: 319.7160, discards: 60.63694);
    }

    [Fact]
    public void A_fleet_that_follows_the_fish_is_a_fleet_in_each_area()
    {
        var made = new MadeMom().WithAreas();
        var stock = Written(made);
        stock.EndsWith(replicate: 0, ssb: 5061.014, trawl: 1396.928, line: 541.1576, discards: 90.65139);
        Assert.Contains("effort follows the fish", Assert.Single(stock.Warnings));

        made.Custom[0][0].Remove("Asize");
        Assert.Equal(["trawl-area-1", "trawl-area-2", "trawl-area-3", "hook-and-line"], Written(made).Fleets);
    }

    [Fact]
    public void Without_a_first_distribution_the_fish_start_where_their_movement_takes_them() =>
        Near(5117.861, Written(new MadeMom().WithAreas().Without("initdist")).Courses[0].Ssb[^1], 1e-3);

    [Fact]
    public void Fish_change_sex_and_both_sexes_count_in_spawning()
    {
        var stock = Written(new MadeMom(sexes: 2).WithSexChange().WithAreas());

        Near(1675.600, stock.Courses[0].Ssb[^1], 1e-5);
        Near(1856.156, stock.Courses[1].Ssb[^1], 1e-5);
        Near(603.0700, stock.Last(replicate: 0, "trawl", fleet => fleet.Landings), 1e-5);
    }

    [Fact]
    public void A_projection_moves_fish_and_changes_their_sex_as_history_did()
    {
        var made = new MadeMom(sexes: 2).WithSexChange().WithAreas();
        var history = Written(made).Histories[0];

        // History's numbers are given, so this lets the stock's own model make them instead.
        var draft = Read(made);
        var lived = new Summing(draft.Structure!.Fleets, draft.Structure.First, history.Traits.Dynamics);
        var before = lived.Live(draft.Structure.First.Past[^2]);
        var given = draft.Structure.First.Past[^1].Numbers!;
        Assert.All(Enumerable.Range(0, before.Parts), part =>
            Assert.Equal(given[part][1..], before.Next[part][1..], (one, other) =>
                Math.Abs(one - other) <= 1e-9 * one));
    }

    [Fact]
    public void Without_catchabilities_it_ends_at_its_depletion_and_its_shares_of_the_catch()
    {
        var stock = Written(new MadeMom().Without("qs"));
        foreach (var (history, course) in stock.Histories.Zip(stock.Courses))
        {
            Near(0.3, course.Ssb[^1] / history.Traits.ReferencePoints.Ssb0, 1e-5);
            Near(0.7, course.Fleets[0].Landings[^1] / course.Catch[^1], 1e-4);
        }
    }

    [Fact]
    public void A_change_in_the_projection_reaches_the_fleet_or_the_sex_once()
    {
        var made = new MadeMom(sexes: 2);
        const int Changed = MadeMom.Years + 2;
        made.Custom[1][0]["M_ageArray"] = MadeMom.ByAge((_, _, year) => year < Changed ? 0.2 : 0.5);
        made.Custom[0][1]["retA"] = MadeMom.ByAge((_, _, year) => year < Changed ? 1 : 0.5);

        var years = ReadBack.With(Read(made), stock =>
        {
            var history = stock.Case.Model.Histories.Draw(new(default, 1, MadeMom.ProjectedYears));
            return stock.Case.Model.Future.After(history).Years.Select(year => year.Schedules.Structure!).ToList();
        });
        Assert.Equal([0.2, 0.2, 0.5, 0.5], years.Select(year => Math.Round(year.Life[0][1].NaturalMortality[3], 6)));
        Assert.Equal(
            [1, 1, 0.714286, 0.714286],
            years.Select(year => Math.Round(year.Fleets[1].AtAge[0][0]!.LandedShare?[3] ?? 1, 6)));

        var folded = Sources.Read(Folder["made.rdat"], new() { Fold = true });
        Assert.Contains("natural_mortality", System.Text.Encoding.UTF8.GetString(folded.Tables["future.csv"]));
    }

    [Fact]
    public void What_would_share_the_limit_otherwise_is_warned_of()
    {
        var made = new MadeMom();
        made.Slots["Allocation"] = List(Array([2, 2], _ => 0.5));
        made.Slots["Efactor"] = List(Array([2, 2], _ => 0.8));
        made.Custom[0][0]["qs"] = Numbers(2, 2);
        made.Custom[0][1]["qvar"] = Array([2, 4], _ => 1.1);
        var account = Read(made).Account;

        Assert.All(["Allocation", "Efactor", "cpars$qs"], name =>
            Assert.Single(account.Warnings, warning => warning.Contains(name)));
        Assert.Contains("Custom parameters that can't be honoured: qvar.", account.LeftOut);
    }

    [Theory]
    [InlineData("SexPars", "list()", "2 stocks (female, male) don't all recruit from the same spawning")]
    [InlineData("SexPars", "list(SSBfrom = c(1, 0, 0, 1))", "Save a MOM of each stock")]
    [InlineData("SexPars", "list(SSBfrom = c(1, 1))", "a matrix of 2 by 2")]
    [InlineData("SexPars", "list(SSBfrom = c(1, 1, 0, 0), share_par = FALSE)", "its own recruitment curve")]
    [InlineData("SexPars", "list(SSBfrom = c(1, 1, 0, 0), Herm = list(H_3_1 = 1))", "a name such as H_2_1")]
    [InlineData("SexPars", "list(SSBfrom = c(1, 1, 0, 0), Herm = list(H_2_1 = 1))", "7 columns")]
    [InlineData("Rel", "list(list(model = 1))", "through models in R")]
    [InlineData("CatchFrac", "list()", "its 2 fleets' shares of the catch")]
    public void A_model_that_cannot_be_represented_is_refused_by_its_slot(string slot, string value, string reason)
    {
        var made = new MadeMom(sexes: 2).Without("qs");
        made.Slots[slot] = value;
        Refused(() => Read(made), $"made.rdat, slot {slot}:", reason);
    }

    [Fact]
    public void A_wrong_custom_parameter_is_named_with_its_fleet()
    {
        var made = new MadeMom();
        made.Custom[0][1]["Find"] = Array([2, 3], _ => 1);
        Refused(() => Read(made), "made.rdat, fleet hook-and-line, cpars$Find:", "2 x 3");

        made = new MadeMom().WithAreas();
        made.Custom[0][0]["mov"] = Array([2, MadeMom.Ages, 3, 3], _ => 0.2);
        Refused(() => Read(made), "cpars$mov:", "don't add to 1");
    }

    [SkippableFact]
    public void Black_sea_bass_has_the_history_of_its_four_fleets_and_six_areas()
    {
        var stock = Written(Sources.Read(Repository.Shared("data/openmse/black-sea-bass-MOM.rds"), new()));

        Near(62.08514, stock.Courses[0].Ssb[^1], 1e-5);
        Near(12038.19, stock.Last(replicate: 0, "commercial-line", fleet => fleet.Landings), 1e-5);
        Near(14480.19, stock.Last(replicate: 0, "recreational-headboat", fleet => fleet.DeadDiscards), 1e-5);
        Near(199810.9, stock.Last(replicate: 0, "general-recreational", fleet => fleet.DeadDiscards), 1e-5);
    }

    private static WrittenStock Written(StockDraft draft) => ReadBack.With(draft, stock => new WrittenStock(
        [.. stock.Case.Fleets],
        Each.Of(2, replicate => stock.Case.Model.Histories.Draw(new(default, replicate + 1, draft.Years))),
        draft.Account.Warnings));

    private WrittenStock Written(MadeMom made) => Written(Read(made));

    private StockDraft Read(MadeMom made) => Sources.Read(Folder.Write("made.rdat", made.ToString()), new());

    /// <summary>An import's first two replicates.</summary>
    private sealed record WrittenStock(List<string> Fleets, History[] Histories, List<string> Warnings)
    {
        public Trajectory[] Courses { get; } = System.Array.ConvertAll(Histories, Agreement.CourseOf);

        /// <summary>A fleet's catch in the last year, in all its areas.</summary>
        public double Last(int replicate, string fleet, Func<FleetCourse, double[]> series) => Fleets
            .Zip(Courses[replicate].Fleets, (id, course) =>
                id.StartsWith(fleet, StringComparison.Ordinal) ? series(course)[^1] : 0)
            .Sum();

        public void EndsWith(int replicate, double ssb, double trawl, double line, double discards)
        {
            Near(ssb, Courses[replicate].Ssb[^1], 1e-5, "SSB");
            Near(trawl, Last(replicate, "trawl", fleet => fleet.Landings), 1e-5, "the trawl's landings");
            Near(line, Last(replicate, "hook", fleet => fleet.Landings), 1e-5, "the line's landings");
            Near(discards, Last(replicate, "hook", fleet => fleet.DeadDiscards), 1e-5, "the line's discards");
        }
    }
}
