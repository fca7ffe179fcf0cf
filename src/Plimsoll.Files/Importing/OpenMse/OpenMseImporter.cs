using Plimsoll.Biology;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Fishery = Plimsoll.Files.Stocks.Keys.FisheryKeys;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;
using Seen = Plimsoll.Files.Stocks.Keys.ObservationKeys;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>Turns an openMSE operating model into a stock. Whatever it sets that isn't carried over is named.</summary>
internal sealed class OpenMseImporter : Imported
{
    private const int SampledReplicates = 51;

    private static readonly (string Custom, string Column)[] Arrays =
    [
        ("M_ageArray", AgeColumns.NaturalMortality), ("Wt_age", AgeColumns.Weight), ("Len_age", AgeColumns.Length),
        ("Mat_age", AgeColumns.Maturity), ("Fec_age", AgeColumns.SpawningOutput), ("V", AgeColumns.Vulnerability),
    ];

    // Slots that nothing reads, by why that is. Any other is listed as having no counterpart.
    private static readonly (string Why, string[] Names)[] Reasons =
    [
        ("Areas: the stock is simulated as one. openMSE's two differ only if they are unequal or one is closed", ["Size_area_1", "Frac_area_1", "Prob_staying", "Spat_targ", "MPA"]),
        ("Effort and size limits, and future catchability: procedures here set catch limits", ["qinc", "qcv", "TAEFrac", "TAESD", "SizeLimFrac", "SizeLimSD"]),
        ("Length samples, and beliefs that no rule here uses", ["CAL_nsamp", "CAL_ESS", "CAA_nsamp", "LFSbiascv", "FMSYbiascv", "Irefbiascv", "Ibiascv", "sigmaRbiascv", "Ebiascv"]),
        ("Settings of a run, which belong in study.toml", ["nsim", "interval", "pstar", "reps", "seed"]),
    ];

    private readonly TomlText _body = new();
    private readonly Dictionary<string, double[]> _biology = [], _effort = [];
    private bool _hasAges;

    public override bool HasAges => _hasAges;

    public static OpenMseImporter Read(Slots slots)
    {
        var model = new OpenMseImporter
        {
            Name = slots.Text("Name")?.Replace("REPLACED -- ", "") ?? "openMSE stock",
            Source = $"openMSE operating model{(slots.Text("Source") is { } source ? $": {source}" : "")}",
            Years = (int)(slots.Number("proyears") ?? 50),
        };
        var (firstAge, maxAge, years) = (slots.IsOld ? 1 : 0, slots.NeedNumber("maxage"), slots.NeedNumber("nyears"));
        if (maxAge <= firstAge || maxAge > Limits.OldestAge || years is < 5 or > Limits.HistoricalYears)
        {
            throw slots.Place.Error($"maxage must be from {firstAge + 1} to {Limits.OldestAge}, and nyears from 5 to {Limits.HistoricalYears}. Correct them.");
        }

        model.Assumptions.Add(slots.IsOld
            ? "It was saved by DLMtool 5 or earlier, so ages start at 1, there is no plus group, and the catch is taken at mid-year."
            : "As in today's openMSE, ages start at 0, the oldest is a plus group, and the catch follows Baranov's equation.");
        model.ReadArrays(slots, firstAge, (int)maxAge - firstAge + 1, (int)years);
        model.ReadEffort(slots, (int)years);
        model.WriteStock(slots, firstAge, (int)maxAge);
        model.WriteObservation(slots);
        model.NameTheRest(slots);
        return model;
    }

    public override IEnumerable<(string Name, byte[] Bytes)> Files() =>
    [
        OutputFolder.Text("stock.toml", StartStockFile().ToString() + _body),
        Columns("effort.csv", _effort),
        .. _biology.Count > 1 ? [Columns("biology.csv", _biology)] : Array.Empty<(string, byte[])>(),
    ];

