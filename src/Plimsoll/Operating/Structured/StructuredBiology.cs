using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>Makes one replicate's schedules of parts and fleets, for its reference points and its projection.</summary>
internal sealed class StructuredBiology
{
    private readonly LifeAtAge _statedLife;

    /// <summary>The stock as its own files have it.</summary>
    public StructuredBiology(GivenStructure given, Dynamics dynamics, LifeCycle life, FisheryModel fishery, Draws draws)
        : this(given, dynamics, life.AtAge, mix: null, new(life, fishery, given.Usual), draws)
    {
    }

    private StructuredBiology(
        GivenStructure given, Dynamics dynamics, LifeAtAge statedLife, UnfishedMix? mix, Inputs inputs, Draws draws)
    {
        _statedLife = statedLife;
        Given = given;
        Dynamics = dynamics;
        Tables = inputs.Tables;

        var change = new PartLives(statedLife, inputs.Life.AtAge);
        var gears = new FleetGears
        {
            Layout = given.Layout,
            Tables = inputs.Tables,
            Fishery = inputs.Fishery,
            Summed = inputs.Life,
            Change = change,
            Lives = change.Of(given.Layout, inputs.Tables),
            Draws = draws,
            IsProjected = true,
        };
        Mix = mix ?? new(dynamics, given.Layout, gears.Lives);
        Usual = new(given.Layout, gears.Lives, DrawFleets(gears)) { Mix = Mix.Entering };

        // Fleets with a fixed F count beside the others fishing at about F_MSY.
        var table = Mix.AsOneFishery(Usual.Fleets, dynamics.Intensity(inputs.Life.AdultMortality), inputs.Life);
        var scaled = table with
        {
            Vulnerability = AtEachAge.Product(table.Vulnerability!, 1 / table.Vulnerability!.Max()),
        };
        SummedGear = new(inputs.Fishery, inputs.Life with { Table = scaled }, draws);
    }

    public GivenStructure Given { get; }

    /// <summary>Without its recruitment curve.</summary>
    public Dynamics Dynamics { get; }

    /// <summary>Those that <see cref="Usual"/> was made from.</summary>
    public StructureTables Tables { get; }

    public UnfishedMix Mix { get; }

    /// <summary>The schedules without yearly noise or trend.</summary>
    public StructuredSchedules Usual { get; }

    /// <summary>All the fleets as one.</summary>
    public Gear SummedGear { get; }

    /// <summary>The same stock with another life, fishery or tables.</summary>
    public StructuredBiology With(LifeCycle life, FisheryModel fishery, StructureTables tables, Draws draws) =>
        new(Given, Dynamics, _statedLife, Mix, new(life, fishery, tables), draws);

    /// <summary>
    /// The summed catch's dependence on length within an age, which is the fleets' in proportion to their F.
    /// </summary>
    public CaughtSizes WithFleetsCurves(CaughtSizes summed)
    {
        var fleets = Usual.Fleets
            .Select(fleet => (F: fleet.F.Sum(), fleet.AtAge[0].OfType<FishingAtAge>().FirstOrDefault()?.Sizes))
            .Where(fleet => fleet.Sizes is not null)
            .ToArray();
        return summed with
        {
            Landed = length => fleets.Sum(fleet => fleet.F * fleet.Sizes!.Landed(length)),
            Killed = length => fleets.Sum(fleet => fleet.F * fleet.Sizes!.Killed(length)),
        };
    }

    // The relative F are scaled so that the stock's F is that of its most vulnerable age. Catchability comes after
    // that.
    private FleetYear[] DrawFleets(FleetGears gears)
    {
        var models = gears.Fishery.Fleets;
        var fleets = Each.Of(models.Count, fleet => DrawFleet(models[fleet], gears.Of(fleet), gears.Draws));
        var highest = Mix.HighestF(fleets);
        if (!(highest > 0))
        {
            throw gears.Fishery.Place.Error(
                "none of the fleets that follow the limit catches any fish. "
                + "Check their relative_f, their areas, and their vulnerability against the stock's ages and lengths.");
        }

        return Each.Of(fleets.Length, fleet =>
        {
            var catchability = models[fleet].Catchability is { } parameter ? gears.Draws.Of(parameter) : 1;
            var scale = fleets[fleet].HasFixedF ? catchability : catchability / highest;
            return fleets[fleet] with { F = AtEachAge.Product(fleets[fleet].F, scale) };
        });
    }

    private FleetYear DrawFleet(FleetModel model, FishingAtAge?[][] atAge, Draws draws) => new()
    {
        AtAge = atAge,
        F = AtEachAge.Product([.. model.SeasonShares ?? Given.Layout.Seasons], draws.Of(model.F)),
        HasFixedF = model.HasFixedF,
        CountsAgainstLimit = model.CountsAgainstLimit,
        CatchShare = model.CatchShare,
    };

    private sealed record Inputs(LifeCycle Life, FisheryModel Fishery, StructureTables Tables);
}
