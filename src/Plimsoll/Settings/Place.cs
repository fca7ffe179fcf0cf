namespace Plimsoll.Settings;

/// <summary>Where a value was written: a file, or an option's name, and a line from 1, or 0 for none.</summary>
internal readonly record struct Place(string File, int Line = 0)
{
    /// <summary>The heading of its column, for a cell of a table.</summary>
    public string? Column { get; init; }

    public InputException Error(string problem) => new([new Problem(this, problem)]);

    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}

/// <summary>One mistake, with its place where that isn't part of its words.</summary>
internal sealed record Problem(Place? Place, string Text)
{
    public override string ToString() => Place is null ? Text : $"{Place}: {Text}";
}
