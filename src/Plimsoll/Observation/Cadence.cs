namespace Plimsoll.Observation;

/// <summary>The years in which a survey or a sample is taken.</summary>
/// <param name="Interval">The years from one to the next.</param>
/// <param name="LatestYear">The calendar year of the latest, which the others are counted from.</param>
internal sealed record Cadence(int Interval, int LatestYear)
{
    /// <summary>The median of this many gaps passes over one missed year, and soon follows a change.</summary>
    private const int RecentGaps = 3;

    /// <summary>Results often come this many years after they are due.</summary>
    private const int UsualDelay = 2;

    public static Cadence Yearly { get; } = new(Interval: 1, LatestYear: 0);

    /// <summary>Whether there are none after the latest.</summary>
    public bool HasStopped { get; init; }

    public int NextYear => LatestYear + Interval;

    /// <summary>That of the latest years of a real series; or null where it has no values.</summary>
    public static Cadence? Of(Series series) => Of(series.YearsWithValues);

    /// <param name="years">Those with a value, in order.</param>
    public static Cadence? Of(IEnumerable<int> years)
    {
        List<int> recent = [.. years.TakeLast(RecentGaps + 1)];
        List<int> gaps = [.. recent.Zip(recent.Skip(1), (earlier, later) => later - earlier).Order()];
        var interval = gaps.Count > 0 ? gaps[(gaps.Count - 1) / 2] : 1;
        return recent.Count > 0 ? new(interval, recent[^1]) : null;
    }

    public bool Includes(int year) => (year - LatestYear) % Interval == 0 && !(HasStopped && year > LatestYear);

    /// <summary>The same, for each of some consecutive years.</summary>
    public bool[] InEach(int firstYear, int years) => [.. Enumerable.Range(firstYear, years).Select(Includes)];

    /// <summary>Whether data that reach this year should hold another.</summary>
    public bool IsOverdueBy(int year) => NextYear <= year;

    /// <summary>Whether it is then too late for delay to explain.</summary>
    public bool HasEndedBy(int year) => IsOverdueBy(year - UsualDelay);
}
