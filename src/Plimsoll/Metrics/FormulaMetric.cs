using Plimsoll.Formulas;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Term = Plimsoll.Formulas.Term<Plimsoll.Metrics.Outcome>;

namespace Plimsoll.Metrics;

/// <summary>
/// The formula of a metric that a study file defines. Its square brackets take calendar years, or years counted from 1,
/// the first projected. Its series hold only the years of the metric's period.
/// </summary>
internal static class FormulaMetric
{
    private static readonly Vocabulary<Outcome> Vocabulary = new(new Dictionary<string, Term>
    {
        ["ssb"] = Projected(future => future.Ssb),
        ["biomass"] = Projected(future => future.Biomass),
        ["f"] = Projected(future => future.F),
        ["catch"] = Projected(future => future.Catch),
        ["landings"] = Projected(future => future.Landings),
        ["dead_discards"] = Projected(future => future.DeadDiscards),
        ["recruits"] = Projected(future => future.Recruits),
        ["tac"] = Projected(future => future.Limit),
        ["allowed_catch"] = Projected(future => future.AllowedCatch),
        ["year"] = new((x, year) => x.Replicate.ProjectedYears.First + year - 1, YearsOf),
        ["years"] = Term.Number(x => x.Future.Years),
        ["f_msy"] = Term.Number(x => x.Points.Fmsy),
        ["msy"] = Term.Number(x => x.Points.Msy),
        ["ssb_msy"] = Term.Number(x => x.Points.SsbMsy),
        ["b_msy"] = Term.Number(x => x.Points.Bmsy),
        ["ssb0"] = Term.Number(x => x.Points.Ssb0),
        ["b0"] = Term.Number(x => x.Points.B0),
        ["b_trigger"] = Term.Number(x => x.Replicate.Stated.BTrigger ?? double.NaN),
        ["b_lim"] = Term.Number(x => x.Replicate.Stated.LimitAt(x.Points.SsbMsy) ?? double.NaN),
        ["msst"] = Term.Number(x => (x.Replicate.Stated.MsstOverSsbMsy * x.Points.SsbMsy) ?? double.NaN),
        ["reference_yield"] = Term.Number(x => x.Replicate.ReferenceYield),
        ["last_historical_ssb"] = Term.Number(x => x.Replicate.History.Ssb[^1]),
        ["last_historical_catch"] = Term.Number(x => x.Replicate.History.Catch[^1]),
    })
    {
        YearOfSeries = (x, year) => Period.Counted(year, x.Replicate.ProjectedYears.First),
    };

    public static Formula<Outcome> Read(string text, Place place) =>
        FormulaReader<Outcome>.Read(text, place, Vocabulary);

    private static (int First, int Last) YearsOf(Outcome x) => (x.Steps.Start.Value + 1, x.Steps.End.Value);

    private static Term Projected(Func<Trajectory, double[]> values) =>
        new((x, year) => new Series(1, values(x.Future))[year], YearsOf);
}
