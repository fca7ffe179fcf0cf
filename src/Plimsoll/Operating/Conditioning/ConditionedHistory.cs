using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Conditioning;

/// <summary>One past that could have produced a stock's data. Its series are by year, from the first.</summary>
internal sealed unsafe class ConditionedHistory
{
    /// <param name="fit">The model, at its optimum.</param>
    /// <param name="traits">The biology that it was fitted with.</param>
    /// <param name="draws">The parameters of that biology.</param>
    public ConditionedHistory(CatchAtAgeObjective fit, StockTraits traits, Draws draws)
    {
        var p = fit.Problem;
        double[] ByYear(Func<int, double> value) => [.. Enumerable.Range(0, p.Years).Select(value)];
        double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, p.Ages).Select(value)];

        var peak = fit.PeakVulnerability;
        var biology = new AgeTable(p.FirstAge, p.Ages) { Vulnerability = ByAge(age => fit.Vulnerability[age] / peak) };
        AssessedYear YearOf(int year) => new(ByAge(age => fit.Numbers[(year * p.Stride) + age]), peak * fit.Rate[year], biology);

        Parameters = draws.Varying;
        R0 = fit.R0;
        Past = new(p.FirstYear, [.. Enumerable.Range(0, p.Years).Select(YearOf)]);
        Ssb = ByYear(year => fit.Ssb[year]);
        Catch = ByYear(year => fit.FittedCatch[year]);
        Deviations = ByYear(year => p.Scale[p.DeviationOf(year)] * fit.Parameters[p.DeviationOf(year)]);
        Indices = [.. Enumerable.Range(0, p.IndexCount).Where(i => !p.Indices[i].IsDepletion)
            .Select(i => ByYear(year => Math.Exp(p.Indices[i].LogCatchability) * p.Indices[i].Abundance[year]))];
        CaughtAtAge = [.. Enumerable.Range(0, p.Years).Select(year => ByAge(age => fit.CaughtPerRate(year, age)))];
        AdultMortality = traits.Life.AdultMortality;

        var schedules = traits.Biology.Usual.WithVulnerability(biology.Vulnerability);
        var dynamics = traits.Dynamics.WithRecruitment(RecruitmentCurve.BevertonHolt, p.Steepness, R0, schedules);
        ReferencePoints = new Equilibrium(dynamics, schedules).FindMsy();
        YieldHasNoPeak = dynamics.IsAtMaxF(ReferencePoints.Fmsy);
        StartingDepletion = fit.Start is { } start ? start.Ssb / p.SsbPerRecruit : 1;
    }

    /// <summary>Those that were drawn from ranges, by name.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Parameters { get; }

    public double R0 { get; }

    public double AdultMortality { get; }

    public AssessedPast Past { get; }

    public ReferencePoints ReferencePoints { get; }

    /// <summary>Whether F_MSY is only the highest F that the fishery can exert.</summary>
    public bool YieldHasNoPeak { get; }

    public double[] Ssb { get; }

    public double[] Catch { get; }

    /// <summary>Of log recruitment from its curve.</summary>
    public double[] Deviations { get; }

    /// <summary>What it expects of each index.</summary>
    public double[][] Indices { get; }

    /// <summary>In proportion to each year's catch in numbers at each age.</summary>
    public double[][] CaughtAtAge { get; }

    /// <summary>SSB over unfished SSB, at the equilibrium before the first year.</summary>
    public double StartingDepletion { get; }

    public double FinalDepletion => Ssb[^1] / ReferencePoints.Ssb0;

    public double HighestF => Past.Years.Max(year => year.F);
}
