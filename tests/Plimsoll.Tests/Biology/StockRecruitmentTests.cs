using Plimsoll.Biology;

namespace Plimsoll.Tests.Biology;

public class StockRecruitmentTests
{
    private static readonly Schedules Fish = new(
        new() { NaturalMortality = [0.4, 0.3, 0.2, 0.2], Weight = [0.3, 1, 2, 3], SpawningOutput = [0, 0.5, 2, 3] },
        new() { Vulnerability = [0.2, 0.8, 1, 1], CatchWeight = [0.3, 1, 2, 3] });

    public static TheoryData<string, double, double> Curves
    {
        get
        {
            TheoryData<string, double, double> cases = [];
            foreach (var curve in Enum.GetNames<RecruitmentCurve>())
            {
                cases.Add(curve, 0.4, 1);
                cases.Add(curve, curve == nameof(RecruitmentCurve.HockeyStick) ? 0.15 : 1.7, 0.85);
            }

            return cases;
        }
    }

    [Fact]
    public void Each_curve_has_its_height_as_worked_by_hand()
    {
        static double At(RecruitmentCurve curve, double depletion, double shape = 2, double floor = 0) =>
            new StockRecruitment(curve, Steepness: 0.6, R0: 1, Ssb0: 10) { Shape = shape, Floor = floor }.Recruits(10 * depletion);

        Near(1.44 / 1.38, At(RecruitmentCurve.Shepherd, 0.5), 1e-12);
        Near(0.5 * Math.Pow(3, 0.390625), At(RecruitmentCurve.RickerPower, 0.5), 1e-12);
        Near(0.5 * Math.Pow(3, 0.75 / 0.96), At(RecruitmentCurve.Survival, 0.5), 1e-12);
        Near(0.55, At(RecruitmentCurve.HockeyStick, 0.2, shape: 0.4, floor: 0.1), 1e-12);
        Assert.All(
            [RecruitmentCurve.CappedBevertonHolt, RecruitmentCurve.RickerPower, RecruitmentCurve.HockeyStick],
            curve => Assert.Equal(1, At(curve, 1.5, shape: 0.5)));
        Assert.All(Enum.GetValues<RecruitmentCurve>().Except([RecruitmentCurve.HockeyStick]), curve => Near(0.6, At(curve, 0.2), 1e-12));
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void Fishing_at_F_MSY_leads_to_MSY_and_no_other_F_gives_more(string name, double shape, double shareOfUnfished)
    {
        var dynamics = new Dynamics(CatchEquation.Baranov, 1, 3);
        var ssbAtR0 = shareOfUnfished * 1000 * dynamics.UnfishedSsbPerRecruit(Fish);
        dynamics = dynamics with { Recruitment = new(Enum.Parse<RecruitmentCurve>(name), 0.35, 1000, ssbAtR0) { Shape = shape } };
        Population Settled(double f)
        {
            var stock = new Population(dynamics, AtEachAge.Product(dynamics.Unfished(Fish), 1000));
            for (var year = 0; year < 3000; year++)
            {
                stock.Begin(Fish, deviation: 1);
                stock.FishAt(f);
            }

            return stock;
        }

        var points = new Equilibrium(dynamics, Fish).FindMsyAndUnfished();
        Near(points.Ssb0, Settled(0).Ssb, 1e-6);
        Near(points.Msy, Settled(points.Fmsy).Catch, 1e-6);
        Near(points.SsbMsy, Settled(points.Fmsy).Ssb, 1e-6);
        Assert.All([0.5, 0.95, 1.05, 2], multiple => Assert.True(Settled(multiple * points.Fmsy).Catch < points.Msy));
    }
}
