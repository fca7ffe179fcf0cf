using Plimsoll.Biology.Structured;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using static System.FormattableString;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The table of <c>population.movement</c>: the fish that change area or sex at the end of a season.</summary>
internal sealed class MovementTable
{
    /// <summary>The shares that leave a part may pass 1 by this much, which is a program's rounding.</summary>
    private const double Rounding = 1e-4;

    private readonly KeyedTable _table;
    private readonly StructureNames _names;
    private readonly List<Route> _routes;

    public MovementTable(string path, StructureNames names, Notes notes)
    {
        _table = new(
            path,
            [Column.From, Column.To, SampleList.Column, Column.Morph, Column.Area, Column.Season, AgeColumns.Age],
            [Column.Share]);
        _table.Header.Require(Column.From, Column.To, Column.Share);
        _names = names;
        var from = _table.Texts(Column.From);
        var to = _table.Texts(Column.To);
        Rows = new(
            _table,
            names,
            [.. _table.Keys(names).Select((key, row) => key with { Route = RouteOf(key, row, from[row], to[row]) })]);
        if (Rows.All.FirstOrDefault(block => block.Columns.Count == 0) is { } empty)
        {
            throw Rows.PlaceOf(empty, Column.Share).Error("this cell is empty. Fill it in.");
        }

        _routes = [.. Rows.All.Select(block => block.Key.Route!.Value).Distinct().OrderBy(route => route.To)];
        Rows.Describe(notes);
    }

    public RowBlocks Rows { get; }

    /// <summary>A sample's layout, with its movements and changes of sex.</summary>
    public StockLayout AddTo(StockLayout layout, int? sample)
    {
        RefuseRowsWithoutFish(layout);
        List<Transfer> Transfers(bool isSexChange) =>
        [
            .. from season in Enumerable.Range(0, _names.Seasons)
               from part in Enumerable.Range(0, layout.Parts.Count)
               from transfer in OutOf(layout, part, new() { Sample = sample, Season = season }, isSexChange)
               select transfer,
        ];

        return layout with { SexChanges = Transfers(isSexChange: true), Movements = Transfers(isSexChange: false) };
    }

    private static RowKey Moved(RowKey fish, Route route, int end) =>
        route.IsSexChange ? fish with { Morph = end } : fish with { Area = end };

    private static int? PartOf(StockLayout layout, RowKey fish) => layout.Parts.Index()
        .Where(part => part.Item.Morph == fish.Morph && part.Item.Area == fish.Area)
        .Select(part => (int?)part.Index)
        .FirstOrDefault();

    private Route RouteOf(RowKey key, int row, string from, string to)
    {
        Route? Between(NameList names, bool isSexChange) =>
            names.Find(from) is { } start && names.Find(to) is { } end ? new Route(isSexChange, start, end) : null;

        var movement = Between(_names.Areas, isSexChange: false);
        var sexChange = Between(_names.Morphs, isSexChange: true);
        if (movement is null && sexChange is null)
        {
            var names = _names.Morphs.Find(from) is null && _names.Morphs.Find(to) is null
                ? _names.Areas
                : _names.Morphs;
            names.PositionOf(from, _table.PlaceOf(row, Column.From));
            names.PositionOf(to, _table.PlaceOf(row, Column.To));
        }

        // A movement may be of one morph, and a change of sex in one area.
        return (key.Area is null ? movement : null, key.Morph is null ? sexChange : null) switch
        {
            ({ } only, null) => only,
            (null, { } only) => only,
            (null, null) => throw _table.PlaceOf(row).Error(
                $"from and to already name two {(movement is null ? "morphs" : "areas")}. "
                + $"Leave the {(movement is null ? Column.Morph : Column.Area)} empty in this row."),
            _ => throw _table.PlaceOf(row).Error(
                $"'{from}' and '{to}' name both areas and morphs. Give the areas other names than the morphs."),
        };
    }

    private void RefuseRowsWithoutFish(StockLayout layout)
    {
        foreach (var block in Rows.All)
        {
            var route = block.Key.Route!.Value;
            var start = Moved(new() { Morph = block.Key.Morph, Area = block.Key.Area }, route, route.From);
            if (start is { Morph: not null, Area: not null } && PartOf(layout, start) is null)
            {
                throw Rows.NoSuchPart(block, start);
            }
        }
    }

    private List<Transfer> OutOf(StockLayout layout, int part, RowKey when, bool isSexChange)
    {
        var fish = when.For(layout.Parts[part]);
        var start = isSexChange ? fish.Morph : fish.Area;
        List<Transfer> transfers = [];
        double[]? staying = null;
        foreach (var route in _routes.Where(route => route.IsSexChange == isSexChange && route.From == start))
        {
            var share = Rows.Find(fish with { Route = route }, Column.Share);
            if (route.To == route.From)
            {
                staying = share;
            }
            else if (share?.Max() > 0)
            {
                var end = Moved(fish, route, route.To);
                var destination = PartOf(layout, end) ?? throw Rows.NoSuchPart(
                    Rows.Covering(fish with { Route = route })[0], new() { Morph = end.Morph, Area = end.Area });
                transfers.Add(new(fish.Season!.Value, part, destination, share));
            }
        }

        var leaving = _names.Ages.AtEach(age => transfers.Sum(transfer => transfer.Share[age]));
        RefuseWrongTotals(fish, leaving, staying);
        return leaving.Max() <= 1
            ? transfers
            : transfers.ConvertAll(transfer => transfer with
            {
                Share = _names.Ages.AtEach(age => transfer.Share[age] / Math.Max(1, leaving[age])),
            });
    }

    // Those that stay are whatever is left, but a whole matrix states them too.
    private void RefuseWrongTotals(RowKey fish, double[] leaving, double[]? staying)
    {
        for (var age = 0; age < leaving.Length; age++)
        {
            var total = leaving[age] + (staying?[age] ?? 0);
            var isWrong = staying is null ? total > 1 + Rounding : Math.Abs(total - 1) > Shares.Rounding;
            if (isWrong)
            {
                var which = staying is null ? "leave" : "leave or stay in";
                var must = staying is null ? "at most 1" : "1";
                throw _table.Place.Error(
                    $"the shares that {which} {_names.InWords(fish)} at age {_names.Ages.FirstAge + age} "
                    + Invariant($"add to {total:G4}, and must add to {must}. Correct them."));
            }
        }
    }
}
