using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>
/// Finds the units of a series wherever its table states them. The nearest statement holds: a column of units, then the
/// header, then a title, a note, or the name of the sheet or the file.
/// </summary>
internal sealed partial class SeriesUnits
{
    /// <summary>As in "Note: all values are in thousand tonnes".</summary>
    private const int MostWordsOfAUnit = 8;

    private static readonly WordList Multiples = new(
        "thousand thousands million millions miles millones milliers milhares");

    private readonly Table _table;
    private readonly List<string> _unitColumns;
    private readonly bool _hasOneSeries;
    private readonly List<Statement> _inCaptions = [];
    private readonly List<Statement> _doubtful = [];

    public SeriesUnits(Table table)
    {
        _table = table;
        _unitColumns = table.Columns.FindAll(HoldsUnits);
        _hasOneSeries = table.Columns.Except(["", "year"]).Count(table.HoldsNumbers) == 1;
        var headerRow = table.Cells.Header[0].Row;
        foreach (var caption in table.Captions)
        {
            // A note about some years, or one row, doesn't speak for the rest.
            var isNote = caption.Number > headerRow;
            var isMarked = caption.Text[0] is '*' or '†' or '‡' || Year().IsMatch(caption.Text);
            var isOfSomethingElse = !SeriesWords.Catch.IsIn(caption.Text)
                && WordList.WordsOf(caption.Text).Count() > MostWordsOfAUnit;
            var isAboutSome = isNote && (isMarked || isOfSomethingElse);
            Read(caption.Text, $"the {(isNote ? "note" : "title")} in row {caption[0].Row}", isAboutSome);
        }

        Read(table.Grid.Sheet ?? "", "the sheet's name", isAboutSome: false);
        var fileName = Path.GetFileNameWithoutExtension(table.Path);
        Read(SeriesWords.Catch.IsIn(fileName) ? fileName : "", "the file's name", isAboutSome: false);
        if (_inCaptions.DistinctBy(statement => WeightUnit.Tonnes(statement.Unit)).Count() > 1)
        {
            _doubtful.AddRange(_inCaptions);
            _inCaptions.Clear();
        }
    }

    /// <summary>The first unit of weight that is stated for a series, or null.</summary>
    public string? WeightOf(SeriesColumn column) =>
        StatementsOf(column).Values.FirstOrDefault(stated => WeightUnit.Tonnes(stated.Unit) is not null)?.Unit;

    /// <summary>What puts each row of a catch or a biomass in the stock's units.</summary>
    public Func<DatedRow, double> FactorsTo(string? units, SeriesColumn column, Notes notes)
    {
        var statements = StatementsOf(column);
        RefuseMixture(column, statements);
        if (statements.Count == 0)
        {
            WarnOfDoubtfulCaptions(units, notes);
        }

        var factors = statements.Values.Distinct()
            .ToDictionary(each => each, each => FactorOf(each, units, column, notes));
        return row => statements.TryGetValue(row.Row.Number, out var statement) ? factors[statement] : 1;
    }

    /// <summary>Refuses an index or the like whose column of units changes from row to row.</summary>
    public void RefuseChanges(SeriesColumn column)
    {
        if (UnitColumnOf(column, isWeight: false) is { } units)
        {
            var kinds = column.Filled.Where(row => !NumberReader.IsBlank(_table.CellOf(row.Row, units)))
                .DistinctBy(row => Heading.FullNameOf(_table.Text(row.Row, units)))
                .ToList();
            if (kinds is [var first, var other, ..])
            {
                throw Changes(column, other, _table.Text(other.Row, units), _table.Text(first.Row, units));
            }
        }
    }

    [GeneratedRegex(@"[;:,.] |\s(?:and|y|et|e)\s", RegexOptions.IgnoreCase)]
    private static partial Regex BetweenClauses();

    [GeneratedRegex("(?:19|20)[0-9]{2}")]
    private static partial Regex Year();

    private void Read(string caption, string where, bool isAboutSome)
    {
        foreach (var clause in BetweenClauses().Split(caption))
        {
            var isOfAnotherSeries = !SeriesWords.Catch.IsIn(clause)
                && (SeriesWords.NotCatch.IsIn(clause) || IndexHeadings.NamesAnIndex(clause));
            var units = WeightUnit.AllIn(clause).ToList();
            (isAboutSome || isOfAnotherSeries ? _doubtful : _inCaptions)
                .AddRange(units.Select(unit => new Statement(unit, where)));
            if (units.Count == 0 && !isOfAnotherSeries
                && WordList.WordsOf(clause).FirstOrDefault(Multiples.Has) is { } multiple)
            {
                _doubtful.Add(new(multiple, where));
            }
        }
    }

    private bool HoldsUnits(string column)
    {
        if (column is "" or "year" || _table.HoldsNumbers(column))
        {
            return false;
        }

        var filled = _table.Rows.Select(row => _table.Peek(row, column).Text)
            .Where(text => text != "")
            .Distinct()
            .ToList();
        var isHeadedSo = SeriesWords.Unit.IsIn(_table.HeadingOf(column).Text);
        return filled.Count > 0 && (isHeadedSo || filled.TrueForAll(text => WeightUnit.Tonnes(text) is not null));
    }

