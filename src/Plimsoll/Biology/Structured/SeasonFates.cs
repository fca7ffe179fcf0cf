using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>What becomes of one part's fish in one season, under each <see cref="CatchEquation"/>.</summary>
/// <param name="equation">How fishing and natural deaths share the season.</param>
/// <param name="length">The season's, in years.</param>
/// <param name="ages">How many there are.</param>
internal sealed class SeasonFates(CatchEquation equation, double length, int ages)
{
    /// <summary>
    /// Under Pope's equation, fleets that would together take more than this share are all held back alike.
    /// </summary>
    private const double MostHarvested = 1 - 1e-9;

    private readonly double[] _scratch = new double[ages];
    private double[] _mortality = [];

    /// <summary>The sum over fleets of F times vulnerability. It is filled in before <see cref="Set"/>.</summary>
    public double[] Fishing { get; } = new double[ages];

    /// <summary>The chance of being killed by a fleet, over that fleet's F times vulnerability.</summary>
    public double[] CaughtPerF { get; } = new double[ages];

    /// <summary>The chance of being alive at the season's end.</summary>
    public double[] Survives { get; } = new double[ages];

    /// <param name="naturalMortality">Per year.</param>
    public void Set(double[] naturalMortality)
    {
        _mortality = naturalMortality;
        switch (equation)
        {
            case CatchEquation.Baranov:
                SetBaranov();
                break;
            case CatchEquation.Pope:
                SetPope();
                break;
            default:
                SetFishingFirst();
                break;
        }
    }

    /// <summary>The chance of being alive some time into the season. The next call overwrites it.</summary>
    /// <param name="elapsed">That time, in years.</param>
    /// <param name="shareFished">The share of the season's F that comes before it, where that is stated.</param>
    public double[] AliveAfter(double elapsed, double? shareFished = null)
    {
        var fished = equation switch
        {
            CatchEquation.Baranov => shareFished ?? elapsed / length,
            CatchEquation.FishingFirst when elapsed > 0 => 1,
            _ => 0,
        };
        for (var age = 0; age < ages; age++)
        {
            _scratch[age] = -(elapsed * _mortality[age]) - (fished * Fishing[age]);
        }

        Vectors.Exp(_scratch, _scratch);
        var isAfterHarvest = equation == CatchEquation.Pope && elapsed > length / 2;
        for (var age = 0; isAfterHarvest && age < ages; age++)
        {
            _scratch[age] *= 1 - Math.Min(Fishing[age], MostHarvested);
        }

        return _scratch;
    }

    private void SetBaranov()
    {
        for (var age = 0; age < ages; age++)
        {
            _scratch[age] = -(length * _mortality[age]) - Fishing[age];
        }

        Vectors.Exp(_scratch, Survives);
        for (var age = 0; age < ages; age++)
        {
            var z = -_scratch[age];
            CaughtPerF[age] = z > 0 ? (1 - Survives[age]) / z : 1;
        }
    }

    private void SetPope()
    {
        for (var age = 0; age < ages; age++)
        {
            _scratch[age] = -length * _mortality[age] / 2;
        }

        Vectors.Exp(_scratch, _scratch);
        for (var age = 0; age < ages; age++)
        {
            var half = _scratch[age];
            var harvested = Math.Min(Fishing[age], MostHarvested);
            Survives[age] = half * half * (1 - harvested);
            CaughtPerF[age] = Fishing[age] > 0 ? half * harvested / Fishing[age] : half;
        }
    }

    private void SetFishingFirst()
    {
        for (var age = 0; age < ages; age++)
        {
            var escapes = Math.Exp(-Fishing[age]);
            Survives[age] = escapes * Math.Exp(-length * _mortality[age]);
            CaughtPerF[age] = Fishing[age] > 0 ? (1 - escapes) / Fishing[age] : 1;
        }
    }
}
