using Plimsoll.Biology;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Some of a year's dead fish, at each age from 0.</summary>
/// <param name="Numbers">How many.</param>
/// <param name="Mass">What they weigh together.</param>
internal sealed record DeadFish(double[] Numbers, double[] Mass)
{
    public static DeadFish None(int ages) => new(new double[ages], new double[ages]);

    public DeadFish Plus(DeadFish other) => new(Sum(Numbers, other.Numbers), Sum(Mass, other.Mass));

    /// <summary>The same fish, weighing this much in all.</summary>
    public DeadFish Weighing(double total) => Mass.Sum() > 0 ? this with { Mass = AtEachAge.Product(Mass, total / Mass.Sum()) } : this;

    /// <summary>Of one fish, or the fallback at an age that has none.</summary>
    public double[] MeanWeight(double[] fallback) => [.. Numbers.Select((numbers, age) => numbers > 0 ? Mass[age] / numbers : fallback[age])];

    private static double[] Sum(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a + b)];
}

/// <summary>A report's landings and dead discards at age, over all its fishing fleets. Predators aren't among those.</summary>
internal sealed class SynthesisCatch(SynthesisModel model, SynthesisSchedules schedules)
{
    /// <summary>A smaller share of a fleet's catch is the report's rounding.</summary>
    private const double Rounding = 2e-5;

    private readonly ILookup<(int Year, int Fleet), SynthesisRow> _dead = model.Report[Catches].ToLookup(row => (row.Year, row.Fleet));
    private readonly ILookup<(int Year, int Fleet), SynthesisRow> _retained = model.Report.Optional(Discards).ToLookup(row => (row.Year, row.Fleet));

    /// <summary>Under Pope's equation a report has the table, with nothing in it.</summary>
    public bool KnowsAgesOfDiscards { get; } = model.Report.Optional(Discards).Any(row => row.AtAge.Sum() > 0);

    private DeadFish None => DeadFish.None(model.AllAges.Ages);

    /// <summary>Each fleet's weights are scaled so that its landings and its dead discards are the report's.</summary>
    public (DeadFish Landed, DeadFish Discarded) In(int year)
    {
        var (landed, discarded) = (None, None);
        foreach (var fleet in model.FishingFleets)
        {
            var removals = model.Removals(year, fleet);
            var landings = model.Landings(year, fleet);
            var dead = Gather(_dead[(year, fleet.Number)]);
            var kept = KnowsAgesOfDiscards ? Gather(_retained[(year, fleet.Number)]).Numbers : AtEachAge.Product(dead.Numbers, model.ShareLanded(year, fleet));
            var keptShare = Array.ConvertAll(AtEachAge.Ratio(kept, dead.Numbers), share => Math.Min(share, 1));
            var thrownBack = Part(dead, Array.ConvertAll(keptShare, share => 1 - share));
            if (removals - landings <= Rounding * removals || thrownBack.Mass.Sum() == 0)
            {
                landed = landed.Plus(dead.Weighing(removals));
                continue;
            }

            landed = landed.Plus(Part(dead, keptShare).Weighing(landings));
            discarded = discarded.Plus(thrownBack.Weighing(removals - landings));
        }

        return (landed, discarded);
    }

    private static DeadFish Part(DeadFish fish, double[] share) => new(AtEachAge.Product(fish.Numbers, share), AtEachAge.Product(fish.Mass, share));

    private DeadFish Gather(IEnumerable<SynthesisRow> rows) => rows.Aggregate(None, (total, row) =>
    {
        var weight = schedules.In(row.Year, SynthesisSchedules.CatchWeight, row.Fleet, row)
            ?? schedules.BiologyOf(row, $"SelWt:_{row.Fleet}")
            ?? None.Mass;
        return total.Plus(new(row.AtAge, AtEachAge.Product(row.AtAge, weight)));
    });
}
