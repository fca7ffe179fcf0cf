using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>A fitted year's F, on the basis that its stock's results have.</summary>
internal static class ReportedF
{
    public static double Of(ModelYear year, IntegratedProblem problem)
    {
        var reference = problem.Data.Reference;
        var deaths = year.Deaths;
        var f = deaths.Z.Zip(deaths.NaturalMortality, (z, m) => z - m).ToArray();
        var ages = reference.Reporting.Ages ?? new(problem.FirstAge, problem.FirstAge + problem.Ages - 1);
        double OverAges(Func<int, double> value) => Enumerable.Range(ages.First - problem.FirstAge, ages.Last - ages.First + 1).Sum(value);
        double Removed(FleetTerm fleet)
        {
            var killed = AtEachAge.Product(fleet.Mortality, deaths.MeanNumbers);
            return Vectors.Dot(killed, fleet.Seen.Weight ?? year.Life.Weight);
        }

        return reference.Reporting.Basis switch
        {
            FBasis.PooledAges => Math.Log(
                OverAges(age => deaths.Numbers[age] * Math.Exp(-deaths.NaturalMortality[age]))
                / OverAges(age => deaths.Numbers[age] * deaths.Survival[age])),
            FBasis.ShareOfBiomass => year.Harvest.Fleets.Sum(Removed) / OverAges(age => deaths.Numbers[age] * year.Life.Weight[age]),
            FBasis.ShareOfNumbers => Vectors.Dot(f, deaths.MeanNumbers) / OverAges(age => deaths.Numbers[age]),
            FBasis.SumOfFleets => year.Harvest.Fleets.Sum(fleet => fleet.F),
            _ => reference.MeanFAges?.Mean(f, problem.FirstAge) ?? f.Max(),
        };
    }
}
