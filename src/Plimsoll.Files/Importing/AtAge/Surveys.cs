using System.Numerics.Tensors;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Turns a source's surveys into indices of a history. Their values are asked for by calendar year.</summary>
internal sealed class Surveys(AgeHistory history)
{
    private const double LeastSd = 0.05;

    /// <summary>
    /// A survey at age, summed over its ages. Its selectivity is each age's mean log ratio to the stock's numbers. Where a
    /// year lacks some ages, the rest are raised by the share that they were expected to be.
    /// </summary>
    /// <param name="name">Its name.</param>
    /// <param name="ages">Its ages.</param>
    /// <param name="hasPlusGroup">Whether its oldest age holds all older fish.</param>
    /// <param name="value">By year and age.</param>
    public SourceIndex AtAge(string name, AgeRange ages, bool hasPlusGroup, Func<int, int, double> value)
    {
        var (youngest, oldest) = (history.Shape.FirstAge, history.Shape.OldestAge);
        var first = Math.Max(ages.First, youngest);
        var last = Math.Min(ages.Last, oldest);
        List<int> seenAges = [.. Enumerable.Range(first, Math.Max(0, last - first + 1))];

        // Its ages beyond the stock's belong to the stock's oldest.
        double Seen(SourceYear year, int age) => age == oldest
            ? Enumerable.Range(age, ages.Last - age + 1).Sum(older => value(year.Year, older) is > 0 and var some ? some : 0)
            : value(year.Year, age);
        double InStock(SourceYear year, int age) => age == last && hasPlusGroup
            ? year.Numbers[(age - youngest)..].Sum()
            : year.Numbers[age - youngest];
        double CatchabilityOf(int age)
        {
            var logRatios = history.Years.Select(year => Math.Log(Seen(year, age) / InStock(year, age)));
            var mean = Math.Exp(Statistics.Mean(Statistics.Finite([.. logRatios])));
            return mean > 0 ? mean : 0;
        }

        var catchability = seenAges.ToDictionary(age => age, CatchabilityOf);
        double Total(SourceYear year)
        {
            double Expected(IEnumerable<int> some) => some.Sum(age => catchability[age] * InStock(year, age));
            var present = seenAges.FindAll(age => Seen(year, age) > 0);
            return present.Sum(age => Seen(year, age)) * Expected(seenAges) / Expected(present);
        }

        var selectivity = history.Shape.ByAge(
            age => catchability.GetValueOrDefault(hasPlusGroup ? Math.Min((int)age, last) : (int)age));
        return Of(
            name,
            IndexUnits.Numbers,
            selectivity,
            [.. history.Years.Select(Total)],
            sd: null,
            $"ages {first} to {last}, summed");
    }

    /// <summary>A survey that is one number a year.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="units">What it counts.</param>
    /// <param name="selectivity">What it sees of the fish alive at the start of the year.</param>
    /// <param name="value">By year.</param>
    /// <param name="sd">Of its log, by year. Null takes that of its residuals.</param>
    public SourceIndex Total(
        string name, IndexUnits units, double[] selectivity, Func<int, double> value, Func<int, double>? sd = null) =>
        Of(name, units, selectivity, [.. history.Years.Select(year => value(year.Year))], sd, "as the source has it");

    /// <summary>
    /// The selectivity of a survey that comes part of the way through the year, and perhaps has weights of its own.
    /// </summary>
    public double[] SeenAt(double time, double[] selectivity, double[]? weights = null)
    {
        var alive = AtEachAge.Product(selectivity, history.RecentSurvivalTo(time));
        return weights is null ? alive : AtEachAge.Product(alive, AtEachAge.Ratio(weights, history.Biology.Weight!));
    }

    private SourceIndex Of(
        string name, IndexUnits units, double[] selectivity, double[] values, Func<int, double>? sd, string comment)
    {
        var isUsable = selectivity.All(double.IsFinite) && selectivity.Max() > 0;
        values = Array.ConvertAll(values, value => isUsable && value > 0 && double.IsFinite(value) ? value : double.NaN);
        selectivity = AtEachAge.Product(selectivity, 1 / selectivity.Max());
        double Followed(SourceYear year) =>
            TensorPrimitives.Dot<double>(
                year.Numbers, units == IndexUnits.Weight ? AtEachAge.Product(selectivity, year.Weight) : selectivity);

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
            Sd = [.. history.Years.Zip(values, (year, value) => value > 0 ? SdIn(year) : double.NaN)],
            Selectivity = selectivity,
            Comment = comment,
        };
    }
}
