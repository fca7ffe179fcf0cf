namespace Plimsoll.Files.Studies;

/// <summary>Changes to a study file, as the command line makes them.</summary>
public sealed record StudyOptions
{
    /// <summary>The number of replicates in every scenario, in place of the file's.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed, in place of the file's.</summary>
    public int? Seed { get; init; }

    /// <summary>The stocks to keep. Empty keeps all.</summary>
    public IReadOnlyList<string> Stocks { get; init; } = [];

    /// <summary>The scenarios to keep. Empty keeps all.</summary>
    public IReadOnlyList<string> Scenarios { get; init; } = [];

    /// <summary>The procedures to keep. Empty keeps all.</summary>
    public IReadOnlyList<string> Procedures { get; init; } = [];

    /// <summary>Whether the study may start the other programs that it names.</summary>
    public bool AllowExternal { get; init; }

    /// <summary>A file whose programs may be started even without that leave.</summary>
    internal string? AllowExternalFrom { get; init; }

    /// <summary>A file of further procedures, which follow the study's own.</summary>
    internal string? AddedProcedures { get; init; }

    /// <summary>Metrics that must be measured, even if the study doesn't name them.</summary>
    internal IReadOnlyList<string> Metrics { get; init; } = [];
}
