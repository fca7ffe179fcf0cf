using Plimsoll.Files.Input.R;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>The part of a stock that an openMSE index follows, by its code in AddIndType.</summary>
internal enum IndexBasis
{
    Total = 1,
    Spawning = 2,
    Vulnerable = 3,
}

/// <summary>An index of a Data object. Its series have NaN for none, and any selectivity multiplies its basis.</summary>
internal sealed record SavedIndex(string Name, double[] Values, double[] Cvs, IndexUnits Units, IndexBasis Follows, double[]? Selectivity = null);

/// <summary>The slots of an openMSE Data object, as R saved it. Where it holds several simulations, this is the first.</summary>
internal sealed class SavedData(RValue data, Place place)
{
    private static readonly (string Name, string Slot, IndexBasis Follows)[] MainIndices =
    [
        ("Abundance index", "Ind", IndexBasis.Total),
        ("Vulnerable Abundance index", "VInd", IndexBasis.Vulnerable),
        ("Spawning Abundance index", "SpInd", IndexBasis.Spawning),
    ];

    private readonly HashSet<string> _used = [];

    /// <summary>Whether its simulations have different catches or indices.</summary>
    public bool SimulationsDiffer => Differs(data.Slot("Cat")) || Differs(data.Slot("Ind"));

    /// <summary>The slots that have data, and that nothing has read. A CV alone is only a default.</summary>
    public IEnumerable<string> Unused => data.Attributes
        .Where(slot => !_used.Contains(slot.Key) && !slot.Key.Contains("CV", StringComparison.Ordinal) && slot.Key != "nareas")
        .Where(slot => slot.Value.Numbers.Any(double.IsFinite))
        .Select(slot => slot.Key);

    public static bool IsOne(RValue value) => value.Class == "Data";

    public Place PlaceOf(string slot) => new($"{place}, slot {slot}");

    public string? Text(string slot) => data.Slot(slot).Texts is [{ Length: > 0 } text, ..] ? text : null;

    public double? Number(string slot, Bounds bounds) => Checked(slot, [.. Slot(slot).Numbers.Take(1)], bounds) is [var value] && !double.IsNaN(value) ? value : null;

    /// <summary>A vector, or a matrix's first row.</summary>
    public double[] Yearly(string slot, Bounds bounds) => Checked(slot, FirstSimulation(slot), bounds);

    /// <summary>The fish aged, by year and age; or null where there are none.</summary>
    public double[][]? AgeSamples()
    {
        var counts = Yearly("CAA", Bounds.NonNegative);
        if (data.Slot("CAA").Dimensions is not [_, var years, > 1 and var ages] || counts.Length != years * ages || !counts.Any(count => count > 0))
        {
            return null;
        }

        return [.. Enumerable.Range(0, years).Select(year => Array.ConvertAll(Row(counts, year, years), count => count > 0 ? count : 0))];
    }

    /// <param name="ages">Those that an index's selectivity must have to be used.</param>
    public List<SavedIndex> Indices(AgeTable? ages)
    {
        var main = MainIndices.Select(index =>
        {
            var values = Yearly(index.Slot, Bounds.NonNegative);
            var cvs = Yearly($"CV_{index.Slot}", Bounds.NonNegative);
            return new SavedIndex(index.Name, values, cvs is [var only] ? [.. values.Select(_ => only)] : cvs, IndexUnits.Weight, index.Follows);
        });
        var count = data.Slot("AddInd").Dimensions is [_, var listed, _] ? listed : 0;

        // openMSE's simulations take an index of 0 as missing.
        return
        [
            .. main.Concat(Enumerable.Range(0, count).Select(position => Additional(position, count, ages)))
                .Select(index => index with { Values = Array.ConvertAll(index.Values, value => value > 0 ? value : double.NaN) })
                .Where(index => index.Values.Any(double.IsFinite)),
        ];
    }

    private static bool Differs(RValue slot) =>
        slot.Dimensions is [> 1 and var simulations, ..] && slot.Numbers.Chunk(simulations).Any(year => year.Distinct().Count() > 1);

    private static double[] Row(double[] matrix, int row, int rows) => [.. matrix.Where((_, cell) => cell % rows == row)];

    private SavedIndex Additional(int position, int count, AgeTable? ages)
    {
        var names = data.Slot("AddInd").Attributes.GetValueOrDefault("dimnames")?.Items.ElementAtOrDefault(1)?.Texts ?? [];
        var selectivity = Row(Yearly("AddIndV", Bounds.NonNegative), position, count);
        var isUsable = selectivity.Length == ages?.Ages && selectivity.Any(value => value > 0);
        return new(
            names.ElementAtOrDefault(position) is { Length: > 0 } name && !char.IsDigit(name[0]) ? name : $"Index {position + 1}",
            Row(Yearly("AddInd", Bounds.NonNegative), position, count),
            Row(Yearly("CV_AddInd", Bounds.NonNegative), position, count),
            Yearly("AddIunits", Bounds.Fraction).ElementAtOrDefault(position) == 0 && Slot("AddIunits").Numbers.Length == count ? IndexUnits.Numbers : IndexUnits.Weight,
            Yearly("AddIndType", Bounds.Between(1, 3)).ElementAtOrDefault(position) is >= 1 and var code ? (IndexBasis)code : IndexBasis.Total,
            isUsable ? Array.ConvertAll(selectivity, value => value > 0 ? value : 0) : null);
    }

    private RValue Slot(string name)
    {
        _used.Add(name);
        return data.Slot(name);
    }

    private double[] FirstSimulation(string name) =>
        Slot(name) is var slot && slot.Dimensions is [> 1 and var simulations, _, ..] ? Row(slot.Numbers, 0, simulations) : slot.Numbers;

    private double[] Checked(string slot, double[] values, Bounds bounds) =>
        Array.FindIndex(values, value => !double.IsNaN(value) && !bounds.Contains(value)) is >= 0 and var wrong
            ? throw PlaceOf(slot).Error(FormattableString.Invariant($"value {wrong + 1} is {values[wrong]}, and must be NA or a number{bounds}. Correct it."))
            : values;
}
