using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The names of a stock's morphs, areas or fleets, in order. Capitals make no difference.</summary>
/// <param name="Kind">What they name, which is also their column in the tables.</param>
/// <param name="Names">At least one.</param>
/// <param name="HowToAdd">A sentence on how to declare another.</param>
internal sealed record NameList(string Kind, IReadOnlyList<string> Names, string HowToAdd)
{
    public int Count => Names.Count;

    public string this[int position] => Names[position];

    public int? Find(string name)
    {
        for (var position = 0; position < Count; position++)
        {
            if (Names[position].Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return position;
            }
        }

        return null;
    }

    public int PositionOf(string name, Place place) =>
        Find(name) ?? throw place.Error($"{Spelling.Unknown(Kind, name, Names)} {HowToAdd}");

    /// <summary>Refuses more than the model can hold.</summary>
    public NameList AtMost(int most, Place place) => Count <= most
        ? this
        : throw place.Error($"there are {Count} {Kind}s, and a stock may have at most {most}. Combine some of them.");
}