    // One that names this series; or else a plain one that follows it; or else the table's only one.
    private string? UnitColumnOf(SeriesColumn column, bool isWeight)
    {
        List<string> Subject(string units) => WordList.WordsOf(_table.HeadingOf(units).Text)
            .Where(word => !SeriesWords.Unit.Has(word) && word is not ("of" or "measure"))
            .ToList();
        bool Names(string word) => WordList.WordsOf(_table.HeadingOf(column.Source).Words).Contains(word)
            || (column.Source == SeriesTable.Catch && SeriesWords.Catch.Has(word));
        bool HasWeights(string units) =>
            column.Filled.Any(row => WeightUnit.Tonnes(_table.Peek(row.Row, units).Text) is not null);

        var plain = _unitColumns.FindAll(
            units => Subject(units).Count == 0 || !SeriesWords.Unit.IsIn(_table.HeadingOf(units).Text));
        var position = _table.Names.PositionOf(column.Source);
        return _unitColumns.Find(units => Subject(units).Exists(Names))
            ?? plain.Find(units => _table.Names.PositionOf(units) == position + 1)
            ?? (plain is [var only] && (_hasOneSeries || (isWeight && HasWeights(only))) ? only : null);
    }

    // By the number of each row that has a value and a unit.
    private Dictionary<int, Statement> StatementsOf(SeriesColumn column)
    {
        var heading = column.Heading;
        var inHeader = WeightUnit.Tonnes(heading.Unit ?? "") is null
            ? WeightUnit.In(heading.Words) ?? heading.Unit
            : heading.Unit;
        var namesAPart = inHeader is not null && (SeriesWords.Fleet.IsIn(inHeader) || Part.IsTotal(inHeader));
        var general = inHeader is null || namesAPart ? _inCaptions.FirstOrDefault() : new(inHeader, "the heading");
        var units = UnitColumnOf(column, isWeight: true);
        Statement? Of(DatedRow row) =>
            units is not null && _table.CellOf(row.Row, units) is var cell && !NumberReader.IsBlank(cell)
            ? new(cell.Text, $"the column {_table.HeadingOf(units).Text}")
            : general;

        return column.Filled.Select(row => (row.Row.Number, Statement: Of(row)))
            .Where(each => each.Statement is not null)
            .ToDictionary(each => each.Number, each => each.Statement!);
    }

    private void RefuseMixture(SeriesColumn column, Dictionary<int, Statement> statements)
    {
        string UnitOf(DatedRow row) => statements.GetValueOrDefault(row.Row.Number)?.Unit ?? "no unit";
        var kinds = column.Filled.DistinctBy(UnitOf).ToList();
        var unknown = kinds.FindAll(row => WeightUnit.Tonnes(UnitOf(row)) is null);
        var isStatedOnce = kinds.Count == 2 && kinds.Exists(row => !statements.ContainsKey(row.Row.Number));
        if (kinds.Count > 1 && unknown.Count > 0 && !(isStatedOnce && statements.Count == 1))
        {
            throw Changes(column, unknown[0], UnitOf(unknown[0]), UnitOf(kinds.Find(row => row != unknown[0])!));
        }

        // A unit that is merged over the rows is saved in the first of them.
        foreach (var row in isStatedOnce ? column.Filled : [])
        {
            statements.TryAdd(row.Row.Number, statements.Values.First());
        }
    }

    private InputException Changes(SeriesColumn column, DatedRow row, string unit, string other) =>
        _table.PlaceOf(row.Row, column.Source).Error(
            $"this value has {TextValue.Quote(unit)}, and others of {column.Label} have {TextValue.Quote(other)}. "
            + "Give the whole series in one unit, or each row in a unit of weight such as t or kg.");

    private double FactorOf(Statement stated, string? units, SeriesColumn column, Notes notes)
    {
        if (units is null || Heading.FullNameOf(stated.Unit) == Heading.FullNameOf(units))
        {
            return 1;
        }

        var place = _table.PlaceOfHeading(column.Source);
        switch (WeightUnit.Tonnes(stated.Unit) / WeightUnit.Tonnes(units))
        {
            case null:
                notes.Warn(
                    $"{place}: {stated.Where} says \"{stated.Unit}\", and the stock's units are \"{units}\". "
                    + "They are taken to be the same; if they aren't, convert the column.");
                return 1;
            case { } factor when Math.Abs(factor - 1) > 1e-9:
                notes.Warn(
                    $"{place}: {stated.Where} says {stated.Unit}, and the stock's units are {units}, "
                    + Invariant($"so those values are multiplied by {factor:G6}."));
                return factor;
            default:
                return 1;
        }
    }

    private void WarnOfDoubtfulCaptions(string? units, Notes notes)
    {
        bool Differs(Statement stated) =>
            WeightUnit.Tonnes(stated.Unit) is not { } tonnes || tonnes != WeightUnit.Tonnes(units ?? "");
        foreach (var stated in _doubtful.Where(Differs))
        {
            notes.Warn(
                $"{_table.Source}: {stated.Where} mentions {stated.Unit}, "
                + "but not clearly as the unit of the whole catch, so nothing is converted. "
                + "Give the catch's unit in its heading, as in Catch (kg).");
        }
    }

    private sealed record Statement(string Unit, string Where);
}
