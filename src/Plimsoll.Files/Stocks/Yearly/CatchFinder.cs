using Plimsoll.Files.Input;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Finds the catch in a table whose user hasn't listed its parts.</summary>
internal sealed class CatchFinder
{
    private readonly SeriesSheet _sheet;
    private readonly List<SeriesColumn> _candidates;
    private readonly Dictionary<SeriesColumn, Part> _values;

    public CatchFinder(SeriesSheet sheet)
    {
        _sheet = sheet;
        var indices = sheet.LikelyIndices.ToHashSet();
        _candidates = sheet.Columns.FindAll(column => !indices.Contains(column) && MayBeCatch(column));

        // Units matter to a sum only if every column states one.
        var tonnes = _candidates.ConvertAll(column => WeightUnit.Tonnes(sheet.Units.WeightOf(column) ?? ""));
        var hasUnits = tonnes.TrueForAll(each => each is not null);
        Part ValuesOf(SeriesColumn column, int position)
        {
            var factor = hasUnits ? tonnes[position]!.Value / tonnes[0]!.Value : 1;
            return new(column.Label, column.Peek().Map(value => value * factor));
        }

        _values = _candidates.Select((column, position) => (column, ValuesOf(column, position))).ToDictionary();
    }

    /// <summary>The columns of numbers that aren't known to be anything else.</summary>
    public IReadOnlyList<SeriesColumn> Candidates => _candidates;

    /// <summary>The columns that could be the catch or its parts, though <see cref="Find"/> can't tell.</summary>
    public List<SeriesColumn> Possible => (_sheet.Subject, Worded()) switch
    {
        (Subject.Indices, _) => [],
        (_, []) => _candidates,
        (_, var worded) => worded,
    };

    /// <param name="isNamed">Whether the user has said which column it is.</param>
    public CatchColumns? Find(bool isNamed)
    {
        if (_sheet.Find(SeriesTable.Catch) is { } main)
        {
            var isAll = main.Heading.Name == SeriesTable.Catch && !SeriesWords.Fleet.IsIn(main.Heading.Group);
            var isSettled = isNamed || isAll || Part.IsTotal(main.Heading.Text);
            var larger = isSettled ? null : TotalWith(main);
            return larger ?? new(CatchEvidence.Name, main, _values.ContainsKey(main) ? PartsOf(main, _candidates) : []);
        }

        if (_sheet.Columns.FindAll(column => column.Source == SeriesTable.Catch && IsAddable(column)) is [_, ..] spread)
        {
            return new(CatchEvidence.Name, null, spread);
        }

        if (_sheet.Subject == Subject.Indices)
        {
            return null;
        }

        var worded = Worded();
        var whole = worded.FindLast(column => _values[column].IsCalledWhole)
            ?? (worded is [var only] && (_candidates.Count == 1 || Part.IsGeneral(only.Label)) ? only : null);
        if (whole is not null)
        {
            return new(CatchEvidence.Words, whole, PartsOf(whole, _candidates));
        }

        var evidence = worded.Count > 0 ? CatchEvidence.Words : CatchEvidence.Sum;
        var areParts = worded.Count > 1 && worded.TrueForAll(column => IsPart(column) || Part.IsTotal(column.Label))
            && worded.DistinctBy(column => column.Stratum is null ? "" : column.Source).Count() == 1;
        return areParts ? new(evidence, null, worded) : SumOfOthers(evidence) ?? LoneTotal();
    }

    /// <summary>False for a long table's rows of a quota, a mean, or a part of another row.</summary>
    public static bool IsAddable(SeriesColumn column) => !SeriesWords.NotAFleet.IsIn(column.Stratum?.Name ?? "");

    private static bool HasCatchWord(SeriesColumn column) => SeriesWords.Catch.IsIn(column.Heading.Words);

