using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Simulation;

/// <summary>
/// Dividing a stock into parts or fleets that are all alike changes nothing, in the whole closed loop.
/// </summary>
public class SameStockProperty
{
    private const string Procedures = """
        [procedures.truth]
        rule = "true-fmsy"
        [procedures.shortcut]
        rule = "shortcut"
        interval = 3
        interim = "buffered-index"
        [procedures.index]
        rule = "index-slope"
        [procedures.effort]
        rule = "current-effort"
        [procedures.size]
        rule = "true-fmsy"
        minimum_length = 35
        release_mortality = 0.3

        """;

    // Each is tried on drawn and on given histories.
    private static readonly string[] Conditions =
    [
        "life_history.recruitment_sd = 0.5\nobservation.index_sd = 0.2\nlife_history.spawning_time = 0.3",
        "fishery.catch_equation = \"pope\"\nlife_history.natural_mortality_sd = 0.1\nfishery.catch_over_limit_sd = 0.1",
        "fishery.catch_equation = \"fishing-first\"\nfuture.weight_multiplier = 0.8\nreference_points.use = \"spr\"",
        "fishery.limit_applies_to = \"landings\"\nfishery.discard_rate = 0.2\nfishery.discard_mortality = 0.4",
    ];

    private static readonly Dictionary<string, string> Divisions = new()
    {
        ["fleets"] = "fleets.trawl.relative_f = 1\nfleets.net.relative_f = 3",
        ["catch shares"] = "fleets.trawl.relative_f = 1\nfleets.trawl.catch_share = 0.6\nfleets.net.relative_f = 3",
        ["sexes"] = "population.parts = \"sexes.csv\"",
        ["areas"] = """
            population.parts = "areas.csv"
            population.movement = "mixing.csv"
            fleets.north = { area = "north", relative_f = 1 }
            fleets.south = { area = "south", relative_f = 1 }
            """,
    };

    public static TheoryData<string, bool, int> Cases
    {
        get
        {
            TheoryData<string, bool, int> cases = [];
            foreach (var division in Divisions.Keys)
            {
                for (var condition = 0; condition < Conditions.Length; condition++)
                {
                    cases.Add(division, false, condition);
                    cases.Add(division, true, condition);
                }
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Identical_fleets_sexes_or_mixed_areas_are_one(string division, bool isImported, int condition)
    {
        var kind = isImported ? StockKind.Imported : StockKind.Drawn;
        var one = Run(kind, Conditions[condition]);
        var divided = Run(kind, $"{Conditions[condition]}\n{Divisions[division]}");

        Near(one.ReferencePoints.Fmsy, divided.ReferencePoints.Fmsy, 1e-5, "F_MSY");
        Near(one.ReferencePoints.Msy, divided.ReferencePoints.Msy, 1e-5, "MSY");
        Near(one.ReferencePoints.B0, divided.ReferencePoints.B0, 1e-9, "B0");
        Near(one.ReferenceYield, divided.ReferenceYield, 1e-5, "the reference yield");
        AssertSame(one.History, divided.History, one.History.Years);
        foreach (var (expected, actual) in one.Projections.Zip(divided.Projections))
        {
            // A fleet with a share of its own has max_f to itself, so two such fleets can do more than one.
            var years = division == "catch shares"
                ? expected.Shortfall.TakeWhile(weight => weight == 0).Count()
                : expected.Years;

            // Under a size limit, one fleet reports its gear's F, and several report the deaths that are left.
            AssertSame(expected, actual, years, comparesF: expected != one.Projections[^1]);
        }
    }

    private static void AssertSame(Trajectory expected, Trajectory actual, int years, bool comparesF = true)
    {
        for (var year = 0; year < years; year++)
        {
            Near(expected.Ssb[year], actual.Ssb[year], 1e-4, "SSB");
            Near(expected.Biomass[year], actual.Biomass[year], 1e-4, "biomass");
            Near(expected.Recruits[year], actual.Recruits[year], 1e-4, "recruitment");
            Near(expected.Catch[year], actual.Catch[year], 1e-4, "the catch");
            Near(expected.DeadDiscards[year], actual.DeadDiscards[year], 1e-4, "the weight of discards");
            Near(
                expected.Landings[year],
                actual.Fleets.Sum(fleet => fleet.Landings[year]),
                1e-4,
                "the fleets' landings");
            Assert.Equal(expected.Index[year], actual.Index[year], tolerance: 1e-4);
            if (comparesF)
            {
                Near(expected.F[year], actual.F[year], 1e-4, "F");
            }
        }
    }

    private static ReplicateResult Run(StockKind kind, string settings)
    {
        using var stocks = new ExampleStocks();
        stocks.Folder.Write("sexes.csv", "sex,recruit_share\nfemale,0.4\nmale,0.6\n");
        stocks.Folder.Write("areas.csv", "area,recruit_share\nnorth,0.5\nsouth,0.5\n");
        stocks.Folder.Write("mixing.csv", "from,to,share\nnorth,south,0.5\nsouth,north,0.5\n");
        var path = stocks.Folder.Write("study.toml", $"""
            years = 10
            {Procedures}
            [stocks.fish]
            file = "{(kind == StockKind.Drawn ? "drawn" : "stock")}.toml"
            {settings}
            """);
        var study = StudyFile.Load(path);
        return new Replicate(study.Cases[0], study.Seed, number: 1).Run(study.Cases[0].Procedures);
    }
}
