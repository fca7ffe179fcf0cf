using Plimsoll.Biology;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>What a BAM result predicts that one fleet caught. A fleet has landings or discards, never both.</summary>
/// <param name="Name">As in t.series, where that of a fleet of discards ends in ".D".</param>
/// <param name="Kind">What it catches.</param>
/// <param name="F">In each year.</param>
/// <param name="RelativeF">Its share of the benchmark's F.</param>
/// <param name="Numbers">By year and age.</param>
/// <param name="Weight">Of all those fish, likewise, in the units of its matrix.</param>
internal sealed record BamFleetCatch(
    string Name, BamCatch Kind, double[] F, double RelativeF, double[][] Numbers, double[][] Weight)
{
    /// <summary>BAM writes seven digits, so schedules that are worked out from several differ by this much.</summary>
    private const double Rounding = 1e-5;

    public bool HasFished => Enumerable.Range(0, F.Length).Any(FishedIn);

    /// <summary>Each year's. Results name their own matrices of it unreliably, so it comes from the catch.</summary>
    public double[][] Selectivity(BamSex fish) =>
        Yearly(year => AtEachAge.Ratio(Numbers[year], AtEachAge.Product(fish.MeanNumbers(year), F[year])));

    /// <summary>Each year's weight of one fish caught.</summary>
    /// <param name="factor">Turns the units of its matrix into the stock's.</param>
    /// <param name="ofStock">For the ages that it doesn't catch.</param>
    public double[][] WeightOfOne(double factor, double[] ofStock) =>
        Yearly(year => BamCatch.RatioOr(AtEachAge.Product(Weight[year], factor), Numbers[year], ofStock));

    private static bool AreAlike(double[] first, double[] second) =>
        first.Zip(second, (one, other) => Math.Abs(one - other) <= Rounding * one).All(isClose => isClose);

    private bool FishedIn(int year) => F[year] > 0 && Numbers[year].Sum() > 0;

    // A year without fishing has the next fished year's schedule, or else the last one's.
    private double[][] Yearly(Func<int, double[]> schedule)
    {
        var years = new double[F.Length][];
        var later = schedule(Enumerable.Range(0, F.Length).Last(FishedIn));
        for (var year = F.Length - 1; year >= 0; year--)
        {
            var own = FishedIn(year) ? schedule(year) : later;
            later = AreAlike(own, later) ? later : own;
            years[year] = later;
        }

        return years;
    }
}
