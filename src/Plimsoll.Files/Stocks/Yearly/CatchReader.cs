using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Reads the catch, and each fleet's part of it, in the stock's units.</summary>
internal sealed class CatchReader
{
    private const string Catch = SeriesTable.Catch;

    private readonly SeriesSheets _sheets;
    private readonly Notes _notes;
    private readonly NamedColumn? _named;

    // One, unless the user lists several to be added up.
    private readonly List<CatchColumns> _terms;
    private readonly HashSet<int> _unfinished;

    /// <param name="sheets">The tables.</param>
    /// <param name="layout">What the stock file says of them.</param>
    /// <param name="notes">Where to say how it was read.</param>
    public CatchReader(SeriesSheets sheets, DataLayout layout, Notes notes)
    {
        _sheets = sheets;
        _notes = notes;
        _named = layout.OfSeries.Named.GetValueOrDefault(Catch);
        _terms = _named is null ? Found() : [.. _named.Headings.Select(Listed).DistinctBy(term => term.First)];
        _unfinished = UnfinishedYears.Of([.. Columns], Catch, notes);
        var stated = Columns.Select(column => sheets.SheetOf(column).Units.WeightOf(column));
        Units = layout.Units ?? stated.FirstOrDefault(unit => unit is not null);
    }

    /// <summary>The stock's, or else the first that a table states for its catch.</summary>
    public string? Units { get; }

    public IEnumerable<SeriesColumn> Columns => _terms.SelectMany(term => term.All);

    /// <summary>
    /// Where no catch was found, a sentence on the columns that could be it; or null if there are none.
    /// </summary>
    public string? Doubt
    {
        get
        {
            if (_terms.Count > 0)
            {
                return null;
            }

            var possible = _sheets.All.Select(sheet => new CatchFinder(sheet).Possible)
                .MaxBy(columns => columns.Count)!;
            var names = possible.ConvertAll(column => TextValue.Quote(column.Label));
            return names switch
            {
                [] => null,
                [var only] => $"If {only} is the catch, say so under [data], with columns.catch = {only}.",
                _ => $"{Spelling.List(names)} could each be the catch, or a part of it, so none is read. "
                    + $"Choose one under [data], as in columns.catch = {names[0]}; or add them up, "
                    + $"with {ListOf(possible)}.",
            };
        }
    }

    public (Series Catch, List<FleetCatch> Fleets) Read()
    {
        if (_terms.Count == 0)
        {
            return (default, []);
        }

        var terms = _terms.ConvertAll(Read);
        var total = terms is [var only] ? only.Total.Values : AddListed(terms.ConvertAll(term => term.Total));
        SeriesChecks.WarnOfJumps(total, Catch, PlaceOf, _notes);
        if (total.LatestYear is { } last && total[last] == 0 && total[last - 1] > 0)
        {
            _notes.Warn(
                $"{PlaceOf(last)}: the catch ends with 0 in {last}, and rules take that as no fishing. "
                + "If it isn't known yet, leave it empty.");
        }

        return (total, FleetParts.Among(terms.SelectMany(term => term.Parts.DefaultIfEmpty(term.Total))));
    }

    private static string ListOf(IEnumerable<SeriesColumn> columns)
    {
        const int MostShown = 12;
        var names = columns.Select(column => TextValue.Quote(column.Label)).ToList();
        var shown = names.Count > MostShown ? [.. names[..MostShown], "..."] : names;
        return $"columns.catch = [{string.Join(", ", shown)}]";
    }

    private Place PlaceOf(int year) =>
        Columns.First(column => column.Filled.Any(row => row.Year == year)).PlaceOf(year);

    private List<CatchColumns> Found()
    {
        var all = _sheets.All.Select(sheet => new CatchFinder(sheet).Find(isNamed: false))
            .OfType<CatchColumns>()
            .ToList();
        var surest = all.FindAll(found => found.Evidence == all.Min(other => other.Evidence));
        if (surest.Count > 1 && surest.Exists(found => found.Whole is null))
        {
            throw _sheets.Ambiguous(Catch, surest[0].First, surest[1].First);
        }

        _sheets.OnlyOne(Catch, surest.ConvertAll(found => found.First));
        return [.. surest.Take(1)];
    }

    private CatchColumns Listed(string heading)
    {
        var columns = _sheets.AllCalled(heading);
        if (columns.Count > 1
            && columns.TrueForAll(column => column.Stratum is not null && column.Table == columns[0].Table))
        {
            return new(CatchEvidence.Name, null, [.. columns.Where(CatchFinder.IsAddable).DefaultIfEmpty(columns[0])]);
        }

        var column = _sheets.OnlyOne(Catch, columns)!;
        var isAlone = _named!.Headings.Count == 1 && column.Name == Catch;
        return isAlone
            ? new CatchFinder(_sheets.SheetOf(column)).Find(isNamed: true)!
            : new(CatchEvidence.Name, column, []);
    }

