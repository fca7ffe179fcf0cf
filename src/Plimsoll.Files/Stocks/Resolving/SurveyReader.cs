using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Sampling;
using Key = Plimsoll.Files.Stocks.Keys.ObservationKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads each <c>[[index]]</c>, with the keys of <c>[observation]</c> that bear on it.</summary>
internal sealed class SurveyReader(
    StockSettings settings,
    StockTables tables,
    HistorySource history,
    CadenceReader cadences,
    int projectedYears,
    StructureReader? structure)
{
    private readonly Section _observation = settings[Key.Section];
    private readonly Layer? _seriesLayer = settings[StockKeys.Data].LayerOf(StockKeys.Series);

    /// <param name="real">The real series, with an index for each entry; or null.</param>
    /// <param name="detail">Each one's time of year and samples, where the stock has such detail.</param>
    public List<Survey> Read(StockData? real, IReadOnlyList<SurveyData>? detail)
    {
        var indices = tables.Indices.Select((entry, position) => InHistory(real?.Indices[position] ?? entry.Empty())).ToList();
        var allHaveSds = indices.Zip(tables.Indices).All(each => each.First.Sd.Count > 0 || each.Second.Settings.Has(IndexKeys.Sd));
        var reason = new Reason(
            "its indices have SDs of their own",
            "Use observation.index_sd_multiplier, or the sd of an [[index]].");
        _observation.Explain(reason, Key.IndexSd);
        return
        [
            .. indices.Select((index, position) =>
                Read(tables.Indices[position], index, detail?[position], isPrimary: position == 0, allHaveSds)),
        ];
    }

    private AbundanceIndex InHistory(AbundanceIndex index) => index with
    {
        Values = index.Values.Between(history.FirstYear, history.LastYear),
        Sd = index.Sd.Between(history.FirstYear, history.LastYear),
    };

    private Survey Read(IndexEntry entry, AbundanceIndex index, SurveyData? detail, bool isPrimary, bool allHaveSds)
    {
        var keys = settings.SectionFor(IndexKeys.Section, entry.Settings);
        keys.Use([IndexKeys.Name, IndexKeys.Units, IndexKeys.Selectivity]);
        keys.Use(_seriesLayer is not null && tables.HistoryIsGiven ? [IndexKeys.ZeroIsMissing, IndexKeys.ZeroAs] : []);
        keys.Explain(new("a simulation reads no real values of it", "Remove it."), IndexKeys.ZeroIsMissing, IndexKeys.ZeroAs);
        keys.Explain(new("a simulation surveys at the start of the year", "It acts in assess and advise."), IndexKeys.Timing);
        keys.Use(keys.Has(IndexKeys.Timing) && keys.Peek(IndexKeys.Timing) == 0 ? [IndexKeys.Timing] : []);
        keys.Use(detail is null ? [] : [IndexKeys.Timing, IndexKeys.YearRound, IndexKeys.CatchabilitySd]);
        keys.Explain(StructureReader.NoStructure, IndexKeys.Area);
        var sd = ReadSd(keys, index, allHaveSds);
        if (isPrimary && sd?.IsAlways(0) == true)
        {
            _observation.Cancel(new("the index has no error to multiply", "Set observation.index_sd."), Key.IndexSdMultiplier);
        }

        return new()
        {
            Real = entry.WithStatedSd(index),
            Selectivity = entry.SelectivityIn(tables.Biology),
            Power = keys.Get(IndexKeys.Power),
            View = structure?.ViewOf(entry, keys),
            Detail = detail,
            Sd = sd,
            SdIsKnown = index.Sd.Count > 0 || keys.Has(IndexKeys.Sd),
            Cadence = cadences.OfIndex(keys, index, isPrimary),
            Faults = isPrimary ? ReadFaults() : null,
        };
    }

    // An index's SD can come from the series, its own sd or observation.index_sd, and each is the fallback of the one
    // before. But a key takes the projection where it is in a later layer, or would otherwise have nothing to do.
    private Parameter? ReadSd(Section keys, AbundanceIndex index, bool allHaveSds)
    {
        var hasRealSds = index.Sd.Count > 0;
        var ownLayer = keys.LayerOf(IndexKeys.Sd);
        if (!hasRealSds && ownLayer is null)
        {
            return _observation.Parameter(Key.IndexSd);
        }

        var fillsGaps = index.Sd.Count < index.Values.Count;
        if (GeneralSdTakesProjection(hasRealSds, ownLayer, allHaveSds))
        {
            keys.Use(fillsGaps ? [IndexKeys.Sd] : []);
            keys.Explain(new("observation.index_sd overrides it", "Remove one of the two."), IndexKeys.Sd);
            _observation.Override(Key.IndexSd);
            return _observation.Parameter(Key.IndexSd);
        }

        if (ownLayer is null)
        {
            return null;
        }

        var own = new Parameter(keys.NameOf(IndexKeys.Sd), keys.Get(IndexKeys.Sd), keys.PlaceOf(IndexKeys.Sd));
        var takesProjection = !fillsGaps || ownLayer > _seriesLayer;
        keys.Override(hasRealSds && takesProjection ? [IndexKeys.Sd] : []);
        return hasRealSds && !takesProjection ? null : own;
    }

    // Whether observation.index_sd overrides the SDs that an index has, from the series or from its own key.
    private bool GeneralSdTakesProjection(bool hasRealSds, Layer? ownLayer, bool allHaveSds)
    {
        var standingLayer = hasRealSds && !(ownLayer > _seriesLayer) ? _seriesLayer : ownLayer;
        var generalLayer = _observation.LayerOf(Key.IndexSd);
        var isLater = generalLayer > standingLayer;
        var standsBesideTheSeries = generalLayer == standingLayer && ownLayer != generalLayer;
        return tables.HistoryIsGiven && (isLater || (standsBesideTheSeries && allHaveSds));
    }

    private SurveyFaults ReadFaults()
    {
        var faults = new SurveyFaults(
            _observation.Parameter(Key.IndexBeta),
            _observation.Parameter(Key.IndexSdMultiplier),
            _observation.Parameter(Key.IndexDrift),
            _observation.Get(Key.IndexDriftAfter))
        {
            SeesAllAges = _observation.Get(Key.IndexSeesAllAges),
        };
        if (faults.Drift.IsAlways(0))
        {
            _observation.Cancel(new("the index doesn't drift", "Set observation.index_drift."), Key.IndexDriftAfter);
        }
        else if (faults.DriftAfter >= projectedYears)
        {
            var reason = new Reason(
                $"the drift starts after {faults.DriftAfter} years, and the projection has {projectedYears}",
                "Lower observation.index_drift_after, or raise years.");
            _observation.Cancel(reason, Key.IndexDrift, Key.IndexDriftAfter);
        }

        return faults;
    }
}
