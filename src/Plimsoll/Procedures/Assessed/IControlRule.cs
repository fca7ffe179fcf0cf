using Plimsoll.Assessment;
using Plimsoll.Observation;

namespace Plimsoll.Procedures.Assessed;

/// <summary>Turns a fit into a limit.</summary>
internal interface IControlRule
{
    /// <summary>The F to fish at, and the limit.</summary>
    (double F, double Limit) Apply(StockEstimate estimate, RuleContext context);

    /// <summary>What it needs of the stock's file and doesn't have.</summary>
    IEnumerable<string> Lacks(StockData data) => [];
}
