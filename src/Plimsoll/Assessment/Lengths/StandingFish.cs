using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Lengths;

/// <summary>
/// The fish standing in each bin, given each bin's z = Z/K, and their slopes by it. With t the time that a group spends in
/// a bin, N[j] = recruits x exp(-sum of z t below j) enter bin j, and (N[j] - N[j+1]) / z[j] stand in it.
/// </summary>
/// <remarks>Its tables are by edge and then by group, with a vector's lanes across the groups.</remarks>
internal sealed class StandingFish
{
    private static readonly int Padded = Lanes.Padded(GrowthGroups.Usual);
    private static readonly int Vectors = Padded / Vector<double>.Count;

    private readonly double[] _times, _recruits, _entering;

    public StandingFish(LengthBins bins, double linf, double cv)
    {
        var groups = new GrowthGroups(bins, linf, cv, GrowthGroups.Usual);
        Numbers = new double[bins.Count];
        _times = new double[(bins.Count + 1) * Padded];
        _recruits = new double[_times.Length];
        _entering = new double[_times.Length];
        for (var edge = 0; edge <= bins.Count; edge++)
        {
            for (var group = 0; group < GrowthGroups.Usual; group++)
            {
                // Past its asymptote a group counts no recruits, so its time there doesn't matter.
                _recruits[(edge * Padded) + group] = groups.Enters(group, edge) ? groups.Recruits[group] : 0;
                _times[(edge * Padded) + group] = groups.Enters(group, edge + 1) ? groups.TimeIn(group, edge) : 0;
            }
        }
    }

    /// <summary>By bin, as last found.</summary>
    public double[] Numbers { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(double[] z)
    {
        var times = AsVectors(_times);
        var recruits = AsVectors(_recruits);
        var entering = AsVectors(_entering);
        entering[..Vectors].Clear();
        for (var bin = 0; bin < Numbers.Length; bin++)
        {
            for (var i = bin * Vectors; i < (bin + 1) * Vectors; i++)
            {
                entering[i + Vectors] = entering[i] - (z[bin] * times[i]);
            }
        }

        Lanes.Exp(_entering);
        for (var i = 0; i < entering.Length; i++)
        {
            entering[i] *= recruits[i];
        }

        for (var bin = 0; bin < Numbers.Length; bin++)
        {
            var dying = Vector<double>.Zero;
            for (var i = bin * Vectors; i < (bin + 1) * Vectors; i++)
            {
                dying += entering[i] - entering[i + Vectors];
            }

            Numbers[bin] = Vector.Sum(dying) / z[bin];
        }
    }

    /// <summary>
    /// Turns something's slopes by the numbers last found into its slopes by z. A bin's z thins every bin above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CarryBack(double[] z, double[] byNumbers, double[] byZ)
    {
        var times = AsVectors(_times);
        var entering = AsVectors(_entering);
        Span<Vector<double>> byLogSurvival = stackalloc Vector<double>[Vectors];
        var byDyingAbove = 0.0;
        for (var bin = Numbers.Length - 1; bin >= 0; bin--)
        {
            var byDying = byNumbers[bin] / z[bin];
            var thinning = Vector<double>.Zero;
            for (var part = 0; part < Vectors; part++)
            {
                var i = (bin * Vectors) + part;
                byLogSurvival[part] += (byDyingAbove - byDying) * entering[i + Vectors];
                thinning += byLogSurvival[part] * times[i];
            }

            byZ[bin] = -Vector.Sum(thinning) - (byDying * Numbers[bin]);
            byDyingAbove = byDying;
        }
    }

    private static Span<Vector<double>> AsVectors(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
}
