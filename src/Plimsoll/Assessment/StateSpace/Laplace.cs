using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// The negative log-likelihood of the parameters, by Laplace's approximation, with its exact gradient. With J the joint
/// negative log density, least at d states whose Hessian is H,
///
///     objective = J + ln(det H) / 2 - d ln(2 pi) / 2.
/// </summary>
internal sealed class Laplace : IDisposable
{
    private const int MostSteps = 200, MostHalvings = 25;

    /// <summary>The most that one step may change a log number or a log F.</summary>
    private const double LongestStep = 2;

    /// <summary>A step that promises less than this is taken untested, since rounding would spoil the test.</summary>
    private const double SureFall = 1e-7;

    private readonly BandInverse _covariance;
    private readonly double[] _slopes, _step, _trial;
    private double _joint;
    private bool _isFactored;

    public Laplace(StateSpaceProblem problem)
    {
        Problem = problem;
        var states = problem.States.Count;
        var reach = problem.Terms.Max(terms => terms.Reach);
        Point = new(problem.Parameters.Count, states);
        Hessian = new(states, reach);
        _covariance = new(states, reach);
        _slopes = new double[states];
        _step = new double[states];
        _trial = new double[states];
    }

    public StateSpaceProblem Problem { get; }

    /// <summary>Where the terms were last evaluated.</summary>
    public Point Point { get; }

    /// <summary>H, factored.</summary>
    public BandMatrix Hessian { get; }

    /// <summary>J, as last evaluated.</summary>
    public double Joint => _joint - Problem.Unobserved.Sum(each => each.LogSd + Constants.LogSqrt2Pi);

    /// <summary>Null where no states can be found at which H is positive definite.</summary>
    /// <param name="parameters">All of them.</param>
    /// <param name="start">The states to search from.</param>
    /// <param name="leastFall">That search ends when it promises less.</param>
    public Evaluation? At(double[] parameters, double[] start, double leastFall)
    {
        Point.SetParameters(parameters);
        foreach (var terms in Problem.Terms)
        {
            terms.SetParameters(Point);
        }

        double[] states = [.. start];
        if (!FindStates(states, leastFall))
        {
            _isFactored = false;
            return null;
        }

        _covariance.Set(Hessian);
        var response = new double[states.Length];
        foreach (var terms in Problem.Terms)
        {
            terms.AddDeterminantSlopes(_covariance, response);
        }

        // The last, small step is allowed for, and needs no evaluation of its own.
        var ofLastStep = Vectors.Dot(response, _step) + (0.5 * Vectors.Dot(_slopes, _step));
        var value = Joint + (0.5 * Hessian.LogDeterminant) - (states.Length * Constants.LogSqrt2Pi) + ofLastStep;
        Vectors.AddScaled(_step, 1, states);
        Vectors.AddScaled(_slopes, 1, response);
        Hessian.Solve(response);
        var gradient = new double[parameters.Length];
        foreach (var terms in Problem.Terms)
        {
            terms.AddGradient(Point, response, gradient);
        }

        return double.IsFinite(value + Vectors.Sum(gradient)) ? new(parameters, states, value, gradient) : null;
    }

    /// <summary>The average information of the free parameters, where it was last evaluated.</summary>
    public Matrix<double> Information()
    {
        var information = new AverageInformation(Problem.Parameters, Problem.States.Count);
        foreach (var terms in Problem.Terms)
        {
            terms.AddInformation(Point, information);
        }

        return information.Finish(Hessian);
    }

    /// <summary>
    /// Evaluates a quantity where the terms last were, and returns the slopes of its log by the states.
    /// </summary>
    public double[] SlopesOf(LogSum quantity)
    {
        quantity.Update(Point);
        var slopes = new double[Problem.States.Count];
        foreach (var (state, slope) in quantity.States.Zip(quantity.Slopes))
        {
            slopes[state] += slope;
        }

        return slopes;
    }

    /// <summary>The variance of a quantity with these slopes, where the parameters are taken as known.</summary>
    public double VarianceOf(double[] slopes)
    {
        double[] solved = [.. slopes];
        Hessian.Solve(solved);
        return Vectors.Dot(slopes, solved);
    }

    public void Dispose()
    {
        Hessian.Dispose();
        _covariance.Dispose();
    }

    // Newton's method. Its first step borrows the last parameters' Hessian.
    private bool FindStates(double[] states, double leastFall)
    {
        if (!double.IsFinite(_joint = JointAt(states)))
        {
            return false;
        }

        if (_isFactored && !Descend(states, FindStep(), mostHalvings: 0))
        {
            _joint = JointAt(states);
        }

        for (var step = 0; step < MostSteps; step++)
        {
            var isExact = Factor(isExact: true);
            if (!isExact && !Factor(isExact: false))
            {
                return false;
            }

            _isFactored = true;
            var fall = FindStep();
            if (fall < leastFall)
            {
                return isExact;
            }

            if (!Descend(states, fall, MostHalvings))
            {
                return false;
            }
        }

        return false;
    }

    private double JointAt(double[] states)
    {
        Point.SetStates(states);
        var sum = 0.0;
        foreach (var terms in Problem.Terms)
        {
            sum += terms.Update(Point);
        }

        return sum;
    }

    // Without the deviations' own curvature, and with a slight ridge, it is always positive definite.
    private bool Factor(bool isExact)
    {
        Hessian.Clear();
        foreach (var terms in Problem.Terms)
        {
            terms.AddCurvature(Hessian, isExact);
        }

        for (var state = 0; !isExact && state < Hessian.Size; state++)
        {
            Hessian.Add(state, state, 1e-6);
        }

        return Hessian.Factor();
    }

    // It returns the fall that the step promises.
    private double FindStep()
    {
        Array.Clear(_slopes);
        foreach (var terms in Problem.Terms)
        {
            terms.AddSlopes(_slopes);
        }

        Array.Clear(_step);
        Vectors.AddScaled(_slopes, -1, _step);
        Hessian.Solve(_step);
        return -0.5 * Vectors.Dot(_slopes, _step);
    }

    private bool Descend(double[] states, double promisedFall, int mostHalvings)
    {
        var length = Math.Min(1, LongestStep / Vectors.Largest(_step));
        for (var halving = 0; halving <= mostHalvings; halving++, length /= 2)
        {
            states.CopyTo(_trial, 0);
            Vectors.AddScaled(_step, length, _trial);
            var joint = JointAt(_trial);
            if (joint < _joint || (promisedFall < SureFall && double.IsFinite(joint)))
            {
                _trial.CopyTo(states, 0);
                _joint = joint;
                return true;
            }
        }

        return false;
    }
}

/// <summary>The objective at some parameters, with its gradient and the likeliest states. None of it changes.</summary>
internal sealed record Evaluation(double[] Parameters, double[] States, double Objective, double[] Gradient);
