using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>
/// Warns where a stock's parts and fleets, which are the truth, clearly aren't the summed stock that procedures are
/// told of. The first replicate speaks for all.
/// </summary>
internal sealed class Disagreements
{
    /// <summary>Two figures differ clearly if they are this share apart.</summary>
    private const double Clear = 0.1;

    /// <summary>A difference in F below this, per year, matters to nobody.</summary>
    private const double NegligibleF = 0.005;

    private const string Remedy = "The parts are the simulated truth, and procedures are told the summed stock's. "
        + "Unless you mean to test that error, change both.";

    private readonly Draws _draws = new(default, replicate: 1);
    private readonly HashSet<(object Structure, object Pasts)> _historiesSeen = [];

    /// <param name="name">The stock's.</param>
    /// <param name="model">Its model, which may have no structure.</param>
    public List<string> In(string name, StockModel model)
    {
        if (model.Histories.Traits.Structure is not { } structure)
        {
            return [];
        }

        var traits = model.Histories.Traits.Draw(_draws);
        var projected = traits.Biology.With(lifeHistory: null, model.Future.Fishery, _draws);
        List<string> found =
            [.. InUsualLife(name, traits), .. IdleFleets(name, traits.Biology), .. IdleFleets(name, projected)];
        if (model.Histories is AssessedHistories assessed && _historiesSeen.Add((structure, assessed.Pasts)))
        {
            found.AddRange(InHistory(name, assessed, structure.First));
        }

        return [.. found.Distinct()];
    }

    private static IEnumerable<string> IdleFleets(string name, YearlyBiology biology)
    {
        static bool CatchesNothing(FleetYear fleet) =>
            fleet.AtAge.SelectMany(season => season)
                .OfType<FishingAtAge>()
                .All(fishing => fishing.Vulnerability.Max() < 1e-6);

        return biology.Gear.Model.Fleets.Zip(biology.Structure!.Usual.Fleets)
            .Where(fleet => fleet.First.Selectivity is not null && CatchesNothing(fleet.Second))
            .Select(fleet => $"{fleet.First.Place}: fleet {fleet.First.Id} of {name} catches no fish of any age. "
                + "Check its curve against the stock's ages and lengths.");
    }

    // The mix of parts at each age depends on F, so the summed stock may have that of any likely F.
    private static IEnumerable<string> InUsualLife(string name, StockTraits traits)
    {
        var usual = traits.Biology.Usual;
        var proxy = new Equilibrium(traits.Dynamics, usual).FAtSpr(ReferenceSettings.UsualSpr);
        var f = proxy > 0 ? proxy : traits.Life.AdultMortality;
        var steady = new StructuredSteadyState(traits.Dynamics, usual.Structure!);
        var mixes = new[] { f, 0, Math.Min(3 * f, traits.Dynamics.MaxF) }.Select(each => new SummedYear(steady.PerRecruit(each))).ToList();
        var adults = AdultsIn(mixes[0]);
        foreach (var schedule in Schedule.All)
        {
            var stated = schedule.Of(usual.Life);
            if (mixes.Min(mix => Gap(schedule.Of(mix.Life), stated, adults)) > Clear)
            {
                var example = Example(schedule.Of(mixes[0].Life), stated, adults, traits.Life.FirstAge);
                yield return $"the parts of {name} differ from the summed stock in {schedule.Name}: {example}. {Remedy}";
            }
        }

        if (mixes.Min(mix => GapInMaturity(mixes[0].Numbers, mix.Life, usual.Life)) > Clear)
        {
            yield return $"the parts of {name} spawn at other ages than the summed stock's maturity says. {Remedy}";
        }

        var reference = traits.Dynamics.Reference;
        var ratio = adults.Sum() / AtEachAge.Product(mixes[0].Numbers, usual.Life.SpawningOutput).Sum();
        if ((reference.BTrigger ?? reference.BLim ?? reference.SsbMsy) is not null && Math.Abs(ratio - 1) > Clear)
        {
            yield return Invariant(
                $"the spawning biomass of the parts of {name} is {ratio:G2} times the summed stock's, ")
                + "so results and assessments compare different things with the biomasses under [reference_points]. "
                + "If only females spawn, give the summed stock a spawning_output that counts them alone.";
        }
    }

