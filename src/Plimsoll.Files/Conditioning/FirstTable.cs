using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Conditioning;

/// <summary>What a user says of a table before there is a stock file to say it in.</summary>
internal sealed record TableChoices
{
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The user's headings, by Plimsoll's name for the column.</summary>
    public IReadOnlyList<(string Column, string Heading)> Columns { get; init; } = [];

    /// <summary>The headings of the indices. Without any, every column that looks like one is taken.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];
}

/// <summary>A user's tables of catches and indices, read with no stock file.</summary>
internal sealed class FirstTable
{
    public FirstTable(FirstFiles files, TableChoices choices, Notes notes)
    {
        Files = files;
        Layout = LayoutOf(choices);
        var layout = new DataLayout(StockWith(choices.Indices), units: null);
        var sheets = new SeriesSheets(files.Series, layout.OfSeries, new());
        var catches = new CatchReader(sheets, layout, new());
        if (!catches.Columns.Any())
        {
            var headings = sheets.All.SelectMany(sheet => sheet.Table.Names.Headings).Select(heading => heading.Text);
            throw sheets.Place.Error(
                $"no column is known to be the catch. The columns are {string.Join(", ", headings.Except([""]))}. "
                + (catches.Doubt ?? "If it is in another file, give that too, before the folder."));
        }

        var likely = choices.Indices.Count > 0 ? [] : sheets.LikelyIndices;
        likely.ForEach(index => index.WarnIfUnheaded(notes));
        IndexHeadings = [.. choices.Indices, .. likely.Select(index => index.Name)];
        (Data, Units) = SeriesTable.Read(files.Series, new(StockWith(IndexHeadings), units: null), notes);
        if (choices.Indices.Count == 0)
        {
            // A survey of one age is usually of recruits, and is a poor one for rules to follow.
            bool HasOneAge(string heading) =>
                files.Surveys.GetValueOrDefault(heading) is { IsBiomass: false, Ages.Count: 1 };
            var ordered = IndexHeadings.Zip(Data.Indices)
                .OrderBy(each => YearsSinceItEnded(each.Second))
                .ThenBy(each => HasOneAge(each.First))
                .ToList();
            IndexHeadings = ordered.ConvertAll(each => each.First);
            Data = Data with { Indices = ordered.ConvertAll(each => each.Second) };
        }

        if (files.Unread.Select(path => Path.GetFileName(path)).ToList() is [_, ..] unread)
        {
            notes.Warn(
                $"these Lowestoft files are copied, and their numbers aren't used: {string.Join(", ", unread)}.");
        }

        WithZeros = [.. IndexHeadings.Where(heading => sheets.Called(heading)?.Peek().Values.Contains(0) == true)];
    }

    public FirstFiles Files { get; }

    /// <summary>The keys of <c>[data]</c> that the choices come to.</summary>
    public SettingsTable Layout { get; }

    public IReadOnlyList<string> IndexHeadings { get; }

    /// <summary>The indices that hold a 0, which is left out of <see cref="Data"/> until the user says what it means.</summary>
    public IReadOnlyList<string> WithZeros { get; }

    public StockData Data { get; }

    public string? Units { get; }

    private static SettingsTable LayoutOf(TableChoices choices)
    {
        var place = new Place("--column");
        var layout = SettingsTable.Empty(place);
        if (choices.Sheets.Count > 0)
        {
            layout = layout.With(LayoutKeys.Sheet.Key, LayoutKeys.ValueOf(choices.Sheets, new("--sheet")));
        }

        foreach (var column in choices.Columns.GroupBy(each => each.Column, each => each.Heading))
        {
            layout = layout.With([LayoutKeys.Columns.Key, column.Key], LayoutKeys.ValueOf(column, place));
        }

        return layout;
    }

    // The first index is the primary one, so one that has ended mustn't come before one that goes on.
    private int YearsSinceItEnded(AbundanceIndex index)
    {
        var lastYear = Data.Catch.LatestYear ?? Data.LastHistoricalYear;
        return Cadence.Of(index.Values) switch
        {
            null => int.MaxValue,
            var cadence when cadence.HasEndedBy(lastYear) => lastYear - cadence.LatestYear,
            _ => 0,
        };
    }

    private SettingsTable StockWith(IEnumerable<string> indices)
    {
        var place = new Place("--index");
        SettingValue Entry(string heading) => SettingsTable.Empty(place)
            .With(IndexKeys.Name.Key, new TextValue(heading, place))
            .With(IndexKeys.ZeroIsMissing.Key, new FlagValue(true, place));

        return SettingsTable.Empty(place).With(StockKeys.Data, Layout).With(IndexKeys.Section, new ListValue([.. indices.Select(Entry)], place));
    }
}
