using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Formulas;

/// <summary>
/// What every formula can call. Nothing but these and its <see cref="Vocabulary{T}"/> is within its reach.
/// </summary>
internal static class Functions<T>
{
    public static readonly IReadOnlyDictionary<string, Function<T>> All =
        new Dictionary<string, Function<T>>
        {
            ["abs"] = new("abs(x)", Each(Math.Abs)),
            ["exp"] = new("exp(x)", Each(Math.Exp)),
            ["log"] = new("log(x)", Each(Math.Log)),
            ["sqrt"] = new("sqrt(x)", Each(Math.Sqrt)),
            ["min"] = new("min(series) or min(x, y, ...)", Extreme(Math.Min)),
            ["max"] = new("max(series) or max(x, y, ...)", Extreme(Math.Max)),
            ["mean"] = new("mean(series)", Over(series => series.Mean())),
            ["median"] = new("median(series)", Over(series => Statistics.Median(series.Values))),
            ["sum"] = new("sum(series)", Over(series => series.Observed().Sum())),
            ["sd"] = new("sd(series)", Over(series => Statistics.Sd(series.Observed()))),
            ["count"] = new("count(series)", Over(series => series.Count)),
            ["log_slope"] = new("log_slope(series)", Over(series => series.LogSlope())),
            ["last"] = new("last(series), last(series, years) or last(series, years, skipped)", Last),
            ["lag"] = new("lag(series, years)", Lag),
            ["if"] = new("if(test, then, otherwise)", If),
        };

    private static Func<Term<T>[], Term<T>?> Each(Func<double, double> function) => arguments => arguments is [var x] ? x.Map(function) : null;

    private static Func<Term<T>[], Term<T>?> Over(Func<Series, double> summary) =>
        arguments => arguments is [{ IsSeries: true } x] ? Term<T>.Number(source => summary(x.Evaluate(source))) : null;

    private static Func<Term<T>[], Term<T>?> Extreme(Func<double, double, double> pick) => arguments => arguments.Length > 1
        ? arguments.Aggregate((a, b) => a.Zip(b, pick))
        : Over(series => series.Observed().DefaultIfEmpty(double.NaN).Aggregate(pick))(arguments);

    private static Term<T>? Last(Term<T>[] arguments) => arguments switch
    {
        [{ IsSeries: true } x] => Term<T>.Number(source => x.In(source, x.LatestYear(source))),
        [{ IsSeries: true }, { IsSeries: false }] => Last([.. arguments, Term<T>.Number(_ => 0)]),
        [{ IsSeries: true } x, { IsSeries: false } years, { IsSeries: false } skipped] => x.Within(source =>
        {
            var end = x.LatestYear(source) - skipped.Whole(source);
            return (end - years.Whole(source) + 1, end);
        }),
        _ => null,
    };

    private static Term<T>? Lag(Term<T>[] arguments) => arguments is [{ IsSeries: true } x, { IsSeries: false } years]
        ? new((source, year) => x.In(source, year - years.Whole(source)), x.Years)
        : null;

    private static Term<T>? If(Term<T>[] arguments) => arguments is [var test, var then, var otherwise]
        ? new(
            (source, year) => test.At(source, year) is var truth && double.IsNaN(truth) ? truth : (truth != 0 ? then : otherwise).At(source, year),
            Term<T>.Overlap(test.Years, Term<T>.Overlap(then.Years, otherwise.Years)))
        : null;
}
