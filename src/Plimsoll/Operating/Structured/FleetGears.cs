using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>
/// Gives each fleet its fishing at age: its own curves, then its table's columns, then the summed stock's.
/// </summary>
internal sealed class FleetGears
{
    public required StockLayout Layout { get; init; }

    public required StructureTables Tables { get; init; }

    public required FisheryModel Fishery { get; init; }

    /// <summary>The summed stock, whose table has the columns that a fleet falls back on.</summary>
    public required LifeCycle Summed { get; init; }

    public required PartLives Change { get; init; }

    /// <summary>As [season][part].</summary>
    public required LifeAtAge[][] Lives { get; init; }

    public required Draws Draws { get; init; }

    /// <summary>Whether a size limit may come to act on it, as it can't in history.</summary>
    public required bool IsProjected { get; init; }

    /// <summary>As [season][part], and null outside the fleet's area.</summary>
    public FishingAtAge?[][] Of(int fleet)
    {
        var area = Fishery.Fleets[fleet].Area;
        var curveHeight = Fishery.Fleets[fleet].Selectivity is null ? 1 : HighestInTable(fleet);
        FishingAtAge? In(int season, int part) =>
            area is null || area == Layout.Parts[part].Area ? Of(fleet, season, part, curveHeight) : null;

        return Each.Of(Layout.Seasons.Count, season => Each.Of(Layout.Parts.Count, part => In(season, part)));
    }

    // A curve takes the place of a table at the same height, so that the fleet's F means what it did.
    private double HighestInTable(int fleet)
    {
        var highest = 0.0;
        for (var season = 0; season < Layout.Seasons.Count; season++)
        {
            for (var morph = 0; morph < Layout.Morphs.Count; morph++)
            {
                highest = Math.Max(highest, Tables.FishingOf(fleet, season, morph).Vulnerability?.Max() ?? 0);
            }
        }

        return highest > 0 ? highest : 1;
    }

    private FishingAtAge Of(int fleet, int season, int part, double curveHeight)
    {
        var model = Fishery.Fleets[fleet];
        var table = TableOf(fleet, season, part);
        if (!IsProjected && model is { Selectivity: null, Discarding: null })
        {
            return table.Fishing(Fishery.LimitAppliesTo);
        }

        var life = Summed with { Table = table, Length = Lives[season][part].Length };
        var alone = Fishery with
        {
            Selectivity = model.Selectivity,
            Discarding = model.Discarding,
            RelativeToMaturity = model.RelativeToMaturity,
        };
        var gear = new Gear(alone, life, Draws);
        var caught = table with
        {
            Vulnerability = AtEachAge.Product(gear.Killed, curveHeight),
            LandedShare = gear.LandedShare,
        };
        var fishing = caught.Fishing(Fishery.LimitAppliesTo);
        return life.Length is null ? fishing : fishing with { Sizes = gear.SizesCaught(fishing) };
    }

    private AgeTable TableOf(int fleet, int season, int part)
    {
        var given = Tables.FishingOf(fleet, season, Layout.Parts[part].Morph);
        var summed = Summed.Table;
        double[]? Weight(double[]? own, double[]? ofAllFleets)
        {
            if (own is not null)
            {
                return PartLives.Following(own, Change.Stated.Weight, Change.Current.Weight);
            }

            return ofAllFleets is null
                ? null
                : PartLives.Following(ofAllFleets, Change.Current.Weight, Lives[0][part].Weight);
        }

        var landingsWeight = Weight(given.LandingsWeight, summed.LandingsWeight) ?? Lives[season][part].Weight;
        var usualDiscardWeight = given.LandingsWeight is null ? summed.DiscardWeight : null;
        return given with
        {
            Vulnerability = given.Vulnerability ?? summed.Vulnerability,
            LandedShare = given.LandedShare ?? summed.LandedShare ?? given.ByAge(_ => 1),
            LandingsWeight = landingsWeight,
            DiscardWeight = Weight(given.DiscardWeight, usualDiscardWeight) ?? landingsWeight,
        };
    }
}
