using Plimsoll.Assessment;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures.Assessed;

namespace Plimsoll.Procedures;

/// <summary>What a rule has to go on in one year.</summary>
public sealed record RuleContext
{
    /// <summary>The observations that have arrived.</summary>
    public required StockData Data { get; init; }

    /// <summary>The limit now in force, or null where none has been set.</summary>
    public double? LastLimit { get; init; }

    /// <summary>The last assessment that succeeded, which interim rules adjust.</summary>
    public LastAssessment? LastAssessment { get; init; }

    /// <summary>A non-negative seed for the rule's own draws, fixed by the study's seed, the stock, replicate and year.</summary>
    public int Seed => (int)(RandomKey.Hash >> 33);

    /// <summary>Where a rule shows its working. It is null inside a simulation, where nobody reads it.</summary>
    public Working? Working { get; init; }

    /// <summary>
    /// What last year may catch, where a quota account or a fixed catch makes that differ from its limit.
    /// </summary>
    internal double? OtherCatchInForce { get; init; }

    /// <summary>What the latest assessment said: this year's, once it is made, or else the last.</summary>
    internal StockStatus Status
    {
        get => field ?? LastAssessment?.Status ?? StockStatus.Unknown;
        init;
    }

    /// <summary>The year of the procedure's first decision, where that is known.</summary>
    internal int? FirstYear { get; init; }

    /// <summary>
    /// The number of this cycle, where that is known. The first is 1, and each assessment starts another.
    /// </summary>
    internal int? Cycle { get; init; }

    /// <summary>
    /// Where a procedure has clauses: finds the control rule that is in force, given a new fit's status.
    /// </summary>
    internal Func<StockStatus, IControlRule>? ControlUnder { get; init; }

    /// <summary>The same for every procedure in this replicate and year; add a purpose to draw from it.</summary>
    internal RandomKey RandomKey { get; init; }

    /// <summary>Fits common to the procedures that have these very data; null once their data differ.</summary>
    internal FitCache? SharedFits { get; init; }

    /// <summary>A rule that was tested with a fixed baseline is another rule if that baseline moves.</summary>
    /// <param name="baseline">What the rule takes from the historical years.</param>
    internal void WarnIfBaselineMoves(string baseline)
    {
        if (Data.BaselineMoves)
        {
            var remedy = "To pin it, set last_historical_year under [data] to the last year before the rule took charge";
            Working?.Warn($"its baseline ({baseline}) ends in the series' last year, {Data.LastHistoricalYear}, so it moves each time a year is added. {remedy}");
        }
    }
}
