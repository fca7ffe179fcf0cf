using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>The shares of a year's natural and fishing mortality that come before spawning.</summary>
internal readonly record struct SpawningTimes(double M, double F);

/// <summary>A source's years as one history, with the biology of its recent ones for the projection.</summary>
internal sealed class AgeHistory
{
    private const int UsualRecentYears = 3;

    /// <param name="years">Each has all that <see cref="UsableYears"/> asks for.</param>
    /// <param name="firstAge">The age of recruits.</param>
    /// <param name="recent">
    /// The positions of the years that the projection is to follow. Null is the last three that have a catch.
    /// </param>
    /// <param name="times">Null takes those of the recent years.</param>
    /// <param name="benchmark">The source's own mean of the recent years, where it has one.</param>
    public AgeHistory(
        IReadOnlyList<SourceYear> years,
        int firstAge,
        IReadOnlyList<int>? recent = null,
        SpawningTimes? times = null,
        SourceYear? benchmark = null)
    {
        Years = YearGaps.Fill(years);
        Shape = new(firstAge, years[0].Numbers.Length);
        var throughLastCatch = years.ToList().FindLastIndex(year => year.ObservedCatch >= 0) + 1;
        YearsWithCatch = throughLastCatch >= UsualRecentYears ? throughLastCatch : years.Count;
        Recent = recent ?? [.. Enumerable.Range(0, YearsWithCatch).TakeLast(UsualRecentYears)];
        Times = times ?? new(
            Math.Min(RecentTime(year => year.MBeforeSpawning), 0.999), RecentTime(year => year.Fishing.BeforeSpawning));
        Past = new(years[0].Year, [.. Years.Select(Assessed)]);
        Usual = benchmark is null
            ? [.. Recent.Select(year => Years[year])]
            : [YearGaps.Fill([.. years, benchmark])[^1]];
        RecentF = Shape.AtEach(age => Usual.Average(year => year.Fishing.F[age]));
        Biology = Folding.Mean([.. Usual.Select(year => Assessed(year).Biology with { Vulnerability = null })]) with
        {
            Vulnerability = AtEachAge.Product(RecentF, RecentF.Max() > 0 ? 1 / RecentF.Max() : 0),
        };
    }

    public IReadOnlyList<SourceYear> Years { get; }

    /// <summary>The year after it, where the source estimated that and the user would rather project it.</summary>
    public SourceYear? Next { get; private init; }

    /// <summary>Its ages, with nothing given for them.</summary>
    public AgeTable Shape { get; }

    /// <summary>How many there are, less any last one that has no catch.</summary>
    public int YearsWithCatch { get; }

    public IReadOnlyList<int> Recent { get; }

    /// <summary>
    /// The years whose mean the projection follows: the recent ones, or the source's own mean of them.
    /// </summary>
    public IReadOnlyList<SourceYear> Usual { get; }

    public SpawningTimes Times { get; }

    public AssessedPast Past { get; }

    /// <summary>The mean F at each age in the recent years.</summary>
    public double[] RecentF { get; }

    public AgeTable Biology { get; }

    public bool TimesVary => Years.Any(year => year.MBeforeSpawning.Any(time => Math.Abs(time - Times.M) > 0.01)
        || year.Fishing.BeforeSpawning.Any(time => Math.Abs(time - Times.F) > 0.01));

    public bool YoungestSpawnAtAgeZero => Shape.FirstAge == 0 && Years.Any(year => year.Spawners[0] > 1e-3 * year.Spawners.Sum());

    /// <summary>Its years, and any that is next.</summary>
    public IEnumerable<SourceYear> Estimated => Next is null ? Years : Years.Append(Next);

    /// <summary>The history among all of a source's years.</summary>
    public static AgeHistory Of(
        IReadOnlyList<SourceYear> years, int firstAge, ImportOptions options, Account account, Place place)
    {
        if (!options.EndsWithCatch)
        {
            return new(UsableYears.Of(years, firstAge, account, place), firstAge);
        }

        var throughCatch = years.ToList().FindLastIndex(year => year.ObservedCatch >= 0) + 1;
        if (throughCatch == years.Count || throughCatch == 0 || !(years[throughCatch].Numbers[0] > 0))
        {
            throw place.Error(
                "it has no year after its catch, so --end-with-catch has no effect. Leave the option out.");
        }

        var next = years[throughCatch];
        account.Assumptions.Add(
            $"History ends with the catch. The recruits of {next.Year} are as estimated, and its older fish are the "
            + $"survivors of {next.Year - 1}. If its catch is already decided, put that in future.fixed_catches.");
        return new(UsableYears.Of([.. years.Take(throughCatch)], firstAge, account, place), firstAge) { Next = next };
    }

