using System.Text.RegularExpressions;
using Plimsoll.Metrics;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Reads a study's <c>[metrics.NAME]</c> tables, and the <c>[periods]</c> that they name.</summary>
internal sealed partial class MetricReader
{
    private static readonly Setting<string> FormulaKey = Setting.Text(
        "formula", "One number for one replicate, such as \"mean(catch[2025:2034]) / msy\".");

    private static readonly Setting<string> OfKey = Setting.Text(
        "of", "In place of a formula: a built-in metric, to be taken over other years or pooled in another way.");

    private static readonly Setting<SettingValue> YearsKey = new(
        "years",
        "Its period. A list of names makes one metric for each, such as NAME_short and NAME_long.",
        "a first and a last year, such as [2025, 2034]; one year; or one or more names from [periods]",
        DefaultText: null,
        Default: null!,
        value => (true, value));

    private static readonly Setting<PoolKind> PoolKey = Setting.Choice<PoolKind>(
        "pool",
        "How its replicates become one number: their mean, by default; a quantile of them; "
        + "a quantile of all their years; or their mean in the worst year.");

    private static readonly Setting<double> QuantileKey = Setting.Number(
        "quantile", "That quantile's probability.", Bounds.Inside(0, 1), 0.5);

    private static readonly Setting<string> LabelKey = Setting.Text("label", "A few words for headings and axes.");
    private static readonly Setting<string> SummaryKey = Setting.Text("summary", "One sentence on what it measures.");

    private static readonly Setting<Preference> BetterKey = Setting.Choice<Preference>(
        "better", "Which way is better. Without it, no procedure is called best on a formula.");

    private readonly Dictionary<string, Period> _periods = [];
    private readonly IReadOnlyList<StudyCase> _cases;
    private readonly Func<string, Place, Metric> _findBuiltIn;

    /// <param name="periods">The study's table of them.</param>
    /// <param name="cases">Those that will be run.</param>
    /// <param name="findBuiltIn">Finds a metric by its name, or throws for that place.</param>
    public MetricReader(SettingsTable periods, IReadOnlyList<StudyCase> cases, Func<string, Place, Metric> findBuiltIn)
    {
        _cases = cases;
        _findBuiltIn = findBuiltIn;
        foreach (var (name, value) in periods.Entries)
        {
            _periods[name] = ValidName().IsMatch(name)
                ? ReadPeriod(name, value)
                : throw value.Place.Error(
                    $"'{name}' can't name a period. Use lower-case letters, digits and underscores.");
        }
    }

    public static IReadOnlyList<Setting> Keys { get; } =
        [FormulaKey, OfKey, YearsKey, PoolKey, QuantileKey, LabelKey, SummaryKey, BetterKey];

    public static IReadOnlyList<Setting> KeysOfPeriods { get; } =
    [
        Setting.Years(
            "NAME", "A period for metrics to name: in calendar years, or counted from 1, the first projected."),
    ];

    /// <summary>The periods that no metric has named.</summary>
    public IEnumerable<string> UnusedPeriods => _periods.Keys.Except(UsedPeriods);

    private HashSet<string> UsedPeriods { get; } = [];

    public static bool IsValidName(string name) =>
        ValidName().IsMatch(name) && name is not ("stock" or "scenario" or "procedure" or "replicate");

    /// <summary>Refuses years that any of these projections lacks.</summary>
    public static void RefuseOutside(Period period, string what, Place place, IEnumerable<StudyCase> cases)
    {
        if (cases.FirstOrDefault(each => !period.IsWithin(each.ProjectedYears)) is { } other)
        {
            var years = other.HasCalendar ? $"{other.ProjectedYears}" : $"years 1 to {other.Years}, on no calendar";
            throw place.Error(
                $"{what} covers {period}, and the projection of {other.Stock} has {years}. "
                + "Give years within it, the first one first; or raise years.");
        }
    }

    /// <summary>One metric, or one for each of several periods.</summary>
    public List<Metric> Read(string name, SettingsTable table)
    {
        table.Check(Keys);
        if (table.Has(FormulaKey) && table.Has(OfKey))
        {
            throw table.PlaceOf(OfKey).Error("formula and of both say what is measured. Keep one of the two.");
        }

        // A table that has a built-in metric's own name gives other forms of it, whose names say which.
        var keepsName = table.Has(FormulaKey) || table.Has(OfKey);
        var metric = table.Has(FormulaKey) ? ReadFormula(name, table) : ReadBuiltIn(name, table);
        metric = metric with { Better = table.Find(BetterKey) ?? metric.Better };
        var pool = ReadPool(table, metric);
        var periods = PeriodsIn(table);
        var poolName = keepsName || pool == metric.Pool ? "" : $"_{Spelling.Of(pool.Kind).Replace('-', '_')}";
        var isListed = table[YearsKey.Key] is ListValue { Items: [TextValue, ..] };
        string NameIn(NamedPeriod each) =>
            each.Name is not null && (isListed || !keepsName) ? $"{name}_{each.Name}" : name + poolName;
        return periods.ConvertAll(each =>
            Taken(metric, each.Period, pool, table, isListed) with { Name = NameIn(each) });
    }

