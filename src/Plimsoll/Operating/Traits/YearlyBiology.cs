using Plimsoll.Biology;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Operating.Traits;

/// <summary>Makes each year's schedules from one replicate's life cycle and gear.</summary>
internal sealed class YearlyBiology
{
    /// <param name="life">The whole stock's.</param>
    /// <param name="fishery">Its fishery.</param>
    /// <param name="structure">Its parts and fleets, with that life and fishery; or null where it has none.</param>
    /// <param name="draws">The replicate's parameters.</param>
    public YearlyBiology(LifeCycle life, FisheryModel fishery, StructuredBiology? structure, Draws draws)
    {
        Life = life;
        Structure = structure;
        Gear = structure?.SummedGear ?? new(fishery, life, draws);
        Gear.RefuseIdle();

        var fishing = FishingOf(new(life.FirstAge, life.Ages), life.Weight);
        var sizes = life.Length is null ? null : Gear.SizesCaught(fishing);
        sizes = sizes is null ? null : structure?.WithFleetsCurves(sizes) ?? sizes;
        Usual = new(life.AtAge, fishing with { Sizes = sizes }) { Structure = structure?.Usual };
    }

    public LifeCycle Life { get; }

    public Gear Gear { get; }

    public StructuredBiology? Structure { get; }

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
        return With(life, fishery ?? Gear.Model, Structure?.Tables, draws);
    }

    /// <summary>The same stock with other schedules. A formula that overrides the table still does.</summary>
    /// <param name="changes">To some columns of the whole stock's table; or null.</param>
    /// <param name="tables">In place of those of its parts and fleets; or null.</param>
    /// <param name="draws">The replicate's parameters.</param>
    public YearlyBiology With(AgeTable? changes, StructureTables? tables, Draws draws)
    {
        var life = changes is null ? Life : new LifeCycle(Life.Model, Life.Table.OverriddenBy(changes), draws);
        return With(life, Gear.Model, tables ?? Structure?.Tables, draws);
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

    /// <summary>The summed stock in a year for which some schedules are given. The rest are as usual.</summary>
    public Schedules In(AgeTable given)
    {
        var weight = given.Weight ?? Life.Weight;
        var life = new LifeAtAge
        {
            NaturalMortality = given.NaturalMortality ?? Life.NaturalMortality,
            Weight = weight,
            SpawningOutput = Life.WithoutAgeZero(SpawningOutput(given, weight)),
            Length = given.Length ?? Life.Length,
        };
        return new(life, FishingOf(given, weight) with { Sizes = Usual.Fishing.Sizes });
    }

    private YearlyBiology With(LifeCycle life, FisheryModel fishery, StructureTables? tables, Draws draws) =>
        new(life, fishery, Structure?.With(life, fishery, tables!, draws), draws);

    private double[] SpawningOutput(AgeTable given, double[] weight) => given switch
    {
        { SpawningOutput: { } output } => output,
        { Maturity: { } maturity } => AtEachAge.Product(maturity, weight),
        _ => Life.Table.SpawningOutput ?? AtEachAge.Product(Life.Maturity.AtAge, weight),
    };

    private FishingAtAge FishingOf(AgeTable given, double[] weight)
    {
        var landingsWeight = given.LandingsWeight ?? Gear.Table.LandingsWeight ?? weight;
        var whole = given with
        {
            Vulnerability = given.Vulnerability ?? Gear.Vulnerability,
            LandedShare = given.LandedShare ?? Gear.LandedShare,
            LandingsWeight = landingsWeight,
            DiscardWeight = given.DiscardWeight ?? Gear.Table.DiscardWeight ?? landingsWeight,
        };
        return whole.Fishing(Gear.Model.LimitAppliesTo);
    }
}
