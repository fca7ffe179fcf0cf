using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>What one fleet did in one year.</summary>
/// <param name="Removals">What it killed.</param>
/// <param name="F">Its own, summed over the seasons.</param>
/// <param name="Shortfall">The weight that it was to take and couldn't.</param>
internal readonly record struct FleetOutcome(Removals Removals, double F, double Shortfall);

/// <summary>
/// Fish by part and age, carried through the seasons of each year, and fished by several fleets at once.
/// </summary>
internal sealed class StructuredPopulation : IPopulation
{
    private readonly Dynamics _dynamics;
    private readonly YearStart _start;
    private readonly double[] _pastSsb; // Of the years whose young are yet to settle, latest first.
    private StructuredYear? _unfished;
    private bool _unfishedIsCurrent;
    private bool _hasBeenFished;
    private double[]? _shortfalls; // By group of fleets.
    private FleetOutcome[]? _fleets;

    /// <summary>A stock at the start of its first year, whose earlier spawning counts as unfished.</summary>
    /// <param name="dynamics">Its dynamics.</param>
    /// <param name="schedules">Those of its first year, whose mix shares out the numbers.</param>
    /// <param name="numbers">At age. The first year's recruits take the place of those that have just settled.</param>
    public StructuredPopulation(Dynamics dynamics, Schedules schedules, double[] numbers)
    {
        _dynamics = dynamics;
        Schedules = schedules;
        Year = new(dynamics, Structure);
        _start = new(Year.Parts, Year.Ages);
        _pastSsb = new double[Year.Settlements.Max(settlement => settlement.YearsSinceSpawning)];
        Array.Fill(_pastSsb, dynamics.Recruitment.Ssb0);
        ShareOut(numbers);
    }

    /// <summary>The year as it was last fished.</summary>
    public StructuredYear Year { get; }

    public Schedules Schedules { get; private set; }

    public double F { get; private set; }

    public double ReportedF => new FMeasures(Year, Unfished).Reported();

    public double Catch { get; private set; }

    public Removals Removals =>
        new(Fleets.Sum(fleet => fleet.Removals.Landings), Fleets.Sum(fleet => fleet.Removals.DeadDiscards));

    public IReadOnlyList<FleetOutcome> Fleets => _fleets ??= FleetOutcomes();

    public double Ssb => Year.Ssb;

    public double SsbBeforeFishing => _dynamics.SpawnsLate ? Unfished().Ssb : Ssb;

    public double Biomass => Year.Biomass;

    public double Recruits => Enumerable.Range(0, Year.Parts).Sum(part =>
        _start.Settlers[part] / Year.Settlements[part].FishPerRecruit(LifeAtSettlement(part)));

    public double ExpectedRecruits => Year.Settlements.Sum(settlement => settlement.Share * CurveFor(settlement));

    private StructuredSchedules Structure => Schedules.Structure!;

    public IPopulation Copy(StockRecruitment? curve = null)
    {
        var copy = new StructuredPopulation(_dynamics.Following(curve), Schedules, new double[Year.Ages]) { F = F };
        CarryInto(copy);
        return copy;
    }

    public void Begin(
        Schedules schedules,
        double deviation,
        double targeting = 0,
        double[]? numbers = null,
        double[]? areaLuck = null)
    {
        CarryInto(this);
        _hasBeenFished = false;
        Schedules = schedules;
        _start.Deviation = numbers is null ? deviation : null;
        if (numbers is not null)
        {
            ShareOut(numbers);
            return;
        }

        for (var part = 0; part < Year.Parts; part++)
        {
            var settlement = Year.Settlements[part];
            var recruits = settlement.YearsSinceSpawning > 0 ? deviation * CurveFor(settlement) : 0;
            _start.Settlers[part] = recruits * Year.SettlersPerRecruit(part, Structure);
        }
    }

    /// <summary>Takes the place of the curve's recruits, in a year that has begun.</summary>
    public void Recruit(double recruits)
    {
        _start.Deviation = null;
        for (var part = 0; part < Year.Parts; part++)
        {
            _start.Settlers[part] = recruits * Year.SettlersPerRecruit(part, Structure);
        }
    }

