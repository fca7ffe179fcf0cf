namespace Plimsoll.Biology;

/// <summary>Which fish a fishery or a fleet kills, and what they weigh. The arrays are never changed.</summary>
internal sealed record FishingAtAge
{
    /// <summary>The fishing mortality at each age when F is 1, dead discards included.</summary>
    public required double[] Vulnerability { get; init; }

    /// <summary>The weight that counts against the limit for each fish killed.</summary>
    public required double[] CatchWeight { get; init; }

    /// <summary>The share of the fish killed that are landed, and so can be sampled. Null means all.</summary>
    public double[]? LandedShare { get; init; }

    /// <summary>
    /// The weight that is landed for each fish killed. It needs setting only where some aren't landed.
    /// </summary>
    public double[] LandedWeight { get => field ?? CatchWeight; init; }

    /// <summary>The weight that is discarded dead for each fish killed. Null is none.</summary>
    public double[]? DiscardedWeight { get; init; }

    /// <summary>Known wherever the lengths of a simulated stock are.</summary>
    public CaughtSizes? Sizes { get; init; }

    /// <summary>The vulnerability without any size limit, which is what surveys see and boats follow.</summary>
    public double[] Exposure { get => field ?? Vulnerability; private init; }

    public FishingAtAge WithVulnerability(double[] vulnerability) =>
        this with { Vulnerability = vulnerability, Exposure = vulnerability };

    /// <summary>The same, with each age's fish heavier by this factor. Null changes nothing.</summary>
    public FishingAtAge Heavier(double[]? factor)
    {
        if (factor is null)
        {
            return this;
        }

        var catchWeight = AtEachAge.Product(CatchWeight, factor);
        return this with
        {
            CatchWeight = catchWeight,
            LandedWeight = DiscardedWeight is null ? catchWeight : AtEachAge.Product(LandedWeight, factor),
            DiscardedWeight = DiscardedWeight is null ? null : AtEachAge.Product(DiscardedWeight, factor),
        };
    }

    /// <summary>
    /// The same when short fish that would have been landed are released. F keeps its meaning, as the rate at which the
    /// gear would kill without the limit, so the highest vulnerability may now be below 1.
    /// </summary>
    /// <param name="limit">The size limit.</param>
    /// <param name="lengths">The mean length at each age.</param>
    public FishingAtAge Under(SizeLimit limit, double[] lengths)
    {
        var sizes = Sizes!;
        var ages = lengths.Length;
        var limited = new FishingAtAge
        {
            Vulnerability = new double[ages],
            CatchWeight = new double[ages],
            LandedShare = new double[ages],
            LandedWeight = new double[ages],
            DiscardedWeight = new double[ages],
            Exposure = Exposure,
            Sizes = sizes with { Limit = limit },
        };
        for (var age = 0; age < ages; age++)
        {
            // Each is a share of what the gear would have killed.
            var legal = sizes.Legal(limit, lengths[age]);
            var landed = LandedShare?[age] ?? 1;
            var killed = 1 - (landed * (1 - legal.OfFish) * (1 - limit.ReleaseMortality));
            var countedIfShort = sizes.CountsDiscards ? limit.ReleaseMortality : 0;
            var counted = 1 - (sizes.LandingsShareOfCatch[age] * (1 - legal.OfWeight) * (1 - countedIfShort));
            var releasedDead = LandedWeight[age] * (1 - legal.OfWeight) * limit.ReleaseMortality;

            limited.Vulnerability[age] = Vulnerability[age] * killed;
            if (killed > 0)
            {
                limited.LandedShare[age] = landed * legal.OfFish / killed;
                limited.CatchWeight[age] = CatchWeight[age] * counted / killed;
                limited.LandedWeight[age] = LandedWeight[age] * legal.OfWeight / killed;
                limited.DiscardedWeight[age] = ((DiscardedWeight?[age] ?? 0) + releasedDead) / killed;
            }
        }

        return limited;
    }
}
