using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>One step of the grid, h years long, at the present states.</summary>
internal struct StepTerms
{
    /// <summary>h r (B/K)^(n-1), the slope of the step's lost growth by log biomass.</summary>
    public double Crowding;

    /// <summary>h F.</summary>
    public double Fishing;

    /// <summary>The next log biomass, less what was expected of it.</summary>
    public double BiomassShock;

    /// <summary>The same for log F.</summary>
    public double FishingShock;
}

/// <summary>
/// The negative log-likelihood J of the states and the data together, and the search for the states that minimise it.
/// With b = ln B and f = ln F, each of these is normal about 0:
/// <code>
/// next b - b - h (r (1 - (B/K)^(n-1)) / (n - 1) - F - sd_B^2 / 2)    SD sd_B sqrt(h)
/// next f - f                                                         SD sd_F sqrt(h)
/// ln (the year's sum of h F B) - ln catch                            SD sd_C x the year's relative SD
/// ln q + b - ln index                                                SD sd_I x the value's relative SD
/// </code>
/// </summary>
internal sealed class JointLikelihood
{
    private const int MostSteps = 50, MostHalvings = 20;

    // Newton's method stops where a step promises less than half of this.
    private const double SmallestPromise = 1e-8;

    private readonly double[] _open, _exponentials;
    private readonly State[] _trial;
    private readonly double _constant;

    public JointLikelihood(ProductionData data)
    {
        Data = data;
        Hessian = new(data.Points, data.StepsPerYear);
        States = new State[data.Points];
        Gradient = new State[data.Points];
        NewtonStep = new State[data.Points];
        Steps = new StepTerms[data.Points - 1];
        CatchResiduals = new double[data.LogCatch.Length];
        CatchWeights = new double[data.LogCatch.Length];
        IndexWeights = new double[data.IndexValues.Length];
        DepletionPrior = data.Settings.FirstDepletion ?? ProductionPriors.OfFirstState;
        _trial = new State[data.Points];
        _exponentials = new double[Lanes.Padded(3 * data.Points)];
        _open = new double[data.Points];
        for (var i = 0; i < _open.Length; i++)
        {
            _open[i] = data.IsClosedAt(i) ? 0 : 1;
        }

        // Laplace's approximation cancels the ln(2 pi) of every state's term, so those are left out here too.
        CatchCount = data.LogCatch.Count(double.IsFinite);
        _constant = ((CatchCount + data.IndexValues.Length) * Constants.LogSqrt2Pi)
            + data.LogCatch.Zip(data.RelativeCatchSds, (log, sd) => double.IsFinite(log) ? Math.Log(sd) : 0).Sum()
            + data.IndexValues.Sum(value => Math.Log(value.RelativeSd))
            + (Steps.Length * Math.Log(data.Step))
            + Math.Log(DepletionPrior.Sd * ProductionPriors.OfFirstState.Sd);
    }

    public ProductionData Data { get; }

    public ProductionParameters Parameters { get; private set; } = null!;

    /// <summary>A change of log F that is expected in the step to one point, for advice.</summary>
    public (int Point, double Change) Managed { get; init; }

    public NormalPrior DepletionPrior { get; }

    public int CatchCount { get; }

    /// <summary>How many times J has been worked out.</summary>
    public int Passes { get; private set; }

    /// <summary>Where the search starts, and where it ended. The properties below are all as of these states.</summary>
    public State[] States { get; }

    public State[] Gradient { get; }

    /// <summary>Factored.</summary>
    public StateHessian Hessian { get; }

    /// <summary>What is still to be taken from the states, which is tiny once they are found.</summary>
    public State[] NewtonStep { get; }

    public StepTerms[] Steps { get; }

    /// <summary>Log fitted less log observed, by year; NaN where there is no catch to fit.</summary>
    public double[] CatchResiduals { get; }

    /// <summary>This and the next three are each 1 over a variance.</summary>
    public double BiomassWeight { get; private set; }

    public double FishingWeight { get; private set; }

    public double[] CatchWeights { get; }

    public double[] IndexWeights { get; }

