using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using static System.FormattableString;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>Where the tables of a stock's structure are. Each is null where it has none.</summary>
internal sealed record StructurePaths
{
    public string? Parts { get; init; }

    public string? Life { get; init; }

    public string? Movement { get; init; }

    public string? Surveys { get; init; }

    public string? Fishing { get; init; }

    public string? PastNumbers { get; init; }

    public string? PastF { get; init; }
}

/// <summary>What a stock's keys say of its structure, which its tables must agree with.</summary>
/// <param name="Ages">The stock's, with nothing given for them.</param>
/// <param name="Seasons">Their lengths.</param>
/// <param name="Fleets">Their ids.</param>
/// <param name="Place">Where the stock is described.</param>
internal sealed record StructureFrame(AgeTable Ages, IReadOnlyList<double> Seasons, NameList Fleets, Place Place);

/// <summary>The years of a stock's history, and whether an assessment gave it.</summary>
internal readonly record struct HistorySpan(int First, int Last, bool IsGiven)
{
    public bool Contains(int? year) => year >= First && year <= Last;
}

/// <summary>All the tables of one stock's parts and fleets, read and checked against each other.</summary>
internal sealed class StructureFiles
{
    private readonly Place _place;
    private readonly PastTables _past;
    private readonly Dictionary<HistorySpan, PerSample<GivenStructure>> _given = [];

    public StructureFiles(StructurePaths paths, StructureFrame frame, Notes notes)
    {
        _place = frame.Place;
        var partsTable = paths.Parts is null ? null : PartsTable.Open(paths.Parts);
        var lifeTable = paths.Life is null ? null : ScheduleTables.OpenLife(paths.Life);
        Names = NamesIn(partsTable ?? lifeTable, frame);

        var parts = partsTable is null ? null : new PartsTable(partsTable, Names, notes);
        var movement = paths.Movement is null ? null : new MovementTable(paths.Movement, Names, notes);
        StockLayout LayoutOf(int? sample)
        {
            var layout = (parts?.LayoutOf(sample) ?? EqualParts()) with { Seasons = frame.Seasons };
            RefuseTooLarge(layout);
            return movement?.AddTo(layout, sample) ?? layout;
        }

        Layouts = new([.. SamplesOf([parts?.Rows, movement?.Rows]).Keys.Select(LayoutOf)]);
        var fishingTable = paths.Fishing is null ? null : ScheduleTables.OpenFishing(paths.Fishing);
        Schedules = new(lifeTable, fishingTable, Layouts.First, Names, notes);
        Surveys = paths.Surveys is null ? null : new(paths.Surveys, Names, notes);
        _past = new(paths, Layouts.First, Names, notes);

        Samples = SamplesOf([parts?.Rows, movement?.Rows, .. Schedules.Tables, .. _past.Tables]);
        var ofSchedules = SamplesOf(Schedules.Tables).Keys;
        RefuseTooManySchedules(ofSchedules.Count);
        Usual = new([.. ofSchedules.Select(Schedules.UsualOf)]);
    }

    public StructureNames Names { get; }

    /// <summary>The samples of whichever of its tables have any.</summary>
    public SampleList Samples { get; }

    public PerSample<StockLayout> Layouts { get; }

    public ScheduleTables Schedules { get; }

    public PerSample<StructureTables> Usual { get; }

    public SurveyTable? Surveys { get; }

    /// <summary>Each sample's structure, through a history and after it.</summary>
    public PerSample<GivenStructure> Over(HistorySpan history)
    {
        if (!_given.TryGetValue(history, out var given))
        {
            RefuseOtherYears(history);
            var schedules = new PerSample<GivenStructure>(
                [.. SamplesOf(Schedules.Tables).Keys.Zip(Usual.All, (sample, usual) => SchedulesOver(history, sample, usual))]);
            GivenStructure Whole(int? sample, int position) =>
                WithPast(schedules.For(position + 1), history, sample) with { Layout = Layouts.For(position + 1) };

            _given[history] = given = new([.. Samples.Keys.Select(Whole)]);
        }

        return given;
    }

    private static SampleList SamplesOf(IEnumerable<RowBlocks?> tables)
    {
        var lists = tables.OfType<RowBlocks>().Select(table => table.Samples).ToList();
        SampleList.RefuseUnpaired(lists);
        return lists.Find(list => list.Numbers.Count > 0) ?? new("", []);
    }

