namespace Plimsoll.Settings;

/// <summary>Consecutive years, from the first to the last.</summary>
internal readonly record struct YearSpan(int First, int Last)
{
    /// <summary>A smaller number only counts years, and is on no calendar.</summary>
    public const int EarliestCalendarYear = 1000;

    public int Count => Last - First + 1;

    public bool Contains(int year) => year >= First && year <= Last;

    public bool Contains(YearSpan other) => Contains(other.First) && Contains(other.Last);

    public override string ToString() => First == Last ? $"{First}" : $"{First} to {Last}";
}
