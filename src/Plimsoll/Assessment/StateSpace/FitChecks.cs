namespace Plimsoll.Assessment.StateSpace;

/// <summary>The checks that are quick enough to make of every fit.</summary>
/// <param name="LogSsbError">The standard error of the last year's ln SSB, with the parameters taken as known.</param>
/// <param name="LostFleets">The names of those whose latest residuals are far larger than their SDs allow.</param>
internal sealed record FitChecks(double LogSsbError, IReadOnlyList<string> LostFleets)
{
    /// <summary>
    /// A fleet is lost if the residuals of so many of its latest years have so high a root mean square.
    /// </summary>
    public const int CheckedYears = 5, WorstResiduals = 3;

    /// <param name="laplace">As a search that converged has left it.</param>
    public static FitChecks Of(Laplace laplace)
    {
        var problem = laplace.Problem;
        var lastYear = problem.States.LastYear;
        var lost = problem.Observations
            .Where(each => each.Cell.Year > lastYear - CheckedYears)
            .GroupBy(each => each.Cell.Fleet, each => each.Deviation.Value)
            .Where(fleet => Math.Sqrt(fleet.Average(residual => residual * residual)) > WorstResiduals)
            .Select(fleet => problem.Data.Fleets[fleet.Key].Name);
        var slopes = laplace.SlopesOf(problem.Quantities.Spawners(lastYear));
        return new(Math.Sqrt(laplace.VarianceOf(slopes)), [.. lost]);
    }
}
