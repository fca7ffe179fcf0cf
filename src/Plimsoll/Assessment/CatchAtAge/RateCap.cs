namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// A year's rate where it passes the knee. It is bent smoothly toward its maximum, and the part that is lost is penalised.
/// Slopes and curvature are by ln u.
/// </summary>
/// <remarks>
/// With room = maximum - knee, a wanted rate w becomes maximum - room^2 / (room + w - knee), and adds
/// precision x ln(w / rate)^2 / 2. Under Pope's equation that is an error in catch with an SD of 0.02; a weaker penalty
/// gives such a year two optima, one on each side of the bend. Under Baranov's the catch has its own term, and the
/// penalty is light.
/// </remarks>
internal readonly record struct RateCap(double Rate, double Slope, double Penalty, double PenaltySlope, double Curvature)
{
    /// <summary>The knee is this many times the room above it.</summary>
    private const double Rooms = 12;

    private const double PopePrecision = 1 / (0.02 * 0.02);

    public static double Knee(double maximum) => maximum * Rooms / (Rooms + 1);

    public static RateCap OfPope(double u, double maximum)
    {
        var knee = Knee(maximum);
        var room = maximum - knee;
        var squeeze = room / (room + u - knee);
        var rate = maximum - (room * squeeze);
        var slope = u * squeeze * squeeze;
        return Penalised(rate, slope, lost: Math.Log(u / rate), lostSlope: 1 - (slope / rate), PopePrecision);
    }

    /// <summary>
    /// Here u is only the search's handle on F, so it may be stretched. With s the series in u, the wanted rate is
    /// knee + room ((s / knee)^12 - 1). The logarithm of the room that is left is then nearly linear in ln u, and the
    /// optimum is easier to find.
    /// </summary>
    public static RateCap OfBaranov(double u, double maximum)
    {
        var series = u + (u * u * (0.5 + (u / 3)));
        var seriesSlope = u + (u * u * (1 + u));
        var seriesCurvature = u + (u * u * (2 + (3 * u)));

        var knee = Knee(maximum);
        var room = maximum - knee;
        var ratio = knee / series;
        var cube = ratio * ratio * ratio;
        var squeeze = cube * cube * (cube * cube);
        var squeezing = Rooms * seriesSlope / series;
        var rate = maximum - (room * squeeze);
        var slope = room * squeeze * squeezing;

        // The wanted rate is room x excess / squeeze, which can overflow where its logarithm can't.
        var excess = 1 + ((Rooms - 1) * squeeze);
        var lost = Math.Log(room * excess / rate) - (Rooms * Math.Log(ratio));
        var cap = Penalised(rate, slope, lost, lostSlope: (squeezing / excess) - (slope / rate), precision: 1);

        // Near an optimum the data pull F up as hard as the penalty pulls it down. Their pull, on a rate that is levelling
        // off, adds curvature.
        var levelling = squeezing + (seriesSlope / series) - (seriesCurvature / seriesSlope);
        return cap with { Curvature = cap.Curvature + (cap.PenaltySlope * levelling) };
    }

    private static RateCap Penalised(double rate, double slope, double lost, double lostSlope, double precision) =>
        new(rate, slope, precision * lost * lost / 2, precision * lost * lostSlope, precision * lostSlope * lostSlope);
}
