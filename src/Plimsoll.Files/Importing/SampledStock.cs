using Plimsoll.Biology;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Importing;

/// <summary>One plausible stock of a source, whole.</summary>
/// <param name="Past">Each year has all the columns of the biology that can change.</param>
/// <param name="Biology">That of its reference points, and of the projection unless it has a future of its own.</param>
/// <param name="Curve">Mean recruitment, as the source states it.</param>
/// <param name="Noise">The variation about that.</param>
internal sealed record StockSample(AssessedPast Past, AgeTable Biology, StockRecruitment Curve, RecruitmentNoise Noise)
{
    /// <summary>Of each projected year, where the source gives it.</summary>
    public IReadOnlyList<AgeTable> FutureBiology { get; init; } = [];

    /// <summary>Each projected year's multiple of the curve, where the source gives it.</summary>
    public double[] FutureRecruitment { get; init; } = [];

    /// <summary>Whether its biology is that of earlier years, since the stock can't replace itself under that of the last.</summary>
    public bool HasEarlierBiology { get; init; }
}

/// <summary>Writes the histories and futures of any source as a stock's tables and keys.</summary>
/// <param name="samples">They all have the same years, ages, columns and kind of curve.</param>
/// <param name="dynamics">What they share. Its recruitment is ignored.</param>
/// <param name="data">The real observations.</param>
internal sealed class SampledStock(IReadOnlyList<StockSample> samples, Dynamics dynamics, RealData data)
{
    private AssessedPast FirstPast => samples[0].Past;

    private int FirstProjectedYear => FirstPast.FirstYear + FirstPast.Years.Count;

    /// <summary>The selectivity of the index that a simulation invents, where there is no real one. Null is the fishery's.</summary>
    public double[]? InventedIndex { get; init; }

    /// <summary>
    /// Whether each sample has a curve of its own kind: Beverton-Holt, Ricker, or a hockey stick through the origin.
    /// </summary>
    public bool HasFittedCurves { get; init; }

    public void WriteTo(StockDraft draft)
    {
        draft.Samples = samples.Count;
        draft.Summed = this;
        if (samples.Count(sample => sample.HasEarlierBiology) is > 0 and var dying)
        {
            draft.Account.Warnings.Add(
                $"in {dying} of its {samples.Count} samples, the stock can hardly replace itself under the last historical year's biology, even unfished. "
                + "Their reference points, and what procedures believe, are those of the mean biology of history (or failing that, of its first year). The projection keeps the source's own biology.");
        }

        data.WriteTo(draft, FirstPast.FirstYear, dynamics.FirstAge);
        WriteBiology(draft);
        WriteHistory(draft);
        WriteFuture(draft);
        WriteRecruitment(draft);
        draft[Life.Section]
            .Set(Life.PlusGroup, dynamics.PlusGroup ? null : false)
            .Set(Life.SpawningTime, dynamics.SpawningTime);
        draft[FisheryKeys.Section]
            .Set(FisheryKeys.Equation, dynamics.Equation)
            .Set(FisheryKeys.MaxF, dynamics.MaxF)
            .Set(FisheryKeys.FBeforeSpawning, dynamics.FBeforeSpawning, "the share of each year's F")
            .Set(
                FisheryKeys.LimitAppliesTo, data.Basis, "as the source counts; any catch in series.csv must count the same");
        if (draft.Structure is { } structure)
        {
            new StructureWriter(structure, samples, data.Indices).WriteTo(draft);
        }
    }

    private double[] Each(Func<StockSample, double> value) => [.. samples.Select(value)];

    // The columns in which any sample's years differ from its biology table.
    private List<string> Changing(Func<StockSample, IEnumerable<AgeTable>> years) =>
    [
        .. SampleTables.ColumnsOf(samples[0].Biology).Keys.Where(column => samples.Any(sample => years(sample).Any(year =>
            AgeColumns.Of(year, column) is { } values && !SampleTables.Agree(values, AgeColumns.Of(sample.Biology, column)!)))),
    ];

    private void WriteBiology(StockDraft draft)
    {
        var selectivities = data.Indices
            .Where(index => index.Selectivity is not null)
            .ToDictionary(index => IndexEntry.SelectivityColumnOf(index.Name), index => index.Selectivity!);
        if (data.Indices.Count == 0 && InventedIndex is not null)
        {
            selectivities[IndexEntry.SelectivityColumnOf(IndexKeys.Name.Default)] = InventedIndex;
        }

        var columns = samples.Select(sample => SampleTables.ColumnsOf(sample.Biology).Concat(selectivities).ToDictionary());
        var table = SampleTables.ByRow(AgeColumns.Age, dynamics.FirstAge, [.. columns]);
        draft.Attach(StockKeys.Data, StockKeys.Biology, "biology.csv", table, "for the reference points and the projection");
    }

    private void WriteHistory(StockDraft draft)
    {
        var changing = Changing(sample => sample.Past.Years.Select(year => year.Biology));
        changing.Remove(AgeColumns.Vulnerability);
        IEnumerable<double[]> ColumnsOf(AssessedYear year) => [year.Numbers, year.FAtAge, .. changing.Select(column => AgeColumns.Of(year.Biology, column)!)];

        var table = SampleTables.ByYearAndAge(
            dynamics.FirstAge,
            [AgeColumns.Numbers, AgeColumns.F, .. changing],
            samples.Select(sample => sample.Past.Years.Select((year, step) => (FirstPast.FirstYear + step, ColumnsOf(year)))));
        draft.Attach(HistoryKeys.Section, HistoryKeys.AtAge, "history.csv", table, "the source's numbers and F");
    }

