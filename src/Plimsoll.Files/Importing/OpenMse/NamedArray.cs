using Plimsoll.Files.Input.R;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>
/// An array of the newer <c>om</c> class, whose dimensions are named. One of length 1 serves for all, and each year that
/// it lists holds until the next.
/// </summary>
internal sealed class NamedArray
{
    private readonly RValue _value;
    private readonly int[] _sizes;
    private readonly string[] _names;
    private readonly double[] _years;

    private NamedArray(RValue value)
    {
        _value = value;
        _sizes = value.Dimensions is [_, ..] sizes ? sizes : [1];
        _names = value.Attributes.GetValueOrDefault("dimnames")?.Names ?? [];
        _names = Array.ConvertAll(_names, name => name == "TimeStep" ? "Year" : name);
        _years = _names.Contains("Year") ? value.Labels(Array.IndexOf(_names, "Year")) : [];
    }

    /// <summary>Null where the slot is empty.</summary>
    public static NamedArray? Read(RValue value, Place place)
    {
        if (!value.Numbers.Any(double.IsFinite))
        {
            return null;
        }

        var array = new NamedArray(value);
        var isWhole = array._sizes.Aggregate(1L, (cells, size) => cells * size) == value.Numbers.Length;
        var isNamed = array._names.Length == array._sizes.Length || value.Numbers.Length == 1;
        if (!isWhole || !isNamed || !value.Numbers.All(number => number >= 0 && double.IsFinite(number)))
        {
            throw place.Error("it must be an array with named dimensions, and no negative or missing value. Fill the model in with openMSE's Populate, and save that.");
        }

        return array.SizeOf("Area") == 1 ? array : throw place.Error("it has several areas, and an imported history has one. Plimsoll can't simulate this model.");
    }

    public int SizeOf(string dimension) => Array.IndexOf(_names, dimension) is >= 0 and var position ? _sizes[position] : 1;

    /// <param name="replicate">From 0.</param>
    /// <param name="year">A calendar year.</param>
    /// <param name="age">A position among the ages.</param>
    public double At(int replicate, int year, int age = 0)
    {
        var cell = 0;
        for (var dimension = _names.Length - 1; dimension >= 0; dimension--)
        {
            var position = _names[dimension] switch
            {
                "Sim" => replicate % _sizes[dimension],
                "Age" => Math.Min(age, _sizes[dimension] - 1),
                "Year" => Math.Max(0, Array.FindLastIndex(_years, listed => listed <= year)),
                _ => 0,
            };
            cell = (cell * _sizes[dimension]) + position;
        }

        return _value.Numbers[cell];
    }
}
