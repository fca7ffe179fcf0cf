using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>Whose equilibrium the reference points are.</summary>
internal enum ReferencePeriod
{
    /// <summary>The stock's at the end of history.</summary>
    History,

    /// <summary>The stock's once the scenario's changes are complete.</summary>
    Future,
}

/// <summary>What a scenario does to a stock after its history. No procedure is told of it.</summary>
internal sealed record FutureModel
{
    public required LastingChange Change { get; init; }

    /// <summary>The projection's life history, where it isn't that of the end of history.</summary>
    public LifeHistoryModel? LifeHistory { get; init; }

    /// <summary>The projection's fishery, where it isn't that of the end of history.</summary>
    public FisheryModel? Fishery { get; init; }

    /// <summary>Schedules that take the place of the stock's table, by the year from which they hold.</summary>
    public PerSample<IReadOnlyDictionary<int, AgeTable>>? AtAge { get; init; }

    /// <summary>Recruits as multiples of the curve's, from the first projected year for as far as they are given.</summary>
    public PerSample<double[]>? Recruitment { get; init; }

    /// <summary>In place of those, or of the stock's usual noise.</summary>
    public RecruitmentOfYears? RecruitmentYears { get; init; }

    /// <summary>The past years whose biology the projection draws from, if any.</summary>
    public YearSpan? BiologyYears { get; init; }

    /// <summary>Likewise for selectivity.</summary>
    public YearSpan? SelectivityYears { get; init; }

    /// <summary>The sample, counted from 1, whose past has those selectivities. Null is each replicate's own.</summary>
    public int? SelectivitySample { get; init; }

    /// <summary>Null where survival is just what mortality leaves.</summary>
    public SurvivalModel? Survival { get; init; }

    /// <summary>The catches of the first projected years. They are taken as they are, without error.</summary>
    public IReadOnlyList<double> FixedCatches { get; init; } = [];

    public required ReferencePeriod ReferencePoints { get; init; }

    /// <summary>Where that was chosen.</summary>
    public required Place Place { get; init; }

    /// <param name="history">The replicate's.</param>
    /// <param name="ofSelectivity">That of <see cref="SelectivitySample"/>, if there is one.</param>
    public Future After(History history, History? ofSelectivity = null)
    {
        var draws = history.Draws;
        var outlook = history.Outlook;
        var fullChange = Change.Draw(draws);
        var biology = history.Traits.Biology.With(LifeHistory, Fishery, draws);
        var catchOverLimit = biology.Gear.Model.DrawCatchOverLimit(draws, outlook.Years);
        var ofYears = RecruitmentYears?.After(history);
        var recruitment = ofYears?.Multipliers ?? RecruitmentAfter(history);
        var resampled = (BiologyYears ?? SelectivityYears) is null
            ? null
            : new ResampledSchedules(history, BiologyYears, ofSelectivity ?? history, SelectivityYears);

        var current = biology;
        AgeTable? changes = null;
        StructureTables? tables = null;
        var years = new FutureYear[outlook.Years];
        for (var step = 0; step < years.Length; step++)
        {
            var year = history.FirstYear + history.Years + step;
            var newChanges = AtAge is null ? null : draws.Of(AtAge).GetValueOrDefault(year);
            var newTables = biology.Structure?.Given.Future.GetValueOrDefault(year);
            if (newChanges is not null || newTables is not null)
            {
                changes = newChanges ?? changes;
                tables = newTables ?? tables;
                current = biology.With(changes, tables, draws);
            }

            var change = fullChange.Partly(Change.ShareIn(step + 1));
            var drifted = current.In(outlook.Drift[step]);
            var schedules = (resampled?.In(step, drifted) ?? drifted).Times(change.NaturalMortality, change.Weight);
            var error = step < FixedCatches.Count ? 1 : catchOverLimit[step];
            years[step] = new(schedules, recruitment[step] * change.Recruitment, error);
        }

        var dynamics = history.Traits.Dynamics;
        var isOfHistory = ReferencePoints == ReferencePeriod.History;
        var usual = isOfHistory
            ? history.Traits.Biology.Usual
            : current.Usual.Times(fullChange.NaturalMortality, fullChange.Weight);
        var own = isOfHistory
            ? history.Traits.ReferencePoints
            : ChangedReferencePoints(
                dynamics.Following(ofYears?.Curve), usual, fullChange.Recruitment * (ofYears?.MeanMultiplier ?? 1));
        double RecruitsOfProxy()
        {
            var ofHistory = dynamics.Reference.Recruits ?? history.MeanRecruits();
            return isOfHistory ? ofHistory : fullChange.Recruitment * (ofYears?.MeanRecruits ?? ofHistory);
        }

        var points = AsDefined(own, dynamics, usual, RecruitsOfProxy);
        return new(years, points, dynamics.Reported(points.Fmsy, usual))
        {
            Curve = ofYears?.Curve,
            Survival = Survival?.Draw(draws, years.Length, usual.Ages),
            FixedCatches = FixedCatches,
        };
    }

    // The model's own MSY gives way to whatever the stock's council uses for it.
    private static ReferencePoints AsDefined(
        ReferencePoints own, Dynamics dynamics, Schedules usual, Func<double> recruits)
    {
        var reference = dynamics.Reference;
        switch (reference.Basis)
        {
            case ReferenceBasis.Spr:
                return new Equilibrium(dynamics, usual).WithSprProxy(own, reference.Spr, recruits());
            case ReferenceBasis.Stated:
                return own with
                {
                    Fmsy = dynamics.FromStated(reference.Fmsy!.Value, usual),
                    SsbMsy = reference.StatedSsb!.Value,
                    Msy = reference.Msy ?? own.Msy,
                };
            default:
                return own;
        }
    }

    // The recruitment curve stays where history's biology put it, and is only scaled.
    private ReferencePoints ChangedReferencePoints(Dynamics dynamics, Schedules usual, double recruitmentChange)
    {
        var changed = dynamics with { Recruitment = dynamics.Recruitment with { Multiplier = recruitmentChange } };
        var equilibrium = new Equilibrium(changed, usual);
        return equilibrium.FindMsyAndUnfished() ?? throw Place.Error(
            "the changed stock dies out even without fishing, so it has no reference points of its own. "
            + "Use reference_points = \"history\", or make the change smaller.");
    }

    // Where the given multipliers run out, drawn ones go on from the last.
    private double[] RecruitmentAfter(History history)
    {
        if (Recruitment is null)
        {
            return history.Outlook.Recruitment;
        }

        var given = history.Draws.Of(Recruitment);
        var yearsLeft = Math.Max(0, history.Outlook.Years - given.Length);
        var random = history.Draws.Stream("recruitment beyond the table");
        return [.. given, .. history.Traits.RecruitmentNoise.Draw(random, yearsLeft, given[^1])];
    }
}
