using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Tests.Assessment;

public class RecruitmentFitTests
{
    [Theory]
    [InlineData("BevertonHolt")]
    [InlineData("Ricker")]
    [InlineData("HockeyStick")]
    public void Exact_recruits_give_back_their_curve(string kind)
    {
        var curve = Enum.Parse<RecruitmentCurve>(kind);
        double Truth(double ssb) => curve switch
        {
            RecruitmentCurve.BevertonHolt => 3 * ssb / (1 + (ssb / 40)),
            RecruitmentCurve.Ricker => 3 * ssb * Math.Exp(-ssb / 40),
            _ => 3 * Math.Min(ssb, 40),
        };
        var best = new RecruitmentBootstrap(Classes(Truth, sd: 0, seed: 1), RecruitmentFit.Curves, unfishedSsbPerRecruit: 2).Best();

        Assert.Equal(curve, best.Fit.Curve);
        Assert.All([5, 40, 300], (double ssb) => Near(Truth(ssb), best.Fit.Median(ssb), 1e-4));
        Assert.All([5, 40, 300], (double ssb) => Near(Truth(ssb) * Math.Exp(0.125), best.Fit.Mean(sd: 0.5).Recruits(ssb), 1e-4));
    }

    [Fact]
    public void Resamples_vary_as_much_as_new_data_would()
    {
        static RecruitmentBootstrap Of(int seed) => new(Classes(ssb => 3 * Math.Min(ssb, 40), sd: 0.4, seed), [RecruitmentCurve.HockeyStick], 2);
        static double Spread(Func<int, NoisyCurve> fit) => Statistics.Sd([.. Enumerable.Range(1, 150).Select(seed => Math.Log(fit(seed).Fit.Height))]);

        var ofNewData = Spread(seed => Of(seed).Best());
        var ofResamples = Enumerable.Range(1, 4).Average(data => Spread(seed => Of(data).Draw(RandomKey.FromSeed(seed).Stream())));
        Near(ofNewData, ofResamples, 0.25);
    }

    [Fact]
    public void Recruits_that_never_level_off_are_flagged_and_a_stock_that_dies_out_gets_no_curve()
    {
        var rising = Classes(ssb => 0.3 * ssb, sd: 0, seed: 1);
        Assert.True(new RecruitmentBootstrap(rising, RecruitmentFit.Curves, unfishedSsbPerRecruit: 10).Best().Fit.StillRises);
        Assert.Null(new RecruitmentBootstrap(rising, RecruitmentFit.Curves, unfishedSsbPerRecruit: 1).Best());
    }

    private static List<YearClass> Classes(Func<double, double> curve, double sd, int seed)
    {
        var random = RandomKey.FromSeed(seed).With("classes").Stream();
        return [.. Enumerable.Range(0, 40).Select(year => (Year: year, Ssb: random.Uniform(10, 120)))
            .Select(each => new YearClass(each.Year, each.Ssb, curve(each.Ssb) * Math.Exp(sd * random.Normal())))];
    }
}
