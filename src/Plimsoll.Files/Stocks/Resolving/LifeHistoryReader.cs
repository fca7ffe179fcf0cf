using Plimsoll.Biology;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads <c>[life_history]</c>, beside whatever the stock's tables give.</summary>
internal sealed class LifeHistoryReader
{
    private const string ChangesOnlyBeliefs = "changes what procedures are told, and not the weights of";

    private readonly Section _keys;
    private readonly StockTables _tables;

    public LifeHistoryReader(StockSettings settings, StockTables tables)
    {
        _keys = settings[Key.Section];
        _tables = tables;
        Ages = ReadAges();

        var growth = ReadGrowth();
        HasLengths = growth is not null || tables.Columns?.Length is not null;
        var maturity = new MaturityReader(_keys, tables, HasLengths);
        var stated = new LifeHistoryModel
        {
            NaturalMortality = tables.Columns?.NaturalMortality is null ? _keys.Parameter(Key.NaturalMortality) : null,
            Growth = growth,
            WeightA = tables.Columns?.Weight is null ? _keys.Parameter(Key.WeightA) : null,
            WeightB = _keys.Parameter(Key.WeightB),
            LengthCv = _keys.Parameter(Key.LengthCv),
            Maturity = maturity.Stated,
            Place = _keys.Place,
        };
        var overridden = stated with
        {
            NaturalMortality = stated.NaturalMortality ?? ReadNewMortality(),
            NewMaturity = maturity.Replacement,
        };
        Model = tables.HistoryIsGiven ? stated : overridden;
        Projected = overridden == Model ? null : overridden;

        Drift = ReadDrift(growth);
        ExplainTheRest();
    }

    /// <summary>The stock's ages, with whatever its tables give for each.</summary>
    public PerSample<AgeTable> Ages { get; }

    public bool HasLengths { get; }

    public LifeHistoryModel Model { get; }

    /// <summary>The projection's, where keys change that alone.</summary>
    public LifeHistoryModel? Projected { get; }

    public DriftModel Drift { get; }

    public static Reason NoLengths { get; } = new(
        "the fishes' lengths are unknown", "Add linf and k to [life_history], or a length column to the biology table.");

    public static Reason NoGrowth { get; } = new("the stock has no growth curve", "Give both linf and k in [life_history].");

    private PerSample<AgeTable> ReadAges()
    {
        if (_tables.Schedules is { } given)
        {
            // A key that agrees with the table misleads nobody.
            Setting<int>[] keys = [Key.FirstAge, Key.MaxAge];
            int[] ages = [given.First.FirstAge, given.First.OldestAge];
            _keys.Use(keys.Where((key, end) => _keys.Has(key) && _keys.Peek(key) == ages[end]));
            _keys.Explain(new($"the stock's tables have ages {AgeRows.SpanOf(given.First)}", "Change the tables, or remove the key."), keys);
            return given;
        }

        var firstAge = _keys.Get(Key.FirstAge);
        var oldestAge = _keys.Get(Key.MaxAge);
        if (_keys.Has(Key.MaxAge) && oldestAge <= firstAge)
        {
            throw _keys.PlaceOf(Key.MaxAge).Error(
                $"max_age must be above first_age, which is {firstAge}. A species that lives one year has first_age = 0 and max_age = 1.");
        }

        return new([new AgeTable(firstAge, oldestAge - firstAge + 1)]);
    }

    private GrowthModel? ReadGrowth()
    {
        var isNeeded = _tables.Columns is not ({ Weight: not null } or { Length: not null });
        if (isNeeded || (_keys.Has(Key.Linf) && _keys.Has(Key.K)))
        {
            return new(_keys.Parameter(Key.Linf), _keys.Parameter(Key.K), _keys.Parameter(Key.T0));
        }

        var reason = new Reason("the stock's size at age comes from its table", "To change its weights, use future.weight_multiplier.");
        _keys.Explain(reason, Key.Linf, Key.K, Key.T0);
        return null;
    }

    private Parameter? ReadNewMortality()
    {
        if (!_tables.YieldTo(_keys.LayerOf(Key.NaturalMortality)))
        {
            _keys.Explain(StockTables.TakesItsPlace("natural mortality"), Key.NaturalMortality);
            return null;
        }

        _keys.Override(Key.NaturalMortality);
        return _keys.Parameter(Key.NaturalMortality);
    }

    private DriftModel ReadDrift(GrowthModel? growth)
    {
        YearlyVariation Variation(Setting<ValueRange> sd, Setting<ValueRange> trend) =>
            new($"yearly {sd.Key}", _keys.Parameter(sd), _keys.Parameter(trend));

        _keys.Explain(NoGrowth, Key.LinfSd, Key.LinfTrend, Key.KSd, Key.KTrend);
        return new()
        {
            NaturalMortality = Variation(Key.NaturalMortalitySd, Key.NaturalMortalityTrend),
            Linf = growth is null ? null : Variation(Key.LinfSd, Key.LinfTrend),
            K = growth is null ? null : Variation(Key.KSd, Key.KTrend),
            EpisodeChance = _keys.Parameter(Key.EpisodicMortality),
        };
    }

    private void ExplainTheRest()
    {
        var adviceOnly = new Reason(
            "it is for advise and assess, and a simulation derives its own from the stock",
            "To make what procedures believe wrong, use [bias_cv].");
        _keys.Explain(adviceOnly, Key.ForAdviceOnly);
        if (!HasLengths)
        {
            _keys.Cancel(NoLengths, Key.LengthCv);
        }

        var tabulated = new Reason("those come from the stock's table", "To change them, use future.weight_multiplier.");
        if (Model.WeightA is null)
        {
            _keys.Explain(tabulated with { Because = "its weights come from its table" }, Key.WeightA);
            var growthVaries = Drift.Linf is { IsNone: false } || Drift.K is { IsNone: false };
            _keys.Caution(ChangesOnlyBeliefs, tabulated, growthVaries ? [] : [Key.WeightB]);
        }

        // An import states the growth curve beside its table, for the rules that need one. That is no mistake.
        if (Model.Growth is { } growth && _tables.Columns is { Weight: not null } or { Length: not null })
        {
            Setting[] curve = [Key.Linf, Key.K, Key.T0];
            var later = curve.Where(key => _keys.LayerOf(key) > _tables.Layer).ToList();
            _keys.Caution(ChangesOnlyBeliefs, tabulated, later.Count == 0 && !FitsTheLengths(growth) ? curve : later);
        }
    }

    private bool FitsTheLengths(GrowthModel model)
    {
        var slowest = new Growth(model.Linf.Range.Min, model.K.Range.Min, model.T0.Range.Max);
        var fastest = new Growth(model.Linf.Range.Max, model.K.Range.Max, model.T0.Range.Min);
        return _tables.Columns!.Length is not { } lengths || Growth.Brackets(slowest, fastest, lengths, _tables.Columns.FirstAge);
    }
}
