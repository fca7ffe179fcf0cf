using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's own reference points and series, and what in its model can part them from ours.</summary>
internal sealed class SynthesisBenchmarks(SynthesisModel model, SynthesisProfile profile, SourceStructure structure)
{
    public const string DeadCatchAtMsy = "Dead_Catch_MSY|TotYield_MSY";
    private const string FAtTargetSpr = "annF_SPR|Fstd_SPRtgt|Fstd_SPR";

    private double Fmsy => Derived("annF_MSY|Fstd_MSY");

    private double SsbMsy => Derived("SSB_MSY");

    public SourceResults Read(StockRecruitment curve, SynthesisFBasis basis, Account account)
    {
        var proxy = ReadProxy();
        if (proxy is not null)
        {
            account.Assumptions.Add(
                $"The source's MSY is a proxy, {proxy.Name}, and the study's rules and metrics use it too. "
                + "agreement.csv also gives the peak of the stock's own yield curve.");
        }

        // The report doesn't state its target SPR, but the equilibrium under it lies on the recruitment curve.
        var targetSsb = Derived("SSB_SPR|SSB_SPRtgt");
        var targetSpr = targetSsb / curve.Recruits(targetSsb) / (curve.Ssb0 / curve.R0);
        double FAt(double spr) => Math.Abs(targetSpr - spr) < 0.005 ? Derived(FAtTargetSpr) : double.NaN;

        var isOfLandings = Seeks("maximize_retained");
        return new()
        {
            Fmsy = Fmsy,
            Msy = Derived(isOfLandings ? "Ret_Catch_MSY" : DeadCatchAtMsy),
            SsbMsy = SsbMsy,
            MsyBasis = isOfLandings ? CatchBasis.Landings : CatchBasis.Removals,
            Proxy = proxy,
            FSpr30 = FAt(0.3),
            FSpr40 = FAt(0.4),
            FinalSsbCv = model.Report.DerivedCv($"SSB_{model.LastYear}|SPB_{model.LastYear}"),
            FmsyCv = model.Report.DerivedCv("annF_MSY|Fstd_MSY"),
            FinalFRatio = basis.FinalRatio(Fmsy, Derived(FAtTargetSpr)),
            Ssb = [.. model.Years.Select(model.Ssb)],
            Removals = [.. model.Years.Select(year => model.FishingFleets.Sum(fleet => model.Removals(year, fleet)))],
            Landings = [.. model.Years.Select(year => model.FishingFleets.Sum(fleet => model.Landings(year, fleet)))],
            Causes = [.. Causes(curve, basis)],
        };
    }

    private double Derived(string pattern) => model.Report.Derived(pattern);

    private bool Seeks(string words) => model.Report.Optional(ReportTable.Kobe).Exists(row =>
        row.Words[0].StartsWith("MSY_basis", StringComparison.Ordinal)
            && row.Words[0].Contains(words, StringComparison.Ordinal));

    // forecast.ss can set F_MSY to one of the other targets, to a given F, or to that of the greatest profit.
    private Proxy? ReadProxy()
    {
        var spr = Derived("SPR_MSY");
        bool IsMsy(string target) => Math.Abs((Derived(target) / Fmsy) - 1) < 1e-4;

        var name = spr switch
        {
            double.NaN => null,
            _ when IsMsy(FAtTargetSpr) => Invariant($"F at {spr:0%} of spawning per recruit"),
            _ when IsMsy("annF_Btgt|Fstd_Btgt") =>
                Invariant($"F at a spawning biomass of {SsbMsy / Derived("SSB_unfished"):0%} of unfished"),
            _ when IsMsy("annF_F01|Fstd_F01") => "F0.1",
            _ when Seeks("maximize_profit") => "the F of the greatest profit",
            _ when Seeks("input_Fmult") || MissesPeakBy(0.005) =>
                Invariant($"an F that leaves {spr:0%} of spawning per recruit, off the peak of its own yield curve"),
            _ => null,
        };
        return name is null ? null : new(name, spr);
    }

    // Whether the report's own curve of dead catch rises above its MSY by more than this share.
    private bool MissesPeakBy(double share)
    {
        double Yield(ProfilePoint point) =>
            point.Removals.Where((_, fleet) => structure.Fleets[fleet].CountsAgainstLimit).Sum();

        return !Seeks("maximize_retained")
            && profile.AtMsy is { } stated
            && profile.Points.Max(Yield) > (1 + share) * Yield(stated);
    }

    private IEnumerable<string> Causes(StockRecruitment curve, SynthesisFBasis basis)
    {
        var recruitsAtMsy = SsbMsy / Derived("SPR_MSY") / (curve.Ssb0 / curve.R0);
        var offCurve = (recruitsAtMsy / curve.Recruits(SsbMsy)) - 1;
        if (Math.Abs(offCurve) > 0.02)
        {
            var reason = curve.Curve == RecruitmentCurve.Survival
                ? "older versions solve the survival function's equilibrium inexactly"
                : "its benchmarks use the parameters or regime of other years";
            yield return Invariant($"its recruitment at MSY is {offCurve:+0%;-0%} from its own curve, as {reason}");
        }

        if (ReadProxy() is null && MissesPeakBy(2e-5))
        {
            yield return "its search for MSY stopped short of the peak of its own yield curve, which is nearly flat";
        }

        if (structure.Layout.Movements.Count > 0)
        {
            yield return "its benchmarks move fish at the rates of one age younger than its history does, and may use other years' rates";
        }

        if (structure.Layout.SexChanges.Count > 0)
        {
            yield return "its oldest fish change sex in its benchmarks, but not in its history";
        }

        if (!basis.IsKnown)
        {
            yield return "it doesn't say how it measures F";
        }
    }
}
