using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>
/// When and what an index measures. No result states that, but only one answer gives its fitted values.
/// </summary>
/// <param name="Timing">The fraction of the year that has passed.</param>
/// <param name="Units">Numbers or weight.</param>
/// <param name="Weight">Of one fish seen, where that is a fleet's and not the stock's.</param>
internal sealed record BamIndexFit(double Timing, IndexUnits Units, double[]? Weight)
{
    private const int FewestYears = 4;

    /// <summary>The SD of the log of fitted values over abundance that rounding explains.</summary>
    private const double Rounding = 2e-5;

    /// <summary>Null where nothing gives them, as when catchability drifts; or where the years can't tell.</summary>
    /// <param name="bam">The result.</param>
    /// <param name="history">Its stock, which must be of one sex.</param>
    /// <param name="name">The index's.</param>
    /// <param name="selectivity">Its own, in each year.</param>
    public static BamIndexFit? Find(BamFile bam, BamHistory history, string name, Func<int, double[]> selectivity)
    {
        var fitted = bam.ByYear($"U.{name}.pr") ?? [];
        var years = Enumerable.Range(0, fitted.Length).Where(year => fitted[year] > 0).ToList();
        if (years.Count < FewestYears)
        {
            return null;
        }

        var fish = history.Life.Sexes[0];
        var catchability = CatchabilityOf(bam, name);
        bool Fits(double timing, Measure measure)
        {
            double Abundance(int year) => AtEachAge.Product(
                AtEachAge.Product(fish.AliveAt(year, timing), selectivity(year)), measure.OfOneFish(year)).Sum();
            var logRatios = years.Select(year => Math.Log(fitted[year] / catchability[year] / Abundance(year)));
            return Statistics.Sd([.. logRatios]) < Rounding;
        }

        var timings = Each.Of(12, month => month / 12.0)
            .Append(history.Life.SpawningTime)
            .DistinctBy(time => Math.Round(time, 2));
        var found = timings
            .SelectMany(timing => Measures(bam, history, name)
                .Where(measure => Fits(timing, measure))
                .Take(1)
                .Select(measure => new BamIndexFit(timing, measure.Units, measure.UsualWeight)))
            .ToList();

        // An index of one age fits in numbers and in weight alike, and is then taken in numbers.
        return found is [var only] ? only : null;
    }

    private static IEnumerable<Measure> Measures(BamFile bam, BamHistory history, string name)
    {
        yield return new(IndexUnits.Numbers, _ => bam.Shape.AtEach(_ => 1), UsualWeight: null);
        if (history.Fleets.Find(fleet => fleet.Source.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } own)
        {
            yield return new(
                IndexUnits.Weight, year => own.Years[year][0].LandingsWeight!, own.Usual[0].LandingsWeight);
        }

        yield return new(IndexUnits.Weight, year => history.Life.In(year, 0).Weight!, UsualWeight: null);
    }

    // In proportion only. A result lists a catchability that walks, and one that rises, apart.
    private static double[] CatchabilityOf(BamFile bam, string name)
    {
        double Or1(string column, int year) => bam.ByYear(column)?[year] is > 0 and var value ? value : 1;
        return Each.Of(bam.Years, year => Or1($"q.{name}", year) * Or1($"q.{name}.rate.mult", year));
    }

    private sealed record Measure(IndexUnits Units, Func<int, double[]> OfOneFish, double[]? UsualWeight);
}
