using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>Fish by area and age, all of one kind, and fished all year by one fleet.</summary>
internal sealed class Population : IPopulation
{
    private readonly Dynamics _dynamics;
    private readonly int _areas;
    private readonly Fates[] _fates;
    private readonly double[][] _numbers, _survivors;
    private readonly double[] _effort;
    private readonly double[] _pastSsb; // By area, for each of the years whose young are yet to recruit; latest first.
    private double _deviation, _targeting;
    private double[]? _areaLuck;
    private double[]? _luckAfterCatch;
    private bool _begun, _recruitsGiven;

    /// <summary>A stock at the start of its first year, spread among areas as if unfished.</summary>
    /// <param name="dynamics">Its dynamics.</param>
    /// <param name="numbers">Its numbers at age. The first year's recruits take the place of the youngest.</param>
    /// <param name="pastSsb">The spawning biomass of the years before, latest first. Earlier ones count as unfished.</param>
    public Population(Dynamics dynamics, ReadOnlySpan<double> numbers, ReadOnlySpan<double> pastSsb = default)
    {
        (_dynamics, _areas) = (dynamics, dynamics.Areas.Count);
        (_fates, _numbers, _survivors) = (new Fates[_areas], new double[_areas][], new double[_areas][]);
        (_effort, _pastSsb) = (new double[_areas], new double[_areas * Math.Max(1, dynamics.FirstAge)]);
        for (var area = 0; area < _areas; area++)
        {
            _fates[area] = new(dynamics, numbers.Length);
            (_numbers[area], _survivors[area]) = (new double[numbers.Length], new double[numbers.Length]);
            Vectors.AddScaled(numbers, dynamics.Areas.Shares[area], _numbers[area]);
            for (var back = 0; back < dynamics.FirstAge; back++)
            {
                _pastSsb[(back * _areas) + area] = dynamics.Areas.Shares[area] * (back < pastSsb.Length ? pastSsb[back] : dynamics.Recruitment.Ssb0);
            }
        }
    }

    public Schedules Schedules { get; private set; } = null!;

    public double F { get; private set; }

    public double ReportedF => _dynamics.Reported(F, Schedules);

    public double Catch { get; private set; }

    public Removals Removals
    {
        get
        {
            if (Schedules.Fishing.DiscardedWeight is not { } discarded)
            {
                return new(Catch, DeadDiscards: 0);
            }

            Span<double> killed = stackalloc double[Schedules.Ages];
            Landings(killed, withDiscards: true);
            return new(Vectors.Dot(killed, Schedules.Fishing.LandedWeight), Vectors.Dot(killed, discarded));
        }
    }

    public double Ssb { get; private set; }

    public double SsbBeforeFishing
    {
        get
        {
            var ssb = 0.0;
            for (var area = 0; area < _areas; area++)
            {
                ssb += _fates[area].Ssb(Schedules, _numbers[area], f: 0);
            }

            return ssb;
        }
    }

    public double Biomass => Total(Schedules.Life.Weight);

    public double Recruits => _numbers.Sum(numbers => numbers[0]);

    public double ExpectedRecruits { get; private set; }

    public IPopulation Copy(StockRecruitment? curve = null)
    {
        var copy =
            new Population(_dynamics.Following(curve), _numbers[0]) { Schedules = Schedules, F = F, _begun = _begun };
        _pastSsb.CopyTo(copy._pastSsb, 0);
        for (var area = 0; area < _areas; area++)
        {
            _numbers[area].CopyTo(copy._numbers[area], 0);
            _fates[area].Survives.CopyTo(copy._fates[area].Survives, 0);
        }

        return copy;
    }

    public void Begin(Schedules schedules, double deviation, double targeting = 0, double[]? numbers = null, double[]? areaLuck = null)
    {
        if (_begun)
        {
            Age();
        }

        (Schedules, _deviation, _targeting, _begun, _recruitsGiven) = (schedules, deviation, targeting, true, numbers is not null);
        _areaLuck = areaLuck;
        numbers?.CopyTo(_numbers[0], 0);
        if (_dynamics.FirstAge > 0)
        {
            Recruit();
        }

        SpreadEffort();
    }

    public void Vary(SurvivalLuck luck)
    {
        if (luck.Timing == SurvivalTiming.AfterCatch)
        {
            _luckAfterCatch = luck.Multipliers;
            return;
        }

        Array.ForEach(_numbers, numbers => Vectors.Multiply(numbers, luck.Multipliers, numbers));
        SpreadEffort();
    }

    public void FishAt(double f)
    {
        RecruitFromThisYear(f);
        Catch = CatchAt(f);
        VaryAfterCatch();
        Spawn(f);
    }

    public bool Take(double target)
    {
        // Recruits of age 0 depend on the F before spawning, and F a little on them, so the two are solved in turn.
        var f = F;
        for (var pass = _dynamics.FirstAge == 0 && _dynamics.SpawnsLate ? 3 : 1; pass > 0; pass--)
        {
            RecruitFromThisYear(f);
            f = Solve(target);
        }

        VaryAfterCatch();
        Spawn(f);
        var fellShort = F == _dynamics.MaxF && Catch < target * (1 - 1e-9);
        return !fellShort;
    }

