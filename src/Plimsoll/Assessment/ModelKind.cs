using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment;

/// <summary>A line of the catalogue of assessment models. Other code asks it what a model does.</summary>
/// <param name="Name">Its name in files and on the command line.</param>
/// <param name="Lacks">What it needs and some data don't have, each as a short phrase.</param>
internal sealed record ModelKind(string Name, Func<StockData, IEnumerable<string>> Lacks)
{
    /// <summary>Whether its estimate has numbers at age, and so gives proxies of MSY and ICES's forecast.</summary>
    public bool HasAges { get; init; }

    /// <summary>Whether it observes the simulated stock in place of fitting anything.</summary>
    public bool IsShortcut { get; init; }

    /// <summary>Whether it fits the age samples of the whole catch, with one fleet and constant biology.</summary>
    public bool FitsSummedAges { get; init; }

    /// <summary>Whether it fits each fleet's catch and ages, the surveys' ages, and biology by year.</summary>
    public bool ReadsDetail { get; init; }

    /// <summary>Whether it fits the catch and the surveys as numbers at age.</summary>
    public bool ReadsNumbersAtAge { get; init; }

    /// <summary>Whether it takes each index at its own time of year.</summary>
    public bool ReadsTiming { get; init; }

    /// <summary>Whether it weights the catch's years by their stated SDs.</summary>
    public bool ReadsCatchSds { get; init; }

    /// <summary>
    /// Fits it for a review, with a retrospective and a profile. Null where it has a review of its own.
    /// </summary>
    public Func<StockData, FittedModel>? Inspect { get; init; }

    /// <summary>What a user should know of these data under this model, before any fit. None has a full stop.</summary>
    public Func<StockData, IEnumerable<string>> Doubts { get; init; } = _ => [];
}
