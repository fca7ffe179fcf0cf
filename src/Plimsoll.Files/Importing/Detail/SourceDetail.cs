using Plimsoll.Observation;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Files.Importing.Detail;

/// <summary>One series of catch that a source fitted.</summary>
/// <param name="Fleet">The position of its fleet in the source's structure. Null is the whole fishery.</param>
/// <param name="Series">
/// Its name is ignored. Without a catch it has the source's own fitted one, and without a selectivity the one that the
/// imported history implies.
/// </param>
internal sealed record SourceCatch(int? Fleet, FleetData Series);

/// <summary>A survey that has age samples and no index.</summary>
/// <param name="Survey">Its samples, with its selectivity unless it has a view.</param>
/// <param name="View">What it sees of the source's parts.</param>
internal sealed record SourceSurvey(SurveyData Survey, SurveyView? View = null);

/// <summary>
/// What a source fitted beyond its indices, and how. With no catches, the whole catch is one fleet's.
/// </summary>
internal sealed record SourceDetail
{
    /// <summary>The log SD of a catch whose source states none.</summary>
    public const double UsualCatchSd = 0.05;

    /// <summary>The SD of the yearly steps in a log catchability that wanders in its source.</summary>
    public const double WanderingSd = 0.17;

    public IReadOnlyList<SourceCatch> Catches { get; init; } = [];

    public IReadOnlyList<SourceSurvey> Surveys { get; init; } = [];

    /// <summary>That of all its samples, where it has any.</summary>
    public AgeingError? AgeingError { get; init; }

    /// <summary>That of its own prior on log recruitment, where it states one.</summary>
    public double? RecruitmentSd { get; init; }

    /// <summary>Samples by calendar year, each scaled to its effective size; or null where none has any fish.</summary>
    public static AgeSamples? SamplesOf(int firstAge, IEnumerable<(int Year, double[] Shares, double Size)> samples)
    {
        var used = samples
            .Where(sample => sample.Size > 0 && sample.Shares.All(share => share >= 0) && sample.Shares.Sum() > 0)
            .ToList();
        if (used is not [{ Shares.Length: > 1 and var classes } first, ..])
        {
            return null;
        }

        var counts = new double[(used[^1].Year - first.Year + 1) * classes];
        foreach (var (year, shares, size) in used)
        {
            Numerics.Vectors.AddScaled(
                shares, size / shares.Sum(), counts.AsSpan((year - first.Year) * classes, classes));
        }

        return new(first.Year, firstAge, classes, counts);
    }
}
