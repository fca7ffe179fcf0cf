namespace Plimsoll.Biology.Structured;

/// <summary>
/// A year that has been lived, as one stock with one fishery and no seasons. At each age it has the same numbers,
/// survivors, landings, dead discards and spawning. An age without fish takes the parts' values in their usual mix.
/// </summary>
internal sealed class SummedYear
{
    /// <summary>A summed M must be positive, whatever the rounding.</summary>
    private const double LeastMortality = 1e-6;

    private readonly StructuredYear _year;

    public SummedYear(StructuredYear year)
    {
        _year = year;
        Numbers = YearTotals.Entering(year);

        var killed = YearTotals.Caught(year, withDiscards: true);
        var survivors = YearTotals.Surviving(year);
        var rates = Each.Of(year.Ages, age => RatesOf(age, killed[age], survivors[age]));
        var highest = rates.Max(rate => rate.Fishing);
        F = year.Dynamics.FOf(highest);
        Vulnerability = Array.ConvertAll(rates, rate => highest > 0 ? rate.Fishing / highest : 0);

        var mortality = Array.ConvertAll(rates, rate => Math.Max(rate.Natural, LeastMortality));
        var hasLengths = year.Schedules.Life.All(season => season.All(part => part.Length is not null));
        Life = new()
        {
            NaturalMortality = mortality,
            Weight = MeanOverParts(life => life.Weight),
            Length = hasLengths ? MeanOverParts(life => life.Length!) : null,
            SpawningOutput = SpawningOutput(mortality),
        };

        LandedShare = MeanOverCatch((fishing, age) => (fishing.LandedShare?[age] ?? 1, 1), _ => 1);
        LandingsWeight = MeanOverCatch(
            (fishing, age) => (fishing.LandedWeight[age], fishing.LandedShare?[age] ?? 1), age => Life.Weight[age]);
        DiscardWeight = MeanOverCatch(
            (fishing, age) => (fishing.DiscardedWeight?[age] ?? 0, 1 - (fishing.LandedShare?[age] ?? 1)),
            age => LandingsWeight[age]);
    }

    /// <summary>At the start of the year, counting the recruits that settle later.</summary>
    public double[] Numbers { get; }

    /// <summary>At the most vulnerable age.</summary>
    public double F { get; }

    /// <summary>It peaks at 1, unless nothing was caught.</summary>
    public double[] Vulnerability { get; }

    public LifeAtAge Life { get; }

    /// <summary>Of the fish killed.</summary>
    public double[] LandedShare { get; }

    /// <summary>Of one landed fish.</summary>
    public double[] LandingsWeight { get; }

    /// <summary>Of one dead discard.</summary>
    public double[] DiscardWeight { get; }

    /// <summary>The schedules under which a stock with one fleet has the same year.</summary>
    public Schedules Schedules()
    {
        var killed = new double[_year.Ages];
        var counted = new double[_year.Ages];
        _year.ForEachCatch((fleet, fishing, numbers) =>
        {
            YearTotals.AddProduct(numbers, values: null, killed);
            if (_year.Schedules.Fleets[fleet].CountsAgainstLimit)
            {
                YearTotals.AddProduct(numbers, fishing.CatchWeight, counted);
            }
        });
        return new(Life, new() { Vulnerability = Vulnerability, CatchWeight = AtEachAge.Ratio(counted, killed) });
    }

    // The M, and the F or under Pope's equation the share harvested, that kill so many and leave so many.
    private (double Natural, double Fishing) RatesOf(int age, double killed, double survivors)
    {
        var numbers = Numbers[age];
        if (!(survivors > 0) || !(numbers > survivors))
        {
            return RatesInTheUsualMix(age);
        }

        switch (_year.Dynamics.Equation)
        {
            case CatchEquation.Baranov:
                var z = Math.Log(numbers / survivors);
                var f = z * killed / (numbers - survivors);
                return (z - f, f);
            case CatchEquation.Pope:
                // With h = exp(-M / 2), survivors = numbers h^2 - killed h.
                var share = killed / numbers;
                var half = (share + Math.Sqrt((share * share) + (4 * survivors / numbers))) / 2;
                return (-2 * Math.Log(half), share / half);
            default:
                return (Math.Log((numbers - killed) / survivors), Math.Log(numbers / (numbers - killed)));
        }
    }

    private (double Natural, double Fishing) RatesInTheUsualMix(int age)
    {
        double natural = 0, fishing = 0;
        for (var season = 0; season < _year.Seasons; season++)
        {
            var length = _year.Schedules.Layout.Seasons[season];
            for (var part = 0; part < _year.Parts; part++)
            {
                var share = _year.Schedules.Mix[part][age];
                natural += share * length * _year.Schedules.Life[season][part].NaturalMortality[age];
                fishing += share * _year.Fates[season][part].Fishing[age];
            }
        }

        return (natural, fishing);
    }

    private double ShareOf(int part, int age) => Numbers[age] > 0
        ? _year.Start.Entering(part, age, _year.Settlements[part]) / Numbers[age]
        : _year.Schedules.Mix[part][age];

    // Recruits count as they are in the season when they settle.
    private double[] MeanOverParts(Func<LifeAtAge, double[]> schedule) => Each.Of(_year.Ages, age =>
        Enumerable.Range(0, _year.Parts).Sum(part =>
        {
            var settlement = _year.Settlements[part];
            var season = age == settlement.Age ? settlement.Time.Season : 0;
            return ShareOf(part, age) * schedule(_year.Schedules.Life[season][part])[age];
        }));

    private double[] SpawningOutput(double[] mortality)
    {
        var spawned = new double[_year.Ages];
        for (var part = 0; part < _year.Parts; part++)
        {
            YearTotals.AddProduct(_year.SpawningOf(part), values: null, spawned);
        }

        var dynamics = _year.Dynamics;
        var whole = new SeasonFates(dynamics.Equation, length: 1, _year.Ages);
        AtEachAge.Product(Vulnerability, dynamics.Intensity(F)).CopyTo(whole.Fishing, 0);
        whole.Set(mortality);
        var spawners = AtEachAge.Product(Numbers, whole.AliveAfter(dynamics.SpawningTime, dynamics.FBeforeSpawning));

        var inSeason = _year.Schedules.Life[_year.Spawning.Season];
        double Unweighted(int age) =>
            inSeason.Select((life, part) => ShareOf(part, age) * life.SpawningOutput[age]).Sum();
        return Each.Of(_year.Ages, age => spawners[age] > 0 ? spawned[age] / spawners[age] : Unweighted(age));
    }

    // A ratio of two sums over the fish killed, each of which adds to both.
    private double[] MeanOverCatch(
        Func<FishingAtAge, int, (double Above, double Below)> ofOneFish, Func<int, double> fallback)
    {
        var above = new double[_year.Ages];
        var below = new double[_year.Ages];
        _year.ForEachCatch((_, fishing, killed) =>
        {
            for (var age = 0; age < killed.Length; age++)
            {
                var one = ofOneFish(fishing, age);
                above[age] += killed[age] * one.Above;
                below[age] += killed[age] * one.Below;
            }
        });
        return Each.Of(_year.Ages, age => below[age] > 0 ? above[age] / below[age] : fallback(age));
    }
}
