using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating.Histories;
using Plimsoll.Sampling.AtAge;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.StateSpaceKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[state_space]</c>, for a simulation.</summary>
internal sealed class AtAgeMonitoringReader(
    StockSettings settings, StockTables tables, HistorySource history, TableCache cache)
{
    private static readonly Setting[] OfOtherData =
    [
        ObservationKeys.CatchSd, ObservationKeys.IndexSd, ObservationKeys.IndexBeta, ObservationKeys.IndexSeesAllAges,
        ObservationKeys.IndexSdMultiplier, ObservationKeys.IndexDrift, ObservationKeys.AgeSampleSize,
        ObservationKeys.AgeSampleInterval,
    ];

    private readonly Section _keys = settings[Key.Section];

    /// <summary>Null for a stock that has no such model, or that didn't give its data.</summary>
    public AtAgeMonitoring? Read()
    {
        if (!tables.HistoryIsGiven)
        {
            var reason = new Reason(
                "its history is drawn at random, and has nothing to do with these real data",
                "To simulate the stock that gave them, use 'plimsoll import' on the model's folder.");
            _keys.Explain(reason, Key.All);
            return null;
        }

        if (settings.Missing.Count > 0 || StateSpaceStock.ModelIn(settings.Merged, cache) is not { } real)
        {
            return null;
        }

        _keys.Use([.. Key.OfTheFit, Key.IsUsual]);
        var configuration = _keys.File(Key.Configuration)!;
        var parameters = _keys.File(Key.Parameters) is { } path
            ? cache.StateSpaceParameters(path, configuration)
            : null;
        if (parameters is not null)
        {
            tables.Pair(parameters.Samples);
        }

        if (!real.Catch.YearsSeen.Any(year => year >= history.FirstYear && year <= history.LastYear))
        {
            throw _keys.PlaceOf(Key.Configuration).Error(
                $"this model's catch is of {real.Catch.FirstYear} to {real.Catch.LastYear}, and the stock's history of "
                + $"{history.FirstYear} to {history.LastYear}. Check that it is this stock's model.");
        }

        return new(real, history.FirstYear, history.LastYear)
        {
            Parameters = parameters?.Values,
            Obstacle = ObstacleIn(real, hasParameters: parameters is not null),
            KeysOfOtherData = [.. KeysOfOtherData()],
        };
    }

    private string? ObstacleIn(NumbersAtAge real, bool hasParameters)
    {
        var table = history.Traits.Tables.First;
        var ages = new AgeRange(table.FirstAge, table.OldestAge);
        if (ages != real.Settings.Ages)
        {
            return $"its state-space model has the ages {real.Settings.Ages}, and the simulated stock {ages}. "
                + "Give both the same ages.";
        }

        return hasParameters || ErrorsFromHistory.Suffice(real)
            ? null
            : "its state-space model has powers, correlations or weights, which a simulation must be told. "
                + "Set state_space.parameters, as an import of the model does.";
    }

    // The stock's own file describes both kinds of data. A study that changes only one may mean to change both.
    private IEnumerable<string> KeysOfOtherData()
    {
        var observation = settings[ObservationKeys.Section];
        var changed = OfOtherData.Where(key => observation.LayerOf(key) is not (null or Layer.StockFile))
            .Select(observation.NameOf);
        var hasOtherIndices = settings.Merged[IndexKeys.Section] is { } indices
            && settings.LayerOf(indices) > Layer.StockFile;
        return hasOtherIndices ? changed.Append(StockKeys.HeadingOf(IndexKeys.Section)) : changed;
    }
}
