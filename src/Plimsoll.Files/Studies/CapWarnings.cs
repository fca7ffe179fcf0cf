using Plimsoll.Procedures;
using Plimsoll.Procedures.Interim;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Says how a study's caps on change act, where its author may have meant otherwise.</summary>
internal static class CapWarnings
{
    public static IEnumerable<string> Of(IEnumerable<StudyCase> cases, IReadOnlyList<Procedure> procedures)
    {
        var resolved = cases.SelectMany(each => each.With(procedures).Procedures).ToList();
        return OfFixedLimits(resolved).Concat(OfPhaseIns(resolved));
    }

    public static IEnumerable<string> OfFixedLimits(List<Procedure> procedures)
    {
        if (procedures.FindAll(procedure => procedure.CapsOnceACycle && !IsPlan(procedure)) is [_, ..] held)
        {
            yield return $"in {Names(held)}, max_increase and max_decrease act once at each assessment, "
                + "and the limit then stays fixed until the next. For a further step every year, "
                + $"as the first releases took, set interim = {TextValue.Quote(FixedLimit.PhaseIn.Name)}.";
        }
    }

    private static IEnumerable<string> OfPhaseIns(List<Procedure> resolved)
    {
        var uncapped = resolved.Where(procedure => procedure.InterimKind == FixedLimit.PhaseIn)
            .GroupBy(procedure => procedure.Id)
            .Where(scenarios => !scenarios.Any(procedure => procedure.Variants.Any(terms => terms.ChangeLimits.HasCap)))
            .Select(scenarios => scenarios.First())
            .ToList();
        if (uncapped.Count > 0)
        {
            yield return $"in {Names(uncapped)}, the phase-in takes the whole change at once. "
                + "Give the size of its steps, as max_increase or max_decrease.";
        }
    }

    // The first releases had none of these keys, so its author can't be expecting what they did.
    private static bool IsPlan(Procedure procedure) =>
        procedure.KeyOfCatchLimits is not null || procedure.Clauses.Count > 0;

    private static string Names(List<Procedure> procedures) =>
        Spelling.List(procedures.Select(procedure => procedure.Id));
}
