namespace Plimsoll.Operating.Traits;

/// <summary>One year's M, L_inf and K, as multiples of their values at the end of history.</summary>
internal readonly record struct Drift(double NaturalMortality, double Linf, double K)
{
    public static Drift None => new(1, 1, 1);
}

/// <summary>How one quantity moves through the years: a steady trend, times lognormal noise.</summary>
/// <param name="Stream">Names the noise.</param>
/// <param name="Sd">The SD of its log.</param>
/// <param name="Trend">The yearly change, as a fraction.</param>
internal sealed record YearlyVariation(string Stream, Parameter Sd, Parameter Trend)
{
    public bool IsNone => Sd.IsAlways(0) && Trend.IsAlways(0);

    /// <summary>Each year's multiplier. The trend passes through 1 in the last historical year.</summary>
    public double[] Draw(Draws draws, int historicalYears, int years)
    {
        var growth = 1 + draws.Of(Trend);
        var multipliers = draws.Stream(Stream).Lognormals(years, draws.Of(Sd));
        for (var year = 0; growth != 1 && year < years; year++)
        {
            multipliers[year] *= Math.Pow(growth, year + 1 - historicalYears);
        }

        return multipliers;
    }
}

/// <summary>How a stock's mortality and growth vary from year to year.</summary>
internal sealed record DriftModel
{
    public required YearlyVariation NaturalMortality { get; init; }

    /// <summary>Null where growth is unknown.</summary>
    public YearlyVariation? Linf { get; init; }

    /// <summary>Null where growth is unknown.</summary>
    public YearlyVariation? K { get; init; }

    /// <summary>The chance of an episode of high mortality in each projected year.</summary>
    public required Parameter EpisodeChance { get; init; }

    /// <summary>The drift in every year of history and projection.</summary>
    public Drift[] Draw(Draws draws, int historicalYears, int projectedYears)
    {
        var years = historicalYears + projectedYears;
        var mortality = NaturalMortality.Draw(draws, historicalYears, years);
        var linf = Linf?.Draw(draws, historicalYears, years);
        var k = K?.Draw(draws, historicalYears, years);
        AddEpisodes(mortality.AsSpan(historicalYears), draws);
        return [.. mortality.Select((multiplier, year) => new Drift(multiplier, linf?[year] ?? 1, k?[year] ?? 1))];
    }

    // In an episode, M is multiplied by 1 + min(exp(N(0, 2^2)), 4) (Huynh et al. 2020).
    private void AddEpisodes(Span<double> mortality, Draws draws)
    {
        var chance = draws.Of(EpisodeChance);
        var random = draws.Stream("episodes");
        for (var year = 0; chance > 0 && year < mortality.Length; year++)
        {
            var strikes = random.NextDouble() < chance;
            var severity = Math.Min(Math.Exp(2 * random.Normal()), 4);
            mortality[year] *= strikes ? 1 + severity : 1;
        }
    }
}
