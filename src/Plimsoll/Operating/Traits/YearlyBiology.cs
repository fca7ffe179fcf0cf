using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>Makes each year's schedules from one replicate's life cycle and gear.</summary>
internal sealed class YearlyBiology
{
    public YearlyBiology(LifeCycle life, Gear gear)
    {
        Life = life;
        Gear = gear;
        var usual = new LifeAtAge
        {
            NaturalMortality = life.NaturalMortality,
            Weight = life.Weight,
            SpawningOutput = WithoutAgeZero(life.SpawningOutput),
            Length = life.Length,
        };
        var fishing = FishingOf(life.Table with { Vulnerability = null, LandedShare = null }, life.Weight);
        Usual = new(usual, fishing with { Sizes = life.Length is null ? null : gear.SizesCaught(fishing) });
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
        var mortality = AtEachAge.Multiplier(Life.Ages, drift.NaturalMortality);
        return Usual.Times(new LifeChange(mortality, Life.RelativeWeight(longer), longer));
    }

    /// <summary>A year for which some schedules are given. The rest are as usual.</summary>
    public Schedules In(AgeTable given)
    {
        var weight = given.Weight ?? Life.Weight;
        var life = new LifeAtAge
        {
            NaturalMortality = given.NaturalMortality ?? Life.NaturalMortality,
            Weight = weight,
            SpawningOutput = WithoutAgeZero(SpawningOutput(given, weight)),
            Length = given.Length ?? Life.Length,
        };
        return new(life, FishingOf(given, weight) with { Sizes = Usual.Fishing.Sizes });
    }

    private double[] SpawningOutput(AgeTable given, double[] weight) => given switch
    {
        { SpawningOutput: { } output } => output,
        { Maturity: { } maturity } => AtEachAge.Product(maturity, weight),
        _ => Life.Table.SpawningOutput ?? AtEachAge.Product(Life.Maturity.AtAge, weight),
    };

    private FishingAtAge FishingOf(AgeTable given, double[] weight)
    {
        var landingsWeight = given.LandingsWeight ?? Life.Table.LandingsWeight ?? weight;
        var whole = given with
        {
            Vulnerability = given.Vulnerability ?? Gear.Vulnerability,
            LandedShare = given.LandedShare ?? Gear.LandedShare,
            LandingsWeight = landingsWeight,
            DiscardWeight = given.DiscardWeight ?? Life.Table.DiscardWeight ?? landingsWeight,
        };
        return whole.Fishing(Gear.Model.LimitAppliesTo);
    }

    // Fish can't spawn themselves.
    private double[] WithoutAgeZero(double[] output) => Life.FirstAge == 0 ? [0, .. output.AsSpan(1)] : output;
}
