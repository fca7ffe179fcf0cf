using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// An age-structured assessment with fleets, blocks of selectivity, survey ages and biology by year. Each fit starts
/// from the last, and failing that from cold.
/// </summary>
/// <param name="holdsSelectivity">A procedure's own choice, in place of the stock's.</param>
internal sealed class IntegratedModel(bool? holdsSelectivity = null) : IEstimator, IDisposable
{
    public static readonly Setting<bool> HoldSelectivity = Setting.Flag(
        "hold_selectivity",
        "Whether the integrated model takes every selectivity as known. That flatters it, "
        + "where they are the true ones. "
        + "By default it estimates those that have three age samples or more.");

    /// <summary>
    /// A search ends when it promises less than this. The warm one leaves SSB within 1% of the optimum's.
    /// </summary>
    private const double ColdFall = 1e-6, WarmFall = 1e-3;

    /// <summary>Each cold start's recruits, over those that could have borne the catches.</summary>
    private static readonly double[] ColdStarts = [2, 8];

    private readonly FisherSearch _search = new();
    private Optimum? _last;

    /// <summary>The model as last fitted.</summary>
    public IntegratedObjective Objective { get; private set; } = null!;

    public Minimum Minimum { get; private set; }

    /// <summary>The standard error of its last ln SSB.</summary>
    public double LogSsbError { get; private set; }

    public string? Failure { get; private set; }

    /// <summary>That of the last fit, factored.</summary>
    public NormalEquations Information => _search.Information;

    public static IEnumerable<string> Needed(StockData data) => new SeriesToFit(data).Lacks();

    public IEnumerable<string> Lacks(StockData data) => Needed(data);

    public StockEstimate? Estimate(StockData data, FitCache? shared)
    {
        if (holdsSelectivity is { } holds)
        {
            data = data with { Integrated = data.Integrated with { HoldsSelectivity = holds } };
        }

        // A warm fit depends on the one before it, and so on more than the data.
        if (shared is null || _last is not null)
        {
            return Fit(data);
        }

        var fit = shared.GetOrFit(data.Integrated, () => new ColdFit(Fit(data), Failure, _last));
        Failure = fit.Failure;
        _last = fit.Optimum;
        return fit.Estimate;
    }

    public IntegratedEstimate? Fit(StockData data)
    {
        if (!FitWarm(data) && !ColdStarts.Any(generosity => FitCold(data, generosity)))
        {
            Failure = IEstimator.NotConverged;
            return null;
        }

        _last = new(Objective);
        LogSsbError = Information.StandardError(Objective.LastSsbSlopes);
        Failure = LogSsbError <= IEstimator.MostLogSsbError ? null : IEstimator.Unsettled;
        return Failure is null ? new(Objective, LogSsbError) : null;
    }

    /// <summary>
    /// Searches again from some parameters, as tightly as a cold fit does. It leaves them at the minimum.
    /// </summary>
    public Minimum Refine(double[] x) => Minimum = _search.Minimise(Objective, x, ColdFall);

    public void Dispose() => _search.Dispose();

    private bool FitWarm(StockData data)
    {
        if (_last is null)
        {
            return false;
        }

        Objective = new(new(data));
        return _last.CanStart(Objective.Problem) && Search(_last.Start(Objective.Problem), WarmFall);
    }

    private bool FitCold(StockData data, double generosity)
    {
        var problem = new IntegratedProblem(data);
        var recruits = generosity * problem.FirstYear.TypicalRecruits;
        var x = new double[problem.Parameters];
        problem.FirstYear.Start(x, recruits);
        Array.ForEach(problem.Years, year => x[year.RecruitsParameter] = Math.Log(recruits));
        Objective = new(problem);
        return Search(x, ColdFall);
    }

    private bool Search(double[] x, double leastFall)
    {
        Objective.StartFishing(x);
        Minimum = _search.Minimise(Objective, x, leastFall);
        return Minimum.Converged;
    }

    private sealed record ColdFit(IntegratedEstimate? Estimate, string? Failure, Optimum? Optimum);
}
