using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Structured;

/// <summary>A structure that an import writes is read back as it was.</summary>
public sealed class RoundTripTests
{
    private const int FirstYear = InventedStructure.FirstYear;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void What_is_written_is_read_back(int seed)
    {
        var random = new Random(seed);
        var invented = new InventedStructure(seed)
        {
            Fleets = random.Next(1, 5),
            Morphs = random.Next(1, 4),
            Areas = random.Next(1, 4),
            Seasons = random.Next(1, 4),
            Samples = random.Next(1, 3),
            Ages = new(random.Next(2), 4),
            HasAwkwardNames = seed % 2 == 0,
        };
        var source = invented.Draw();
        SourceIndex[] indices = [invented.Index("spring"), invented.Index("autumn_2")];

        var stock = Read(Write(invented, source, indices));

        var traits = stock.Model.Histories.Traits;
        Assert.Equal(source.Reporting, traits.Reference.Reporting);
        Assert.Equal(source.Fleets.Count, traits.Fishery.Fleets.Count);
        Assert.All(source.Fleets.Zip(traits.Fishery.Fleets), pair => SameFleet(pair.First, pair.Second, source.Layout));
        Assert.All(source.Samples.Index(), sample =>
            SameSample(sample.Item, traits.Structure.For(sample.Index + 1), source.Fleets.Count));
        Assert.All(indices.Zip(stock.Monitoring.Surveys), pair => SameView(pair.First.View, pair.Second.View));
        Assert.Null(stock.Model.Future.Fishery);
    }

    [Fact]
    public void What_never_changes_is_written_once_and_shared_when_read()
    {
        var invented = new InventedStructure(1) { Fleets = 2, Morphs = 2, Seasons = 4, Sameness = 1 };
        var draft = Write(invented, invented.Draw(), []);

        var given = Read(draft).Model.Histories.Traits.Structure.First;

        var lines = System.Text.Encoding.UTF8.GetString(draft.Tables["fleets-at-age.csv"]).TrimEnd().Split('\n');
        Assert.Equal("fleet,age,vulnerability,landed_share,landings_weight,discard_weight", lines[0]);
        Assert.Equal(2 * invented.Ages.Ages, lines.Length - 1);
        Assert.All(given.Past, year => Assert.Same(given.Usual, year.Tables));
        Assert.Same(given.Usual.FishingOf(1, 0, 0), given.Usual.FishingOf(1, 3, 1));
    }

    [Fact]
    public void One_part_that_is_the_summed_stock_needs_no_tables_of_parts()
    {
        var invented = new InventedStructure(1) { Fleets = 2, Sameness = 0 };
        var drawn = invented.Draw();
        var whole = drawn.First with
        {
            Layout = StockLayout.Undivided(1),
            Future = new Dictionary<int,
            StructureTables>(),
        };

        var draft = Write(invented, drawn with { Samples = [whole] }, []);

        Assert.Equal(
            ["biology.csv", "fleets-at-age.csv", "history-f.csv", "history.csv"],
            draft.Tables.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(["f0", "f1"], Read(draft).Fleets);
    }

    private static StockDraft Write(InventedStructure invented, SourceStructure source, SourceIndex[] indices)
    {
        var draft = new StockDraft
        {
            Place = new("source"),
            Name = "fish",
            Source = "",
            Account = new(),
            Structure = source,
        };
        List<StockSample> summed = [.. source.Samples.Select(invented.Summed)];
        var dynamics = new Dynamics(CatchEquation.Baranov, invented.Ages.FirstAge, MaxF: 3);
        new SampledStock(summed, dynamics, new() { Indices = indices }).WriteTo(draft);
        return draft;
    }

    private static StudyCase Read(StockDraft draft) => ReadBack.With(draft, read => read.Case);

    private static void Same(IEnumerable<double> expected, IEnumerable<double> actual)
    {
        Assert.Equal(expected?.Count(), actual?.Count());
        Assert.All((expected ?? []).Zip(actual ?? []), pair => Near(pair.First, pair.Second, 1e-6));
    }

    private static void Same(double[][] expected, double[][] actual) =>
        Same(expected?.SelectMany(row => row), actual?.SelectMany(row => row));

    private static void SameFleet(SourceFleet expected, FleetModel actual, StockLayout layout)
    {
        Assert.Equal(expected.Area, actual.Area);
        Assert.Equal(expected.HasFixedF, actual.HasFixedF);
        Assert.Equal(expected.CountsAgainstLimit, actual.CountsAgainstLimit);
        Same(expected.F, (actual.SeasonShares ?? layout.Seasons).Select(share => share * actual.F.Range.Min));
        Assert.Null(actual.Selectivity);
        Assert.Null(actual.Discarding);
    }

    private static void SameView(SurveyView expected, SurveyView actual)
    {
        Assert.Equal(expected.Area, actual.Area);
        Near(expected.Timing, actual.Timing, 1e-6);
        Same(expected.Selectivity, actual.Selectivity);
        Same(expected.Weight, actual.Weight);
    }

    private static IEnumerable<double> NumbersIn(StockLayout layout) =>
    [
        .. layout.Seasons,
        .. layout.Morphs.SelectMany(morph => new[] { morph.SettlementAge, morph.SettlementTime }),
        .. layout.Parts.SelectMany(part => new[] { part.Morph, part.Area, part.RecruitShare }),
        layout.SexChanges.Count,
        .. layout.SexChanges.Concat(layout.Movements)
        .SelectMany(move => (double[])[move.Season, move.From, move.To, .. move.Share]),
    ];

    private static void SameSample(GivenStructure expected, GivenStructure actual, int fleets)
    {
        var layout = expected.Layout;
        void SameTables(StructureTables written, StructureTables read)
        {
            // One part may take its life and numbers from the summed stock.
            var isSummed = layout.Parts.Count == 1 && read.LifeOf(0, 0).Weight is null;
            foreach (var season in Enumerable.Range(0, layout.Seasons.Count))
            {
                foreach (var part in Enumerable.Range(0, isSummed ? 0 : layout.Parts.Count))
                {
                    SameColumns(written.LifeOf(season, part), read.LifeOf(season, part));
                }

                foreach (var fleet in Enumerable.Range(0, fleets))
                {
                    Assert.All(Enumerable.Range(0, layout.Morphs.Count), morph =>
                        SameColumns(written.FishingOf(fleet, season, morph), read.FishingOf(fleet, season, morph)));
                }
            }
        }

        Same(NumbersIn(layout), NumbersIn(actual.Layout));
        SameTables(expected.Usual, actual.Usual);
        Assert.Equal(expected.Past.Count, actual.Past.Count);
        foreach (var (written, read) in expected.Past.Zip(actual.Past))
        {
            SameTables(written.Tables, read.Tables);
            Same(layout.Parts.Count == 1 ? null : written.Numbers, read.Numbers);
            Same(written.F, read.F);
        }

        Assert.All(Enumerable.Range(FirstYear + expected.Past.Count, 5), year =>
            SameTables(HoldingIn(expected, year), HoldingIn(actual, year)));
    }

    private static StructureTables HoldingIn(GivenStructure given, int year) =>
        given.Future.Where(listed => listed.Key <= year).OrderBy(listed => listed.Key).LastOrDefault().Value
            ?? given.Usual;

    private static void SameColumns(AgeTable expected, AgeTable actual) =>
        Assert.All(AgeColumns.Schedules, column =>
            Same(AgeColumns.Of(expected, column), AgeColumns.Of(actual, column)));
}
