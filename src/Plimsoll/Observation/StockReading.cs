using Plimsoll.Biology;

namespace Plimsoll.Observation;

/// <summary>
/// What a shortcut assessment is told in place of fitting a model: one year's stock and F_MSY, each with its error.
/// Every biomass and number in it has the same error.
/// </summary>
internal sealed record StockReading
{
    public required int Year { get; init; }

    public required double Ssb { get; init; }

    /// <summary>At the most vulnerable age. The catch is known, so it is too low where biomass is too high.</summary>
    public required double F { get; init; }

    /// <summary>At the start of the next year, with recruitment on its curve.</summary>
    public required double[] NextNumbers { get; init; }

    /// <summary>The next year's, if F stays as it is.</summary>
    public required double NextSsb { get; init; }

    /// <summary>The year's weights and vulnerability, with the natural mortality of the end of history.</summary>
    public required Schedules Schedules { get; init; }

    /// <summary>Those of the end of history, in one area.</summary>
    public required Dynamics Dynamics { get; init; }

    /// <summary>The model's own at the end of history, without error.</summary>
    public required ReferencePoints ReferencePoints { get; init; }

    /// <summary>
    /// The same with a proxy in place of MSY, from its share of spawning per recruit and any stated recruitment.
    /// </summary>
    public required Func<double, double?, ReferencePoints> AtSpr { get; init; }

    /// <summary>What multiplies F_MSY, or its proxy, this year.</summary>
    public required double FmsyError { get; init; }
}
