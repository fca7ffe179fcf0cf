using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>One fleet of a fitted model, as its forecast and reference points take it.</summary>
/// <param name="Data">Its series.</param>
/// <param name="F">Its geometric mean of the last three years.</param>
/// <param name="Selectivity">Its last.</param>
internal sealed record RecentFleet(FleetData Data, double F, double[] Selectivity)
{
    private const int RecentYears = 3;

    /// <summary>Those that fished in any of the last three years that had a catch.</summary>
    public static List<RecentFleet> In(IntegratedProblem problem)
    {
        var recent = problem.Years.Where(year => year.Harvest.Fleets.Length > 0).TakeLast(RecentYears).ToList();
        RecentFleet Of(IGrouping<int, FleetTerm> terms)
        {
            // A fleet that missed some of those years counts for the share that it fished.
            var f = Math.Exp(terms.Average(term => term.LogF)) * terms.Count() / recent.Count;
            return new(problem.Series.Fleets[terms.Key], f, terms.Last().Seen.Block.Values);
        }

        return [.. recent.SelectMany(year => year.Harvest.Fleets).GroupBy(term => term.Fleet).Select(Of)];
    }
}
