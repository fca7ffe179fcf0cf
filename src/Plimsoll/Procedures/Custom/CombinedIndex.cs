using System.Runtime.CompilerServices;
using Plimsoll.Formulas;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Custom;

internal enum IndexMean
{
    Arithmetic,
    Geometric,
}

/// <summary>
/// One index made of several. Each is divided by its own mean in the base years, and a year's value is the weighted
/// mean of those that have one.
/// </summary>
/// <param name="Weights">By the indices' names.</param>
/// <param name="Mean">Which mean joins them.</param>
/// <param name="BaseYears">Null is all the historical years.</param>
internal sealed record CombinedIndex(IReadOnlyDictionary<string, double> Weights, IndexMean Mean, YearSpan? BaseYears)
{
    public static readonly Setting<SettingsTable> Key = Setting.Table(
        "combined_index",
        "Several indices as one, which formulas and programs read by this name.",
        "a table with the keys of [procedures.ID.combined_index]");

    private static readonly Setting<IReadOnlyDictionary<string, double>> WeightsKey = Setting.Numbers(
        "weights", "Each index's weight, by its name. They needn't add up to 1.");

    private static readonly Setting<IndexMean> MeanKey =
        Setting.Choice<IndexMean>("mean", "Which mean joins them.", IndexMean.Arithmetic);

    private static readonly Setting<YearSpan> BaseYearsKey = Setting.Years(
        "base_years", "Each index is first divided by its mean in these years. By default, all the historical ones.");

    public static IReadOnlyList<Setting> Keys { get; } = [WeightsKey, MeanKey, BaseYearsKey];

    /// <summary>Null where a procedure's settings have none.</summary>
    public static CombinedIndex? Read(SettingsTable procedure)
    {
        if (!procedure.Has(Key))
        {
            return null;
        }

        var table = procedure.Get(Key);
        table.Check(Keys);
        var weights = table.Get(WeightsKey);
        return weights.Values.Any(weight => weight < 0) || !weights.Values.Any(weight => weight > 0)
            ? throw table.PlaceOf(WeightsKey).Error("give each index a weight of at least 0, and one a weight above 0.")
            : new(weights.Where(each => each.Value > 0).ToDictionary(), table.Get(MeanKey), table.Find(BaseYearsKey));
    }

    public IEnumerable<string> Lacks(StockData data) => Weights.Keys
        .Where(name => !(BaseOf(name, data) > 0))
        .Select(name => $"an index named {name} with a value in {BaseYears?.ToString() ?? "the historical years"}, "
            + "for its combined_index");

    /// <summary>It has no values where it lacks anything.</summary>
    public Series In(StockData data)
    {
        var parts = Weights
            .Select(each => (Values: data.IndexNamed(each.Key), Weight: each.Value, Base: BaseOf(each.Key, data)))
            .ToList();
        if (!parts.TrueForAll(part => part.Base > 0))
        {
            return default;
        }

        double InYear(int year)
        {
            double sum = 0, weight = 0;
            foreach (var part in parts.Where(part => !double.IsNaN(part.Values[year])))
            {
                var relative = part.Values[year] / part.Base;
                sum += part.Weight * (Mean == IndexMean.Geometric ? Math.Log(relative) : relative);
                weight += part.Weight;
            }

            return Mean == IndexMean.Geometric ? Math.Exp(sum / weight) : sum / weight;
        }

        var first = parts.Min(part => part.Values.FirstYear);
        var last = parts.Max(part => part.Values.LastYear);
        return new(first, Each.Of(last - first + 1, step => InYear(first + step)));
    }

    /// <summary>
    /// A formula asks for a series once for each of its years, so each set of data is combined only once.
    /// </summary>
    public Term<RuleContext> AsTerm()
    {
        ConditionalWeakTable<StockData, StrongBox<Series>> made = [];
        return Term<RuleContext>.Series(context => made.GetValue(context.Data, data => new(In(data))).Value);
    }

    public void Warn(RuleContext context)
    {
        if (context.Working is not { } working)
        {
            return;
        }

        var year = In(context.Data).LatestYear;
        var absent = Weights.Keys.Where(name => double.IsNaN(context.Data.IndexNamed(name)[year ?? 0])).ToList();
        if (absent.Count > 0)
        {
            working.Warn($"combined_index has no {Spelling.List(absent)} in {year}, so the others share that weight");
        }

        if (BaseYears is null)
        {
            context.WarnIfBaselineMoves("the base years of combined_index");
        }
    }

    private double BaseOf(string name, StockData data) => BaseYears is var (first, last)
        ? data.IndexNamed(name).Between(first, last).Mean()
        : data.IndexNamed(name).Through(data.LastHistoricalYear).Mean();
}
