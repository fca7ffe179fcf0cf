namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

/// <summary>One year of an <see cref="InventedModel"/>.</summary>
internal sealed class InventedYear
{
    /// <summary>As [season][area, sex, age], at the start of each season and then of the next year.</summary>
    public List<double[,,]> Numbers { get; } = [];

    public double Ssb { get; set; }

    /// <summary>As [fleet, season].</summary>
    public double[,] Landings { get; } = new double[InventedModel.Fleets.Length, 2];

    public double[,] Removals { get; } = new double[InventedModel.Fleets.Length, 2];

    public double LandingsOf(int fleet) => Landings[fleet, 0] + Landings[fleet, 1];

    public double RemovalsOf(int fleet) => Removals[fleet, 0] + Removals[fleet, 1];
}

/// <summary>An equilibrium of an <see cref="InventedModel"/>, at a multiple of its relative F.</summary>
internal sealed record InventedEquilibrium(double Multiplier, double Recruits, InventedYear PerRecruit)
{
    public double Ssb => Recruits * PerRecruit.Ssb;

    /// <summary>It leaves out the bycatch.</summary>
    public double Yield => RemovalsOf(InventedModel.Trawl) + RemovalsOf(InventedModel.Line);

    public double RemovalsOf(int fleet) => Recruits * PerRecruit.RemovalsOf(fleet);
}

/// <summary>
/// A small model worked from Stock Synthesis's equations, with none of Plimsoll's code. It has two sexes, two areas and
/// two seasons. A trawl discards by length, a line fleet by age, and a shrimp fleet kills young fish at a fixed F.
/// Spawning and settlement each fall within a season. M and selectivity change with time, and differ again in the
/// benchmarks.
/// </summary>
internal sealed class InventedModel
{
    public const int Ages = 7, FirstYear = 2001, LastYear = 2008, EndOfForecast = 2011, BenchmarkYear = FirstYear - 3;
    public const int Trawl = 0, Line = 1, Shrimp = 2, Female = 0, Male = 1;
    public const double R0 = 1000, Steepness = 0.75, SettlementDelay = 0.25, BycatchF = 0.15;

    public static readonly double[] Seasons = [0.25, 0.75], Lengths = [15, 25, 35, 45], AreaShares = [0.7, 0.3];

    /// <summary>With their numbers in the report, where the second is a survey.</summary>
    public static readonly (int Number, string Name, int Area)[] Fleets =
        [(1, "Trawl", 0), (3, "Line", 1), (4, "Shrimp", 0)];

    private static readonly (int Area, int Sex, int Age)[] Cells =
    [
        .. from area in Enumerable.Range(0, 2)
           from sex in Enumerable.Range(0, 2)
           from age in Enumerable.Range(0, Ages)
           select (area, sex, age),
    ];

    private readonly Dictionary<(int Year, int Fleet, int Season, int Sex, int Age), Caught> _caught = [];
    private double? _unfishedSsb;

    /// <summary>Whether F is a share harvested in the middle of a season.</summary>
    public bool UsesPope { get; init; }

    /// <summary>
    /// Whether females become males at the end of each year. Half of the males' weight then counts as SSB.
    /// </summary>
    public bool ChangesSex { get; init; }

    public int SpawningMonth { get; init; } = 2;

    public double FemaleShare => ChangesSex ? 0.9 : 0.5;

    public double UnfishedSsb => _unfishedSsb ??= R0 * PerRecruit((_, _) => 0).Ssb;

    public static double Mortality(int year, int sex, int age) =>
        (0.3 + (0.1 * sex) + (0.2 / (1 + age))) * (1 + (0.2 * Change(year)));

    public static double WeightAtLength(int sex, int bin) => (1 + (0.2 * sex)) * Math.Pow(Lengths[bin] / 30, 3);

    public static double Weight(int season, int sex, int age) =>
        (1 + (0.2 * sex)) * (0.1 + (0.4 * (age + (0.25 * season))));

    public static double Fecundity(int age) => age < 2 ? 0 : 0.3 * age;

    /// <summary>The share of an age in a length bin, in the middle of a season.</summary>
    public static double Key(int season, int sex, int age, int bin)
    {
        double Height(double length) =>
            Math.Exp(-Math.Pow((length - 15 - (5 * age) - (2 * season) - (3 * sex)) / 9, 2));
        return Height(Lengths[bin]) / Lengths.Sum(Height);
    }

