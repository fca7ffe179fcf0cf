using Plimsoll.Biology;

namespace Plimsoll.Observation;

/// <summary>
/// Everything that a rule may know of a stock, real or simulated. It holds observations and beliefs, never the truth.
/// A series that wasn't collected has no values.
/// </summary>
public sealed record StockData
{
    /// <summary>The stock's name, as its owner wrote it.</summary>
    public required string Name { get; init; }

    /// <summary>The year that the limit is for. Every series ends before it.</summary>
    public required int AdviceYear { get; init; }

    /// <summary>The last year before the rule took charge, which ends the period that rules take their baselines from.</summary>
    public required int LastHistoricalYear { get; init; }

    /// <summary>Catch in weight.</summary>
    public Series Catch { get; init; }

    /// <summary>
    /// The SD of the log error in each year's catch, where it is stated. Of the built-in models and rules, only the
    /// integrated and surplus-production models read it, to weight the years against each other.
    /// </summary>
    public Series CatchSd { get; init; }

    /// <summary>The indices of abundance. The first is the primary one, which index rules follow.</summary>
    public IReadOnlyList<AbundanceIndex> Indices { get; init; } = [];

    /// <summary>The primary index's values.</summary>
    public Series Index => Indices.Count > 0 ? Indices[0].Values : default;

    /// <summary>Fishing effort, in any units.</summary>
    public Series Effort { get; init; }

    /// <summary>The mean length of the fish caught above the length at first capture.</summary>
    public Series MeanLength { get; init; }

    /// <summary>An index of recruitment, in any units.</summary>
    public Series Recruitment { get; init; }

    /// <summary>Estimates of biomass divided by unfished biomass. They may exceed 1.</summary>
    public Series Depletion { get; init; }

    /// <summary>The CV of <see cref="Depletion"/>.</summary>
    public double? DepletionCv { get; init; }

    /// <summary>Estimates of the biomass open to fishing, in the catch's units.</summary>
    public Series Biomass { get; init; }

    /// <summary>The CV of <see cref="Biomass"/>.</summary>
    public double? BiomassCv { get; init; }

    /// <summary>Age samples from the catch.</summary>
    public AgeSamples? CatchAtAge { get; init; }

    /// <summary>Mortality, weight and spawning output at age.</summary>
    public BiologyAtAge? Biology { get; init; }

    /// <summary>The life history's single values.</summary>
    public LifeHistory LifeHistory { get; init; } = new();

    /// <summary>
    /// The middle of each bin of the length samples, shortest first. It is empty where there are none.
    /// </summary>
    public IReadOnlyList<double> LengthBinMiddles =>
        Lengths is null ? [] : Each.Of(Lengths.Bins.Count, Lengths.Bins.Middle);

    /// <summary>The catch by fleet, where a real table has it so.</summary>
    internal IReadOnlyList<FleetCatch> Fleets { get; init; } = [];

    /// <summary>Null for a stock that has only its summed series.</summary>
    internal DetailedData? Detail { get; init; }

    /// <summary>What a state-space model fits. Null for a stock that has none.</summary>
    internal AtAge.NumbersAtAge? AtAge { get; init; }

    /// <summary>Length samples from the catch.</summary>
    internal LengthSamples? Lengths { get; init; }

    /// <summary>How this stock's scientists configure its catch-at-age assessment.</summary>
    internal AssessmentSettings Assessment { get; init; } = new();

    /// <summary>How they configure its surplus-production model.</summary>
    internal ProductionSettings Production { get; init; } = new();

    /// <summary>How they configure its integrated model.</summary>
    internal IntegratedSettings Integrated { get; init; } = new();

    /// <summary>The reference points that have been defined for it.</summary>
    internal ReferenceSettings Reference { get; init; } = ReferenceSettings.None;

    /// <summary>For a shortcut assessment alone: the stock as it was read in each of the latest years.</summary>
    internal ReadOnlyMemory<StockReading> Readings { get; init; }

