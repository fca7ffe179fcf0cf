using System.Runtime.CompilerServices;
using static Plimsoll.Assessment.SurplusProduction.ProductionParameters;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>Slopes by the log parameters, with the states held. Each method adds its own to those given.</summary>
internal static class ParameterSlopes
{
    /// <summary>
    /// Those of w J - z'g, where g is J's gradient in the states. With z = H^-1 v, the second part is how v'u changes
    /// as the best states u follow the parameters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(JointLikelihood joint, double w, State[] z, Span<double> slopes)
    {
        var chain = new StepChain(joint);
        double biomassSquares = 0, fishingSquares = 0;
        for (var i = 0; i < joint.Steps.Length; i++)
        {
            ref var step = ref joint.Steps[i];
            var biomassMove = ((step.Crowding - 1) * z[i].B) + (step.Fishing * z[i].F) + z[i + 1].B;
            var fishingMove = z[i + 1].F - z[i].F;
            chain.Add(i, byShock: (w * step.BiomassShock) - biomassMove, byCrowding: -step.BiomassShock * z[i].B);
            biomassSquares += step.BiomassShock * ((w * step.BiomassShock) - (2 * biomassMove));
            fishingSquares += step.FishingShock * ((w * step.FishingShock) - (2 * fishingMove));
        }

        chain.AddTo(slopes);
        slopes[BiomassSdAt] += (w * joint.Steps.Length) - (joint.BiomassWeight * biomassSquares);
        slopes[FishingSdAt] += (w * joint.Steps.Length) - (joint.FishingWeight * fishingSquares);
        slopes[CapacityAt] -= ((w * joint.DepletionResidual(joint.States)) - z[0].B) / Math.Pow(joint.DepletionPrior.Sd, 2);
        AddObservations(joint, w, z, slopes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddObservations(JointLikelihood joint, double w, State[] z, Span<double> slopes)
    {
        var steps = joint.Data.StepsPerYear;
        for (var year = 0; year < joint.CatchResiduals.Length; year++)
        {
            var move = 0.0;
            for (var i = year * steps; i < (year + 1) * steps; i++)
            {
                move += joint.Hessian.Shares[i] * (z[i].B + z[i].F);
            }

            var residual = joint.CatchResiduals[year];
            var weight = joint.CatchWeights[year];
            slopes[CatchSdAt] += double.IsNaN(residual) ? 0 : w - (weight * residual * ((w * residual) - (2 * move)));
        }

        for (var i = 0; i < joint.IndexWeights.Length; i++)
        {
            ref var value = ref joint.Data.IndexValues[i];
            var residual = joint.IndexResidual(value, joint.States);
            var move = z[value.Point].B;
            slopes[CatchabilityAt(value.Index)] += joint.IndexWeights[i] * ((w * residual) - move);
            slopes[IndexSdAt(value.Index)] += w - (joint.IndexWeights[i] * residual * ((w * residual) - (2 * move)));
        }
    }
}

/// <summary>
/// Carries slopes by each step's biomass shock e and crowding P back to the parameters. With a = n - 1 and x = ln(B/K),
/// P = h r exp(a x), and e = (P - h r) / a + h sd_B^2 / 2 + terms without a parameter. All are in units of the biomass weight.
/// </summary>
internal struct StepChain(JointLikelihood joint)
{
    private readonly double _power = joint.Parameters.Shape - 1;
    private readonly double _logCapacity = joint.Parameters.LogCapacity;

    // Sums over the steps of the slope by e, and of P or P x times either slope.
    private double _byShock, _byShockP, _byShockPx, _byCrowdingP, _byCrowdingPx;

    /// <summary>Any slope by a that goes through neither e nor P.</summary>
    public double ByPower { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int step, double byShock, double byCrowding)
    {
        var crowding = joint.Steps[step].Crowding;
        var depletion = joint.States[step].B - _logCapacity;
        _byShock += byShock;
        _byShockP += byShock * crowding;
        _byShockPx += byShock * crowding * depletion;
        _byCrowdingP += byCrowding * crowding;
        _byCrowdingPx += byCrowding * crowding * depletion;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(Span<double> slopes)
    {
        var parameters = joint.Parameters;
        var h = joint.Data.Step;
        var throughGrowth = (_byShockP - (h * parameters.GrowthRate * _byShock)) / _power;
        var byLogRate = throughGrowth + _byCrowdingP;
        var byLogCapacity = -_byShockP - (_power * _byCrowdingP);
        var byPower = ((_byShockPx - throughGrowth) / _power) + _byCrowdingPx + ByPower;
        var byLogShape = (parameters.Shape * byPower) + (parameters.LogGrowthRateByShape * byLogRate);

        var weight = joint.BiomassWeight;
        slopes[MsyAt] += weight * byLogRate;
        slopes[CapacityAt] += weight * (byLogCapacity - byLogRate);
        slopes[BiomassSdAt] += weight * h * parameters.BiomassSd * parameters.BiomassSd * _byShock;
        slopes[^1] += joint.Data.Settings.Shape is null ? weight * byLogShape : 0;
    }
}
