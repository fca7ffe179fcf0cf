using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>
/// Joins a stock's tables of fleets' catches, age samples, selectivity and yearly biology to its indices.
/// </summary>
internal sealed class DetailReader
{
    private readonly SettingsTable _stock;
    private readonly IReadOnlyList<IndexEntry> _indices;
    private readonly TableCache _cache;
    private readonly List<FleetData> _fleets = [];
    private readonly List<SurveyData> _surveys;

    /// <param name="stock">Its settings.</param>
    /// <param name="cache">Reads its tables.</param>
    public DetailReader(SettingsTable stock, TableCache cache)
    {
        _stock = stock;
        _cache = cache;
        _indices = IndexEntry.AllOf(stock);
        _surveys = [.. _indices.Select(SurveyOf)];
    }

    private SettingsTable Data => _stock.Section(StockKeys.Data);

    private bool CountsLandingsAlone =>
        _stock.Section(FisheryKeys.Section).Get(FisheryKeys.LimitAppliesTo) == CatchBasis.Landings;

    private CatchKind UsualKind => CountsLandingsAlone ? CatchKind.Landings : CatchKind.Removals;

    public static bool NamesTables(SettingsTable stock) => DetailKeys.All.Any(stock.Section(StockKeys.Data).Has);

    /// <summary>Whether a stock has anything to say beyond its summed series, if only when its surveys are.</summary>
    public static bool IsIn(SettingsTable stock) => NamesTables(stock)
        || Resolving.StructureReader.IsIn(stock)
        || stock.Sections(IndexKeys.Section).Any(index =>
            index.Has(IndexKeys.YearRound) || index.Has(IndexKeys.CatchabilitySd));

    /// <summary>What its keys say, without any table.</summary>
    public DetailedData WithoutTables() => new() { Surveys = [.. _surveys], CountsLandingsAlone = CountsLandingsAlone };

    /// <param name="series">Its summed series.</param>
    /// <param name="usual">Its usual biology, or null where that is unknown.</param>
    /// <param name="firstAge">That of its recruits.</param>
    public DetailedData Read(StockData series, LifeAtAge? usual, int firstAge)
    {
        if (!NamesTables(_stock))
        {
            return WithoutTables();
        }

        if (usual is null)
        {
            throw Data.PlaceOf(DetailKeys.All.First(Data.Has)).Error(
                "this table needs the stock's mortality, weight and maturity at each age. Give those in a table, "
                + "as data.biology.");
        }

        var ages = new AgeRange(firstAge, firstAge + usual.Weight.Length - 1);
        var samples = PathOf(DetailKeys.AgeSamples) is { } ofSamples
            ? _cache.SourceSamples(ofSamples, ages).Sources
            : [];
        var selectivities = PathOf(DetailKeys.Selectivity) is { } path ? _cache.Selectivities(path, ages).Sources : [];
        ReadFleets(series, [.. samples.Select(each => each.Source), .. selectivities.Select(each => each.Source)]);
        RefuseTwice(samples);
        RefuseTwice(selectivities);
        var error = PathOf(DetailKeys.AgeingError) is { } ofError ? _cache.AgeingError(ofError, ages) : null;
        if (error is not null && samples.Count == 0)
        {
            throw Data.PlaceOf(DetailKeys.AgeingError).Error(
                "ageing error applies only to data.age_samples. Give the samples in that table, or remove this key.");
        }

        samples.ForEach(each => AddSamples(each, error));
        selectivities.ForEach(AddSelectivity);
        WarnOfStrangers(samples);

        var detail = WithoutTables() with
        {
            Fleets = _fleets,
            Life = PathOf(DetailKeys.YearlyBiology) is { } biology
                ? _cache.YearlyBiology(biology, ages).Over(usual)
                : null,
        };
        if (FleetTotals.Disagreement(detail, series.Catch, usual) is { } disagreement)
        {
            _cache.Notes.Warn($"{Data.PlaceOf(DetailKeys.FleetCatches)}: {disagreement}");
        }

        return detail;
    }

    private static SurveyData SurveyOf(IndexEntry entry)
    {
        var keys = entry.Settings;
        var time = keys.Find(IndexKeys.YearRound) == true
            ? SurveyTime.YearRound
            : new(keys.Find(IndexKeys.Timing) ?? 0);
        return new()
        {
            Name = keys.Get(IndexKeys.Name),
            Time = time,
            SampleTime = time,
            CatchabilitySd = keys.Find(IndexKeys.CatchabilitySd) ?? 0,
        };
    }

    private static void RefuseWeightless(Sourced<ByYear<Selection>> sourced, IndexUnits? units)
    {
        static bool IsWeightless(Selection selection) =>
            AtEachAge.Times(selection.Selectivity, selection.Weight).Max() == 0;
        if (units == IndexUnits.Weight && sourced.Value.Listed.Any(year => IsWeightless(year.Value)))
        {
            throw sourced.Place.Error(
                $"{sourced.Source} is in weight, and in some year its fish weigh nothing. Correct its weights.");
        }
    }

    private string? PathOf(Setting<string> key) => InputFiles.Locate(Data, key);

