namespace Plimsoll;

/// <summary>The largest study that is accepted. Each is far above real needs, and keeps a slip from filling a disk.</summary>
internal static class Limits
{
    public const int Replicates = 100_000;
    public const int ProjectedYears = 500;
    public const int HistoricalYears = 500;
    public const int OldestAge = 250;
    public const int Areas = 20;
    public const int Fleets = 100;
    public const int Morphs = 60;
    public const int Seasons = 12;

    /// <summary>Fishing mortality at any age, per year.</summary>
    public const double F = 50;

    /// <summary>Of a study, after sweeps are expanded; likewise its scenarios and its stocks.</summary>
    public const int Procedures = 500;
}
