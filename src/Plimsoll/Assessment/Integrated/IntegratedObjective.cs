using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>The integrated model's negative log-likelihood, by its kinds of term.</summary>
internal readonly record struct ObjectiveParts(double Indices, double Ages, double Catch, double Priors)
{
    public double Total => Indices + Ages + Catch + Priors;
}

/// <summary>
/// The integrated model's objective. It goes forward through the years for its value, and back for its exact gradient.
/// </summary>
internal sealed class IntegratedObjective(IntegratedProblem problem) : IInformedObjective
{
    private readonly double[] _noSlopes = new double[problem.Ages];

    public IntegratedProblem Problem => problem;

    /// <summary>As last evaluated, like all the rest.</summary>
    public double[] Point { get; } = new double[problem.Parameters];

    public ObjectiveParts Parts { get; private set; }

    /// <summary>Of each year's recruits.</summary>
    public RecruitmentDeviation[] Deviations { get; } = new RecruitmentDeviation[problem.Years.Length];

    /// <summary>The survivors of the last year. Its recruits are left at 0.</summary>
    public double[] NextNumbers { get; } = new double[problem.Ages];

    /// <summary>Those of the last year's ln SSB by the parameters, where the information was last worked out.</summary>
    public double[] LastSsbSlopes { get; private set; } = [];

    public double R0 => Math.Exp(Point[FirstYearPrior.LogR0]);

    /// <summary>Gives a first value to each F that has none, and puts those that are parameters into x.</summary>
    public void StartFishing(double[] x)
    {
        problem.Blocks.ForEach(block => block.Set(x));
        SetFirstNumbers(x);
        foreach (var (position, year) in problem.Years.Index())
        {
            year.Deaths.Numbers[0] = Math.Exp(x[year.RecruitsParameter]);
            year.Harvest.Start();
            Array.ForEach(year.Harvest.Estimated, fleet => x[fleet.Parameter!.Value] = fleet.LogF);
            year.Harvest.Take(x);
            year.Age(NumbersAfter(position));
        }
    }

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        x.CopyTo(Point);
        gradient.Clear();
        var priors = problem.FirstYear.Evaluate(x, gradient);
        foreach (var block in problem.Blocks)
        {
            priors += block.Set(x);
        }

        var catches = 0.0;
        var ages = 0.0;
        SetFirstNumbers(x);
        for (var position = 0; position < problem.Years.Length; position++)
        {
            var year = problem.Years[position];
            year.Deaths.Numbers[0] = Math.Exp(x[year.RecruitsParameter]);
            catches += year.Harvest.Take(x);
            if (double.IsNaN(catches))
            {
                return catches;
            }

            ages += year.Observe();
            year.Age(NumbersAfter(position));
        }

        priors += JudgeRecruits(x, gradient);
        Parts = new(problem.Indices.Sum(index => index.Evaluate()), ages, catches, priors);
        PassBack(x, gradient);
        return Parts.Total;
    }

    public void Inform(NormalEquations information)
    {
        using var sensitivities = new Sensitivities(problem);
        LastSsbSlopes = new FisherInformation(this, sensitivities, information).Fill();
    }

    private double[] NumbersAfter(int position) =>
        position + 1 < problem.Years.Length ? problem.Years[position + 1].Deaths.Numbers : NextNumbers;

    private void SetFirstNumbers(ReadOnlySpan<double> x)
    {
        for (var age = 1; age < problem.Ages; age++)
        {
            problem.Years[0].Deaths.Numbers[age] = Math.Exp(x[FirstYearPrior.ParameterOf(age)]);
        }
    }

    private double JudgeRecruits(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var value = 0.0;
        for (var position = 0; position < problem.Years.Length; position++)
        {
            var recruits = problem.Years[position].RecruitsParameter;
            var parents = problem.Years[problem.ParentsOf(position)];
            var deviation = problem.Recruitment.Of(x[recruits], x[FirstYearPrior.LogR0], parents.Ssb);
            Deviations[position] = deviation;
            value += deviation.Value;
            gradient[recruits] += deviation.Slope;
            gradient[FirstYearPrior.LogR0] -= deviation.Slope * (1 - deviation.Elasticity);
            parents.ByLogSsb -= deviation.Slope * deviation.Elasticity;
        }

        return value;
    }

    private void PassBack(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var byLogNumbers = _noSlopes;
        for (var position = problem.Years.Length - 1; position >= 0; position--)
        {
            problem.Years[position].PassBack(byLogNumbers, gradient);
            byLogNumbers = problem.Years[position].Deaths.ByLogNumbers;
        }

        for (var age = 1; age < problem.Ages; age++)
        {
            gradient[FirstYearPrior.ParameterOf(age)] += byLogNumbers[age];
        }

        foreach (var block in problem.Blocks)
        {
            block.AddGradient(x, gradient);
        }
    }
}
