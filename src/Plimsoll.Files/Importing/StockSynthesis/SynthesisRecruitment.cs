using Plimsoll.Biology;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisRow;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The spawner-recruit functions, by their codes in the control file.</summary>
internal enum SpawnerRecruitFunction
{
    Ricker = 2,
    BevertonHolt = 3,
    None = 4,
    HockeyStick = 5,
    FlatTopBevertonHolt = 6,
    Survival = 7,
    Shepherd = 8,
    RickerPower = 9,
    BevertonHoltInAAndB = 10,
}

/// <summary>A report's recruitment curve, and its deviations from that.</summary>
internal sealed class SynthesisRecruitment
{
    private readonly SynthesisReport _report;
    private readonly List<RecruitYear> _years;

    public SynthesisRecruitment(SynthesisModel model, Account account)
    {
        _report = model.Report;
        _years = [.. _report[Recruitment].Select(row => RecruitYear.Read(row.Words)).OfType<RecruitYear>().Where(each => model.Years.Contains(each.Year))];
        var virgin = ReadCurve();
        Curve = OfBenchmarks(virgin);
        account.Assumptions.Add("Recruitment follows the report's curve.");
        if (Math.Abs((Curve.Ssb0 / virgin.Ssb0) - 1) > 0.01)
        {
            account.Assumptions.Add(Invariant(
                $"As in the report's benchmarks, the curve passes through an unfished SSB of {Curve.Ssb0:G4}, and not the {virgin.Ssb0:G4} of its history and forecast."));
        }

        if (Curve.Curve == RecruitmentCurve.Survival)
        {
            account.LeftOut.Add("The cap that keeps a strong year's recruits below the number of pups or eggs.");
        }

        // A regime, or a parameter that changes with time, leaves the last year off the curve that the benchmarks use.
        if (_years.LastOrDefault() is { } last && (last.Expected / Curve.Recruits(last.Ssb)) - 1 is (< -0.1 or > 0.1) and var gap)
        {
            account.Warnings.Add(Invariant(
                $"in {last.Year} the report expects recruitment {gap:+0%;-0%} from its benchmarks' curve, through a regime, or parameters or biology that vary. The projection follows the curve; to keep the change, set future.recruitment_multiplier = {1 + gap:G3}."));
        }
    }

    public StockRecruitment Curve { get; }

    public double StatedSd => Parameter("SR_sigmaR");

    /// <summary>Those of the main period that were estimated, and that the report's bias adjustment says the data inform.</summary>
    public double[] Deviations()
    {
        var estimated = _years.Where(year => year.IsMain && double.IsFinite(year.Deviation) && year.Deviation != 0).ToList();
        var fullAdjustment = estimated.Select(year => year.BiasAdjustment).DefaultIfEmpty().Max();
        return [.. estimated.Where(year => !(year.BiasAdjustment < fullAdjustment / 2)).Select(year => year.Deviation)];
    }

    private double Parameter(string pattern) => _report.NumberAfter(Parameters, pattern) is var value && double.IsFinite(value)
        ? value
        : throw _report.PlaceOf(Parameters).Error($"it has no {pattern.Split('|')[0]}, which its recruitment function needs. Check that the report is whole.");

    // The benchmarks keep the curve's shape, but move it to the unfished stock of their own biology. From version
    // 3.30.24 a report says what they used, since starter.ss can ask for the virgin stock, which 3.24 always uses.
    private StockRecruitment OfBenchmarks(StockRecruitment virgin)
    {
        var keepsVirgin = _report.IsOldVersion
            || _report[Recruitment].Exists(row => row.Words is ["1", "#", "timevary_bio_4SRR", ..]);
        StockRecruitment? Through(string recruits, string ssb) =>
            _report.Derived(recruits) is > 0 and var r0 && _report.Derived(ssb) is > 0 and var ssb0
                ? virgin with { R0 = r0, Ssb0 = ssb0 }
                : null;

        return Through("R0_for_SRR_bench", "SSB_for_SRR_bench")
            ?? (keepsVirgin ? null : Through("Recr_unfished", "SSB_unfished"))
            ?? virgin;
    }