    /// <summary>The same years with other estimates, as another sample has them.</summary>
    public AgeHistory With(Func<SourceYear, SourceYear> change) =>
        new([.. Years.Select(change)], Shape.FirstAge, Recent, Times) { Next = Next is null ? null : change(Next) };

    /// <summary>Those whose recruits have been through a year with a catch, unless years are chosen.</summary>
    /// <param name="recruitedIn">Only those that joined the stock in these years.</param>
    public List<YearClass> YearClasses(YearSpan? recruitedIn = null) =>
    [
        .. Estimated.Zip(
            (recruitedIn is null ? Years.Take(YearsWithCatch) : Estimated).Skip(Shape.FirstAge),
            (born, recruited) => new YearClass(born.Year, born.Spawners.Sum(), recruited.Numbers[0]))
            .Where(each =>
                each is { Ssb: > 0, Recruits: > 0 } && recruitedIn?.Contains(each.Year + Shape.FirstAge) != false),
    ];

    /// <summary>The share of each age that is alive this far through a recent year.</summary>
    public double[] RecentSurvivalTo(double time) =>
        [.. RecentF.Zip(Biology.NaturalMortality!, (f, m) => Math.Exp(-time * (f + m)))];

    public double[] RecentMean(Func<SourceYear, double[]> values) =>
        Shape.AtEach(age => Recent.Average(year => values(Years[year])[age]));

    /// <summary>Raises the older ages' spawning output by what age 0 spawns in the source.</summary>
    public double MakeUpForAgeZero(SourceYear year)
    {
        var spawners = year.Spawners;
        var ofAgeZero = Shape.FirstAge == 0 ? spawners[0] : 0;
        return spawners.Sum() > ofAgeZero ? spawners.Sum() / (spawners.Sum() - ofAgeZero) : 1;
    }

    /// <summary>What a survey of SSB sees of each age's biomass at the start of a recent year.</summary>
    public double[] SpawningShare() => AtEachAge.Ratio(
        RecentMean(year => year.AtEach(age => year.SpawningOutput[age] * year.AliveToSpawn(age))), Biology.Weight!);

    /// <summary>The log of each age's numbers, over the survivors of the year before. The oldest are left out.</summary>
    public double[] SurvivalDeviations() => Statistics.Finite(
    [
        .. Years.Zip(Years.Skip(1)).SelectMany(pair => Enumerable
            .Range(0, Math.Max(0, Shape.Ages - 2 - Math.Max(pair.First.PooledAges, pair.Second.PooledAges)))
            .Select(age => Math.Log(pair.Second.Numbers[age + 1] / pair.First.Survivors(age)))),
    ]);

    /// <summary>Whether the oldest age's numbers look as if it kept its own survivors.</summary>
    public bool LooksLikePlusGroup()
    {
        var oldest = Shape.Ages - 1;
        double Misfit(double keptShare)
        {
            double Expected(SourceYear year) => year.Survivors(oldest - 1) + (keptShare * year.Survivors(oldest));
            var gaps = Years.Zip(Years.Skip(1), (year, next) => Math.Abs(Math.Log(next.Numbers[oldest] / Expected(year))));
            return Statistics.Finite([.. gaps]).Sum();
        }

        return Misfit(1) <= Misfit(0);
    }

    private double RecentTime(Func<SourceYear, double[]> times) => Statistics.Round(
        Folding.WeightedMean([.. Recent.SelectMany(year => times(Years[year]).Zip(Years[year].Spawners))]), 6);

    // Spawning output takes up whatever the stock's two times of spawning, and its barren age 0, would change in the year's SSB.
    private AssessedYear Assessed(SourceYear year)
    {
        var biology = Shape with
        {
            NaturalMortality = year.NaturalMortality,
            Weight = year.Weight,
            SpawningOutput = AtEachAge.Product(year.SpawningOutputAt(Times), MakeUpForAgeZero(year)),
            LandedShare = year.Fishing.LandedShare,
            LandingsWeight = year.Fishing.LandingsWeight,
            DiscardWeight = year.Fishing.DiscardWeight,
        };
        return AssessedYear.From(year.Numbers, year.Fishing.F, biology);
    }
}
