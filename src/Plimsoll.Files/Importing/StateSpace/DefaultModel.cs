using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>A source's survey, as a state-space model could fit it.</summary>
/// <param name="Ages">Null for an index of spawning biomass.</param>
/// <param name="Timing">The fraction of the year that has passed at it.</param>
/// <param name="Value">By calendar year and age. It is in numbers, where it has ages.</param>
internal sealed record CountedSurvey(AgeRange? Ages, double Timing, Func<int, int, double> Value)
{
    /// <summary>Whether its oldest age holds all older fish.</summary>
    public bool HasPlusGroup { get; init; }
}

/// <summary>
/// The state-space model of a source that is some other model's fit, and has a catch and surveys at age.
/// </summary>
internal static class DefaultModel
{
    private const int FewestValues = 3;

    /// <summary>Null, and the account says why, where the source's data allow none.</summary>
    /// <param name="stock">The source.</param>
    /// <param name="indices">Its surveys, under their names in the stock.</param>
    /// <param name="account">Where to say what was done.</param>
    public static SourceModel? Of(AgeStock stock, IReadOnlyList<SourceIndex> indices, Account account)
    {
        var history = stock.Histories[0];
        var ages = new AgeRange(history.Shape.FirstAge, history.Shape.OldestAge);
        var surveys = indices.Select(index => (Index: index, Fleet: FleetOf(index, history, ages))).ToList();
        var fitted = surveys.FindAll(each => each.Fleet is not null);
        if (fitted.Count == 0 || history.Years.Count(year => year.CaughtNumbers is not null) < FewestValues)
        {
            return null;
        }

        if (stock.Layout is not { IsOneCell: true })
        {
            account.LeftOut.Add("A state-space model, which has no sexes, areas or seasons.");
            return null;
        }

        var years =
            history.Years.Take(history.Years.ToList().FindLastIndex(year => year.CaughtNumbers is not null) + 1);
        var caught = new CountedFleet
        {
            Name = ModelReader.CatchName,
            FirstYear = history.Years[0].Year,
            Ages = ages,
            Rows = [.. years.Select(year => new CountedRow(year.CaughtNumbers ?? year.AtEach(_ => double.NaN)))],
        };
        List<CountedFleet> fleets = [caught, .. fitted.Select(each => each.Fleet!)];
        bool HoldsOlder(SourceIndex index, CountedFleet fleet) => fleet.Ages?.Last == ages.Last
            ? stock.PlusGroup
            : index.Counted!.HasPlusGroup && fleet.Ages?.Last == index.Counted.Ages?.Last;
        bool[] plusGroups = [stock.PlusGroup, .. fitted.Select(each => HoldsOlder(each.Index, each.Fleet!))];
        ConfigurationEntry[] ofSource =
        [
            ConfigurationEntry.Of(SamNames.PlusGroups, [plusGroups.Select(isOne => isOne ? 1.0 : 0)], default),
            ConfigurationEntry.Of(SamNames.MeanFAges, [[stock.MeanFAges.First, stock.MeanFAges.Last]], default),
        ];
        var configuration = DefaultConfiguration.For(fleets, ages, default)
            .Select(entry => Array.Find(ofSource, own => own.Name == entry.Name) ?? entry);
        var model =
            new SourceModel(ModelText.Of(configuration, fleets, history.Years, ages.First), IsTheSources: false);
        return Checked(model, [.. surveys.Except(fitted).Select(each => each.Index.Name)], account);
    }

    private static SourceModel? Checked(SourceModel model, List<string> unfitted, Account account)
    {
        try
        {
            model.Read();
        }
        catch (InputException error)
        {
            account.LeftOut.Add($"A state-space model, which can't take these data: {error.Message}");
            return null;
        }

        account.Assumptions.Add(
            "Its state-space model isn't the source's, and has a default configuration: "
            + $"{DefaultConfiguration.InWords}. "
            + "Simulated data for it have the catchabilities and SDs of the real ones beside the source's history."
            + (unfitted.Count > 0 ? $" It leaves out {Spelling.List(unfitted)}, for want of numbers at age." : ""));
        return model;
    }

    // Its ages beyond the stock's belong to the stock's oldest. Those at either end that it hardly sees are left out.
    private static CountedFleet? FleetOf(SourceIndex index, AgeHistory history, AgeRange ofStock)
    {
        if (index.Counted is not { } survey)
        {
            return null;
        }

        var own = survey.Ages ?? new(ofStock.First, ofStock.First);
        double Seen(int year, int age) => Enumerable.Range(age, age == ofStock.Last ? own.Last - age + 1 : 1)
            .Sum(each => survey.Value(year, each) is > 0 and var some ? some : 0);
        var years = history.Years.Select(year => year.Year).ToList();
        var ages = Enumerable.Range(own.First, own.Last - own.First + 1)
            .Where(age => age >= ofStock.First && age <= ofStock.Last)
            .Where(age => years.Count(year => Seen(year, age) > 0) >= FewestValues)
            .ToList();
        if (ages.Count == 0)
        {
            return null;
        }

        CountedRow RowOf(int year) => new(Each.Of(ages[^1] - ages[0] + 1, column => Seen(year, ages[0] + column)));
        var fleet = new CountedFleet
        {
            Name = index.Name,
            FirstYear = years[0],
            Ages = survey.Ages is null ? null : new(ages[0], ages[^1]),
            Rows = years.ConvertAll(RowOf),
            Timing = survey.Timing is >= 0 and <= 1 ? survey.Timing : 0,
        };
        return fleet.Through(fleet.LastYearSeen).From(fleet.YearsSeen.First());
    }
}
