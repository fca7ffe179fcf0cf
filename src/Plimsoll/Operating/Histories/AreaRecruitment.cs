using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Histories;

/// <summary>Recruitment where each area has deviations of its own (Carruthers et al. 2016, B.1 and B.2).</summary>
/// <param name="Overall">By year, the mean of the areas' multipliers, weighted by their unfished shares.</param>
/// <param name="Luck">By year and area, the area's multiplier over that mean.</param>
internal sealed record AreaRecruitment(double[] Overall, double[][] Luck)
{
    public static AreaRecruitment Draw(Areas areas, RecruitmentNoise noise, RandomStream random, int years)
    {
        var ofAreas = Array.ConvertAll(areas.Shares, _ => noise.Draw(random, years));
        var overall = new double[years];
        var luck = new double[years][];
        for (var year = 0; year < years; year++)
        {
            var multipliers = Array.ConvertAll(ofAreas, series => series[year]);
            var mean = multipliers.Zip(areas.Shares, (multiplier, share) => multiplier * share).Sum();
            overall[year] = mean;
            luck[year] = Array.ConvertAll(multipliers, multiplier => multiplier / mean);
        }

        return new(overall, luck);
    }
}
