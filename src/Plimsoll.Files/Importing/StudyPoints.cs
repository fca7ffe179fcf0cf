using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Procedures;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Files.Importing;

/// <summary>
/// Has an import's study measure the stock by its source's reference points, and says what that took.
/// </summary>
/// <param name="draft">The stock, which has the source's results.</param>
/// <param name="stock">The same, as it was read back.</param>
internal sealed class StudyPoints(StockDraft draft, StudyCase stock)
{
    /// <summary>Our own points stand for the source's if they are within this share of them.</summary>
    private const double Close = 0.01;

    private readonly SourceResults _source = draft.Results!;

    private ReferenceSettings AsRead => stock.Model.Histories.Traits.Reference;

    /// <summary>
    /// Sets the draft's <c>[reference_points]</c> where need be, and returns the stock as it then is.
    /// </summary>
    /// <param name="agreement">Our points beside the source's.</param>
    public StudyCase Adopt(Agreement agreement)
    {
        WarnOfFittedCrash();
        var history = stock.Model.Histories.FirstCounting(_source.MsyBasis);
        var reference = Stated(agreement, history) ?? ProxyOnTheCurve(history) ?? AsRead;
        var histories = stock.Model.Histories with
        {
            Traits = stock.Model.Histories.Traits with { Reference = reference },
        };
        return stock with { Model = stock.Model with { Histories = histories } };
    }

    // Where ours differ, only the source's own figures give the status that its council knows.
    private ReferenceSettings? Stated(Agreement agreement, History history)
    {
        var points = agreement.Figures.FindAll(figure => figure.Quantity is Agreement.Fmsy or Agreement.SsbMsy);
        var areOfTheProjection = _source.BiologyYear is null && !points.Any(figure => figure.IsAtMaxF);
        var differ = points.Any(figure => Math.Abs(figure.Gap) > Close);
        if (!areOfTheProjection || !differ || !(_source.SsbMsy > 0) || _source.F.Ours(_source.Fmsy) is not { } f)
        {
            return null;
        }

        var traits = history.Traits;
        var stated = AsRead with
        {
            Basis = ReferenceBasis.Stated,
            Fmsy = Statistics.Round(traits.Dynamics.Stated(f, traits.Biology.Usual), 8),
            SsbMsy = _source.SsbMsy,
            Msy = _source.Msy > 0 ? _source.Msy : null,
        };
        draft[ReferenceKeys.Section]
            .Set(ReferenceKeys.Use, ReferenceBasis.Stated, "the source's own, since this model's differ from them")
            .Set(ReferenceKeys.Spr, null)
            .Set(ReferenceKeys.Recruits, null)
            .Set(
                ReferenceKeys.Fmsy,
                stated.Fmsy,
                "the source's, " + (AsRead.MeanFAges is null ? FMeasure.AtTheMostVulnerableAge : "as a mean F"))
            .Set(ReferenceKeys.SsbMsy, stated.SsbMsy)
            .Set(ReferenceKeys.Msy, stated.Msy);

        var settled = Math.Max(0, new Equilibrium(traits.Dynamics, traits.Biology.Usual).At(f).Ssb) / _source.SsbMsy;
        var isFar = Math.Abs(settled - 1) > Gaps.Noticeable && _source.Proxy is not { IsPerRecruit: true };
        (isFar ? draft.Account.Warnings : draft.Account.Assumptions).Add(
            $"{(isFar ? "its" : "The")} study aims at the source's own F_MSY, "
            + "and is measured by the source's SSB_MSY and MSY. "
            + "Fished at that F, the imported stock settles at "
            + $"{Working.Format(Statistics.Round(settled, 3))} times that SSB_MSY.");
        return stated;
    }

    // Such a proxy has the recruits that the curve gives under it.
    private ReferenceSettings? ProxyOnTheCurve(History history)
    {
        if (_source.Proxy is not { IsPerRecruit: false } proxy)
        {
            return null;
        }

        var equilibrium = new Equilibrium(
            history.Traits.Dynamics with { MaxF = Limits.F }, history.Traits.Biology.Usual);
        var perRecruit = equilibrium.WithSprProxy(history.Traits.ReferencePoints, proxy.Spr, recruits: 1);
        var recruits = equilibrium.At(perRecruit.Fmsy).Ssb / perRecruit.SsbMsy;
        if (!(recruits > 0))
        {
            draft.Account.Warnings.Add(
                $"it dies out under the source's proxy, {proxy.Name}, so its study uses its own MSY.");
            return null;
        }

        draft[ReferenceKeys.Section]
            .Set(ReferenceKeys.Use, ReferenceBasis.Spr, $"the source's proxy, {proxy.Name}")
            .Set(ReferenceKeys.Spr, proxy.Spr)
            .Set(ReferenceKeys.Recruits, recruits, "those of the curve, under that F");
        return AsRead with { Basis = ReferenceBasis.Spr, Spr = proxy.Spr, Recruits = recruits };
    }

    private void WarnOfFittedCrash()
    {
        if (draft.Recruitment is not { IsTheSources: false })
        {
            return;
        }

        var checks = TargetCheck.Of(stock with { Replicates = draft.Samples }, seed: 1, ReferenceBasis.Msy);
        var near = checks.FindAll(check => check.IsNearCrash);
        if (near.Count > Finding.Few * checks.Count)
        {
            var ofBest = checks[0].IsNearCrash
                ? $" On the best fit it is {Working.Format(Statistics.Round(checks[0].F, 3))}."
                : "";
            draft.Account.Warnings.Add(
                $"in {near.Count} of its first {checks.Count} samples, "
                + "the F_MSY of the fitted curve is at or close to the F that "
                + $"crashes the stock: {TargetCheck.CrashInWords(near)}.{ofBest} "
                + "So don't set reference_points.use = \"msy\".");
        }
    }
}
