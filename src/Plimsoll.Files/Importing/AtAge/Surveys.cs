using System.Numerics.Tensors;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>A survey that gives a value for each age.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Ages">Its ages.</param>
/// <param name="HasPlusGroup">Whether its oldest age holds all older fish.</param>
/// <param name="Value">By calendar year and age.</param>
internal sealed record SurveyAtAge(string Name, AgeRange Ages, bool HasPlusGroup, Func<int, int, double> Value)
{
    public IndexUnits Units { get; init; } = IndexUnits.Numbers;

    /// <summary>Each age's value follows its numbers to this power.</summary>
    public Func<int, double> Power { get; init; } = _ => 1;
}

/// <summary>Turns a source's surveys into indices of a history. Their values are asked for by calendar year.</summary>
internal sealed class Surveys(AgeHistory history)
{
    private const double LeastSd = 0.05;

    /// <summary>The number of fish that a year of a survey at age counts as, since its source gives none.</summary>
    public const double UsualSample = 50;

    /// <summary>A survey's logs must have this correlation with the stock's, if it has enough values to tell.</summary>
    private const double LeastCorrelation = 0.2;
    private const int EnoughValues = 10;

    /// <summary>A stock whose log varies less than this is too steady for any survey to show it.</summary>
    private const double LeastChange = 0.1;

    /// <summary>
    /// A survey at age, summed over its ages. Each age is q N^p, with q from its mean log ratio. Where a year lacks
    /// some ages, the rest are raised by the share that they were expected to be. The sum follows (sum of s N)^P, which
    /// responds to each age as that does near the typical N: s is p q N^(p - 1), and P the mean of p by the ages'
    /// shares.
    /// </summary>
    public SourceIndex AtAge(SurveyAtAge survey)
    {
        var (youngest, oldest) = (history.Shape.FirstAge, history.Shape.OldestAge);
        var first = Math.Max(survey.Ages.First, youngest);
        var last = Math.Min(survey.Ages.Last, oldest);
        List<int> seenAges = [.. Enumerable.Range(first, Math.Max(0, last - first + 1))];

        // Its ages beyond the stock's belong to the stock's oldest.
        double Seen(SourceYear year, int age) => age == oldest
            ? Enumerable.Range(age, survey.Ages.Last - age + 1)
                .Sum(older => survey.Value(year.Year, older) is > 0 and var some ? some : 0)
            : survey.Value(year.Year, age);
        double InStock(SourceYear year, int age) => age == last && survey.HasPlusGroup
            ? Abundance(year, survey.Units)[(age - youngest)..].Sum()
            : Abundance(year, survey.Units)[age - youngest];
        double Followed(SourceYear year, int age) => Math.Pow(InStock(year, age), survey.Power(age));
        double Typical(Func<SourceYear, double> value)
        {
            var mean = Math.Exp(
                Statistics.Mean(Statistics.Finite([.. history.Years.Select(value).Select(x => Math.Log(x))])));
            return mean > 0 ? mean : 0;
        }

        var catchability = seenAges.ToDictionary(
            age => age, age => Typical(year => Seen(year, age) / Followed(year, age)));
        double Sum(SourceYear year)
        {
            double Expected(IEnumerable<int> some) => some.Sum(age => catchability[age] * Followed(year, age));
            var present = seenAges.FindAll(age => Seen(year, age) > 0);
            return present.Sum(age => Seen(year, age)) * Expected(seenAges) / Expected(present);
        }

        double Response(int age) =>
            survey.Power(age) * catchability[age] * Math.Pow(
                Typical(year => InStock(year, age)), survey.Power(age) - 1);
        double Share(int age) => catchability[age] * Typical(year => Followed(year, age));

        var responses = seenAges.ToDictionary(age => age, Response);
        var selectivity = history.Shape.ByAge(
            age => responses.GetValueOrDefault(survey.HasPlusGroup ? Math.Min((int)age, last) : (int)age));
        var power = Folding.WeightedMean(seenAges.ConvertAll(age => (survey.Power(age), Share(age))));
        var totals = history.Years.ToDictionary(year => year.Year, Sum);
        var summed = Total(survey.Name, survey.Units, selectivity, year => totals[year], sd: null, power);
        double[] Shares(SourceYear year) => [.. seenAges.Select(age => Seen(year, age))];
        var samples = history.Years.Select(year => (year.Year, Shares(year), Size: UsualSample));
        return summed with
        {
            Detail = survey.Units == IndexUnits.Numbers
                ? new() { Name = "", Ages = SourceDetail.SamplesOf(first, samples) }
                : null,
            Comment = $"ages {first} to {last}, summed",
            IsUnrelated = AreUnrelated(
                seenAges.Select(age => history.Years.Select(year => (Seen(year, age), InStock(year, age))))),
        };
    }

