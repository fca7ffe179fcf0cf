using Plimsoll.Assessment;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Procedures;

/// <summary>What an assessment leaves for the years until the next one. An unknown value is NaN.</summary>
public sealed record LastAssessment
{
    internal const string ByImport = "import";

    /// <summary>The last year of data in it.</summary>
    public required int Year { get; init; }

    /// <summary>The limit that it advised, before any limit on change.</summary>
    public required double ReferenceCatch { get; init; }

    /// <summary>The value of the primary index at which <see cref="ReferenceCatch"/> is the right limit.</summary>
    public double ReferenceIndex { get; init; } = double.NaN;

    /// <summary>The SD of the primary index about its trend, in the index's own units.</summary>
    public double BufferSd { get; init; } = double.NaN;

    /// <summary>Its estimate of spawning biomass in <see cref="Year"/>.</summary>
    public double AssessedSsb
    {
        get => Status.AssessedSsb;
        init => Status = Status with { AssessedSsb = value };
    }

    /// <summary>
    /// Its estimate of F in <see cref="Year"/>: a mean over the stock's ages of mean F, where it has any.
    /// </summary>
    public double AssessedF
    {
        get => Status.AssessedF;
        init => Status = Status with { AssessedF = value };
    }

    internal StockStatus Status { get; init; } = StockStatus.Unknown;

    /// <summary>The fit itself, where Plimsoll made it.</summary>
    internal StockEstimate? Estimate { get; init; }

    /// <summary>The F that the control rule chose.</summary>
    internal double TargetF { get; init; } = double.NaN;

    /// <summary>The year that <see cref="ReferenceCatch"/> was set for.</summary>
    internal int AdviceYear { get; init; }

    /// <summary>
    /// What worked out <see cref="ReferenceCatch"/> as the catch at F_MSY: <see cref="ByImport"/>, or the rule whose
    /// model
    /// <c>assess</c> fitted. Null where it is the user's own figure.
    /// </summary>
    internal string? ComputedBy { get; init; }

    /// <summary>Set on a stand-in, used to ask an interim rule what it will lack, where the real one will hold a fit.</summary>
    internal bool WillBeFitted { get; init; }

    /// <summary>What is left by a rule that advised this limit from these data, with or without a fit.</summary>
    internal static LastAssessment After(StockData data, StockEstimate? estimate, double limit, ReferenceIndexReading reading)
    {
        var year = estimate?.LastYear ?? Math.Max(data.Catch.LatestYear ?? int.MinValue, data.Index.LatestYear ?? data.AdviceYear - 1);
        var index = data.Index.Through(year);
        var modelled = reading switch
        {
            ReferenceIndexReading.Forecast => estimate?.NextFittedIndex,
            ReferenceIndexReading.Fitted => estimate?.LastFittedIndex,
            _ => null,
        };
        return new()
        {
            Year = year,
            AdviceYear = data.AdviceYear,
            ReferenceCatch = limit,
            ReferenceIndex = modelled is > 0 ? modelled.Value : index.Latest,
            BufferSd = index.Mean() * (estimate?.IndexResidualSd is >= 0 and var sd ? sd : DetrendedSd(index.Observed())),
            Estimate = estimate,
        };
    }

    // The log SD about the trend, where no model gives one: year-to-year changes have twice the errors' variance.
    private static double DetrendedSd(double[] index) => Statistics.Sd([.. index.Zip(index.Skip(1), (earlier, later) => Math.Log(later / earlier))]) / Math.Sqrt(2);
}
