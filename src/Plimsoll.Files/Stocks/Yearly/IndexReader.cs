using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Finds and reads the column of each <c>[[index]]</c>, and the columns of errors.</summary>
internal sealed class IndexReader(SeriesSheets sheets, DataLayout layout, Notes notes)
{
    public AbundanceIndex Read(IndexEntry entry)
    {
        if (ColumnOf(entry) is not { } column)
        {
            return entry.Empty();
        }

        var bounds = layout.NegativeIndexIsMissing ? Bounds.Any : Bounds.NonNegative;
        sheets.SheetOf(column).Units.RefuseChanges(column);
        var written = column.Mean(
            new(bounds, "Correct it, or leave the cell empty for a year without a survey."), notes);
        var values = WithoutZeros(WithoutNegatives(written, column), column, entry);
        SeriesChecks.WarnOfJumps(written, "index", column.PlaceOf, notes);

        var errors = ReadSds("index", entry.Column, column);
        var sds = Enumerable.Range(values.FirstYear, values.Values.Length)
            .Select(year => double.IsNaN(values[year]) ? double.NaN : errors[year]);
        return entry.Empty() with { Values = values, Sd = new(values.FirstYear, sds.ToArray()) };
    }

    /// <summary>The SDs of a series' logarithm, from a column of them or of CVs.</summary>
    /// <param name="what">The kind of series.</param>
    /// <param name="name">The name that the stock file has for it.</param>
    /// <param name="column">Its values.</param>
    public Series ReadSds(string what, string name, SeriesColumn column)
    {
        // Its own table comes first, since another may use the same headings for another survey.
        SeriesColumn? Among(Func<string, string[]> names) => names(name).Concat(names(column.Name))
            .Select(each => sheets.NamedFor(each) ?? sheets.SheetOf(column).Find(each) ?? Elsewhere(each, column))
            .FirstOrDefault(found => found is not null);

        if (Among(IndexHeadings.SdsOf) is { } sdColumn)
        {
            var remedy = $"It is the SD of the {what}'s logarithm, not an SD in the {what}'s own units.";
            var sds = sdColumn.Mean(new(Bounds.Positive.AtMost(10), remedy), notes);
            SeriesChecks.CheckSds(sds, sdColumn, notes);
            return sds;
        }

        if (Among(IndexHeadings.CvsOf) is not { } cvColumn)
        {
            return default;
        }

        var whole = cvColumn.Heading.Unit == "%" || cvColumn.Heading.Text.Contains('%') ? 100 : 1;
        var reading = new CellReading(Bounds.Positive.AtMost(10 * whole), "For percentages, end the heading with (%).");
        var cvs = cvColumn.Mean(reading, notes).Map(cv => cv / whole);
        SeriesChecks.CheckCvs(cvs, cvColumn, notes);
        return cvs.Map(Lognormal.SdOf);
    }

    private static Series WithoutZeros(Series values, SeriesColumn column, IndexEntry entry)
    {
        var firstZero = values.Values.IndexOf(0);
        if (firstZero < 0)
        {
            return values;
        }

        if (entry.InPlaceOfZero is { } replacement)
        {
            return values.Map(value => value == 0 ? replacement : value);
        }

        var small = Statistics.Round(values.Observed().Where(value => value > 0).DefaultIfEmpty(0.02).Min() / 2, 2);
        throw column.PlaceOf(values.FirstYear + firstZero).Error(
            "an index can't be 0, since rules and models take its logarithm. "
            + "Say what it means, under [[index]] in the stock file. "
            + $"For a year without a survey, set {IndexKeys.ZeroIsMissing.Key} = true, or leave the cell empty. "
            + "For a survey that found nothing, give a small value such as half the lowest other: "
            + Invariant($"{IndexKeys.ZeroAs.Key} = {small}."));
    }

    private SeriesColumn? Elsewhere(string name, SeriesColumn index) =>
        sheets.All.Exists(sheet => sheet.Find(index.Name)?.HasTheCellsOf(index) == false) ? null : sheets.Find(name);

    private Series WithoutNegatives(Series values, SeriesColumn column)
    {
        var years = Enumerable.Range(values.FirstYear, values.Values.Length).Where(year => values[year] < 0).ToList();
        if (years.Count > 0)
        {
            notes.Warn(
                $"{column.PlaceOf(years[0])}: the index is below 0 in {Spelling.List(years)}, "
                + "and is left out there, as spict would leave it. Correct it, or leave those cells empty.");
        }

        return values.Map(value => value < 0 ? double.NaN : value);
    }

    private SeriesColumn? ColumnOf(IndexEntry entry)
    {
        var isDefault = entry.Column == IndexKeys.Name.Default;
        var name = entry.Settings.Get(IndexKeys.Name);

        // A long table's column of that name holds all its surveys.
        var holdsSurveys = isDefault
            && sheets.AllCalled(name).Exists(column => column.Stratum is not null && column.Source == name);
        var named = sheets.NamedFor(entry.Column)
            ?? sheets.Find(entry.Column)
            ?? (holdsSurveys ? null : sheets.Called(name));
        if (named is not null)
        {
            return named;
        }

        var likely = isDefault ? sheets.LikelyIndices : [];
        if (likely.Count == 0 && entry.Settings.Has(IndexKeys.Name))
        {
            var known = sheets.All.SelectMany(sheet => sheet.Columns).Select(column => column.Name).Distinct();
            throw entry.Settings.PlaceOf(IndexKeys.Name).Error(
                $"in {sheets.Place}, {Spelling.Unknown("column", entry.Column, known)}");
        }

        return likely.Count == 0 ? null : Choose(likely);
    }

    private SeriesColumn? Choose(List<LikelyIndex> likely)
    {
        // A heading that says so is better evidence than a title or a file's name.
        var headed = likely.FindAll(index => IndexHeadings.IsIndex(index.Column.Name));
        likely = headed is [{ Column.Stratum: null }] ? headed : likely;
        var first = likely[0].Column;
        var names = likely.ConvertAll(index => TextValue.Quote(index.Name));
        var areAlike = likely.TrueForAll(
            index => index.Column.Source == first.Source && index.Column.HasTheCellsOf(first));
        var isFirstOfList = likely.TrueForAll(index => index.Column.Table == first.Table)
            && sheets.SheetOf(first).ListsSurveys;
        if (areAlike)
        {
            likely.ForEach(index => index.Column.CountAsRead());
        }
        else
        {
            notes.Warn(
                $"{sheets.Place}: {Spelling.List(names)} could each be the index, "
                + $"so {(isFirstOfList ? "the first" : "none")} is read. "
                + $"Give each that you want its own [[index]], as in name = {names[0]}; the first is the primary one.");
        }

        if (!areAlike && !isFirstOfList)
        {
            return null;
        }

        likely[0].WarnIfUnheaded(notes);
        notes.Add($"{first.Table.Path}: {names[0]} is the index.");
        return first;
    }
}