    /// <summary>One of SAM's indices of biomass. That of the whole stock has no power.</summary>
    public SourceIndex OfBiomass(string name, BiomassKind kind, double time, Func<int, double> value, double power)
    {
        // Fishable biomass is that of the middle of the year, at the weights of the catch.
        var selectivity = kind switch
        {
            BiomassKind.Spawning => history.SpawningShare(),
            BiomassKind.Fishable => SeenAt(0.5, history.RecentF, history.RecentMean(year => year.Fishing.CatchWeight)),
            _ => history.RecentSurvivalTo(time),
        };
        return Total(name, IndexUnits.Weight, selectivity, value, sd: null, kind == BiomassKind.Total ? 1 : power);
    }

    /// <summary>A survey that is one number a year.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="units">What it counts.</param>
    /// <param name="selectivity">What it sees of the fish alive at the start of the year.</param>
    /// <param name="value">By year.</param>
    /// <param name="sd">Of its log, by year. Null or NaN takes that of its residuals.</param>
    /// <param name="power">It follows abundance to this.</param>
    public SourceIndex Total(
        string name,
        IndexUnits units,
        double[] selectivity,
        Func<int, double> value,
        Func<int, double>? sd = null,
        double power = 1)
    {
        var isUsable = selectivity.All(double.IsFinite) && selectivity.Max() > 0;
        double Usable(double seen) => isUsable && seen > 0 && double.IsFinite(seen) ? seen : double.NaN;
        double[] values = [.. history.Years.Select(year => Usable(value(year.Year)))];
        selectivity = AtEachAge.Product(selectivity, 1 / selectivity.Max());
        double Followed(SourceYear year) =>
            Math.Pow(TensorPrimitives.Dot<double>(Abundance(year, units), selectivity), power);

        double[] followed = [.. history.Years.Select(Followed)];
        var logRatios = Statistics.Finite([.. values.Zip(followed, (seen, there) => Math.Log(seen / there))]);
        var residualSd = Math.Max(Statistics.Sd(logRatios), LeastSd);
        double SdIn(SourceYear year) => Math.Min(sd?.Invoke(year.Year) is > 0 and var stated ? stated : residualSd, 3);
        return new()
        {
            Name = name,
            Units = units,
            IsSurvey = true,
            Values = values,
            Fitted = AtEachAge.Product(followed, Math.Exp(Statistics.Mean(logRatios))),
            Sd = [.. history.Years.Zip(values, (year, seen) => seen > 0 ? SdIn(year) : double.NaN)],
            Selectivity = selectivity,
            Power = Statistics.Round(power, 6),
            IsUnrelated = AreUnrelated([values.Zip(followed)]),
            Comment = "as the source has it",
        };
    }

    /// <summary>
    /// The selectivity of a survey that comes part of the way through the year, and perhaps has weights of its own.
    /// </summary>
    public double[] SeenAt(double time, double[] selectivity, double[]? weights = null) =>
        OfStock(history.RecentSurvivalTo(time), selectivity, weights);

    /// <summary>A survey that is one number a year, where the source says when and where it sees what.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="units">What it counts.</param>
    /// <param name="view">For the stock's one morph.</param>
    /// <param name="layout">The stock's.</param>
    /// <param name="value">By year.</param>
    /// <param name="sd">Of its log, by year.</param>
    public SourceIndex Viewed(
        string name, IndexUnits units, SurveyView view, AgeLayout layout, Func<int, double> value, Func<int, double> sd)
    {
        var selectivity = view.Selectivity![0];
        var weights = view.Weight?[0];
        var summed = layout.IsOneCell
            ? SeenAt(view.Timing, selectivity, weights)
            : OfStock(history.RecentMean(year => layout.ShareAt(year, view.Timing, view.Area)), selectivity, weights);
        var scaled = view with { Selectivity = [AtEachAge.Product(selectivity, 1 / selectivity.Max())] };
        return Total(name, units, summed, value, sd) with { View = layout.IsPlain ? null : scaled };
    }

    private static double[] Abundance(SourceYear year, IndexUnits units) =>
        units == IndexUnits.Weight ? AtEachAge.Product(year.Numbers, year.Weight) : year.Numbers;

    // By the correlation of the logs, with each age's about its own mean.
    private static bool AreUnrelated(IEnumerable<IEnumerable<(double Seen, double InStock)>> ages)
    {
        static IEnumerable<double> Centred(IEnumerable<double> values)
        {
            double[] logs = [.. values.Select(value => Math.Log(value))];
            var mean = Statistics.Mean(logs);
            return logs.Select(log => log - mean);
        }

        var known = ages.Select(years => years.Where(year => year is { Seen: > 0, InStock: > 0 }).ToList()).ToList();
        double[] seen = [.. known.SelectMany(years => Centred(years.Select(year => year.Seen)))];
        double[] inStock = [.. known.SelectMany(years => Centred(years.Select(year => year.InStock)))];
        return seen.Length >= EnoughValues
            && Statistics.Sd(inStock) > LeastChange
            && TensorPrimitives.CosineSimilarity<double>(seen, inStock) < LeastCorrelation;
    }

    private double[] OfStock(double[] shareAlive, double[] selectivity, double[]? weights)
    {
        var alive = AtEachAge.Product(selectivity, shareAlive);
        return weights is null ? alive : AtEachAge.Product(alive, AtEachAge.Ratio(weights, history.Biology.Weight!));
    }
}
