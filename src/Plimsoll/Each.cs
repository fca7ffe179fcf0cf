namespace Plimsoll;

/// <summary>Makes an array with a value for each position, such as each season or each fleet.</summary>
internal static class Each
{
    public static T[] Of<T>(int count, Func<int, T> value)
    {
        var values = new T[count];
        for (var position = 0; position < count; position++)
        {
            values[position] = value(position);
        }

        return values;
    }
}
