namespace Plimsoll.Files.Importing.Bam;

/// <summary>The unit of weight that a BAM result gives its MSY and its total catches in, and the names that go with it.</summary>
/// <param name="Name">In words.</param>
/// <param name="Suffix">What ends the names of its weights.</param>
/// <param name="MsyName">Its MSY among the parameters.</param>
/// <param name="Middle">What older results put before the suffix in the names of their totals.</param>
internal sealed record BamUnits(string Name, string Suffix, string MsyName, string Middle = "")
{
    public const double PoundsInAKilogram = 2.2046226;

    private static readonly BamUnits[] Known =
    [
        new("1000 lb", "klb", "msy.klb"),
        new("tonnes", "mt", "msy.mt"),
        new("tonnes", "mt", "msy", "wgt."),
    ];

    public bool IsPounds => Suffix == "klb";

    public static BamUnits Of(BamFile bam)
    {
        var units = Array.Find(Known, each => bam.Number(each.MsyName) is not null) ?? Known[0];

        // A model that counts fish in billions has thousands of tonnes under the names of tonnes.
        return units.MsyName == "msy.mt" && bam.Info("units.landings") is { } stated ? units with { Name = stated } : units;
    }

    /// <summary>Each year's total landings (L), dead discards (D) or bycatch (B).</summary>
    public double[]? Total(BamFile bam, char kind) => bam.ByYear($"total.{kind}.{Middle}{Suffix}");
}
