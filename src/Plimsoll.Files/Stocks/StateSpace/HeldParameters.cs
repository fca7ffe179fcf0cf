using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>The parameters that a state-space model is told, and doesn't estimate.</summary>
internal static class HeldParameters
{
    public const string Parameter = "parameter", Value = "value";

    private static readonly Bounds Possible = Bounds.Between(-50, 50);

    /// <summary>Those of a table.</summary>
    public static Dictionary<string, double> In(string path, NumbersAtAge model, Notes notes)
    {
        var table = Table.Read(path, Value);
        table.Require(Parameter);
        Dictionary<string, double> held = [];

        // A row that names a parameter is no note, though its value may not be a number.
        var known = new ParameterLayout(model).Names;
        var named = table.Cells.Rows.Where(row => known.Contains(table.Text(row, Parameter).Trim()));
        foreach (var row in table.Rows.UnionBy(named, row => row.Number))
        {
            var name = table.Text(row, Parameter).Trim();
            RefuseUnknown(name, known, table.PlaceOf(row, Parameter));
            if (!held.TryAdd(name, table.Required(row, Value, Possible)))
            {
                throw table.PlaceOf(row, Parameter).Error($"{name} is given twice. Keep one of its rows.");
            }
        }

        table.Describe(notes, "the parameters to hold");
        return held;
    }

    /// <summary>The model's own, and then those of a stock's <c>[state_space]</c>.</summary>
    public static Dictionary<string, double> In(SettingsTable keys, NumbersAtAge model)
    {
        var key = StateSpaceKeys.Fixed;
        var known = new ParameterLayout(model).Names;
        var held = model.Settings.Fixed.ToDictionary();
        foreach (var (name, value) in keys.Has(key) ? keys.Get(key).ToDictionary() : [])
        {
            RefuseUnknown(name, known, keys.PlaceOf(key));
            held[name] = Possible.Contains(value)
                ? value
                : throw keys.PlaceOf(key).Error($"{name} must be a number {Possible}, on SAM's scale. Correct it.");
        }

        return held;
    }

    private static void RefuseUnknown(string name, IReadOnlyList<string> known, Place place)
    {
        if (!known.Contains(name))
        {
            throw place.Error(Spelling.Unknown("parameter", name, known));
        }
    }
}
