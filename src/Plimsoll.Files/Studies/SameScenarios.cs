using Plimsoll.Files.Input;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Finds the scenarios that resolve to the same stock, managed in the same way, as an earlier one.</summary>
internal static class SameScenarios
{
    /// <summary>Warns of them, and returns every case with its <see cref="StudyCase.SameAs"/> set.</summary>
    public static List<StudyCase> Mark(IReadOnlyList<ReadCase> cases, IReadOnlyList<Procedure> procedures, Notes notes)
    {
        Dictionary<string, string> firstScenarioWith = [];
        List<ReadCase> marked = [];
        foreach (var each in cases)
        {
            var signature = Signature(each, procedures);
            var isFirst = firstScenarioWith.TryAdd(signature, each.Case.Scenario);
            marked.Add(isFirst ? each : each with { Case = each.Case with { SameAs = firstScenarioWith[signature] } });
        }

        var repeats = marked.Where(each => each.Case.SameAs is not null);
        foreach (var repeat in repeats.GroupBy(each => (each.ScenarioPlace, each.Case.Scenario, each.Case.SameAs)))
        {
            var (place, scenario, earlier) = repeat.Key;
            notes.Warn(
                $"{place}: scenario {scenario} is the same as {earlier} for {Spelling.List(repeat.Select(each => each.Case.Stock))}, "
                + "so it tests nothing more. Give it a setting that acts, or remove it.");
        }

        return marked.ConvertAll(each => each.Case);
    }

    private static string Signature(ReadCase each, IReadOnlyList<Procedure> procedures)
    {
        var managed = each.Case.With(procedures).Procedures.SelectMany(procedure => procedure.ResolvedSettings());
        return string.Join('\n', [each.Case.Stock, $"{each.Case.Years}", each.Settings.Signature(), .. managed.Select(setting => $"{setting}")]);
    }
}
