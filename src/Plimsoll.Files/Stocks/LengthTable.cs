using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads length samples, in any <see cref="LengthLayout"/>.</summary>
internal sealed partial class LengthTable
{
    public const string Length = "length_bin";
    private const string Count = "length_count", Year = "year";

    /// <summary>Those that a stock file may give other headings for, besides the year.</summary>
    public static readonly IReadOnlyList<string> Columns = [Length, Count];

    private static readonly WordList Sexes = new(
        "male males female females unsexed undetermined indeterminate juveniles machos hembras indeterminados "
        + "femelles femeas");

    private readonly Table _table;
    private readonly Notes _notes;
    private bool _hasRanges;
    private LengthForm _form = LengthForm.Wide;

    private LengthTable(Table table, Notes notes)
    {
        _table = table;
        _notes = notes;
    }

    public static LengthSamples Read(string path, DataLayout layout, Notes notes)
    {
        var (table, tableLayout) = LengthFinder.Find(path, layout.OfLengthSamples);
        DataLayout.RefuseUnfound(layout.OfLengthSamples, [table]);
        var reader = new LengthTable(table, notes);
        var cells = tableLayout switch
        {
            LengthLayout.LengthsDown => reader.ReadLengthsDown(),
            LengthLayout.YearsDown => reader.ReadYearsDown(),
            LengthLayout.FishUnderYears => reader.ReadFishUnderYears(),
            _ => reader.ReadLong(),
        };
        YearChecks.Check(cells.Select(cell => (cell.Year, (Func<Place>)(() => cell.Place))), notes);

        var heading = table.HeadingOf(table.Has(Length) ? Length : LengthColumns(table)[0]).Words;
        var edges = BinEdges.Of(table, heading, reader._hasRanges, layout.Keys, notes);
        var binning = new LengthBinning(cells, reader._form, edges, layout.Keys);
        var samples = binning.Samples(table, notes);
        var years = Spelling.List(samples.SampledYears);
        table.Describe(
            notes,
            $"{Spelling.Of(reader._form)}, with samples in {years}, {binning.InWords}, named by their {edges.Name}");
        return samples;
    }

    /// <summary>Those headed by a year, which may have a sex or a fleet beside or under it.</summary>
    public static List<YearColumn> YearColumns(Table table)
    {
        YearColumn? Of(string column)
        {
            var heading = table.HeadingOf(column);
            if (DateLabel.Of(heading.Text) is { } date)
            {
                return new(column, date.Year, heading.Words);
            }

            if (RowLabel.CalendarYear(heading.Words) is { } year && !heading.Words.EndsWith(')') && heading.Group == "")
            {
                return new(column, year, Label: "");
            }

            var found = YearAmongWords().Match(heading.Words);
            var rest = YearAmongWords().Replace(heading.Words, "", count: 1).Trim(' ', '_', '.', '(', ')');
            return found.Success ? new(column, RowLabel.CalendarYear(found.Value)!.Value, rest) : null;
        }

        return [.. table.Columns.Where(column => column != "").Select(Of).OfType<YearColumn>()];
    }

    public static List<string> LengthColumns(Table table) =>
        [.. table.Columns.Where(column => column is not ("" or Year) && Label().IsMatch(table.HeadingOf(column).Text))];

    private static LengthCell? FirstRepeat(IEnumerable<LengthCell> cells)
    {
        HashSet<(int, double, string)> seen = [];
        return cells.FirstOrDefault(cell => !seen.Add((cell.Year, cell.Length, string.Join('\n', cell.Labels))));
    }

