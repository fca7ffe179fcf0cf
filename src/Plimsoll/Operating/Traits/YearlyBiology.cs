using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>Makes each year's schedules from one replicate's life cycle and gear.</summary>
internal sealed class YearlyBiology
{
    public YearlyBiology(LifeCycle life, Gear gear)
    {
        Life = life;
        Gear = gear;
        Usual = new()
        {
            NaturalMortality = life.NaturalMortality,
            Weight = life.Weight,
            SpawningOutput = WithoutAgeZero(life.SpawningOutput),
            Length = life.Length,
            Vulnerability = gear.Vulnerability,
            LandedShare = gear.LandedShare,
            CatchWeight = CatchWeight(life.Table, gear.LandedShare, life.Weight),
            Sizes = life.Length is null ? null : SizesCaught(),
        };
    }

    public LifeCycle Life { get; }

    public Gear Gear { get; }

    /// <summary>The schedules without yearly noise or trend.</summary>
    public Schedules Usual { get; }

    /// <summary>The same stock with another life history or fishery. Null leaves either as it is.</summary>
    public YearlyBiology With(LifeHistoryModel? lifeHistory, FisheryModel? fishery, Draws draws)
    {
        if (lifeHistory is null && fishery is null)
        {
            return this;
        }

        var life = lifeHistory is null ? Life : new LifeCycle(lifeHistory, Life.Table, draws);
        return new(life, new Gear(fishery ?? Gear.Model, life, draws));
    }

    /// <summary>The same stock with some of its table's schedules changed. A formula that overrides the table still does.</summary>
    public YearlyBiology With(AgeTable changes, Draws draws)
    {
        var life = new LifeCycle(Life.Model, Life.Table.OverriddenBy(changes), draws);
        return new(life, new Gear(Gear.Model, life, draws));
    }

    /// <summary>A year whose mortality and growth have drifted. Years that haven't share one object.</summary>
    public Schedules In(Drift drift)
    {
        if (drift == Drift.None)
        {
            return Usual;
        }

        var longer = Life.RelativeLength(drift.Linf, drift.K);
        var heavier = Life.RelativeWeight(longer);
        return new()
        {
            NaturalMortality = AtEachAge.Product(Usual.NaturalMortality, drift.NaturalMortality),
            Weight = AtEachAge.Product(Usual.Weight, heavier),
            SpawningOutput = AtEachAge.Product(Usual.SpawningOutput, heavier),
            Length = Usual.Length is null ? null : AtEachAge.Product(Usual.Length, longer),
            Vulnerability = Usual.Vulnerability,
            LandedShare = Usual.LandedShare,
            CatchWeight = AtEachAge.Product(Usual.CatchWeight, heavier),
            Sizes = Usual.Sizes,
        };
    }

    /// <summary>A year for which some schedules are given. The rest are as usual.</summary>
    public Schedules In(AgeTable given)
    {
        var weight = given.Weight ?? Life.Weight;
        var landedShare = given.LandedShare ?? Gear.LandedShare;
        return new()
        {
            NaturalMortality = given.NaturalMortality ?? Life.NaturalMortality,
            Weight = weight,
            SpawningOutput = WithoutAgeZero(SpawningOutput(given, weight)),
            Length = given.Length ?? Life.Length,
            Vulnerability = given.Vulnerability ?? Gear.Vulnerability,
            LandedShare = landedShare,
            CatchWeight = CatchWeight(given, landedShare, weight),
            Sizes = Usual.Sizes,
        };
    }

    private double[] SpawningOutput(AgeTable given, double[] weight) => given switch
    {
        { SpawningOutput: { } output } => output,
        { Maturity: { } maturity } => AtEachAge.Product(maturity, weight),
        _ => Life.Table.SpawningOutput ?? AtEachAge.Product(Life.Maturity.AtAge, weight),
    };

    private double[] CatchWeight(AgeTable given, double[] landedShare, double[] weight)
    {
        var landingsWeight = given.LandingsWeight ?? Life.Table.LandingsWeight ?? weight;
        var discardWeight = given.DiscardWeight ?? Life.Table.DiscardWeight ?? landingsWeight;
        return Gear.CatchWeight(Gear.Model.LimitAppliesTo, landedShare, landingsWeight, discardWeight);
    }

    private CaughtSizes SizesCaught()
    {
        var (landed, killed) = Gear.ByLength();
        var landings = AtEachAge.Product(Gear.LandedShare, Life.Table.LandingsWeight ?? Life.Weight);
        return new()
        {
            Cv = Life.LengthCv,
            WeightPower = Life.WeightB,
            Landed = landed,
            Killed = killed,
            CountsDiscards = Gear.Model.LimitAppliesTo == CatchBasis.Removals,
            LandingsShareOfCatch = AtEachAge.Ratio(landings, CatchWeight(Life.Table, Gear.LandedShare, Life.Weight)),
        };
    }

    // Fish can't spawn themselves.
    private double[] WithoutAgeZero(double[] output) => Life.FirstAge == 0 ? [0, .. output.AsSpan(1)] : output;
}
