namespace Plimsoll.Numerics;

/// <summary>A negative log-likelihood that can give its Fisher information, which stands in for its Hessian.</summary>
internal interface IInformedObjective : IObjective
{
    /// <summary>Fills these in, at the point last evaluated.</summary>
    void Inform(NormalEquations information);
}

/// <summary>
/// The BFGS method in its two-loop form, with the Fisher information as its first guess at the Hessian. That is worked
/// out again whenever the search has gone far. All the parameters are logarithms, so one cap on a step suits them all.
/// </summary>
internal sealed class FisherSearch : IDisposable
{
    private const int MostSteps = 400;
    private const double LongestStep = 1.5;

    /// <summary>
    /// A step that is this many times too long is turned toward the gradient, and not only cut short.
    /// </summary>
    private const double HardBite = 3;

    /// <summary>The information is out of date once the objective has fallen so far, or after so many steps.</summary>
    private const double FarFall = 20, ManySteps = 20;

    private const double UsualDamping = 0.25;
    private const double LeastShareOfPromise = 1e-4;
    private const int MostHalvings = 12, MostDampings = 12;

    private readonly CurvaturePairs _pairs = new();
    private bool _isDamped;
    private double _lastDamping;

    /// <summary>As it was last worked out and factored.</summary>
    public NormalEquations Information { get; } = new();

    /// <summary>
    /// Moves x to where the objective promises to fall by less than this. It is last evaluated there.
    /// </summary>
    public Minimum Minimise(IInformedObjective objective, double[] x, double leastFall)
    {
        var gradient = new double[x.Length];
        var direction = new double[x.Length];
        var trial = new double[x.Length];
        var trialGradient = new double[x.Length];
        var value = objective.Evaluate(x, gradient);
        var evaluations = 1;
        _lastDamping = double.PositiveInfinity;
        Minimum End(bool converged) => new(converged, value, Vectors.Largest(gradient), evaluations);

        var valueWhenInformed = double.PositiveInfinity;
        var stepsSinceInformed = 0;
        for (var step = 0; step < MostSteps && double.IsFinite(value); step++)
        {
            if (_isDamped || valueWhenInformed - value > FarFall || stepsSinceInformed >= ManySteps)
            {
                objective.Inform(Information);
                valueWhenInformed = value;
                stepsSinceInformed = 0;
                if (!Factor(damping: 0))
                {
                    break;
                }
            }

            var descent = FindDirection(gradient, direction);
            if (!_isDamped && descent / 2 < leastFall)
            {
                return End(converged: true);
            }

            var length = Math.Min(1, LongestStep / Vectors.Largest(direction));
            var trialValue = double.NaN;
            bool IsLowEnough() => trialValue <= value - (LeastShareOfPromise * length * descent);
            for (var halving = 0; halving < MostHalvings && !IsLowEnough(); halving++)
            {
                length /= halving == 0 ? 1 : 2;
                x.CopyTo(trial, 0);
                Vectors.AddScaled(direction, -length, trial);
                trialValue = objective.Evaluate(trial, trialGradient);
                evaluations++;
            }

            if (!IsLowEnough())
            {
                value = objective.Evaluate(x, gradient);
                if (stepsSinceInformed == 0)
                {
                    break;
                }

                valueWhenInformed = double.PositiveInfinity;
                continue;
            }

            _pairs.Add(direction, length, gradient, trialGradient, leastCurvature: 1e-8 * length * descent);
            trial.CopyTo(x, 0);
            trialGradient.CopyTo(gradient, 0);
            value = trialValue;
            stepsSinceInformed++;
        }

        return End(converged: false);
    }

    public void Dispose() => Information.Dispose();

    private bool Factor(double damping)
    {
        _pairs.Clear();
        _isDamped = damping > 0;
        _lastDamping = _isDamped ? damping : _lastDamping;
        return Information.Factor(damping);
    }

    // The step is against this direction. It returns the slope along it, which is twice the fall that it promises.
    private double FindDirection(double[] gradient, double[] direction)
    {
        // Each search for a damping starts below the last, since more than is needed would creep along a flat valley.
        var damping = Math.Min(_lastDamping / 8, UsualDamping);
        for (var attempt = 0; ; attempt++, damping *= 4)
        {
            gradient.CopyTo(direction, 0);
            _pairs.Unwind(direction);
            Information.SolveLower(direction);
            Information.SolveUpper(direction);
            _pairs.Rewind(direction);
            if (Vectors.Largest(direction) <= HardBite * LongestStep || attempt == MostDampings || !Factor(damping))
            {
                return Vectors.Dot(gradient, direction);
            }
        }
    }
}
