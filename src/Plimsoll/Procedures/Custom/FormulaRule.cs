using Plimsoll.Formulas;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Custom;

/// <summary>A limit from a formula in the study or stock file.</summary>
internal sealed class FormulaRule(Formula<RuleContext> formula) : IRule
{
    public static RuleKind Main { get; } = Kind(RuleRole.Main, "formula");

    public static RuleKind Interim { get; } = Kind(RuleRole.Interim, "interim_formula");

    public IEnumerable<string> Lacks(RuleContext context) => formula.Lacks(context);

    public Advice Advise(RuleContext context)
    {
        var limit = formula.Evaluate(context);
        formula.ShowInputs(context);
        context.Working?.Step($"limit = {formula.Text} = {limit}");
        return Advice.FromLimit(limit);
    }

    private static RuleKind Kind(RuleRole role, string key)
    {
        var text = Setting.Text(key, "The limit, as arithmetic over the observations and the last assessment.");
        return RuleKind.Stateless(
            "formula",
            role,
            "Your own rule, written as a formula.",
            [text, .. RuleFormulas.Keys],
            settings => new FormulaRule(RuleFormulas.Read(settings.Get(text), settings.PlaceOf(text), settings)));
    }
}
