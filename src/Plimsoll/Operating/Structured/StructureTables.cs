using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>
/// What is given for one year's parts and fleets. Every table has the stock's ages, and a column that one lacks is the
/// summed stock's.
/// </summary>
internal sealed class StructureTables
{
    private readonly AgeTable[][] _life;
    private readonly AgeTable[][][] _fishing;

    /// <param name="layout">The stock's.</param>
    /// <param name="fleets">How many it has.</param>
    /// <param name="life">Gives <see cref="LifeOf"/>.</param>
    /// <param name="fishing">Gives <see cref="FishingOf"/>.</param>
    public StructureTables(
        StockLayout layout, int fleets, Func<int, int, AgeTable> life, Func<int, int, int, AgeTable> fishing)
    {
        var seasons = layout.Seasons.Count;
        _life = Each.Of(seasons, season => Each.Of(layout.Parts.Count, part => life(season, part)));
        _fishing = Each.Of(fleets, fleet =>
            Each.Of(seasons, season => Each.Of(layout.Morphs.Count, morph => fishing(fleet, season, morph))));
    }

    /// <summary>
    /// A part's natural mortality per year, its weight at the season's start, and its length. Its spawning output
    /// counts only in the season of spawning, and is 0 for fish that don't spawn.
    /// </summary>
    public AgeTable LifeOf(int season, int part) => _life[season][part];

    /// <summary>
    /// A fleet's vulnerability, landed share, landings weight and discard weight. Vulnerability is the rate of death
    /// when the fleet's own F is 1, and needn't peak at 1.
    /// </summary>
    public AgeTable FishingOf(int fleet, int season, int morph) => _fishing[fleet][season][morph];
}
