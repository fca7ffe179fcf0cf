using Plimsoll.Assessment.Lengths;
using Plimsoll.Observation;
using Plimsoll.Procedures.Indices;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Lengths;

/// <summary>
/// change = 1 + gain x (SPR / target - 1), held within a band about 1. It multiplies effort, or the last limit. Lengths
/// answer slowly to a change in fishing, so the steps are small.
/// </summary>
internal sealed class SprRule(SettingsTable settings, bool changesEffort) : IRule
{
    private static readonly Setting<double> Target = Setting.Number(
        "target_spr", "The spawning potential ratio aimed at.", Bounds.Inside(0, 1), 0.4);

    private static readonly Setting<double> Gain = Setting.Number(
        "gain", "The share of SPR's relative distance from its target that one step takes.", Bounds.Between(0, 10), 0.2);

    private static readonly Setting<double> Band = Setting.Number(
        "band", "The largest step, as a fraction.", Bounds.Inside(0, 1), 0.1);

    private static readonly Setting<int> SampleYears = Setting.Whole(
        "sample_years",
        "The years whose samples are added together for the fit, ending at the latest.",
        Bounds.Between(1, 100),
        1);

    public static RuleKind Effort { get; } =
        Kind(
            "spr-effort",
            "Fits length-based SPR, and moves effort toward a target SPR. It sets no catch limit.",
            changesEffort: true);

    public static RuleKind Catch { get; } =
        Kind("spr-catch", "Fits length-based SPR, and moves the last limit toward a target SPR.", changesEffort: false);

    public IEnumerable<string> Lacks(RuleContext context) => LengthModel.Lacks(context.Data)
        .Concat(Needs.Missing((changesEffort || context.LastLimit is not null || context.Data.Catch.Count > 0, Needs.LastAdvice)));

    public Advice Advise(RuleContext context)
    {
        var (data, working) = (context.Data, context.Working);
        var samples = data.Lengths!;
        var year = samples.LatestYear!.Value;
        var fit = new LengthModel(samples, data.LifeHistory).Fit(samples.Pooled(year, settings.Get(SampleYears)));
        if (fit.Failure is not null)
        {
            return Advice.Failed(fit.Failure);
        }

        var (target, gain, band) = (settings.Get(Target), settings.Get(Gain), settings.Get(Band));
        var wanted = 1 + (gain * ((fit.Spr / target) - 1));
        var change = Math.Clamp(wanted, 1 - band, 1 + band);
        working?.Input($"SPR, from the lengths to {year}", fit.Spr);
        working?.Step($"change = 1 + gain x (SPR / target - 1) = 1 + {gain} x ({fit.Spr} / {target} - 1) = {wanted}");
        if (change != wanted)
        {
            working?.Cap($"a step is at most {100 * band}%, so change = {change}");
        }

        var doubts = fit.Doubts().ToList();
        doubts.ForEach(doubt => working?.Warn($"{doubt}"));
        if (year < data.AdviceYear - 1)
        {
            working?.Warn($"the latest length sample is of {year}, and the advice is for {data.AdviceYear}");
        }

        var advice = changesEffort ? Advice.FromEffortMultiplier(change) : MoveLimit(context, change);
        return advice with { Spr = (fit.Spr, year), FailsChecks = doubts.Count > 0 };
    }

    private static RuleKind Kind(string name, string summary, bool changesEffort)
    {
        var kind = RuleKind.Stateless(
            name, RuleRole.Main, summary, [Target, Gain, Band, SampleYears], table => new SprRule(table, changesEffort));
        return kind with { ChangesEffort = changesEffort };
    }

    private static Advice MoveLimit(RuleContext context, double change)
    {
        var last = TwoOverThree.LastAdvice(context);
        context.Working?.Step($"limit = A x change = {last} x {change} = {last * change}");
        return Advice.FromLimit(last * change);
    }
}
