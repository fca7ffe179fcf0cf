using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// The catch-at-age model's negative log-likelihood, as a function of the z of its <see cref="Steering"/>; and the stock
/// as the last evaluation left it.
/// </summary>
internal abstract unsafe class CatchAtAgeObjective : IStagedObjective
{
    /// <summary>The model's own parameters, x.</summary>
    public readonly double* Parameters;

    /// <summary>By year and age, with a row for the year after the last.</summary>
    public readonly double* Numbers;

    /// <summary>By year and age: catch in numbers over vulnerability, numbers and rate. Baranov's equation only.</summary>
    public readonly double* Exposure;

    /// <summary>By age. The second is what a fish adds to mid-year vulnerable biomass, and the third to each index in turn.</summary>
    public readonly double* Vulnerability, MidYearWeight, IndexWeight;

    /// <summary>By age: 1 for the recruits, for every age but theirs, and for the oldest.</summary>
    public readonly double* IsRecruit, OlderAges, IsOldest;

    /// <summary>By age: 1 for the oldest, and -1 for the next.</summary>
    public readonly double* OldestLessNext;

    /// <summary>By year, with one more: spawning biomass, and vulnerable biomass at the year's middle.</summary>
    public readonly double* Ssb, MidYearBiomass;

    /// <summary>Likewise: the recruits that the curve expects, and the slope of their logarithm by ln parents.</summary>
    public readonly double* ExpectedRecruits, RecruitElasticity;

    /// <summary>By year: the harvest rate (Pope) or F (Baranov), its slope by ln u, and the curvature of its penalty.</summary>
    public readonly double* Rate, RateSlope, PenaltyCurvature;

    /// <summary>By year: the catch in weight that the model takes. Baranov's equation only.</summary>
    public readonly double* FittedCatch;

    protected CatchAtAgeObjective(CatchAtAgeProblem problem, Arena memory)
    {
        var (years, stride) = (problem.Years + 1, problem.Stride);
        (Problem, Steering) = (problem, new(problem, memory));
        Start = problem.StartsFished ? new(problem) : null;
        Parameters = memory.Take(problem.Parameters);
        Numbers = memory.Take((years + 1) * stride);
        Exposure = memory.Take(problem.IsBaranov ? years * stride : 0);
        Vulnerability = memory.Take(stride);
        MidYearWeight = memory.Take(stride);
        IndexWeight = memory.Take(problem.IndexCount * stride);
        IsRecruit = memory.Take(stride);
        OlderAges = memory.Take(stride);
        IsOldest = memory.Take(stride);
        OldestLessNext = memory.Take(stride);
        Ssb = memory.Take(years);
        MidYearBiomass = memory.Take(years);
        ExpectedRecruits = memory.Take(years);
        RecruitElasticity = memory.Take(years);
        Rate = memory.Take(years);
        RateSlope = memory.Take(years);
        PenaltyCurvature = memory.Take(years);
        FittedCatch = memory.Take(years);
        new Span<double>(OlderAges + 1, problem.Ages - 1).Fill(1);
        IsRecruit[0] = 1;
        IsOldest[problem.Ages - 1] = 1;
        OldestLessNext[problem.Ages - 1] = 1;
        OldestLessNext[problem.Ages - 2] = -1;
    }

    public CatchAtAgeProblem Problem { get; }

    public Steering Steering { get; }

    /// <summary>Null for a stock that starts unfished.</summary>
    public FishedStart? Start { get; }

    /// <summary>
    /// Rates that take the place of the first years' catches, for a start that no parameters give. The gradient means
    /// nothing while they are set.
    /// </summary>
    public double[] GivenRates { get; set; } = [];

    /// <summary>The parts of the value, as last evaluated. Constants are left out, so only their changes mean anything.</summary>
    public abstract (double Indices, double Ages, double Catch, double Priors) Parts { get; }

    public static CatchAtAgeObjective For(CatchAtAgeProblem problem, Arena memory)
    {
        if (Lanes.AreWide)
        {
            return new CatchAtAgeKernel<WideLanes>(problem, memory);
        }

        return Lanes.Exist ? new CatchAtAgeKernel<PortableLanes>(problem, memory) : new CatchAtAgeKernel<SingleLane>(problem, memory);
    }

    /// <summary>An empty gradient asks for the value alone.</summary>
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        MoveTo(x);
        if (!gradient.IsEmpty)
        {
            FindGradient(gradient);
        }

        return Value();
    }

    public abstract void MoveTo(ReadOnlySpan<double> x);

    public abstract double Value();

    public abstract void FindGradient(Span<double> gradient);

    /// <summary>Steers about the stock as last evaluated, which z = 0 then gives.</summary>
    /// <param name="firstYear">Above 0, the earlier years and the shared parameters keep the steering that they have.</param>
    public abstract void Steer(int firstYear = 0);

    public double R0 => Math.Exp(Parameters[Problem.LogR0]);

    public double Ssb0 => R0 * Problem.SsbPerRecruit;

    /// <summary>In any year.</summary>
    public double HighestRate => Vectors.Largest(new Span<double>(Rate, Problem.Years));

    /// <summary>Whether the catches make so little mark that the stock's size has run off toward infinity.</summary>
    public bool IsUnbounded => HighestRate < 1e-3;

    /// <summary>The highest vulnerability at any age, by which results are scaled.</summary>
    public double PeakVulnerability => Vectors.Largest(new Span<double>(Vulnerability, Problem.Ages));

    /// <summary>v N K: the catch in numbers, over the year's rate.</summary>
    public double CaughtPerRate(int year, int age)
    {
        var cell = (year * Problem.Stride) + age;
        return Numbers[cell] * Vulnerability[age] * (Problem.IsBaranov ? Exposure[cell] : Problem.HalfSurvival[age]);
    }

    public double Survival(int year, int age) => Problem.IsBaranov
        ? 1 - (Exposure[(year * Problem.Stride) + age] * (Problem.NaturalMortality[age] + (Vulnerability[age] * Rate[year])))
        : Problem.HalfSurvival[age] * Problem.HalfSurvival[age] * (1 - (Vulnerability[age] * Rate[year]));
}
