using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.FutureKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads the keys of <c>[future]</c> that name the past years which it is to be like.</summary>
internal sealed class PastYearsReader(StockSettings settings, HistorySource histories)
{
    private Section Keys => settings[Key.Section];

    public RecruitmentOfYears? Recruitment()
    {
        if (Read(Key.RecruitmentYears) is not { } years)
        {
            return null;
        }

        if (years.Count < RecruitmentOfYears.FewestYears)
        {
            throw Keys.PlaceOf(Key.RecruitmentYears).Error(
                $"recruitment_years covers only {years}. Give at least {RecruitmentOfYears.FewestYears} years.");
        }

        var layerOfSd = settings[LifeHistoryKeys.Section].LayerOf(LifeHistoryKeys.RecruitmentSd);
        var isSdMeant = layerOfSd > Layer.StockFile && layerOfSd >= Keys.LayerOf(Key.RecruitmentYears);
        return new(years, KeepsStockSpread: isSdMeant);
    }

    public YearSpan? Biology() => Resampled(
        Key.BiologyYears,
        "biology",
        table => AgeColumns.Schedules.Where(name => name != AgeColumns.Vulnerability)
            .Select(name => AgeColumns.Of(table, name)));

    public YearSpan? Selectivity() => Resampled(Key.SelectivityYears, "selectivity", table => [table.Vulnerability]);

    public int? SelectivitySample()
    {
        var samples = (histories as AssessedHistories)?.Pasts.All.Count ?? 1;
        if (!Keys.Has(Key.SelectivityYears) || samples == 1)
        {
            Keys.Explain(
                new(
                    "it chooses among samples' past selectivities",
                    "Set future.selectivity_years, for a history with samples."),
                Key.SelectivitySample);
            return null;
        }

        var sample = Keys.Find(Key.SelectivitySample);
        return sample > samples
            ? throw Keys.PlaceOf(Key.SelectivitySample).Error(
                $"selectivity_sample is {sample}, and the history of {settings.Stock} has {samples}. Lower it.")
            : sample;
    }

    private YearSpan? Resampled(Setting<YearSpan> key, string what, Func<AgeTable, IEnumerable<double[]?>> columns)
    {
        if (Read(key) is not { } years)
        {
            return null;
        }

        var past = ((AssessedHistories)histories).Pasts.First;
        double[] ValuesIn(int year) =>
            [.. columns(past.Years[year - histories.FirstYear].Biology).SelectMany(each => each ?? [])];
        bool IsAsInTheFirst(int year) =>
            ValuesIn(year)
                .Zip(ValuesIn(years.First))
                .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4 * pair.Second);
        if (years.Count > 1 && Enumerable.Range(years.First, years.Count).All(IsAsInTheFirst))
        {
            Keys.Caution(
                "adds no variation to",
                new($"its {what} is the same in all of {years}", "Choose other years, or remove it."),
                key);
        }

        return years;
    }

    private YearSpan? Read(Setting<YearSpan> key)
    {
        if (!Keys.Has(key))
        {
            return null;
        }

        if (histories is not AssessedHistories)
        {
            Keys.Explain(
                new("its history is drawn at random, and has no real years", "Import or condition the stock."), key);
            return null;
        }

        var years = Keys.Get(key);
        var history = new YearSpan(histories.FirstYear, histories.LastYear);
        return history.Contains(years)
            ? years
            : throw Keys.PlaceOf(key).Error(
                $"{key.Key} covers {years}, and the history of {settings.Stock} has {history}. Give years within it.");
    }
}
