namespace Plimsoll.Biology;

/// <summary>
/// The curves, as recruitment over R0. Below, d is spawning biomass over that at which the curve gives R0, h the steepness
/// (the curve's height at d = 0.2), and c the curve's shape.
/// </summary>
internal enum RecruitmentCurve
{
    /// <summary>4hd / (1 - h + (5h - 1) d).</summary>
    BevertonHolt,

    /// <summary>d (5h)^(1.25 (1 - d)).</summary>
    Ricker,

    /// <summary>Beverton-Holt, held at 1 above d = 1.</summary>
    CappedBevertonHolt,

    /// <summary>5h (1 - q) d / (1 - 5hq + (5h - 1) d^c), with q = 0.2^c (Punt and Cope 2019).</summary>
    Shepherd,

    /// <summary>d (5h)^(((1 - d) / 0.8)^c), held at 1 above d = 1 (Punt and Cope 2019).</summary>
    RickerPower,

    /// <summary>d (5h)^((1 - d^c) / (1 - 0.2^c)) (Taylor et al. 2013).</summary>
    Survival,

    /// <summary>A straight line from its floor at d = 0 to 1 at d = c, and level beyond. It has no use for h.</summary>
    HockeyStick,
}

/// <summary>Mean recruitment as a function of spawning biomass, through the point (Ssb0, R0).</summary>
internal readonly record struct StockRecruitment(RecruitmentCurve Curve, double Steepness, double R0, double Ssb0)
{
    /// <summary>Scales the whole curve, for a stock whose recruitment has changed since the curve was set.</summary>
    public double Multiplier { get; init; } = 1;

    /// <summary>The c of the curves that have one.</summary>
    public double Shape { get; init; } = 1;

    /// <summary>A hockey stick's height at the origin, over R0.</summary>
    public double Floor { get; init; }

    /// <summary>The spawning biomass above which the curve is held level, where a scenario says so.</summary>
    public double LevelAbove { get; init; } = double.PositiveInfinity;

    /// <summary>Above this steepness, a Shepherd curve would pass through infinity.</summary>
    public double HighestShepherdSteepness => 1 / (5 * Math.Pow(0.2, Shape));

    /// <summary>The steepness of the Ricker curve d exp(beta (1 - d)).</summary>
    public static double RickerSteepness(double beta) => 0.2 * Math.Exp(0.8 * beta);

    public double Recruits(double ssb)
    {
        var d = (ssb > LevelAbove ? LevelAbove : ssb) / Ssb0;
        var h = Steepness;
        var r0 = Multiplier * R0;
        if (d <= 0)
        {
            return 0;
        }

        return Curve switch
        {
            RecruitmentCurve.CappedBevertonHolt or RecruitmentCurve.RickerPower when d >= 1 => r0,
            RecruitmentCurve.Ricker => r0 * d * Math.Pow(5 * h, 1.25 * (1 - d)),
            RecruitmentCurve.RickerPower => r0 * d * Math.Pow(5 * h, Math.Pow((1 - d) / 0.8, Shape)),
            RecruitmentCurve.Survival => r0 * d * Math.Pow(5 * h, (1 - Math.Pow(d, Shape)) / (1 - Math.Pow(0.2, Shape))),
            RecruitmentCurve.HockeyStick => r0 * Math.Min(1, Floor + ((1 - Floor) * d / Shape)),
            RecruitmentCurve.Shepherd => r0 * d * Shepherd(d),
            _ => r0 * 4 * h * d / (1 - h + (((5 * h) - 1) * d)),
        };
    }

    /// <summary>Its steepness, for a stock whose unfished spawning biomass is this.</summary>
    public double SteepnessAt(double unfishedSsb) => unfishedSsb == Ssb0 && Curve != RecruitmentCurve.HockeyStick
        ? Steepness
        : Recruits(0.2 * unfishedSsb) / Recruits(unfishedSsb);

    /// <summary>
    /// The recruitment that replaces itself when each recruit yields this much spawning biomass. It is negative where
    /// the stock can't persist, which keeps yield smooth for a search.
    /// </summary>
    public double EquilibriumRecruits(double ssbPerRecruit)
    {
        if (double.IsFinite(LevelAbove) && Recruits(LevelAbove) * ssbPerRecruit >= LevelAbove)
        {
            return Recruits(LevelAbove);
        }

        // At equilibrium d = ratio x recruits / r0.
        var h = Steepness;
        var r0 = Multiplier * R0;
        var ratio = ssbPerRecruit * r0 / Ssb0;
        return Curve switch
        {
            RecruitmentCurve.CappedBevertonHolt or RecruitmentCurve.RickerPower when ratio >= 1 => r0,
            RecruitmentCurve.BevertonHolt or RecruitmentCurve.CappedBevertonHolt => r0 * ((4 * h * ratio) - (1 - h)) / (((5 * h) - 1) * ratio),
            RecruitmentCurve.Ricker => r0 * (1 + (Math.Log(ratio) / (1.25 * Math.Log(5 * h)))) / ratio,
            RecruitmentCurve.HockeyStick => r0 * HockeyStickEquilibrium(ratio),
            _ => r0 * EquilibriumDepletion(ratio) / ratio,
        };
    }

    private double Shepherd(double d)
    {
        var q = Math.Pow(0.2, Shape);
        var fiveH = 5 * Steepness;
        return fiveH * (1 - q) / (1 - (fiveH * q) + ((fiveH - 1) * Math.Pow(d, Shape)));
    }

    private double HockeyStickEquilibrium(double ratio)
    {
        var shareOfBreak = ratio / Shape;
        if (shareOfBreak >= 1)
        {
            return 1;
        }

        return Floor > 0 ? Floor / (1 - ((1 - Floor) * shareOfBreak)) : 1 - (1 / shareOfBreak);
    }

    private double EquilibriumDepletion(double ratio)
    {
        var q = Math.Pow(0.2, Shape);
        var fiveH = 5 * Steepness;
        var shortfall = -Math.Log(ratio) / Math.Log(fiveH);
        return Curve switch
        {
            RecruitmentCurve.RickerPower => 1 - (0.8 * Root(shortfall)),
            RecruitmentCurve.Survival => Root(1 - ((1 - q) * shortfall)),
            _ => Root(((fiveH * (1 - q) * ratio) - 1 + (fiveH * q)) / (fiveH - 1)),
        };
    }

    private double Root(double value) => Math.CopySign(Math.Pow(Math.Abs(value), 1 / Shape), value);
}
