namespace Plimsoll.Files.Results;

/// <summary>A yearly series, over one of the replicate's reference values.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="Series">The series.</param>
/// <param name="Reference">That value's name in <see cref="ReplicateRecord.HeadNames"/>, or null for none.</param>
internal sealed record Quantity(string Name, Stored Series, string? Reference = null)
{
    private readonly int _position = ReplicateRecord.HeadNames.ToList().IndexOf(Reference ?? "");

    public static Quantity SsbRatio { get; } = new("ssb_ssbmsy", Stored.Ssb, "ssb_msy");

    public static Quantity FRatio { get; } = new("f_fmsy", Stored.F, "f_msy");

    public static Quantity CatchRatio { get; } = new("catch_msy", Stored.Catch, "msy");

    public static Quantity Catch { get; } = new("catch", Stored.Catch);

    public static Quantity Ssb { get; } = new("ssb", Stored.Ssb);

    public static IReadOnlyList<Quantity> Ratios { get; } =
        [SsbRatio, FRatio, CatchRatio, new("relative_yield", Stored.Catch, "reference_yield"), new("b_bmsy", Stored.Biomass, "b_msy")];

    /// <summary>The parts of the removals, and what replaces them.</summary>
    public static IReadOnlyList<Quantity> Flows { get; } =
        [new("landings", Stored.Landings), new("dead_discards", Stored.DeadDiscards), new("recruits", Stored.Recruits)];

    /// <summary>Those of the time series, in their order there.</summary>
    public static IReadOnlyList<Quantity> Yearly { get; } =
    [
        .. Ratios, Catch, Ssb, new("ssb_ssb0", Stored.Ssb, "ssb0"), new("index", Stored.Index), new("f", Stored.F),
        .. Flows,
    ];

    /// <summary>Its quantiles over the replicates, in each year of history or of a projection.</summary>
    public YearlyQuantiles Quantiles(CaseResults results, LoadedSeries loaded)
    {
        var scales = Reference is null ? null : Each.Of(results.Count, replicate => Scale(results, replicate));
        return new(loaded, Series, scales);
    }

    public double Scale(CaseResults results, int replicate) => Reference is null ? 1 : 1 / results.Head(replicate)[_position];
}
