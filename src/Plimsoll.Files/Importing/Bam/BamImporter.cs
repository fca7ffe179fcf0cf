using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>Turns a BAM result into a stock. Weights are in the units of BAM's MSY.</summary>
internal static class BamImporter
{
    private const double UsualRecruitmentSd = 0.6;

    public static StockDraft Read(BamFile bam)
    {
        // Models with fish of age 0 state a lag of 1, and take their recruits from the same year's spawning all the same.
        if (bam.Number("rec.lag") is { } lag && lag != bam.FirstAge && (bam.FirstAge, lag) != (0, 1))
        {
            throw bam.Place.Error(FormattableString.Invariant(
                $"parms$rec.lag is {lag}, and its recruits are of age {bam.FirstAge}. Plimsoll takes recruits from the spawning of the year that they were born in, so it can't simulate this model."));
        }

        var account = new Account();
        var units = BamUnits.Of(bam);
        var history = new BamHistory(bam, units, account);
        account.Assumptions.InsertRange(0,
        [
            history.Fleets.Count > 1
                ? "As in BAM, landings and dead discards are separate fleets. In the projection each keeps its last "
                    + "selectivity, and its share of the F of BAM's benchmarks (F.prop)."
                : "The fleets are one fishery. Its vulnerability in the projection is BAM's own average of the last "
                    + "years (sel.v.wgted.tot).",
            "Limits, catches and MSY count landings alone, as BAM's MSY does. "
            + "Dead discards come on top of them, at their recent share.",
            "The oldest age is a plus group. The total catch is reported with an SD of 0.05, "
            + "and the biology is known without bias.",
        ]);
        account.LeftOut.Add("Length compositions.");

        var past = history.Summed.Past(bam.FirstYear);
        var biology = history.Summed.Biology();
        var ages = new BamAges(bam, past, account);
        var fitted = new BamDetail(bam, history, account);
        var indices = RealData.Choose(fitted.Indices, bam.FirstYear, account);
        var stock = new AssessedStock
        {
            Past = past,
            Biology = biology,
            SpawningTime = history.Life.SpawningTime,
            Curve = ReadCurve(bam, account),
            Deviations = [.. bam.ByYear("logR.dev")?.Where(deviation => double.IsFinite(deviation) && deviation != 0) ?? []],
            StatedRecruitmentSd = bam.Number("R.sigma.par", "R.sigma.logdevs") is > 0 and var sd ? sd : UsualRecruitmentSd,
            Growth = ReadGrowth(bam, biology),
            Data = new() { Indices = indices, AgeSamples = ages.Samples },
            SamplePlusGroup = ages.PlusGroup,
        };
        return stock.WriteTo(new()
        {
            Place = bam.Place,
            Name = bam.Info("species") ?? "BAM stock",
            Source = $"{ImportWarnings.Bam}: {bam.Info("title")}",
            Units = units.Name,
            SsbUnits = bam.Info("units.ssb"),
            Account = account,
            Results = ReadResults(bam, units, history),
            Structure = history.Structure,
            Detail = fitted.Detail,
            Origins =
            {
                [LifeHistoryKeys.Steepness.Key] = "parms (steepness)",
                [LifeHistoryKeys.R0.Key] = "parms$R0",
                [LifeHistoryKeys.SpawningTime.Key] = "parms$spawn.time",
                [LifeHistoryKeys.RecruitmentSd.Key] = "t.series$logR.dev",
                [LifeHistoryKeys.Section] = "a.series",
                [FisheryKeys.Section] = "sel.age",
                [AgeColumns.NaturalMortality] = "a.series$M",
                [AgeColumns.Vulnerability] = "sel.age$sel.v.wgted.tot",
                [AgeColumns.Numbers] = "N.age",
                [AgeColumns.F] = "F.age",
            },
        });
    }

    // Some models have a curve for the catch or for one sex, which the stock's lengths don't follow.
    private static Growth? ReadGrowth(BamFile bam, AgeTable biology)
    {
        if ((bam.Number("Linf"), bam.Number("K")) is not ( > 0 and var linf, > 0 and var k))
        {
            return null;
        }

        var growth = new Growth(linf, k, bam.Number("t0") ?? 0);
        return biology.Length is null || Growth.Brackets(growth, growth, biology.Length, biology.FirstAge) ? growth : null;
    }

    // BAM's curves give median recruitment, and its bias correction makes that the mean.
    private static StockRecruitment ReadCurve(BamFile bam, Account account)
    {
        var isRicker = bam.Info("rec.model")?.Contains("Ricker", StringComparison.OrdinalIgnoreCase) == true;
        var name = isRicker ? "Ricker" : "BH";
        if ((isRicker ? bam.NeedNumber("Ricker.steep") : bam.Number("BH.steep")) is not { } shape)
        {
            account.Assumptions.Add(
                "BAM fitted no curve, so recruitment is taken not to depend on spawning (steepness 1). "
                + "F_MSY is then the peak of yield per recruit or the maximum F, and is a poor target; consider setting steepness.");
            return new(RecruitmentCurve.BevertonHolt, Steepness: 1, bam.NeedNumber("R.virgin.bc", "R0"), bam.NeedNumber("SSB0"));
        }

        account.Assumptions.Add(
            "Steepness, r0 and unfished SSB are those of BAM's curve times its bias correction, "
            + "so they are above BAM's own.");
        var r0 = bam.NeedNumber($"{name}.R0", "R0");
        var ssb0 = (r0 * bam.Number($"{name}.Phi0")) ?? bam.NeedNumber("SSB0");
        var curve = isRicker
            ? new StockRecruitment(RecruitmentCurve.Ricker, StockRecruitment.RickerSteepness(shape), r0, ssb0)
            : new StockRecruitment(RecruitmentCurve.BevertonHolt, shape, r0, ssb0);
        return curve with { Multiplier = bam.Number($"{name}.biascorr") ?? 1 };
    }

    private static SourceResults ReadResults(BamFile bam, BamUnits units, BamHistory history)
    {
        var landings = units.Total(bam, 'L') ?? [.. Enumerable.Repeat(double.NaN, bam.Years)];
        double[]?[] discards = [units.Total(bam, 'D'), units.Total(bam, 'B')];
        var fmsy = bam.Number("Fmsy") ?? double.NaN;
        var searchedTo = bam.Part("eq.series", "F.eq")?.Numbers.DefaultIfEmpty().Max();
        List<string> causes = [];
        if (fmsy >= searchedTo)
        {
            causes.Add(FormattableString.Invariant($"BAM's search for F_MSY stopped at its bound, {searchedTo}, since yield has no peak below that"));
        }

        var results = new SourceResults
        {
            Fmsy = fmsy,
            Msy = bam.Number(units.MsyName) ?? double.NaN,
            SsbMsy = bam.Number("SSBmsy") ?? double.NaN,
            MsyBasis = CatchBasis.Landings,
            FSpr30 = bam.FAtSpr(30),
            FSpr40 = bam.FAtSpr(40),
            Ssb = bam.ByYear("SSB")!,
            FinalFRatio = (bam.ByYear("F.Fmsy")?[^1] ?? (bam.ByYear("F.full")?[^1] / fmsy)) ?? double.NaN,
            Landings = landings,
            Removals = [.. landings.Select((landed, year) => landed + discards.Sum(kind => kind?[year] is > 0 and var dead ? dead : 0))],
            Causes = causes,
        };
        var multiplier = new FMeasure(ours => ours / history.PeakSelectivity, "the multiplier on BAM's selectivity");
        return history.Structure is null ? results with { F = multiplier } : results;
    }
}
