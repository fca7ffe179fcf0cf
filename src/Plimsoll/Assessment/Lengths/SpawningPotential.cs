using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Lengths;

/// <summary>
/// SPR: the eggs of a recruit's life under fishing, over those without. It follows LBSPR in taking more groups than the fit
/// does, and in reading selectivity half a bin below each lower edge.
/// </summary>
internal sealed class SpawningPotential
{
    private const double UsualWeightPower = 3;

    private readonly LengthBins _bins;
    private readonly double _mOverK;
    private readonly List<Group> _groups = [];
    private readonly double _unfishedEggs;

    public SpawningPotential(LengthBins bins, LifeHistory life)
    {
        _bins = bins;
        _mOverK = life.MOverK!.Value;
        var linf = life.Linf!.Value;
        var span = 2 * GrowthGroups.Reach * life.LengthCv * linf;
        var count = Math.Max(GrowthGroups.Usual, (int)Math.Ceiling((span + 1) / bins.Width));
        var groups = new GrowthGroups(bins, linf, life.LengthCv, count);
        var fecundity = ByBin(bin => Math.Pow(Math.Max(0, bins.Middle(bin)), life.WeightB ?? UsualWeightPower));
        for (var group = 0; group < count; group++)
        {
            // A group that grows longer matures longer too.
            var scale = groups.Asymptotes[group] / linf;
            var mature50 = scale * life.MaturityLength50!.Value;
            var mature95 = scale * life.MaturityLength95!.Value;
            var eggs = ByBin(bin => fecundity[bin] * Curves.Logistic(bins.Middle(bin), mature50, mature95));
            _groups.Add(new(groups.Recruits[group], ByBin(bin => groups.TimeIn(group, bin)), eggs));
        }

        _unfishedEggs = Eggs(ByBin(_ => _mOverK));
    }

    public double Ratio(LengthFishing fishing, SizeLimit? limit = null)
    {
        double Fished(double edge) => fishing.Selectivity(edge - (_bins.Width / 2)) * (limit?.Dies(edge) ?? 1);
        return Eggs(ByBin(bin => _mOverK * (1 + (fishing.FOverM * Fished(_bins.LowerEdge(bin)))))) / _unfishedEggs;
    }

    private double[] ByBin(Func<int, double> value) => [.. Enumerable.Range(0, _bins.Count).Select(value)];

    // The fish standing in a bin are those that die in it, over Z/K there.
    private double Eggs(double[] zOverK)
    {
        var eggs = 0.0;
        foreach (var group in _groups)
        {
            var entering = group.Recruits;
            for (var bin = 0; bin < zOverK.Length && entering > 0; bin++)
            {
                var leaving = entering * Math.Exp(-zOverK[bin] * group.Times[bin]);
                eggs += (entering - leaving) / zOverK[bin] * group.EggsOfOneFish[bin];
                entering = leaving;
            }
        }

        return eggs;
    }

    private sealed record Group(double Recruits, double[] Times, double[] EggsOfOneFish);
}
