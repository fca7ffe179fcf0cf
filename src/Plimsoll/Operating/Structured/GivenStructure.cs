using Plimsoll.Biology.Structured;

namespace Plimsoll.Operating.Structured;

/// <summary>What an assessment estimated for one year's parts and fleets.</summary>
/// <param name="Tables">That year's schedules.</param>
internal sealed record StructuredPastYear(StructureTables Tables)
{
    /// <summary>
    /// As [part][age], at the start of the year. At its morph's age of settlement, a part has its recruits as they are
    /// at the start of the season in which they settle. Null shares each age as the unfished stock does.
    /// </summary>
    public double[][]? Numbers { get; init; }

    /// <summary>
    /// As [fleet][season]: the yearly rate times the season's length; or under Pope's equation, the share harvested.
    /// Null shares the summed stock's F at each age as the fleets' usual F would.
    /// </summary>
    public double[][]? F { get; init; }
}

/// <summary>All that tables, or a source, give of one sample's parts and fleets.</summary>
/// <param name="Layout">Its morphs, areas and seasons.</param>
/// <param name="Usual">The schedules of its reference points, and of its projection unless that has others.</param>
internal sealed record GivenStructure(StockLayout Layout, StructureTables Usual)
{
    /// <summary>One for each year of a history that is given. It is empty where histories are drawn.</summary>
    public IReadOnlyList<StructuredPastYear> Past { get; init; } = [];

    /// <summary>Schedules of the projection, by the calendar year from which they hold.</summary>
    public IReadOnlyDictionary<int, StructureTables> Future { get; init; } = new Dictionary<int, StructureTables>();
}
