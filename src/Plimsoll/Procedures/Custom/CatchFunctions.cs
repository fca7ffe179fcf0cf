using Plimsoll.Formulas;
using Term = Plimsoll.Formulas.Term<Plimsoll.Procedures.RuleContext>;

namespace Plimsoll.Procedures.Custom;

/// <summary>
/// What a formula can ask of an assessment's forecast, under a catch such as the one that a cap would leave.
/// </summary>
internal static class CatchFunctions
{
    public static Dictionary<string, Function<RuleContext>> All { get; } = new()
    {
        ["f_taking"] = Of("f_taking(catch)", year => year.F),
        ["ssb_after_taking"] = Of("ssb_after_taking(catch)", year => year.SsbAfter),
    };

    private static Function<RuleContext> Of(string usage, Func<(double F, double SsbAfter), double> read) => new(
        usage,
        arguments => arguments is [{ IsSeries: false } weight]
            ? Term.Number(context =>
                context.Status.Taking is { } taking ? read(taking(weight.At(context, 0))) : double.NaN)
            : null);
}
