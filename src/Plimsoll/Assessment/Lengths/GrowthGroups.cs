using Plimsoll.Biology;

namespace Plimsoll.Assessment.Lengths;

/// <summary>
/// The growth-type groups of Hordyk et al. (2016). Each has its own asymptotic length A, evenly spaced within two SDs of
/// L_inf. Of a group's fish that enter a bin, ((A - upper edge) / (A - lower edge))^(Z/K) live to grow out of it.
/// </summary>
internal sealed class GrowthGroups
{
    public const int Usual = 13;

    /// <summary>The outermost groups are this many SDs from L_inf.</summary>
    public const double Reach = 2;

    private readonly LengthBins _bins;

    public GrowthGroups(LengthBins bins, double linf, double cv, int count)
    {
        _bins = bins;
        double[] deviations = [.. Enumerable.Range(0, count).Select(group => Reach * ((2.0 * group / (count - 1)) - 1))];
        Asymptotes = Array.ConvertAll(deviations, z => linf * (1 + (cv * z)));
        Recruits = Array.ConvertAll(deviations, z => Math.Exp(-z * z / 2));
    }

    public double[] Asymptotes { get; }

    /// <summary>In proportion to each other.</summary>
    public double[] Recruits { get; }

    /// <summary>Whether a group's fish ever grow to a bin's lower edge.</summary>
    public bool Enters(int group, int bin) => _bins.LowerEdge(bin) < Asymptotes[group];

    /// <summary>K times the years that they take to grow through a bin. It is infinite where they never do.</summary>
    public double TimeIn(int group, int bin)
    {
        var leftToGrow = Asymptotes[group] - _bins.LowerEdge(bin);
        return Enters(group, bin + 1)
            ? Math.Log(leftToGrow / (Asymptotes[group] - _bins.LowerEdge(bin + 1)))
            : double.PositiveInfinity;
    }
}
