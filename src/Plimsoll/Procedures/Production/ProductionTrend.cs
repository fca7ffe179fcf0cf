using MathNet.Numerics;
using Plimsoll.Numerics;
using Plimsoll.Settings;
using Series = Plimsoll.Observation.Series;

namespace Plimsoll.Procedures.Production;

/// <summary>
/// Recent surplus production, SP = next year's B - B + C, from biomass B and catch C that are smoothed in their logarithms.
/// Production peaks at B_MSY, so its slope against B is positive below that and negative above (Maunder 2014).
/// </summary>
/// <param name="Biomass">Smoothed, by year to the index's latest.</param>
/// <param name="Catch">Smoothed, in the same years.</param>
/// <param name="Slope">G, the least-squares slope of SP against B.</param>
/// <param name="Latest">SP in the latest year, as forecast by its straight trend through the earlier ones.</param>
internal sealed record ProductionTrend(double[] Biomass, double[] Catch, double Slope, double Latest)
{
    public const int FewestValues = 5;

    public static Setting<int> YearsKey(int fallback) =>
        Setting.Whole("years", "The latest years of catch and index that are smoothed.", Bounds.Between(FewestValues, 100), fallback);

    public static Setting<double> GainKey(double fallback) =>
        Setting.Number("gain", "How strongly the rule answers the slope of surplus production against biomass.", Bounds.Between(0, 20), fallback);

    /// <summary>Null where these years have too few values. The smooths fill any gaps.</summary>
    public static ProductionTrend? Of(RuleContext context, int years)
    {
        var implied = ImpliedBiomass.Recent(context, years).Trimmed();
        var observedCatch = context.Data.Catch.Between(implied.FirstYear, implied.LastYear);
        if (Math.Min(implied.Count, observedCatch.Count) < FewestValues)
        {
            return null;
        }

        var biomass = Smooth(implied, implied);
        var catches = Smooth(observedCatch, implied);
        var steps = Generate.LinearRange(0, biomass.Length - 2);
        double[] production = [.. biomass[1..].Select((next, year) => next - biomass[year] + catches[year])];

        var isLevel = biomass[..^1].Max() - biomass[..^1].Min() <= 1e-6 * biomass.Max();
        var slope = isLevel ? 0 : Fit.Line(biomass[..^1], production).B;
        var latest = Fit.LineFunc(steps, production)(production.Length);

        static string List(double[] values) => string.Join(", ", values.Select(Working.Format));
        var working = context.Working;
        working?.Step($"smoothed B, {implied.FirstYear} to {implied.LastYear} = {List(biomass)}");
        working?.Step($"smoothed catch in those years = {List(catches)}");
        working?.Step($"surplus production = next year's B - B + catch = {List(production)}");
        return new(biomass, catches, slope, latest);
    }

    public void ShowSlope(Working? working) => working?.Input("G, the slope of surplus production against B", Slope);

    // A catch of 0 has no logarithm, so a series with one is smoothed as it stands.
    private static double[] Smooth(Series series, Series wanted)
    {
        var values = series.Observed();
        var inLogs = values.Min() > 0;
        var heights = inLogs ? Array.ConvertAll(values, Math.Log) : values;
        double[] years = [.. Enumerable.Range(series.FirstYear, series.Values.Length).Where(year => !double.IsNaN(series[year]))];
        double At(int year)
        {
            var height = Loess.At(year, years, heights);
            return inLogs ? Math.Exp(height) : Math.Max(0, height);
        }

        return [.. Enumerable.Range(wanted.FirstYear, wanted.Values.Length).Select(At)];
    }
}
