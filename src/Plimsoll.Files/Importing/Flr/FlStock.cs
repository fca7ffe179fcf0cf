using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>An FLStock, by the names of its slots. Each is an FLQuant: by age, year, unit, season, area and iteration.</summary>
internal sealed class FlStock
{
    private const int UnitDimension = 2, SeasonDimension = 3, AreaDimension = 4, IterationDimension = 5;

    private static readonly string[] SlotsAtAge =
    [
        "stock.n", "harvest", "m", "mat", "stock.wt", "harvest.spwn", "m.spwn",
        "catch.n", "catch.wt", "landings.n", "landings.wt", "discards.n", "discards.wt",
    ];

    private readonly RPart _stock;
    private readonly Dictionary<string, RPart> _slots;
    private readonly bool _isSwapped;

    /// <param name="stock">The object.</param>
    /// <param name="isSwapped">Whether its units are read as areas, and its areas as units.</param>
    public FlStock(RPart stock, bool isSwapped = false)
    {
        _stock = stock;
        _isSwapped = isSwapped;
        _slots = SlotsAtAge.ToDictionary(slot => slot, slot => stock[slot]);
        var numbers = _slots["stock.n"];
        RefuseUnfit(numbers);
        var ages = numbers.Value.Labels(0);
        Ages = new((int)ages[0], numbers.Size(0, Limits.OldestAge));
        YearCount = numbers.Size(1, 2 * Limits.HistoricalYears);
        FirstYear = UsableYears.FirstOf(numbers.Value.Labels(1), stock);
        Units = NamesOf(isSwapped ? AreaDimension : UnitDimension, Limits.Morphs);
        Seasons = NamesOf(SeasonDimension, Limits.Seasons).Length;
        Areas = NamesOf(isSwapped ? UnitDimension : AreaDimension, isSwapped ? Limits.Morphs : Limits.Areas);
        Iterations = _slots.Values.Max(slot => slot.Size(IterationDimension, Limits.Replicates));
        MissingWeights = new(FirstYear, YearCount);
        HasMaturityInPercent = Maturity.Where(double.IsFinite).DefaultIfEmpty().Max() is > 90 and <= 100;
    }

    public Place Place => _stock.Place;

    public AgeTable Ages { get; }

    public int FirstYear { get; }

    public int YearCount { get; }

    /// <summary>Their names. They are usually the sexes.</summary>
    public string[] Units { get; }

    public int Seasons { get; }

    /// <summary>Their names. They may stand for fleets.</summary>
    public string[] Areas { get; }

    public int Iterations { get; }

    public MissingWeights MissingWeights { get; }

    public double[] Maturity => _slots["mat"].Numbers;

    public bool HasMaturityInPercent { get; }

    public RValue Value => _stock.Value;

    public static bool IsOne(RValue value) =>
        value.Attributes.ContainsKey("stock.n") && value.Attributes.ContainsKey("harvest.spwn");

    /// <summary>An element of an object's range, such as minfbar; or NaN.</summary>
    public static double RangeOf(RValue value, string name) =>
        value.Slot("range").Numbers.Where((_, position) => value.Slot("range").Names.ElementAtOrDefault(position) == name)
            .FirstOrDefault(double.NaN);

    public double Range(string name) => RangeOf(_stock.Value, name);