    public static double ByAge(int fleet, int age) => fleet switch
    {
        Trawl => age == 0 ? 0.2 : 1,
        Line => 0.9 / (1 + Math.Exp(3 - age)),
        _ => age < 2 ? 1 : 0,
    };

    public static double ByLength(int year, int fleet, int bin) =>
        fleet == Trawl ? 1 / (1 + Math.Exp(1 + Change(year) - bin)) : 1;

    public static double KeptByLength(int year, int fleet, int bin) => ByLength(year, fleet, bin) * fleet switch
    {
        Trawl => 1 / (1 + Math.Exp(2 * (Change(year) - bin))),
        Line => 1,
        _ => 0,
    };

    public static double DeadByLength(int year, int fleet, int bin) =>
        double.Lerp(KeptByLength(year, fleet, bin), ByLength(year, fleet, bin), fleet == Trawl ? 0.4 : 1);

    public static double RetainedByAge(int fleet, int age) => fleet == Line && age < 3 ? 0.25 : 1;

    public static double DiscardMortalityByAge(int age) => 0.5 - (0.05 * age);

    /// <summary>The share that leaves an area after a season, by age in the next.</summary>
    public static double Leaving(int season, int area, int age) =>
        age == 0 ? 0 : (0.05 + (0.04 * age * season)) / (1 + (2 * area));

    public static double F(int year, int fleet, int season) => 0.05 + (0.03 * ((year + (2 * fleet) + season) % 5));

    public static double BenchmarkF(double multiplier, int fleet, int season) => fleet switch
    {
        Trawl => multiplier * (season == 0 ? 0.4 : 0.25),
        Line => multiplier * (season == 0 ? 0 : 0.35),
        _ => BycatchF,
    };

    public static double Recruits(int year) => R0 * Math.Exp(0.4 * Math.Sin(year));

    /// <summary>Per fish and unit of F.</summary>
    public Caught CaughtBy(int year, int fleet, int season, int sex, int age)
    {
        if (_caught.TryGetValue((year, fleet, season, sex, age), out var known))
        {
            return known;
        }

        double Mean(Func<int, int, int, double> share, bool inWeight) =>
            ByAge(fleet, age) * Enumerable.Range(0, Lengths.Length)
            .Sum(bin =>
                Key(season, sex, age, bin) * share(year, fleet, bin) * (inWeight ? WeightAtLength(sex, bin) : 1));

        var retained = RetainedByAge(fleet, age);
        var dying = retained + ((1 - retained) * DiscardMortalityByAge(age));
        return _caught[(year, fleet, season, sex, age)] = new(
            Selected: Mean(ByLength, inWeight: false),
            SelectedWeight: Mean(ByLength, inWeight: true),
            Dead: dying * Mean(DeadByLength, inWeight: false),
            DeadWeight: dying * Mean(DeadByLength, inWeight: true),
            Kept: retained * Mean(KeptByLength, inWeight: false),
            KeptWeight: retained * Mean(KeptByLength, inWeight: true));
    }

    /// <summary>History and the forecast, from an unfished start.</summary>
    public Dictionary<int, InventedYear> Years()
    {
        Dictionary<int, InventedYear> years = [];
        var numbers = Steady(FirstYear, R0, (_, _) => 0).Numbers[0];
        for (var year = FirstYear; year <= EndOfForecast; year++)
        {
            years[year] = Live(year, numbers, Recruits(year), (fleet, season) => F(year, fleet, season));
            numbers = years[year].Numbers[^1];
        }

        return years;
    }

    public InventedEquilibrium At(double multiplier, bool withBycatch = true)
    {
        var year = PerRecruit((fleet, season) =>
            fleet == Shrimp && !withBycatch ? 0 : BenchmarkF(multiplier, fleet, season));
        var spr = R0 * year.Ssb / UnfishedSsb;
        return new(
            multiplier,
            Math.Max(0, R0 * ((4 * Steepness * spr) - 1 + Steepness) / (((5 * Steepness) - 1) * spr)),
            year);
    }

    /// <summary>By bisection on the slope of yield.</summary>
    public InventedEquilibrium AtMsy()
    {
        double low = 0.1, high = UsesPope ? 3 : 8;
        while (high - low > 1e-4)
        {
            var middle = (low + high) / 2;
            (low, high) = At(middle - 1e-5).Yield < At(middle + 1e-5).Yield ? (middle, high) : (low, middle);
        }

        return At(low);
    }

