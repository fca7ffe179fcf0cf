using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>What only a whole study can tell of its stocks' fleets.</summary>
internal static class FleetChecks
{
    /// <summary>Warns of the procedures that set F, and so have no limit to share.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<StudyCase> cases, IReadOnlyList<Procedure> procedures)
    {
        static bool SetsF(Procedure procedure) => procedure.MainKind.SetsF;

        static bool SharesByCatch(StudyCase each) =>
            (each.Model.Future.Fishery ?? each.Model.Histories.Traits.Fishery).Fleets.Any(fleet => fleet.CatchShare is not null);

        var stocks = cases.Where(SharesByCatch).Select(each => each.Stock).ToList();
        if (stocks.Count > 0 && procedures.Where(SetsF).Select(procedure => procedure.Id).ToList() is [_, ..] ids)
        {
            yield return $"the catch shares of {Spelling.List(stocks)} have no effect under {Spelling.List(ids)}, "
                + "since advice on F or effort sets no limit to share. The fleets then keep their relative_f.";
        }
    }

    /// <summary>Refuses a scenario that changes a fleet which none of the study's stocks has.</summary>
    /// <param name="cases">The cases that will be run.</param>
    /// <param name="others">The file's other cases. They are read only if a fleet must be looked for in them.</param>
    public static void RefuseUnknown(IReadOnlyList<ReadCase> cases, Lazy<List<ReadCase>> others)
    {
        foreach (var (id, place) in cases.SelectMany(each => each.Settings.UnknownFleets))
        {
            var known = cases.Concat(others.Value).SelectMany(each => each.Case.Fleets).Distinct().ToList();
            if (!known.Contains(id))
            {
                throw place.Error(
                    $"{Spelling.Unknown("fleet", id, known)} A scenario can change only a fleet that a stock has. "
                    + "To open a new one, give it to the stock with relative_f = 0.");
            }
        }
    }
}
