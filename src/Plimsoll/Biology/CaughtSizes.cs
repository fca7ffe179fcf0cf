namespace Plimsoll.Biology;

/// <summary>How a fishery's catch depends on length among fish of one age.</summary>
internal sealed record CaughtSizes
{
    /// <summary>Of length at age.</summary>
    public required double Cv { get; init; }

    /// <summary>Weight goes as length to this power.</summary>
    public required double WeightPower { get; init; }

    /// <summary>This and the next are chances by length, on one scale, without any size limit.</summary>
    public required Func<double, double> Landed { get; init; }

    /// <summary>Landed, or dead as a discard.</summary>
    public required Func<double, double> Killed { get; init; }

    /// <summary>Whether dead discards count against the limit.</summary>
    public required bool CountsDiscards { get; init; }

    /// <summary>At each age, the share of the weight that counts against the limit that is landings.</summary>
    public required double[] LandingsShareOfCatch { get; init; }

    /// <summary>The size limit in force, if any.</summary>
    public SizeLimit? Limit { get; init; }

    /// <summary>The chance that a fish of this length ends among those that are sampled.</summary>
    public double Sampled(double length, bool withDiscards) => withDiscards
        ? Killed(length) - (Landed(length) * (1 - (Limit?.Dies(length) ?? 1)))
        : Landed(length) * (Limit?.Kept(length) ?? 1);

    /// <summary>The share of an age's landings that a limit would leave legal, by number and by weight.</summary>
    public (double OfFish, double OfWeight) Legal(SizeLimit limit, double meanLength)
    {
        double ShareOf(Func<double, double> worth)
        {
            var all = LengthSpread.Mean(meanLength, Cv, length => Landed(length) * worth(length));
            var legal = LengthSpread.Mean(meanLength, Cv, length => Landed(length) * worth(length) * limit.Kept(length));
            return all > 0 ? legal / all : 0;
        }

        return (ShareOf(_ => 1), ShareOf(length => Math.Pow(length, WeightPower)));
    }
}
