using Plimsoll.Files.Input;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>
/// Reads the weights of a study's stocks and scenarios, and checks that those which have any can be pooled.
/// </summary>
internal static class Weighting
{
    /// <summary>Each one's weight by its id; or none, where none of them has one.</summary>
    /// <param name="kind">"stock" or "scenario".</param>
    /// <param name="all">Those of the file.</param>
    /// <param name="chosen">Those that will be run.</param>
    /// <param name="notes">Where to warn.</param>
    public static Dictionary<string, double> Read(string kind, List<Expanded> all, List<Expanded> chosen, Notes notes)
    {
        if (all.Find(entry => entry.Settings.Has(StudyKeys.Weight)) is not { } first)
        {
            return [];
        }

        var weights = all.ToDictionary(entry => entry.Id, entry => entry.Settings.Find(StudyKeys.Weight) ?? 0);
        if (weights.Values.All(weight => weight == 0))
        {
            throw first.Settings.PlaceOf(StudyKeys.Weight).Error(
                $"no {kind} has a weight above 0, so the reference set is empty. Give one a weight, "
                + "or remove them all.");
        }

        if (all.Find(entry => entry.Id == ReferenceSet.Pooled) is { } misnamed)
        {
            throw misnamed.Settings.Place.Error(
                $"where {kind}s have weights, '{ReferenceSet.Pooled}' names their pool. Rename this {kind}.");
        }

        var leftOut = all.Except(chosen).Where(entry => weights[entry.Id] > 0).Select(entry => entry.Id).ToList();
        if (leftOut.Count > 0)
        {
            notes.Warn(chosen.Any(entry => weights[entry.Id] > 0)
                ? $"--{kind} leaves {Spelling.List(leftOut)} out of the reference set, "
                    + "so the pooled results are of only part of it."
                : $"--{kind} chooses only robustness tests, so these results aren't those of the reference set.");
        }

        return weights;
    }

    /// <summary>
    /// Refuses a pool whose projections differ in length, and warns of one whose cases are otherwise unlike.
    /// </summary>
    public static void Check(IReadOnlyList<StudyCase> cases, Place place, Notes notes)
    {
        foreach (var pool in ReferenceSet.GroupsOf(cases).Where(group => group.IsPool))
        {
            var members = pool.Members.Select(member => cases[member.Case]).ToList();
            var first = members[0];
            static string YearsOf(StudyCase each) =>
                each.HasCalendar ? $"{each.ProjectedYears}" : $"{each.Years} years";
            if (members.Find(each => each.Years != first.Years) is { } other)
            {
                throw place.Error(
                    $"{first.Stock}, {first.Scenario} is projected for {YearsOf(first)}, "
                    + $"and {other.Stock}, {other.Scenario} for {YearsOf(other)}, so their weights can't pool them. "
                    + "Give them the same years, or one a weight of 0.");
            }

            var stocks = Spelling.List(members.Select(each => each.Stock));
            if (members.DistinctBy(YearsOf).Count() > 1)
            {
                notes.Warn(
                    $"the projections of {stocks} start in different years, "
                    + "so their pool counts years from each one's first. "
                    + "It has no calendar, and advice can't be checked against it.");
            }

            if (members.DistinctBy(each => (each.Labels.Units, each.Labels.SsbUnits)).Count() > 1)
            {
                notes.Warn(
                    $"the units of {stocks} differ, and their pool mixes them. Of its results, "
                    + "use only the ratios and chances.");
            }

            if (members.DistinctBy(each => each.Model.Future.FixedCatches.Count).Count() > 1)
            {
                notes.Warn(
                    "the reference set's cases have fixed_catches for different years, "
                    + "so their cycles start in different years.");
            }
        }
    }
}
