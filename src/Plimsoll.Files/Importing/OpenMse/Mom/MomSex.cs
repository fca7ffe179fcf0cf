using Plimsoll.Biology;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>One sex of one replicate of a MOM.</summary>
/// <param name="Fleets">How each fishes it.</param>
/// <param name="Areas">Where it lives.</param>
/// <param name="Dynamics">With its own R0.</param>
/// <param name="SpawningWeight">How much its spawning output counts in the stock's.</param>
/// <param name="Deviations">The first year's older ages, oldest first; and then each year's recruits.</param>
internal sealed record MomSex(
    MomFishing[] Fleets, MomAreas Areas, Dynamics Dynamics, double SpawningWeight, double[] Deviations)
{
    /// <summary>In each year of history and the projection, with the spawning output that counts.</summary>
    public AgeTable[] Life { get; } = Array.ConvertAll(Fleets[0].Years, year => LifeOf(year.Biology, SpawningWeight));

    public AgeTable UsualLife { get; } = LifeOf(Fleets[0].Usual.Biology, SpawningWeight);

    public double R0 => Dynamics.Recruitment.R0;

    /// <summary>
    /// Its part of the curve's. That is a mean over the first years, until the first recruits have matured.
    /// </summary>
    public double Ssb0 => R0 * Life
        .Take(ModelYears.YearsToMature(Fleets[0].Years[0].Biology) + 1)
        .Average(year => Dynamics.UnfishedSsbPerRecruit(Folding.SchedulesOf(year)));

    /// <summary>At each age in the first year, in all areas, before any change of sex.</summary>
    public double[] FirstNumbers()
    {
        var unfished = Dynamics.Unfished(Folding.SchedulesOf(Life[0]));
        return Each.Of(unfished.Length, age => R0 * unfished[age] * Deviations[unfished.Length - 1 - age]);
    }

    private static AgeTable LifeOf(AgeTable biology, double spawningWeight) => new(biology.FirstAge, biology.Ages)
    {
        NaturalMortality = biology.NaturalMortality,
        Weight = biology.Weight,
        Length = biology.Length,
        SpawningOutput = AtEachAge.Product(Folding.SchedulesOf(biology).Life.SpawningOutput, spawningWeight),
    };
}
