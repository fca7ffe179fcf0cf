using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>
/// Each part's share of each age in the unfished stock. Weighted by those, the fleets' F add up to one F at each age,
/// and the highest of them is what the stock's F means.
/// </summary>
internal sealed class UnfishedMix
{
    private readonly double[][][] _inSeason; // As [season][part][age].

    /// <param name="dynamics">The stock's.</param>
    /// <param name="layout">Its parts.</param>
    /// <param name="lives">Theirs, as [season][part].</param>
    public UnfishedMix(Dynamics dynamics, StockLayout layout, LifeAtAge[][] lives)
    {
        var unfished = new StructuredSchedules(layout, lives, fleets: []) { Mix = [] };
        var year = new StructuredSteadyState(dynamics, unfished).UnfishedPerRecruit();
        double[] EnteringOf(int part) =>
            Each.Of(year.Ages, age => year.Start.Entering(part, age, year.Settlements[part]));

        _inSeason = Array.ConvertAll(year.Numbers, numbers => SharesOf(numbers));
        Entering = SharesOf(Each.Of(year.Parts, EnteringOf));
    }

    /// <summary>As [part][age], at the start of the year.</summary>
    public double[][] Entering { get; }

    private int Ages => Entering[0].Length;

    /// <summary>Each part's share of each age, from numbers as [part][age].</summary>
    /// <param name="numbers">The numbers.</param>
    /// <param name="usual">The shares of an age that has no fish. Null is 0.</param>
    public static double[][] SharesOf(double[][] numbers, double[][]? usual = null)
    {
        var totals = new double[numbers[0].Length];
        foreach (var part in numbers)
        {
            YearTotals.AddProduct(part, values: null, totals);
        }

        return Each.Of(numbers.Length, part =>
            Each.Of(totals.Length, age => totals[age] > 0 ? numbers[part][age] / totals[age] : usual?[part][age] ?? 0));
    }

    /// <summary>The highest F at any age, of the fleets that follow the advice, at an intensity of 1.</summary>
    public double HighestF(IEnumerable<FleetYear> fleets) => Sum(fleets.Where(fleet => !fleet.HasFixedF), 1).Max();

    /// <summary>The F of all these fleets at each age.</summary>
    /// <param name="fleets">The fleets.</param>
    /// <param name="intensity">That of those whose F isn't fixed.</param>
    /// <param name="worth">What each death counts for. Null is 1.</param>
    public double[] Sum(IEnumerable<FleetYear> fleets, double intensity, Func<FishingAtAge, int, double>? worth = null)
    {
        var total = new double[Ages];
        foreach (var fleet in fleets)
        {
            for (var season = 0; season < _inSeason.Length; season++)
            {
                var f = fleet.F[season] * (fleet.HasFixedF ? 1 : intensity);
                for (var part = 0; f > 0 && part < Entering.Length; part++)
                {
                    var fishing = fleet.AtAge[season][part];
                    for (var age = 0; fishing is not null && age < total.Length; age++)
                    {
                        var deaths = f * fishing.Vulnerability[age] * _inSeason[season][part][age];
                        total[age] += deaths * (worth?.Invoke(fishing, age) ?? 1);
                    }
                }
            }
        }

        return total;
    }

    /// <summary>A table whose four columns of fishing are those of all these fleets together.</summary>
    public AgeTable AsOneFishery(IReadOnlyList<FleetYear> fleets, double intensity, LifeCycle life)
    {
        double[] Total(Func<FishingAtAge, int, double> worth) => Sum(fleets, intensity, worth);
        double[] Mean(double[] total, double[] count, double[] fallback) =>
            life.Table.AtEach(age => count[age] > 0 ? total[age] / count[age] : fallback[age]);

        var killed = Total((_, _) => 1);
        var landed = Total((fishing, age) => fishing.LandedShare?[age] ?? 1);
        var discarded = Total((fishing, age) => 1 - (fishing.LandedShare?[age] ?? 1));
        var landingsWeight = Mean(Total((fishing, age) => fishing.LandedWeight[age]), landed, life.Weight);
        return life.Table with
        {
            Vulnerability = killed,
            LandedShare = Mean(landed, killed, life.Table.ByAge(_ => 1)),
            LandingsWeight = landingsWeight,
            DiscardWeight = Mean(
                Total((fishing, age) => fishing.DiscardedWeight?[age] ?? 0), discarded, landingsWeight),
        };
    }
}