    /// <summary>A slot of text, with its spacing tidied.</summary>
    public string Text(string slot) =>
        string.Join(
            ' ',
            string.Join(' ', _stock.Value.Slot(slot).Texts).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public string UnitsOf(string slot) => _stock.Value.Slot(slot).Slot("units").Texts.FirstOrDefault()?.Trim() ?? "";

    /// <summary>One value of a slot at age, by positions.</summary>
    public double At(string slot, int age, int year, FlCell cell)
    {
        var (unit, season, area, iteration) = AsSaved(cell);
        return _slots[slot].At(age, year, unit, season, area, iteration);
    }

    public FlStock WithUnitsAsAreas() => new(_stock, isSwapped: true);

    /// <summary>
    /// The first iteration's total catch in a year, by its position, in that slot's own units; or NaN.
    /// </summary>
    public double TotalCatch(int year)
    {
        // A total may be kept for each cell, or for them all.
        static bool Holds(RPart totals, FlCell cell) => cell.Unit < totals.Sizes.ElementAtOrDefault(UnitDimension)
            && cell.Season < totals.Sizes.ElementAtOrDefault(SeasonDimension)
            && cell.Area < totals.Sizes.ElementAtOrDefault(AreaDimension);
        double Total(string slot) => _stock.Find(slot) is { } totals
            ? Cells()
                .Select(AsSaved)
                .Where(cell => Holds(totals, cell))
                .Sum(cell => totals.At(0, year, cell.Unit, cell.Season, cell.Area, 0))
            : double.NaN;

        double[] candidates = [Total("catch"), Total("landings") + Total("discards")];
        return candidates.FirstOrDefault(total => total > 0, double.NaN);
    }

    // The names of its units, seasons or areas, by that dimension of an FLQuant.
    private string[] NamesOf(int dimension, int most)
    {
        var widest = _slots.Values.MaxBy(slot => slot.Sizes.ElementAtOrDefault(dimension))!;
        var count = widest.Sizes.ElementAtOrDefault(dimension);
        var kind = widest.Value.Slot("dimnames").Names.ElementAtOrDefault(dimension);
        if (count < 1 || count > most)
        {
            throw Place.Error($"this FLStock has {count} of its dimension {kind}, and Plimsoll takes 1 to {most}. "
                + "Join them with FLCore's simplify(), and save that.");
        }

        var isUneven = _slots.Values.Any(slot =>
            slot.Sizes.ElementAtOrDefault(dimension) is > 1 and var size && size != count);
        var lacksNumbers = dimension != AreaDimension && _slots["stock.n"].Sizes.ElementAtOrDefault(dimension) != count;
        if (isUneven || lacksNumbers)
        {
            throw Place.Error(
                $"this FLStock's slots differ in their dimension {kind}. Check it with validObject(), "
                + "and save it again.");
        }

        var labels = widest.Value.Slot("dimnames").Items.ElementAtOrDefault(dimension)?.Texts ?? [];
        return Each.Of(count, position => labels.ElementAtOrDefault(position) ?? $"{position + 1}");
    }

    private FlCell AsSaved(FlCell cell) => _isSwapped ? cell with { Unit = cell.Area, Area = cell.Unit } : cell;

    private IEnumerable<FlCell> Cells() =>
        from unit in Enumerable.Range(0, Units.Length)
        from season in Enumerable.Range(0, Seasons)
        from area in Enumerable.Range(0, Areas.Length)
        select new FlCell(unit, season, area, Iteration: 0);

    private void RefuseUnfit(RPart numbers)
    {
        if (!numbers.Numbers.Any(number => number > 0) || !_slots["harvest"].Numbers.Any(double.IsFinite))
        {
            throw Place.Error(
                "this FLStock holds an assessment's inputs, and no estimates: its stock.n or harvest is empty. "
                + "Add the fit to it, as with stk + fit, and save that; or import the SAM fit itself.");
        }

        var ages = numbers.Value.Labels(0);
        var isByAge = numbers.Value.Slot("dimnames").Names is ["age", ..] && ages is [>= 0 and <= Limits.OldestAge, _, ..]
            && ages.Index().All(age => age.Item == Math.Floor(ages[0]) + age.Index);
        if (!isByAge || ages.Length != numbers.Sizes[0])
        {
            throw Place.Error("this FLStock isn't by consecutive ages. Import one that is; "
                + "for lengths or biomass alone, use 'plimsoll condition'.");
        }

        if (UnitsOf("harvest") == "hr")
        {
            throw Place.Error("this FLStock's harvest is a harvest rate (\"hr\"), and not F. "
                + "Recompute it as F, set its units to \"f\", and save that.");
        }

        if (_slots.FirstOrDefault(slot => !slot.Value.Sizes.Take(2).SequenceEqual(numbers.Sizes.Take(2))).Key is { } other)
        {
            throw Place.Error($"this FLStock's {other} doesn't have the ages and years of its stock.n. "
                + "Check it with validObject(), and save it again.");
        }
    }
}
