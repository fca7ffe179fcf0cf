using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>Which fish one replicate's fishery catches, keeps and kills.</summary>
internal sealed class Gear
{
    private readonly LifeCycle _life;
    private readonly Draws _draws;

    public Gear(FisheryModel model, LifeCycle life, Draws draws)
    {
        Model = model;
        _life = life;
        _draws = draws;

        var caught = DrawCaught();
        var kept = DrawKept(caught);
        Caught = caught;
        Kept = kept;
        var discardSurvival = 1 - (model.Discarding is { } discarding ? draws.Of(discarding.Mortality) : 1);

        // The dead discards that a table has are dead already. Only the rest of the catch can be thrown back.
        var landable = life.Table.LandedShare ?? life.Table.ByAge(_ => 1);
        var killed = new double[life.Ages];
        LandedShare = new double[life.Ages];
        for (var age = 0; age < life.Ages; age++)
        {
            var thrownBack = landable[age] * (caught[age] - kept[age]);
            killed[age] = caught[age] - (discardSurvival * thrownBack);
            LandedShare[age] = landable[age] * (killed[age] > 0 ? kept[age] / killed[age] : 1);
        }

        var highest = killed.Max();
        Killed = killed;
        Vulnerability = Array.ConvertAll(killed, value => value / highest);
    }

    public FisheryModel Model { get; }

    /// <summary>The chance of being caught, and of being caught and kept, as the model states them.</summary>
    public double[] Caught { get; }

    public double[] Kept { get; }

    /// <summary>The chance of being landed, or of dying as a discard.</summary>
    public double[] Killed { get; }

    /// <summary>The table that its weights come from.</summary>
    public AgeTable Table => _life.Table;

    /// <summary>With dead discards, and with a maximum of 1.</summary>
    public double[] Vulnerability { get; }

    /// <summary>The share of the fish killed that are landed.</summary>
    public double[] LandedShare { get; }

    /// <summary>Null where it doesn't select by length.</summary>
    public double? FullySelectedLength =>
        Model.Selectivity is LengthDome dome ? LengthScale * dome.Lengths.Draw(_draws).Item2 : null;

    private double LengthScale => Model.RelativeToMaturity ? LengthAtMaturity() : 1;

    /// <summary>Refuses a whole fishery that lands nothing, as one of its fleets may.</summary>
    public void RefuseIdle()
    {
        if (!(Killed.Max() > 1e-6) || !(Kept.Max() > 0))
        {
            throw Model.Place.Error(
                "the fishery catches no fish of any age. "
                + "Check its vulnerability against the stock's ages and lengths.");
        }
    }

    /// <summary>The age at which being landed first becomes this likely, as a share of the most that it ever is.</summary>
    public double AgeWhenLandingReaches(double share)
    {
        var landed = AtEachAge.Product(Vulnerability, LandedShare);
        return Math.Max(_life.FirstAge + Curves.FirstReaches(landed, share), 0);
    }

    /// <summary>The chance that a fish is landed, and that it is killed, as far as those depend on its length.</summary>
    public (Func<double, double> Landed, Func<double, double> Killed) ByLength()
    {
        var discarding = Model.Discarding;
        var caught = Model.Selectivity is LengthDome dome ? Draw(dome) : _ => 1;
        var retained = discarding?.Retention is { } retention ? Draw(retention) : _ => 1;
        var keptShare = discarding is null ? 1 : 1 - _draws.Of(discarding.Rate);
        var discardMortality = discarding is null ? 1 : _draws.Of(discarding.Mortality);
        return (
            length => caught(length) * retained(length) * keptShare,
            length => caught(length) * double.Lerp(discardMortality, 1, retained(length) * keptShare));
    }

    /// <summary>How the catch of this fishing depends on length, among fish of one age.</summary>
    public CaughtSizes SizesCaught(FishingAtAge fishing)
    {
        var (landed, killed) = ByLength();
        return new()
        {
            Cv = _life.LengthCv,
            WeightPower = _life.WeightB,
            Landed = landed,
            Killed = killed,
            CountsDiscards = Model.LimitAppliesTo == CatchBasis.Removals,
            LandingsShareOfCatch = AtEachAge.Ratio(fishing.LandedWeight, fishing.CatchWeight),
        };
    }

    /// <summary>The weight that counts against the limit for each fish killed.</summary>
    public static double[] CatchWeight(CatchBasis basis, double[] landedShare, double[] landingsWeight, double[] discardWeight)
    {
        var countsDiscards = basis == CatchBasis.Removals;
        var weights = new double[landedShare.Length];
        for (var age = 0; age < weights.Length; age++)
        {
            var discardedShare = countsDiscards ? 1 - landedShare[age] : 0;
            weights[age] = (landedShare[age] * landingsWeight[age]) + (discardedShare * discardWeight[age]);
        }

        return weights;
    }

    private double[] DrawCaught() => Model.Selectivity switch
    {
        AgeSelectivity byAge => byAge.Draw(_life.Table, Model.RelativeToMaturity ? _life.Maturity.Age50 : 1, _draws),
        LengthDome byLength => MeanOverLengths(Draw(byLength)),
        _ => _life.Table.Vulnerability!,
    };

    private double[] DrawKept(double[] caught)
    {
        if (Model.Discarding is not { } discarding)
        {
            return caught;
        }

        var ofKeptLengths = discarding.Retention is { } retention ? Retained(caught, Draw(retention)) : caught;
        return AtEachAge.Product(ofKeptLengths, 1 - _draws.Of(discarding.Rate));
    }

    // Where the gear selects by length, the fish that it catches aren't of their age's usual lengths.
    private double[] Retained(double[] caught, Func<double, double> retention)
    {
        if (Model.Selectivity is not LengthDome byLength)
        {
            return AtEachAge.Product(caught, MeanOverLengths(retention));
        }

        var selection = Draw(byLength);
        return MeanOverLengths(length => selection(length) * retention(length));
    }

    private Func<double, double> Draw(LengthDome dome) => dome.Draw(_life, LengthScale, _draws);

    private double LengthAtMaturity() =>
        Model.MaturityLength is { } stated ? _draws.Of(stated) : _life.LengthAt(_life.Maturity.Age50)!.Value;

    private double[] MeanOverLengths(Func<double, double> value) =>
        Array.ConvertAll(_life.Length!, mean => LengthSpread.Mean(mean, _life.LengthCv, value));
}
