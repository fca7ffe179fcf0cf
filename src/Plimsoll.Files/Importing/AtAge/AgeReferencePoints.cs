using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Writes the <c>[reference_points]</c> of a stock at age.</summary>
internal sealed class AgeReferencePoints(AgeStock stock)
{
    /// <param name="draft">It has its recruitment.</param>
    /// <param name="recruitmentYears">Those that the user chose; or null.</param>
    public void WriteTo(StockDraft draft, YearSpan? recruitmentYears)
    {
        WriteReferencePoints(draft);
        if (recruitmentYears is { } chosen)
        {
            WriteRecruitmentYears(chosen, draft);
        }
    }

    // A proxy's biomass would otherwise rest on the mean recruitment of every year.
    private void WriteRecruitmentYears(YearSpan years, StockDraft draft)
    {
        var keys = draft[ReferenceKeys.Section];
        var usesProxy = stock.Proxy is null && keys.Keys.Any(key => key.Value is ReferenceBasis.Spr);
        if (usesProxy)
        {
            keys.Set(
                ReferenceKeys.Recruits,
                stock.First.YearClasses(years).Average(each => each.Recruits),
                $"the mean of {years}");
        }

        var points = usesProxy
            ? "So do the proxies of SSB_MSY and MSY."
            : "Any reference points that the source states are kept.";
        draft.Account.Assumptions.Insert(
            0,
            "The recruitment curve, and the noise about it, "
            + $"rest on the recruits that joined the stock in {years} alone. {points}");
    }

    private void WriteReferencePoints(StockDraft draft)
    {
        var keys = draft[ReferenceKeys.Section];
        keys.Set(ReferenceKeys.MeanFFirstAge, stock.MeanFAges.First)
            .Set(ReferenceKeys.MeanFLastAge, stock.MeanFAges.Last);
        if (stock.Proxy is not null)
        {
            keys.Set(ReferenceKeys.Use, ReferenceBasis.Spr, "these proxies stand for F_MSY, SSB_MSY and MSY")
                .Set(ReferenceKeys.Spr, stock.Proxy.Spr)
                .Set(ReferenceKeys.Recruits, stock.Proxy.Recruits, "as the source has it");
            return;
        }

        keys.Set(ReferenceKeys.BTrigger, stock.Stated.BTrigger).Set(ReferenceKeys.BLim, stock.Stated.BLim);
        if (stock.Stated is { Fmsy: not null, StatedSsb: not null })
        {
            keys.Set(ReferenceKeys.Use, ReferenceBasis.Stated, "the file's own reference points")
                .Set(ReferenceKeys.Fmsy, stock.Stated.Fmsy)
                .Set(ReferenceKeys.SsbMsy, stock.Stated.SsbMsy);
            draft.Account.Assumptions.Add(
                "The study aims at the file's own reference points, and is measured by them.");
            return;
        }

        // The peak of yield on a curve that we fitted is often above the F that the stock's own scientists call unsafe.
        if (draft.Recruitment is { IsTheSources: false })
        {
            var proxy = Proxy.PerRecruit(ReferenceSettings.UsualSpr).Name;
            keys.Set(
                ReferenceKeys.Use, ReferenceBasis.Spr, $"{proxy}, since the file states no F_MSY with its biomass");
            draft.Account.Assumptions.Add(
                $"The study aims at a proxy, {proxy}, and is measured by it, "
                + "since an F_MSY from our own curves is often too high. "
                + "Put the adopted values under [reference_points].");
        }

        keys.Remarks.AddRange(
        [
            $"For ICES's rule and risk, make {ReferenceKeys.Use.Key} \"stated\", and give the adopted values here:",
            $"{ReferenceKeys.Fmsy.Key} =",
            $"{ReferenceKeys.BTrigger.Key} =",
            $"{ReferenceKeys.BLim.Key} =",
        ]);
    }
}