    private static StructureNames NamesIn(KeyedTable? table, StructureFrame frame)
    {
        const string HowToAdd = "To add one, give it a row in the table of population.parts.";
        NameList Named(string kind, int most)
        {
            var names = table?.NamesIn(kind) is [_, ..] found ? found : [StockLayout.Whole];
            return new NameList(kind, names, HowToAdd).AtMost(most, table?.Place ?? frame.Place);
        }

        return new(
            frame.Ages,
            frame.Seasons.Count,
            frame.Fleets,
            Named(Column.Morph, Limits.Morphs),
            Named(Column.Area, Limits.Areas));
    }

    private StockLayout EqualParts()
    {
        var areas = Names.Areas.Count;
        var count = Names.Morphs.Count * areas;
        return new()
        {
            Morphs = [.. Names.Morphs.Names.Select(name => new Morph(name, Names.Ages.FirstAge))],
            Areas = Names.Areas.Names,
            Parts = Each.Of(count, part =>
                new Part(Morph: part / areas, Area: part % areas, RecruitShare: 1.0 / count)),
        };
    }

    private GivenStructure SchedulesOver(HistorySpan history, int? sample, StructureTables usual)
    {
        List<StructuredPastYear> past = [];
        var current = usual;
        for (var year = history.First; history.IsGiven && year <= history.Last; year++)
        {
            current = Schedules.After(current, sample, year);
            past.Add(new(current));
        }

        Dictionary<int, StructureTables> future = [];
        current = usual;
        foreach (var year in Schedules.Years.Where(year => year > history.Last))
        {
            future[year] = current = Schedules.After(current, sample, year);
        }

        return new(Layouts.First, usual) { Past = past, Future = future };
    }

    private GivenStructure WithPast(GivenStructure schedules, HistorySpan history, int? sample)
    {
        StructuredPastYear Filled(StructuredPastYear year, int step)
        {
            var when = new RowKey { Sample = sample, Year = history.First + step };
            return year with { Numbers = _past.NumbersIn(when), F = _past.FIn(when) };
        }

        return schedules with { Past = [.. schedules.Past.Select(Filled)] };
    }

    private void RefuseOtherYears(HistorySpan history)
    {
        _past.RefuseOtherYears(history);
        var firstAllowed = history.IsGiven ? history.First : history.Last + 1;
        var problem = history.IsGiven
            ? $"the history starts in {history.First}. Remove the rows of earlier years, or give them that year."
            : $"a history that is drawn has the usual schedules throughout, and the projection starts in {firstAllowed}. "
                + "Leave the year empty, or give a year of the projection.";
        foreach (var table in Schedules.Tables)
        {
            if (table.All.FirstOrDefault(block => block.Key.Year < firstAllowed) is { } early)
            {
                throw table.PlaceOf(early, Column.Year).Error($"this is for {early.Key.Year}, but {problem}");
            }
        }
    }

    private void RefuseTooLarge(StockLayout layout)
    {
        var size = (long)layout.Parts.Count * Names.Fleets.Count * Names.Seasons * Names.Ages.Ages;
        if (size > SizeLimits.StructureSize)
        {
            throw _place.Error(
                $"the stock's {layout.Parts.Count} parts, {Names.Fleets.Count} fleets, {Names.Seasons} seasons and "
                + Invariant(
                    $"{Names.Ages.Ages} ages multiply to {size:N0}, and the limit is {SizeLimits.StructureSize:N0}. ")
                + "Combine some of them.");
        }
    }

    private void RefuseTooManySchedules(int samples)
    {
        var inOneYear = (long)Names.Seasons * (Layouts.First.Parts.Count + (Names.Fleets.Count * Names.Morphs.Count));
        var count = inOneYear * (1 + Schedules.Years.Count()) * samples;
        if (count > SizeLimits.StructureSchedules)
        {
            throw _place.Error(
                Invariant(
                    $"the tables of the stock's parts and fleets make {count:N0} schedules, over all their years and ")
                + Invariant(
                    $"samples, and the limit is {SizeLimits.StructureSchedules:N0}. List fewer years or samples."));
        }
    }
}
