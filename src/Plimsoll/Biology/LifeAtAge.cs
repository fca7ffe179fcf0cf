namespace Plimsoll.Biology;

/// <summary>How the fish of each age live, whoever fishes them. The arrays are never changed.</summary>
internal sealed class LifeAtAge
{
    /// <summary>Per year.</summary>
    public required double[] NaturalMortality { get; init; }

    /// <summary>Of one fish at the start of the year, or of the season.</summary>
    public required double[] Weight { get; init; }

    /// <summary>Of one fish alive at spawning time.</summary>
    public required double[] SpawningOutput { get; init; }

    /// <summary>Mean length, where growth is known.</summary>
    public double[]? Length { get; init; }

    /// <summary>The share that would survive half a year without fishing.</summary>
    public double[] HalfSurvival => field ??= Array.ConvertAll(NaturalMortality, m => Math.Exp(-m / 2));

    public LifeAtAge Times(LifeChange change) => new()
    {
        NaturalMortality = AtEachAge.Times(NaturalMortality, change.NaturalMortality),
        Weight = AtEachAge.Times(Weight, change.Weight),
        SpawningOutput = AtEachAge.Times(SpawningOutput, change.Weight),
        Length = Length is null ? null : AtEachAge.Times(Length, change.Length),
    };
}

/// <summary>What each age's schedules are multiplied by. Null leaves one as it is.</summary>
/// <param name="NaturalMortality">Of M.</param>
/// <param name="Weight">Of all weights, and of spawning output.</param>
/// <param name="Length">Of mean length.</param>
internal readonly record struct LifeChange(
    double[]? NaturalMortality, double[]? Weight = null, double[]? Length = null);
