using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// The samples' oldest class, where it holds several of the model's ages. Its O fish add -O ln(sum of v N K over those ages)
/// to the objective. That has the slopes of a sample whose O fish were aged, and shared out as the model's catch is. So
/// the kernel's backward pass is given that sample, and needs no other change.
/// </summary>
internal sealed unsafe class SamplePlusGroup
{
    /// <summary>The samples with that class shared out: by year and age, and by age.</summary>
    public readonly double* Shared, SharedByAge;

    private readonly CatchAtAgeProblem _problem;

    public SamplePlusGroup(CatchAtAgeProblem problem, Arena memory)
    {
        _problem = problem;
        var cells = problem.Years * problem.Stride;
        Shared = memory.Take(cells);
        SharedByAge = memory.Take(problem.Stride);
        new Span<double>(problem.Sampled, cells).CopyTo(new(Shared, cells));
    }

    public double Score(CatchAtAgeObjective model)
    {
        var p = _problem;
        new Span<double>(p.SampledByAge, p.Ages).CopyTo(new(SharedByAge, p.Ages));
        var value = 0.0;
        for (var y = 0; y < p.Years; y++)
        {
            if (p.Pooled[y] == 0)
            {
                continue;
            }

            var row = Shared + (y * p.Stride);
            var caught = CatchAtAgeProblem.Tiny;
            for (var a = p.OldestClass; a < p.Ages; a++)
            {
                row[a] = model.CaughtPerRate(y, a);
                caught += row[a];
            }

            for (var a = p.OldestClass; a < p.Ages; a++)
            {
                row[a] *= p.Pooled[y] / caught;
                SharedByAge[a] += row[a];
            }

            value -= p.Pooled[y] * Math.Log(caught);
        }

        return value;
    }
}
