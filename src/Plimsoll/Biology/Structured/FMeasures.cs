using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>A year's F, in each of the ways that <see cref="FBasis"/> lists.</summary>
/// <param name="fished">The year, as it was lived.</param>
/// <param name="unfished">Gives the same year, lived without fishing.</param>
internal sealed class FMeasures(StructuredYear fished, Func<StructuredYear> unfished)
{
    private int FirstAge => fished.Dynamics.FirstAge;

    /// <summary>As the stock's results give it.</summary>
    public double Reported()
    {
        var reference = fished.Dynamics.Reference;
        var ages = reference.Reporting.Ages ?? new(FirstAge, FirstAge + fished.Ages - 1);
        var f = reference.Reporting.Basis switch
        {
            FBasis.PooledAges => Math.Log(
                Sum(YearTotals.Surviving(unfished()), ages) / Sum(YearTotals.Surviving(fished), ages)),
            FBasis.ShareOfBiomass => RemovedWeight() / AtStart(ages, inWeight: true),
            FBasis.ShareOfNumbers =>
                YearTotals.Caught(fished, withDiscards: true).Sum() / AtStart(ages, inWeight: false),
            FBasis.SumOfFleets => YearTotals.FOfFleets(fished).Sum(),
            _ => AsStated(),
        };

        // A stock that has vanished has no share to take.
        return double.IsFinite(f) ? f : AsStated();
    }

    /// <summary>As settings state it: the mean over the ages of mean F, or else the highest.</summary>
    public double AsStated() => fished.Dynamics.Reference.MeanFAges?.Mean(AtAge(), FirstAge) ?? Highest();

    /// <summary>At the whole stock's most vulnerable age.</summary>
    public double Highest() => AtAge().Max();

    // An age that has no fish, or none left, takes the parts' own F in their usual mix.
    private double[] AtAge()
    {
        var withFishing = YearTotals.Surviving(fished);
        var without = YearTotals.Surviving(unfished());
        double InTheUsualMix(int age) => Enumerable.Range(0, fished.Parts).Sum(part =>
            fished.Schedules.Mix[part][age] * fished.Fates.Sum(season => season[part].Fishing[age]));

        return Each.Of(fished.Ages, age =>
            withFishing[age] > 0 ? Math.Max(0, Math.Log(without[age] / withFishing[age])) : InTheUsualMix(age));
    }

    private double RemovedWeight() => YearTotals.OfFleets(fished).Sum(fleet => fleet.Landings + fleet.DeadDiscards);

    private double AtStart(AgeRange ages, bool inWeight)
    {
        var total = new double[fished.Ages];
        for (var part = 0; part < fished.Parts; part++)
        {
            YearTotals.AddProduct(
                fished.Numbers[0][part], inWeight ? fished.Schedules.Life[0][part].Weight : null, total);
        }

        return Sum(total, ages);
    }

    private double Sum(double[] atAge, AgeRange ages) =>
        Vectors.Sum(atAge.AsSpan(ages.First - FirstAge, ages.Last - ages.First + 1));
}
