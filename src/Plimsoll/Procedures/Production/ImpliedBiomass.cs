using Plimsoll.Observation;

namespace Plimsoll.Procedures.Production;

/// <summary>Biomass by year: the index, scaled to the latest estimate of biomass for a year that it covers.</summary>
internal static class ImpliedBiomass
{
    public static IEnumerable<string> Lacks(StockData data, int indexValues)
    {
        var hasBoth = data.Biomass.Count > 0 && data.Index.Count > 0;
        return Needs.Missing(
            (data.Catch.Count > 0, Needs.Catch),
            (data.Index.Count >= indexValues, $"an index with at least {indexValues} values"),
            (data.Biomass.Count > 0, Needs.Biomass),
            (!hasBoth || ScalingYear(data) is not null, "an estimate of biomass in a year that the index has"));
    }

    /// <summary>The part that spans this many years, and ends at the index's latest value.</summary>
    public static Series Recent(RuleContext context, int years)
    {
        var data = context.Data;
        var year = ScalingYear(data)!.Value;
        var scale = data.Biomass[year] / data.Index[year];
        context.Working?.Step($"biomass B = the index x (biomass / index in {year}) = the index x {data.Biomass[year]} / {data.Index[year]}");
        return data.Index.Recent(years).Map(index => index * scale);
    }

    /// <summary>What B was multiplied by in the year before its latest value. Across a gap, it is the yearly rate.</summary>
    public static double LatestGrowth(Series biomass)
    {
        var earlier = biomass.Through(biomass.LastYear - 1);
        return Math.Pow(biomass.Latest / earlier.Latest, 1.0 / (biomass.LastYear - earlier.LatestYear!.Value));
    }

    /// <summary>Surplus production in the year before B's latest value: that year's change in B, plus its catch. NaN without that catch.</summary>
    public static double LatestProduction(RuleContext context, Series biomass)
    {
        var year = biomass.LastYear - 1;
        var before = biomass.Latest / LatestGrowth(biomass);
        var caught = context.Data.Catch[year];
        var production = biomass.Latest - before + caught;
        context.Working?.Step($"surplus production in {year} = next year's B - B + catch = {biomass.Latest} - {before} + {caught} = {production}");
        return production;
    }

    private static int? ScalingYear(StockData data)
    {
        for (var year = data.Biomass.LastYear; year >= data.Biomass.FirstYear; year--)
        {
            if (data.Biomass[year] > 0 && data.Index[year] > 0)
            {
                return year;
            }
        }

        return null;
    }
}
