using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One year's fishing. The fleets whose F is no parameter compete through Z, so they are solved together, by Newton's
/// method in ln F from the last solution. With u a fleet's shares of its catch by age, the Jacobian is
///
///     K(f, k) = (1 + 2 g_f) [f = k] + sum over ages of u_f lambda F_k s_k.
/// </summary>
internal sealed class Harvest
{
    /// <summary>F is a parameter where the catch's log SD is above this times the number of fleets fishing.</summary>
    private const double MostSdToSolve = 0.02;

    private const double Accuracy = 1e-12, LongestStep = 2;
    private const int MostSteps = 60;

    private readonly Deaths _deaths;
    private readonly double[] _scratch;

    public Harvest(Deaths deaths, FleetTerm[] fleets)
    {
        _deaths = deaths;
        _scratch = new double[deaths.Ages];
        Fleets = fleets;
        Solved = Array.FindAll(fleets, fleet => fleet.Sd <= MostSdToSolve * fleets.Length);
        Estimated = [.. fleets.Except(Solved)];
        Jacobian = new(Solved.Length);
    }

    /// <summary>Those with a catch.</summary>
    public FleetTerm[] Fleets { get; }

    public FleetTerm[] Solved { get; }

    public FleetTerm[] Estimated { get; }

    /// <summary>K at the solution, factored.</summary>
    public SmallSystem Jacobian { get; }

    /// <summary>Gives a first F to each fleet that has none, by solving for it.</summary>
    public void Start()
    {
        var unknown = Array.FindAll(Fleets, fleet => double.IsNaN(fleet.LogF));
        if (unknown.Length == 0)
        {
            return;
        }

        Array.ForEach(unknown, fleet => fleet.LogF = double.NegativeInfinity);
        FishAndLook();
        foreach (var fleet in unknown)
        {
            fleet.LogF = Math.Min(fleet.LogCaught - Math.Log(fleet.Seen.Total), FleetTerm.LogHighF);
        }

        FleetTerm[] solving = [.. Solved.Union(unknown)];
        Solve(solving, new(solving.Length));
    }

    /// <summary>Finds Z, and returns the catches' part of the objective. It is NaN where F can't be solved.</summary>
    public double Take(ReadOnlySpan<double> x)
    {
        foreach (var fleet in Estimated)
        {
            fleet.LogF = x[fleet.Parameter!.Value];
        }

        var value = Solve(Solved, Jacobian) ? 0 : double.NaN;
        foreach (var fleet in Fleets)
        {
            value += fleet.Value;
        }

        return value;
    }

    /// <summary>
    /// Passes the slopes by Z on to the numbers, selectivities and estimated F. A solved F moves to keep its catch, so
    /// that catch takes back the slope mu, where K' mu is the slopes by the solved ln F.
    /// </summary>
    public void PassBack(Span<double> gradient)
    {
        foreach (var fleet in Estimated)
        {
            fleet.Seen.PassBack(fleet.ByLogFitted);
        }

        Span<double> mu = stackalloc double[Solved.Length];
        for (var each = 0; each < Solved.Length; each++)
        {
            mu[each] = SlopeByLogF(Solved[each]);
        }

        Jacobian.SolveTransposed(mu);
        for (var each = 0; each < Solved.Length; each++)
        {
            Solved[each].Seen.PassBack(-mu[each]);
        }

        foreach (var fleet in Estimated)
        {
            gradient[fleet.Parameter!.Value] += SlopeByLogF(fleet);
        }

        foreach (var fleet in Fleets)
        {
            Vectors.Multiply(_deaths.ByZ, fleet.Mortality, _scratch);
            Vectors.AddScaled(_scratch, 1, fleet.Seen.Block.Slopes);
        }
    }

    private double SlopeByLogF(FleetTerm fleet) => fleet.ByLogF + Vectors.Dot(_deaths.ByZ, fleet.Mortality);

    private bool Solve(FleetTerm[] fleets, SmallSystem jacobian)
    {
        Span<double> steps = stackalloc double[fleets.Length];
        for (var step = 0; step < MostSteps; step++)
        {
            FishAndLook();
            for (var each = 0; each < fleets.Length; each++)
            {
                steps[each] = fleets[each].Residual + (fleets[each].Excess * fleets[each].Excess);
            }

            var miss = Vectors.Largest(steps);
            FindJacobian(fleets, jacobian);
            if (miss < Accuracy)
            {
                return true;
            }

            jacobian.Solve(steps);
            var longest = Vectors.Largest(steps);
            if (!double.IsFinite(longest))
            {
                break;
            }

            for (var each = 0; each < fleets.Length; each++)
            {
                fleets[each].LogF -= steps[each] * Math.Min(1, LongestStep / longest);
            }
        }

        // The next search mustn't start from wherever this one was lost.
        Array.ForEach(fleets, fleet => fleet.LogF = Math.Log(0.1));
        return false;
    }

    private void FishAndLook()
    {
        _deaths.NaturalMortality.CopyTo(_deaths.Z, 0);
        foreach (var fleet in Fleets)
        {
            fleet.Fish(_deaths.Z);
        }

        _deaths.FollowZ();
        foreach (var fleet in Fleets)
        {
            fleet.Look();
        }
    }

    private void FindJacobian(FleetTerm[] fleets, SmallSystem jacobian)
    {
        for (var row = 0; row < fleets.Length; row++)
        {
            Vectors.Multiply(fleets[row].Seen.Shares, _deaths.Lambda, _scratch);
            for (var column = 0; column < fleets.Length; column++)
            {
                jacobian[row, column] = Vectors.Dot(_scratch, fleets[column].Mortality);
            }

            jacobian[row, row] += 1 + (2 * fleets[row].Excess);
        }

        jacobian.Factor();
    }
}