    [GeneratedRegex(@"\A[a-z][a-z0-9_]*\z")]
    private static partial Regex ValidName();

    private static Pool ReadPool(SettingsTable table, Metric metric)
    {
        var kind = table.Find(PoolKey) ?? metric.Pool.Kind;
        if (table.Has(QuantileKey) && kind is PoolKind.Mean or PoolKind.WorstYear)
        {
            throw table.PlaceOf(QuantileKey)
                .Error("quantile has no effect here. Set pool = \"quantile\", or remove it.");
        }

        if (metric.Pool != Pool.Mean && kind != metric.Pool.Kind)
        {
            throw table.PlaceOf(PoolKey).Error($"{metric.Name} is already a worst year. Pool p_below_b_lim instead.");
        }

        return kind == PoolKind.WorstYear && metric.Better is null
            ? throw table.PlaceOf(PoolKey)
                .Error("nothing says which year is worst. Add better = \"higher\" or \"lower\".")
            : new(kind, table.Get(QuantileKey));
    }

    private static Metric Taken(Metric metric, Period? period, Pool pool, SettingsTable table, bool isOneOfSeveral)
    {
        var ownPool = pool == metric.Pool ? Pool.Mean : pool;
        var years = period is null ? null : $"{period}";
        var label = table.Find(LabelKey) is { } own
            ? Joined(", ", own, isOneOfSeveral ? years : null)
            : Joined(", ", metric.Label, ownPool.InBrief(), years);
        var meaning = table.Find(SummaryKey) ?? metric.Meaning;
        var saysYears = period is null || meaning.Contains(Metric.ItsYears, StringComparison.Ordinal);
        var probability = pool.Kind is PoolKind.Quantile or PoolKind.PooledQuantile ? $"{pool.InBrief()}" : null;
        return metric with
        {
            Label = label,
            Meaning = Joined(" ", meaning, saysYears ? null : $"It is taken over {years}.", ownPool.InWords()),
            Years = period ?? metric.Years,
            Pool = pool,
            Definition =
                Joined("; ", metric.Definition, years, pool == Pool.Mean ? null : Spelling.Of(pool.Kind), probability),
            IsOwn = true,
            IsFromSeries = false,
        };
    }

    private static string Joined(string separator, params string?[] parts) =>
        string.Join(separator, parts.OfType<string>());

    private Metric ReadFormula(string name, SettingsTable table)
    {
        var place = table.PlaceOf(FormulaKey);
        var formula = FormulaMetric.Read(table.Get(FormulaKey), place);
        foreach (var year in formula.PickedYears.Concat(formula.ComparedYears).Where(year =>
            year >= YearSpan.EarliestCalendarYear))
        {
            RefuseOutside(new(year, year), "the formula", place, _cases);
        }

        return new(name, name, $"The study's own metric: {formula.Text}.", Better: null, formula.Evaluate)
        {
            Definition = formula.Text,
        };
    }

    private Metric ReadBuiltIn(string name, SettingsTable table)
    {
        if (!table.Has(OfKey) && !table.Has(YearsKey) && !table.Has(PoolKey))
        {
            throw table.Place.Error(
                $"formula is missing. Add it; or name a built-in metric with of. {FormulaKey.Summary}");
        }

        var metric = _findBuiltIn(table.Find(OfKey) ?? name, table.PlaceOf(OfKey));
        var goesByYear = table.Find(PoolKey) is PoolKind.PooledQuantile or PoolKind.WorstYear;
        if (goesByYear && !table.Has(YearsKey) && metric.UsualYears != Period.Whole.ToString())
        {
            throw table.PlaceOf(PoolKey)
                .Error($"{metric.Name} is usually of {metric.UsualYears}. To pool it by year, add years.");
        }

        return metric with { Definition = Joined("; ", metric.Name, metric.Definition) };
    }

    private List<NamedPeriod> PeriodsIn(SettingsTable table)
    {
        NamedPeriod Named(SettingValue value)
        {
            var name = (value as TextValue)?.Value ?? value.Text;
            UsedPeriods.Add(name);
            return _periods.TryGetValue(name, out var period)
                ? new(name, period)
                : throw value.Place.Error(
                    $"{Spelling.Unknown("period", name, _periods.Keys)} Name it under [periods].");
        }

        switch (table[YearsKey.Key])
        {
            case null:
                return [new(Name: null, Period: null)];
            case TextValue name:
                return [Named(name)];
            case ListValue { Items: [TextValue, ..] } names:
                return [.. names.Items.Select(Named)];
            case var years:
                var period = ReadPeriod(YearsKey.Key, years);
                return [new(period.First == period.Last ? $"{period.First}" : $"{period.First}_{period.Last}", period)];
        }
    }

    private Period ReadPeriod(string name, SettingValue value)
    {
        var span = Setting.Years(name, "").Read(value);
        var period = new Period(span.First, span.Last);
        RefuseOutside(period, name, value.Place, _cases);
        return period;
    }

    private sealed record NamedPeriod(string? Name, Period? Period);
}
