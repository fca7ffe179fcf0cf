using Plimsoll.Settings;

namespace Plimsoll.Metrics;

/// <summary>Some of a projection's years: calendar years, or years counted from 1, the first projected.</summary>
/// <param name="First">The first.</param>
/// <param name="Last">The last; or null for the projection's.</param>
internal sealed record Period(int First, int? Last)
{
    public static Period Whole { get; } = new(1, null);

    /// <summary>A year of either kind, as it counts from 1.</summary>
    public static int Counted(int year, int firstProjectedYear) =>
        year >= YearSpan.EarliestCalendarYear ? year - firstProjectedYear + 1 : year;

    public bool IsWithin(YearSpan projection)
    {
        var first = Counted(First, projection.First);
        var last = Counted(Last ?? projection.Count, projection.First);
        return first >= 1 && first <= last && last <= projection.Count;
    }

    /// <summary>The positions of its years, in a projection that it is within.</summary>
    public Range StepsIn(YearSpan projection) =>
        (Counted(First, projection.First) - 1)..Counted(Last ?? projection.Count, projection.First);

    public override string ToString() => (First, Last) switch
    {
        (1, null) => "the whole projection",
        (_, null) => $"the years from {First} on",
        ( >= YearSpan.EarliestCalendarYear, { } last) => new YearSpan(First, last).ToString(),
        _ => $"years {First} to {Last}",
    };
}