    private Part PartOf(SeriesColumn column)
    {
        const string Remedy = "Correct it, or leave the cell empty where the catch is unknown.";
        var sheet = _sheets.SheetOf(column);
        var factors = sheet.Units.FactorsTo(Units, column, _notes);
        var reading = new CellReading(Bounds.NonNegative, Remedy) { Factor = factors, LeftOut = _unfinished };
        var values = column.Sum(reading, _notes);
        SeriesChecks.RefuseUnsettledPoints(column, sheet);
        var hasNamesake = _terms.Count > 1
            && _terms.Exists(term => term.First.Table != column.Table && term.First.Name == column.Name);
        var name = hasNamesake ? sheet.Name : column.Label;
        var isPeriod = DateLabel.MonthOf(name) is not null;
        return new(name, values) { Labels = column.Stratum?.Labels ?? [name], IsPeriod = isPeriod };
    }

    private Term Read(CatchColumns columns)
    {
        var table = columns.First.Table;
        if (columns.Whole is null)
        {
            var sum = new PartSum([.. columns.Parts.Select(PartOf)], new(table.Source), Catch, _notes);
            RefuseDoubtfulParts(columns, sum);
            return new(new(table.HeadingOf(columns.First.Source).Text, sum.Sum()), sum.Parts);
        }

        var whole = PartOf(columns.Whole);
        var parts = PartsIfReadable(columns.Parts);
        if (columns.Whole.Name != Catch && _named is null)
        {
            var basis = parts.Count > 0 ? $", as the sum of {Spelling.List(parts.Select(part => part.Name))}" : "";
            _notes.Warn(
                $"{table.Source}: {TextValue.Quote(whole.Name)} is taken to be the catch{basis}. "
                + "If it isn't, name the column that is, with columns.catch under [data].");
        }

        if (parts.Count == 0)
        {
            return new(whole, []);
        }

        // A year without the total may still have its parts.
        var total = new PartSum([whole with { Labels = ["total"] }, .. parts], new(table.Source), Catch, _notes);
        return new(whole with { Values = total.Sum() }, total.Parts);
    }

    // The total stands without them, so a fleet's "confidential" is no reason to refuse it.
    private List<Part> PartsIfReadable(IEnumerable<SeriesColumn> columns)
    {
        try
        {
            return [.. columns.Select(PartOf)];
        }
        catch (InputException fault)
        {
            _notes.Warn($"only the total catch is read, and not its parts, because of {fault.Message}");
            return [];
        }
    }

    private void RefuseDoubtfulParts(CatchColumns columns, PartSum sum)
    {
        var sheet = _sheets.SheetOf(columns.First);
        var place = sheet.Table.PlaceOfHeading(columns.First.Source);
        if (sum.Doubt is { } doubt)
        {
            throw place.Error(
                $"{doubt}. Under [data], list those that add up to the catch, from {ListOf(columns.Parts)}.");
        }

        var areKnownParts = columns.First.Stratum is null || sheet.Labels.AreFleets || sum.Whole is not null
            || sum.Parts.Count == 1 || sum.Parts.All(part => SeriesWords.Fleet.IsIn(part.Name));
        if (!areKnownParts)
        {
            throw place.Error(
                $"a year's catch differs among {Spelling.List(sum.Parts.Select(part => part.Name))}, "
                + "which could be parts of one stock's catch or be different things. "
                + $"Under [data], list those that add up to it, from {ListOf(columns.Parts)}; "
                + $"or to add them all, put fleet in the heading of {sheet.Labels.InWords}.");
        }
    }

    // The user's list is added as it stands, unless that counts a total with its own parts.
    private Series AddListed(List<Part> parts)
    {
        var totals = new Totals(parts);
        IEnumerable<Subtotal> found = totals.Whole is { } whole && Totals.IsSum(whole, totals.Parts)
            ? [new(whole, totals.Parts)]
            : totals.Subtotals;
        foreach (var (total, others) in found)
        {
            var finding = $"{total.Name} equals the sum of {Spelling.List(others.Select(part => part.Name))}";
            if (total.IsCalledTotal)
            {
                throw _named!.Place.Error(
                    $"{finding}, so adding it would count that catch twice. Take it out of the list.");
            }

            _notes.Warn(
                $"{_named!.Place}: {finding}, and is added to them. If it is their total, take it out of the list.");
        }

        var sum = Part.Sum(parts);
        _notes.Add($"{_sheets.Place}: the catch is the sum of {string.Join(", ", parts.Select(part => part.Name))}.");
        PartSum.WarnOfGaps(parts, [.. new Part(Catch, sum).Years], _sheets.Place, Catch, _notes);
        return sum;
    }

    /// <summary>The catch of one column, or of one that a long table spreads over its fleets.</summary>
    private sealed record Term(Part Total, IReadOnlyList<Part> Parts);
}
