namespace Plimsoll.Biology;

/// <summary>One year's biology and fishery at each age, youngest first. The arrays are never changed.</summary>
internal sealed class Schedules
{
    /// <summary>Per year.</summary>
    public required double[] NaturalMortality { get; init; }

    /// <summary>Of one fish at the start of the year.</summary>
    public required double[] Weight { get; init; }

    /// <summary>Of one fish alive at spawning time.</summary>
    public required double[] SpawningOutput { get; init; }

    /// <summary>The fishing mortality at each age when F is 1, dead discards included.</summary>
    public required double[] Vulnerability { get; init; }

    /// <summary>The weight that counts against the limit for each fish killed.</summary>
    public required double[] CatchWeight { get; init; }

    /// <summary>The share of the fish killed that are landed, and so can be sampled. Null means all.</summary>
    public double[]? LandedShare { get; init; }

    /// <summary>Mean length, where growth is known.</summary>
    public double[]? Length { get; init; }

    public int Ages => Weight.Length;

    /// <summary>The share that would survive half a year without fishing.</summary>
    public double[] HalfSurvival => field ??= Array.ConvertAll(NaturalMortality, m => Math.Exp(-m / 2));

    /// <summary>Vulnerability times weight.</summary>
    public double[] VulnerableWeight => field ??= AtEachAge.Product(Vulnerability, Weight);

    /// <summary>These schedules with M multiplied by one number, and all weights and spawning output by another.</summary>
    public Schedules Times(double mortality, double weight) => mortality == 1 && weight == 1 ? this : new()
    {
        NaturalMortality = AtEachAge.Product(NaturalMortality, mortality),
        Weight = AtEachAge.Product(Weight, weight),
        SpawningOutput = AtEachAge.Product(SpawningOutput, weight),
        CatchWeight = AtEachAge.Product(CatchWeight, weight),
        Vulnerability = Vulnerability,
        LandedShare = LandedShare,
        Length = Length,
    };

    /// <summary>These schedules, with any that are given in place of their own.</summary>
    public Schedules With(double[]? naturalMortality = null, double[]? vulnerability = null) => new()
    {
        NaturalMortality = naturalMortality ?? NaturalMortality,
        Weight = Weight,
        SpawningOutput = SpawningOutput,
        CatchWeight = CatchWeight,
        Vulnerability = vulnerability ?? Vulnerability,
        LandedShare = LandedShare,
        Length = Length,
    };

    /// <summary>M as one number: its mean over the unfished stock's spawning.</summary>
    public static double AdultMortality(double[] mortality, double[] spawningOutput)
    {
        double alive = 1, spawning = 0, sum = 0;
        for (var age = 0; age < mortality.Length; age++)
        {
            spawning += alive * spawningOutput[age];
            sum += alive * spawningOutput[age] * mortality[age];
            alive *= Math.Exp(-mortality[age]);
        }

        return sum / spawning;
    }
}
