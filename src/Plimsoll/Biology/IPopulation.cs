namespace Plimsoll.Biology;

/// <summary>What a fleet, or a whole fishery, did in one year.</summary>
/// <param name="Landings">In weight.</param>
/// <param name="DeadDiscards">In weight.</param>
internal readonly record struct Removals(double Landings, double DeadDiscards);

/// <summary>
/// A stock's fish, carried from year to year. A year is <see cref="Begin"/>, then <see cref="FishAt"/> or
/// <see cref="Take"/>. Its results can be read until the next one begins.
/// </summary>
internal interface IPopulation
{
    Schedules Schedules { get; }

    /// <summary>Fishing mortality at full vulnerability, before it is spread among areas.</summary>
    double F { get; }

    /// <summary>The same as results give it: a mean over some ages, where the stock names them.</summary>
    double ReportedF { get; }

    /// <summary>The weight that counts against the limit.</summary>
    double Catch { get; }

    Removals Removals { get; }

    /// <summary>Spawning biomass at spawning time.</summary>
    double Ssb { get; }

    /// <summary>What it would have been without this year's fishing.</summary>
    double SsbBeforeFishing { get; }

    /// <summary>Total biomass at the start of the year.</summary>
    double Biomass { get; }

    double Recruits { get; }

    /// <summary>What the curve expected of this year's recruitment.</summary>
    double ExpectedRecruits { get; }

    /// <summary>The same fish, ready for their next year.</summary>
    /// <param name="curve">One that they follow from now on, in place of their own.</param>
    IPopulation Copy(StockRecruitment? curve = null);

    /// <summary>Ages and moves last year's survivors, and adds this year's recruits.</summary>
    /// <param name="schedules">This year's biology.</param>
    /// <param name="deviation">Recruitment as a multiple of its curve.</param>
    /// <param name="targeting">The power of vulnerable biomass that effort follows.</param>
    /// <param name="numbers">Numbers at age that take the place of all those, for a history that is known.</param>
    /// <param name="areaLuck">What multiplies the deviation in each area, where they differ.</param>
    void Begin(
        Schedules schedules,
        double deviation,
        double targeting = 0,
        double[]? numbers = null,
        double[]? areaLuck = null);

    /// <summary>Lets chance change the numbers of a year that has begun, and is yet to be fished.</summary>
    void Vary(SurvivalLuck luck);

    void FishAt(double f);

    /// <summary>Takes this catch, or as much as the maximum F allows.</summary>
    /// <returns>Whether it was all taken.</returns>
    bool Take(double target);

    /// <summary>The sum over the whole stock of numbers at the start of the year times these weights at age.</summary>
    double Total(ReadOnlySpan<double> weights);

    /// <summary>The numbers at each age at the start of the year, in the whole stock.</summary>
    double[] Numbers();

    /// <summary>Those at its end, before they grow older.</summary>
    double[] Survivors();

    /// <summary>The numbers landed at each age, or killed by fishing.</summary>
    void Landings(Span<double> landed, bool withDiscards);
}