    /// <summary>Whether a table gives weights at age, even if it lacks something else that <see cref="Biology"/> needs.</summary>
    internal bool HasWeights { get; init; }

    /// <summary>Whether <see cref="LastHistoricalYear"/> is only the series' last year, and so moves as years are added.</summary>
    internal bool BaselineMoves { get; init; }

    internal bool IsSimulated { get; init; }

    /// <summary>Whether these are real data, which rules must treat just as they did the simulated ones.</summary>
    internal bool FollowsTest { get; init; }

    /// <summary>The last year for which any series has a value.</summary>
    internal int? LatestYear =>
        new[] { Catch, Effort, MeanLength, Recruitment, Depletion, Biomass }.Concat(Indices.Select(index => index.Values)).Max(series => series.LatestYear);

    internal Series HistoricalCatch => Catch.Through(LastHistoricalYear);

    internal Series HistoricalIndex => Index.Through(LastHistoricalYear);

    /// <summary>
    /// The number of fish measured in each of <see cref="LengthBinMiddles"/>; or empty without a sample.
    /// </summary>
    /// <param name="year">The calendar year.</param>
    public ReadOnlySpan<double> LengthSampleIn(int year) => Lengths?.SizeIn(year) > 0 ? Lengths[year] : [];

    /// <summary>It has no values where there is no such index.</summary>
    internal Series IndexNamed(string name) => Indices.FirstOrDefault(index => index.Name == name)?.Values ?? default;

    /// <summary>The other series that have any value, by their columns' names.</summary>
    internal IEnumerable<(string Name, Series Values)> BeyondCatchAndIndices()
    {
        (string Name, Series Values)[] all =
            [("effort", Effort), ("mean_length", MeanLength), ("recruitment", Recruitment), ("depletion", Depletion), ("biomass", Biomass)];
        return all.Where(series => series.Values.Count > 0);
    }

    /// <summary>The data as they stood at the end of an earlier year, or with some sources later than others.</summary>
    internal StockData Through(int catchYear, int indexYear, int ageYear) => this with
    {
        Catch = Catch.Through(catchYear),
        CatchSd = CatchSd.Through(catchYear),
        Effort = Effort.Through(catchYear),
        Fleets = [.. Fleets.Select(fleet => fleet with { Catch = fleet.Catch.Through(catchYear) })],
        Indices = [.. Indices.Select(index => index.Through(indexYear))],
        Recruitment = Recruitment.Through(indexYear),
        Depletion = Depletion.Through(indexYear),
        Biomass = Biomass.Through(indexYear),
        MeanLength = MeanLength.Through(ageYear),
        CatchAtAge = CatchAtAge?.Through(ageYear),
        Lengths = Lengths?.Through(ageYear),
        Detail = Detail?.Through(catchYear, ageYear),
        AtAge = AtAge?.Through(Math.Min(catchYear, ageYear), indexYear),
        Readings = ReadingsThrough(Math.Min(catchYear, indexYear)),
    };

    /// <summary>The data without their years before this one.</summary>
    internal StockData From(int year) => this with
    {
        Catch = Catch.From(year),
        CatchSd = CatchSd.From(year),
        Effort = Effort.From(year),
        Fleets = [.. Fleets.Select(fleet => fleet with { Catch = fleet.Catch.From(year) })],
        Indices = [.. Indices.Select(index => index with { Values = index.Values.From(year), Sd = index.Sd.From(year) })],
        Recruitment = Recruitment.From(year),
        Depletion = Depletion.From(year),
        Biomass = Biomass.From(year),
        MeanLength = MeanLength.From(year),
        CatchAtAge = CatchAtAge?.From(year),
        Lengths = Lengths?.From(year),
        Detail = Detail?.From(year),
        AtAge = AtAge?.From(year),
    };

    private ReadOnlyMemory<StockReading> ReadingsThrough(int year) =>
        Readings.IsEmpty ? default : Readings[..Math.Clamp(year - Readings.Span[0].Year + 1, 0, Readings.Length)];
}
