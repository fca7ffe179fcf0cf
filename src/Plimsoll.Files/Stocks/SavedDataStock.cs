using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.R;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads an openMSE Data object that R saved, as a real stock.</summary>
internal sealed class SavedDataStock
{
    private readonly SavedData _saved;
    private readonly Notes _notes;
    private readonly string _path;
    private readonly int _firstYear, _lastYear;

    private SavedDataStock(SavedData saved, string path, Notes notes)
    {
        _saved = saved;
        _path = path;
        _notes = notes;
        var years = saved.Yearly("Year", Table.Years);
        if (years.Length == 0 || years.Where((year, position) => year != Math.Round(years[0]) + position).Any())
        {
            throw saved.PlaceOf("Year").Error("it must hold consecutive years. Give every year, with NA where a series has no value.");
        }

        _firstYear = (int)years[0];
        _lastYear = (int)years[^1];
    }

    public static StockFile Read(string path, Notes notes)
    {
        var place = new Place(path);
        return RFile.Read(path).Where(each => SavedData.IsOne(each.Value)).ToList() switch
        {
            [var one] => new SavedDataStock(new(one.Value, place), path, notes).Read(),
            [] => throw place.Error("this R file holds no openMSE Data object. For an assessment or an operating model, use 'import'."),
            var several => throw place.Error($"it holds several Data objects: {Spelling.List(several.Select(each => each.Name))}. Save one alone, with saveRDS."),
        };
    }

    private StockFile Read()
    {
        var samples = ReadAges();
        var (lifeHistory, biology) = StatedBiology.Read(ReadLifeHistory(), null, samples, _notes);
        var aboveModal = Yearly("Lbar", Bounds.Positive);
        var lengths = new CaughtLengths(aboveModal.Count > 0 ? default : Yearly("ML", Bounds.Positive), Yearly("Lc", Bounds.Positive), aboveModal);
        var lastHistorical = _saved.Number("LHYear", Table.Years);
        var data = new StockData
        {
            Name = _saved.Text("Name") ?? Path.GetFileNameWithoutExtension(_path),
            AdviceYear = _lastYear + 1,
            LastHistoricalYear = (int)Math.Clamp(lastHistorical ?? _lastYear, _firstYear, _lastYear),
            BaselineMoves = lastHistorical is null,
            Catch = Yearly("Cat", Bounds.NonNegative),
            Effort = Yearly("Effort", Bounds.NonNegative),
            Indices = [.. _saved.Indices(samples is null ? null : new(samples.FirstAge, samples.Ages)).Select(index => IndexOf(index, biology))],
            Recruitment = Yearly("Rec", Bounds.NonNegative),
            Depletion = Current("Dep", Bounds.Positive.AtMost(3)),
            DepletionCv = _saved.Number("CV_Dep", Bounds.NonNegative),
            Biomass = Current("Abun", Bounds.Positive),
            BiomassCv = _saved.Number("CV_Abun", Bounds.NonNegative),
            CatchAtAge = samples,
            Biology = biology,
            LifeHistory = lifeHistory,
        };
        var stock = new StockFile(lengths.AddTo(data)) { LastLimit = _saved.Number("MPrec", Bounds.NonNegative), Units = _saved.Text("Units") };

        _notes.Add($"{_path}: a saved openMSE Data object; {_firstYear} to {_lastYear}, with {data.Catch.Count} catches and {data.Index.Count} values of the primary index.");
        if (_saved.SimulationsDiffer)
        {
            _notes.Warn($"{_path}: it holds several simulations, and only the first is read.");
        }

        if (_saved.Unused.ToList() is [_, ..] unused)
        {
            _notes.Warn($"{_path}: no rule here reads the slots {string.Join(", ", unused)}.");
        }

        return stock;
    }

    private SettingsTable ReadLifeHistory()
    {
        var life = SettingsTable.Empty(new(_path));
        foreach (var (_, slot, key) in OpenMseData.LifeHistoryRows)
        {
            life = _saved.Number(slot, Bounds.Any) is { } value ? life.With(key.Key, new NumberValue(value, _saved.PlaceOf(slot))) : life;
        }

        // A knife edge has the same length for both.
        if (life.Find(Key.MaturityLength50) is { } length50 && _saved.Number("L95", Bounds.AtLeast(length50.Min)) is { } length95)
        {
            life = life.With(Key.MaturityLengthSpan.Key, new NumberValue(Math.Max(length95 - length50.Min, 1e-3 * length95), _saved.PlaceOf("L95")));
        }

        life.Check(Key.All);
        return life;
    }

    // openMSE's ages start at 0, and in its older objects at 1.
    private AgeSamples? ReadAges()
    {
        if (_saved.AgeSamples() is not { } counts)
        {
            return null;
        }

        var ages = counts[0].Length;
        var firstAge = _saved.Number("MaxAge", Table.Ages) == ages ? 1 : 0;
        return new(FirstYearOf("CAA", counts.Length), firstAge, ages, counts.SelectMany(year => year).ToArray());
    }

    private int FirstYearOf(string slot, int years) => years == _lastYear - _firstYear + 1
        ? _firstYear
        : throw _saved.PlaceOf(slot).Error($"it has {years} years, and the slot Year has {_lastYear - _firstYear + 1}. Give it every year, with NA where it has no value.");

    private Series SeriesOf(string slot, double[] values) => values.Any(double.IsFinite) ? new(FirstYearOf(slot, values.Length), values) : default;

    private Series Yearly(string slot, Bounds bounds) => SeriesOf(slot, _saved.Yearly(slot, bounds));

    private Series Current(string slot, Bounds bounds) => _saved.Number(slot, bounds) is { } value ? new(_lastYear, new[] { value }) : default;

    private AbundanceIndex IndexOf(SavedIndex index, BiologyAtAge? biology)
    {
        var basis = (index.Follows, biology) switch
        {
            (_, null) or (IndexBasis.Vulnerable, _) => null,
            (IndexBasis.Spawning, _) => AtEachAge.Ratio(biology.SpawningOutput.ToArray(), biology.Weight.ToArray()),
            _ => Enumerable.Repeat(1.0, biology.Ages).ToArray(),
        };
        double[] sds = [.. index.Values.Zip(index.Cvs, (value, cv) => value > 0 && cv > 0 ? Lognormal.SdOf(cv) : double.NaN)];
        return new()
        {
            Name = index.Name,
            Values = SeriesOf(index.Name, index.Values),
            Sd = new(_firstYear, sds),
            Units = index.Units,
            Selectivity = basis is null || index.Selectivity is null ? basis ?? index.Selectivity : AtEachAge.Product(basis, index.Selectivity),
        };
    }
}
