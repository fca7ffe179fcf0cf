using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>A <c>[fleets.ID]</c> table of a stock.</summary>
internal static class FleetKeys
{
    public const string Section = "fleets";

    public static readonly Setting<string> Area = Setting.Text(
        "area", "The area that it works, as [population] names it. By default, all of them.");

    public static readonly Setting<ValueRange> RelativeF = Setting.Range(
        "relative_f",
        "Its F relative to the other fleets', in the reference points and under a limit. "
        + "It is needed where several fleets follow the limit.",
        Bounds.NonNegative);

    public static readonly Setting<ValueRange> FixedF = Setting.Range(
        "fixed_f",
        "In place of relative_f: the F that it exerts every year whatever the advice, as a bycatch fleet does.",
        Bounds.Between(0, Limits.F));

    public static readonly Setting<IReadOnlyList<double>> SeasonShares = PopulationKeys.Shares(
        "season_shares", "The share of its F in each season. By default, the seasons' lengths.");

    public static readonly Setting<double> CatchShare = Setting.Number(
        "catch_share",
        "Its own share of each limit, by weight. The fleets without one share the rest, keeping their relative F.",
        Bounds.Fraction);

    public static readonly Setting<bool> CountsAgainstLimit = Setting.Flag(
        "counts_against_limit",
        "Whether limits and MSY count its catch. Only a fleet with fixed_f may be left out.",
        true);

    public static readonly Setting<ValueRange> Catchability = Setting.Range(
        "catchability",
        "What its F is multiplied by in the projection. Under a limit, "
        + "that only shifts the fleets' shares of the catch.",
        Bounds.Between(0, 100),
        1);

    /// <summary>The keys of <c>[fishery]</c> that a fleet may set for itself.</summary>
    public static readonly IReadOnlyList<Setting> OfGear =
        [.. FisheryKeys.OfCurve, FisheryKeys.OldestVulnerability, FisheryKeys.RelativeToMaturity, .. FisheryKeys.OfDiscards];

    public static readonly IReadOnlyList<Setting> All =
        [Area, RelativeF, FixedF, SeasonShares, CatchShare, CountsAgainstLimit, Catchability, .. OfGear];
}
