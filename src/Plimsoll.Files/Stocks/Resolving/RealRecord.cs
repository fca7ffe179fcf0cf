using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>The real observations that begin a stock's simulated ones.</summary>
internal sealed record RealRecord(StockData? Series, AgeSamples? AgeSamples)
{
    private static readonly Reason AdviceOnly = new(
        "it is for advise, and a simulation takes nothing from it",
        "A simulated procedure starts from the last catch, and its errors are under [observation].");

    private static readonly Reason Drawn = new(
        "its history is drawn from [history], so the simulated stock has nothing to do with these real data, in size or in trend",
        "To simulate the stock that gave them, use 'plimsoll condition', or import its assessment. Either sets history.at_age.");

    public LengthSamples? Lengths { get; init; }

    /// <summary>Reads <c>[data]</c>, and warns of whatever in it a simulation leaves out.</summary>
    public static RealRecord Read(StockSettings settings, StockTables tables, HistorySource history, TableCache cache)
    {
        var keys = settings[StockKeys.Data];
        keys.Explain(AdviceOnly, StockKeys.LastLimit, StockKeys.AdoptedLimits, StockKeys.LastHistoricalYear);
        keys.Explain(AdviceOnly, StockKeys.DepletionCv, StockKeys.BiomassCv);
        keys.Explain(new("a simulation reads no table that it speaks of", "Remove it."), LayoutKeys.All);
        keys.Use(tables.Biology is null ? [] : [LayoutKeys.BiologySheet, LayoutKeys.Columns]);
        if (!tables.HistoryIsGiven)
        {
            keys.Explain(Drawn, StockKeys.Series, StockKeys.CatchAtAge);
            return new(null, null);
        }

        if (keys.Files(StockKeys.Series) is not [_, ..] seriesPaths)
        {
            keys.Explain(new("real age samples are used only with the real series", "Add data.series."), StockKeys.CatchAtAge);
            return new(null, null);
        }

        var series = cache.Series(seriesPaths, tables.Layout).Data;
        var plusGroup = settings.Merged.Section(AssessmentKeys.Section).Find(AssessmentKeys.SamplePlusGroup);
        var samples = keys.File(StockKeys.CatchAtAge) is { } path ? cache.AgeSamples(path, tables.Layout, tables.Columns, plusGroup) : null;
        keys.Use([LayoutKeys.Sheet, LayoutKeys.Columns]);
        keys.Use(samples is null ? [] : [LayoutKeys.CatchAtAgeSheet]);

        // A baseline that is pinned to the end of history is the one that a simulation uses.
        var isPinned = keys.Has(StockKeys.LastHistoricalYear) && keys.Peek(StockKeys.LastHistoricalYear) == history.LastYear;
        keys.Use(isPinned ? [StockKeys.LastHistoricalYear] : []);
        WarnOfOtherSeries(series, keys.PlaceOf(StockKeys.Series), cache.Notes);

        var firstYear = series.Indices.Select(index => index.Values).Append(series.Catch)
            .Where(values => values.Count > 0)
            .Min(values => (int?)values.Trimmed().FirstYear);
        WarnOfOtherYears("series'", firstYear, series.LatestYear, history, keys.PlaceOf(StockKeys.Series), cache.Notes);
        WarnOfOtherYears("age samples'", samples?.FirstYear, samples?.LastYear, history, keys.PlaceOf(StockKeys.CatchAtAge), cache.Notes);
        return new(series, samples);
    }

    /// <summary>The length samples, where the simulated stock can have given them.</summary>
    public static LengthSamples? ReadLengths(
        StockSettings settings, StockTables tables, HistorySource history, LifeHistoryReader life, TableCache cache)
    {
        var keys = settings[StockKeys.Data];
        keys.Explain(tables.HistoryIsGiven ? LifeHistoryReader.NoLengths : Drawn, StockKeys.Lengths);
        if (!tables.HistoryIsGiven || !life.HasLengths || keys.File(StockKeys.Lengths) is not { } path)
        {
            return null;
        }

        var samples = cache.Lengths(path, tables.Layout);
        var place = keys.PlaceOf(StockKeys.Lengths);
        keys.Use([.. LayoutKeys.OfLengths, LayoutKeys.Columns]);
        LengthUnits.Check(samples, tables.Columns?.Length?.Max() ?? life.Model.Growth?.Linf.Range.At(0.5), place);
        WarnOfOtherYears("length samples'", samples.FirstYear, samples.LastYear, history, place, cache.Notes);
        return samples;
    }

    private static void WarnOfOtherSeries(StockData data, Place place, Notes notes)
    {
        if (data.BeyondCatchAndIndices().Select(other => other.Name).ToList() is [_, ..] ignored)
        {
            notes.Warn(
                $"{place}: a simulation takes only the catch and the indices from data.series. "
                + $"It makes its own {string.Join(", ", ignored)}, with the errors under [observation].");
        }
    }

    private static void WarnOfOtherYears(string whose, int? first, int? last, HistorySource history, Place place, Notes notes)
    {
        if (first < history.FirstYear)
        {
            notes.Warn($"{place}: the history starts in {history.FirstYear}, so a simulation leaves out the {whose} earlier years.");
        }

        if (last > history.LastYear)
        {
            notes.Warn($"{place}: the history ends in {history.LastYear}, so a simulation leaves out the {whose} later years.");
        }
    }
}
