using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>
/// The tables of <c>population.at_age</c> and <c>fishery.at_age</c>. Rows without a year are the usual ones, and a
/// year's rows change whatever held before. What doesn't change is the same object.
/// </summary>
internal sealed class ScheduleTables
{
    private readonly StockLayout _layout;
    private readonly StructureNames _names;
    private readonly HashSet<AgeTable> _made = [];

    /// <param name="life">That of the parts, or null.</param>
    /// <param name="fishing">That of the fleets, or null.</param>
    /// <param name="layout">Any sample's.</param>
    /// <param name="names">What their rows may name.</param>
    /// <param name="notes">Where to say how they were read.</param>
    public ScheduleTables(KeyedTable? life, KeyedTable? fishing, StockLayout layout, StructureNames names, Notes notes)
    {
        _layout = layout;
        _names = names;
        Life = life is null ? null : new(life, names);
        Fishing = fishing is null ? null : new(fishing, names);
        Life?.RefuseOtherParts(layout);
        foreach (var sample in Life?.Samples.Keys ?? [])
        {
            CheckParts(Life!, sample, notes);
        }

        foreach (var sample in Fishing?.Samples.Keys ?? [])
        {
            CheckFleets(Fishing!, sample);
        }

        Life?.Describe(notes);
        Fishing?.Describe(notes);
    }

    public RowBlocks? Life { get; }

    public RowBlocks? Fishing { get; }

    /// <summary>Those of the two that the stock has.</summary>
    public IEnumerable<RowBlocks> Tables => new[] { Life, Fishing }.OfType<RowBlocks>();

    /// <summary>The years that either lists, rising.</summary>
    public IEnumerable<int> Years => Tables.SelectMany(table => table.Years).Distinct().Order();

    public static KeyedTable OpenLife(string path) => new(
        path,
        [SampleList.Column, Column.Year, Column.Morph, Column.Area, Column.Season, AgeColumns.Age],
        Column.OfLife);

    public static KeyedTable OpenFishing(string path) => new(
        path,
        [SampleList.Column, Column.Year, Column.Fleet, Column.Morph, Column.Season, AgeColumns.Age],
        Column.OfFishing);

    public StructureTables UsualOf(int? sample)
    {
        var none = new StructureTables(_layout, _names.Fleets.Count, (_, _) => _names.Ages, (_, _, _) => _names.Ages);
        return After(none, sample, year: null);
    }

    /// <summary>What holds in a year, given what held before it.</summary>
    public StructureTables After(StructureTables before, int? sample, int? year)
    {
        var when = new RowKey { Sample = sample, Year = year };
        RowBlocks? IfListed(RowBlocks? table) =>
            year is null || table?.Years.Contains(year.Value) == true ? table : null;
        var life = IfListed(Life);
        var fishing = IfListed(Fishing);
        if (life is null && fishing is null)
        {
            return before;
        }

        return new(
            _layout,
            _names.Fleets.Count,
            (season, part) => Changed(
                before.LifeOf(season, part), life?.SchedulesOf(when.For(_layout.Parts[part]) with { Season = season })),
            (fleet, season, morph) => Changed(
                before.FishingOf(fleet, season, morph),
                fishing?.SchedulesOf(when with { Fleet = fleet, Season = season, Morph = morph })));
    }

    private AgeTable Changed(AgeTable before, AgeTable? listed)
    {
        if (listed is null)
        {
            return before;
        }

        // An earlier spawning output would hide a new maturity.
        var kept = listed.Maturity is null ? before : before with { SpawningOutput = null };
        var changed = kept.OverriddenBy(listed);
        if (_made.TryGetValue(changed, out var same))
        {
            return same;
        }

        _made.Add(changed);
        return changed;
    }

    private void CheckParts(RowBlocks life, int? sample, Notes notes)
    {
        var hasUsualRows = life.All.Any(block => block.Key.Year is null);
        foreach (var part in _layout.Parts.Select(part => new RowKey { Sample = sample }.For(part)))
        {
            var seasons = Each.Of(_names.Seasons, season => part with { Season = season });
            var missing = seasons.Where(fish => life.Covering(fish).Count == 0).ToList();
            if (missing.Count > 0 && missing.Count < seasons.Length)
            {
                throw life.Lacks(missing[0], "rows without a year");
            }

            if (missing.Count > 0 && hasUsualRows)
            {
                notes.Warn(
                    $"{life.Table.Place}: it has no rows for {_names.InWords(part)}, so those fish live and spawn as the "
                    + "summed stock does. If they shouldn't, add their rows.");
            }
        }
    }

    // A fleet that has any vulnerability in the table takes it all from there.
    private void CheckFleets(RowBlocks fishing, int? sample)
    {
        var tabulated = fishing.All.Where(block => block.Columns.ContainsKey(AgeColumns.Vulnerability))
            .Select(block => block.Key.Fleet)
            .ToHashSet();
        var listed = fishing.All.Where(block => block.Key.Year is null).Select(block => block.Key.Fleet).ToHashSet();
        var usual =
            from fleet in Enumerable.Range(0, _names.Fleets.Count)
            from season in Enumerable.Range(0, _names.Seasons)
            from morph in Enumerable.Range(0, _names.Morphs.Count)
            select new RowKey { Sample = sample, Fleet = fleet, Season = season, Morph = morph };
        foreach (var fish in usual)
        {
            var needsVulnerability = tabulated.Contains(fish.Fleet) || tabulated.Contains(null);
            if (needsVulnerability && fishing.Find(fish, AgeColumns.Vulnerability) is null)
            {
                throw fishing.Table.Place.Error(
                    $"it has no usual vulnerability for {_names.InWords(fish)}. "
                    + "Add those rows, with no year, and with 0 for fish that the fleet doesn't catch.");
            }

            if (listed.Contains(fish.Fleet) && fishing.Covering(fish).Count == 0)
            {
                throw fishing.Lacks(fish, "rows without a year");
            }
        }
    }
}
