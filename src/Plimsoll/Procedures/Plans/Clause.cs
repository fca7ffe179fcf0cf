using Plimsoll.Formulas;
using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Plans;

/// <summary>Settings that take the place of a procedure's own, in the years when a test holds.</summary>
internal sealed class Clause
{
    /// <summary>Every combination of them is checked before a run.</summary>
    private const int Most = 8;

    public static readonly Setting<SettingsTable> Key = Setting.Table(
        "clauses",
        "Settings that depend on the year or on the stock's estimated status.",
        "a table for each, under a heading such as [procedures.ID.clauses.NAME]");

    private static readonly Setting<string> WhenKey = Setting.Text(
        "when", "A test, such as \"ssb < b_trigger\" or \"year <= 2027\". The clause is in force while it holds.");

    private static readonly Setting<string> UntilKey = Setting.Text(
        "until",
        "With this test, the clause stays in force until it holds. Without when, the clause is in force from the "
        + "start, and ends for good.");

    private static readonly Setting<IReadOnlyList<string>> SuspendKey = Setting.OneOrMore(
        "suspend", "Keys of the procedure that don't apply meanwhile, such as [\"max_decrease\"].");

    private static readonly Setting<int> OrderKey = Setting.Whole(
        "order",
        "Where clauses in force set the same key, the highest wins. By default, its place in the file.",
        Bounds.Any);

    private readonly SettingsTable _changes;
    private readonly IReadOnlyList<string> _suspended;

    private Clause(string name, SettingsTable table, SettingsTable procedure, int position)
    {
        Formula<RuleContext>? Test(Setting<string> key) =>
            table.Find(key) is { } text ? RuleFormulas.Read(text, table.PlaceOf(key), procedure) : null;
        Name = name;
        Place = table.Place;
        Order = table.Find(OrderKey) ?? position + 1;
        When = Test(WhenKey);
        Until = Test(UntilKey);
        _suspended = table.Has(SuspendKey) ? table.Get(SuspendKey) : [];
        _changes = table.Without([.. Keys.Select(key => key.Key)]);
        if (When is null && Until is null)
        {
            throw Place.Error($"the clause {name} has no test. Add when or until, such as when = \"ssb < b_trigger\".");
        }

        if (!ChangedKeys.Any())
        {
            throw Place.Error(
                $"the clause {name} changes nothing. Add the settings that it puts in force, or suspend.");
        }
    }

    public static IReadOnlyList<Setting> Keys { get; } = [WhenKey, UntilKey, SuspendKey, OrderKey];

    public string Name { get; }

    public Place Place { get; }

    public int Order { get; }

    public Formula<RuleContext>? When { get; }

    public Formula<RuleContext>? Until { get; }

    public IEnumerable<Formula<RuleContext>> Tests => new[] { When, Until }.OfType<Formula<RuleContext>>();

    public IEnumerable<string> ChangedKeys => _suspended.Concat(_changes.Entries.Select(entry => entry.Key));

    /// <summary>Whether it can be in force or not by what happened in earlier years.</summary>
    public bool HasMemory =>
        Until is not null || Tests.Any(test => test.Reads(Observables.Cycle) || test.Reads(Observables.FirstYear));

    /// <summary>What it does, in words.</summary>
    public string Effect => string.Join(", ", _suspended.Select(key => $"no {key}")
        .Concat(_changes.Entries.Select(entry => $"{entry.Key} = {entry.Value.Text}")));

    /// <summary>Its order as a saved setting, since those don't keep their places.</summary>
    public KeyValuePair<string, string> SavedOrder => new($"{Key.Key}.{Name}.{OrderKey.Key}", $"{Order}");

    /// <summary>A procedure's clauses, in their order.</summary>
    /// <param name="procedure">Its settings.</param>
    /// <param name="accepted">All the keys that it may have.</param>
    /// <param name="unchanging">Those of them that no clause may change.</param>
    public static List<Clause> AllIn(
        SettingsTable procedure, IReadOnlyList<Setting> accepted, IEnumerable<Setting> unchanging)
    {
        var tables = procedure.Section(Key.Key);
        if (tables.Entries.Count > Most)
        {
            throw tables.Place.Error($"a procedure may have at most {Most} clauses. Join some of them.");
        }

        List<Clause> clauses = [];
        foreach (var (name, value) in tables.Entries)
        {
            if (value is not SettingsTable table || SettingsTable.KeyText(name) != name)
            {
                throw value.Place.Error(
                    "put each clause under a heading such as [procedures.ID.clauses.NAME], "
                    + "with a name of letters, digits, - and _.");
            }

            Catalogue.RefuseOtherRulesKeys(table, accepted);
            table.Check([.. Keys, .. accepted]);
            clauses.Add(new(name, table, procedure, clauses.Count));
        }

        if (clauses.GroupBy(clause => clause.Order).FirstOrDefault(alike => alike.Count() > 1) is { } tied)
        {
            throw tied.Last().Place.Error(
                $"the clauses {Spelling.List(tied.Select(clause => clause.Name))} both have the order {tied.Key}. "
                + "Give each its own.");
        }

        clauses = [.. clauses.OrderBy(clause => clause.Order)];
        var written = procedure;
        foreach (var clause in clauses)
        {
            clause.RefuseImpossible(written, [.. unchanging.Select(key => key.Key)]);
            written = written.OverriddenBy(clause._changes);
        }

        return clauses;
    }

    public SettingsTable Change(SettingsTable settings) =>
        (settings.Without([.. _suspended]) is { Entries.Count: > 0 } kept ? kept.OverriddenBy(_changes) : _changes) with
        {
            Place = settings.Place,
        };

    private void RefuseImpossible(SettingsTable written, List<string> unchanging)
    {
        if (ChangedKeys.FirstOrDefault(unchanging.Contains) is { } key)
        {
            throw (_changes[key]?.Place ?? Place).Error(
                $"a clause can't change {key}, which holds for the whole of a procedure. Move it out of {Name}.");
        }

        if (_suspended.FirstOrDefault(each => written[each] is null) is { } unset)
        {
            throw Place.Error(
                $"the clause {Name} suspends {unset}, which the procedure doesn't set. Check its spelling, "
                + "or remove it.");
        }
    }
}
