namespace Plimsoll.Biology.Structured;

/// <summary>A sex, or a kind of fish that grows or settles in its own way.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="SettlementAge">The age of its recruits, which come from the spawning of that many years before.</param>
/// <param name="SettlementTime">The fraction of the year that has passed when they settle.</param>
internal sealed record Morph(string Name, int SettlementAge, double SettlementTime = 0);

/// <summary>The fish of one morph in one area.</summary>
/// <param name="Morph">Its position among the morphs.</param>
/// <param name="Area">Its position among the areas.</param>
/// <param name="RecruitShare">Its share of the recruits. The parts' shares add to 1.</param>
internal sealed record Part(int Morph, int Area, double RecruitShare);

/// <summary>Fish that pass from one part to another at the end of a season.</summary>
/// <param name="Season">That season's position.</param>
/// <param name="From">The position of the part that they leave.</param>
/// <param name="To">That of the other part, which they join.</param>
/// <param name="Share">The share that go, at each age. After the last season, it is their age in the new year.</param>
internal sealed record Transfer(int Season, int From, int To, double[] Share);

/// <summary>How a stock is divided into parts, and its year into seasons. It is the same in every year.</summary>
internal sealed record StockLayout
{
    /// <summary>The name of a stock's only morph, or of its only area.</summary>
    public const string Whole = "all";

    /// <summary>The length of each season, in years. They add to 1.</summary>
    public IReadOnlyList<double> Seasons { get; init; } = [1];

    public required IReadOnlyList<Morph> Morphs { get; init; }

    /// <summary>Their names.</summary>
    public IReadOnlyList<string> Areas { get; init; } = [Whole];

    /// <summary>No two have the same morph and area.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [new(Morph: 0, Area: 0, RecruitShare: 1)];

    /// <summary>Between morphs of one area. They all come at once, before any movement.</summary>
    public IReadOnlyList<Transfer> SexChanges { get; init; } = [];

    /// <summary>Between areas, within one morph. They all come at once.</summary>
    public IReadOnlyList<Transfer> Movements { get; init; } = [];

    /// <summary>One morph in one area, with one season.</summary>
    public static StockLayout Undivided(int firstAge) => new() { Morphs = [new(Whole, firstAge)] };

    /// <summary>The fraction of the year that has passed when a season starts.</summary>
    public double StartOf(int season) => Seasons.Take(season).Sum();

    /// <summary>The season in which a fraction of the year falls, and how far into it that is.</summary>
    public SeasonTime At(double time)
    {
        // A table's rounding mustn't put the start of a season in the one before.
        const double Rounding = 1e-4;
        var season = 0;
        while (season + 1 < Seasons.Count && time >= StartOf(season + 1) - Rounding)
        {
            season++;
        }

        var elapsed = time - StartOf(season);
        return new(season, season > 0 && elapsed < Rounding ? 0 : elapsed);
    }
}

/// <summary>A time of year.</summary>
/// <param name="Season">The position of its season.</param>
/// <param name="Elapsed">The time since that began, in years.</param>
internal readonly record struct SeasonTime(int Season, double Elapsed);