    [GeneratedRegex("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex YearAmongWords();

    // Such as 42.5, X42.5, L_40, 40 cm, 40-44 or 60+.
    [GeneratedRegex(
        @"\A(?:(?:x|l|len|length)[_ .]?)?(?<length>[0-9]+(?:[.,][0-9]+)?)"
        + @"(?<range>\s*(?:-|–|to)\s*[0-9.,]+)?\s*(?<plus>\+)?\s*(?:[cm]m)?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    private LengthGroups GroupsBeside(IEnumerable<string> counts) =>
        new(_table, _table.Columns.Except([Year, Length, .. counts]), _notes);

    private List<LengthCell> ReadLengthsDown()
    {
        var years = YearColumns(_table);
        foreach (var same in years.GroupBy(each => (each.Year, each.Label)).Where(same => same.Count() > 1).Take(1))
        {
            throw _table.PlaceOfHeading(same.Last().Column).Error(
                $"another column is of {same.Key.Year} too. If they count different fish, say which after the year, "
                + "as in 2024 trawl.");
        }

        var groups = GroupsBeside(years.Select(each => each.Column));
        LengthCell CellIn(GridRow row, YearColumn each)
        {
            var cell = CellOf(each.Year, row, Length, CountIn(row, each.Column));
            return cell with { Labels = groups.LabelsOf(row, each.Label) };
        }

        List<LengthCell> cells = [.. _table.Rows.SelectMany(row => years.Select(each => CellIn(row, each)))];
        return FirstRepeat(cells) is { } repeat
            ? throw repeat.Place.Error("this length is in the table twice. Correct it, or add the two rows together.")
            : groups.Pool(cells, mayHaveTotals: true);
    }

    private List<LengthCell> ReadYearsDown()
    {
        var lengths = LengthColumns(_table);
        var groups = GroupsBeside(lengths);
        foreach (var group in _table.Rows.GroupBy(row => string.Join('\n', groups.LabelsOf(row))))
        {
            _table.By(Year, Table.Years, group);
        }

        var bins = lengths.ToDictionary(column => column, column => CellOf(0, _table.Cells.Header, column, 0));
        IEnumerable<LengthCell> CellsIn(GridRow row)
        {
            var year = _table.Whole(row, Year, Table.Years);
            var labels = groups.LabelsOf(row);
            return lengths.Select(
                column => bins[column] with { Year = year, Count = CountIn(row, column), Labels = labels });
        }

        return FirstRepeat(bins.Values) is { } repeat
            ? throw repeat.Place.Error(
                "this length is in the table twice. Correct it, or add the two columns together.")
            : groups.Pool([.. _table.Rows.SelectMany(CellsIn)], mayHaveTotals: true);
    }

    private List<LengthCell> ReadFishUnderYears()
    {
        _form = LengthForm.OneRowAFish;
        IEnumerable<LengthCell> FishOf(YearColumn each) => _table.Rows
            .Where(row => !NumberReader.IsBlank(_table.Peek(row, each.Column)))
            .Select(row => CellOf(each.Year, row, each.Column, count: 1));

        List<LengthCell> cells = [.. YearColumns(_table).SelectMany(FishOf)];
        if (cells.Find(cell => cell.Length == 0) is { } none)
        {
            throw none.Place.Error(
                "the table has only years for headings, so each cell should be one fish's length, and this is 0. "
                + "If they are counts, add a first column headed length. Otherwise leave the cell empty.");
        }

        _notes.Warn(
            $"{_table.Source}: it has only years for headings, so each cell is taken as the length of one fish. "
            + "If they are counts, add a first column headed length.");
        return cells;
    }

    private List<LengthCell> ReadLong()
    {
        bool IsOfAGroup(string column) => _table.HoldsNumbers(column) && !RowLabels.IsNamedAsLabels(column)
            && WordList.WordsOf(column).ToList() is [var word] && (Sexes.Has(word) || SeriesWords.Fleet.Has(word));
        var ofGroups = _table.Has(Count)
            ? []
            : _table.Columns.FindAll(column => column is not ("" or Length) && IsOfAGroup(column));
        List<string> counts = _table.Has(Count)
            ? [Count]
            : [.. ofGroups, .. _table.Columns.Where(column => column == "total")];
        var groups = GroupsBeside(counts);
        bool IsOfFish(GridRow row) =>
            !NumberReader.IsBlank(_table.Peek(row, Length)) && !WordList.Total.IsIn(_table.Peek(row, Year).Text);
        var isOfFish = _table.Rows.ToLookup(IsOfFish);
        if (isOfFish[false].Any())
        {
            var rows = Spelling.List(isOfFish[false].Select(_table.NameOf));
            _notes.Warn($"{_table.Source}: totals, and rows without a length, are left out: {rows}.");
        }

        LengthCell CellIn(GridRow row, string? column) =>
            CellOf(_table.Whole(row, Year, Table.Years), row, Length, column is null ? 1 : CountIn(row, column)) with
            {
                Labels = groups.LabelsOf(row, counts.Count > 1 ? _table.HeadingOf(column!).Text : ""),
            };

        _form = counts.Count > 0 ? LengthForm.Long : LengthForm.OneRowAFish;
        List<LengthCell> cells =
            [.. isOfFish[true].SelectMany(row => counts.DefaultIfEmpty().Select(column => CellIn(row, column)))];
        WarnOfCounts(cells, groups);
        return groups.Pool(cells, mayHaveTotals: counts.Count > 0);
    }

    private void WarnOfCounts(List<LengthCell> cells, LengthGroups groups)
    {
        var hasRepeats = FirstRepeat(cells) is not null;
        if (_form == LengthForm.Long && hasRepeats)
        {
            _notes.Warn(
                $"{_table.Source}: some rows repeat a year and a length, and their counts are added to the others'.");
        }

        var others = _table.Columns.Except([Year, Length, "", "age", .. groups.Columns]);
        if (_form == LengthForm.OneRowAFish && (others.Any(_table.HoldsNumbers) || !hasRepeats))
        {
            _notes.Warn(
                $"{_table.Source}: no column of counts is known, so each row is taken as one fish. "
                + $"If there is one, name it with columns.{Count} under [data].");
        }

        if (_table.Has("age"))
        {
            _notes.Warn(
                $"{_table.Source}: these fish have ages. If they were chosen for ageing by their length, "
                + "they aren't a random sample of the catch, and the length methods need one.");
        }
    }

    private double CountIn(GridRow row, string column) => _table.Number(row, column, Bounds.NonNegative) is > 0 and var count
        ? count
        : 0;

    private LengthCell CellOf(int year, GridRow row, string column, double count)
    {
        var cell = row == _table.Cells.Header ? _table.HeadingOf(column).Cell : _table.Peek(row, column);
        _table.Use(column);
        var place = _table.Grid.PlaceOf(cell, column);
        var label = Label().Match(cell.Text);
        if (label.Groups["plus"].Success)
        {
            throw place.Error(
                $"{cell.Text} holds all longer fish, and the length methods need each fish's own bin. Give those bins.");
        }

        _hasRanges |= label.Groups["range"].Success;
        var number = label.Success && cell.Number is null ? cell with { Text = label.Groups["length"].Value } : cell;
        var length = _table.Cells.Grid.Numbers.Read(number, "length", Bounds.NonNegative);
        return double.IsNaN(length)
            ? throw place.Error("this row has no length. Fill it in, or remove the row.")
            : new(year, length, count, place);
    }
}

/// <summary>A column that holds one year's sample, or the part of it that has a label such as a sex.</summary>
internal sealed record YearColumn(string Column, int Year, string Label);
