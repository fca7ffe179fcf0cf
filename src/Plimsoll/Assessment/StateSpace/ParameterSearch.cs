using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>Where a search for the parameters ended.</summary>
/// <param name="Best">Null where it couldn't start.</param>
/// <param name="Curvature">What it took for the Hessian of the free parameters.</param>
/// <param name="Evaluations">Of the objective.</param>
/// <param name="Converged">Whether it reached a minimum.</param>
internal sealed record SearchEnd(Evaluation? Best, Matrix<double>? Curvature, int Evaluations, bool Converged);

/// <summary>
/// Minimises a <see cref="Laplace"/> objective by Newton's steps. It takes the average information for their Hessian
/// while it is far from the minimum, and then improves that by BFGS.
/// </summary>
/// <param name="laplace">The objective.</param>
/// <param name="leastFall">The search ends when it promises less.</param>
internal sealed class ParameterSearch(Laplace laplace, double leastFall)
{
    private const int MostEvaluations = 400, MostCuts = 8;

    /// <summary>The most that one step may change a parameter.</summary>
    private const double LongestStep = 1;

    /// <summary>While a step falls by more than this, the minimum is far.</summary>
    private const double FarFall = 1;

    /// <summary>Keeps the Hessian positive definite where the data say nothing of a parameter.</summary>
    private const double LeastRidge = 1e-6;

    /// <summary>A search that can go no lower has converged, if it promises no more than this.</summary>
    private const double StalledFall = 1e-4;

    private readonly ParameterLayout _layout = laplace.Problem.Parameters;
    private int _evaluations;

    /// <param name="parameters">Where to start.</param>
    /// <param name="states">Likewise.</param>
    /// <param name="curvature">That of an earlier fit, if there is one.</param>
    public SearchEnd From(double[] parameters, double[] states, Matrix<double>? curvature = null)
    {
        if (Evaluate(parameters, states) is not { } current)
        {
            return new(Best: null, Curvature: null, _evaluations, Converged: false);
        }

        var isFresh = curvature is null;
        curvature ??= laplace.Information();
        while (_evaluations < MostEvaluations && _layout.Free.Length > 0)
        {
            var gradient = Free(current.Gradient);
            var step = StepFrom(current, curvature);
            var promised = -0.5 * gradient.DotProduct(step);
            if (promised < leastFall)
            {
                return new(current, curvature, _evaluations, Converged: true);
            }

            if (Descend(current, step, promised) is { } next)
            {
                isFresh = current.Objective - next.Objective > FarFall;
                curvature = isFresh ? laplace.Information() : Improved(curvature, current, next);
                current = next;
            }
            else if (!isFresh && Evaluate(current.Parameters, current.States) is not null)
            {
                isFresh = true;
                curvature = laplace.Information();
            }
            else
            {
                return new(current, curvature, _evaluations, Converged: promised < StalledFall);
            }
        }

        return new(current, curvature, _evaluations, Converged: _layout.Free.Length == 0);
    }

    // Null where it isn't positive definite.
    private static Vector<double>? Solve(Matrix<double> matrix, double[] ridges, Vector<double> vector)
    {
        using var factor = new Numerics.BandMatrix(vector.Count, vector.Count);
        for (var column = 0; column < vector.Count; column++)
        {
            factor.Add(column, column, ridges[column]);
            for (var row = column; row < vector.Count; row++)
            {
                factor.Add(row, column, matrix.At(row, column));
            }
        }

        if (!factor.Factor())
        {
            return null;
        }

        var solution = vector.ToArray();
        factor.Solve(solution);
        return Vector<double>.Build.Dense(solution);
    }

    private Evaluation? Evaluate(double[] parameters, double[] states)
    {
        _evaluations++;
        return laplace.At(parameters, states, leastFall / 10);
    }

    private Vector<double> Free(double[] values) =>
        Vector<double>.Build.Dense(_layout.Free.Length, i => values[_layout.Free[i]]);

    // Each parameter whose step would be too long is damped, and one that presses on its bound is held.
    private Vector<double> StepFrom(Evaluation current, Matrix<double> curvature)
    {
        const double Holding = 1e12;
        bool IsPressed(int position) => current.Gradient[position] > 0
            ? current.Parameters[position] <= _layout.BlockOf(position).Lowest
            : current.Parameters[position] >= _layout.BlockOf(position).Highest;
        var ridges = Array.ConvertAll(_layout.Free, position => IsPressed(position) ? Holding : LeastRidge);
        var downhill = -Free(current.Gradient);
        while (ridges.Min() < Holding * Holding)
        {
            var step = Solve(curvature, ridges, downhill);
            if (step?.AbsoluteMaximum() <= LongestStep)
            {
                return step;
            }

            for (var i = 0; i < ridges.Length; i++)
            {
                var isTooLong = step is null || !(Math.Abs(step[i]) <= LongestStep);
                ridges[i] = isTooLong ? Math.Max(2 * ridges[i], 0.05 * Math.Abs(downhill[i]) / LongestStep) : ridges[i];
            }
        }

        return downhill / Math.Max(1, downhill.AbsoluteMaximum());
    }

    private Evaluation? Descend(Evaluation current, Vector<double> step, double promised)
    {
        var length = 1.0;
        for (var cut = 0; cut < MostCuts; cut++)
        {
            double[] parameters = [.. current.Parameters];
            foreach (var (i, position) in _layout.Free.Index())
            {
                var block = _layout.BlockOf(position);
                parameters[position] =
                    Math.Clamp(parameters[position] + (length * step[i]), block.Lowest, block.Highest);
            }

            var next = Evaluate(parameters, current.States);
            if (next?.Objective < current.Objective)
            {
                return next;
            }

            // To the least of the parabola through what is known.
            var linearFall = 2 * promised * length;
            var share = 0.5 * linearFall / (next?.Objective - current.Objective + linearFall);
            length *= Math.Clamp(share ?? 0.25, 0.1, 0.5);
        }

        return null;
    }

    // The update of BFGS, with Powell's damping to keep it positive definite.
    private Matrix<double> Improved(Matrix<double> curvature, Evaluation before, Evaluation after)
    {
        var step = Free(after.Parameters) - Free(before.Parameters);
        var change = Free(after.Gradient) - Free(before.Gradient);
        var expected = curvature * step;
        var expectedBend = step.DotProduct(expected);
        var bend = step.DotProduct(change);
        if (!(expectedBend > 0))
        {
            return curvature;
        }

        if (bend < 0.2 * expectedBend)
        {
            var share = 0.8 * expectedBend / (expectedBend - bend);
            change = (share * change) + ((1 - share) * expected);
            bend = step.DotProduct(change);
        }

        return curvature.MapIndexed(
            (i, j, entry) => entry + (change[i] * change[j] / bend) - (expected[i] * expected[j] / expectedBend),
            Zeros.Include);
    }
}
