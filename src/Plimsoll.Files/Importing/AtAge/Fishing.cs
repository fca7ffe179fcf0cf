namespace Plimsoll.Files.Importing.AtAge;

/// <summary>One year's fishing at each age, by one fleet or by all. A share or weight that is unknown is NaN.</summary>
/// <param name="F">Dead discards included.</param>
/// <param name="BeforeSpawning">The share of F that comes before spawning.</param>
/// <param name="LandedShare">Of the fish killed.</param>
/// <param name="LandingsWeight">Of one landed fish.</param>
/// <param name="DiscardWeight">Of one dead discard.</param>
internal sealed record Fishing(
    double[] F, double[] BeforeSpawning, double[] LandedShare, double[] LandingsWeight, double[] DiscardWeight)
{
    /// <summary>Of one fish killed. Where the landed share is unknown, it is that of a landed one.</summary>
    public double[] CatchWeight => AtEach(age => LandedShare[age] < 1
        ? double.Lerp(DiscardWeight[age], LandingsWeight[age], LandedShare[age])
        : LandingsWeight[age]);

    /// <summary>The part of it that is landed.</summary>
    public Fishing Landed => this with
    {
        F = AtEach(age => LandedShare[age] < 1 ? F[age] * LandedShare[age] : F[age]),
        LandedShare = AtEach(_ => 1),
    };

    /// <summary>The same fleet, where or when it doesn't fish.</summary>
    public Fishing Idle => this with { F = AtEach(_ => 0) };

    /// <summary>Several fleets in one stock.</summary>
    public static Fishing OfFleets(IReadOnlyList<Fishing> fleets) =>
        Mean(fleets, fleet => fleets[fleet].F) with { F = fleets[0].AtEach(age => fleets.Sum(fleet => fleet.F[age])) };

    /// <summary>The mean of several, in which each counts at each age for its number of deaths.</summary>
    public static Fishing Mean(IReadOnlyList<Fishing> parts, Func<int, double[]> deathsOf)
    {
        var deaths = parts.Select((_, part) => deathsOf(part)).ToList();
        double[] MeanOf(Func<Fishing, double[]> values, Func<Fishing, int, double> share) => parts[0].AtEach(age =>
            Folding.WeightedMean([.. parts.Zip(deaths, (part, dead) => (values(part)[age], dead[age] * share(part, age)))]));

        return new(
            MeanOf(part => part.F, (_, _) => 1),
            MeanOf(part => part.BeforeSpawning, (_, _) => 1),
            MeanOf(part => part.LandedShare, (_, _) => 1),
            MeanOf(part => part.LandingsWeight, (part, age) => part.LandedShare[age] < 1 ? part.LandedShare[age] : 1),
            MeanOf(part => part.DiscardWeight, (part, age) => 1 - part.LandedShare[age]));
    }

    /// <summary>
    /// The same, with weights that give this weight for each fish killed. A source's three weights needn't quite agree,
    /// and it gives 0 for the weight of fish that it has none of.
    /// </summary>
    public Fishing Weighing(double[] catchWeight)
    {
        double[] Known(double[] weight) =>
            AtEach(age => new[] { weight[age], catchWeight[age] }.FirstOrDefault(each => each > 0, double.NaN));
        var known = this with { LandingsWeight = Known(LandingsWeight), DiscardWeight = Known(DiscardWeight) };
        var implied = known.CatchWeight;
        double[] Scaled(double[] weight) =>
            AtEach(age => weight[age] * (catchWeight[age] / implied[age] is > 0 and var scale ? scale : 1));
        return this with { LandingsWeight = Scaled(known.LandingsWeight), DiscardWeight = Scaled(known.DiscardWeight) };
    }

    private double[] AtEach(Func<int, double> value) => [.. F.Select((_, age) => value(age))];
}
