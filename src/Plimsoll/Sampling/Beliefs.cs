using Plimsoll.Biology;
using Plimsoll.Observation;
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

    public BiologyAtAge Biology()
    {
        var longer = _life.RelativeLength(biases.Linf.Draw(_draws), biases.K.Draw(_draws), biases.T0.Draw(_draws));
        var heavier = _life.RelativeWeight(longer);
        var weight = AtEachAge.Product(_life.Weight, heavier);
        var biology = new BiologyAtAge
        {
            FirstAge = _life.FirstAge,
            NaturalMortality = AtEachAge.Product(_life.NaturalMortality, biases.NaturalMortality.Draw(_draws)),
            Weight = weight,
            SpawningOutput = AtEachAge.Product(OutputPerWeight(), weight),
            CatchWeight = AtEachAge.Product(_truth.Biology.Usual.CatchWeight, heavier),
            Vulnerability = _truth.Gear.Vulnerability,
        };
        return biology.SpawningAt(_truth.Dynamics.SpawningTime);
    }

    public LifeHistory LifeHistory(double? lengthAtFirstCapture)
    {
        var points = _truth.ReferencePoints;
        return new()
        {
            NaturalMortality = _life.AdultMortality * biases.NaturalMortality.Draw(_draws),
            Steepness = Steepness(),
            RecruitmentSd = _truth.RecruitmentNoise.Sd,
            Linf = _life.Growth?.Linf * biases.Linf.Draw(_draws),
            K = _life.Growth?.K * biases.K.Draw(_draws),
            T0 = _life.Growth?.T0 * biases.T0.Draw(_draws),
            WeightA = _life.WeightA,
            WeightB = _life.WeightB,
            MaturityAge50 = MaturityAge50(),
            VulnerabilityAge50 = _truth.Gear.AgeWhenLandingReaches(0.5) * biases.VulnerabilityAge50.Draw(_draws),
            LengthAtFirstCapture = lengthAtFirstCapture * biases.LengthAtFirstCapture.Draw(_draws),
            FmsyOverM = points.Fmsy / _life.AdultMortality * biases.FmsyOverM.Draw(_draws),
            BmsyOverB0 = points.Bmsy / points.B0 * biases.BmsyOverB0.Draw(_draws),
            Bmsy = points.Bmsy * biases.Bmsy.Draw(_draws),
            Msy = points.Msy * biases.Msy.Draw(_draws),
            Flatfish = model.Flatfish,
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

    private double MaturityAge50() => _life.Maturity.Age50 * biases.MaturityAge50.Draw(_draws);

    // The true curve is slid and stretched along the ages until it has the believed ages at 50% and 95% maturity.
    private double[] OutputPerWeight()
    {
        var maturity = _life.Maturity;
        var believedAge50 = MaturityAge50();
        var believedAge95 = maturity.Age95 * biases.MaturityAge95.Draw(_draws);
        var trueSpan = Math.Max(maturity.Age95 - maturity.Age50, 1e-6);
        var believedSpan = biases.MaturityAge95.IsNone ? trueSpan : Math.Max(believedAge95 - believedAge50, trueSpan / 10);

        var trueCurve = AtEachAge.Ratio(_truth.Biology.Usual.SpawningOutput, _life.Weight);
        return _life.Table.ByAge(age =>
        {
            var matchingAge = maturity.Age50 + ((age - believedAge50) * trueSpan / believedSpan);
            return Curves.Interpolate(trueCurve, matchingAge - _life.FirstAge);
        });
    }
}
