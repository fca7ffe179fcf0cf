using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>A fitted model's F, on the basis that its stock's results have.</summary>
internal sealed class ReportedF(IntegratedProblem problem)
{
    public double In(ModelYear year) => Of(
        year.Deaths,
        year.Life,
        [.. year.Harvest.Fleets.Select(term => new Fishing(term.F, term.Seen.Block.Values, term.Seen.Weight))]);

    /// <summary>
    /// That of a stock which has settled under its recent fleets, at this F of its most vulnerable age.
    /// </summary>
    public double InEquilibrium(double fullF)
    {
        var nextYear = problem.Series.LastYear + 1;
        var life = problem.Series.LifeIn(nextYear);
        var recent = RecentFleet.In(problem);
        var killing = new double[problem.Ages];
        recent.ForEach(fleet => Vectors.AddScaled(fleet.Selectivity, fleet.F, killing));
        var scale = fullF / killing.Max();

        var settled = new Deaths(life.NaturalMortality);
        settled.Set(FirstYearPrior.PerRecruit(life.NaturalMortality, killing, scale), killing, scale);
        Fishing Scaled(RecentFleet fleet) =>
            new(scale * fleet.F, fleet.Selectivity, problem.Series.WeightOf(fleet.Data, nextYear));
        return Of(settled, life, recent.ConvertAll(Scaled));
    }

    private double Of(Deaths deaths, LifeAtAge life, List<Fishing> fleets)
    {
        var reference = problem.Data.Reference;
        var f = deaths.Z.Zip(deaths.NaturalMortality, (z, m) => z - m).ToArray();
        var ages = reference.Reporting.Ages ?? new(problem.FirstAge, problem.FirstAge + problem.Ages - 1);
        double OverAges(Func<int, double> value) =>
            Enumerable.Range(ages.First - problem.FirstAge, ages.Last - ages.First + 1).Sum(value);
        double Removed(Fishing fleet) =>
            fleet.F * Vectors.Dot(
                AtEachAge.Product(fleet.Selectivity, deaths.MeanNumbers), fleet.Weight ?? life.Weight);

        return reference.Reporting.Basis switch
        {
            FBasis.PooledAges => Math.Log(
                OverAges(age => deaths.Numbers[age] * Math.Exp(-deaths.NaturalMortality[age]))
                / OverAges(age => deaths.Numbers[age] * deaths.Survival[age])),
            FBasis.ShareOfBiomass => fleets.Sum(Removed) / OverAges(age => deaths.Numbers[age] * life.Weight[age]),
            FBasis.ShareOfNumbers => Vectors.Dot(f, deaths.MeanNumbers) / OverAges(age => deaths.Numbers[age]),
            FBasis.SumOfFleets => fleets.Sum(fleet => fleet.F),
            _ => reference.MeanFAges?.Mean(f, problem.FirstAge) ?? f.Max(),
        };
    }

    /// <summary>One fleet's. Without weights of its own, its fish have the stock's.</summary>
    private sealed record Fishing(double F, double[] Selectivity, double[]? Weight);
}
