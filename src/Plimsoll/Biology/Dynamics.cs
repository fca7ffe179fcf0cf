using MathNet.Numerics.RootFinding;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>The parts of a stock's dynamics that are the same in every year.</summary>
/// <param name="Equation">How fishing and natural mortality share the year.</param>
/// <param name="FirstAge">The age of recruits, which come from the spawning of that many years before.</param>
/// <param name="MaxF">The highest F, overall and in any one area.</param>
internal sealed record Dynamics(CatchEquation Equation, int FirstAge, double MaxF)
{
    public bool PlusGroup { get; init; } = true;

    /// <summary>The fraction of the year that has passed at spawning.</summary>
    public double SpawningTime { get; init; }

    /// <summary>
    /// Under Baranov's equation, the share of the year's F that comes before spawning. Null is the spawning time.
    /// </summary>
    public double? FBeforeSpawning { get; init; }

    /// <summary>Whether spawning biomass can depend on the same year's F.</summary>
    public bool SpawnsLate => SpawningTime > 0 || FBeforeSpawning > 0;

    public ReferenceSettings Reference { get; init; } = ReferenceSettings.None;

    public Areas Areas { get; init; } = Areas.One;

    public StockRecruitment Recruitment { get; init; }

    /// <summary>These dynamics, with a recruitment curve that passes through the unfished stock of these schedules.</summary>
    public Dynamics WithRecruitment(RecruitmentCurve curve, double steepness, double r0, Schedules schedules) =>
        this with { Recruitment = new(curve, steepness, r0, r0 * UnfishedSsbPerRecruit(schedules)) };

    /// <summary>Whether a search for F stopped at the maximum, and so found no peak below it.</summary>
    public bool IsAtMaxF(double f) => f > 0.999 * MaxF;

    /// <summary>These, with another recruitment curve. Null keeps their own.</summary>
    public Dynamics Following(StockRecruitment? curve) => curve is { } other ? this with { Recruitment = other } : this;

    /// <summary>An F at the most vulnerable age, as the stock's results report it.</summary>
    public double Reported(double f, Schedules schedules) => schedules.Structure is { } structure
        ? new StructuredSteadyState(this, structure).MeasuresAt(f).Reported()
        : Stated(f, schedules);

    /// <summary>The same as its settings state it, which is on no other basis than a mean over some ages.</summary>
    public double Stated(double f, Schedules schedules) => schedules.Structure is { } structure
        ? new StructuredSteadyState(this, structure).MeasuresAt(f).AsStated()
        : f * Reference.ReportedShare(schedules, FirstAge);

    /// <summary>The F at the most vulnerable age that gives a stated one, or comes nearest to it.</summary>
    public double FromStated(double stated, Schedules schedules)
    {
        if (schedules.Structure is null)
        {
            return stated / Stated(1, schedules);
        }

        double Excess(double f) => Stated(f, schedules) - stated;
        if (Excess(0) >= 0)
        {
            return 0;
        }

        return Brent.TryFindRoot(Excess, 0, Limits.F, 1e-10, 200, out var root) ? root : Limits.F;
    }

    /// <summary>What multiplies vulnerability at an F: that F, or under Pope's equation the share harvested.</summary>
    public double Intensity(double f) => Equation == CatchEquation.Pope ? 1 - Math.Exp(-f) : f;

    /// <summary>The F that has this intensity.</summary>
    public double FOf(double intensity) => Equation == CatchEquation.Pope
        ? Math.Min(-Math.Log(1 - Math.Min(intensity, 1)), Limits.F)
        : intensity;

    /// <summary>A stock at the start of its first year, with these schedules and these numbers at age.</summary>
    public IPopulation Populate(Schedules schedules, double[] numbers) =>
        schedules.Structure is null
            ? new Population(this, numbers)
            : new StructuredPopulation(this, schedules, numbers);

    public ISteadyState SteadyState(Schedules schedules) => schedules.Structure is { } structure
        ? new StructuredSteadyState(this, structure)
        : new OneFleetSteadyState(this, schedules);

    public double UnfishedBiomassPerRecruit(Schedules schedules) => schedules.Structure is { } structure
        ? UnfishedYear(structure).Biomass
        : Vectors.Dot(Unfished(schedules), schedules.Life.Weight);

    public double UnfishedSsbPerRecruit(Schedules schedules)
    {
        if (schedules.Structure is { } structure)
        {
            return UnfishedYear(structure).Ssb;
        }

        var numbers = Unfished(schedules);
        var ssb = 0.0;
        for (var age = 0; age < numbers.Length; age++)
        {
            var alive = SpawningTime == 0 ? 1 : Math.Exp(-SpawningTime * schedules.Life.NaturalMortality[age]);
            ssb += numbers[age] * alive * schedules.Life.SpawningOutput[age];
        }

        return ssb;
    }

    /// <summary>Numbers at each age for one recruit a year, without fishing.</summary>
    public double[] Unfished(Schedules schedules)
    {
        if (schedules.Structure is { } structure)
        {
            return YearTotals.Entering(UnfishedYear(structure));
        }

        var half = schedules.Life.HalfSurvival;
        var numbers = new double[half.Length];
        numbers[0] = 1;
        for (var age = 1; age < numbers.Length; age++)
        {
            numbers[age] = numbers[age - 1] * half[age - 1] * half[age - 1];
        }

        numbers[^1] /= PlusGroup ? 1 - (half[^1] * half[^1]) : 1;
        return numbers;
    }

    /// <summary>One area's mean recruitment. Each area has its unfished share of R0 and of SSB_0.</summary>
    public double Recruits(int area, double ssb) => Areas.Shares[area] * Recruitment.Recruits(ssb / Areas.Shares[area]);

    private StructuredYear UnfishedYear(StructuredSchedules structure) =>
        new StructuredSteadyState(this, structure).UnfishedPerRecruit();
}