    /// <summary>The least J at these parameters, or NaN where no minimum is found.</summary>
    public double FindStates(ProductionParameters parameters)
    {
        var constant = Use(parameters);
        var value = HalfSquares(States);
        for (var step = 0; step < MostSteps && double.IsFinite(value); step++)
        {
            // Far from the minimum the exact Hessian may be indefinite, and Gauss and Newton's never is.
            var isExact = Differentiate(exactly: true);
            if (!isExact && !Differentiate(exactly: false))
            {
                break;
            }

            Hessian.Solve(Gradient, NewtonStep);
            var promise = Dot(Gradient, NewtonStep);
            if (promise < SmallestPromise)
            {
                return isExact ? constant + value - (promise / 2) : double.NaN;
            }

            value = Descend(value, promise);
        }

        return double.NaN;
    }

    public double IndexResidual(in IndexValue value, State[] states) =>
        Parameters.LogCatchability(value.Index) + states[value.Point].B - value.Log;

    public double DepletionResidual(State[] states) => states[0].B - Parameters.LogCapacity - DepletionPrior.Mean;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(State[] one, State[] other)
    {
        double b = 0, f = 0;
        for (var i = 0; i < one.Length; i++)
        {
            b += one[i].B * other[i].B;
            f += one[i].F * other[i].F;
        }

        return b + f;
    }

    private static double Square(double x) => x * x;

    // Returns the part of J that the states don't change.
    private double Use(ProductionParameters parameters)
    {
        Parameters = parameters;
        BiomassWeight = Data.StepsPerYear / Square(parameters.BiomassSd);
        FishingWeight = Data.StepsPerYear / Square(parameters.FishingSd);
        var catchWeight = 1 / Square(parameters.CatchSd);
        for (var year = 0; year < CatchWeights.Length; year++)
        {
            CatchWeights[year] = catchWeight / Square(Data.RelativeCatchSds[year]);
        }

        Span<double> weights = stackalloc double[Data.Indices.Count];
        for (var index = 0; index < weights.Length; index++)
        {
            weights[index] = 1 / Square(parameters.IndexSd(index));
        }

        var logs = parameters.Logs;
        var constant = _constant + (CatchCount * logs[ProductionParameters.CatchSdAt])
            + (Steps.Length * (logs[ProductionParameters.BiomassSdAt] + logs[ProductionParameters.FishingSdAt]));
        for (var i = 0; i < IndexWeights.Length; i++)
        {
            ref var value = ref Data.IndexValues[i];
            IndexWeights[i] = weights[value.Index] / Square(value.RelativeSd);
            constant += logs[ProductionParameters.IndexSdAt(value.Index)];
        }

        return constant;
    }

    // Takes the Newton step, halved until J falls by a part of what it promised.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Descend(double value, double promise)
    {
        var length = 1.0;
        for (var halving = 0; halving < MostHalvings; halving++, length /= 2)
        {
            for (var i = 0; i < _trial.Length; i++)
            {
                _trial[i] = new(States[i].B - (length * NewtonStep[i].B), States[i].F - (length * NewtonStep[i].F));
            }

            var reached = HalfSquares(_trial);
            if (reached <= value - (1e-4 * length * promise) + (1e-11 * value))
            {
                _trial.CopyTo(States, 0);
                return reached;
            }
        }

        return double.NaN;
    }

    // The part of J that the states change. It sets the steps' terms, the catch's residuals, and the shares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double HalfSquares(State[] states)
    {
        Passes++;
        var points = states.Length;
        var power = Parameters.Shape - 1;
        var logCapacity = Parameters.LogCapacity;
        var crowding = _exponentials.AsSpan(0, points);
        var f = _exponentials.AsSpan(points, points);
        var caught = _exponentials.AsSpan(2 * points, points);
        for (var i = 0; i < points; i++)
        {
            crowding[i] = power * (states[i].B - logCapacity);
            f[i] = states[i].F;
            caught[i] = states[i].B - logCapacity + states[i].F;
        }

        Lanes.Exp(_exponentials);

        var h = Data.Step;
        var fastest = h * Parameters.GrowthRate;
        var growth = fastest / power;
        var drag = h * Square(Parameters.BiomassSd) / 2;
        double biomassSquares = 0, fishingSquares = 0;
        for (var i = 0; i < Steps.Length; i++)
        {
            ref var step = ref Steps[i];
            step.Crowding = fastest * crowding[i];
            step.Fishing = h * f[i] * _open[i];
            step.BiomassShock = states[i + 1].B - states[i].B - (growth * (1 - crowding[i])) + step.Fishing + drag;
            step.FishingShock = states[i + 1].F - states[i].F - (i + 1 == Managed.Point ? Managed.Change : 0);
            biomassSquares += Square(step.BiomassShock);
            fishingSquares += Square(step.FishingShock);
        }

        var squares = (BiomassWeight * biomassSquares) + (FishingWeight * fishingSquares) + CatchSquares(caught);
        for (var i = 0; i < IndexWeights.Length; i++)
        {
            squares += IndexWeights[i] * Square(IndexResidual(Data.IndexValues[i], states));
        }

        var first = ProductionPriors.OfFirstState;
        squares += Square(DepletionResidual(states) / DepletionPrior.Sd) + Square((states[0].F - first.Mean) / first.Sd);
        return squares / 2;
    }

