using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating;

namespace Plimsoll.Sampling.AtAge;

/// <summary>How a simulation goes on with the catch and surveys at age that a state-space model fits.</summary>
internal sealed class AtAgeMonitoring
{
    /// <summary>Later years are taken to have the mean biology, and the mean weights in the fit, of so many.</summary>
    public const int RecentYears = 5;

    /// <param name="real">The real data.</param>
    /// <param name="firstYear">That of the stock's history.</param>
    /// <param name="lastYear">Likewise. A survey that runs ahead of the catch keeps the year after it too.</param>
    public AtAgeMonitoring(NumbersAtAge real, int firstYear, int lastYear)
    {
        var cut = real.From(firstYear).Through(lastYear, lastYear);
        var lastCatch = cut.Catch.LastYearSeen;

        // A gap before the last catch is real. Any later one is only a result that is yet to come.
        CountedFleet WithoutLateGaps(CountedFleet fleet) => fleet.Through(Math.Max(fleet.LastYearSeen, lastCatch));
        Real = cut with
        {
            Fleets = [.. cut.Fleets.Select(WithoutLateGaps)],
            Biology = BiologyToldOf(real.Biology, lastCatch, cut.Fleets.Max(fleet => fleet.LastYearSeen)),
        };
        Schedules = [.. Real.Fleets.Select(fleet => new FleetSchedule(fleet, lastCatch))];
    }

    /// <summary>What has really been seen, with the biology that scientists will take for all later years.</summary>
    public NumbersAtAge Real { get; }

    /// <summary>For each of its fleets.</summary>
    public IReadOnlyList<FleetSchedule> Schedules { get; }

    /// <summary>Those of the state-space model. Null finds them from the real data beside each history.</summary>
    public PerSample<double[]>? Parameters { get; init; }

    /// <summary>Why it can't be simulated, as a clause with its remedy; or null.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The keys that a study sets for other data, and that a reader may think change these too.</summary>
    public IReadOnlyList<string> KeysOfOtherData { get; init; } = [];

    private static ByYear<YearAtAge> BiologyToldOf(ByYear<YearAtAge> real, int lastCatch, int lastSeen)
    {
        var recent = Enumerable.Range(lastCatch - RecentYears + 1, RecentYears);
        var mean = YearAtAge.MeanOf([.. recent.Select(real.In)]);
        YearAtAge WithMeanCatch(YearAtAge year) => year with
        {
            CatchWeight = mean.CatchWeight,
            LandedShare = mean.LandedShare,
            LandingsWeight = mean.LandingsWeight,
            DiscardWeight = mean.DiscardWeight,
        };
        var known = real.Listed
            .Where(each => each.Year <= lastSeen)
            .Select(each => each.Year <= lastCatch ? each : (each.Year, WithMeanCatch(each.Value)));
        return new([.. known, (lastSeen + 1, mean)]);
    }
}

/// <summary>When the catch or a survey is next seen, and at which ages. It goes on as it has lately been.</summary>
internal sealed class FleetSchedule
{
    private readonly Cadence? _cadence;

    public FleetSchedule(CountedFleet fleet, int lastCatch)
    {
        var recent = fleet.YearsSeen.TakeLast(AtAgeMonitoring.RecentYears).Select(year => fleet[year]!).ToList();
        double MeanWeight(int column) => Numerics.Statistics.Mean(
            Numerics.Statistics.Finite([.. recent.Select(row => row.Weights?[column] ?? double.NaN)]));
        _cadence = Cadence.Of(fleet.YearsSeen) is { } cadence && !cadence.HasEndedBy(lastCatch) ? cadence : null;
        LastRealYear = Math.Max(fleet.LastYear, lastCatch);
        IsSeen = Each.Of(fleet.Width, column => recent.Exists(row => row.Values[column] > 0));
        Weights = recent.Exists(row => row.Weights is not null) ? Each.Of(fleet.Width, MeanWeight) : null;
    }

    public int LastRealYear { get; }

    public bool HasEnded => _cadence is null;

    /// <summary>For each of its ages.</summary>
    public bool[] IsSeen { get; }

    /// <summary>Those of its new rows in a fit; or null.</summary>
    public double[]? Weights { get; }

    public bool IsSimulatedIn(int year) => year > LastRealYear && _cadence?.Includes(year) == true;
}