    /// <summary>All the fleets' removals, over the biomass from age 1 at the start of the year.</summary>
    public static double ExploitationOf(InventedYear year) => Enumerable.Range(0, Fleets.Length).Sum(year.RemovalsOf)
        / Cells.Where(cell => cell.Age >= 1)
            .Sum(cell => year.Numbers[0][cell.Area, cell.Sex, cell.Age] * Weight(0, cell.Sex, cell.Age));

    private static double Change(int year) => year switch
    {
        BenchmarkYear => 0.3,
        < 2005 => 0,
        <= LastYear => 0.6,
        _ => 1,
    };

    private InventedYear PerRecruit(Func<int, int, double> f) => Steady(BenchmarkYear, recruits: 1, f);

    private InventedYear Steady(int year, double recruits, Func<int, int, double> f)
    {
        const int YearsToSettle = 40;
        var lived = Live(year, new double[2, 2, Ages], recruits, f);
        for (var round = 0; round < YearsToSettle; round++)
        {
            lived = Live(year, lived.Numbers[^1], recruits, f);
        }

        return lived;
    }

    private InventedYear Live(int year, double[,,] numbers, double recruits, Func<int, int, double> f)
    {
        var lived = new InventedYear();
        for (var season = 0; season < 2; season++)
        {
            var next = new double[2, 2, Ages];
            foreach (var (area, sex, age) in Cells)
            {
                var m = Mortality(year, sex, age);
                if (season == 1 && age == 0)
                {
                    var share = AreaShares[area] * (sex == Female ? FemaleShare : 1 - FemaleShare);
                    numbers[area, sex, age] = recruits * share * Math.Exp(m * SettlementDelay);
                }

                var survival = Fish(lived, new(year, season, area, sex, age), numbers[area, sex, age], f);
                var output = sex == Female ? Fecundity(age) : (ChangesSex ? 0.5 : 0) * Weight(season, sex, age);
                lived.Ssb += season == 0
                    ? numbers[area, sex, age] * output * Math.Pow(survival, (SpawningMonth - 1) / 12.0 / Seasons[0])
                    : 0;

                var older = Math.Min(age + season, Ages - 1);
                var changing = ChangesSex && season == 1 && sex == Female && older < Ages - 1 ? 0.05 * older : 0;
                foreach (var (newSex, survivors) in new[] { (sex, 1 - changing), (1 - sex, changing) })
                {
                    var fish = numbers[area, sex, age] * survival * survivors;
                    next[area, newSex, older] += fish * (1 - Leaving(season, area, older));
                    next[1 - area, newSex, older] += fish * Leaving(season, area, older);
                }
            }

            lived.Numbers.Add(numbers);
            numbers = next;
        }

        lived.Numbers.Add(numbers);
        return lived;
    }

    // Adds up the catch of some fish, and returns the share that survive the season.
    private double Fish(InventedYear lived, Cell cell, double numbers, Func<int, int, double> f)
    {
        var (year, season, area, sex, age) = cell;
        int[] fleets = area == 0 ? [Trawl, Shrimp] : [Line];
        var m = Mortality(year, sex, age);
        var fishing = fleets.Sum(fleet => f(fleet, season) * CaughtBy(year, fleet, season, sex, age).Dead);
        var survival = UsesPope
            ? Math.Exp(-m * Seasons[season]) * (1 - fishing)
            : Math.Exp(-(m + fishing) * Seasons[season]);
        var exposed = numbers * (UsesPope ? Math.Exp(-m * Seasons[season] / 2) : (1 - survival) / (m + fishing));
        foreach (var fleet in fleets)
        {
            var caught = CaughtBy(year, fleet, season, sex, age);
            lived.Landings[fleet, season] += exposed * f(fleet, season) * caught.KeptWeight;
            lived.Removals[fleet, season] += exposed * f(fleet, season) * caught.DeadWeight;
        }

        return survival;
    }

    internal sealed record Caught(
        double Selected, double SelectedWeight, double Dead, double DeadWeight, double Kept, double KeptWeight);

    private readonly record struct Cell(int Year, int Season, int Area, int Sex, int Age);
}
