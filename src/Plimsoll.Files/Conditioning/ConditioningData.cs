using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Conditioning;

/// <summary>A stock's real data, cut to what can be fitted. Whatever is cut is warned of.</summary>
internal sealed class ConditioningData
{
    private const int FewestYears = 5, FewestIndexValues = 3;

    private readonly SettingsTable _file;
    private readonly Notes _notes;
    private readonly Place _place;

    public ConditioningData(SettingsTable file, Notes notes)
    {
        _file = file;
        _notes = notes;
        var data = file.Section(StockKeys.Data);
        var tables = new TableCache(notes);
        var layout = new DataLayout(file, file.Find(StockKeys.Units));
        var paths = StockKeys.SeriesFiles(data);
        _place = new(Spelling.List(paths));

        (AsRead, Units) = tables.Series(paths, layout);
        Catch = WholeCatch(AsRead.Catch.Trimmed());
        Biology = InputFiles.Locate(data, StockKeys.Biology) is { } biology ? tables.Biology(biology, layout) : null;
        SsbUnits = StockKeys.SsbUnitsOf(file, Units, Biology?.Schedules.First);
        if (Biology?.Samples.Numbers.Count > 1)
        {
            throw data.PlaceOf(StockKeys.Biology).Error(
                "this table has several samples, and condition draws its own. Keep one, and give ranges under [life_history].");
        }

        if (data.Has(StockKeys.Lengths))
        {
            notes.Warn(
                $"{data.PlaceOf(StockKeys.Lengths)}: condition doesn't fit length samples. "
                + "They are kept, for the rules that read them.");
        }

        foreach (var warning in CatchSds.IdleIn(AsRead.CatchSd, "the histories that condition fits"))
        {
            notes.Warn($"{_place}: {warning} The SDs are kept, for the rules that fit it.");
        }

        Indices = [.. layout.Indices.Zip(AsRead.Indices).Where(pair => HasEnough(pair.Second))];
        if (InputFiles.Locate(data, StockKeys.CatchAtAge) is { } ages)
        {
            var plusGroup = file.Section(AssessmentKeys.Section).Find(AssessmentKeys.SamplePlusGroup);
            AgeSamples = InCatchYears(tables.AgeSamples(ages, layout, Biology?.Schedules.First, plusGroup), new(ages));
        }
    }

    /// <summary>Every series, in all its years.</summary>
    public StockData AsRead { get; }

    public string? Units { get; }

    /// <summary>Those of spawning biomass, where they are known.</summary>
    public string? SsbUnits { get; }

    /// <summary>It has a value for each year of history.</summary>
    public Series Catch { get; }

    public BiologyTable? Biology { get; }

    /// <summary>Those that have enough values, as they were read.</summary>
    public List<(IndexEntry Entry, AbundanceIndex Index)> Indices { get; }

    /// <summary>At their own ages.</summary>
    public AgeSamples? AgeSamples { get; }

    /// <summary>Whether the catches begin so high that fishing must have gone on before them.</summary>
    public static bool StartsHigh(Series catches) =>
        catches.Between(catches.FirstYear, catches.FirstYear + 2).Mean() > catches.Observed().Max() / 3;

    /// <summary>The data in history's years, at the stock's ages.</summary>
    public StockData ToFit(AgeTable ages) => AsRead with
    {
        Catch = Catch,
        Indices = [.. Indices.Select(each => ToFit(each.Entry, each.Index))],
        CatchAtAge = AgeSamples is null ? null : AtAges(AgeSamples, ages),
    };

    // Fish that are younger or older than the stock's ages join its first or its last. A sample's own last age holds all older fish.
    private static AgeSamples AtAges(AgeSamples samples, AgeTable ages)
    {
        double[] InYear(int year)
        {
            var counts = new double[ages.Ages];
            for (var position = 0; position < samples.Ages; position++)
            {
                counts[Math.Clamp(samples.FirstAge + position - ages.FirstAge, 0, ages.Ages - 1)] += samples[year][position];
            }

            return counts;
        }

        var oldest = samples.PlusGroup ?? (samples.FirstAge + samples.Ages - 1);
        return new(samples.FirstYear, ages.FirstAge, ages.Ages, samples.Years.SelectMany(InYear).ToArray())
        {
            PlusGroup = oldest < ages.OldestAge ? oldest : null,
        };
    }

    private AbundanceIndex ToFit(IndexEntry entry, AbundanceIndex index)
    {
        var stated = entry.WithStatedSd(index);
        var values = stated.Values.Between(Catch.FirstYear, Catch.LastYear);
        var general = _file.Section(ObservationKeys.Section).Find(ObservationKeys.IndexSd)?.At(0.5);
        return stated with
        {
            Values = values,
            Sd = stated.Sd.Count == 0 && general > 0 ? values.Map(_ => general.Value) : stated.Sd.Between(Catch.FirstYear, Catch.LastYear),
            Selectivity = entry.SelectivityIn(Biology)?.First,
        };
    }

    private Series WholeCatch(Series catches)
    {
        if (catches.Count < FewestYears || catches.Values.Length > Limits.HistoricalYears || !(catches.Mean() > 0))
        {
            throw _place.Error(
                $"it has {catches.Count} years of catch, and a history needs from {FewestYears} to {Limits.HistoricalYears}, not all 0. "
                + "If the catch has another heading, name it under [data], as in columns.catch = \"...\".");
        }

        var gaps = Enumerable.Range(catches.FirstYear, catches.Values.Length).Where(year => double.IsNaN(catches[year])).ToList();
        return gaps.Count == 0
            ? catches
            : throw _place.Error(
                $"it has no catch for {Spelling.List(gaps)}, and a history needs every year's. "
                + "Give your best estimate, or 0 where there was no fishing.");
    }

    private bool HasEnough(AbundanceIndex index)
    {
        var within = index.Values.Between(Catch.FirstYear, Catch.LastYear).Count;
        if (within < FewestIndexValues && index.Values.Count > 0)
        {
            _notes.Warn($"{_place}: {index.Name} has under {FewestIndexValues} values in the years of the catch, so it is left out.");
        }
        else if (within < index.Values.Count)
        {
            _notes.Warn(
                $"{_place}: {index.Name} has values outside the years of the catch, {Catch.FirstYear} to {Catch.LastYear}. "
                + "Those aren't fitted.");
        }

        return within >= FewestIndexValues;
    }

    private AgeSamples? InCatchYears(AgeSamples samples, Place place)
    {
        var isFitted = samples.Years.Where(year => samples[year].ContainsAnyExcept(0)).ToLookup(year => Catch[year] > 0);
        if (isFitted[false].Any())
        {
            _notes.Warn($"{place}: there is no catch for the samples of {Spelling.List(isFitted[false])}, so they aren't fitted.");
        }

        return isFitted[true].Any() ? samples : null;
    }
}
