using Plimsoll.Settings;

namespace Plimsoll.Files.Input.R;

/// <summary>A part of a saved model, which knows its own name, so that an error can say what is missing.</summary>
/// <param name="value">The part.</param>
/// <param name="place">Its file.</param>
/// <param name="path">Its name in R, such as rep$NAA. It is empty for the whole model.</param>
internal sealed class RPart(RValue value, Place place, string path = "")
{
    public RValue Value => value;

    public Place Place => place;

    /// <summary>Its dimensions; or its length, for a plain vector.</summary>
    public int[] Sizes { get; } = value.Dimensions is [_, ..] sizes ? sizes : [value.Numbers.Length];

    public double[] Numbers => value.Numbers;

    /// <summary>An element or slot that it must have.</summary>
    public RPart this[string name] => Find(name)
        ?? throw place.Error($"it has no {PathOf(name)}. Save the whole fitted model, as its program returned it.");

    /// <summary>Null where there is no such element or slot, or it is empty.</summary>
    public RPart? Find(string name) => (value[name] ?? value.Attributes.GetValueOrDefault(name)) is { } part && !IsEmpty(part)
        ? new(part, place, PathOf(name))
        : null;

    /// <summary>The first number of an element, or NaN where it has none.</summary>
    public double Number(string name) => Find(name)?.At(0) ?? double.NaN;

    /// <summary>The first number of an element, which must be a whole one within these bounds.</summary>
    public int Whole(string name, int least, int most) => this[name].WholeAt(least, most, 0);

    public int WholeAt(int least, int most, params ReadOnlySpan<int> positions)
    {
        var number = At(positions);
        if (number >= least && number <= most)
        {
            return (int)number;
        }

        throw place.Error(
            FormattableString.Invariant($"its {path} holds {number}, where {least} to {most} is expected. ")
            + "Check that the file is whole.");
    }

    /// <summary>
    /// The number at these positions, from 0; or NaN beyond the array. A dimension that it lacks, or has only one of, serves
    /// for all.
    /// </summary>
    public double At(params ReadOnlySpan<int> positions)
    {
        var cell = 0L;
        for (var dimension = Math.Min(positions.Length, Sizes.Length) - 1; dimension >= 0; dimension--)
        {
            var position = Sizes[dimension] == 1 ? 0 : positions[dimension];
            if (position < 0 || position >= Sizes[dimension])
            {
                return double.NaN;
            }

            cell = (cell * Sizes[dimension]) + position;
        }

        return cell >= 0 && cell < value.Numbers.Length ? value.Numbers[cell] : double.NaN;
    }

    /// <summary>The size of one dimension, which must be from 1 to this.</summary>
    public int Size(int dimension, int most) => Sizes.ElementAtOrDefault(dimension) is var size && size >= 1 && size <= most
        ? size
        : throw place.Error($"its {path} is {string.Join(" by ", Sizes)}, which no model that Plimsoll can simulate has. "
        + "Check that the file is whole.");

    private static bool IsEmpty(RValue part) => part is { Numbers: [], Texts: [], Items.Count: 0 };

    private string PathOf(string name) => path == "" ? name : $"{path}${name}";
}