    public override (List<Agreement> Figures, List<SeriesPair> Series) Compare(StudyCase readBack)
    {
        var results = Enumerable.Range(1, SampledReplicates).Select(number => new Replicate(readBack, 1, number).Run([])).ToList();
        double Median(Func<ReplicateResult, double> value) => Statistics.Median([.. results.Select(value)]);
        Agreement Figure(string name, Func<ReplicateResult, double> value) =>
            new(name, double.NaN, Median(value), $"the median of {SampledReplicates} replicates; an operating model holds no results of its own");
        SeriesPair Series(string name, Func<Trajectory, double[]> values) =>
            new(name, [.. _effort["year"].Select(_ => double.NaN)], [.. _effort["year"].Select((_, year) => Median(result => values(result.History)[year]))]);
        return (
        [
            Figure("f_msy", result => result.ReferencePoints.Fmsy), Figure("msy", result => result.ReferencePoints.Msy), Figure("ssb_msy", result => result.ReferencePoints.SsbMsy),
            Figure("final_ssb", result => result.History.Ssb[^1]), Figure("ssb0", result => result.ReferencePoints.Ssb0),
            Figure("ssbmsy_ssb0", result => result.ReferencePoints.SsbMsy / result.ReferencePoints.Ssb0),
        ], [Series("ssb", history => history.Ssb), Series("catch", history => history.Catch)]);
    }

    private static ValueRange? Scaled(ValueRange? range, double by) => range is { } given ? new(given.Min * by, given.Max * by) : null;

    private static ValueRange? Nonzero(ValueRange? range) => range is { Min: 0, Max: 0 } ? null : range;

    // Custom arrays are by replicate, age and year.
    private void ReadArrays(Slots slots, int firstAge, int ages, int years)
    {
        _biology[AgeColumns.Age] = [.. Enumerable.Range(firstAge, ages).Select(age => (double)age)];
        foreach (var (name, column) in Arrays)
        {
            if (slots.Custom(name, value => value.Dimensions is [> 0 and var n, var a, var y] && a == ages && y >= years && (long)n * a * y == value.Numbers.Length) is { } array)
            {
                var replicates = array.Dimensions[0];
                _biology[column] = [.. Enumerable.Range(0, ages).Select(age => Statistics.Mean(array.Numbers.AsSpan(replicates * (age + (ages * (years - 1))), replicates)))];
                if (array.Numbers.Where((value, i) => Math.Abs(value - _biology[column][i / replicates % ages]) > 1e-6 * Math.Abs(value)).Any())
                {
                    LeftOut.Add($"How the custom {name} varies among replicates and years: its mean in the last historical year is used throughout.");
                }
            }
        }

        if (slots.Numbers("M") is var byAge && byAge.Length == ages && ages > 2 && !_biology.ContainsKey(AgeColumns.NaturalMortality))
        {
            _biology[AgeColumns.NaturalMortality] = slots.Numbers("M2") is var upper && upper.Length == ages ? [.. byAge.Zip(upper, (low, high) => (low + high) / 2)] : byAge;
            Assumptions.Add("M at age is midway between the slots M and M2.");
        }
    }

    private void ReadEffort(Slots slots, int years)
    {
        var last = slots.Number("CurrentYr") is > 1000 and var current ? current : years;
        _effort["year"] = [.. Enumerable.Range(1 - years, years).Select(back => last + back)];
        if (slots.Custom("Find", value => value.Dimensions is [> 0 and var n, var y] && y == years && (long)n * y == value.Numbers.Length) is { } custom)
        {
            var byYear = custom.Numbers.Chunk(custom.Dimensions[0]).ToList();
            (_effort["lower"], _effort["upper"]) = ([.. byYear.Select(year => year.Min())], [.. byYear.Select(year => year.Max())]);
            Assumptions.Add("Each year's effort is drawn between the lowest and highest values of the custom Find.");
            return;
        }

        var at = Statistics.Finite(slots.Numbers("EffYears"));
        double[] Interpolate(string name)
        {
            var values = Statistics.Finite(slots.Numbers(name));
            return at.Length < 2 || values.Length != at.Length || at.Zip(at.Skip(1)).Any(pair => pair.First >= pair.Second)
                ? throw slots.Place.Error("EffYears must rise, and EffLower and EffUpper must each have a value for every one of them. Correct them.")
                : [.. Enumerable.Range(0, years).Select(year =>
                {
                    var x = double.Lerp(at[0], at[^1], year / (years - 1.0));
                    var i = Math.Clamp(Array.FindLastIndex(at, point => point <= x), 0, at.Length - 2);
                    return Math.Max(0, double.Lerp(values[i], values[i + 1], (x - at[i]) / (at[i + 1] - at[i])));
                })];
        }

        var (low, high) = (Interpolate("EffLower"), Interpolate("EffUpper"));
        (_effort["lower"], _effort["upper"]) = ([.. low.Zip(high, Math.Min)], [.. low.Zip(high, Math.Max)]);
        Assumptions.Add("Effort is drawn afresh for each year, between bounds that are interpolated from EffYears.");
    }

