using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>The rows of a long table that have the same labels, such as one fleet's.</summary>
/// <param name="Labels">One for each column of labels.</param>
/// <param name="Rows">In the file's order.</param>
internal sealed record Stratum(IReadOnlyList<string> Labels, IReadOnlyList<DatedRow> Rows)
{
    public string Name =>
        string.Join(' ', Labels.Where(label => label != "")) is { Length: > 0 } name ? name : "unnamed";
}

/// <summary>
/// Finds the columns of labels that tell a year's rows apart, such as those of the fleet, the sex or the survey.
/// </summary>
internal sealed class RowLabels
{
    private readonly Table _table;
    private readonly RowDates _dates;
    private readonly Dictionary<string, string[]> _labels = [];

    public RowLabels(Table table, RowDates dates, Notes notes)
    {
        _table = table;
        _dates = dates;
        var candidates = table.Columns.Except(["", "year", .. dates.Columns]).Where(MayHoldLabels).ToList();
        CheckForSeveralStocks(candidates, notes);

        Columns = Choose([.. candidates.OrderByDescending(IsNamedAsLabels)]);
        Columns.ForEach(table.Use);
        Strata =
        [
            .. dates.Rows.Index()
                .GroupBy(row => KeyOf(row.Index, Columns))
                .Select(rows => new Stratum(LabelsOf(rows.First().Index), [.. rows.Select(row => row.Item)])),
        ];
    }

    public List<string> Columns { get; }

    /// <summary>A table without labels has one.</summary>
    public List<Stratum> Strata { get; }

    /// <summary>Whether the labels are of fleets, whose catches add up to the stock's.</summary>
    public bool AreFleets => Columns.Count > 0 && Columns.TrueForAll(SeriesWords.KindOfFleet.IsIn);

    /// <summary>The headings of the labels.</summary>
    public string InWords => Spelling.List(Columns.Select(column => _table.HeadingOf(column).Text));

    /// <summary>Whether a column's name is such as fleet, gear_code or area.</summary>
    public static bool IsNamedAsLabels(string column)
    {
        var words = WordList.WordsOf(column)
            .Where(word => word is not ("id" or "code" or "name" or "no" or "type"))
            .ToList();
        return words is [var word] && !column.Any(char.IsAsciiDigit)
            && (SeriesWords.KindOfFleet.Has(word) || SeriesWords.KindOfStratum.Has(word) || SeriesWords.Stock.Has(word)
                || SeriesWords.KindOfSeries.Has(word));
    }

    /// <summary>Whether some cells are a few small whole numbers, each of which many rows share.</summary>
    public static bool AreCodes(IReadOnlyList<string> cells)
    {
        const int LeastRowsACode = 5;
        return cells.All(cell => cell.Length <= 2 && cell.All(char.IsAsciiDigit))
            && LeastRowsACode * cells.Distinct().Count() <= cells.Count;
    }

    /// <summary>Refuses two rows that nothing tells apart.</summary>
    public void RefuseRepeats()
    {
        foreach (var stratum in Strata)
        {
            var repeated = stratum.Rows.GroupBy(TimeOf).FirstOrDefault(same => same.Count() > 1);
            if (repeated?.ToList() is [var first, var second, ..])
            {
                throw _table.PlaceOf(second.Row, "year").Error(
                    $"year {second.Year} is also in {_table.NameOf(first.Row)}, and nothing tells the two apart. "
                    + "If each is a part of the year's data, add a column such as quarter or fleet that says which. "
                    + "Otherwise correct the year, or remove the copy.");
            }
        }
    }

    private static (int Year, string Moment) TimeOf(DatedRow row) => (row.Year, row.Moment);

    private bool MayHoldLabels(string column)
    {
        if (SeriesWords.Remarks.IsIn(column) || SeriesWords.Unit.IsIn(column))
        {
            return false;
        }

        if (!IsNamedAsLabels(column) && !NumbersSurveys(column) && _table.HoldsNumbers(column))
        {
            return false;
        }

        // Codes are whole numbers or text that many rows share, unlike the values of a column that is headed Survey.
        var labels = LabelsIn(column).Distinct().ToList();
        var isAmount = SeriesWords.KindOfSeries.Has(column) && _table.HoldsNumbers(column)
            && (column == "index" || 2 * labels.Count > _table.Rows.Count || !labels.TrueForAll(IsWhole));
        var holdsUnits = labels.TrueForAll(label => label == "" || WeightUnit.Tonnes(label) is not null);
        return labels.Count > 1 && !isAmount && !holdsUnits;

        static bool IsWhole(string label) => label.All(char.IsAsciiDigit);
    }

    private bool NumbersSurveys(string column) =>
        column == "source" && !_table.Has(SeriesTable.Catch) && AreCodes(LabelsIn(column));

    // A label that is merged over its years is saved in the first of their rows.
    private string[] LabelsIn(string column)
    {
        if (!_labels.TryGetValue(column, out var labels))
        {
            labels = [.. _dates.Rows.Select(row => _table.Peek(row.Row, column).Text)];
            var isMerged = _table.Names.PositionOf(column) < _table.Cells.KeyPosition && IsNamedAsLabels(column);
            for (var row = 1; isMerged && row < labels.Length; row++)
            {
                labels[row] = labels[row] == "" ? labels[row - 1] : labels[row];
            }

            _labels[column] = labels;
        }

        return labels;
    }

    private List<string> LabelsOf(int row) => Columns.ConvertAll(column => LabelsIn(column)[row]);

    private string KeyOf(int row, List<string> columns) =>
        string.Join('\n', columns.Select(column => LabelsIn(column)[row]));

    private int RowsToldApartBy(List<string> columns) =>
        _dates.Rows.Index().DistinctBy(row => (TimeOf(row.Item), KeyOf(row.Index, columns))).Count();

    private List<string> Choose(List<string> candidates)
    {
        var toldApart = RowsToldApartBy([]);
        if (toldApart == _dates.Rows.Count)
        {
            // Two surveys are two series, even if one ends before the other starts.
            var surveys = candidates.Where(column => SeriesWords.KindOfSeries.Has(column) || NumbersSurveys(column));
            return [.. surveys.Take(1)];
        }

        if (candidates.Find(column => RowsToldApartBy([column]) == _dates.Rows.Count) is { } enough)
        {
            return [enough];
        }

        List<string> chosen = [];
        foreach (var column in candidates)
        {
            if (RowsToldApartBy([.. chosen, column]) is var more && more > toldApart)
            {
                chosen.Add(column);
                toldApart = more;
            }
        }

        return [.. chosen.OrderBy(_table.Names.PositionOf)];
    }

    // With one row a year, the stock may only have been renamed.
    private void CheckForSeveralStocks(List<string> candidates, Notes notes)
    {
        if (candidates.Find(column => SeriesWords.Stock.IsIn(column) || column == "fishstock") is not { } stocks)
        {
            return;
        }

        var place = _table.PlaceOfHeading(stocks);
        var finding = $"the table holds several stocks: {Spelling.List(LabelsIn(stocks))}.";
        if (_dates.Rows.DistinctBy(row => row.Year).Count() < _dates.Rows.Count)
        {
            throw place.Error($"{finding} Save the rows of one in a file of its own.");
        }

        notes.Warn(
            $"{place}: {finding} They are read as one. If they aren't, save the rows of one in a file of its own.");
    }
}