    private static IEnumerable<string> InHistory(string name, AssessedHistories histories, GivenStructure structure)
    {
        var stated = histories.Pasts.First.Years;
        var lived = new SummedYear[stated.Count];
        histories.Draw(new(default, Replicate: 1, ProjectedYears: 1))
            .Replay((year, population) => lived[year] = new(((StructuredPopulation)population).Year));
        string? YearsWhen(Func<int, bool> differs) =>
            Enumerable.Range(0, stated.Count).Where(differs).ToList() is [_, ..] years
                ? Spelling.List(years.Select(year => histories.FirstYear + year))
                : null;

        if (YearsWhen(year => structure.Past[year].F is not null && DifferInF(lived[year], stated[year])) is { } ofF)
        {
            yield return $"the fleets' F of {name} doesn't add up to the f of history.at_age in {ofF}. "
                + "The simulated history is fished at the fleets' F. Correct one of the two, or remove history.fleets.";
        }

        if (YearsWhen(year => DifferInNumbers(structure.Past[year].Numbers, stated[year], lived[year])) is { } ofNumbers)
        {
            yield return $"the parts' numbers of {name} don't add up to those of history.at_age in {ofNumbers}. "
                + "That table gives the number at each age, and history.parts only shares it out. "
                + "Correct one of the two.";
        }

        foreach (var schedule in Schedule.All)
        {
            bool Differs(int year) => schedule.InTable(stated[year].Biology) is { } given
                && Gap(schedule.Of(lived[year].Life), given, AdultsIn(lived[year])) > Clear;

            if (YearsWhen(Differs) is { } years)
            {
                yield return $"the parts of {name} differ from history.at_age in {schedule.Name}, in {years}. "
                    + "The parts are the simulated truth, so list those years in the table of population.at_age too.";
            }
        }
    }

    /// <summary>What each age spawns, by which the ages are weighted.</summary>
    private static double[] AdultsIn(SummedYear year) => AtEachAge.Product(year.Numbers, year.Life.SpawningOutput);

    private static double[] WeightedGaps(double[] truth, double[] stated, double[] weights) =>
        Each.Of(truth.Length, age => truth[age] > 0 ? weights[age] * Math.Abs((stated[age] / truth[age]) - 1) : 0);

    private static double Gap(double[] truth, double[] stated, double[] weights) =>
        WeightedGaps(truth, stated, weights).Sum() / weights.Sum();

    private static string Example(double[] truth, double[] stated, double[] weights, int firstAge)
    {
        var age = WeightedGaps(truth, stated, weights).Index().MaxBy(gap => gap.Item).Index;
        return Invariant($"at age {firstAge + age} theirs averages {truth[age]:G3}, against {stated[age]:G3}");
    }

    // The share of the spawning that comes from other ages. Its scale is free, since it may count one sex or both.
    private static double GapInMaturity(double[] numbers, LifeAtAge parts, LifeAtAge summed)
    {
        var truth = AtEachAge.Product(numbers, parts.SpawningOutput);
        var stated = AtEachAge.Product(numbers, summed.SpawningOutput);
        var scale = truth.Sum() / stated.Sum();
        return truth.Zip(stated, (one, other) => Math.Abs(one - (scale * other))).Sum() / (2 * truth.Sum());
    }

    // Each F is the mean over the ages, weighted by their biomass.
    private static bool DifferInF(SummedYear lived, AssessedYear stated)
    {
        var biomass = AtEachAge.Product(lived.Numbers, lived.Life.Weight);
        var ofFleets = lived.F * AtEachAge.Product(biomass, lived.Vulnerability).Sum() / biomass.Sum();
        var ofSummed = AtEachAge.Product(biomass, stated.FAtAge).Sum() / biomass.Sum();
        return Math.Abs(ofFleets - ofSummed) > Math.Max(Clear * ofSummed, NegligibleF);
    }

    private static bool DifferInNumbers(double[][]? parts, AssessedYear stated, SummedYear lived) => parts is not null
        && Gap(
            stated.Numbers,
            Each.Of(stated.Numbers.Length, age => parts.Sum(part => part[age])),
            AdultsIn(lived)) > Clear;

    /// <summary>A schedule whose size can be compared, and where to find it.</summary>
    private sealed record Schedule(string Name, Func<LifeAtAge, double[]> Of, Func<AgeTable, double[]?> InTable)
    {
        public static readonly Schedule[] All =
        [
            new("natural mortality", life => life.NaturalMortality, table => table.NaturalMortality),
            new("weight", life => life.Weight, table => table.Weight),
        ];
    }
}
