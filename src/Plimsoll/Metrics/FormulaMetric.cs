using Plimsoll.Formulas;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Term = Plimsoll.Formulas.Term<(Plimsoll.Metrics.ReplicateResult Replicate, Plimsoll.Metrics.Trajectory Future)>;

namespace Plimsoll.Metrics;

/// <summary>A metric that a study file defines, under <c>[metrics.NAME]</c>. Its series count years from 1, the first projected.</summary>
internal static class FormulaMetric
{
    private static readonly Setting<string> FormulaKey = Setting.Text("formula", "One number for one replicate, such as \"mean(catch[1:10]) / msy\".");
    private static readonly Setting<string> Label = Setting.Text("label", "A few words for headings and axes.");
    private static readonly Setting<string> Summary = Setting.Text("summary", "One sentence on what it measures.");
    private static readonly Setting<Preference> Better = Setting.Choice<Preference>(
        "better", "Which way is better. Without it, no procedure is called best on this metric.");

    public static IReadOnlyList<Setting> Keys { get; } = [FormulaKey, Label, Summary, Better];

    public static IReadOnlyDictionary<string, Term> Names { get; } = new Dictionary<string, Term>
    {
        ["ssb"] = Projected(future => future.Ssb),
        ["biomass"] = Projected(future => future.Biomass),
        ["f"] = Projected(future => future.F),
        ["catch"] = Projected(future => future.Catch),
        ["landings"] = Projected(future => future.Landings),
        ["dead_discards"] = Projected(future => future.DeadDiscards),
        ["recruits"] = Projected(future => future.Recruits),
        ["tac"] = Projected(future => future.Limit),
        ["years"] = Term.Number(x => x.Future.Years),
        ["f_msy"] = Term.Number(x => x.Replicate.ReferencePoints.Fmsy),
        ["msy"] = Term.Number(x => x.Replicate.ReferencePoints.Msy),
        ["ssb_msy"] = Term.Number(x => x.Replicate.ReferencePoints.SsbMsy),
        ["b_msy"] = Term.Number(x => x.Replicate.ReferencePoints.Bmsy),
        ["ssb0"] = Term.Number(x => x.Replicate.ReferencePoints.Ssb0),
        ["b0"] = Term.Number(x => x.Replicate.ReferencePoints.B0),
        ["b_trigger"] = Term.Number(x => x.Replicate.Stated.BTrigger ?? double.NaN),
        ["b_lim"] = Term.Number(x => x.Replicate.Stated.BLim ?? double.NaN),
        ["reference_yield"] = Term.Number(x => x.Replicate.ReferenceYield),
        ["last_historical_ssb"] = Term.Number(x => x.Replicate.History.Ssb[^1]),
        ["last_historical_catch"] = Term.Number(x => x.Replicate.History.Catch[^1]),
    };

    public static Metric Read(string name, SettingsTable settings)
    {
        settings.Check(Keys);
        var formula = FormulaReader<(ReplicateResult, Trajectory)>.Read(settings.Get(FormulaKey), settings.PlaceOf(FormulaKey), new(Names));
        return new(
            name,
            settings.Find(Label) ?? name,
            settings.Find(Summary) ?? $"The study's own metric: {formula.Text}.",
            settings.Find(Better),
            (replicate, future) => formula.Evaluate((replicate, future)))
        {
            Definition = formula.Text,
            IsOwn = true,
        };
    }

    private static Term Projected(Func<Trajectory, double[]> values) => Term.Series(x => new Series(1, values(x.Future)));
}
