using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Sampling;

/// <summary>
/// What one replicate's scientists believe of its biology: the truth at the end of history, each part with its lasting
/// bias. They never learn what the future changes.
/// </summary>
internal sealed class Beliefs(History history, MonitoringModel model, Biases biases)
{
    private readonly Draws _draws = history.Draws;
    private readonly StockTraits _truth = history.Traits;
    private readonly LifeCycle _life = history.Traits.Life;

    /// <summary>What the biases in growth multiply each age's weight by.</summary>
    private double[] Heavier => field ??= _life.RelativeWeight(
        _life.RelativeLength(biases.Linf.Draw(_draws), biases.K.Draw(_draws), biases.T0.Draw(_draws)));

    public BiologyAtAge Biology()
    {
        var fishing = _truth.Biology.Usual.Fishing;
        var weight = AtEachAge.Product(_life.Weight, Heavier);
        var killedWeight = Each.Of(_life.Ages, age => fishing.LandedWeight[age] + (fishing.DiscardedWeight?[age] ?? 0));
        var biology = new BiologyAtAge
        {
            FirstAge = _life.FirstAge,
            NaturalMortality = AtEachAge.Product(_life.NaturalMortality, biases.NaturalMortality.Draw(_draws)),
            Weight = weight,
            SpawningOutput = AtEachAge.Product(OutputPerWeight(), weight),
            CatchWeight = AtEachAge.Product(fishing.CatchWeight, Heavier),
            KilledWeight = AtEachAge.Product(killedWeight, Heavier),
            Vulnerability = _truth.Gear.Vulnerability,
            FBeforeSpawning = _truth.Dynamics.FBeforeSpawning,
        };
        return biology.SpawningAt(_truth.Dynamics.SpawningTime);
    }

    /// <summary>One year's biology, with the same biases as the usual one has.</summary>
    public LifeAtAge Of(LifeAtAge known)
    {
        var usual = _truth.Biology.Usual.Life.SpawningOutput;
        var believed = AtEachAge.Product(OutputPerWeight(), AtEachAge.Product(_life.Weight, Heavier));
        return new()
        {
            NaturalMortality = AtEachAge.Product(known.NaturalMortality, biases.NaturalMortality.Draw(_draws)),
            Weight = AtEachAge.Product(known.Weight, Heavier),
            SpawningOutput = Each.Of(usual.Length, age => usual[age] > 0
                ? known.SpawningOutput[age] * believed[age] / usual[age]
                : known.SpawningOutput[age] + believed[age]),
        };
    }

    /// <summary>Likewise, of the biology that a state-space model is told.</summary>
    public ByYear<YearAtAge> Of(ByYear<YearAtAge> known) =>
        biases.AreOfSchedules ? known.Map(Of) : known;

    /// <summary>Likewise, of a fleet's or a survey's weights.</summary>
    public Selection Of(Selection known) =>
        known.Weight is null ? known : known with { Weight = AtEachAge.Product(known.Weight, Heavier) };

    public LifeHistory LifeHistory(double? lengthAtFirstCapture)
    {
        var points = _truth.ReferencePoints;
        var mortality = _life.AdultMortality * biases.NaturalMortality.Draw(_draws);
        var k = _life.Growth?.K * biases.K.Draw(_draws);
        var (age50, span) = BelievedMaturity();
        return new()
        {
            NaturalMortality = mortality,
            Steepness = Steepness(),
            RecruitmentSd = _truth.RecruitmentNoise.Sd,
            Linf = _life.Growth?.Linf * biases.Linf.Draw(_draws),
            K = k,
            T0 = _life.Growth?.T0 * biases.T0.Draw(_draws),
            WeightA = _life.WeightA,
            WeightB = _life.WeightB,
            MaturityAge50 = age50,
            VulnerabilityAge50 = _truth.Gear.AgeWhenLandingReaches(0.5) * biases.VulnerabilityAge50.Draw(_draws),
            LengthAtFirstCapture = lengthAtFirstCapture * biases.LengthAtFirstCapture.Draw(_draws),
            FmsyOverM = points.Fmsy / _life.AdultMortality * biases.FmsyOverM.Draw(_draws),
            BmsyOverB0 = points.Bmsy / points.B0 * biases.BmsyOverB0.Draw(_draws),
            Bmsy = points.Bmsy * biases.Bmsy.Draw(_draws),
            Msy = points.Msy * biases.Msy.Draw(_draws),
            Flatfish = model.Flatfish,
            MOverK = mortality / k,
            LengthCv = _life.LengthCv,
            MaturityLength50 = _life.LengthAt(age50),
            MaturityLength95 = _life.LengthAt(age50 + span) * (1 + 1e-6),
        };
    }

    private YearAtAge Of(YearAtAge known)
    {
        var believed = Of(new LifeAtAge
        {
            NaturalMortality = known.NaturalMortality,
            Weight = known.Weight,
            SpawningOutput = AtEachAge.Product(known.Weight, known.Maturity),
        });
        return known with
        {
            NaturalMortality = believed.NaturalMortality,
            Weight = believed.Weight,
            Maturity = AtEachAge.Ratio(believed.SpawningOutput, believed.Weight),
            CatchWeight = AtEachAge.Product(known.CatchWeight, Heavier),
            LandingsWeight = AtEachAge.Product(known.LandingsWeight, Heavier),
            DiscardWeight = AtEachAge.Product(known.DiscardWeight, Heavier),
        };
    }

    // A bias can't carry steepness beyond 0.21 or 0.99, unless the truth is already there.
    private double Steepness()
    {
        var truth = _truth.Dynamics.Recruitment.SteepnessAt(_truth.ReferencePoints.Ssb0);
        var lowest = Math.Min(truth, 0.21);
        var highest = Math.Clamp(truth, 0.99, 1);
        return Math.Clamp(truth * biases.Steepness.Draw(_draws), lowest, highest);
    }

    private double TrueMaturitySpan => Math.Max(_life.Maturity.Age95 - _life.Maturity.Age50, 1e-6);

    // The age at 50%, and the years from there to 95%.
    private (double Age50, double Span) BelievedMaturity()
    {
        var age50 = _life.Maturity.Age50 * biases.MaturityAge50.Draw(_draws);
        var age95 = _life.Maturity.Age95 * biases.MaturityAge95.Draw(_draws);
        return (age50, biases.MaturityAge95.IsNone ? TrueMaturitySpan : Math.Max(age95 - age50, TrueMaturitySpan / 10));
    }

    // The true curve is slid and stretched along the ages until it has the believed ages at 50% and 95% maturity.
    private double[] OutputPerWeight()
    {
        var (believedAge50, believedSpan) = BelievedMaturity();
        var trueCurve = AtEachAge.Ratio(_truth.Biology.Usual.Life.SpawningOutput, _life.Weight);
        return _life.Table.ByAge(age =>
        {
            var matchingAge = _life.Maturity.Age50 + ((age - believedAge50) * TrueMaturitySpan / believedSpan);
            return Curves.Interpolate(trueCurve, matchingAge - _life.FirstAge);
        });
    }
}
