using Plimsoll.Formulas;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Custom;

/// <summary>A setting that is a number, or a formula for one such as <c>"0.75 * f_msy"</c>.</summary>
/// <param name="written">The number, or the text.</param>
/// <param name="settings">Those of its procedure.</param>
internal sealed class RuleNumber(SettingValue written, SettingsTable settings)
{
    private readonly Formula<RuleContext>? _formula =
        written is TextValue text ? RuleFormulas.Read(text.Value, text.Place, settings) : null;

    public static Setting<SettingValue> Key(string key, string summary, Bounds bounds) => new(
        key,
        summary,
        $"a number{bounds}, or a formula in quotes",
        DefaultText: null,
        Default: null!,
        value => (value is TextValue || (value is NumberValue number && bounds.Contains(number.Value)), value));

    public IEnumerable<string> Lacks(RuleContext context) => _formula?.Lacks(context) ?? [];

    /// <summary>It throws where a formula gives no number of at least 0, which makes its rule fail.</summary>
    public double In(RuleContext context)
    {
        var value = _formula?.Evaluate(context) ?? ((NumberValue)written).Value;
        return double.IsFinite(value) && value >= 0
            ? value
            : throw new ArithmeticException($"{written.Text} gave {Working.Format(value)}");
    }
}
