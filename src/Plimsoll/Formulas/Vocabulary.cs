namespace Plimsoll.Formulas;

/// <summary>How a function is written, and what makes it from its arguments, or null where they don't fit.</summary>
internal sealed record Function<T>(string Usage, Func<Term<T>[], Term<T>?> Make);

/// <summary>What one kind of formula can name, beyond the <see cref="Functions{T}"/> that all have.</summary>
/// <param name="Names">Its numbers and series.</param>
internal sealed record Vocabulary<T>(IReadOnlyDictionary<string, Term<T>> Names)
{
    /// <summary>Each finds a member that is written as in R: <c>indices$acoustic</c>.</summary>
    public Dictionary<string, Func<string, Term<T>>> Lists { get; init; } = [];

    /// <summary>Those that read data of their own.</summary>
    public Dictionary<string, Function<T>> Functions { get; init; } = [];

    /// <summary>Turns a year in square brackets into that by which the series count.</summary>
    public Func<T, int, int> YearOfSeries { get; init; } = (_, year) => year;
}