    private void WriteFuture(StockDraft draft)
    {
        if (Changing(sample => sample.FutureBiology) is [_, ..] changing)
        {
            IEnumerable<double[]> ColumnsOf(StockSample sample, int step) => changing.Select(column => AgeColumns.Of(sample.FutureBiology[step], column)!);
            bool IsNew(int step) => step == 0
                || !samples.All(sample => ColumnsOf(sample, step).Zip(ColumnsOf(sample, step - 1)).All(pair => SampleTables.Agree(pair.First, pair.Second)));

            var steps = Enumerable.Range(0, samples[0].FutureBiology.Count).Where(IsNew).ToList();
            var table = SampleTables.ByYearAndAge(
                dynamics.FirstAge, changing, samples.Select(sample => steps.Select(step => (FirstProjectedYear + step, ColumnsOf(sample, step)))));
            draft.Attach(FutureKeys.Section, FutureKeys.AtAge, "future.csv", table, "each year listed holds until the next");
        }

        if (samples[0].FutureRecruitment.Length > 0)
        {
            var columns = samples.Select(sample => new Dictionary<string, double[]> { [FutureRecruitmentTable.Multiplier] = sample.FutureRecruitment });
            var table = SampleTables.ByRow("year", FirstProjectedYear, [.. columns]);
            draft.Attach(
                FutureKeys.Section,
                FutureKeys.Recruitment,
                "future-recruitment.csv",
                table,
                "as multiples of the curve");
        }
    }

    /// <summary>Writes the curve, for the stock as the draft now has it: with a structure, or without.</summary>
    public void WriteRecruitment(StockDraft draft)
    {
        var kind = samples[0].Curve.Curve;
        var keys = draft[Life.Section];
        if (HasFittedCurves || kind is RecruitmentCurve.BevertonHolt or RecruitmentCurve.Ricker)
        {
            var curves = samples.Zip(UnfishedSsbPerRecruit(draft), (sample, ssb) => Restated(sample, ssb, draft))
                .ToList();
            var hasHockeyStick = curves.Any(curve => curve.Curve == RecruitmentCurve.HockeyStick);
            keys.Set(Life.Recruitment, curves.Select(curve => Spelling.Of(curve.Curve)).ToArray());
            keys.Set(Life.RecruitmentBreak, hasHockeyStick ? curves.Select(curve => curve.Shape).ToArray() : null);
            keys.Set(Life.Steepness, curves.Select(curve => curve.Steepness).ToArray(), "this and r0 give the source's mean recruitment, with the biology of biology.csv");
            keys.Set(Life.R0, curves.Select(curve => curve.R0).ToArray());
        }
        else
        {
            var isHockeyStick = kind == RecruitmentCurve.HockeyStick;
            keys.Set(Life.Recruitment, kind);
            keys.Set(Life.Steepness, isHockeyStick ? null : Each(sample => sample.Curve.Steepness));
            keys.Set(Life.R0, Each(sample => sample.Curve.R0 * sample.Curve.Multiplier));
            keys.Set(Life.SsbAtR0, Each(sample => sample.Curve.Ssb0), "the source's unfished spawning biomass");
            keys.Set(Life.RecruitmentPower, Life.HasPower(kind) ? Each(sample => sample.Curve.Shape) : null);
            keys.Set(Life.RecruitmentBreak, isHockeyStick ? Each(sample => sample.Curve.Shape) : null);
            keys.Set(Life.RecruitmentFloor, isHockeyStick ? Each(sample => sample.Curve.Floor) : null);
        }

        keys.Set(Life.RecruitmentSd, Each(sample => sample.Noise.Sd));
        keys.Set(Life.RecruitmentAutocorrelation, Each(sample => sample.Noise.Autocorrelation));
    }

    // Of each sample.
    private double[] UnfishedSsbPerRecruit(StockDraft draft)
    {
        if (draft.Structure is not { } structure)
        {
            return Each(sample => dynamics.UnfishedSsbPerRecruit(Folding.SchedulesOf(sample.Biology)));
        }

        var own = structure.Samples
            .Select(given => dynamics.UnfishedSsbPerRecruit(new Summing(structure.Fleets, given, dynamics).UsualStock))
            .ToList();
        return [.. samples.Select((_, sample) => own[sample % own.Count])];
    }

    // The very same curve, through the unfished stock of the sample's biology. These three kinds keep their form.
    private static StockRecruitment Restated(StockSample sample, double ssbPerRecruit, StockDraft draft)
    {
        var r0 = sample.Curve.EquilibriumRecruits(ssbPerRecruit);
        if (!(r0 > 0))
        {
            throw draft.Place.Error(
                "with its latest mortality, weights and recruitment curve, the stock dies out even without fishing, so it has no reference points. Check the source's values.");
        }

        var steepness = sample.Curve.Recruits(0.2 * r0 * ssbPerRecruit) / r0;
        return new(sample.Curve.Curve, Numerics.Statistics.Round(steepness, 10), r0, r0 * ssbPerRecruit)
        {
            // The other two get the break of a hockey stick with their steepness, in case a scenario makes them one.
            Shape = sample.Curve.Curve == RecruitmentCurve.HockeyStick
                ? sample.Curve.Shape * sample.Curve.Ssb0 / (r0 * ssbPerRecruit)
                : Math.Min(1, 0.2 / steepness),
        };
    }
}
