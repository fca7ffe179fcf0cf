using Plimsoll.Assessment.Diagnostics;

namespace Plimsoll.Files.Assessing;

/// <summary>What <c>assess</c> has to write and say of one fit, whatever the model.</summary>
internal sealed record Assessed
{
    /// <summary>Why there are no estimates, or null where there are.</summary>
    public required string? Failure { get; init; }

    /// <summary>The years fitted, and those that the estimates are for, as the end of a sentence about the model.</summary>
    public required string Span { get; init; }

    public required List<(string Name, Estimated Estimate)> Quantities { get; init; }

    /// <summary>Lines on the model's diagnostics.</summary>
    public required List<string> Findings { get; init; }

    /// <summary>What a reader should know before trusting the fit.</summary>
    public required List<string> Warnings { get; init; }

    public required List<(string Name, byte[] Bytes)> Files { get; init; }
}
