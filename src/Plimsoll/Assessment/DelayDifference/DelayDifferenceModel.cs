using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Assessment.DelayDifference;

/// <summary>Where the delay-difference model's effort comes from.</summary>
internal enum EffortSource
{
    Effort,
    Index,
}

/// <summary>Which age the delay-difference model's fish recruit at: that of 50% vulnerability, or of 50% maturity.</summary>
internal enum RecruitmentAt
{
    Vulnerability,
    Maturity,
}

/// <summary>The delay-difference assessment. Its objective may have several minima, so each fit starts from the best of a grid.</summary>
internal sealed class DelayDifferenceModel(EffortSource source, RecruitmentAt recruitAt = RecruitmentAt.Vulnerability) : IEstimator
{
    public static readonly Setting<EffortSource> EffortFrom = Setting.Choice<EffortSource>(
        "effort_from", "The effort series, or catch over the index. Without a complete effort series it is the latter.", EffortSource.Effort);

    public static readonly Setting<RecruitmentAt> RecruitAt = Setting.Choice<RecruitmentAt>(
        "recruit_at", "Whether fish recruit at the age of 50% vulnerability or of 50% maturity. By default the first, where it is known.");

    private readonly Bfgs _search = new() { LongestStep = DelayDifferenceObjective.Unit };

    public Tolerance Tolerance { get; init; } = Tolerance.Standard;

    public DelayDifferenceObjective Objective { get; private set; } = null!;

    public double[] Parameters { get; } = new double[2];

    public Minimum Minimum { get; private set; }

    public string? Failure { get; private set; }

    public IEnumerable<string> Lacks(StockData data)
    {
        var catches = data.Catch.Trimmed();
        return Needs.Missing(
            (catches.Count > 0, Needs.Catch),
            (!catches.HasGaps, Needs.UnbrokenCatch),
            (catches.Count == 0 || Effort(data, catches).Fitted.Count(has => has) >= 5, "effort or an index, in at least five years with catch"))
            .Concat(DelayDifferenceStock.Lacks(data, recruitAt));
    }

    public StockEstimate? Estimate(StockData data, FitCache? shared) => Fit(data);

    public DelayDifferenceEstimate? Fit(StockData data)
    {
        var catches = data.Catch.Trimmed();
        var (effort, fitted) = Effort(data, catches);
        Objective = new(DelayDifferenceStock.From(data, recruitAt)!, catches.Values, effort, fitted);

        Span<double> gradient = stackalloc double[2];
        var best = double.PositiveInfinity;
        foreach (var umsy in (ReadOnlySpan<double>)[-8, 10])
        {
            foreach (var f in (ReadOnlySpan<double>)[-10, -2, 4, 11])
            {
                if (Objective.Evaluate([umsy, f], gradient) is var value && value < best)
                {
                    (best, Parameters[0], Parameters[1]) = (value, umsy, f);
                }
            }
        }

        Minimum = _search.Minimise(Objective, Parameters, Tolerance, mostSteps: 40);
        Minimum = Minimum.Converged ? Minimum : _search.Minimise(Objective, Parameters, Tolerance, mostSteps: 100);
        Failure = !Minimum.Converged ? IEstimator.NotConverged : DelayDifferenceObjective.Position(Parameters[1]) < 5e-4 ? IEstimator.Unbounded : null;
        return Failure is null ? new(Objective, catches.LastYear, Objective.LogScale.Value) { IsAtBound = Parameters.Any(DelayDifferenceObjective.IsAtBound) } : null;
    }

    // A year without an index borrows the last value, or at the start the first, to drive F; but it isn't fitted.
    private (double[] Effort, bool[] Fitted) Effort(StockData data, Series catches)
    {
        var years = catches.Values.Length;
        var given = data.Effort.Between(catches.FirstYear, catches.LastYear).Count == years && (source == EffortSource.Effort || data.Index.Count == 0);
        var (effort, fitted) = (new double[years], new bool[years]);
        var index = data.Index.Trimmed() is { Count: > 0 } known ? known.Values[0] : double.NaN;
        for (var y = 0; y < years; y++)
        {
            var seen = data.Index[catches.FirstYear + y];
            index = seen > 0 ? seen : index;
            effort[y] = given ? data.Effort[catches.FirstYear + y] : catches.Values[y] / index;
            fitted[y] = catches.Values[y] > 0 && effort[y] > 0 && (given || seen > 0);
        }

        return (effort, fitted);
    }
}
