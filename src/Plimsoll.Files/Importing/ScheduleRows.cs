using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Importing;

/// <summary>
/// The rows of one sample's tables of life and of fishing. Each morph or fleet is listed as it usually is, and then in
/// the years when it changes. Where its seasons, areas or morphs agree, one set of rows stands for them all.
/// </summary>
/// <param name="given">The sample.</param>
/// <param name="names">Those to write.</param>
/// <param name="firstYear">That of its history.</param>
internal sealed class ScheduleRows(GivenStructure given, WrittenNames names, int firstYear)
{
    public static readonly string[] LifeKeys = [Column.Year, Column.Morph, Column.Area, Column.Season];
    public static readonly string[] FishingKeys = [Column.Year, Column.Fleet, Column.Morph, Column.Season];

    public IEnumerable<TidyRows> OfLife() => Enumerable.Range(0, given.Layout.Morphs.Count).SelectMany(morph =>
    {
        var parts = given.Layout.Parts.Index().Where(part => part.Item.Morph == morph).ToList();
        return Listed(
            names.Morph(morph),
            parts.ConvertAll(part => names.Area(part.Item.Area)),
            (tables, member, season) => ColumnsOf(tables.LifeOf(season, parts[member].Index), Column.OfLife));
    });

    public IEnumerable<TidyRows> OfFishing() => Enumerable.Range(0, names.Fleets.Count).SelectMany(fleet => Listed(
        names.Fleet(fleet),
        Each.Of(given.Layout.Morphs.Count, morph => names.Morph(morph)),
        (tables, morph, season) => ColumnsOf(tables.FishingOf(fleet, season, morph), Column.OfFishing)));

    private static double[]?[] ColumnsOf(AgeTable table, IReadOnlyList<string> columns) =>
        [.. columns.Select(column => AgeColumns.Of(table, column))];

    private static bool Agree(IEnumerable<double[]?[]> first, IEnumerable<double[]?[]> second) =>
        first.Zip(second).All(pair => TidyRows.Agree(pair.First, pair.Second));

    // The owner is a morph, whose members are its areas; or a fleet, whose members are the morphs.
    private List<TidyRows> Listed(
        string? owner, IReadOnlyList<string?> members, Func<StructureTables, int, int, double[]?[]> columnsOf)
    {
        Snapshot In(StructureTables tables) => new(
            Each.Of(members.Count, member =>
                Each.Of(given.Layout.Seasons.Count, season => columnsOf(tables, member, season))));

        var usual = In(given.Usual);
        var rows = RowsOf(usual, year: null, owner, members).ToList();
        var past = given.Past.Select((year, step) => KeyValuePair.Create(firstYear + step, year.Tables));
        foreach (var era in new[] { past, given.Future.OrderBy(year => year.Key) })
        {
            var holding = usual;
            foreach (var (year, tables) in era)
            {
                if (In(tables) is var current && !current.Agrees(holding))
                {
                    rows.AddRange(RowsOf(current, year, owner, members));
                    holding = current;
                }
            }
        }

        return rows;
    }

    private IEnumerable<TidyRows> RowsOf(Snapshot snapshot, int? year, string? owner, IReadOnlyList<string?> members)
    {
        var membersAgree = snapshot.Columns.All(member => Agree(member, snapshot.Columns[0]));
        foreach (var (member, seasons) in snapshot.Columns.Take(membersAgree ? 1 : members.Count).Index())
        {
            var seasonsAgree = seasons.All(season => TidyRows.Agree(season, seasons[0]));
            foreach (var (season, columns) in seasons.Take(seasonsAgree ? 1 : seasons.Length).Index())
            {
                string?[] labels =
                    [year?.ToString(provider: null), owner, membersAgree ? null : members[member], names.Season(seasonsAgree ? null : season)];
                yield return new(labels, columns);
            }
        }
    }

    /// <summary>One owner's schedules in one year, as [member][season][column][age].</summary>
    private sealed record Snapshot(double[]?[][][] Columns)
    {
        public bool Agrees(Snapshot other) => Columns.Zip(other.Columns).All(pair => Agree(pair.First, pair.Second));
    }
}
