namespace Plimsoll.Files.Importing.AtAge;

/// <summary>One year of an assessment at age, as its source has it. A value that is missing is NaN.</summary>
internal sealed record SourceYear
{
    public required int Year { get; init; }

    /// <summary>At the start of the year.</summary>
    public required double[] Numbers { get; init; }

    public required double[] NaturalMortality { get; init; }

    /// <summary>The share of it that comes before spawning.</summary>
    public required double[] MBeforeSpawning { get; init; }

    /// <summary>Of one fish in the stock.</summary>
    public required double[] Weight { get; init; }

    /// <summary>Of one fish alive at spawning time.</summary>
    public required double[] SpawningOutput { get; init; }

    public required Fishing Fishing { get; init; }

    /// <summary>Each fleet's part of that fishing. It is empty where this is the sum of some cells.</summary>
    public IReadOnlyList<Fishing> Fleets { get; init; } = [];

    /// <summary>
    /// What it is the sum of, as [season][part]; or null. Each cell is like a short year: its numbers are those at the
    /// season's start, and its M and F are for the season.
    /// </summary>
    public SourceYear[][]? Cells { get; init; }

    /// <summary>The weight that was reported as caught, dead discards included.</summary>
    public double ObservedCatch { get; init; } = double.NaN;

    /// <summary>The fish aged, as many as the sample counts for; or null.</summary>
    public double[]? AgeSample { get; init; }

    /// <summary>The numbers at age that were reported as caught; or null.</summary>
    public double[]? CaughtNumbers { get; init; }

    /// <summary>The source's own totals, which the import must reproduce.</summary>
    public required ReportedYear Reported { get; init; }

    /// <summary>The same for each fleet, where the source has them.</summary>
    public IReadOnlyList<ReportedCatch> ReportedByFleet { get; init; } = [];

    /// <summary>
    /// How many of the oldest ages are empty, because this year's plus group is younger than the stock's.
    /// </summary>
    public int PooledAges { get; init; }

    /// <summary>Each age's part of spawning biomass.</summary>
    public double[] Spawners => AtEach(age => Numbers[age] > 0 ? Numbers[age] * AliveToSpawn(age) * SpawningOutput[age] : 0);

    public double[] Killed => KilledBy(Fishing);

    /// <summary>Numbers at age as a sample of this size; or null where any is missing, or all are 0.</summary>
    public static double[]? SampleOf(double[] numbers, double size) =>
        size > 0 && numbers.Sum() is > 0 and var total
            ? Array.ConvertAll(numbers, number => Math.Max(0, number) * size / total)
            : null;

    /// <summary>
    /// The samples of several fleets as one, in which each counts for the number of fish that it caught; or null.
    /// </summary>
    public static double[]? Pooled(IEnumerable<FleetSample> fleets)
    {
        var sampled = fleets
            .Where(fleet => fleet is { Size: > 0, Catch: > 0, MeanWeight: > 0 })
            .Where(fleet => fleet.Proportions.All(share => share >= 0))
            .ToList();
        double Caught(int age) => sampled.Sum(fleet => fleet.Proportions[age] * fleet.Catch / fleet.MeanWeight);
        return sampled.Count == 0
            ? null
            : SampleOf([.. sampled[0].Proportions.Select((_, age) => Caught(age))], sampled.Sum(fleet => fleet.Size));
    }

    /// <summary>The numbers at age that several fleets caught; or null where any that fished has no sample.</summary>
    public static double[]? NumbersCaught(IReadOnlyList<FleetSample> fleets)
    {
        var fishing = fleets.Where(fleet => fleet.Catch != 0).ToList();
        double Caught(int age) => fishing.Sum(fleet => fleet.Proportions[age] * fleet.Catch / fleet.MeanWeight);
        return fishing.Count > 0 && fishing.TrueForAll(fleet => fleet is { Size: > 0, Catch: > 0, MeanWeight: > 0 })
            ? Each.Of(fishing[0].Proportions.Length, Caught)
            : null;
    }

    /// <summary>
    /// The catch of several fleets. The source's prediction stands for one that wasn't observed, unless none was.
    /// </summary>
    public static double TotalCatch(IReadOnlyList<(double Observed, double Predicted)> fleets) =>
        fleets.Any(fleet => fleet.Observed >= 0)
            ? fleets.Sum(fleet => fleet.Observed >= 0 ? fleet.Observed : fleet.Predicted)
            : double.NaN;

    /// <summary>
    /// The weight that one fleet, or all, kills. Fish whose weight in the catch is unknown have the stock's.
    /// </summary>
    public double RemovalsBy(Fishing fleet)
    {
        var weight = fleet.CatchWeight;
        double WeightOf(int age) => double.IsFinite(weight[age]) ? weight[age] : Weight[age];
        return KilledBy(fleet).Select((killed, age) => killed > 0 ? killed * WeightOf(age) : 0).Sum();
    }

    public double[] KilledBy(Fishing fleet) => AtEach(age => fleet.F[age] == 0
        ? 0
        : (Numbers[age] - Survivors(age)) * fleet.F[age] / (Fishing.F[age] + NaturalMortality[age]));

    public SourceYear CellOf(int season, int part) => Cells?[season][part] ?? this;

    /// <summary>The spawning output that gives the same spawners, if they spawn at these times instead.</summary>
    public double[] SpawningOutputAt(SpawningTimes times) => AtEach(age =>
    {
        var aliveThen = Math.Exp(-(times.M * NaturalMortality[age]) - (times.F * Fishing.F[age]));
        var timing = AliveToSpawn(age) / aliveThen;
        return SpawningOutput[age] * (double.IsFinite(timing) ? timing : 1);
    });

    /// <summary>The number of one age that live to the end of the year.</summary>
    public double Survivors(int age) => Numbers[age] * Math.Exp(-NaturalMortality[age] - Fishing.F[age]);

    /// <summary>The share of one age that lives until spawning.</summary>
    public double AliveToSpawn(int age) =>
        Math.Exp(-(MBeforeSpawning[age] * NaturalMortality[age]) - (Fishing.BeforeSpawning[age] * Fishing.F[age]));

    public double[] AtEach(Func<int, double> value) => [.. Numbers.Select((_, age) => value(age))];
}

/// <summary>What a source says of a year in all. A value that it lacks is NaN.</summary>
internal readonly record struct ReportedYear(double Ssb, double MeanF, double Removals, double Landings);

/// <summary>What a source says that one fleet killed in a year, in weight.</summary>
internal readonly record struct ReportedCatch(double Landings, double DeadDiscards);

/// <summary>One fleet's sample of ages in one year.</summary>
/// <param name="Proportions">At each age.</param>
/// <param name="Size">The number of fish that it counts for.</param>
/// <param name="Catch">The fleet's catch, in weight.</param>
/// <param name="Weights">Of one of its fish, at each age.</param>
internal sealed record FleetSample(double[] Proportions, double Size, double Catch, double[] Weights)
{
    public double MeanWeight => Proportions.Zip(Weights, (share, weight) => share * weight).Sum();
}
