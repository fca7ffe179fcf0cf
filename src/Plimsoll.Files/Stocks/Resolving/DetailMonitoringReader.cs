using Plimsoll.Files.Stocks.Detail;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Sampling;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.ObservationKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads how a simulation observes a stock's fleets and its surveys' ages.</summary>
internal sealed class DetailMonitoringReader(StockSettings settings, HistorySource history, TableCache cache)
{
    private readonly Section _data = settings[StockKeys.Data];
    private readonly Section _observation = settings[Key.Section];

    private Cadence Never => new(Interval: 1, LatestYear: history.FirstYear - 1) { HasStopped = true };

    private List<string> FleetIds => [.. history.Traits.Fishery.Fleets.Select(fleet => fleet.Id.ToLowerInvariant())];

    /// <summary>Null for a stock that has only its summed series.</summary>
    /// <param name="real">Its real series, where a simulation starts from any.</param>
    public DetailMonitoring? Read(StockData? real)
    {
        if (!DetailReader.IsIn(settings.Merged) || settings.Missing.Count > 0)
        {
            return null;
        }

        var reader = new DetailReader(settings.Merged, cache);
        if (real is null)
        {
            _data.Explain(
                new("a simulation starts from none of its real series", "Give it a history, and data.series."),
                DetailKeys.All);
            return Invented(reader.WithoutTables());
        }

        var layer = _data.LayerOf(DetailKeys.All);
        DetailKeys.All.ToList().ForEach(key => _data.File(key));
        var traits = layer is null ? null : history.Traits.Draw(new(default, replicate: 1));
        var detail = reader.Read(real, traits?.Biology.Usual.Life, traits?.Dynamics.FirstAge ?? 0)
            .From(history.FirstYear)
            .Through(history.LastYear, history.LastYear);

        if (detail.Fleets.Count > 0 && detail.Fleets.All(StatesEverySd))
        {
            settings[IntegratedKeys.Section].Cancel(
                new("every catch states its own SD", "Change those."), IntegratedKeys.CatchSd);
        }

        // The series' own SDs and sizes stand, unless a later layer than their tables sets these keys.
        Parameter? Overriding(Setting<ValueRange> key) =>
            _observation.LayerOf(key) > layer ? _observation.Parameter(key) : null;
        var size = Overriding(Key.AgeSampleSize);
        var interval = _observation.LayerOf(Key.AgeSampleInterval) > layer
            ? _observation.Find(Key.AgeSampleInterval)
            : null;
        return new(detail)
        {
            Fleets = [.. detail.Fleets.Select(FleetOf)],
            AgeCadences = [.. detail.Sources.Select(source => CadenceOf(source, interval))],
            CatchSd = Overriding(Key.CatchSd),
            SampleSize = size,
            Obstacle = ObstacleIn(detail),
        };
    }

    private static bool StatesEverySd(FleetData fleet) =>
        fleet.Sd.Count > 0 && fleet.Catch.YearsWithValues.All(year => fleet.Catch[year] == 0 || fleet.Sd[year] > 0);

    private int? FleetOf(FleetData series) => FleetIds.IndexOf(series.Name) is >= 0 and var position ? position : null;

    private Cadence CadenceOf(DataSource source, int? interval)
    {
        var real = Cadence.Of(source.SampledYears);
        return real is null || real.HasEndedBy(history.LastYear)
            ? Never
            : real with { Interval = interval ?? real.Interval };
    }

    private string? ObstacleIn(DetailedData detail)
    {
        var unknown = detail.Fleets.Where(series => series.Name != FleetData.All && FleetOf(series) is null);
        if (unknown.FirstOrDefault() is { } stranger)
        {
            return $"its model fits the {stranger.Label}, and the simulated stock has no such fleet. "
                + $"Give it one, as [fleets.{stranger.Name}], and likewise its other fleets.";
        }

        var isObserved = detail.Fleets.Count == 0 || detail.Fleets.Any(series => series.Name == FleetData.All);
        var unseen = FleetIds.Where(id => !isObserved && detail.Fleets.All(series => series.Name != id)).ToList();
        var fishing = history.Traits.Fishery.Fleets.Where(fleet =>
            unseen.Contains(fleet.Id.ToLowerInvariant()) && !fleet.F.IsAlways(0));
        if (fishing.Select(fleet => fleet.Id).ToList() is [_, ..] unreported)
        {
            cache.Notes.Warn(
                $"in {settings.Stock}, no table gives the catch of {Spelling.List(unreported)}, "
                + "so the integrated model "
                + "won't know of it in the projection either. To report it, add a row to data.fleet_catches, "
                + "even of 0.");
        }

        return null;
    }

    // With no real data to go on from, each fleet's removals are reported and aged as [observation] says.
    private DetailMonitoring Invented(DetailedData ofKeys)
    {
        var fleets = history.Traits.Fishery.Fleets.Count > 1 ? history.Traits.Fishery.Fleets : [];
        var detail = ofKeys with
        {
            Fleets =
            [
                .. fleets.Select(fleet => new FleetData
                {
                    Name = fleet.Id.ToLowerInvariant(),
                    Kind = CatchKind.Removals,
                    CountsAgainstLimit = fleet.CountsAgainstLimit,
                }),
            ],
        };
        var isAged = _observation.Has(Key.AgeSampleSize);
        var aged = new Cadence(isAged ? _observation.Find(Key.AgeSampleInterval) ?? 1 : 1, history.LastYear);
        return new(detail)
        {
            Fleets = [.. detail.Fleets.Select(FleetOf)],
            AgeCadences = [.. detail.Sources.Select(source => source is FleetData ? aged : Never)],
            SampleSize = isAged ? _observation.Parameter(Key.AgeSampleSize) : null,
            IsInvented = true,
        };
    }
}
