using Plimsoll.Biology;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Traits;

/// <summary>What a limit, and so MSY, counts.</summary>
internal enum CatchBasis
{
    /// <summary>Landings and dead discards.</summary>
    Removals,
    Landings,
}

/// <summary>All that belongs to one fishery: how it fishes, which fish it catches and keeps, and how it follows a limit.</summary>
internal sealed record FisheryModel
{
    public required CatchEquation Equation { get; init; }

    /// <summary>The highest F that it can exert, overall and in any one area.</summary>
    public required double MaxF { get; init; }

    /// <summary>The share of a year's F that comes before spawning. Null is the share of the year that does.</summary>
    public double? FBeforeSpawning { get; init; }

    public required CatchBasis LimitAppliesTo { get; init; }

    /// <summary>Null where the <see cref="AgeTable"/> gives it.</summary>
    public Selectivity? Selectivity { get; init; }

    /// <summary>Whether the ages and lengths of its curves are multiples of those at 50% maturity.</summary>
    public bool RelativeToMaturity { get; init; }

    /// <summary>The length at 50% maturity, where that is stated and not read from the growth curve.</summary>
    public Parameter? MaturityLength { get; init; }

    /// <summary>What it throws back, besides any dead discards that the table has. Null is nothing.</summary>
    public Discarding? Discarding { get; init; }

    /// <summary>
    /// At least one in a stock with a structure, and none in any other. The fishery's own curve and discarding are then
    /// null, since each fleet has its own.
    /// </summary>
    public IReadOnlyList<FleetModel> Fleets { get; init; } = [];

    /// <summary>The mean catch, as a multiple of the limit.</summary>
    public required Parameter CatchOverLimit { get; init; }

    /// <summary>The SD of the log of that multiple from year to year.</summary>
    public required Parameter CatchOverLimitSd { get; init; }

    public required Place Place { get; init; }

    /// <summary>Implementation error, by projected year.</summary>
    public double[] DrawCatchOverLimit(Draws draws, int years)
    {
        var mean = draws.Of(CatchOverLimit);
        var sd = draws.Of(CatchOverLimitSd);
        return draws.Stream("implementation").Lognormals(years, sd, mean);
    }
}

/// <summary>Which fish a fishery throws back, and how many of those die.</summary>
/// <param name="Rate">The fraction thrown back whatever its length.</param>
/// <param name="Retention">The share kept at each length, or null where length doesn't matter.</param>
/// <param name="Mortality">The fraction of the discarded fish that die.</param>
internal sealed record Discarding(Parameter Rate, LengthDome? Retention, Parameter Mortality);
