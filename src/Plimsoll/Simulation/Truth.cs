using Plimsoll.Assessment;
using Plimsoll.Biology;

namespace Plimsoll.Simulation;

/// <summary>The truth that estimates are judged against, in each way that a model can measure it. Years count from 0.</summary>
internal sealed class Truth(int years)
{
    private readonly double[] _spawners = new double[years];
    private readonly double[] _spawnersBeforeFishing = new double[years];
    private readonly double[] _vulnerable = new double[years];
    private readonly (Schedules Schedules, double F)[] _fishing = new (Schedules, double)[years];

    /// <summary>Records a year that has just been fished, in place of any earlier procedure's.</summary>
    public void Record(int year, IPopulation population)
    {
        _spawners[year] = population.Ssb;
        _spawnersBeforeFishing[year] = population.SsbBeforeFishing;
        _vulnerable[year] = population.Total(population.Schedules.VulnerableWeight);
        _fishing[year] = (population.Schedules, population.F);
    }

    /// <summary>The SPR that a year's fishing would leave if it went on for ever.</summary>
    public double SprIn(int year, Dynamics dynamics) =>
        new Equilibrium(dynamics, _fishing[year].Schedules).SprAt(_fishing[year].F);

    public double In(int year, BiomassMeasure measure) => measure switch
    {
        BiomassMeasure.Spawners => _spawners[year],
        BiomassMeasure.SpawnersBeforeFishing => _spawnersBeforeFishing[year],
        _ => _vulnerable[year],
    };
}
