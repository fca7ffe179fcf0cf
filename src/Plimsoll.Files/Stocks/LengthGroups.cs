using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>
/// Pools length samples that a table has by fleet, sex or the like, without counting a total with its parts.
/// </summary>
internal sealed class LengthGroups
{
    /// <summary>A column with more labels than this names hauls or fish, which have no totals among them.</summary>
    private const int MostLabels = 60;

    private readonly Table _table;
    private readonly Notes _notes;

    /// <param name="table">The table.</param>
    /// <param name="others">Its columns that hold neither lengths, counts nor years.</param>
    /// <param name="notes">Where to say what was added.</param>
    public LengthGroups(Table table, IEnumerable<string> others, Notes notes)
    {
        _table = table;
        _notes = notes;
        bool HoldsLabels(string column) => column != "" && !SeriesWords.Remarks.IsIn(column)
            && (RowLabels.IsNamedAsLabels(column) || RowDates.Periods.Has(column) || !table.HoldsNumbers(column));

        Columns = [.. others.Where(column => HoldsLabels(column) && LabelsIn(column).Count > 1)];
        if (Columns.Find(column => SeriesWords.Stock.IsIn(column) || SeriesWords.Unit.IsIn(column)) is { } mixed)
        {
            throw table.PlaceOfHeading(mixed).Error(
                $"the table holds fish of several {(SeriesWords.Unit.IsIn(mixed) ? "units" : "stocks")}: "
                + $"{Spelling.List(LabelsIn(mixed))}. Save the rows of one in a file of its own.");
        }
    }

    /// <summary>Those whose labels differ among the rows.</summary>
    public List<string> Columns { get; }

    /// <summary>A row's labels, and last the label of the column that its count is in.</summary>
    public string[] LabelsOf(GridRow row, string ofColumn = "") =>
        [.. Columns.Select(column => _table.Text(row, column)), ofColumn];

    /// <summary>The cells that are to be added up.</summary>
    /// <param name="cells">All of them.</param>
    /// <param name="mayHaveTotals">False where each is one fish.</param>
    public List<LengthCell> Pool(List<LengthCell> cells, bool mayHaveTotals)
    {
        var kinds = Enumerable.Range(0, Columns.Count + 1).ToList();
        var totals = kinds.ConvertAll(kind => mayHaveTotals ? TotalsAmong(cells, kind) : []);
        bool IsTotal(LengthCell cell, int kind) => totals[kind].Contains(cell.Labels[kind]);
        var isTotal = cells.ToLookup(cell => kinds.Exists(kind => IsTotal(cell, kind)));

        // A total stands in for its parts in the years that have none of them.
        var counted = isTotal[false].DistinctBy(cell => (cell.Year, string.Join('\n', cell.Labels)))
            .GroupBy(cell => cell.Year)
            .ToDictionary(year => year.Key, year => year.ToList());
        bool Covers(LengthCell total, LengthCell part) =>
            kinds.TrueForAll(kind => IsTotal(total, kind) || total.Labels[kind] == part.Labels[kind]);
        List<LengthCell> kept = [.. isTotal[false]];
        var samples = isTotal[true].GroupBy(cell => (cell.Year, Labels: string.Join('\n', cell.Labels)));
        foreach (var total in samples.OrderBy(same => kinds.Count(kind => IsTotal(same.First(), kind))))
        {
            var year = total.Key.Year;
            counted.TryAdd(year, []);
            if (!counted[year].Exists(part => Covers(total.First(), part)))
            {
                kept.AddRange(total);
                counted[year].Add(total.First());
            }
        }

        Say(kinds, kept, totals, mayHaveTotals);
        return kept;
    }

    private List<string> LabelsIn(string column) =>
        [.. _table.Rows.Select(row => _table.Peek(row, column).Text).Distinct()];

    // Each year and length is a piece of evidence, as each year is for a catch.
    private HashSet<string> TotalsAmong(List<LengthCell> cells, int kind)
    {
        var labels = cells.GroupBy(cell => cell.Labels[kind]).ToList();
        if (labels.Count is < 2 or > MostLabels)
        {
            return [];
        }

        var bins = cells.Select(cell => (cell.Year, cell.Length))
            .Distinct()
            .Index()
            .ToDictionary(bin => bin.Item, bin => bin.Index);
        Part PartOf(IGrouping<string, LengthCell> label)
        {
            var years = label.Select(cell => cell.Year).ToHashSet();
            var counts = bins.Keys.Select(bin => years.Contains(bin.Year) ? 0 : double.NaN).ToArray();
            foreach (var cell in label)
            {
                counts[bins[(cell.Year, cell.Length)]] += cell.Count;
            }

            return new(label.Key, new Series(0, counts));
        }

        var sorted = new Totals(labels.ConvertAll(PartOf));
        var found = sorted.Subtotals.Select(each => each.Total).Concat(sorted.OtherWholes).ToHashSet();
        if (sorted.Whole is { } whole
            && Totals.YearsApart(whole, Part.Sum(sorted.Parts), sorted.Parts.Count) is [_, ..] apart)
        {
            var year = bins.Keys.ElementAt(apart[0]).Year;
            _notes.Warn(
                $"{_table.Source}: {whole.Name} isn't the sum of the others in {year}, and is left out. "
                + "If it holds other fish, such as those of unknown sex, give it another name.");
        }

        return [.. found.Append(sorted.Whole).OfType<Part>().Select(total => total.Name)];
    }

    private void Say(List<int> kinds, List<LengthCell> kept, List<HashSet<string>> totals, bool mayHaveTotals)
    {
        foreach (var kind in kinds)
        {
            var labels = kept.Select(cell => cell.Labels[kind]).Distinct().ToList();
            var isOfNote = mayHaveTotals || kind == Columns.Count
                || RowLabels.IsNamedAsLabels(Columns[kind]) || RowDates.Periods.Has(Columns[kind]);
            if (labels.Count > 1)
            {
                var name = kind < Columns.Count ? _table.HeadingOf(Columns[kind]).Text : "column";
                var shown = Spelling.List(labels.Select(label => label == "" ? "blank" : label));
                var finding = $"{_table.Source}: the fish of every {name} ({shown}) are added into one sample a "
                    + "year, unweighted.";
                (isOfNote ? _notes.Warn : (Action<string>)_notes.Add)(finding);
            }

            if (totals[kind].Count > 0)
            {
                _notes.Add(
                    $"{_table.Source}: these are totals, and aren't added to their parts: "
                    + $"{Spelling.List(totals[kind])}.");
            }
        }
    }
}
