using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// Minimises the catch-at-age objective from the stock as last evaluated, in rounds. Each round steers, and then takes a
/// few steps of BFGS. Nothing here moves an optimum or loosens the test of it; the constants only set the cost.
/// </summary>
internal sealed class SteeredSearch
{
    private const int MostRounds = 120;

    /// <summary>A round ends once the objective has fallen so far, since the steering is then of another stock.</summary>
    private const double MostFall = 300;

    /// <summary>The same for a warm round under Pope's equation, which has no catch errors to absorb a poor step.</summary>
    private const double MostWarmFall = 30;

    /// <summary>A warm fit steers all of its years again once more than this many have been added.</summary>
    private const int MostNewYears = 25;

    private readonly Bfgs _bfgs = new();

    public Tolerance Tolerance { get; set; } = Tolerance.Standard;

    /// <summary>In all searches so far.</summary>
    public int Evaluations { get; private set; }

    /// <summary>How many years the stock had when all of them were last steered.</summary>
    public int YearsSteered { get; private set; }

    /// <summary>It gives up on a stock whose size is running off toward infinity.</summary>
    public Minimum FromCold(CatchAtAgeObjective objective)
    {
        _bfgs.SkipsValues = false;
        return WholeRounds(objective, objective, stopsIfUnbounded: true);
    }

    /// <summary>The same, but it follows even that stock.</summary>
    public Minimum ToTheEnd(CatchAtAgeObjective objective)
    {
        _bfgs.SkipsValues = false;
        return WholeRounds(objective, objective, stopsIfUnbounded: false);
    }

    public Minimum HoldingR0(CatchAtAgeObjective objective)
    {
        _bfgs.SkipsValues = false;
        return WholeRounds(objective, new Holding(objective), stopsIfUnbounded: false);
    }

    /// <summary>New years of data say little about the old ones, so at first those keep the last fit's steering.</summary>
    public Minimum FromWarm(CatchAtAgeObjective objective, SavedOptimum last)
    {
        var p = objective.Problem;
        var firstSteered = last.Years - Math.Clamp(p.Ages * 2 / 3, 10, 24);
        var mostFall = p.IsBaranov ? MostFall : MostWarmFall;
        var steersRecentYears = firstSteered > 0 && p.Years <= last.YearsSteered + MostNewYears;
        YearsSteered = last.YearsSteered;
        _bfgs.SkipsValues = true;
        for (var round = 0; round < MostRounds && steersRecentYears; round++)
        {
            objective.Steer(firstSteered);
            var start = objective.Value();
            var minimum = Round(objective, p, mostFall);
            if (minimum.Converged)
            {
                return minimum;
            }

            steersRecentYears = start - minimum.Value > mostFall;
        }

        return WholeRounds(objective, objective, stopsIfUnbounded: true);
    }

    private Minimum WholeRounds(CatchAtAgeObjective objective, IObjective searched, bool stopsIfUnbounded)
    {
        YearsSteered = objective.Problem.Years;
        var minimum = default(Minimum);
        var rateOnceUnbounded = 0.0;
        for (var round = 0; round < MostRounds && !minimum.Converged && !minimum.Stuck; round++)
        {
            objective.Steer();
            minimum = Round(searched, objective.Problem, MostFall);

            // It was unbounded a round ago, and has grown since.
            if (stopsIfUnbounded && objective.HighestRate < rateOnceUnbounded)
            {
                break;
            }

            rateOnceUnbounded = objective.IsUnbounded ? objective.HighestRate : 0;
        }

        return minimum;
    }

    // Steering costs the square of the ages, and a step only the ages. So a stock with many takes more steps in a round.
    private Minimum Round(IObjective searched, CatchAtAgeProblem p, double mostFall)
    {
        var steps = Math.Clamp(p.Ages / 4, 8, 16);
        var minimum = _bfgs.Minimise(searched, new double[p.Parameters], Tolerance, steps, mostFall);
        Evaluations += minimum.Evaluations;
        return minimum;
    }

    // ln R0 is the last parameter ahead of the years, so steering leaves it a function of its own z alone.
    private sealed class Holding(CatchAtAgeObjective objective) : IObjective
    {
        public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
        {
            var value = objective.Evaluate(x, gradient);
            gradient[objective.Problem.LogR0] = 0;
            return value;
        }
    }
}
