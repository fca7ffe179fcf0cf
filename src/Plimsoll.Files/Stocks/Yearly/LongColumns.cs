using Plimsoll.Files.Input;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Makes the series of a table. A long table's column gives one for each survey, fleet or variable.</summary>
internal sealed class LongColumns
{
    /// <summary>With fewer periods than this, an index's are taken for separate surveys.</summary>
    private const int PeriodsOfOneIndex = 4;

    private readonly Table _table;
    private readonly RowDates _dates;
    private readonly RowLabels _labels;
    private readonly string? _main;
    private readonly bool _mainIsIndex;
    private readonly List<Stratum> _ofMain;

    public LongColumns(Table table, RowDates dates, RowLabels labels, Subject subject)
    {
        _table = table;
        _dates = dates;
        _labels = labels;
        var sources = table.Columns.Except(["", "year", .. dates.Columns, .. labels.Columns]).ToList();
        var numeric = sources.FindAll(table.HoldsNumbers);
        _main = numeric.Find(IndexHeadings.IsIndex) ?? numeric.Find(SeriesWords.Value.Includes);
        if (subject == Subject.Indices
            && numeric.FindAll(source => !IndexHeadings.IsAboutAnIndex(source)) is [var only])
        {
            _main ??= SeriesTable.Columns.Contains(only) ? null : only;
        }

        _mainIsIndex = _main is not null && (IndexHeadings.IsIndex(_main) || subject == Subject.Indices);
        _ofMain = _main is null ? [] : StrataOfMain(_main);
        Columns = [.. sources.SelectMany(SeriesOf)];
    }

    public List<SeriesColumn> Columns { get; }

    private IEnumerable<DatedRow> Filled(IEnumerable<DatedRow> rows, string source) =>
        rows.Where(row => !NumberReader.IsBlank(_table.Peek(row.Row, source)));

    private bool Varies(IEnumerable<IEnumerable<DatedRow>> groups, string source) =>
        groups.Any(rows => Filled(rows, source).DistinctBy(row => _table.Peek(row.Row, source).Text).Count() > 1);

    // An index has a series for each label, and for each period if it differs among them.
    private List<Stratum> StrataOfMain(string main)
    {
        var strata = _labels.Strata.FindAll(stratum => Filled(stratum.Rows, main).Any());
        var years = strata.SelectMany(stratum => stratum.Rows.GroupBy(row => row.Year));
        if (!_mainIsIndex || !Varies(years, main))
        {
            return _labels.Columns.Count == 0 ? [] : strata;
        }

        IEnumerable<Stratum> ByPeriod(Stratum stratum) => Filled(stratum.Rows, main)
            .GroupBy(row => row.Period!.Name)
            .Select(rows => new Stratum([.. stratum.Labels, rows.Key], [.. rows]));

        return [.. strata.SelectMany(ByPeriod)];
    }

    private IEnumerable<SeriesColumn> SeriesOf(string source)
    {
        var isError = _main is not null && ErrorKindOf(source) is not null;
        if ((source == _main || isError) && _ofMain.Count > 0)
        {
            return SpreadByMain(source);
        }

        if (_labels.Columns.Count == 0)
        {
            return [new(_table, source, _table.HeadingOf(source), _dates.Rows)];
        }

        // A value that each of a year's rows repeats, as the catch may beside each survey, is one series.
        var times = _dates.Rows.GroupBy(row => (row.Year, row.Moment)).ToList();
        var isFleetsOwn = _labels.AreFleets && source == SeriesTable.Catch;
        if (!_table.HoldsNumbers(source) || (!isFleetsOwn && !Varies(times, source)))
        {
            var rows = times.ConvertAll(same => Filled(same, source).Concat(same).First());
            return [new(_table, source, _table.HeadingOf(source), rows)];
        }

        return _labels.Strata.Where(stratum => Filled(stratum.Rows, source).Any())
            .Select(stratum => Own(source, stratum, $"{source} of {stratum.Name}"));
    }

    private string? ErrorKindOf(string source)
    {
        var isOnlyCv = _table.HeadingOf(source).Name == "cv" && source != $"{SeriesTable.Catch}_cv";
        if (isOnlyCv || IndexHeadings.CvsOf(_main!).Contains(source))
        {
            return "cv";
        }

        return IndexHeadings.SdsOf(_main!).Contains(source) ? "sd" : null;
    }

    private List<SeriesColumn> SpreadByMain(string source)
    {
        string Named(string name) => source == _main ? name : $"{Heading.NameOf(name)} {ErrorKindOf(source)}";
        string Spelt(string name) => name is [>= '0' and <= '9', ..] ? $"{_labels.InWords} {name}" : name;
        var each = _ofMain.ConvertAll(stratum => Own(source, stratum, Named(Spelt(stratum.Name))));
        var isByPeriod = _ofMain[0].Labels.Count > _labels.Columns.Count;
        if (!isByPeriod)
        {
            return each;
        }

        // A mean over the months is an index only if every year has the same months.
        foreach (var periods in each.GroupBy(column => string.Join(' ', column.Stratum!.Labels.SkipLast(1))).ToList())
        {
            var years = periods.First().Rows.Select(row => row.Year).ToHashSet();
            var isRegular = periods.All(period => years.SetEquals(period.Rows.Select(row => row.Year)));
            if (periods.Count() >= PeriodsOfOneIndex && isRegular && !periods.Any(period => Part.IsTotal(period.Label)))
            {
                var heading = periods.Key == "" ? _table.HeadingOf(source) : HeadingOf(source, Named(periods.Key));
                List<DatedRow> rows = [.. periods.SelectMany(period => period.Rows)];
                each.Add(new(_table, source, heading, rows) { Covers = [.. periods] });
            }
        }

        return each;
    }

    private SeriesColumn Own(string source, Stratum stratum, string name) =>
        new(_table, source, HeadingOf(source, name), stratum.Rows) { Stratum = stratum };

    private Heading HeadingOf(string source, string text)
    {
        var shared = _table.HeadingOf(source);
        var unit = shared.Unit ?? WeightUnit.In(shared.Words);
        var own = Heading.Of(
            shared.Cell with { Text = unit is null || text.EndsWith(')') ? text : $"{text} ({unit})" });
        return own with { Unit = WeightUnit.SplitOff(own.Name)?.Unit ?? own.Unit };
    }
}