    private void WriteStock(Slots slots, int firstAge, int maxAge)
    {
        ValueRange Need(string name, string? alias = null) => slots.Range(name, alias) ?? throw slots.Missing(name);
        ValueRange? Unless(string column, string name) => slots.Range(name) is var range && _biology.ContainsKey(column) ? null : range ?? throw slots.Missing(name);
        var curve = slots.NeedNumber("SRrel") switch
        {
            1 => RecruitmentCurve.BevertonHolt,
            2 => RecruitmentCurve.Ricker,
            _ => throw slots.Place.Error("SRrel names a custom recruitment function, which is R code and can't be imported. Use 1 (Beverton-Holt) or 2 (Ricker)."),
        };
        if (_biology.Count > 1)
        {
            _body.Heading(StockKeys.Data).Set(StockKeys.Biology, "biology.csv", "from the custom parameters");
        }

        _body.Heading(Life.Section).Set(Life.FirstAge, firstAge).Set(Life.MaxAge, maxAge).Set(Life.PlusGroup, slots.Number("plusgroup") is { } plus ? plus != 0 : !slots.IsOld)
            .Set(Life.NaturalMortality, Unless(AgeColumns.NaturalMortality, "M")).Set(Life.NaturalMortalitySd, Nonzero(slots.Range("Msd")))
            .Set(Life.NaturalMortalityTrend, Nonzero(Scaled(slots.Range("Mgrad"), 0.01)))
            .Set(Life.Recruitment, curve).Set(Life.Steepness, Need("h", "hs")).Set(Life.R0, slots.Range("R0"))
            .Set(Life.RecruitmentSd, Need("Perr", "procsd")).Set(Life.RecruitmentAutocorrelation, slots.Range("AC"))
            .Set(Life.Linf, Need("Linf")).Set(Life.LinfSd, Nonzero(slots.Range("Linfsd"))).Set(Life.LinfTrend, Nonzero(Scaled(slots.Range("Linfgrad"), 0.01)))
            .Set(Life.K, Need("K")).Set(Life.KSd, Nonzero(slots.Range("Ksd"))).Set(Life.KTrend, Nonzero(Scaled(slots.Range("Kgrad"), 0.01)))
            .Set(Life.T0, slots.Range("t0")).Set(Life.LengthCv, slots.Range("LenCV")).Set(Life.WeightA, Unless(AgeColumns.Weight, "a")).Set(Life.WeightB, slots.Range("b"))
            .Set(Life.MaturityLength50, Unless(AgeColumns.Maturity, "L50")).Set(Life.MaturityLengthSpan, Unless(AgeColumns.Maturity, "L50_95"));

        var (tabulated, retains) = (_biology.ContainsKey(AgeColumns.Vulnerability), slots.Range("LFR")?.Max > 0);
        var (retention5, retentionAtLinf) = (slots.Range("LR5"), slots.Range("Rmaxlen"));
        _body.Heading(Fishery.Section).Set(Fishery.Equation, slots.IsOld ? CatchEquation.Pope : CatchEquation.Baranov).Set(Fishery.MaxF, slots.Number("maxF"))
            .Set(Fishery.LimitAppliesTo, CatchBasis.Removals, "or \"landings\"")
            .Set(Fishery.Vulnerability, tabulated ? VulnerabilityShape.Table : VulnerabilityShape.Length)
            .Set(Fishery.RelativeToMaturity, slots.Text("isRel")?.ToUpperInvariant() is "TRUE" or "T" or "1" ? true : null)
            .Set(Fishery.Length5, Unless(AgeColumns.Vulnerability, "L5")).Set(Fishery.LengthFull, Unless(AgeColumns.Vulnerability, "LFS"))
            .Set(Fishery.OldestVulnerability, Unless(AgeColumns.Vulnerability, "Vmaxlen"))
            .Set(Fishery.RetentionLength5, retains ? retention5 : null).Set(Fishery.RetentionLengthFull, retains ? slots.Range("LFR") : null)
            .Set(Fishery.RetentionAtLinf, retains ? retentionAtLinf : null)
            .Set(Fishery.DiscardRate, Nonzero(slots.Range("DR"))).Set(Fishery.DiscardMortality, slots.Range("Fdisc") ?? 0)
            .Set(Fishery.CatchOverLimit, slots.Range("TACFrac")).Set(Fishery.CatchOverLimitSd, Nonzero(slots.Range("TACSD")))
            .Heading(HistoryKeys.Section).Set(HistoryKeys.Effort, "effort.csv").Set(HistoryKeys.EffortLessMinimum, slots.IsOld)
            .Set(HistoryKeys.EffortSd, Nonzero(slots.Range("Esd"))).Set(HistoryKeys.StartBiomass, Need("D")).Set(HistoryKeys.StartRelativeTo, BiomassReference.Ssb0)
            .Set(HistoryKeys.StartInLastYear, true);
        Assumptions.Add("Limits count landings and dead discards. Selectivity and retention at age are means over each age's lengths, at the usual growth.");
    }

