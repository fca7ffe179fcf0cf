using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>One year of history, ready to be lived.</summary>
/// <param name="Schedules">Its life and fishing.</param>
/// <param name="F">The stock's F, at which those give what the assessment estimated.</param>
internal readonly record struct FishedYear(Schedules Schedules, double F);

/// <summary>Lays a given history's parts and fleets over its summed years.</summary>
/// <param name="biology">The replicate's, which has a structure.</param>
/// <param name="draws">Its parameters.</param>
internal sealed class StructuredPast(YearlyBiology biology, Draws draws)
{
    private readonly StructuredBiology _structure = biology.Structure!;

    private Dynamics Dynamics => _structure.Dynamics;

    /// <param name="year">Its position in history.</param>
    /// <param name="given">What the summed history gives for it.</param>
    /// <param name="summedF">The summed stock's F.</param>
    /// <param name="sampleScale">What multiplies the fleets' F at each age, where samples share one table of
    /// them.</param>
    public FishedYear In(int year, AgeTable given, double summedF, double[]? sampleScale)
    {
        var past = _structure.Given.Past.ElementAtOrDefault(year) ?? new(_structure.Given.Usual);
        var summed = biology.In(given);
        var gears = GearsOf(past.Tables, summed, given);
        var fleets = Each.Of(_structure.Usual.Fleets.Count, fleet =>
            _structure.Usual.Fleets[fleet] with { AtAge = gears.Of(fleet), CatchShare = null });

        var (fished, f) = past.F is { } own
            ? AtTheirOwnF(fleets, own, sampleScale)
            : (SharingTheSummedF(fleets, summed, summedF), summedF);
        var usualMix = _structure.Mix.Entering;
        var mix = past.Numbers is { } numbers ? UnfishedMix.SharesOf(numbers, usualMix) : usualMix;
        return new(summed.With(new(gears.Layout, gears.Lives, fished) { Mix = mix }), f);
    }

    private static FleetYear Scaled(FleetYear fleet, double[]? scale) => scale is null
        ? fleet
        : fleet.With((fishing, _, _) => fishing.WithVulnerability(AtEachAge.Product(fishing.Vulnerability, scale)));

    private FleetGears GearsOf(StructureTables tables, Schedules summed, AgeTable given)
    {
        var unchanged = new PartLives(summed.Life, summed.Life);
        return new()
        {
            Layout = _structure.Given.Layout,
            Tables = tables,
            Fishery = biology.Gear.Model,
            Summed = biology.Life with { Table = biology.Life.Table.OverriddenBy(given) },
            Change = unchanged,
            Lives = unchanged.Of(_structure.Given.Layout, tables),
            Draws = draws,
            IsProjected = false,
        };
    }

    // In a year without fishing, the fleets that follow the advice keep their usual mix, at an F of 0.
    private (FleetYear[] Fleets, double F) AtTheirOwnF(FleetYear[] usual, double[][] own, double[]? sampleScale)
    {
        var fleets = Each.Of(usual.Length, fleet => Scaled(usual[fleet], sampleScale) with { F = own[fleet] });
        var f = Dynamics.FOf(_structure.Mix.HighestF(fleets));
        FleetYear PerUnitOfF(int fleet)
        {
            if (fleets[fleet].HasFixedF)
            {
                return fleets[fleet];
            }

            return f > 0
                ? fleets[fleet] with { F = AtEachAge.Product(own[fleet], 1 / Dynamics.Intensity(f)) }
                : usual[fleet];
        }

        return (Each.Of(fleets.Length, PerUnitOfF), f);
    }

    private FleetYear[] SharingTheSummedF(FleetYear[] usual, Schedules summed, double f)
    {
        if (f == 0)
        {
            return Array.ConvertAll(usual, fleet =>
                fleet.HasFixedF ? fleet with { F = new double[fleet.F.Length] } : fleet);
        }

        var intensity = Dynamics.Intensity(f);
        var wanted = AtEachAge.Product(summed.Fishing.Vulnerability, intensity);
        var scale = AtEachAge.Ratio(wanted, _structure.Mix.Sum(usual, intensity));
        return Array.ConvertAll(usual, fleet => Scaled(fleet, scale));
    }
}
