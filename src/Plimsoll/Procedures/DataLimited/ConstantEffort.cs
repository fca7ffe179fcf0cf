using Plimsoll.Observation;

namespace Plimsoll.Procedures.DataLimited;

/// <summary>Reference procedures that set F in place of a limit. Only a simulation, which knows the truth, can carry them out.</summary>
internal sealed class ConstantEffort(EffortBasis basis) : IRule
{
    public static RuleKind Current { get; } = Kind(
        "current-effort",
        "For reference: F stays at its last historical value, times scalar.",
        EffortBasis.LastHistoricalYear);

    public static RuleKind TrueFmsy { get; } =
        Kind("true-fmsy", "For reference: F is the true F_MSY, times scalar.", EffortBasis.Fmsy);

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing((context.Data.IsSimulated, "the true F, which only a simulation knows"));

    public Advice Advise(RuleContext context) => Advice.FromEffort(1, basis);

    private static RuleKind Kind(string name, string summary, EffortBasis basis) =>
        RuleKind.Stateless(name, RuleRole.Main, summary, [], _ => new ConstantEffort(basis)) with { SetsTrueF = true };
}
