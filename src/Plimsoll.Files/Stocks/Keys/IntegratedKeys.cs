using Plimsoll.Assessment.Integrated;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[integrated]</c> table of a stock: how its integrated model is configured.</summary>
internal static class IntegratedKeys
{
    public const string Section = "integrated";

    private static readonly IntegratedSettings Usual = new();

    public static readonly Setting<double> Steepness = Setting.Number(
        "steepness",
        "That of the Beverton-Holt curve that it fits; 1 is no curve. By default, the life history's.",
        Bounds.Between(0.21, 1));

    public static readonly Setting<double> RecruitmentSd = Setting.Number(
        "recruitment_sd",
        "How far it lets log recruitment stray from that curve. By default, the life history's.",
        Bounds.Positive.AtMost(3));

    public static readonly Setting<double> IndexSd = Setting.Number(
        "index_sd", "The log SD that it gives an index which states none.", Bounds.Positive.AtMost(3), Usual.IndexSd);

    public static readonly Setting<double> CatchSd = Setting.Number(
        "catch_sd", "The log SD that it gives a catch which states none.", Bounds.Positive.AtMost(2), Usual.CatchSd);

    public static readonly Setting<double> MaxF = Setting.Number(
        "max_f", "The highest F that it may advise.", Bounds.Positive.AtMost(Limits.F), Usual.MaxF);

    public static readonly IReadOnlyList<Setting> All =
        [IntegratedModel.HoldSelectivity, Steepness, RecruitmentSd, IndexSd, CatchSd, MaxF];

    public static IntegratedSettings Read(SettingsTable table) => new()
    {
        HoldsSelectivity = table.Find(IntegratedModel.HoldSelectivity) == true,
        Steepness = table.Find(Steepness),
        RecruitmentSd = table.Find(RecruitmentSd),
        IndexSd = table.Get(IndexSd),
        CatchSd = table.Get(CatchSd),
        MaxF = table.Get(MaxF),
    };
}
