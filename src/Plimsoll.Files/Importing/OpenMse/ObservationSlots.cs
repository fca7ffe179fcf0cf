using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Settings;

using Seen = Plimsoll.Files.Stocks.Keys.ObservationKeys;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>Writes an operating model's errors of observation and implementation.</summary>
internal static class ObservationSlots
{
    private static readonly (Setting Key, string Slot)[] Biases =
    [
        (BiasKeys.NaturalMortality, "Mbiascv"), (BiasKeys.Steepness, "hbiascv"), (BiasKeys.Linf, "Linfbiascv"), (BiasKeys.K, "Kbiascv"),
        (BiasKeys.T0, "t0biascv"), (BiasKeys.MaturityAge50, "LenMbiascv"), (BiasKeys.LengthAtFirstCapture, "LFCbiascv"),
        (BiasKeys.FmsyOverM, "FMSY_Mbiascv"), (BiasKeys.BmsyOverB0, "BMSY_B0biascv"), (BiasKeys.Bmsy, "Brefbiascv"),
        (BiasKeys.Msy, "Crefbiascv"), (BiasKeys.Depletion, "Dbiascv"),
    ];

    /// <param name="slots">The model.</param>
    /// <param name="draft">Where to write.</param>
    /// <param name="real">Its real data, which have errors of their own.</param>
    public static void Write(Slots slots, StockDraft draft, RealData real)
    {
        // TACSD is the SD of the multiple itself.
        var usualMultiple = slots.Value("TACFrac")?.Range.At(0.5) is > 0 and var stated ? stated : 1;
        var multipleCv = slots.Value("TACSD") is { IsZero: false } sd ? sd.Times(1 / usualMultiple) : null;
        new SlotKeys(slots, draft, FisheryKeys.Section)
            .Copy(FisheryKeys.CatchOverLimit, "TACFrac")
            .Set(FisheryKeys.CatchOverLimitSd, multipleCv?.AsLogSd());

        var seen = new SlotKeys(slots, draft, Seen.Section)
            .CopyCv(Seen.CatchSd, "Cobs", "Csd")
            .CopyCv(Seen.EffortSd, "Eobs")
            .Set(
                Seen.AgeSampleSize,
                AtMost(slots.Value("CAA_ESS"), Sampling.CatchSampler.LargestSample),
                "the effective sample size, CAA_ESS")
            .CopyCv(Seen.RecruitmentSd, "Recbiascv")
            .Copy(Seen.DepletionCv, "Dobs")
            .Copy(Seen.BiomassCv, "Btobs");
        if (real.Indices.Count == 0)
        {
            var beta = slots.Value("beta", "betas");
            seen.CopyCv(Seen.IndexSd, "Iobs", "Isd").Set(Seen.IndexBeta, beta?.Range.Min > 0 ? beta with { Range = beta.Range with { Log = true } } : null);
            draft.Account.Assumptions.Add("As in openMSE, the index follows total biomass.");
        }

        var biases = draft[BiasKeys.Section].Set(BiasKeys.Catch, real.Catch is null ? slots.Number("Cbiascv") : null);
        foreach (var (key, slot) in Biases)
        {
            biases.Set(key, slots.Number(slot));
        }

        // Older models give the bias in biomass as a range of multipliers, and newer ones as a CV.
        var biomass = slots.Value("Btbiascv")?.Range;
        double? logSd = biomass is { IsFixed: false, Min: > 0 } range ? Math.Log(range.Max / range.Min) / Math.Sqrt(12) : null;
        biases.Set(BiasKeys.Biomass, logSd is null ? biomass?.Max : Lognormal.CvOf(logSd.Value));
        draft.Account.Assumptions.Add("The bias in length at maturity is applied to the age at maturity, and a range of Btbiascv becomes a lognormal bias with the same spread.");
        slots.Supersede("Iobs", "Isd", "beta", "betas", "Cbiascv");
    }

    private static SlotValue? AtMost(SlotValue? value, double most) =>
        value?.Range.Max > most ? new(new(Math.Min(value.Range.Min, most), most), null, value.Origin) : value;
}
