using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The columns of a stock's biology table, and of its history at age. <see cref="AgeTable"/> says what each means.</summary>
internal static class AgeColumns
{
    public const string Age = "age";
    public const string NaturalMortality = "natural_mortality";
    public const string Weight = "weight";
    public const string Length = "length";
    public const string Maturity = "maturity";
    public const string SpawningOutput = "spawning_output";
    public const string Vulnerability = "vulnerability";
    public const string LandedShare = "landed_share";
    public const string LandingsWeight = "landings_weight";
    public const string DiscardWeight = "discard_weight";

    /// <summary>History only: fish alive at the start of the year.</summary>
    public const string Numbers = "numbers";

    /// <summary>History only: fishing mortality at this age, dead discards included.</summary>
    public const string F = "f";

    public static readonly IReadOnlyList<string> Schedules =
        [NaturalMortality, Weight, Maturity, SpawningOutput, Vulnerability, LandedShare, LandingsWeight, DiscardWeight, Length];

    /// <summary>What a table has under one of those headings.</summary>
    public static double[]? Of(AgeTable table, string column) => column switch
    {
        NaturalMortality => table.NaturalMortality,
        Weight => table.Weight,
        Length => table.Length,
        Maturity => table.Maturity,
        SpawningOutput => table.SpawningOutput,
        Vulnerability => table.Vulnerability,
        LandedShare => table.LandedShare,
        LandingsWeight => table.LandingsWeight,
        DiscardWeight => table.DiscardWeight,
        _ => throw new ArgumentOutOfRangeException(nameof(column)),
    };
}