    /// <summary>Every part has the same luck, which comes before the catch.</summary>
    public void Vary(SurvivalLuck luck) =>
        Array.ForEach(_start.Survivors, survivors => Vectors.Multiply(survivors, luck.Multipliers, survivors));

    public void FishAt(double f)
    {
        Year.FishAt(Structure, f);
        Year.Live(_start);
        EndFishing(f, shortfalls: null);
    }

    public bool Take(double target)
    {
        var shortfalls = new LimitSearch(Year, Structure).Take(_start, target);
        EndFishing(Math.Min(_dynamics.FOf(MeanIntensity()), _dynamics.MaxF), shortfalls);
        return Array.TrueForAll(shortfalls, shortfall => shortfall == 0);
    }

    public double Total(ReadOnlySpan<double> weights) => Vectors.Dot(Numbers(), weights);

    public double[] Numbers() => YearTotals.Entering(Year);

    public double[] Survivors() => YearTotals.Surviving(Year);

    public void Landings(Span<double> landed, bool withDiscards) =>
        YearTotals.Caught(Year, withDiscards).CopyTo(landed);

    private LifeAtAge LifeAtSettlement(int part) => Structure.Life[Year.Settlements[part].Time.Season][part];

    private double CurveFor(Settlement settlement) => _dynamics.Recruitment.Recruits(
        settlement.YearsSinceSpawning == 0 ? Ssb : _pastSsb[settlement.YearsSinceSpawning - 1]);

    private void ShareOut(double[] numbers) =>
        _start.Know(Array.ConvertAll(Structure.Mix, shares => AtEachAge.Product(numbers, shares)), Year.Settlements);

    // Gives a population, which may be this one, the fish and the past spawning that its next year starts with.
    private void CarryInto(StructuredPopulation next)
    {
        var survivors = _hasBeenFished ? Year.Next : _start.Survivors;
        for (var part = 0; part < Year.Parts; part++)
        {
            survivors[part].CopyTo(next._start.Survivors[part], 0);
        }

        _pastSsb.CopyTo(next._pastSsb, 0);
        if (_hasBeenFished && _pastSsb.Length > 0)
        {
            Array.Copy(next._pastSsb, 0, next._pastSsb, 1, _pastSsb.Length - 1);
            next._pastSsb[0] = Ssb;
        }
    }

    private void EndFishing(double f, double[]? shortfalls)
    {
        F = f;
        Catch = Year.Catch;
        _shortfalls = shortfalls;
        _fleets = null;
        _hasBeenFished = true;
        _unfishedIsCurrent = false;
    }

    // Of the fleets that follow the limit, each counting for its F.
    private double MeanIntensity()
    {
        double sum = 0, totalF = 0;
        foreach (var (group, intensity) in Structure.Groups.Zip(Year.Intensities).Where(each => !each.First.IsFixed))
        {
            sum += group.TotalF * intensity;
            totalF += group.TotalF;
        }

        return totalF > 0 ? sum / totalF : 0;
    }

    // This year, with the same recruits, as it would have been without fishing.
    private StructuredYear Unfished()
    {
        _unfished ??= new(_dynamics, Structure);
        if (!_unfishedIsCurrent)
        {
            _start.Deviation = null;
            _unfished.StopFishing(Structure);
            _unfished.Live(_start);
            _unfishedIsCurrent = true;
        }

        return _unfished;
    }

    // A group's shortfall is shared as its removals are, or evenly where it took nothing.
    private FleetOutcome[] FleetOutcomes()
    {
        var removals = YearTotals.OfFleets(Year);
        var f = YearTotals.FOfFleets(Year);
        var outcomes = Each.Of(f.Length, fleet => new FleetOutcome(removals[fleet], f[fleet], Shortfall: 0));
        double Removed(int fleet) => removals[fleet].Landings + removals[fleet].DeadDiscards;
        foreach (var (group, shortfall) in Structure.Groups.Zip(_shortfalls ?? []))
        {
            var total = group.Fleets.Sum(Removed);
            foreach (var fleet in group.Fleets)
            {
                var share = total > 0 ? Removed(fleet) / total : 1.0 / group.Fleets.Length;
                outcomes[fleet] = outcomes[fleet] with { Shortfall = share * shortfall };
            }
        }

        return outcomes;
    }
}
