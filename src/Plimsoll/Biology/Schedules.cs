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

    /// <summary>Known wherever the lengths of a simulated stock are.</summary>
    public CaughtSizes? Sizes { get; init; }

    /// <summary>The vulnerability without any size limit, which is what surveys see and boats follow.</summary>
    public double[] Exposure { get => field ?? Vulnerability; private init; }

    public int Ages => Weight.Length;

    /// <summary>The share that would survive half a year without fishing.</summary>
    public double[] HalfSurvival => field ??= Array.ConvertAll(NaturalMortality, m => Math.Exp(-m / 2));

    /// <summary>Exposure times weight.</summary>
    public double[] VulnerableWeight => field ??= AtEachAge.Product(Exposure, Weight);

    /// <summary>These schedules with M multiplied by one number, and all weights and spawning output by another.</summary>
    public Schedules Times(double mortality, double weight) => mortality == 1 && weight == 1 ? this : new()
    {
        NaturalMortality = AtEachAge.Product(NaturalMortality, mortality),
        Weight = AtEachAge.Product(Weight, weight),
        SpawningOutput = AtEachAge.Product(SpawningOutput, weight),
        CatchWeight = AtEachAge.Product(CatchWeight, weight),
        Vulnerability = Vulnerability,
        Exposure = Exposure,
        LandedShare = LandedShare,
        Length = Length,
        Sizes = Sizes,
    };

    /// <summary>These schedules, with any that are given in place of their own.</summary>
    public Schedules With(double[]? naturalMortality = null, double[]? vulnerability = null) => new()
    {
        NaturalMortality = naturalMortality ?? NaturalMortality,
        Weight = Weight,
        SpawningOutput = SpawningOutput,
        CatchWeight = CatchWeight,
        Vulnerability = vulnerability ?? Vulnerability,
        Exposure = vulnerability ?? Exposure,
        LandedShare = LandedShare,
        Length = Length,
        Sizes = Sizes,
    };

    /// <summary>
    /// These schedules when short fish that would have been landed are released. F keeps its meaning, as the rate at which
    /// the gear would kill without the limit, so the highest vulnerability may now be below 1.
    /// </summary>
    public Schedules Under(SizeLimit limit)
    {
        var sizes = Sizes!;
        double[] vulnerability = new double[Ages], landedShare = new double[Ages], catchWeight = new double[Ages];
        for (var age = 0; age < Ages; age++)
        {
            // Each is a share of what the gear would have killed.
            var legal = sizes.Legal(limit, Length![age]);
            var landed = LandedShare?[age] ?? 1;
            var killed = 1 - (landed * (1 - legal.OfFish) * (1 - limit.ReleaseMortality));
            var countedIfShort = sizes.CountsDiscards ? limit.ReleaseMortality : 0;
            var counted = 1 - (sizes.LandingsShareOfCatch[age] * (1 - legal.OfWeight) * (1 - countedIfShort));

            vulnerability[age] = Vulnerability[age] * killed;
            landedShare[age] = killed > 0 ? landed * legal.OfFish / killed : 0;
            catchWeight[age] = killed > 0 ? CatchWeight[age] * counted / killed : 0;
        }

        return new()
        {
            NaturalMortality = NaturalMortality,
            Weight = Weight,
            SpawningOutput = SpawningOutput,
            CatchWeight = catchWeight,
            Vulnerability = vulnerability,
            Exposure = Exposure,
            LandedShare = landedShare,
            Length = Length,
            Sizes = sizes with { Limit = limit },
        };
    }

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
