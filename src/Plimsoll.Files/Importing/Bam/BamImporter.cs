using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static Plimsoll.Files.Stocks.Keys.AgeColumns;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>Turns a BAM result into a stock. Weights are in thousands of pounds, as BAM's MSY is.</summary>
internal static class BamImporter
{
    public static AssessedStock Read(BamFile bam)
    {
        RefuseOtherStructures(bam);
        var (numbers, f) = (bam.Need(bam.ByYearAndAge("N.age"), "N.age"), bam.Need(bam.ByYearAndAge("F.age"), "F.age"));
        var (killing, landing) = (bam.Need(bam.Whole(bam.Part("sel.age", "sel.v.wgted.tot")), "sel.age$sel.v.wgted.tot"), bam.Need(bam.Whole(bam.Part("sel.age", "sel.v.wgted.L")), "sel.age$sel.v.wgted.L"));
        var weight = bam.ByAge(@"wgt\.klb")!;
        var landed = bam.ByAge(@"wgt\.wgted\.L\.klb", @"gut\w*\.wgted\.L\.klb", @"\w+\.wgted\.L\.klb");
        Dictionary<string, double[]> biology = new()
        {
            [NaturalMortality] = bam.Need(bam.ByAge("M"), "a.series$M"),
            [Weight] = weight,
            [SpawningOutput] = bam.Need(bam.ByAge("reprod", @"reprod\.endyr"), "a.series$reprod"),
            [Vulnerability] = Array.ConvertAll(killing, value => value / killing.Max()),
            [LandedShare] = [.. landing.Zip(killing, (kept, dead) => dead > 0 ? Math.Min(1, kept / dead) : 1)],
            [LandingsWeight] = landed ?? weight,
            [DiscardWeight] = bam.ByAge(@"wgt\.wgted\.D\.klb", @"gut\w*\.wgted\.D\.klb", @"\w+\.wgted\.D\.klb") ?? landed ?? weight,
        };
        if (bam.ByAge("length") is { } length)
        {
            biology[Length] = length;
        }

        var history = numbers.Zip(f, (n, fishing) => new Dictionary<string, double[]> { [Numbers] = n, [F] = fishing }).ToList();
        AddYearlyColumns(bam, history, biology);
        var steepness = bam.Number("BH.steep");
        var (landings, discards) = (bam.ByYear("total.L.klb"), bam.ByYear("total.D.klb"));
        var stock = new AssessedStock
        {
            Name = bam.Info("species") ?? "BAM stock",
            Source = $"Beaufort Assessment Model: {bam.Info("title")}",
            Units = "1000 lb",
            SsbUnits = bam.Info("units.ssb"),
            FirstYear = bam.FirstYear,
            FirstAge = bam.FirstAge,
            History = history,
            Biology = biology,
            SpawningTime = bam.NeedNumber("spawn.time"),
            Recruitment = ReadRecruitment(bam, steepness),
            Deviations = [.. bam.ByYear("logR.dev")?.Where(deviation => double.IsFinite(deviation) && deviation != 0) ?? []],
            StatedRecruitmentSd = bam.Number("R.sigma.par", "R.sigma.logdevs") ?? 0.6,
            Growth = (bam.Number("Linf"), bam.Number("K")) is ( > 0 and var linf, > 0 and var k) ? new Growth(linf, k, bam.Number("t0") ?? 0) : null,
            Reported = (
                bam.Number("Fmsy") ?? double.NaN, bam.Number("msy.klb") ?? double.NaN, bam.Number("SSBmsy") ?? double.NaN, bam.Need(bam.ByYear("SSB"), "t.series$SSB"),
                [.. Enumerable.Range(0, bam.Years).Select(year => (landings?[year] ?? double.NaN) + (discards?[year] is > 0 and var dead ? dead : 0))]),
            MsyBasis = CatchBasis.Landings,
            ReportedF = (ours => ours / killing.Max(), "the multiplier on BAM's selectivity that maximises landings"),
        };

        stock.Assumptions.Add("The fleets are one fishery. Its vulnerability in the projection is BAM's own average of the last years (sel.v.wgted.tot).");
        stock.Assumptions.Add("Limits count landings and dead discards. BAM's MSY counts landings alone, and agreement.csv gives both.");
        stock.Assumptions.Add(steepness is null
            ? "BAM fitted no Beverton-Holt curve, so recruitment is taken not to depend on spawning (steepness 1). F_MSY is then the peak of yield per recruit or the maximum F, and is a poor target; consider setting steepness."
            : "Steepness and r0 are those of BAM's curve times its bias correction, so they are a little above BAM's own.");
        stock.Assumptions.Add("The oldest age is a plus group. Catch is reported with an SD of 0.05, and the biology is known without bias.");
        stock.LeftOut.Add("Uncertainty in the assessment: every replicate starts from its point estimates.");
        stock.LeftOut.Add("Length compositions, the surveys' age compositions, and ageing error.");
        stock.ChooseIndices(BamObservations.Indices(bam, stock.Assumptions));
        BamObservations.PoolAges(bam, stock);
        return stock;
    }

