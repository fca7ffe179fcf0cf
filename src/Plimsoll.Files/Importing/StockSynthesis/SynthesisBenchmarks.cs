using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's own reference points and series, and what in its model can part them from ours.</summary>
internal sealed class SynthesisBenchmarks(SynthesisModel model, SynthesisSchedules schedules, SynthesisFold fold)
{
    private const string SprTarget = "annF_SPR|Fstd_SPRtgt|Fstd_SPR";

    private int LastYear => model.Years[^1];

    public SourceResults Read(StockRecruitment curve, Account account)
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
        double FAt(double spr) => Math.Abs(targetSpr - spr) < 0.005 ? Derived(SprTarget) : double.NaN;
        return new()
        {
            Fmsy = Derived("annF_MSY|Fstd_MSY"),
            Msy = Derived("Dead_Catch_MSY|TotYield_MSY"),
            SsbMsy = Derived("SSB_MSY"),
            MsyBasis = CatchBasis.Removals,
            Proxy = proxy,
            F = new SynthesisF(model, fold).Measure(),
            FSpr30 = FAt(0.3),
            FSpr40 = FAt(0.4),
            FinalFRatio = FinalF() / Derived("annF_MSY|Fstd_MSY"),
            Ssb = [.. model.Years.Select(model.Ssb)],
            Removals = [.. model.Years.Select(year => model.FishingFleets.Sum(fleet => model.Removals(year, fleet)))],
            Landings = [.. model.Years.Select(year => model.FishingFleets.Sum(fleet => model.Landings(year, fleet)))],
            Causes = [.. Causes(curve)],
        };
    }

    // A model that was run without benchmarks reports them as 0.
    private double Derived(string pattern) => model.Report.NumberAfter(SynthesisReport.Derived, pattern) is > 0 and var value ? value : double.NaN;

    // starter.ss may have each year's F reported over that of a target. A basis that isn't known gives NaN.
    private double FinalF()
    {
        var basis = string.Concat(model.Report.After(SynthesisReport.Derived, "F_(std_)?report_basis"));
        bool Says(string words) => basis.Contains(words, StringComparison.Ordinal);

        var reported = Derived($"F_{LastYear}");
        return basis switch
        {
            _ when Says("log") || Says("multi") => double.NaN,
            _ when Says("abs_F") => reported,
            _ when Says("/(Fmsy)") => reported * Derived("annF_MSY|Fstd_MSY"),
            _ when Says("%SPR)") => reported * Derived(SprTarget),
            _ => double.NaN,
        };
    }

    // forecast.ss can set F_MSY equal to one of the other targets.
    private Proxy? ReadProxy()
    {
        var spr = Derived("SPR_MSY");
        bool IsMsy(string target) => Math.Abs((Derived(target) / Derived("annF_MSY|Fstd_MSY")) - 1) < 1e-4 && spr > 0;
        if (IsMsy(SprTarget))
        {
            return new(Invariant($"F at {spr:0%} of spawning per recruit"), spr);
        }

        if (IsMsy("annF_Btgt|Fstd_Btgt"))
        {
            return new(Invariant($"F at a spawning biomass of {Derived("SSB_MSY") / Derived("SSB_unfished"):0%} of unfished"), spr);
        }

        return IsMsy("annF_F01|Fstd_F01") ? new("F0.1", spr) : null;
    }

    private IEnumerable<string> Causes(StockRecruitment curve)
    {
        var ssbMsy = Derived("SSB_MSY");
        var unfishedSsbPerRecruit = Derived("SSB_unfished") / Derived("Recr_unfished");
        var recruitsAtMsy = ssbMsy / Derived("SPR_MSY") / unfishedSsbPerRecruit;
        var offCurve = (recruitsAtMsy / curve.Recruits(ssbMsy)) - 1;
        if (Math.Abs(offCurve) > 0.02)
        {
            var reason = curve.Curve == RecruitmentCurve.Survival
                ? "older versions solve the survival function's equilibrium inexactly"
                : "its benchmarks use the parameters or regime of other years";
            yield return Invariant($"its recruitment at MSY is {offCurve:+0%;-0%} from its own curve, as {reason}");
        }

        var fish = model.Fish[LastYear].ToList();
        var numbers = fold.Settled(model.NumbersIn(LastYear));
        double[] OfAllFish(double[] ofOne) => AtEachAge.Product(ofOne, numbers);
        double[] Mean(Func<SynthesisRow, double[]?> schedule) => fold.Settled(schedules.Mean(LastYear, schedule));

        double Change(string factor, int fleet)
        {
            var ofBenchmarks = Mean(each => schedules.OfBenchmarks(factor, fleet, each));
            var recent = model.Years.TakeLast(SynthesisFold.RecentYears).Select(year => Mean(each => schedules.In(year, factor, fleet, each))).ToList();
            var ofRecentYears = fold.Biology.AtEach(age => recent.Average(year => year[age]));
            return ofBenchmarks.Max() > 0 ? Difference(OfAllFish(ofBenchmarks), OfAllFish(ofRecentYears)) : 0;
        }

        var mainFleet = model.FishingFleets.MaxBy(fleet => model.Removals(LastYear, fleet))!;
        var weightChange = Math.Max(Change(SynthesisSchedules.Fecundity, SynthesisSchedules.NoFleet), Change(SynthesisSchedules.CatchWeight, mainFleet.Number));
        if (weightChange > 0.02)
        {
            yield return Invariant($"its benchmarks use the weights and fecundity of other years, which differ by {weightChange:0%} from the recent years'");
        }

        var pattern = Mean(BenchmarkF);
        if (pattern.Max() > 0 && Difference(AtEachAge.Product(pattern, 1 / pattern.Max()), fold.Biology.Vulnerability!) is > 0.02 and var shift)
        {
            yield return Invariant($"its benchmarks use another mix of fleets or selectivities, whose F at age differs by {shift:0%} from the recent years'");
        }

        if (model.Count(each => each.Area) > 1)
        {
            yield return "its areas are fished unevenly, so that the share of the stock in each moves with F";
        }

        var exposures = fish.Select(BenchmarkF).OfType<double[]>().ToList();
        if (model.Count(each => each.Morph) > 1 && (exposures.Count == 0 || exposures.Any(each => Difference(each, exposures[0]) > 0.02)))
        {
            yield return "its sexes or morphs are fished unevenly, so that their mix at each age moves with F";
        }

        if (model.FishingFleets.Any(fleet => fleet.Type == FleetType.Bycatch))
        {
            yield return "it may hold its bycatch fleets' F fixed, and leave their catch out of what it maximises";
        }

        if (model.Seasons > 1)
        {
            yield return "it fishes and spawns by season";
        }
    }

    private double[]? BenchmarkF(SynthesisRow fish)
    {
        var fleets = model.FishingFleets
            .Where(fleet => !(fleet.Area > 0) || fleet.Area == fish.Area)
            .Select(fleet => schedules.OfBenchmarks(SynthesisSchedules.FishingMortality, fleet.Number, fish))
            .OfType<double[]>()
            .ToList();
        return fleets.Count == 0 ? null : model.AllAges.AtEach(age => fleets.Sum(f => f[age]));
    }

    // The mean gap between two schedules, over the second's mean.
    private static double Difference(double[] first, double[] second) => first.Zip(second, (a, b) => Math.Abs(a - b)).Sum() / second.Sum();
}
