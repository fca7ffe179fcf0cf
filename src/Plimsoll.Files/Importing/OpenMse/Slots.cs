using Plimsoll.Files.Input;
using Plimsoll.Files.Input.R;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>A quantity of an operating model: its slot's bounds, or each replicate's own value from <c>cpars</c>.</summary>
/// <param name="Range">The bounds of either.</param>
/// <param name="Samples">By replicate, where it is a custom parameter.</param>
/// <param name="Origin">Where it is, in words.</param>
internal sealed record SlotValue(ValueRange Range, double[]? Samples, string Origin)
{
    public bool IsZero => Range is { Min: 0, Max: 0 };

    /// <summary>As a draft takes it.</summary>
    public object ForDraft => Samples ?? (object)Range;

    public SlotValue Times(double multiplier) => Map(value => value * multiplier);

    /// <summary>A CV as the SD of the logarithm.</summary>
    public SlotValue AsLogSd() => Map(cv => double.CopySign(Lognormal.SdOf(cv), cv));

    private SlotValue Map(Func<double, double> rising) =>
        new(new(rising(Range.Min), rising(Range.Max)), Samples?.Select(rising).ToArray(), Origin);
}

/// <summary>An openMSE operating model's slots and custom parameters, with a note of which have been used.</summary>
internal sealed class Slots
{
    private static readonly string[] Sheets = ["Stock", "Fleet", "Obs", "Imp", "OM"];
    private static readonly string[] Words = ["Name", "Common_Name", "Species", "Source", "Agency", "Region", "Sponsor", "isRel", "MPA"];

    private readonly Dictionary<string, RValue> _slots;
    private readonly HashSet<string> _used = [];

    private Slots(Place place, Dictionary<string, RValue> slots, RValue custom, bool isSaved)
    {
        _slots = slots;
        Place = place;
        IsOld = isSaved && !slots.ContainsKey("Eobs") && !slots.ContainsKey("sigmaRbiascv");

        var firstAge = IsOld ? 1 : 0;
        var oldestAge = Statistics.Finite(Numbers("maxage")).FirstOrDefault(double.NaN);
        var years = Statistics.Finite(Numbers("nyears")).FirstOrDefault(double.NaN);
        var projectedYears = Statistics.Finite(Numbers("proyears")).FirstOrDefault(50);
        if (!(oldestAge > firstAge && oldestAge <= Limits.OldestAge && years is >= 5 and <= Limits.HistoricalYears && projectedYears is >= 1 and <= Limits.ProjectedYears))
        {
            throw Place.Error(
                $"the slot maxage must be from {firstAge + 1} to {Limits.OldestAge}, nyears from 5 to {Limits.HistoricalYears}, and proyears at most {Limits.ProjectedYears}. Correct them.");
        }

        Custom = new(custom, new(new(firstAge, (int)oldestAge - firstAge + 1), (int)years, (int)projectedYears), Place);
    }

    public Place Place { get; }

    /// <summary>Whether it was saved by DLMtool 5 or earlier, whose ages start at 1. A workbook is read as today's openMSE reads it.</summary>
    public bool IsOld { get; }

    public CustomParameters Custom { get; }

    public ModelSize Size => Custom.Size;

    /// <summary>A calendar year, or 1 where the model has no calendar.</summary>
    public int FirstYear => Number("CurrentYr") is > 1000 and < 9000 and var last ? (int)last - Size.Years + 1 : 1;

    /// <summary>Those that nothing has read, and that ask for something by holding a number other than 0.</summary>
    public IEnumerable<string> Unused =>
        _slots.Where(slot => !_used.Contains(slot.Key) && Statistics.Finite(slot.Value.Numbers).Any(value => value != 0)).Select(slot => slot.Key);

    public static bool IsOne(RValue value) => value.Class == "OM";

    public static Slots FromSaved(RValue model, string path) =>
        new(new(path), model.Attributes, model.Slot("cpars"), isSaved: true);

    /// <summary>Those of one sex and one fleet of a larger model.</summary>
    public static Slots FromParts(Place place, Dictionary<string, RValue> slots, RValue custom) =>
        new(place, slots, custom, isSaved: false);

    public static Slots FromWorkbook(string path)
    {
        var grids = Grid.Readings(path).ToList();
        Dictionary<string, RValue> slots = [];
        foreach (var name in Sheets)
        {
            var grid = grids.Find(each => name.Equals(each.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase)) ?? throw new Place(path).Error(
                $"it has no sheet named {name}. An openMSE operating model has the sheets {string.Join(", ", Sheets)}; for a Data file, use 'advise' or 'assess'.");
            foreach (var row in grid.Rows.Where(row => row.Cells.Length > 1 && row[0].Text is not ("" or "Slot")))
            {
                // A remark may follow the numbers.
                var cells = row.Cells[1..].TakeWhile((cell, i) => i == 0 || cell.Number is not null || !cell.Text.Any(char.IsLetter) || NumberReader.IsBlank(cell));
                slots[row[0].Text] = Words.Contains(row[0].Text)
                    ? new() { Texts = [NumberReader.IsBlank(row[1]) ? "" : row[1].Text] }
                    : new() { Numbers = [.. cells.Select(cell => grid.Numbers.Read(cell, row[0].Text))] };
            }
        }

        return new(new(path), slots, new(), isSaved: false);
    }

    public Place PlaceOf(string slot) => new($"{Place}, slot {slot}");

    public string? Text(string name) => Slot(name)?.Texts.FirstOrDefault() is { Length: > 0 } text ? text : null;

    /// <summary>A logical slot, which may be text or a number; or null where it is empty.</summary>
    public bool? Flag(string name) => Slot(name) switch
    {
        { Texts: [[var letter, ..], ..] } => char.ToUpperInvariant(letter) is 'T' or '1',
        { Numbers: [var number, ..] } when double.IsFinite(number) => number != 0,
        _ => null,
    };

    public double[] Numbers(string name) => Slot(name)?.AsNumbers ?? [];

    /// <summary>The middle of its range.</summary>
    public double? Number(string name) => Value(name)?.Range.At(0.5);

    /// <summary>A slot's value; or that of the custom parameter that takes its place, under its own name or another.</summary>
    public SlotValue? Value(string name, string? alias = null)
    {
        var values = Statistics.Finite(Numbers(name));
        var custom = Custom.Vector(name) ?? (alias is null ? null : Custom.Vector(alias));
        return custom ?? (values.Length > 0 ? new(new(values.Min(), values.Max()), null, $"slot {name}") : null);
    }

    public SlotValue Need(string name, string? alias = null) => Value(name, alias) ?? throw PlaceOf(name).Error("it has no value. Fill it in.");

    /// <summary>Notes slots and custom parameters that others have taken the place of. They may hold placeholders.</summary>
    public void Supersede(params string[] names)
    {
        _used.UnionWith(names);
        Custom.Supersede(names);
    }

    /// <summary>Notes all that have been read of another part of the same model.</summary>
    public void SupersedeWith(Slots other)
    {
        _used.UnionWith(other._used);
        Custom.Supersede(other.Custom.Used);
    }

    private RValue? Slot(string name)
    {
        _used.Add(name);
        return _slots.GetValueOrDefault(name);
    }
}
