using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>Two areas that fish move between, or two morphs that they change between, by their positions.</summary>
internal readonly record struct Route(bool IsSexChange, int From, int To);

/// <summary>
/// Which fish some rows of a table are for. Names and seasons are given by position, and null is all.
/// </summary>
internal readonly record struct RowKey
{
    /// <summary>Its number, as the table has it.</summary>
    public int? Sample { get; init; }

    /// <summary>Null is the usual rows, which are no particular year's.</summary>
    public int? Year { get; init; }

    public int? Index { get; init; }

    public Route? Route { get; init; }

    public int? Fleet { get; init; }

    public int? Morph { get; init; }

    public int? Area { get; init; }

    public int? Season { get; init; }

    /// <summary>What it narrows down. Two keys that narrow down the same things have equal patterns.</summary>
    public RowKey Pattern => new RowKey { Sample = 0, Fleet = 0, Morph = 0, Area = 0, Season = 0 }.AsWideAs(this);

    /// <summary>The key of one part.</summary>
    public RowKey For(Part part) => this with { Morph = part.Morph, Area = part.Area };

    /// <summary>This key, but for all of whatever the other is for all of.</summary>
    public RowKey AsWideAs(RowKey other) => this with
    {
        Sample = other.Sample is null ? null : Sample,
        Fleet = other.Fleet is null ? null : Fleet,
        Morph = other.Morph is null ? null : Morph,
        Area = other.Area is null ? null : Area,
        Season = other.Season is null ? null : Season,
    };

    /// <summary>Whether all the fish that this is for are among the other's.</summary>
    public bool IsWithin(RowKey other) => AsWideAs(other) == other;
}
