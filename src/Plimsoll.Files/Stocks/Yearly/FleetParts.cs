using Plimsoll.Files.Input;
using Plimsoll.Observation;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Keeps the parts of a catch, where they are its fleets.</summary>
internal static class FleetParts
{
    /// <summary>None, where the parts are periods, or only landings and discards.</summary>
    public static List<FleetCatch> Among(IEnumerable<Part> parts)
    {
        // A fleet may have both landings and discards, under one label.
        var byName = parts.GroupBy(part => part.Name).ToList();
        var areFleets = byName.Count > 1 && byName.TrueForAll(same => IsFleet(same.First()));
        return areFleets ? byName.ConvertAll(same => new FleetCatch(NameOf(same.Key), Part.Sum([.. same]))) : [];
    }

    private static bool IsFleet(Part part)
    {
        var name = Heading.NameOf(part.Name);
        var isKindOfCatch = !name.Any(char.IsAsciiDigit) && !SeriesWords.Fleet.IsIn(part.Name)
            && WordList.WordsOf(name).All(word => SeriesWords.Catch.Has(word) || SeriesWords.Discards.Has(word));
        return !part.IsPeriod && !isKindOfCatch;
    }

    // Without its unit, or the words that a saved table puts before it.
    private static string NameOf(string label)
    {
        var bracket = label.LastIndexOfAny(['(', '[']);
        var endsInUnit = bracket > 0 && WeightUnit.Tonnes(label[bracket..]) is not null;
        var name = endsInUnit ? label[..bracket].Trim() : label;
        return name.StartsWith(FleetCatch.Prefix, StringComparison.Ordinal) ? name[FleetCatch.Prefix.Length..] : name;
    }
}
