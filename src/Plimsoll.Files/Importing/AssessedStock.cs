using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Importing;

/// <summary>A stock as an assessment estimated it, whatever software it came from: one history, and its real data.</summary>
internal sealed record AssessedStock
{
    private const int FewestDeviations = 5;

    /// <summary>Deviations whose SD is below this share of the source's own setting were fixed, or hardly informed.</summary>
    private const double LeastShareOfStatedSd = 0.25;

    /// <summary>Each year has all the columns of <see cref="Biology"/> that can change.</summary>
    public required AssessedPast Past { get; init; }

    /// <summary>For the projection.</summary>
    public required AgeTable Biology { get; init; }

    public required double SpawningTime { get; init; }

    public CatchEquation Equation { get; init; } = CatchEquation.Baranov;

    /// <summary>Where the source reports F as a plain mean over some ages.</summary>
    public AgeRange? MeanFAges { get; init; }

    /// <summary>Mean recruitment, as the source states it.</summary>
    public required StockRecruitment Curve { get; init; }

    /// <summary>The log recruitment deviations that were estimated, in order.</summary>
    public required double[] Deviations { get; init; }

    /// <summary>The source's own SD of those.</summary>
    public required double StatedRecruitmentSd { get; init; }

    public Growth? Growth { get; init; }

    /// <summary>Its catch is left out, since the history gives that.</summary>
    public required RealData Data { get; init; }

    /// <summary>The size of simulated samples, where there are no real ones.</summary>
    public double AgeSampleSize { get; init; } = 100;

    /// <summary>The youngest age that any real sample pools with older ones.</summary>
    public int? SamplePlusGroup { get; init; }

    /// <summary>Fills in a draft that has the source's results.</summary>
    public StockDraft WriteTo(StockDraft draft)
    {
        var uncapped = new Dynamics(Equation, Biology.FirstAge, Limits.F) { SpawningTime = SpawningTime };
        var dynamics = uncapped with { MaxF = MaxF(draft, uncapped) };
        var noise = RecruitmentNoise(draft.Account);
        var basis = draft.Results!.MsyBasis;
        var data = Data with { Catch = [.. Past.Years.Select(year => Folding.Catch(year, basis))], Basis = basis };
        new SampledStock([new(Past, Biology, Curve, noise)], dynamics, data).WriteTo(draft);

        draft[Life.Section].Set(Life.Linf, Growth?.Linf).Set(Life.K, Growth?.K).Set(Life.T0, Growth?.T0);
        draft[ReferenceKeys.Section]
            .Set(ReferenceKeys.MeanFFirstAge, MeanFAges?.First)
            .Set(ReferenceKeys.MeanFLastAge, MeanFAges?.Last);
        draft[AssessmentKeys.Section].Set(AssessmentKeys.SamplePlusGroup, SamplePlusGroup, "as the source pools its samples");
        draft.Account.LeftOut.Insert(0, "Uncertainty in the assessment: every replicate starts from its point estimates.");
        Data.WriteMonitoringTo(draft, Past.FirstYear + Past.Years.Count - 1, AgeSampleSize);
        return draft;
    }

    // History's highest F, or the source's F_MSY, rounded up.
    private double MaxF(StockDraft draft, Dynamics dynamics)
    {
        var measure = draft.Results!.F;
        if (draft.Structure is { } structure)
        {
            var reference = new ReferenceSettings { MeanFAges = MeanFAges, Reporting = structure.Reporting };
            var usual = new Summing(structure.Fleets, structure.First, dynamics).UsualStock;
            measure = FMeasure.Of(dynamics with { Reference = reference }, usual);
        }

        var highest = Math.Max(Past.Years.Max(year => year.F), Math.Round(measure.Ours(draft.Results.Fmsy) ?? 0, 3));
        return Math.Clamp(Math.Ceiling(highest), 1, Limits.F);
    }

    private RecruitmentNoise RecruitmentNoise(Account account)
    {
        var sd = Statistics.Sd(Deviations);
        if (Deviations.Length < FewestDeviations || sd < LeastShareOfStatedSd * StatedRecruitmentSd || sd == 0)
        {
            account.Assumptions.Add(FormattableString.Invariant(
                $"The source's recruitment deviations were fixed, or are too few or too poorly informed to give an SD. So recruitment_sd is its own setting, {StatedRecruitmentSd:G3}, with no autocorrelation."));
            account.WarnOfSteadyRecruitment(StatedRecruitmentSd);
            return new(StatedRecruitmentSd, 0);
        }

        account.Assumptions.Add($"The SD and autocorrelation of recruitment are those of the source's {Deviations.Length} estimated deviations.");
        return new(sd, Statistics.Autocorrelation([Deviations]));
    }
}
