namespace Plimsoll.Sampling;

/// <summary>
/// Room for every observation of one replicate under one procedure, by year from the first of history. A year, once
/// written, never changes.
/// </summary>
/// <param name="years">Of history and projection together.</param>
/// <param name="indices">The number of indices.</param>
/// <param name="ages">The number of age classes sampled, or 0 where no fish are aged.</param>
/// <param name="bins">The number of length bins, or 0 where no fish are measured.</param>
internal sealed class Logbook(int years, int indices, int ages, int bins)
{
    public double[] Catch { get; } = new double[years];

    public double[] Effort { get; } = new double[years];

    public double[] MeanLength { get; } = new double[years];

    public double[] Recruitment { get; } = new double[years];

    public double[] Depletion { get; } = new double[years];

    public double[] Biomass { get; } = new double[years];

    /// <summary>The first is the primary index.</summary>
    public double[][] Indices { get; } = [.. Enumerable.Range(0, indices).Select(_ => new double[years])];

    public int Ages => ages;

    private double[] AgeCounts { get; } = new double[years * ages];

    private double[] LengthCounts { get; } = new double[years * bins];

    public Span<double> AgesIn(int year) => AgeCounts.AsSpan(year * ages, ages);

    public ReadOnlyMemory<double> AgesBefore(int year) => AgeCounts.AsMemory(0, year * ages);

    public Span<double> LengthsIn(int year) => LengthCounts.AsSpan(year * bins, bins);

    public ReadOnlyMemory<double> LengthsBefore(int year) => LengthCounts.AsMemory(0, year * bins);

    public Logbook Copy()
    {
        var copy = new Logbook(years, Indices.Length, ages, bins);
        foreach (var (from, to) in Everything().Zip(copy.Everything()))
        {
            from.CopyTo(to, 0);
        }

        return copy;
    }

    private double[][] Everything() =>
        [Catch, Effort, MeanLength, Recruitment, Depletion, Biomass, AgeCounts, LengthCounts, .. Indices];
}
