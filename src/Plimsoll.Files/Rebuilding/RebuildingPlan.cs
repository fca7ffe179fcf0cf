using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation.Rebuilding;

namespace Plimsoll.Files.Rebuilding;

/// <summary>What a council asks of a rebuilding plan.</summary>
/// <param name="Year">By when. Null is the last year that T_max allows.</param>
/// <param name="Probability">The chance of being rebuilt in that year.</param>
/// <param name="Longest">How T_max is set.</param>
internal sealed record RebuildingTarget(int? Year, double Probability, LongestTime Longest);

/// <summary>One constant F that a council may choose, with every replicate's course under it.</summary>
internal sealed record RebuildingOption(string Id, string Label, double F, Course[] Courses);

/// <summary>A stock's rebuilding times, the F that meets a target, and the options that stand beside it.</summary>
internal sealed class RebuildingPlan
{
    private const int Digits = 4;

    /// <summary>It throws where no F meets the target.</summary>
    public RebuildingPlan(RebuildingStudy study, RebuildingTarget target, int threads, CancellationToken cancellation)
    {
        Study = study;
        Target = target;
        FirstYear = RebuildingStudy.FirstYearOf(study.Cases[0]);
        if (target.Year < FirstYear || target.Year > LastYear)
        {
            throw new Place("--by").Error(
                $"it is {target.Year}, and the plan can be projected from {FirstYear} to {LastYear}. "
                + "Give a year within those.");
        }

        Projections = new(study.Study, study.Group, threads, cancellation);
        Fmsy = Projections.Fmsy;
        Times = new(Projections.Chances, ConstantProjections.Horizon, Projections.GenerationTime);
        Time = (target.Year - FirstYear) ?? LongestAllowed();

        var highestF = Projections.MaxF;
        var f = Times.FFor(Time, target.Probability, highestF) ?? throw OutOfReach();
        IsAtMaxF = f == highestF;
        F = RoundedDown(f);
        RebuildingOption Option(string id, string label, ConstantF rate) => new(
            id,
            label,
            rate.IsShareOfFmsy ? rate.Value * Fmsy : rate.Value,
            Projections.At(rate, ConstantProjections.Horizon));
        Options =
        [
            Option("no-fishing", "No fishing", new(0)),
            Option("f-rebuild", "F_rebuild", new(F)),
            Option("75-percent-mfmt", "75% of F_MSY", new(RebuildingTimes.ReducedShare, IsShareOfFmsy: true)),
            Option("mfmt", "F_MSY (the MFMT)", new(1, IsShareOfFmsy: true)),
            Option("current-f", "The last year's F", new(Projections.LastF)),
        ];

        // Had the replicates shown a chance that was one standard error higher or lower, F would have been these.
        var error =
            Projections.Set.StandardError(Array.ConvertAll(Options[1].Courses, course => course.IsRebuiltAt(Time)));
        double? FWith(double probability) => Times.FFor(Time, probability, highestF);
        StandardErrorOfF = error > 0
            ? (FWith(target.Probability - error) - (FWith(target.Probability + error) ?? 0)) / 2
            : null;
    }

    public RebuildingStudy Study { get; }

    public RebuildingTarget Target { get; }

    public ConstantProjections Projections { get; }

    public RebuildingTimes Times { get; }

    public int FirstYear { get; }

    /// <summary>The years from the first to the target's.</summary>
    public int Time { get; }

    public double Fmsy { get; }

    /// <summary>F_rebuild, rounded down to a few figures so that it still meets the target.</summary>
    public double F { get; }

    public double? StandardErrorOfF { get; }

    public List<RebuildingOption> Options { get; }

    /// <summary>The median SSB over SSB_MSY in the first year, before any of that year's fishing.</summary>
    public double FirstStatus =>
        Projections.Set.Quantiles(Array.ConvertAll(Options[0].Courses, course => course.Status[0]), 0.5)[0];

    private int LastYear => FirstYear + ConstantProjections.Horizon;

    private bool IsAtMaxF { get; }

    private string Chance => FormattableString.Invariant($"{100 * Target.Probability:0.##}%");

    public IEnumerable<string> Warnings()
    {
        if (Times.Shortest == 0)
        {
            yield return $"the stock is more likely than not above SSB_MSY in {FirstYear} already, "
                + "so it needs no rebuilding. "
                + "F_rebuild is then the F that keeps it there.";
        }

        if (IsAtMaxF)
        {
            yield return "every F up to fishery.max_f meets this target, so F_rebuild is only that maximum.";
        }
        else if (F > Fmsy)
        {
            yield return $"F_rebuild, {Working.Format(F)}, is above F_MSY, {Working.Format(Fmsy)}, "
                + "so fishing at it would be overfishing. "
                + "A plan may use no more than F_MSY.";
        }

        if (Times.Longest(Target.Longest) is { } longest && Time > longest)
        {
            yield return $"the target year, {FirstYear + Time}, is later than T_max allows, "
                + $"which is {FirstYear + (int)longest}.";
        }

        if (Target.Probability < RebuildingTimes.EvenChance)
        {
            yield return $"a chance of {Chance} is less than the even chance that a US rebuilding plan must have.";
        }

        if (Study.Cases.Any(each =>
            (each.Model.Future.Fishery ?? each.Model.Histories.Traits.Fishery).Fleets.Any(fleet => fleet.HasFixedF)))
        {
            yield return "a fleet whose F is fixed goes on fishing in every option, so T_min includes its catch.";
        }
    }

    private static double RoundedDown(double f)
    {
        var step = f > 0 ? Math.Pow(10, Math.Floor(Math.Log10(f)) + 1 - Digits) : 1;
        return Statistics.Round(Math.Floor(f / step) * step, Digits);
    }

    private int LongestAllowed()
    {
        if (Times.Shortest is null)
        {
            throw OutOfReach();
        }

        return Times.Longest(Target.Longest) is <= ConstantProjections.Horizon and var longest
            ? (int)longest
            : throw new Place("--t-max").Error(
                $"by the method {Spelling.Of(Target.Longest)}, T_max is beyond {LastYear}. "
                + $"T_min ends in {FirstYear + Times.Shortest}. Choose another method, or give a year with --by.");
    }

    private InputException OutOfReach()
    {
        var place = new Place(Study.Study.Name);
        if (Times.EarliestWith(Target.Probability) is not { } earliest)
        {
            return place.Error(
                "no F rebuilds the stock: even without fishing, "
                + $"its chance of being at SSB_MSY is below {Chance} in every year to {LastYear}. "
                + "Lower --probability; or check that SSB_MSY goes with the recruitment that is projected.");
        }

        if (Times.Shortest is null && Target.Year is null)
        {
            return place.Error(
                $"the stock has no T_min, since it never has an even chance by {LastYear}. Give a year with --by.");
        }

        return place.Error(
            $"no F rebuilds the stock by {FirstYear + Time} with a chance of {Chance}: "
            + FormattableString.Invariant(
                $"without any fishing, the chance in that year is {100 * Times.ChanceUnfished(Time):0.#}%. ")
            + $"The earliest year is {FirstYear + earliest}. Give a later --by, or a lower --probability.");
    }
}
