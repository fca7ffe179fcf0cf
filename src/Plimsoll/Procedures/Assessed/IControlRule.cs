using Plimsoll.Assessment;

namespace Plimsoll.Procedures.Assessed;

/// <summary>Turns a fit into a limit.</summary>
internal interface IControlRule
{
    /// <summary>The F to fish at, and the limit for the estimate's next year.</summary>
    (double F, double Limit) Apply(StockEstimate estimate, Working? working);
}
