using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.Indices;
using Plimsoll.Procedures.Plans;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Finds the parts of a plan that can't act as their author meant.</summary>
internal static class PlanChecks
{
    /// <summary>No plan lets a limit rise by more than this fraction, so a larger cap is probably an amount.</summary>
    private const double LargestFraction = 10;

    /// <summary>Refuses a clause that tests for a year which the projection doesn't have.</summary>
    public static void RefuseOtherYears(StudyCase each)
    {
        // "year > 2020" is a fair way to say "from the first projected year".
        var reach = new YearSpan(each.ProjectedYears.First - 1, each.ProjectedYears.Last + 1);
        foreach (var clause in each.Procedures.SelectMany(procedure => procedure.Clauses))
        {
            var years = clause.Tests.SelectMany(test => test.ComparedYears).Where(year => !reach.Contains(year));
            if (years.ToList() is [var outside, ..])
            {
                var remedy = each.HasCalendar
                    ? "Give a year within it, or raise years."
                    : "This stock has no calendar, so count from the first decision, as in year - first_year < 3.";
                throw clause.Place.Error(
                    $"the clause {clause.Name} tests for the year {outside}, "
                    + $"and the projection of {each.Stock} covers {each.ProjectedYears}. {remedy}");
            }
        }
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<Procedure> procedures)
    {
        string? Those(Func<Procedure, bool> holds) => procedures.Any(holds)
            ? Spelling.List(procedures.Where(holds).Select(procedure => procedure.Id))
            : null;
        string? UnderAnyClause(Func<Procedure, bool> holds) => Those(procedure => procedure.Variants.Any(holds));

        if (UnderAnyClause(terms => terms.ChangeLimits.CapIsBelowLeastChange) is { } stuck)
        {
            yield return $"in {stuck}, min_change is above a cap on change, so the limit can never move that way. "
                + "Lower min_change.";
        }

        if (UnderAnyClause(terms => terms.ChangeLimits.MaxIncrease.Fraction > LargestFraction) is { } loose)
        {
            yield return $"in {loose}, {ChangeLimits.IncreaseKey.Key} is a fraction, "
                + "and so large that it caps nothing. "
                + "For an amount, use max_increase_amount.";
        }

        if (Those(procedure => procedure.StartingLimit is not null && StartsFromReducedCatch(procedure)) is { } started)
        {
            yield return $"in {started}, the rule starts from starting_limit, so its reduction has no effect.";
        }

        if (Those(procedure => procedure.CombinedIndex is not null && !MayReadCombinedIndex(procedure)) is { } unread)
        {
            yield return $"in {unread}, no formula reads combined_index, so it has no effect. "
                + "The built-in rules follow the primary index.";
        }
    }

    private static bool StartsFromReducedCatch(Procedure procedure) =>
        (procedure.MainKind == IndexSlope.Kind || procedure.MainKind == IndexSlope.Cautious)
        && procedure.ResolvedSettings()["reduction"] != "0";

    private static bool MayReadCombinedIndex(Procedure procedure) => procedure.Programs.Count > 0
        || procedure.Settings.Leaves()
        .Any(leaf => leaf.Value.Text.Contains(CombinedIndex.Key.Key, StringComparison.Ordinal));
}
