using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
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
        FlSurvey SurveyAt(RValue survey, int position) =>
            new(survey, NameOf(survey, namesInList.ElementAtOrDefault(position), position), history, place);
        return [.. surveys.Select(SurveyAt).Select(survey => survey.Read(account)).OfType<SourceIndex>()];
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