    // Without a table of their own, fleets that other tables name have the catches that the series gives them.
    private void ReadFleets(StockData series, List<SourceName> named)
    {
        if (PathOf(DetailKeys.FleetCatches) is { } path)
        {
            foreach (var (source, place, fleet) in _cache.FleetCatches(path).Series)
            {
                Add(fleet with { Kind = source.Kind ?? UsualKind }, place);
            }
        }
        else if (series.Fleets.Count > 1
            && named.Exists(source => source is { IsFleet: true, Name: not FleetData.All }))
        {
            foreach (var fleet in series.Fleets)
            {
                Add(
                    new() { Name = fleet.Name.ToLowerInvariant(), Kind = UsualKind, Catch = fleet.Catch },
                    Data.PlaceOf(StockKeys.Series));
            }
        }
        else if (named.Exists(source => source.IsFleet))
        {
            _fleets.Add(new() { Name = FleetData.All, Kind = UsualKind, IsWholeCatch = true });
        }
    }

    private void Add(FleetData fleet, Place place)
    {
        bool Overlaps(FleetData other) =>
            (other.Name == fleet.Name || other.Name == FleetData.All || fleet.Name == FleetData.All)
            && (other.Kind == fleet.Kind || other.Kind == CatchKind.Removals || fleet.Kind == CatchKind.Removals);
        if (_fleets.Find(Overlaps) is { } counted)
        {
            throw place.Error(
                $"the {fleet.Label} would count the same fish as the {counted.Label}. Correct its kind, "
                + "or remove one.");
        }

        var own = _stock.Section(FleetKeys.Section).Entries
            .FirstOrDefault(
                entry => entry.Key.Equals(fleet.Name, StringComparison.OrdinalIgnoreCase)).Value as SettingsTable;
        _fleets.Add(fleet with
        {
            CountsAgainstLimit = own?.Find(FleetKeys.CountsAgainstLimit) != false,
            HasFixedF = own?.Has(FleetKeys.FixedF) == true,
        });
    }

    // Rows that give no kind are for a fleet's only series, or else for its landings.
    private int FleetNamed(SourceName source, Place place)
    {
        var own = _fleets.Index().Where(fleet => fleet.Item.Name == source.Name).ToList();
        if (own.Count == 0)
        {
            throw place.Error(_fleets is [{ IsWholeCatch: true }]
                ? $"no table gives the catch of {source}. Give each fleet's as data.fleet_catches; "
                    + $"or name the fleet {FleetData.All}."
                : Spelling.Unknown("fleet with a catch", source.Name, _fleets.Select(fleet => fleet.Name).Distinct()));
        }

        var kind = source.Kind ?? (own is [var only] ? only.Item.Kind : CatchKind.Landings);
        return own.Where(fleet => fleet.Item.Kind == kind).Select(fleet => (int?)fleet.Index).FirstOrDefault()
            ?? throw place.Error($"no table gives {source}, but only the {own[0].Item.Label}. Correct the kind.");
    }

    // It is -1 for one that is no index, and has no samples yet.
    private int SurveyNamed(string name)
    {
        var index = _indices.ToList().FindIndex(entry => entry.IsNamed(name));
        return index >= 0 ? index : _surveys.FindIndex(survey => survey.Name == name);
    }

    private void RefuseTwice<T>(List<Sourced<T>> sources)
    {
        string Identity(Sourced<T> each) => each.Source.IsFleet
            ? _fleets[FleetNamed(each.Source, each.Place)].Label
            : SurveyNamed(each.Source.Name) is >= 0 and var known ? _surveys[known].Name : each.Source.Name;
        if (sources.GroupBy(Identity).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw twice.Last().Place.Error(
                $"'{twice.Key}' is named in two ways in this table. Name it alike in every row.");
        }
    }

    private void AddSamples(Sourced<SourceSamples> sourced, AgeingError? error)
    {
        var (source, place, (ages, sizes, time)) = sourced;
        if (source.IsFleet)
        {
            var fleet = FleetNamed(source, place);
            _fleets[fleet] = _fleets[fleet] with { Ages = ages, SizesAlone = sizes, AgeingError = error };
            return;
        }

        if (SurveyNamed(source.Name) < 0)
        {
            _surveys.Add(new() { Name = source.Name });
        }

        var survey = SurveyNamed(source.Name);
        _surveys[survey] = _surveys[survey] with
        {
            Ages = ages,
            SizesAlone = sizes,
            AgeingError = error,
            SampleTime = time ?? _surveys[survey].Time,
        };
    }

    private void AddSelectivity(Sourced<ByYear<Selection>> sourced)
    {
        var (source, place, selectivity) = sourced;
        if (source.IsFleet)
        {
            var fleet = FleetNamed(source, place);
            RefuseWeightless(sourced, _fleets[fleet].Units);
            _fleets[fleet] = _fleets[fleet] with { Selectivity = selectivity };
        }
        else if (SurveyNamed(source.Name) is >= 0 and var survey)
        {
            RefuseWeightless(sourced, _indices.ElementAtOrDefault(survey)?.Settings.Get(IndexKeys.Units));
            _surveys[survey] = _surveys[survey] with { Selectivity = selectivity };
        }
        else
        {
            // A scenario may drop an index, so its rows are no error.
            _cache.Notes.Warn($"{place}: nothing reads the rows of {source}, "
                + "which is no [[index]] and has no age samples. Check its name.");
        }
    }

    private void WarnOfStrangers(List<Sourced<SourceSamples>> samples)
    {
        foreach (var (source, place, _) in samples.Where(each => each is { Source.IsFleet: false, Value.Time: null }))
        {
            if (SurveyNamed(source.Name) >= _indices.Count)
            {
                _cache.Notes.Warn(
                    $"{place}: {source} is no [[index]], so its samples are taken to be a survey of their own, "
                    + "at the start of the year. "
                    + $"Correct its name, or give it a {DetailColumns.Timing}.");
            }
        }
    }
}
