namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The equilibrium at one multiple of the benchmarks' relative F.</summary>
/// <param name="Multiplier">The sum of the F of the fleets that scale.</param>
/// <param name="Spr">The share of unfished spawning per recruit that it leaves.</param>
/// <param name="Recruits">At that equilibrium.</param>
/// <param name="Removals">Those of each fishing fleet, in weight.</param>
internal sealed record ProfilePoint(double Multiplier, double Spr, double Recruits, double[] Removals);

/// <summary>A report's yield curve. It is empty where the report has none.</summary>
internal sealed class SynthesisProfile
{
    private const int LastYearLoop = 3, MsyLoop = 6;

    public SynthesisProfile(SynthesisModel model)
    {
        // A model with bycatch fleets has the whole curve twice, first without those whose F is fixed.
        var passes = model.Report.Optional(ReportTable.Profile)
            .Where(row => row.Whole("SPRloop") != LastYearLoop)
            .ToLookup(row => row.Whole("Bycatch"));
        var hasTwoPasses = passes.Contains(1) && model.FishingFleets.Any(fleet => fleet.Type == FleetType.Bycatch);
        var whole = passes[hasTwoPasses ? 1 : 0];
        ProfilePoint PointOf(SynthesisRow row) => new(
            row.Amount("Fmult"),
            row.Amount("SPR"),
            row.Amount("Recruits"),
            [.. model.FishingFleets.Select(fleet => row.Amount(Headings(fleet)))]);

        Points = [.. whole.Select(PointOf).Where(IsFished)];
        WithoutFixedFleets = hasTwoPasses ? [.. passes[0].Select(PointOf).Where(IsFished)] : [];

        // Some releases draw the curve with other biology than their benchmarks have.
        var spr = model.Report.Derived("SPR_MSY");
        AtMsy = whole
            .Where(row => row.Whole("SPRloop") == MsyLoop)
            .Select(PointOf)
            .LastOrDefault(point => IsFished(point) && Math.Abs((point.Spr / spr) - 1) < 1e-4);
    }

    /// <summary>Those at which the stock lives and is fished.</summary>
    public List<ProfilePoint> Points { get; }

    /// <summary>Empty unless the model has bycatch fleets.</summary>
    public List<ProfilePoint> WithoutFixedFleets { get; }

    /// <summary>Null unless the curve passes through the report's MSY.</summary>
    public ProfilePoint? AtMsy { get; }

    private static bool IsFished(ProfilePoint point) =>
        point.Multiplier > 0 && point.Recruits > 1e-6 && point.Removals.Sum() > 0;

    private static string[] Headings(SynthesisFleet fleet) =>
        [$"{fleet.Name}({fleet.Number})Dead", $"{fleet.Name}({fleet.Number})", $"catch:_{fleet.Number}"];
}
