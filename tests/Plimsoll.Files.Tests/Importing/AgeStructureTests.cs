using Plimsoll.Files.Importing;
using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>
/// Invented sources with fleets, areas, sexes and seasons. Fixtures/divided/make.R works out their truth.
/// </summary>
public sealed class AgeStructureTests : AgeImportTest
{
    [Theory]
    [InlineData("asap", "fleet1 fleet2", 1, 1)]
    [InlineData("asap-bycatch", "fleet1 fleet2", 1, 1)]
    [InlineData("sam", "trawl line", 1, 1)]
    [InlineData("wham", "trawl line", 1, 1)]
    [InlineData("wham-seasons", "trawl line", 1, 3)]
    [InlineData("wham-regions", "trawl line", 2, 3)]
    [InlineData("flr-sexes", "fishery", 2, 1)]
    [InlineData("flr-seasons", "fishery", 1, 4)]
    [InlineData("flr-areas", "trawl line", 2, 1)]
    [InlineData("flr-fleets", "trawl line", 1, 1)]
    [InlineData("flr-fleets-in-units", "trawl line", 1, 1)]
    public void A_source_keeps_its_fleets_catches_and_reference_points(
        string name, string fleets, int parts, int seasons)
    {
        var stock = Read(Source(name));
        var truth = Rows(PathOf($"{name}.csv"));
        var layout = stock.Draft.Structure.Layout;
        Assert.Equal((parts, seasons), (layout.Parts.Count, layout.Seasons.Count));
        Assert.Equal(fleets.Split(' '), stock.Case.Fleets);

        var course = Agreement.CourseOf(stock.History(1));
        Assert.Equal(truth.Count, course.Years);
        foreach (var (year, row) in truth.Index())
        {
            Near(row.Number("ssb"), course.Ssb[year], 1e-5, "SSB");
            Assert.All(course.Fleets.Index(), fleet => Near(
                row.Number($"catch{fleet.Index + 1}"),
                fleet.Item.Landings[year] + fleet.Item.DeadDiscards[year],
                1e-5));
        }

        Assert.All(
            FleetAgreement.Of(stock.Case, stock.Draft.Structure).Series.SelectMany(pair =>
                pair.Source.Zip(pair.Plimsoll)),
            year => Assert.Equal(year.First, year.Second, tolerance: 0.01));

        var traits = stock.History(1).Traits;
        var points = stock.Case.Model.Future.After(stock.History(1)).ReferencePoints;
        Near(truth[0].Number("yield_per_ssb"), points.Msy / points.SsbMsy, 1e-4, "yield over SSB at F40%");
        if (parts * seasons == 1)
        {
            Near(truth[0].Number("f40"), traits.Dynamics.Reported(points.Fmsy, traits.Biology.Usual), 1e-4, "F40%");
        }
    }

    [Fact]
    public void The_age_sample_of_ASAP_has_each_fleets_own_ages()
    {
        var source = Source("asap");
        var year = new Files.Importing.Asap.AsapResult(new(source, new("asap"))).Year(0);
        var landed = year.KilledBy(year.Fishing.Landed);
        Assert.All(landed.Zip(year.AgeSample), age => Near(100 * age.First / landed.Sum(), age.Second, 1e-9));
    }

    [Fact]
    public void A_survey_of_WHAM_keeps_its_region_and_season()
    {
        var view = Assert.Single(Read(Source("wham-regions")).Case.Monitoring.Surveys).View;
        Assert.Equal((1, 0.6), (view.Area, view.Timing));
        Assert.Equal([0, 0.4, 0.9, 1, 1, 1], view.Selectivity[0]);
    }

    [Fact]
    public void What_cannot_be_kept_is_summed_with_its_reason_or_refused()
    {
        var moving = Read(Source("flr-moving"));
        Assert.Null(moving.Draft.Structure);
        Assert.Contains(moving.Draft.Account.Warnings, warning =>
            warning.Contains("fish pass among its units or areas"));
        Assert.All(Rows(PathOf("flr-moving.csv")).Zip(moving.Ours("ssb")), year =>
            Near(year.First.Number("ssb"), year.Second, 1e-5));

        var wham = Source("wham-regions");
        wham["input"]["data"]["mig_type"].Numbers[0] = 1;
        Refused(() => Read(wham), "move while they are being caught");
    }

    private static string PathOf(string file) => Repository.File($"tests/Plimsoll.Files.Tests/Fixtures/divided/{file}");

    private static RValue Source(string name) => RFile.Read(PathOf($"{name}.rds")).Single().Value;
}
