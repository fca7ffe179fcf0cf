using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Input;

/// <summary>A procedure or scenario, after any sweep has been expanded.</summary>
internal sealed record Expanded(string Id, SettingsTable Settings, SweepPoint? Point);

/// <summary>Expands tables whose settings are lists into one table for each combination, named like <c>buffered_b=2_interval=5</c>.</summary>
internal static class Sweep
{
    public static List<Procedure> ProceduresIn(SettingsTable tables) =>
        Expand("procedure", tables).ConvertAll(entry => Procedure.Read(entry.Id, entry.Settings));

    public static List<Expanded> Expand(string kind, SettingsTable tables)
    {
        List<Expanded> all = [];
        foreach (var (id, _) in tables.Entries)
        {
            var table = tables.Section(id);
            var lists = table.Leaves()
                .Where(leaf => leaf.Value is ListValue { Items: not [SettingsTable, ..] } && !IsListByNature(leaf.Path))
                .ToList();
            List<(SettingsTable Table, Dictionary<string, string> Values)> grid = [(table, [])];
            foreach (var (path, value) in lists)
            {
                var items = ((ListValue)value).Items;
                if (items.Count == 0 || items.DistinctBy(Label).Count() < items.Count)
                {
                    throw value.Place.Error($"{path[^1]} is {value.Text}. A sweep needs at least one value, and none twice.");
                }

                var name = lists.Count(other => other.Path[^1] == path[^1]) > 1 ? string.Join('.', path) : path[^1];
                grid = all.Count + ((long)grid.Count * items.Count) <= Limits.Procedures
                    ? [.. grid.SelectMany(point => items.Select(item => (point.Table.With(path, item), new Dictionary<string, string>(point.Values) { [name] = Label(item) })))]
                    : throw value.Place.Error($"the sweeps make more than {Limits.Procedures} {kind}s. Shorten the lists.");
            }

            foreach (var (settings, values) in grid)
            {
                var name = id + string.Concat(values.Select(value => $"_{value.Key}={value.Value}"));
                all.Add(string.IsNullOrWhiteSpace(id) || id.Any(char.IsControl) || all.Any(other => other.Id == name) || all.Count == Limits.Procedures
                    ? throw table.Place.Error($"each {kind} needs a name of its own, on one line, and there may be at most {Limits.Procedures}. Rename or remove {TextValue.Quote(name)}.")
                    : new(name, settings, lists.Count == 0 ? null : new(kind, name, id, values)));
            }
        }

        return all;
    }

    /// <summary>The entries chosen, by their own names or their sweep's, in the file's order. Choosing none chooses all.</summary>
    public static List<Expanded> Choose(string kind, List<Expanded> all, IReadOnlyList<string> chosen)
    {
        static bool Names(Expanded entry, string name) => entry.Id == name || entry.Point?.Sweep == name;
        return chosen.FirstOrDefault(name => !all.Any(entry => Names(entry, name))) is { } unknown
            ? throw new Place($"--{kind}").Error(Spelling.Unknown(kind, unknown, all.Select(entry => entry.Id)))
            : [.. all.Where(entry => chosen.Count == 0 || chosen.Any(name => Names(entry, name)))];
    }

    private static bool IsListByNature(string[] path) => path
        is ["population", "seasons"]
        or ["fleets", _, "season_shares"]
        or ["future", "fixed_catches" or "recruitment_years" or "biology_years" or "selectivity_years"]
        or ["future", "survival_sd_by_age"]
        or ["use"] or ["procedures", "use"] or [.., "clauses", _, "use" or "suspend"]
        or [.., "control_points"]
        or [.., "combined_index", "base_years"]
        or ["weight"];

    private static string Label(SettingValue value) => value switch
    {
        TextValue text => text.Value.ReplaceLineEndings(" "),
        RangeValue { Range: var range } => FormattableString.Invariant($"{range.Min}to{range.Max}"),
        _ => value.Text,
    };
}
