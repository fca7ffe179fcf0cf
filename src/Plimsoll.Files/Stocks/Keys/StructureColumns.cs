namespace Plimsoll.Files.Stocks.Keys;

/// <summary>
/// The columns of the tables of a stock's parts and fleets, besides those of <see cref="AgeColumns"/>.
/// </summary>
internal static class StructureColumns
{
    public const string Year = "year";
    public const string Fleet = "fleet";
    public const string Index = "index";
    public const string Morph = "morph";
    public const string Area = "area";
    public const string Season = "season";
    public const string From = "from";
    public const string To = "to";

    public const string RecruitShare = "recruit_share";
    public const string SettlementAge = "settlement_age";
    public const string SettlementTime = "settlement_time";
    public const string Share = "share";
    public const string Selectivity = "selectivity";

    /// <summary>The schedules of a part.</summary>
    public static readonly IReadOnlyList<string> OfLife =
    [
        AgeColumns.NaturalMortality, AgeColumns.Weight, AgeColumns.Maturity, AgeColumns.SpawningOutput,
        AgeColumns.Length,
    ];

    /// <summary>The schedules of a fleet.</summary>
    public static readonly IReadOnlyList<string> OfFishing =
        [AgeColumns.Vulnerability, AgeColumns.LandedShare, AgeColumns.LandingsWeight, AgeColumns.DiscardWeight];
}
