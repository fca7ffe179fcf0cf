namespace Plimsoll.Biology;

internal enum RecruitmentCurve
{
    BevertonHolt,
    Ricker,
}

/// <summary>Mean recruitment as a function of spawning biomass S, through the unfished point (Ssb0, R0).</summary>
internal readonly record struct StockRecruitment(RecruitmentCurve Curve, double Steepness, double R0, double Ssb0)
{
    /// <summary>Scales the whole curve, for a stock whose recruitment has changed since the curve was set.</summary>
    public double Multiplier { get; init; } = 1;

    /// <summary>
    /// With d = S / Ssb0 and h the steepness, Beverton-Holt is R0 4hd / (1 - h + (5h - 1) d), and Ricker is
    /// R0 d (5h)^(1.25 (1 - d)).
    /// </summary>
    public double Recruits(double ssb)
    {
        var d = ssb / Ssb0;
        var h = Steepness;
        var r0 = Multiplier * R0;
        if (d <= 0)
        {
            return 0;
        }

        return Curve == RecruitmentCurve.Ricker
            ? r0 * d * Math.Pow(5 * h, 1.25 * (1 - d))
            : r0 * 4 * h * d / (1 - h + (((5 * h) - 1) * d));
    }

    /// <summary>
    /// The recruitment that replaces itself when each recruit yields this much spawning biomass. It is negative where
    /// the stock can't persist, which keeps yield smooth for a search.
    /// </summary>
    public double EquilibriumRecruits(double ssbPerRecruit)
    {
        var h = Steepness;
        var r0 = Multiplier * R0;
        var ratio = ssbPerRecruit * r0 / Ssb0;
        return Curve == RecruitmentCurve.Ricker
            ? r0 * (1 + (Math.Log(ratio) / (1.25 * Math.Log(5 * h)))) / ratio
            : r0 * ((4 * h * ratio) - (1 - h)) / (((5 * h) - 1) * ratio);
    }
}