    private StockRecruitment ReadCurve()
    {
        var code = _report.NumberAfter(Recruitment, "Function") is > 0 and var stated
            ? stated
            : Parse(_report[Recruitment].Find(row => row.Words.Contains("SR_Function"))?.Words[0]);
        var virgin = _report[TimeSeries].Where(row => row.Era == "VIRG").ToList();
        var r0 = _report.NumberAfter(Derived, "Recr_Virgin");
        var ssb0 = virgin.Sum(row => row.Amount("SpawnBio"));
        StockRecruitment Through(RecruitmentCurve curve, double steepness, double shape = 1) => new(curve, steepness, r0, ssb0) { Shape = shape };

        return (SpawnerRecruitFunction)code switch
        {
            SpawnerRecruitFunction.Ricker => Through(RecruitmentCurve.Ricker, StockRecruitment.RickerSteepness(Parameter("SR_Ricker_beta|SR_Ricker"))),
            SpawnerRecruitFunction.BevertonHolt => Through(RecruitmentCurve.BevertonHolt, Parameter("SR_BH_steep")),
            SpawnerRecruitFunction.None => Through(RecruitmentCurve.BevertonHolt, 1),
            SpawnerRecruitFunction.HockeyStick =>
                Through(RecruitmentCurve.HockeyStick, 1, Parameter("SR_hockey_infl")) with { Floor = Parameter("SR_hockey_min_R") },
            SpawnerRecruitFunction.FlatTopBevertonHolt => Through(RecruitmentCurve.CappedBevertonHolt, Parameter("SR_BH_flat_steep|SR_BH_steep")),
            SpawnerRecruitFunction.Survival => Survival(Through(RecruitmentCurve.Survival, 1, Parameter("SR_surv_Beta"))),
            SpawnerRecruitFunction.Shepherd => Shepherd(Through(RecruitmentCurve.Shepherd, Parameter("SR_steepness"), Parameter("SR_Shepherd_c"))),
            SpawnerRecruitFunction.RickerPower => Through(RecruitmentCurve.RickerPower, Parameter("SR_RkrPower_steep"), Parameter("SR_RkrPower_gamma")),
            SpawnerRecruitFunction.BevertonHoltInAAndB => Through(RecruitmentCurve.BevertonHolt, SteepnessOfAAndB(ssb0 / r0)),
            _ => throw _report.PlaceOf(Recruitment).Error(Invariant(
                $"its recruitment function ({code}) is none that Plimsoll knows, and another in its place would change the stock's productivity. Functions 2 to 10 can be imported.")),
        };
    }

    // The parameter runs from 0.2 to 1 as steepness runs from 0.2 to the highest that the curve can have.
    private static StockRecruitment Shepherd(StockRecruitment curve) =>
        curve with { Steepness = double.Lerp(0.2, curve.HighestShepherdSteepness, (curve.Steepness - 0.2) / 0.8) };

    // As the spawners vanish, the mortality of their young falls from z0 by the fraction zfrac.
    private StockRecruitment Survival(StockRecruitment curve)
    {
        var fall = Parameter("SR_surv_zfrac|SR_surv_Sfrac") * Math.Log(curve.Ssb0 / curve.R0);
        return curve with { Steepness = 0.2 * Math.Exp(fall * (1 - Math.Pow(0.2, curve.Shape))) };
    }

    private double SteepnessOfAAndB(double ssbPerRecruit)
    {
        var compensation = Math.Exp(_report.NumberAfter(Parameters, @"SR_BH_ln\(alpha\)")) * ssbPerRecruit;
        return compensation > 0 ? compensation / (4 + compensation) : Parameter("SR_BH_steep_derived");
    }

    /// <summary>A year of SPAWN_RECRUIT. What it leaves blank is NaN.</summary>
    private sealed record RecruitYear(int Year, double Ssb, double Expected, double Deviation, double BiasAdjustment, bool IsMain)
    {
        // Versions head these columns differently, but keep their order.
        public static RecruitYear? Read(string[] words) =>
            words is [var year, var ssb, _, var withRegime, _, _, var deviation, var adjustment, var era, ..] && int.TryParse(year, provider: null, out var number)
                ? new(number, Parse(ssb), Parse(withRegime), Parse(deviation), Parse(adjustment), era == "Main")
                : null;
    }
}
