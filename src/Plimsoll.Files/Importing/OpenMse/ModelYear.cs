using Plimsoll.Biology;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>One year of one replicate of an operating model.</summary>
/// <param name="Biology">The year's schedules.</param>
/// <param name="Killing">F at each age, for an effort and catchability of 1.</param>
internal sealed record ModelYear(AgeTable Biology, double[] Killing);

/// <summary>Makes one replicate's years, from what <c>cpars</c> gives and what was drawn from the slots.</summary>
/// <param name="custom">What <c>cpars</c> gives.</param>
/// <param name="replicate">The position of the replicate there.</param>
/// <param name="last">What was drawn for the last year of history.</param>
/// <param name="stockDraws">The draws of its stock.</param>
/// <param name="fleetDraws">Those of its fleet, which are the same where it has only one.</param>
internal sealed class ModelYears(
    CustomSchedules custom, int replicate, YearlyBiology last, Draws stockDraws, Draws fleetDraws)
{
    /// <summary>
    /// The age at maturity, rounded up. openMSE takes it as 1 where maturity doesn't rise through a half.
    /// </summary>
    public static int YearsToMature(AgeTable biology)
    {
        var firstMature = biology.Maturity is { } maturity ? Array.FindIndex(maturity, share => share >= 0.5) : -1;
        return firstMature > 0 ? Math.Min(biology.FirstAge + firstMature, biology.OldestAge - 1) : 1;
    }

    /// <param name="year">From 0.</param>
    /// <param name="drift">That year's, in mortality and growth.</param>
    public ModelYear In(int year, Drift drift)
    {
        var given = custom.In(replicate, year);
        var isClosed = given.Vulnerability?.Max() < 1e-6;
        var changes = isClosed ? given with { Vulnerability = null } : given;
        var life = new LifeCycle(last.Life.Model, last.Life.Table.OverriddenBy(changes), stockDraws);
        var biology = new YearlyBiology(life, last.Gear.Model, structure: null, fleetDraws);
        var gear = biology.Gear;
        var schedules = biology.In(drift);

        // Of the fish caught, some are kept, and some of the rest die.
        var kept = AtEachAge.Product(gear.Kept, custom.Retention(replicate, year));
        var usualMortality = stockDraws.Of(gear.Model.Discarding!.Mortality);
        var discardMortality = custom.DiscardMortality(replicate, year);
        var killing = given.AtEach(age =>
            kept[age] + ((gear.Caught[age] - kept[age]) * (discardMortality?[age] ?? usualMortality)));
        var table = new AgeTable(given.FirstAge, given.Ages)
        {
            NaturalMortality = schedules.Life.NaturalMortality,
            Weight = schedules.Life.Weight,
            Maturity = given is { Maturity: null, SpawningOutput: not null } ? null : life.Maturity.AtAge,
            SpawningOutput = given.SpawningOutput,
            Vulnerability = killing.Max() > 0 ? AtEachAge.Product(killing, 1 / killing.Max()) : gear.Vulnerability,
            LandedShare = given.AtEach(age => killing[age] > 0 ? Math.Min(1, kept[age] / killing[age]) : 1),
            LandingsWeight = given.LandingsWeight,
        };
        return new(table, isClosed ? new double[table.Ages] : killing);
    }
}
