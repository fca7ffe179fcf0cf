namespace Plimsoll.Observation.AtAge;

/// <summary>One year's biology at each age, as a state-space assessment is told it.</summary>
internal sealed record YearAtAge
{
    public required double[] NaturalMortality { get; init; }

    /// <summary>Of one fish in the stock.</summary>
    public required double[] Weight { get; init; }

    public required double[] Maturity { get; init; }

    /// <summary>The share of the year's F that comes before spawning.</summary>
    public required double[] FBeforeSpawning { get; init; }

    /// <summary>Likewise of its M.</summary>
    public required double[] MBeforeSpawning { get; init; }

    /// <summary>Of one fish caught, whether it is landed or not.</summary>
    public required double[] CatchWeight { get; init; }

    /// <summary>This and the next two don't enter the fit.</summary>
    public required double[] LandedShare { get; init; }

    public required double[] LandingsWeight { get; init; }

    public required double[] DiscardWeight { get; init; }

    /// <summary>A weight of 0 stands for fish that nobody weighed, and is left out.</summary>
    public static YearAtAge MeanOf(IReadOnlyList<YearAtAge> years)
    {
        double[] Mean(Func<YearAtAge, double[]> values) =>
            Each.Of(years[0].Weight.Length, age => years.Average(year => values(year)[age]));
        double[] MeanWeight(Func<YearAtAge, double[]> values) => Each.Of(years[0].Weight.Length, age =>
            years.Select(year => values(year)[age]).Where(weight => weight > 0).DefaultIfEmpty().Average());
        return new()
        {
            NaturalMortality = Mean(year => year.NaturalMortality),
            Weight = MeanWeight(year => year.Weight),
            Maturity = Mean(year => year.Maturity),
            FBeforeSpawning = Mean(year => year.FBeforeSpawning),
            MBeforeSpawning = Mean(year => year.MBeforeSpawning),
            CatchWeight = MeanWeight(year => year.CatchWeight),
            LandedShare = Mean(year => year.LandedShare),
            LandingsWeight = MeanWeight(year => year.LandingsWeight),
            DiscardWeight = MeanWeight(year => year.DiscardWeight),
        };
    }
}
