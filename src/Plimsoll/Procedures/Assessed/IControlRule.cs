using Plimsoll.Assessment;

namespace Plimsoll.Procedures.Assessed;

/// <summary>What a control rule makes of a fit.</summary>
/// <param name="F">To fish at: at the most vulnerable age, where the model has ages.</param>
/// <param name="Limit">The catch that it advises.</param>
/// <param name="Status">The stock as it read it.</param>
internal readonly record struct ControlOutcome(double F, double Limit, StockStatus Status);

/// <summary>Turns a fit into a limit.</summary>
internal interface IControlRule
{
    ControlOutcome Apply(StockEstimate estimate, RuleContext context);

    /// <summary>What it needs of the stock's file and doesn't have.</summary>
    IEnumerable<string> Lacks(RuleContext context) => [];
}
