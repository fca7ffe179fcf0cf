using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>Where a search from cold begins.</summary>
internal enum StartingStock
{
    /// <summary>One that has borne the catches with ease.</summary>
    Large,

    /// <summary>One that has been fished hard throughout.</summary>
    Small,
}

/// <summary>The statistical catch-at-age assessment (Huynh et al. 2020, supplement C). Each fit starts from the last, and failing that from cold.</summary>
internal sealed class CatchAtAgeModel : IEstimator, IDisposable
{
    private readonly Arena _memory = new();
    private readonly SteeredSearch _search = new();

    // The last fit may be one that other procedures share. Only the model's own can be written over.
    private SavedOptimum? _last, _own;

    public Tolerance Tolerance
    {
        get => _search.Tolerance;
        init => _search.Tolerance = value;
    }

    /// <summary>The model as last fitted, which lives until the next fit.</summary>
    public CatchAtAgeObjective Objective { get; private set; } = null!;

    /// <summary>After a warm fit its value is an estimate. The objective's own is exact.</summary>
    public Minimum Minimum { get; private set; }

    /// <summary>Of the objective, in all fits so far.</summary>
    public int Evaluations => _search.Evaluations;

    public string? Failure { get; private set; }

    public static IEnumerable<string> Needed(StockData data)
    {
        var catches = data.Catch.Trimmed();
        var samples = data.CatchAtAge;
        return Needs.Missing(
            (catches.Values.Length >= 5 && catches.Mean() > 0, "at least five years of catch"),
            (!catches.HasGaps, Needs.UnbrokenCatch),
            (data.Indices.Any(index => index.Values.Between(catches.FirstYear, catches.LastYear).Count >= 3), "an index with at least three values"),
            (samples is not null && Enumerable.Range(catches.FirstYear, catches.Values.Length).Any(year => catches[year] > 0 && samples[year].ContainsAnyExcept(0)), "catch at age"),
            (data.Assessment.Vulnerability != FittedVulnerability.Given || data.Biology?.Vulnerability?.Max() > 0, "a vulnerability column in the biology table"),
            (data.LifeHistory.Steepness is not null, "steepness"),
            (data.LifeHistory.RecruitmentSd is not null, "recruitment_sd"))
            .Concat(Needs.BiologyAtAge(data));
    }

    public IEnumerable<string> Lacks(StockData data) => Needed(data);

    public StockEstimate? Estimate(StockData data, FitCache? shared)
    {
        // A warm fit depends on the one before it, and so on more than the data.
        if (shared is null || _last is not null)
        {
            return Fit(data);
        }

        var fit = shared.GetOrFit(data.Assessment, () => new ColdFit(Fit(data), Failure, _last));
        Failure = fit.Failure;
        _last = fit.Optimum;
        _own = null;
        return fit.Estimate;
    }

    public CatchAtAgeEstimate? Fit(StockData data) =>
        FitWarm(data) || FitCold(data, generosity: 1) || FitCold(data, generosity: 4) ? new(Objective) : null;

    /// <summary>
    /// Searches from cold, and leaves the result in <see cref="Objective"/>, even if the stock's size has run off toward
    /// infinity. It returns whether the search converged.
    /// </summary>
    public bool Converge(StockData data, StartingStock start)
    {
        Load(data);
        if (start == StartingStock.Large)
        {
            StartingPoints.Large(Objective, generosity: 1);
        }
        else
        {
            StartingPoints.Small(Objective);
        }

        Judge(_search.ToTheEnd(Objective));
        return Minimum.Converged;
    }

    /// <summary>The log of the chance of the data as last fitted, over all the deviations and at the best R0, by Laplace's approximation.</summary>
    public double LogEvidence()
    {
        Objective.Steer();
        return -Minimum.Value - Objective.Steering.HalfLogDeterminant();
    }

    /// <summary>A point of the likelihood profile: the minimum with ln R0 as it was last evaluated.</summary>
    public Minimum SearchHoldingR0() => _search.HoldingR0(Objective);

    public void Dispose()
    {
        _memory.Dispose();
        _own?.Release();
    }

    private bool FitWarm(StockData data)
    {
        if (_last is not { } last)
        {
            return false;
        }

        Load(data);
        if (!last.CanStart(Objective.Problem))
        {
            return false;
        }

        StartingPoints.Warm(Objective, last);
        return Judge(_search.FromWarm(Objective, last));
    }

    private bool FitCold(StockData data, double generosity)
    {
        Load(data);
        StartingPoints.Large(Objective, generosity);
        return Judge(_search.FromCold(Objective));
    }

    private void Load(StockData data)
    {
        _memory.Reset();
        Objective = CatchAtAgeObjective.For(new CatchAtAgeProblem(data, _memory), _memory);
    }

    // Keeps a fit that succeeded, for the next to start from.
    private bool Judge(Minimum minimum)
    {
        Minimum = minimum;
        Failure = Objective.IsUnbounded ? IEstimator.Unbounded : minimum.Converged ? null : IEstimator.NotConverged;
        if (Failure is null)
        {
            _last = _own ??= new();
            _last.Save(Objective, _search.YearsSteered);
        }

        return Failure is null;
    }

    private sealed record ColdFit(CatchAtAgeEstimate? Estimate, string? Failure, SavedOptimum? Optimum);
}
