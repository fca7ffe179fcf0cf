using Plimsoll.Metrics;

namespace Plimsoll.Tuning;

/// <summary>What a search is for.</summary>
/// <param name="Metrics">The one to tune, and then that of each limit.</param>
/// <param name="Target">The value that it should have; or null for its best.</param>
/// <param name="IsHighest">Whether its best is its highest.</param>
/// <param name="Limits">What must hold in every case.</param>
internal sealed record Aim(IReadOnlyList<Metric> Metrics, double? Target, bool IsHighest, IReadOnlyList<Objective> Limits)
{
    /// <summary>The number of values of each setting, where every combination is to be tried.</summary>
    public int? GridSize { get; init; }

    /// <summary>Words that follow "tuned".</summary>
    public string InWords
    {
        get
        {
            var name = Metrics[0].Name;
            var goal = Target is null
                ? $"for the {(IsHighest ? "highest" : "lowest")} {name}"
                : FormattableString.Invariant($"so that {name} is {Target}");
            var limits = Limits.Select(limit => limit.AtLeast is null
                ? FormattableString.Invariant($", with {limit.Metric} at most {limit.AtMost}")
                : FormattableString.Invariant($", with {limit.Metric} at least {limit.AtLeast}"));
            return goal + string.Concat(limits);
        }
    }

    /// <summary>Null where a target is out of reach. The best trial may still break a limit.</summary>
    public Trial? Seek(Trials trials) => (Target, GridSize) switch
    {
        ({ } target, _) => Search.ForTarget(trials, target),
        (_, { } size) => Search.OnGrid(trials, size, IsHighest, Limits),
        _ => Search.ForBest(trials, IsHighest, Limits),
    };
}
