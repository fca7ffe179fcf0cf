using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[reference_points]</c> table of a stock: those that its council defines.</summary>
internal static class ReferenceKeys
{
    public const string Section = "reference_points";

    public static readonly Setting<ReferenceBasis> Use = Setting.Choice<ReferenceBasis>(
        "use",
        "What stands for F_MSY and SSB_MSY in metrics, tables and control rules: the model's own; "
        + "their proxies at spr, with the yield "
        + "and total biomass there; or the stated f_msy, with ssb_msy or else b_trigger.",
        ReferenceBasis.Msy);

    public static readonly Setting<double> Spr = Setting.Number(
        "spr",
        "The share of unfished spawning per recruit that the proxies leave.",
        Bounds.Inside(0, 1),
        ReferenceSettings.UsualSpr);

    public static readonly Setting<double> Recruits = Setting.Number(
        "recruits",
        "The yearly recruitment that turns spawning and yield per recruit into biomasses. "
        + "By default, the mean of history's.",
        Bounds.Positive);

    public static readonly Setting<double> Fmsy = Setting.Number(
        "f_msy", "The adopted F_MSY, as a mean over the ages of mean F where those are given.", Bounds.Positive.AtMost(Limits.F));

    public static readonly Setting<double> SsbMsy = Setting.Number(
        "ssb_msy", "The adopted SSB_MSY, in the units of spawning biomass. By default, b_trigger stands for it.",
        Bounds.Positive);

    public static readonly Setting<double> Msy = Setting.Number(
        "msy", "The adopted MSY, which yields are measured against. By default, the model's own.", Bounds.Positive);

    public static readonly Setting<double> BTrigger = Setting.Number(
        "b_trigger", "The adopted MSY B_trigger, in the units of spawning biomass.", Bounds.Positive);

    public static readonly Setting<double> BLim = Setting.Number(
        "b_lim", "The adopted B_lim, in the same units. With it, a study also measures ICES's risk.", Bounds.Positive);

    public static readonly Setting<double> LimitOverSsbMsy = Setting.Number(
        "limit_over_ssb_msy",
        "In place of b_lim: the limit as a fraction of SSB_MSY, such as ICCAT's 0.4. "
        + "With it, a study also measures p_ever_below_limit.",
        Bounds.Positive.AtMost(1));

    public static readonly Setting<double> MsstOverSsbMsy = Setting.Number(
        "msst_over_ssb_msy",
        "The minimum stock size threshold, as a fraction of SSB_MSY. With it, a study also measures p_below_msst.",
        Bounds.Positive.AtMost(1));

    public static readonly Setting<int> MeanFFirstAge = Setting.Whole(
        "mean_f_first_age",
        "The youngest age of mean F. "
        + "With it, a simulation reports every F as the plain mean over these ages, and not at the most vulnerable age.",
        Table.Ages);

    public static readonly Setting<int> MeanFLastAge = Setting.Whole("mean_f_last_age", "The oldest age of mean F.", Table.Ages);

    public static readonly Setting<FBasis> BasisOfF = Setting.Choice<FBasis>(
        "f_basis",
        "How results give F, in a stock with fleets or parts: Z less M at each age, or for some ages pooled; "
        + "the share of their biomass or numbers that fishing kills; or the sum of the fleets' own F.",
        FBasis.AtAge);

    public static readonly Setting<int> BasisFirstAge = Setting.Whole(
        "f_basis_first_age", "The youngest age that f_basis pools. By default, the stock's.", Table.Ages);

    public static readonly Setting<int> BasisLastAge = Setting.Whole(
        "f_basis_last_age", "The oldest age that f_basis pools. By default, the stock's.", Table.Ages);

    /// <summary>Those of a stock with fleets or parts.</summary>
    public static readonly IReadOnlyList<Setting> OfReporting = [BasisOfF, BasisFirstAge, BasisLastAge];

    public static readonly IReadOnlyList<Setting> All =
    [
        Use, Spr, Recruits, Fmsy, SsbMsy, Msy, BTrigger, BLim, LimitOverSsbMsy, MsstOverSsbMsy, MeanFFirstAge,
        MeanFLastAge, .. OfReporting,
    ];

    /// <param name="table">The table.</param>
    /// <param name="ages">The stock's, where it has any.</param>
    public static ReferenceSettings Read(SettingsTable table, AgeRange? ages)
    {
        if (table.Get(Use) == ReferenceBasis.Stated)
        {
            table.Require(Fmsy, table.Has(SsbMsy) ? SsbMsy : BTrigger);
        }

        if (table.Find(BLim) > table.Find(BTrigger))
        {
            throw table.PlaceOf(BLim).Error("b_lim is above b_trigger. Check which is which, and that they have the same units.");
        }

        if (table.Has(BLim) && table.Has(LimitOverSsbMsy))
        {
            throw table.PlaceOf(LimitOverSsbMsy).Error("b_lim and limit_over_ssb_msy both state the limit. Keep one.");
        }

        return new()
        {
            LimitOverSsbMsy = table.Find(LimitOverSsbMsy),
            MsstOverSsbMsy = table.Find(MsstOverSsbMsy),
            Basis = table.Get(Use),
            Spr = table.Get(Spr),
            Recruits = table.Find(Recruits),
            Fmsy = table.Find(Fmsy),
            SsbMsy = table.Find(SsbMsy),
            Msy = table.Find(Msy),
            BTrigger = table.Find(BTrigger),
            BLim = table.Find(BLim),
            MeanFAges = table.Has(MeanFFirstAge) || table.Has(MeanFLastAge) ? ReadAges(table, ages) : null,
        };
    }

    /// <summary>How F is reported.</summary>
    /// <param name="table">The table.</param>
    /// <param name="ages">The stock's.</param>
    public static FReporting ReadReporting(SettingsTable table, AgeRange ages)
    {
        Setting[] ageKeys = [BasisFirstAge, BasisLastAge];
        var basis = table.Get(BasisOfF);
        if (basis is FBasis.AtAge or FBasis.SumOfFleets || !ageKeys.Any(table.Has))
        {
            return new(basis);
        }

        var pooled = new AgeRange(table.Find(BasisFirstAge) ?? ages.First, table.Find(BasisLastAge) ?? ages.Last);
        return pooled.First >= ages.First && pooled.First <= pooled.Last && pooled.Last <= ages.Last
            ? new(basis, pooled)
            : throw table.PlaceOf(ageKeys.First(table.Has)).Error(
                $"the ages of f_basis are {pooled.First} to {pooled.Last}. Give the youngest first, "
                + $"within the stock's ages of {ages}.");
    }

    private static AgeRange ReadAges(SettingsTable table, AgeRange? ages)
    {
        table.Require(MeanFFirstAge, MeanFLastAge);
        var range = new AgeRange(table.Get(MeanFFirstAge), table.Get(MeanFLastAge));
        if (range.First > range.Last || range.First < ages?.First || range.Last > ages?.Last)
        {
            var within = ages is null ? "" : $", within the stock's ages of {ages}";
            throw table.PlaceOf(MeanFFirstAge).Error($"the ages of mean F are {range}. Give the youngest first{within}.");
        }

        return range;
    }
}
