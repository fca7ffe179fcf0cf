using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>Refuses a scenario that changes a fleet which none of the study's stocks has.</summary>
internal static class UnknownFleets
{
    /// <param name="cases">The cases that will be run.</param>
    /// <param name="others">The file's other cases. They are read only if a fleet must be looked for in them.</param>
    public static void Refuse(IReadOnlyList<ReadCase> cases, Lazy<List<ReadCase>> others)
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
