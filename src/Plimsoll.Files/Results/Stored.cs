using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>A yearly series that batches keep.</summary>
/// <param name="Name">By which a record is searched for it. A released name must never change its meaning.</param>
internal sealed record Stored(string Name)
{
    /// <summary>
    /// Set where it stands for the index of this name, which each case of a pool keeps in its own place, or lacks.
    /// </summary>
    public string? IndexName { get; private init; }

    public static Stored Ssb { get; } = new("ssb");

    public static Stored Biomass { get; } = new("biomass");

    public static Stored F { get; } = new("f");

    public static Stored Catch { get; } = new("catch");

    public static Stored Landings { get; } = new("landings");

    public static Stored DeadDiscards { get; } = new("dead_discards");

    public static Stored Recruits { get; } = new("recruits");

    public static Stored Shortfall { get; } = new("shortfall");

    public static Stored Limit { get; } = new("limit");

    /// <summary>Kept only where a procedure has a quota account. Elsewhere it is the limit.</summary>
    public static Stored AllowedCatch { get; } = new("allowed_catch");

    public static Stored EstimateRatio { get; } = new("estimate_ratio");

    public static Stored RejectedShare { get; } = new("rejected_share");

    public static Stored Events { get; } = new("events");

    /// <summary>The primary index, as observed.</summary>
    public static Stored Index { get; } = new("index");

    public static Stored ReportedCatch { get; } = new("reported_catch");

    /// <summary>Those that every stock's history has.</summary>
    public static IReadOnlyList<Stored> OfHistory { get; } =
        [Ssb, Biomass, F, Catch, Index, Landings, DeadDiscards, Recruits];

    /// <summary>Those that every projection has.</summary>
    public static IReadOnlyList<Stored> OfProjection { get; } =
        [.. OfHistory, Limit, EstimateRatio, RejectedShare, Events];

    /// <summary>What a stock with a calendar keeps too: the reported catch, and each further index.</summary>
    public static IEnumerable<Stored> OtherObservations(int indices) =>
        Enumerable.Range(1, indices).Select(number => number == 1 ? ReportedCatch : new($"index {number}"));

    public static Stored OfIndex(string name) => new($"index {name}") { IndexName = name };

    /// <summary>A metric's value in each year, which is kept where it is pooled by year.</summary>
    public static Stored OfMetric(string name) => new($"metric {name}");

    /// <summary>What one case calls it; or null where that has no such index.</summary>
    public Stored? In(PlannedCase planned) => IndexName is null
        ? this
        : (planned.Indices ?? []).ToList().IndexOf(IndexName) switch
        {
            < 0 => null,
            0 => Index,
            var position => OtherObservations(position + 1).Last(),
        };

    /// <summary>One fleet's own series of this kind.</summary>
    public Stored Of(string fleet) => new($"{Name} of fleet {fleet}");

    public static List<NamedSeries> InHistory(Trajectory course, PlannedCase planned) =>
    [
        new(Ssb, course.Ssb),
        new(Biomass, course.Biomass),
        new(F, course.F),
        new(Catch, course.Catch),
        new(Index, course.Index),
        new(Landings, course.Landings),
        new(DeadDiscards, course.DeadDiscards),
        new(Recruits, course.Recruits),
        .. OtherObservations(planned.Indices?.Count ?? 0)
            .Zip(course.OtherObservations, (series, values) => new NamedSeries(series, values)),
        .. ByFleet(Landings, course, planned, fleet => fleet.Landings),
        .. ByFleet(DeadDiscards, course, planned, fleet => fleet.DeadDiscards),
        .. ByFleet(F, course, planned, fleet => fleet.F),
    ];

    public static List<NamedSeries> InProjection(Trajectory course, PlannedCase planned) =>
    [
        new(Limit, course.Limit),
        new(EstimateRatio, course.EstimateRatio),
        new(RejectedShare, course.RejectedShare),
        new(Events, Array.ConvertAll(course.Events, events => (double)events)),
        .. InHistory(course, planned),
        new(Shortfall, course.Shortfall),
        .. ByFleet(Shortfall, course, planned, fleet => fleet.Shortfall),
        .. planned.HasAccount ? new NamedSeries[] { new(AllowedCatch, course.AllowedCatch) } : [],
    ];

    private static IEnumerable<NamedSeries> ByFleet(
        Stored kind, Trajectory course, PlannedCase planned, Func<FleetCourse, double[]> values) =>
        planned.Fleets?.Zip(course.Fleets, (id, fleet) => new NamedSeries(kind.Of(id), values(fleet))) ?? [];
}

/// <summary>One series of one replicate, by year.</summary>
internal readonly record struct NamedSeries(Stored Series, ReadOnlyMemory<double> Values);
