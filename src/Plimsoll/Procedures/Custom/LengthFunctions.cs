using Plimsoll.Formulas;
using Plimsoll.Observation;
using Term = Plimsoll.Formulas.Term<Plimsoll.Procedures.RuleContext>;

namespace Plimsoll.Procedures.Custom;

/// <summary>
/// What a formula can read of the length samples, each as a series by year. The fish of a bin are taken to be spread
/// evenly across it.
/// </summary>
internal static class LengthFunctions
{
    public const string MeasuredName = "fish_measured";

    public static Term Measured { get; } = ByYear((samples, year, _) => samples.SizeIn(year), Term.Number(_ => 0));

    public static Dictionary<string, Function<RuleContext>> All { get; } = new()
    {
        ["share_longer_than"] = Of("share_longer_than(length)", ShareLongerThan),
        ["mean_length_above"] = Of("mean_length_above(length)", MeanLengthAbove),
        ["length_quantile"] = Of("length_quantile(probability)", Quantile),
    };

    private static Function<RuleContext> Of(string usage, Func<LengthSamples, int, double, double> summary) =>
        new(usage, arguments => arguments is [{ IsSeries: false } number] ? ByYear(summary, number) : null);

    private static Term ByYear(Func<LengthSamples, int, double, double> summary, Term number) => new(
        (context, year) => context.Data.Lengths is { } samples && samples.SizeIn(year) > 0
            ? summary(samples, year, number.At(context, 0))
            : double.NaN,
        context => context.Data.Lengths is { } samples ? (samples.FirstYear, samples.LastYear) : (0, -1));

    private static double ShareLongerThan(LengthSamples samples, int year, double length) =>
        Above(samples, year, length).Fish / samples.SizeIn(year);

    private static double MeanLengthAbove(LengthSamples samples, int year, double length)
    {
        var (fish, totalLength) = Above(samples, year, length);
        return totalLength / fish;
    }

    private static (double Fish, double TotalLength) Above(LengthSamples samples, int year, double length)
    {
        var counts = samples[year];
        double fish = 0, totalLength = 0;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            var top = samples.Bins.LowerEdge(bin + 1);
            var span = Math.Clamp(top - length, 0, samples.Bins.Width);
            var longer = counts[bin] * span / samples.Bins.Width;
            fish += longer;
            totalLength += longer * (top - (span / 2));
        }

        return (fish, totalLength);
    }

    private static double Quantile(LengthSamples samples, int year, double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            return double.NaN;
        }

        var counts = samples[year];
        var left = probability * samples.SizeIn(year);
        var lastBin = counts.LastIndexOfAnyExcept(0.0);
        var bin = 0;
        for (; bin < lastBin && (counts[bin] == 0 || counts[bin] < left); bin++)
        {
            left -= counts[bin];
        }

        return samples.Bins.LowerEdge(bin) + (samples.Bins.Width * left / counts[bin]);
    }
}
