using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Procedures;

/// <summary>How a procedure took charge of a real stock, and what has been decided since.</summary>
/// <param name="FirstYear">That of its first limit, which starts its cycle.</param>
/// <param name="KeyOfYear">Names each year's random draws.</param>
internal sealed record Mandate(int FirstYear, Func<int, RandomKey> KeyOfYear)
{
    /// <summary>The first year of the data that it was tested with. Null takes them all.</summary>
    public int? FirstYearOfData { get; init; }

    /// <summary>The last year of its baseline, where that is known.</summary>
    public int? LastHistoricalYear { get; init; }

    /// <summary>The catches that were already decided for the years just before its first limit.</summary>
    public IReadOnlyList<double> FixedCatches { get; init; } = [];

    /// <summary>The limits that were really adopted, by year.</summary>
    public IReadOnlyDictionary<int, double> Adopted { get; init; } = new Dictionary<int, double>();

    /// <summary>
    /// An assessment from the stock's file, which takes the main rule's place in the year that it advised for.
    /// </summary>
    public LastAssessment? Given { get; init; }

    /// <summary>For the shortcut: a real assessment's estimates of each year, where there are any.</summary>
    public StockReading[] Estimates { get; init; } = [];

    /// <summary>Null for a year that has none.</summary>
    public double? FixedCatchIn(int year) =>
        year < FirstYear && year >= FirstYear - FixedCatches.Count ? FixedCatches[^(FirstYear - year)] : null;
}

/// <summary>What a procedure decided in an earlier year of its mandate.</summary>
/// <param name="Year">The year that it was for.</param>
/// <param name="Decision">With any fallback.</param>
/// <param name="Adopted">The limit that was really adopted, where the user has said.</param>
internal sealed record PastDecision(int Year, Decision Decision, double? Adopted)
{
    public bool IsAssessed => Decision.Events.HasFlag(YearEvents.Assessed);
}
