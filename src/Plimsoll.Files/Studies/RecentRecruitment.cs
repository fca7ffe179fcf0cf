using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Warns where a projection returns to a curve that recent recruitment has been far from.</summary>
internal static class RecentRecruitment
{
    private const int Years = 10, Samples = 3;

    /// <summary>Recruitment is far from the curve's if it is typically this many times as high, or as low.</summary>
    private const double Far = 1.5;

    /// <summary>One for each stock that calls for it.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<StudyCase> cases) => cases
        .Where(FollowsItsCurve)
        .DistinctBy(each => each.Stock)
        .Select(Warning)
        .OfType<string>();

    private static bool FollowsItsCurve(StudyCase each) => each.Model is
    {
        Histories: AssessedHistories { Years: >= Years },
        Future: { RecruitmentYears: null, Recruitment: null, Change.Recruitment.Range: { Min: 1, Max: 1 } },
    };

    private static string? Warning(StudyCase each)
    {
        var histories = (AssessedHistories)each.Model.Histories;

        // The curve gives the mean, and a typical year is below that by half the variance of the logs.
        double LogRatio(int replicate)
        {
            var history = histories.Draw(new(default, replicate, ProjectedYears: 1));
            var logs = new double[history.Years];
            history.Replay((year, stock) => logs[year] = Math.Log(stock.Recruits / stock.ExpectedRecruits));
            return Statistics.Mean(Statistics.Finite(logs.AsSpan(^Years..)))
                + (Math.Pow(history.Traits.RecruitmentNoise.Sd, 2) / 2);
        }

        var ratio = Math.Exp(Enumerable.Range(1, Math.Min(Samples, histories.Pasts.All.Count)).Average(LogRatio));
        if (!(ratio > Far || ratio < 1 / Far))
        {
            return null;
        }

        var recent = new YearSpan(histories.LastYear - Years + 1, histories.LastYear);
        return FormattableString.Invariant(
            $"the recruitment of {each.Stock} in {recent} was typically {ratio:0.00} times its curve's, ")
            + $"and the projection returns to that curve, so it may be far too {(ratio < 1 ? "hopeful" : "gloomy")}. "
            + $"To go on as in recent years, set future.recruitment_years = [{recent.First}, "
            + $"{recent.Last}] in a scenario, "
            + "or import it with --recruitment-years.";
    }
}