    private static void RefuseOtherStructures(BamFile bam)
    {
        var feature = bam.Part("N.age") is null && bam.Part("N.age.F") is not null ? "separate sexes (N.age.F and N.age.M)"
            : bam.ByAge(@"wgt\.klb") is null ? "weights that aren't one schedule in thousands of pounds (it has no a.series$wgt.klb, as where growth changes by year, or fish are counted in billions)"
            : bam.Info("rec.model")?.Contains("Ricker", StringComparison.OrdinalIgnoreCase) == true ? "a Ricker curve"
            : bam.Number("rec.lag") is { } lag && lag != bam.FirstAge ? $"recruits of age {bam.FirstAge} that come from the spawning of {lag} years before"
            : null;
        if (feature is not null)
        {
            throw bam.Place.Error($"this BAM model has a feature that the importer doesn't support: {feature}. Write its history and biology as tables instead; 'plimsoll list history' shows how.");
        }
    }

    private static MeanCurve ReadRecruitment(BamFile bam, double? steepness) => steepness is { } h
        ? MeanCurve.BevertonHolt(h, bam.NeedNumber("BH.R0", "R0"), bam.Number("BH.Phi0") ?? (bam.NeedNumber("SSB0") / bam.NeedNumber("BH.R0", "R0")), bam.Number("BH.biascorr") ?? 1)
        : MeanCurve.BevertonHolt(1, bam.NeedNumber("R.virgin.bc", "R0"), bam.NeedNumber("SSB0") / bam.NeedNumber("R0"));

    // BAM's predicted landings and discards give each year's own weights and discarding, where it wrote them.
    private static void AddYearlyColumns(BamFile bam, List<Dictionary<string, double[]>> history, Dictionary<string, double[]> biology)
    {
        void Add(string column, double[][]? top, double[][]? bottom, double scale = 1)
        {
            for (var year = 0; top is not null && bottom is not null && year < history.Count; year++)
            {
                history[year][column] = [.. top[year].Select((value, age) => bottom[year][age] > 0 ? scale * value / bottom[year][age] : biology[column][age])];
            }
        }

        var (landed, discarded) = (bam.ByYearAndAge("L.age.pred.knum"), bam.ByYearAndAge("D.age.pred.knum"));
        Add(LandedShare, landed, discarded is null ? null : landed?.Zip(discarded, (l, d) => l.Zip(d, (a, b) => a + b).ToArray()).ToArray());
        Add(LandingsWeight, bam.ByYearAndAge("L.age.pred.klb"), landed, 1e-3);
        Add(DiscardWeight, bam.ByYearAndAge("D.age.pred.klb"), discarded, 1e-3);
        Add(NaturalMortality, bam.ByYearAndAge("M.age"), [.. history.Select(_ => Enumerable.Repeat(1.0, bam.Ages).ToArray())]);
    }
}