    public double Total(ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var numbers in _numbers)
        {
            total += Vectors.Dot(numbers, weights);
        }

        return total;
    }

    public double[] Numbers()
    {
        var total = new double[Schedules.Ages];
        foreach (var numbers in _numbers)
        {
            Vectors.AddScaled(numbers, 1, total);
        }

        return total;
    }

    public double[] Survivors()
    {
        var total = new double[Schedules.Ages];
        for (var area = 0; area < _areas; area++)
        {
            Vectors.AddScaled(AtEachAge.Product(_numbers[area], _fates[area].Survives), 1, total);
        }

        return total;
    }

    public void Landings(Span<double> landed, bool withDiscards)
    {
        landed.Clear();
        for (var area = 0; area < _areas; area++)
        {
            double[] numbers = _numbers[area], caught = _fates[area].Caught;
            for (var age = 0; age < landed.Length; age++)
            {
                landed[age] += numbers[age] * caught[age];
            }
        }

        if (!withDiscards && Schedules.Fishing.LandedShare is { } share)
        {
            Vectors.Multiply(landed, share, landed);
        }
    }

    // The numbers that were caught stay as they are.
    private void VaryAfterCatch()
    {
        if (_luckAfterCatch is not { } luck)
        {
            return;
        }

        foreach (var (numbers, fates) in _numbers.Zip(_fates))
        {
            Vectors.Multiply(numbers, luck, numbers);
            AtEachAge.Ratio(fates.Caught, luck).CopyTo(fates.Caught, 0);
        }

        _luckAfterCatch = null;
    }

    // A history that is already known may exceed the maximum.
    private double AreaF(int area, double f) => Math.Min(f * _effort[area], Math.Max(f, _dynamics.MaxF));

    private double CatchAt(double f)
    {
        var total = 0.0;
        for (var area = 0; area < _areas; area++)
        {
            _fates[area].Set(Schedules, AreaF(area, f));
            total += _fates[area].Catch(Schedules, _numbers[area]);
        }

        return total;
    }

    // Catch is nearly, and for Pope's equation exactly, proportional to u = 1 - exp(-F), so secants in u close in quickly.
    private double Solve(double target)
    {
        var most = 1 - Math.Exp(-_dynamics.MaxF);
        double lastU = 0, lastCatch = 0, low = 0, high = 1;
        var u = target > 0 ? Math.Min(target / Total(Schedules.VulnerableWeight), most) : 0;
        for (var step = 0; ; step++)
        {
            var f = u == most ? _dynamics.MaxF : -Math.Log(1 - u);
            Catch = CatchAt(f);
            if (Math.Abs(Catch - target) <= 1e-10 * target || (u == most && Catch < target) || u < 1e-12 || step == 60)
            {
                return f;
            }

            (low, high) = Catch < target ? (u, high) : (low, u);
            var next = u + ((target - Catch) * (u - lastU) / (Catch - lastCatch));
            (lastU, lastCatch) = (u, Catch);
            u = Math.Min(next > low && next < high ? next : (low + high) / 2, most);
        }
    }

    // Where boats follow the fish and fish before spawning, recruits move the effort that decides them, so this repeats.
    private void RecruitFromThisYear(double f)
    {
        var passes = _dynamics.FirstAge > 0 ? 0 : _areas > 1 && _targeting != 0 && _dynamics.SpawnsLate ? 5 : 1;
        for (; passes > 0; passes--)
        {
            Spawn(f);
            Recruit();
            SpreadEffort();
        }
    }

    private void Recruit()
    {
        ExpectedRecruits = 0;
        for (var area = 0; area < _areas; area++)
        {
            var expected = _dynamics.Recruits(area, _pastSsb[_pastSsb.Length - _areas + area]);
            ExpectedRecruits += expected;
            _numbers[area][0] = _recruitsGiven ? _numbers[area][0] : expected * _deviation * (_areaLuck?[area] ?? 1);
        }
    }

    private void SpreadEffort()
    {
        for (var area = 0; _targeting != 0 && area < _areas; area++)
        {
            _effort[area] = Vectors.Dot(_numbers[area], Schedules.VulnerableWeight);
        }

        _dynamics.Areas.SpreadEffort(_effort, _targeting, _effort);
    }

    private void Spawn(double f)
    {
        Array.Copy(_pastSsb, 0, _pastSsb, _areas, _pastSsb.Length - _areas);
        (F, Ssb) = (f, 0);
        for (var area = 0; area < _areas; area++)
        {
            Ssb += _pastSsb[area] = _fates[area].Ssb(Schedules, _numbers[area], AreaF(area, f));
        }
    }

    private void Age()
    {
        for (var area = 0; area < _areas; area++)
        {
            var survivors = _survivors[area];
            Vectors.Multiply(_numbers[area], _fates[area].Survives, survivors);
            survivors[^2] += _dynamics.PlusGroup ? survivors[^1] : 0;
            Array.Clear(_numbers[area]);
        }

        for (var from = 0; from < _areas; from++)
        {
            for (var to = 0; to < _areas; to++)
            {
                Vectors.AddScaled(_survivors[from].AsSpan(..^1), _dynamics.Areas.Movement[from][to], _numbers[to].AsSpan(1));
            }
        }
    }
}
