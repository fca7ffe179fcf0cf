using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>What becomes of a fish of each age during one year at one F, under each <see cref="CatchEquation"/>.</summary>
internal sealed class Fates(Dynamics dynamics, int ages)
{
    private readonly double[] _exponent = new double[ages];

    /// <summary>The chance of being killed by fishing.</summary>
    public double[] Caught { get; } = new double[ages];

    /// <summary>The chance of being alive at the year's end.</summary>
    public double[] Survives { get; } = new double[ages];

    public void Set(Schedules schedules, double f)
    {
        double[] v = schedules.Vulnerability, m = schedules.NaturalMortality, half = schedules.HalfSurvival;
        double[] caught = Caught, survives = Survives, exponent = _exponent;
        switch (dynamics.Equation)
        {
            case CatchEquation.Pope:
                var harvestRate = 1 - Math.Exp(-f);
                for (var age = 0; age < caught.Length; age++)
                {
                    caught[age] = half[age] * v[age] * harvestRate;
                    survives[age] = (half[age] - caught[age]) * half[age];
                }

                break;

            case CatchEquation.Baranov:
                for (var age = 0; age < caught.Length; age++)
                {
                    exponent[age] = -m[age] - (v[age] * f);
                }

                Vectors.Exp(exponent, survives);
                for (var age = 0; age < caught.Length; age++)
                {
                    caught[age] = v[age] * f * (survives[age] - 1) / exponent[age];
                }

                break;

            default:
                for (var age = 0; age < caught.Length; age++)
                {
                    exponent[age] = -v[age] * f;
                }

                Vectors.Exp(exponent, survives);
                for (var age = 0; age < caught.Length; age++)
                {
                    caught[age] = 1 - survives[age];
                    survives[age] = survives[age] * half[age] * half[age];
                }

                break;
        }
    }

    /// <summary>The weight that counts against the limit, from these numbers at the start of the year.</summary>
    public double Catch(Schedules schedules, ReadOnlySpan<double> numbers)
    {
        Vectors.Multiply(Caught, schedules.CatchWeight, _exponent);
        return Vectors.Dot(numbers, _exponent);
    }

    /// <summary>Spawning biomass at spawning time, from these numbers at the start of the year.</summary>
    public double Ssb(Schedules schedules, ReadOnlySpan<double> numbers, double f)
    {
        var time = dynamics.SpawningTime;
        if (!dynamics.SpawnsLate)
        {
            return Vectors.Dot(numbers, schedules.SpawningOutput);
        }

        var fishedFor = dynamics.Equation switch
        {
            CatchEquation.Baranov => dynamics.FBeforeSpawning ?? time,
            CatchEquation.FishingFirst => 1,
            _ => 0,
        };
        var harvested = dynamics.Equation == CatchEquation.Pope && time > 0.5 ? 1 - Math.Exp(-f) : 0;
        var (alive, v) = (_exponent, schedules.Vulnerability);
        for (var age = 0; age < alive.Length; age++)
        {
            alive[age] = -(time * schedules.NaturalMortality[age]) - (fishedFor * v[age] * f);
        }

        Vectors.Exp(alive, alive);
        var ssb = 0.0;
        for (var age = 0; age < alive.Length; age++)
        {
            ssb += numbers[age] * alive[age] * (1 - (v[age] * harvested)) * schedules.SpawningOutput[age];
        }

        return ssb;
    }
}
