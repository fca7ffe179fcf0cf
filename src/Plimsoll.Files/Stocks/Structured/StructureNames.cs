using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>What the rows of a structure's tables may name.</summary>
/// <param name="Ages">The stock's.</param>
/// <param name="Seasons">How many it has.</param>
/// <param name="Fleets">Their ids.</param>
/// <param name="Morphs">Their names.</param>
/// <param name="Areas">Likewise.</param>
internal sealed record StructureNames(AgeTable Ages, int Seasons, NameList Fleets, NameList Morphs, NameList Areas)
{
    /// <summary>For a table whose rows have no ages, so that each key has one row.</summary>
    public StructureNames WithoutAges() => this with { Ages = new(FirstAge: 0, Ages: 1) };

    /// <summary>Such as "year 1990, fleet trawl, season 2". What the stock has one of is left out.</summary>
    public string InWords(RowKey key)
    {
        static string? Named(NameList names, int? position) =>
            position is { } one && names.Count > 1 ? $"{names.Kind} {names[one]}" : null;

        var ends = key.Route?.IsSexChange == true ? Morphs : Areas;
        string?[] words =
        [
            key.Sample is null ? null : $"sample {key.Sample}",
            key.Year is null ? null : $"year {key.Year}",
            key.Route is { } route ? $"{ends[route.From]} to {ends[route.To]}" : null,
            Named(Fleets, key.Fleet),
            Named(Morphs, key.Morph),
            Named(Areas, key.Area),
            key.Season is null || Seasons == 1 ? null : $"season {key.Season + 1}",
        ];
        return string.Join(", ", words.OfType<string>().DefaultIfEmpty("all the fish"));
    }
}
