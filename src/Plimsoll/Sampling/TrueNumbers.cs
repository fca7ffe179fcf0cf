using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Sampling;

/// <summary>The whole stock's fish through a year that has been lived, if each age died at a steady rate.</summary>
internal sealed class TrueNumbers
{
    public TrueNumbers(IPopulation population)
    {
        var survivors = population.Survivors();
        var mortality = population.Schedules.Life.NaturalMortality;
        AtStart = population.Numbers();
        Z = Each.Of(survivors.Length, age =>
            survivors[age] > 0 && AtStart[age] > survivors[age]
                ? Math.Log(AtStart[age] / survivors[age])
                : mortality[age]);
    }

    public double[] AtStart { get; }

    public double[] Z { get; }

    public double[] At(SurveyTime time) => Each.Of(Z.Length, age =>
        AtStart[age] * (time.IsYearRound ? (1 - Math.Exp(-Z[age])) / Z[age] : Math.Exp(-time.Fraction * Z[age])));
}