    // The sum of the weighted squares. Each point has F B / K.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CatchSquares(ReadOnlySpan<double> caught)
    {
        var steps = Data.StepsPerYear;
        var logScale = Parameters.LogCapacity + Math.Log(Data.Step);
        var squares = 0.0;
        for (var year = 0; year < CatchResiduals.Length; year++)
        {
            var total = 0.0;
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                total += caught[i];
            }

            var inverse = 1 / total;
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                Hessian.Shares[i] = caught[i] * inverse;
            }

            CatchResiduals[year] = logScale + Math.Log(total) - Data.LogCatch[year];
            squares += double.IsNaN(Data.LogCatch[year]) ? 0 : CatchWeights[year] * Square(CatchResiduals[year]);
        }

        return squares;
    }

    // Sets the gradient, and sets and factors the Hessian. The inexact one leaves out each residual's own curvature.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Differentiate(bool exactly)
    {
        var curved = exactly ? 1.0 : 0;
        var power = Parameters.Shape - 1;
        var (biomassWeight, fishingWeight) = (BiomassWeight, FishingWeight);
        var blocks = Hessian.Blocks;

        // What the step before, or for the first point its priors, adds to a point's slopes and curvatures.
        var first = ProductionPriors.OfFirstState;
        var curvature = new State(1 / Square(DepletionPrior.Sd), 1 / Square(first.Sd));
        var slope = new State(curvature.B * DepletionResidual(States), curvature.F * (States[0].F - first.Mean));
        for (var i = 0; i < Steps.Length; i++)
        {
            ref var step = ref Steps[i];
            ref var block = ref blocks[i];
            var (byB, byF) = (step.Crowding - 1, step.Fishing);
            var pull = new State(biomassWeight * step.BiomassShock, fishingWeight * step.FishingShock);
            Gradient[i] = new(slope.B + (pull.B * byB), slope.F + (pull.B * byF) - pull.F);
            block.BNextB = biomassWeight * byB;
            block.FNextB = biomassWeight * byF;
            block.FNextF = -fishingWeight;
            block.BB = curvature.B + (block.BNextB * byB) + (curved * pull.B * power * step.Crowding);
            block.BF = block.BNextB * byF;
            block.FF = curvature.F + (block.FNextB * byF) + (curved * pull.B * byF) + fishingWeight;
            slope = pull;
            curvature = new(biomassWeight, fishingWeight);
        }

        Gradient[^1] = slope;
        blocks[^1] = new() { BB = curvature.B, FF = curvature.F };
        AddObservations(curved);
        return Hessian.Factor();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddObservations(double curved)
    {
        var steps = Data.StepsPerYear;
        for (var year = 0; year < CatchResiduals.Length; year++)
        {
            if (double.IsNaN(CatchResiduals[year]))
            {
                continue;
            }

            var pull = CatchWeights[year] * CatchResiduals[year];
            Hessian.YearWeights[year] = CatchWeights[year] - (curved * pull);
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                ref var block = ref Hessian.Blocks[i];
                var slope = pull * Hessian.Shares[i];
                Gradient[i] = new(Gradient[i].B + slope, Gradient[i].F + slope);
                block.BB += curved * slope;
                block.BF += curved * slope;
                block.FF += curved * slope;
            }
        }

        for (var i = 0; i < IndexWeights.Length; i++)
        {
            ref var value = ref Data.IndexValues[i];
            Gradient[value.Point].B += IndexWeights[i] * IndexResidual(value, States);
            Hessian.Blocks[value.Point].BB += IndexWeights[i];
        }
    }
}
