using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>What is given at each age, youngest first. Null means not given. The arrays are never changed.</summary>
internal sealed record AgeTable(int FirstAge, int Ages)
{
    public int OldestAge => FirstAge + Ages - 1;

    /// <summary>Per year.</summary>
    public double[]? NaturalMortality { get; init; }

    /// <summary>Of one fish at the start of the year, in the catch's units.</summary>
    public double[]? Weight { get; init; }

    public double[]? Length { get; init; }

    public double[]? Maturity { get; init; }

    /// <summary>Of one fish alive at spawning time, in any units; by default weight times maturity.</summary>
    public double[]? SpawningOutput { get; init; }

    /// <summary>Fishing mortality at this age, dead discards included, when F is 1.</summary>
    public double[]? Vulnerability { get; init; }

    /// <summary>The share of the fish killed by fishing that are landed; by default 1.</summary>
    public double[]? LandedShare { get; init; }

    /// <summary>Of one landed fish; by default <see cref="Weight"/>.</summary>
    public double[]? LandingsWeight { get; init; }

    /// <summary>Of one dead discard; by default <see cref="LandingsWeight"/>.</summary>
    public double[]? DiscardWeight { get; init; }

    /// <summary>This table, with whatever the other gives in place of its own.</summary>
    public AgeTable OverriddenBy(AgeTable other) => this with
    {
        NaturalMortality = other.NaturalMortality ?? NaturalMortality,
        Weight = other.Weight ?? Weight,
        Length = other.Length ?? Length,
        Maturity = other.Maturity ?? Maturity,
        SpawningOutput = other.SpawningOutput ?? SpawningOutput,
        Vulnerability = other.Vulnerability ?? Vulnerability,
        LandedShare = other.LandedShare ?? LandedShare,
        LandingsWeight = other.LandingsWeight ?? LandingsWeight,
        DiscardWeight = other.DiscardWeight ?? DiscardWeight,
    };

    /// <summary>The fishing of a table that has all four of its columns.</summary>
    public FishingAtAge Fishing(CatchBasis basis)
    {
        var landedShare = LandedShare!;
        var fishing = new FishingAtAge
        {
            Vulnerability = Vulnerability!,
            LandedShare = landedShare,
            CatchWeight = Gear.CatchWeight(basis, landedShare, LandingsWeight!, DiscardWeight!),
        };
        if (Array.TrueForAll(landedShare, share => share == 1))
        {
            return fishing;
        }

        return fishing with
        {
            LandedWeight = AtEachAge.Product(landedShare, LandingsWeight!),
            DiscardedWeight = AtEach(age => (1 - landedShare[age]) * DiscardWeight![age]),
        };
    }

    /// <summary>A value for each position among the ages, from 0.</summary>
    public double[] AtEach(Func<int, double> value) => ByAge(age => value((int)age - FirstAge));

    public double[] ByAge(Func<double, double> value)
    {
        var values = new double[Ages];
        for (var position = 0; position < Ages; position++)
        {
            values[position] = value(FirstAge + position);
        }

        return values;
    }
}
