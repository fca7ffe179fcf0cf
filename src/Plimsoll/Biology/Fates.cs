using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>What becomes of a fish of each age during one year at one F, under each <see cref="CatchEquation"/>.</summary>
internal sealed unsafe class Fates(Dynamics dynamics, int ages)
{
    private readonly double[] _exponent = new double[ages];

    /// <summary>The chance of being killed by fishing.</summary>
    public double[] Caught { get; } = new double[ages];

    /// <summary>The chance of being alive at the year's end.</summary>
    public double[] Survives { get; } = new double[ages];

    public void Set(Schedules schedules, double f)
    {
        if (Lanes.Exist && ages >= PortableLanes.Count)
        {
            Set<PortableLanes>(schedules, f);
        }
        else
        {
            Set<SingleLane>(schedules, f);
        }
    }

    /// <summary>The weight that counts against the limit, from these numbers at the start of the year.</summary>
    public double Catch(Schedules schedules, ReadOnlySpan<double> numbers)
    {
        Vectors.Multiply(Caught, schedules.Fishing.CatchWeight, _exponent);
        return Vectors.Dot(numbers, _exponent);
    }

    /// <summary>Spawning biomass at spawning time, from these numbers at the start of the year.</summary>
    public double Ssb(Schedules schedules, ReadOnlySpan<double> numbers, double f)
    {
        var time = dynamics.SpawningTime;
        if (!dynamics.SpawnsLate)
        {
            return Vectors.Dot(numbers, schedules.Life.SpawningOutput);
        }

        var fishedFor = dynamics.Equation switch
        {
            CatchEquation.Baranov => dynamics.FBeforeSpawning ?? time,
            CatchEquation.FishingFirst => 1,
            _ => 0,
        };
        var harvested = dynamics.Equation == CatchEquation.Pope && time > 0.5 ? 1 - Math.Exp(-f) : 0;
        var (alive, v) = (_exponent, schedules.Fishing.Vulnerability);
        for (var age = 0; age < alive.Length; age++)
        {
            alive[age] = -(time * schedules.Life.NaturalMortality[age]) - (fishedFor * v[age] * f);
        }

        Vectors.Exp(alive, alive);
        var ssb = 0.0;
        for (var age = 0; age < alive.Length; age++)
        {
            ssb += numbers[age] * alive[age] * (1 - (v[age] * harvested)) * schedules.Life.SpawningOutput[age];
        }

        return ssb;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Set<T>(Schedules schedules, double f)
        where T : struct, ILanes<T>
    {
        var equation = dynamics.Equation;
        var rate = T.All(equation == CatchEquation.Pope ? 1 - Math.Exp(-f) : f);
        var natural = equation == CatchEquation.Baranov ? schedules.Life.NaturalMortality : schedules.Life.HalfSurvival;
        fixed (double* vulnerability = schedules.Fishing.Vulnerability.AsSpan(0, ages), byAge = natural.AsSpan(0, ages))
        fixed (double* caught = Caught, survives = Survives)
        {
            for (var next = 0; next < ages; next += T.Count)
            {
                // The last vector overlaps the one before, so that it ends at the oldest age.
                var age = Math.Min(next, ages - T.Count);
                var kill = T.Load(vulnerability + age) * rate;
                if (equation == CatchEquation.Baranov)
                {
                    var mortality = T.Load(byAge + age) + kill;
                    var survival = Lanes.Exp(default(T) - mortality);
                    survival.Store(survives + age);
                    (kill * (T.All(1) - survival) / mortality).Store(caught + age);
                }
                else
                {
                    // Pope's harvest comes at mid-year, and the other at the year's start.
                    var half = T.Load(byAge + age);
                    var escapes = equation == CatchEquation.Pope ? T.All(1) - kill : Lanes.Exp(default(T) - kill);
                    (escapes * half * half).Store(survives + age);
                    (equation == CatchEquation.Pope ? half * kill : T.All(1) - escapes).Store(caught + age);
                }
            }
        }
    }
}
