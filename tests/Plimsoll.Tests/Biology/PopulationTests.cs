using Plimsoll.Biology;
using Plimsoll.Files.Studies;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Biology;

public class PopulationTests
{
    private static readonly Schedules Cod = new(
        new()
        {
            NaturalMortality = [0.6, 0.4, 0.3, 0.25, 0.2, 0.2],
            Weight = [0.1, 0.5, 1.2, 2, 2.7, 3.2],
            SpawningOutput = [0, 0.05, 0.7, 1.9, 2.7, 3.2],
        },
        new() { Vulnerability = [0.05, 0.3, 0.8, 1, 0.9, 0.7], CatchWeight = [0.05, 0.6, 1.4, 2.2, 2.8, 3.3] });

    // Each bit of the number chooses one feature, under each of the three catch equations.
    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, 3 * 32)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Without_noise_F_MSY_leads_to_MSY_and_no_fishing_changes_nothing(int kind)
    {
        var dynamics = DynamicsOf(kind);
        var points = new Equilibrium(dynamics, Cod).FindMsy();
        var (unfished, fished) = (Run(dynamics, 0, 10), Run(dynamics, points.Fmsy, 600));

        Near(points.Ssb0, unfished.Ssb, 1e-10);
        Near(points.B0, unfished.Biomass, 1e-10);
        Near(points.Msy, fished.Catch, 1e-6);
        Near(points.SsbMsy, fished.Ssb, 1e-6);
        Near(points.Bmsy, fished.Biomass, 1e-6);
        Assert.All(new[] { 0.97, 1.03 }, multiple => Assert.True(Run(dynamics, multiple * points.Fmsy, 600).Catch < points.Msy));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_catch_is_the_limit_unless_the_maximum_F_binds(int kind)
    {
        var dynamics = DynamicsOf(kind);
        foreach (var limit in new[] { 0, 1e-3, 150, 1e9 })
        {
            var stock = Run(dynamics, 0.1, 5);
            stock.Begin(Cod, 1, dynamics.Areas.Targeting);
            stock.Take(limit);
            Assert.Equal(limit > 1e6, stock.F == dynamics.MaxF);
            Assert.True(limit > 1e6 ? stock.Catch < stock.Biomass : Math.Abs(stock.Catch - limit) <= 1e-9 * limit);
        }
    }

    [Fact]
    public void Each_catch_equation_gives_its_closed_form()
    {
        double Caught(CatchEquation equation)
        {
            var fates = new Fates(new(equation, 1, 3), Cod.Ages);
            fates.Set(Cod, 0.5);
            return fates.Caught[2];
        }

        Near(Math.Exp(-0.15) * 0.8 * (1 - Math.Exp(-0.5)), Caught(CatchEquation.Pope), 1e-12);
        Near(0.4 / 0.7 * (1 - Math.Exp(-0.7)), Caught(CatchEquation.Baranov), 1e-12);
        Near(1 - Math.Exp(-0.4), Caught(CatchEquation.FishingFirst), 1e-12);
    }

    [Fact]
    public void A_dome_passes_through_its_two_intuitive_values()
    {
        Near(0.05, Curves.DoubleNormal(1.5, 1.5, 4, 20, 0.3), 1e-12);
        Near(1, Curves.DoubleNormal(4, 1.5, 4, 20, 0.3), 1e-12);
        Near(0.3, Curves.DoubleNormal(20, 1.5, 4, 20, 0.3), 1e-12);
    }

    [SkippableFact]
    public void The_interim_stocks_have_their_published_reference_points()
    {
        var study = StudyFile.Load("interim-procedures", new() { Scenarios = ["base"] });
        Assert.All(Rows(Repository.Shared("data/interim-stocks/parameters.csv")), row =>
        {
            var points = new Replicate(study.Cases.Single(each => each.Stock == row["stock"]), 1, 1).Stock.ReferencePoints;
            Near(row.Number("f_msy"), points.Fmsy, 5e-4);
            Near(row.Number("ssbmsy_ssb0"), points.SsbMsy / points.Ssb0, 5e-4);
        });
    }

    private static Dynamics DynamicsOf(int kind) => new Dynamics((CatchEquation)(kind / 32), FirstAge: (kind & 1) * 2, MaxF: 3)
    {
        PlusGroup = (kind & 2) != 0,
        SpawningTime = (kind & 4) == 0 ? 0 : 0.6,
        Areas = (kind & 8) == 0 ? Areas.One : new([[0.7, 0.2, 0.1], [0.1, 0.6, 0.3], [0.3, 0.2, 0.5]], [true, true, false], 1),
    }.WithRecruitment((RecruitmentCurve)(kind / 16 % 2), 0.5, 1000, Cod);

    private static Population Run(Dynamics dynamics, double f, int years)
    {
        var stock = new Population(dynamics, dynamics.Unfished(Cod).Select(share => 1000 * share).ToArray());
        for (var year = 0; year < years; year++)
        {
            stock.Begin(Cod, 1, dynamics.Areas.Targeting);
            stock.FishAt(f);
        }

        return stock;
    }
}
