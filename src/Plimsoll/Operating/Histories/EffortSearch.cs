using MathNet.Numerics.RootFinding;

namespace Plimsoll.Operating.Histories;

/// <summary>Finds how hard a history must have been fished to end at a starting biomass.</summary>
internal sealed class EffortSearch
{
    private const double LeastF = 1e-6;
    private const double MostF = 1e4;

    /// <summary>A target this close to the unfished stock's biomass, as a fraction, is that biomass.</summary>
    private const double Rounding = 1e-9;

    private readonly History _unfished;
    private readonly EffortPattern _effort;
    private readonly StartingBiomass _start;
    private readonly double _maxF;

    /// <param name="unfished">The history, without any fishing.</param>
    /// <param name="effort">The shape of its fishing.</param>
    /// <param name="start">How its biomass is measured.</param>
    /// <param name="maxF">The F that no year may pass.</param>
    public EffortSearch(History unfished, EffortPattern effort, StartingBiomass start, double maxF)
    {
        _unfished = unfished;
        _effort = effort;
        _start = start;
        _maxF = maxF;
        Lowest = Reached(MostF);
        Highest = Reached(LeastF);
    }

    /// <summary>The level that the maximum F leaves.</summary>
    public double Lowest { get; }

    /// <summary>The level that the slightest fishing leaves.</summary>
    public double Highest { get; }

    /// <summary>The history that ends at this level, or null where no effort gives one.</summary>
    public History? Reach(double target)
    {
        if (target > Highest)
        {
            return target <= Reached(0) * (1 + Rounding) ? _unfished : null;
        }

        return target >= Lowest ? Solve(target) : null;
    }

    private History? Solve(double target)
    {
        double Excess(double logF) => Reached(Math.Exp(logF)) - target;

        // Stepping out from F_MSY to a narrow bracket saves more runs of history than it costs.
        var near = Math.Log(2 * _unfished.Traits.ReferencePoints.Fmsy);
        var step = Excess(near) > 0 ? 1 : -1;
        while (Excess(near + step) * step > 0 && Math.Abs(near) < 20)
        {
            near += step;
        }

        var low = Math.Min(near, near + step);
        var high = Math.Max(near, near + step);
        return Brent.TryFindRoot(Excess, low, high, 1e-8, 100, out var logF) ? FishedAt(Math.Exp(logF), _effort.AfterScaling) : null;
    }

    private double Reached(double highestF) => _start.ReachedBy(FishedAt(highestF));

    // The highest F is what it would be but for the fishery's maximum.
    private History FishedAt(double highestF, double[]? multipliers = null)
    {
        double FIn(double relativeF, int year) => Math.Min(relativeF * highestF * (multipliers?[year] ?? 1), _maxF);
        return _unfished with { F = [.. _effort.RelativeF.Select(FIn)] };
    }
}
