using Plimsoll.Biology.Structured;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Importing;

/// <summary>Writes a source's sexes, areas, seasons and fleets as a stock's keys and tables.</summary>
/// <param name="structure">The source's.</param>
/// <param name="summed">Each sample of the summed stock. What the structure has just as they do is left out.</param>
/// <param name="indices">The source's, which the draft already has in the same order.</param>
internal sealed class StructureWriter(
    SourceStructure structure, IReadOnlyList<StockSample> summed, IReadOnlyList<SourceIndex> indices)
{
    public const double LatestTiming = 0.999999;

    private readonly WrittenNames _names = new(structure);

    private StockLayout Layout => structure.Layout;

    private int FirstAge => summed[0].Biology.FirstAge;

    private int FirstYear => summed[0].Past.FirstYear;

    public void WriteTo(StockDraft draft)
    {
        void Attach(string section, Setting key, string file, byte[]? table, string comment)
        {
            if (table is not null)
            {
                draft.Attach(section, key, file, table, comment);
            }
        }

        const string Population = PopulationKeys.Section;
        const string Holds = "the usual rows have no year; a year's rows hold until the next";
        draft[Population].Set(
            PopulationKeys.Seasons, Layout.Seasons.Count > 1 ? ListOf(Layout.Seasons) : null, "in years");
        Attach(Population, PopulationKeys.Parts, "parts.csv", Parts(), "where and when the recruits settle");
        Attach(
            Population,
            PopulationKeys.AtAge,
            "parts-at-age.csv",
            Life(),
            "the simulated truth; biology.csv is their sum");
        Attach(Population, PopulationKeys.Movement, "movement.csv", Movement(), "at the end of each season");
        Attach(
            Population,
            PopulationKeys.Surveys,
            "surveys-at-age.csv",
            Surveys(),
            "what each index sees in a simulation");
        Attach(FisheryKeys.Section, FisheryKeys.AtAge, "fleets-at-age.csv", Fishing(), Holds);
        Attach(HistoryKeys.Section, HistoryKeys.Parts, "history-parts.csv", PastNumbers(), "each part's numbers");
        Attach(HistoryKeys.Section, HistoryKeys.Fleets, "history-f.csv", PastF(), "each fleet's F");
        draft[StockKeys.Data].Remarks.Add(
            "The biology table is the stock summed over its parts and fleets, for assess and advise. "
            + "A simulation goes by the tables of [population] and [fishery] wherever they have a column.");
        WriteFleets(draft);
        WriteViews(draft);

        var reporting = structure.Reporting;
        draft[ReferenceKeys.Section]
            .Set(
                ReferenceKeys.BasisOfF,
                reporting.Basis == FBasis.AtAge ? null : reporting.Basis,
                "as the source reports F")
            .Set(ReferenceKeys.BasisFirstAge, reporting.Ages?.First)
            .Set(ReferenceKeys.BasisLastAge, reporting.Ages?.Last);
    }

    private static ListValue ListOf(IEnumerable<double> values) =>
        new([.. values.Select(value => new NumberValue(Statistics.Round(value, 8), default))], default);

    private void WriteFleets(StockDraft draft)
    {
        foreach (var (fleet, id) in structure.Fleets.Zip(_names.Fleets))
        {
            var f = fleet.F.Sum();
            var shares = Array.ConvertAll(fleet.F, season => season / f);
            var followsSeasons = f == 0 || SampleTables.Agree(shares, [.. Layout.Seasons]);
            draft.Add(FleetKeys.Section, id)
                .Set(FleetKeys.Area, _names.Area(fleet.Area))
                .Set(fleet.HasFixedF ? FleetKeys.FixedF : FleetKeys.RelativeF, f)
                .Set(FleetKeys.SeasonShares, followsSeasons ? null : ListOf(shares))
                .Set(FleetKeys.CountsAgainstLimit, fleet.CountsAgainstLimit ? null : false);
        }
    }

    private void WriteViews(StockDraft draft)
    {
        foreach (var (index, keys) in indices.Zip(draft.All(IndexKeys.Section)))
        {
            keys.Set(IndexKeys.Area, _names.Area(index.View?.Area));
            if (index.View is { Timing: > 0 and var timing })
            {
                keys.Set(IndexKeys.Timing, Math.Min(timing, LatestTiming), "the fraction of the year that has passed");
            }
        }
    }

    private byte[]? Parts()
    {
        var morphs = structure.Samples.SelectMany(given => given.Layout.Morphs).ToList();
        var agesDiffer = morphs.Exists(morph => morph.SettlementAge != FirstAge);
        var settlesLate = morphs.Exists(morph => morph.SettlementTime > 0);
        if (Layout.Parts.Count == 1 && !agesDiffer && !settlesLate)
        {
            return null;
        }

        TidyRows RowOf(Part part, Morph morph) => new(
            [_names.Morph(part.Morph), _names.Area(part.Area)],
            [[part.RecruitShare], agesDiffer || settlesLate ? [morph.SettlementAge] : null, settlesLate ? [morph.SettlementTime] : null]);

        var table = new TidyTable(
            [Column.Morph, Column.Area],
            [Column.RecruitShare, Column.SettlementAge, Column.SettlementTime],
            FirstAge: null);
        return table.Write(structure.Samples.Select(
            given => given.Layout.Parts.Select(part => RowOf(part, given.Layout.Morphs[part.Morph]))));
    }

    private byte[]? Movement()
    {
        TidyRows RowsOf(Transfer transfer)
        {
            var from = Layout.Parts[transfer.From];
            var to = Layout.Parts[transfer.To];
            var season = _names.Season(transfer.Season);
            string?[] labels = from.Morph == to.Morph
                ? [_names.Area(from.Area), _names.Area(to.Area), _names.Morph(from.Morph), null, season]
                : [_names.Morph(from.Morph), _names.Morph(to.Morph), null, _names.Area(from.Area), season];
            return new(labels, [transfer.Share]);
        }

        var table = new TidyTable(
            [Column.From, Column.To, Column.Morph, Column.Area, Column.Season], [Column.Share], FirstAge);
        var samples = structure.Samples.Select(given => given.Layout.SexChanges.Concat(given.Layout.Movements))
            .ToList();
        var anyMove = samples.Exists(transfers => transfers.Any(transfer => transfer.Share.Max() > 0));
        return anyMove ? table.Write(samples.Select(transfers => transfers.Select(RowsOf))) : null;
    }

    private byte[]? Life() =>
        Layout.Parts.Count == 1 && structure.Samples.Zip(summed).All(pair => LivesAsSummed(pair.First, pair.Second))
        ? null
        : new TidyTable(
            ScheduleRows.LifeKeys, Column.OfLife, FirstAge).Write(Schedules().Select(rows => rows.OfLife()));

    private byte[]? Fishing() =>
        new TidyTable(
            ScheduleRows.FishingKeys, Column.OfFishing, FirstAge).Write(Schedules().Select(rows => rows.OfFishing()));

    private IEnumerable<ScheduleRows> Schedules() =>
        structure.Samples.Select(given => new ScheduleRows(given, _names, FirstYear));

    // Whether a stock's only part has the summed stock's life in every season, usually and in each year.
    private bool LivesAsSummed(GivenStructure given, StockSample sample)
    {
        bool Agrees(StructureTables tables, AgeTable changes)
        {
            var whole = sample.Biology.OverriddenBy(changes);
            return Enumerable.Range(0, Layout.Seasons.Count).All(season => Column.OfLife.All(column =>
                AgeColumns.Of(tables.LifeOf(season, part: 0), column) is not { } own
                || TidyRows.Agree([own], [AgeColumns.Of(whole, column)])));
        }

        var firstProjected = FirstYear + sample.Past.Years.Count;
        StructureTables HoldingIn(int year) =>
            given.Future.Where(listed => listed.Key <= year).OrderBy(listed => listed.Key).LastOrDefault().Value
                ?? given.Usual;
        AgeTable SummedIn(int year) =>
            sample.FutureBiology.Take(year - firstProjected + 1).LastOrDefault() ?? sample.Biology;

        var projected = Enumerable.Range(firstProjected, sample.FutureBiology.Count).Union(given.Future.Keys);
        return Agrees(given.Usual, sample.Biology)
            && given.Past.Zip(sample.Past.Years).All(year => Agrees(year.First.Tables, year.Second.Biology))
            && projected.All(year => Agrees(HoldingIn(year), SummedIn(year)));
    }

    private byte[]? Surveys()
    {
        IEnumerable<TidyRows> RowsOf(SourceIndex index)
        {
            var morphs = Each.Of(Layout.Morphs.Count, morph =>
                new[] { index.View?.Selectivity?[morph], index.View?.Weight?[morph] });
            return morphs.All(columns => TidyRows.Agree(columns, morphs[0]))
                ? [new([index.Name, null], morphs[0])]
                : morphs.Select((columns, morph) => new TidyRows([index.Name, _names.Morph(morph)], columns));
        }

        var seen = indices.Where(index => (index.View?.Selectivity ?? index.View?.Weight) is not null);
        return new TidyTable([Column.Index, Column.Morph], [Column.Selectivity, AgeColumns.Weight], FirstAge)
            .Write([seen.SelectMany(RowsOf)]);
    }

    private byte[]? PastNumbers()
    {
        static bool AreSummed(GivenStructure given, StockSample sample) => given.Past.Zip(sample.Past.Years)
            .All(year => year.First.Numbers is not { } parts || SampleTables.Agree(parts[0], year.Second.Numbers));

        if (Layout.Parts.Count == 1 && structure.Samples.Zip(summed).All(pair => AreSummed(pair.First, pair.Second)))
        {
            return null;
        }

        IEnumerable<TidyRows> RowsOf(StructuredPastYear year, int step) =>
            (year.Numbers ?? []).Zip(Layout.Parts, (numbers, part) =>
            new TidyRows([$"{FirstYear + step}", _names.Morph(part.Morph), _names.Area(part.Area)], [numbers]));

        return new TidyTable([Column.Year, Column.Morph, Column.Area], [AgeColumns.Numbers], FirstAge)
            .Write(structure.Samples.Select(given => given.Past.SelectMany(RowsOf)));
    }

    private byte[]? PastF()
    {
        IEnumerable<TidyRows> RowsOf(StructuredPastYear year, int step) =>
            from fleet in (year.F ?? []).Index()
            from season in fleet.Item.Index()
            select new TidyRows(
                [$"{FirstYear + step}", _names.Fleet(fleet.Index), _names.Season(season.Index)], [[season.Item]]);

        return new TidyTable([Column.Year, Column.Fleet, Column.Season], [AgeColumns.F], FirstAge: null)
            .Write(structure.Samples.Select(given => given.Past.SelectMany(RowsOf)));
    }
}
