using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Where a stock's setting was written. Each overrides those before it.</summary>
internal enum Layer
{
    /// <summary>The study's own tables, which are for every stock.</summary>
    Study,
    StockFile,

    /// <summary>Under the study's <c>[stocks.ID]</c>.</summary>
    StockHeading,
    Scenario,
}

/// <summary>One key as somebody wrote it.</summary>
/// <param name="Name">With its table, as in <c>fishery.max_f</c>.</param>
/// <param name="Place">Its file and line.</param>
/// <param name="Layer">Its standing among the settings.</param>
internal sealed record WrittenKey(string Name, Place Place, Layer Layer);

/// <summary>Why a key doesn't do what its writer may think, and what to do.</summary>
/// <param name="Because">A clause that can follow "because".</param>
/// <param name="Remedy">A sentence.</param>
internal sealed record Reason(string Because, string Remedy);

/// <summary>A key that has no effect on a simulation, or less than it seems to.</summary>
internal sealed record IdleKey(WrittenKey Key, Reason Reason)
{
    /// <summary>What it fails to do, in words that can be followed by a stock's name.</summary>
    public string Failing { get; init; } = "has no effect on";

    /// <summary>The warning.</summary>
    /// <param name="subject">The stocks and scenarios that it holds for.</param>
    public string InWords(string subject) =>
        $"{Key.Place}: {Key.Name} {Failing} {subject}, because {Reason.Because}. {Reason.Remedy}";
}
