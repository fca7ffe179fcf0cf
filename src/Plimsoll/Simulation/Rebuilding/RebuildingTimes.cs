namespace Plimsoll.Simulation.Rebuilding;

/// <summary>How the longest rebuilding time is set, where the shortest is over ten years (50 CFR 600.310).</summary>
internal enum LongestTime
{
    /// <summary>T_min and one generation.</summary>
    Generation,

    [System.ComponentModel.Description("twice-t-min")]
    TwiceShortest,

    /// <summary>The time that it takes at three quarters of the overfishing threshold.</summary>
    [System.ComponentModel.Description("75-percent-mfmt")]
    ReducedF,
}

/// <summary>A constant F: as the stock's settings state it, or as a share of each replicate's own F_MSY.</summary>
internal readonly record struct ConstantF(double Value, bool IsShareOfFmsy = false);

/// <summary>
/// A stock's rebuilding times, and the F that rebuilds it in a given time. Times are in years from a plan's first, so a
/// stock that is rebuilt in that very year takes none. Null is never, within the years that are projected.
/// </summary>
internal sealed class RebuildingTimes
{
    public const double EvenChance = 0.5, ReducedShare = 0.75;
    public const int UsualLongest = 10;

    private const int Halvings = 18;

    private readonly Func<ConstantF, int, double[]> _chances;
    private readonly double[] _unfished;

    /// <param name="chances">Given an F and a time, the chance of being rebuilt in each year up to it.</param>
    /// <param name="horizon">The longest time that is projected.</param>
    /// <param name="generationTime">In years.</param>
    public RebuildingTimes(Func<ConstantF, int, double[]> chances, int horizon, double generationTime)
    {
        _chances = chances;
        _unfished = chances(new(0), horizon);
        GenerationTime = generationTime;
        Shortest = EarliestWith(EvenChance);
        AtReducedF = FirstReaching(EvenChance, chances(new(ReducedShare, IsShareOfFmsy: true), horizon));
    }

    public double GenerationTime { get; }

    /// <summary>T_min: the time to an even chance, without fishing.</summary>
    public int? Shortest { get; }

    /// <summary>The same at three quarters of F_MSY.</summary>
    public int? AtReducedF { get; }

    public static int? FirstReaching(double probability, double[] chances) =>
        Array.FindIndex(chances, chance => Reaches(chance, probability)) is >= 0 and var time ? time : null;

    /// <summary>T_max.</summary>
    public double? Longest(LongestTime method) => Shortest <= UsualLongest ? UsualLongest : method switch
    {
        LongestTime.Generation => Shortest + GenerationTime,
        LongestTime.TwiceShortest => 2 * Shortest,
        _ => AtReducedF,
    };

    /// <summary>The time to this chance, without fishing.</summary>
    public int? EarliestWith(double probability) => FirstReaching(probability, _unfished);

    public double ChanceUnfished(int time) => _unfished[time];

    /// <summary>The highest F that gives this chance of being rebuilt at that time; or null where none does.</summary>
    /// <param name="time">In years.</param>
    /// <param name="probability">The chance.</param>
    /// <param name="highestF">The search goes no further.</param>
    public double? FFor(int time, double probability, double highestF)
    {
        bool Rebuilds(double f) => Reaches(_chances(new(f), time)[time], probability);
        if (!Reaches(_unfished[time], probability))
        {
            return null;
        }

        if (Rebuilds(highestF))
        {
            return highestF;
        }

        var enough = 0.0;
        var tooHigh = highestF;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (enough + tooHigh) / 2;
            (enough, tooHigh) = Rebuilds(middle) ? (middle, tooHigh) : (enough, middle);
        }

        return enough;
    }

    // A weighted share of exactly one half may be a rounding short of it.
    private static bool Reaches(double chance, double probability) => chance >= probability - 1e-9;
}