    private bool MayBeCatch(SeriesColumn column)
    {
        var words = WordList.WordsOf(column.Heading.Words).ToList();
        var isOtherSeries = (column.Name != SeriesTable.Catch && SeriesTable.Columns.Contains(column.Name))
            || RowDates.Periods.Has(column.Source)
            || RowLabels.IsNamedAsLabels(column.Source)
            || IndexHeadings.IsTime(column.Source);
        var isStatistic = words.Exists(SeriesWords.Statistic.Has) && !column.Heading.Name.Any(char.IsAsciiDigit)
            && words.TrueForAll(word => SeriesWords.Statistic.Has(word) || Part.IsGeneral(word));
        var isRate = column.Heading.Unit?.AsSpan().ContainsAny('/', '%') == true;
        var isOtherQuantity = isStatistic || isRate || words.Exists(SeriesWords.NotCatch.Has) || !IsAddable(column);
        return _sheet.Table.HoldsNumbers(column.Source)
            && (column.Name == SeriesTable.Catch || !(isOtherSeries || isOtherQuantity));
    }

    private bool IsPart(SeriesColumn column) => (column.Stratum is not null && _sheet.Labels.AreFleets)
        || SeriesWords.Fleet.IsIn(column.Heading.Text)
        || DateLabel.MonthOf(column.Heading.Text) is not null
        || (_sheet.Table.Cells.IsTurned && SeriesWords.KindOfFleet.IsIn(_sheet.Table.HeadingOf("year").Text));

    // Those that some word marks as catches.
    private List<SeriesColumn> Worded()
    {
        if (_candidates.FindAll(HasCatchWord) is [_, ..] headed)
        {
            return headed;
        }

        if (_sheet.Subject == Subject.Catches)
        {
            return _candidates;
        }

        var weights = _candidates.FindAll(column => _sheet.Units.WeightOf(column) is not null);
        return weights.Count > 1 && weights.Exists(IsPart) ? weights : [];
    }

    // A total most often follows its parts, and otherwise leads them.
    private List<SeriesColumn> PartsOf(SeriesColumn total, List<SeriesColumn> among)
    {
        var position = among.IndexOf(total);
        var before = Enumerable.Range(0, position).Reverse().Select(each => among[each]);
        var after = among.Skip(position + 1);
        foreach (var side in new[] { before, after })
        {
            if (Totals.RunSummedBy(_values[total], side.Select(column => _values[column])) is { } run)
            {
                return [.. side == before ? side.Take(run.Count).Reverse() : side.Take(run.Count)];
            }
        }

        return [];
    }

    // Landings and discards may have their total beside them.
    private CatchColumns? TotalWith(SeriesColumn main)
    {
        bool IsAlsoCaught(SeriesColumn part) =>
            part == main || HasCatchWord(part) || IsPart(part) || SeriesWords.Discards.IsIn(part.Heading.Words);

        CatchColumns With(SeriesColumn total)
        {
            var among = _candidates.FindAll(part => part == total || IsAlsoCaught(part));
            return new(CatchEvidence.Name, total, PartsOf(total, among));
        }

        return _candidates.Where(column => column != main && (Part.IsTotal(column.Label) || !IsPart(column)))
            .Select(With)
            .LastOrDefault(found => found.Parts.Count > 1 && found.Parts.Contains(main));
    }

    private CatchColumns? LoneTotal() =>
        _candidates.FindAll(column => _values[column].IsCalledWhole) is [var only]
            ? new(CatchEvidence.Total, only, [])
            : null;

    private CatchColumns? SumOfOthers(CatchEvidence evidence)
    {
        var largest = _candidates.MaxBy(column => _values[column].Values.Observed().Sum());
        if (largest is null || _candidates.Count < 3)
        {
            return null;
        }

        // The parts may have subtotals among them.
        var totals = new Totals([.. _candidates.Select(column => _values[column])]);
        var sumsTheRest = totals.Whole == _values[largest] && Totals.IsSum(totals.Whole, totals.Parts);
        var parts = sumsTheRest ? _candidates.FindAll(column => column != largest) : PartsOf(largest, _candidates);
        var isOneFleet = SeriesWords.Fleet.IsIn(largest.Label) && !Part.IsTotal(largest.Label);
        var isUnproved = new Subtotal(_values[largest], parts.ConvertAll(part => _values[part])).MayBeChance;
        return parts.Count > 1 && !isOneFleet && !isUnproved ? new(evidence, largest, parts) : null;
    }
}
