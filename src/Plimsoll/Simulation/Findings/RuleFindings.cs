using Plimsoll.Metrics;
using Plimsoll.Settings;
using static Plimsoll.Simulation.Findings.Finding;

namespace Plimsoll.Simulation.Findings;

/// <summary>One procedure's conduct in one case.</summary>
/// <param name="Subject">Which.</param>
/// <param name="Conduct">What happened.</param>
/// <param name="AimsAtFittedMsy">Whether its limit would rest on the F_MSY of its own fits.</param>
internal sealed record Behaviour(Subject Subject, Conduct Conduct, bool AimsAtFittedMsy);

/// <summary>Finds where a study's procedures didn't work as a reader of its metrics would assume.</summary>
/// <param name="all">Every procedure in every case.</param>
/// <param name="pointer">A sentence on where to read more.</param>
internal sealed class RuleFindings(IReadOnlyList<Behaviour> all, string pointer)
{
    /// <summary>A limit that can't be caught in more than this share of the years often can't be.</summary>
    private const double Often = 0.1;

    public List<Finding> All() =>
        [.. new[] { FarEstimates(), Failures(), FailedChecks(), BoundedFits(), Shortfalls() }.OfType<Finding>()];

    private static double Share(int count, int of) => of > 0 ? (double)count / of : 0;

    private static List<Subject> Subjects(IEnumerable<Behaviour> behaviours) =>
        [.. behaviours.Select(each => each.Subject)];

    // The worst comes first.
    private List<Behaviour> Above(double level, Func<Conduct, double> share) =>
        [.. all.Where(each => share(each.Conduct) > level).OrderByDescending(each => share(each.Conduct))];

    private Finding? FarEstimates()
    {
        if (Above(Few, conduct => Share(conduct.FarReplicates, conduct.Replicates)) is not [var worst, ..] found)
        {
            return null;
        }

        var ratio = worst.Conduct.FarthestRatio;
        var times = Numerics.Statistics.Round(Math.Min(Conduct.FactorOf(ratio), 1e12), 2);
        var factor = times < 1e12 ? FormattableString.Invariant($"{times:#,0.#}") : "over a trillion";
        var text = $"assessments are far from the truth under {Subject.InWords(Subjects(found))}. "
            + $"At worst, {worst.Subject} estimates the stock over {Conduct.FarFactor} times "
            + "too high or too low at some time in "
            + $"{worst.Conduct.FarReplicates} of {worst.Conduct.Replicates} replicates, "
            + $"and once {factor} times too {(ratio > 1 ? "high" : "low")}. "
            + $"Those fits didn't count as failures, and their limits were used. {pointer}";
        return Of("far-from-truth", text, Subjects(found));
    }

    // Any failure is reported, and only frequent ones mark a result.
    private Finding? Failures()
    {
        static double Failing(Conduct conduct) =>
            Math.Max(
                Share(conduct.FailedAssessments, conduct.Assessments),
                Share(conduct.FailedUpdates, conduct.Years));

        if (Above(0, Failing) is not [var worst, ..] found)
        {
            return null;
        }

        var tried = all.Sum(each => each.Conduct.Assessments);
        var failed = all.Sum(each => each.Conduct.FailedAssessments);
        var updates = all.Sum(each => each.Conduct.FailedUpdates) is > 0 and var count
            ? $" and {count} interim updates"
            : "";
        var text = $"{failed} of {tried} assessments ({Percent(Share(failed, tried))}){updates} failed, "
            + $"and took the fallback ({worst.Subject.Procedure}: {worst.Conduct.FirstFailure}).";
        return MarkingFrequent("failed", text, found, Failing);
    }

    private Finding? FailedChecks()
    {
        static double Failing(Conduct conduct) => Share(conduct.FailedChecks, conduct.Assessments);

        if (Above(0, Failing) is not [_, ..] found)
        {
            return null;
        }

        var procedures = found.Select(each => each.Subject.Procedure!).ToList();
        var theirs = all.Where(each => procedures.Contains(each.Subject.Procedure!)).ToList();
        var assessments = theirs.Sum(each => each.Conduct.Assessments);
        var text = $"{theirs.Sum(each => each.Conduct.FailedChecks)} of the {assessments} "
            + $"assessments of {Spelling.List(theirs.Select(each => each.Subject.Procedure!))} "
            + "failed their model's checks, and were used all the same.";
        return MarkingFrequent("failed-checks", text, found, Failing);
    }

    private Finding MarkingFrequent(string kind, string text, List<Behaviour> found, Func<Conduct, double> share)
    {
        var frequent = Subjects(Above(Few, share));
        var where = frequent.Count == 0
            ? ""
            : $" That was over {Percent(Few)} of the time under {Subject.InWords(frequent)}; "
                + $"at worst {Percent(share(found[0].Conduct))}, for {found[0].Subject}.";
        return Of(kind, $"{text}{where} {pointer}", Subjects(found)) with { Marks = frequent };
    }

    private Finding? BoundedFits()
    {
        static double Bounded(Conduct conduct) => Share(conduct.BoundedFits, conduct.Assessments);

        if (Above(Few, Bounded).FindAll(each => each.AimsAtFittedMsy) is not [var worst, ..] found)
        {
            return null;
        }

        var text = "a bound, and not the data, often decides F_MSY or another part of the fit "
            + $"under {Subject.InWords(Subjects(found))}: "
            + $"at worst in {Percent(Bounded(worst.Conduct))} of the fits of {worst.Subject}. "
            + $"Their limits rest on that bound. {pointer}";
        return Of("fit-at-bound", text, Subjects(found));
    }

    private Finding? Shortfalls()
    {
        static double Short(Conduct conduct) => Share(conduct.ShortfallYears, conduct.Years);

        if (Above(Often, Short) is not [var worst, ..] found)
        {
            return null;
        }

        var text = $"the limit often can't be caught, even at fishery.max_f, under {Subject.InWords(Subjects(found))}: "
            + $"at worst in {Percent(Short(worst.Conduct))} of the years of {worst.Subject}. "
            + $"In those years the cap on F decides the catch, and the rule doesn't. {pointer}";
        return Of("shortfall", text, Subjects(found));
    }
}