    private void WriteObservation(Slots slots)
    {
        static ValueRange? Logged(ValueRange? range) => range is { Min: > 0 } given ? given with { Log = true } : null;
        var ages = slots.Range("CAA_ESS");
        _hasAges = ages?.Min >= 1;
        _body.Heading(Seen.Section).Set(Seen.CatchSd, slots.Range("Cobs", "Csd")).Set(Seen.EffortSd, slots.Range("Eobs")).Set(Seen.IndexSd, slots.Range("Iobs", "Isd"))
            .Set(Seen.IndexBeta, Logged(slots.Range("beta", "betas"))).Set(Seen.AgeSampleSize, ages, "the effective sample size, CAA_ESS")
            .Set(Seen.RecruitmentSd, slots.Range("Recbiascv")).Set(Seen.DepletionCv, slots.Range("Dobs")).Set(Seen.BiomassCv, slots.Range("Btobs"))
            .Heading(BiasKeys.Section);
        (Setting Key, string Slot)[] biases =
        [
            (BiasKeys.Catch, "Cbiascv"), (BiasKeys.NaturalMortality, "Mbiascv"), (BiasKeys.Steepness, "hbiascv"), (BiasKeys.Linf, "Linfbiascv"), (BiasKeys.K, "Kbiascv"),
            (BiasKeys.T0, "t0biascv"), (BiasKeys.MaturityAge50, "LenMbiascv"), (BiasKeys.LengthAtFirstCapture, "LFCbiascv"), (BiasKeys.FmsyOverM, "FMSY_Mbiascv"),
            (BiasKeys.BmsyOverB0, "BMSY_B0biascv"), (BiasKeys.Bmsy, "Brefbiascv"), (BiasKeys.Msy, "Crefbiascv"), (BiasKeys.Depletion, "Dbiascv"),
        ];
        Array.ForEach(biases, bias => _body.Set(bias.Key, slots.Number(bias.Slot)));

        // Older models give the bias in biomass as a range of multipliers, and newer ones as a CV.
        var biomass = slots.Range("Btbiascv");
        _body.Set(BiasKeys.Biomass, biomass is { IsFixed: false, Min: > 0 } range ? Math.Log(range.Max / range.Min) / Math.Sqrt(12) : biomass?.Max);
        Assumptions.Add("The bias in length at maturity is applied to the age at maturity, and a range of Btbiascv becomes a lognormal bias with the same spread.");

        var vulnerability = _biology.GetValueOrDefault(AgeColumns.Vulnerability);
        var domed = vulnerability is null ? slots.Number("Vmaxlen") < 0.8 : vulnerability[^1] < 0.8 * vulnerability.Max();
        _body.Heading(AssessmentKeys.Section).Set("catch_equation", slots.IsOld ? FittedCatchEquation.Pope : FittedCatchEquation.Baranov)
            .Set("vulnerability", domed ? FittedVulnerability.Dome : FittedVulnerability.Logistic);
    }

    private void NameTheRest(Slots slots)
    {
        if (slots.Ranged.Count > 0)
        {
            Assumptions.Add($"The custom {string.Join(", ", slots.Ranged)} are drawn uniformly and independently, between their lowest and highest values.");
        }

        // Where it is 0 throughout, a slot asks for nothing.
        var unused = slots.Unused.Where(slot => slot.Values.Any(value => value != 0) && slot.Name is not ("Latitude" or "Longitude" or "EffYears" or "EffLower" or "EffUpper"));
        foreach (var group in unused.GroupBy(slot => Reasons.FirstOrDefault(reason => reason.Names.Contains(slot.Name)).Why ?? "Slots that have no counterpart here"))
        {
            LeftOut.Add($"{group.Key} ({string.Join(", ", group.Select(slot => slot.Name))}).");
        }

        LeftOut.AddRange(slots.UnusedCustom.Any() ? [$"Custom parameters that can't be honoured: {string.Join(", ", slots.UnusedCustom)}."] : []);
    }
}
