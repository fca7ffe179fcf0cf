using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>
/// The surveys that go with an FLStock: those that the user names, or the only ones beside the only stock of its
/// workspace.
/// </summary>
/// <param name="workspace">The objects of the stock's file, and the members of its lists.</param>
/// <param name="named">A file, or one of those objects; or null.</param>
/// <param name="place">The stock's file.</param>
internal sealed class FlIndices(IReadOnlyList<RObject> workspace, string? named, Place place)
{
    /// <summary>Whether it is one survey, or a list of them.</summary>
    public static bool IsOne(RValue value) => IsSurvey(value) || (value.Items.Count > 0 && value.Items.All(IsSurvey));

    public List<SourceIndex> Read(AgeHistory history, Account account)
    {
        if (Choose(account) is not { } chosen)
        {
            return [];
        }

        account.Assumptions.Add(
            "Each survey's selectivity and SD are those of its values against the stock's numbers, in the first iteration.");
        var surveys = IsSurvey(chosen.Value) ? [chosen.Value] : chosen.Value.Items;
        var namesInList = chosen.Value.Names;
        return
        [
            .. surveys.Select((survey, position) =>
                Read(survey, NameOf(survey, namesInList.ElementAtOrDefault(position), position), history)),
        ];
    }

    private static string NameOf(RValue survey, string? nameInList, int position)
    {
        string?[] candidates = [nameInList, survey.Slot("name").Texts.FirstOrDefault(), $"index {position + 1}"];
        var name = candidates.First(candidate => !string.IsNullOrWhiteSpace(candidate))!;

        // Brackets would hide from a column's name what tells two surveys apart.
        return name.Replace('(', ' ').Replace(')', ' ');
    }

    private static bool IsSurvey(RValue value) =>
        value.Attributes.ContainsKey("index") && value.Attributes.ContainsKey("index.var");

    // Members of a list that is itself a candidate are not.
    private static List<RObject> Among(IReadOnlyList<RObject> objects)
    {
        var candidates = objects.Where(each => IsOne(each.Value)).ToList();
        bool IsMember(RObject each) => candidates.Any(list => list.Value.Items.Contains(each.Value));
        return candidates.FindAll(each => !IsMember(each));
    }

    private SourceIndex Read(RValue survey, string name, AgeHistory history)
    {
        var index = new RPart(survey.Slot("index"), place, $"index of {name}");
        var years = index.Value.Labels(1);
        var ages = index.Value.Labels(0);
        var units = index.Size(2, most: 100);
        if (index.Sizes.Skip(3).Take(2).Any(size => size > 1))
        {
            throw place.Error(
                $"the survey {name} has several seasons or areas. Make each a survey of its own, and save them again.");
        }

        double At(int year, int row) => Array.IndexOf(years, year) is >= 0 and var column
            ? Enumerable.Range(0, units).Sum(unit => index.At(row, column, unit))
            : double.NaN;

        var surveys = new Surveys(history);
        if (ages is [>= 0 and var first, ..] && ages[^1] <= Limits.OldestAge && ages[^1] >= first)
        {
            // FLR makes the oldest age the plus group unless told otherwise, so the label alone can't be trusted.
            var range = new AgeRange((int)first, (int)ages[^1]);
            return surveys.AtAge(
                name,
                range,
                hasPlusGroup: false,
                (year, age) => Array.IndexOf(ages, age) is >= 0 and var row ? At(year, row) : double.NaN);
        }

        var (youngest, oldest) = (FlStock.RangeOf(survey, "min"), FlStock.RangeOf(survey, "max"));
        var time = (FlStock.RangeOf(survey, "startf") + FlStock.RangeOf(survey, "endf")) / 2;
        var seen = history.Shape.ByAge(age => age < youngest || age > oldest ? 0 : 1);
        var counts = survey.Slot("type").Texts is [var type, ..] && type.StartsWith("number", StringComparison.Ordinal)
            ? IndexUnits.Numbers
            : IndexUnits.Weight;
        return surveys.Total(name, counts, surveys.SeenAt(time >= 0 ? time : 0, seen), year => At(year, 0));
    }

    private RObject? Choose(Account account)
    {
        var here = Among(workspace);
        var names = string.Join(", ", here.Select(each => each.Name));
        if (named is null)
        {
            var isPlain = here.Count == 1 && workspace.Count(each => FlStock.IsOne(each.Value)) == 1;
            if (!isPlain)
            {
                account.LeftOut.Add(here.Count == 0
                    ? "Surveys, which an FLStock doesn't hold. To add them, name their FLIndices with --indices."
                    : $"The workspace's surveys, since it isn't plain which go with this stock. "
                    + $"Choose among {names} with --indices.");
            }

            return isPlain ? here[0] : null;
        }

        if (here.Find(each => each.Name == named) is { } beside)
        {
            return beside;
        }

        if (here.Count > 0 && !File.Exists(named))
        {
            throw new Place("--indices")
                .Error($"{TextValue.Quote(named)} is no file, and none of the workspace's surveys, which are {names}.");
        }

        return Among(RFile.Read(named)) switch
        {
            [var only] => only,
            [] => throw new Place(named).Error("it holds no FLIndices or FLIndex. Name a file that does."),
            var several => throw new Place(named).Error(
                $"it holds several sets of surveys: {string.Join(", ", several.Select(each => each.Name))}. "
                + "Save the one that you want alone, with saveRDS."),
        };
    }
}
