using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>What a state-space model's files give to a stock.</summary>
internal static class StateSpaceStock
{
    /// <summary>The model that a stock's settings name, if any.</summary>
    public static NumbersAtAge? ModelIn(SettingsTable stock, TableCache cache)
    {
        var keys = stock.Section(StateSpaceKeys.Section);
        if (keys.Entries.Count == 0)
        {
            return null;
        }

        keys.Require(StateSpaceKeys.Configuration);
        var data = cache.StateSpace(InputFiles.Locate(keys, StateSpaceKeys.Configuration)!);
        var recruitsFrom = keys.Find(StateSpaceKeys.RecruitsFrom);
        if (recruitsFrom < data.FirstYear || recruitsFrom > data.LastYear)
        {
            throw keys.PlaceOf(StateSpaceKeys.RecruitsFrom).Error(
                $"recruits_from is {recruitsFrom}, and the model has {data.FirstYear} to {data.LastYear}. "
                + "Give one of those years.");
        }

        if (recruitsFrom is not null && data.Settings.HasCurve)
        {
            throw keys.PlaceOf(StateSpaceKeys.RecruitsFrom).Error(
                "recruits_from has no effect, since the model's recruits follow its curve. Remove it.");
        }

        var basis = stock.Section(FisheryKeys.Section).Get(FisheryKeys.LimitAppliesTo);
        return data with
        {
            Settings = data.Settings with
            {
                Fixed = HeldParameters.In(keys, data),
                RecruitsFrom = recruitsFrom,
                CountsLandingsAlone = basis == CatchBasis.Landings,
            },
        };
    }

    /// <summary>The stock file that a model's folder stands for.</summary>
    public static SettingsTable FileOf(string configuration)
    {
        var place = new Place(configuration);
        var settings = ModelReader.Read(configuration, new()).Settings;
        SettingValue Text(string text) => new TextValue(text, place);
        SettingValue Number(int number) => new NumberValue(number, place);
        var file = SettingsTable.Empty(place)
            .With(StockKeys.Name.Key, Text(new ModelFolder(configuration).StockName()))
            .With([StateSpaceKeys.Section, StateSpaceKeys.Configuration.Key], Text(Path.GetFileName(configuration)))
            .With([ReferenceKeys.Section, ReferenceKeys.MeanFFirstAge.Key], Number(settings.MeanFAges.First))
            .With([ReferenceKeys.Section, ReferenceKeys.MeanFLastAge.Key], Number(settings.MeanFAges.Last));

        // Without a curve there is no MSY worth the name.
        return settings.HasCurve
            ? file
            : file.With([ReferenceKeys.Section, ReferenceKeys.Use.Key], Text(Spelling.Of(ReferenceBasis.Spr)));
    }

    /// <summary>
    /// The series of a stock that has no others: its catch in weight, and each survey's sum over its ages. Those that
    /// go on longest come first.
    /// </summary>
    public static StockData SeriesOf(NumbersAtAge data)
    {
        double CatchIn(int year) => data.Catch[year]!.HasValues
            ? AtEachAge.Product(data.Settings.CountedWeight(data.Biology.In(year)), data.CaughtIn(year)).Sum()
            : double.NaN;

        static AbundanceIndex IndexOf(CountedFleet survey) => new()
        {
            Name = survey.Name,
            Units = survey.Ages is null ? IndexUnits.Weight : IndexUnits.Numbers,
            Values = new(
                survey.FirstYear,
                survey.Rows.Select(row => row.Values.Sum() is > 0 and var sum ? sum : double.NaN).ToArray()),
        };
        var indices = data.Fleets.Skip(1).Select(IndexOf).Where(index => index.Values.Count > 0);
        return new()
        {
            Name = "",
            AdviceYear = data.LastYear + 1,
            LastHistoricalYear = data.LastYear,
            Catch = new Series(data.Catch.FirstYear, data.Catch.Years.Select(CatchIn).ToArray()).Trimmed(),
            Indices = [.. indices.OrderByDescending(index => index.Values.LatestYear)],
        };
    }
}
