using Plimsoll.Assessment;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Settings;

namespace Plimsoll.Procedures;

/// <summary>The part that a rule plays in a procedure.</summary>
internal enum RuleRole
{
    /// <summary>Sets the limit in assessment years; named by <c>rule</c>.</summary>
    Main,

    /// <summary>Adjusts it in the years between; named by <c>interim</c>.</summary>
    Interim,
}

/// <summary>A line of the catalogue.</summary>
/// <param name="Name">Its name in files and on the command line.</param>
/// <param name="Role">The part that it plays.</param>
/// <param name="Summary">One sentence on what it does.</param>
/// <param name="Settings">The keys that it adds to a procedure's table.</param>
/// <param name="Configure">Reads and checks those keys once, and returns what makes a fresh rule for each replicate.</param>
internal sealed record RuleKind(
    string Name, RuleRole Role, string Summary, IReadOnlyList<Setting> Settings, Func<SettingsTable, Func<IRule>> Configure)
{
    /// <summary>The key that names another program to start, which a file may do only with the user's leave.</summary>
    public Setting<string>? Program { get; init; }

    /// <summary>Whether its advice is a change in effort, so that where it fails, effort stays as it was.</summary>
    public bool ChangesEffort { get; init; }

    /// <summary>Whether it sets F or effort, and no catch limit.</summary>
    public bool SetsF => ChangesEffort || SetsTrueF;

    /// <summary>Whether it is for reference, and sets a multiple of an F that only a simulation knows.</summary>
    public bool SetsTrueF { get; init; }

    /// <summary>The model that it fits under a procedure's settings, if it fits one.</summary>
    public Func<SettingsTable, ModelKind?> ModelIn { get; init; } = _ => null;

    /// <summary>Reads its control rule, if it has one.</summary>
    public Func<SettingsTable, IControlRule?> ControlIn { get; init; } = _ => null;

    /// <summary>Those of its keys that no clause may change.</summary>
    public IReadOnlyList<Setting> FixedKeys { get; init; } = [];

    /// <summary>Whether it observes the simulated stock in place of fitting a model.</summary>
    public bool IsShortcut => ModelIn(SettingsTable.Empty(default))?.IsShortcut == true;

    /// <summary>Its assessment_lag, where a procedure gives none and that isn't 0.</summary>
    public int? UsualAssessmentLag { get; init; }

    /// <summary>A kind whose rule remembers nothing, so that one instance serves every replicate.</summary>
    public static RuleKind Stateless(string name, RuleRole role, string summary, IReadOnlyList<Setting> settings, Func<SettingsTable, IRule> make) =>
        new(name, role, summary, settings, table =>
        {
            var rule = make(table);
            return () => rule;
        });
}
