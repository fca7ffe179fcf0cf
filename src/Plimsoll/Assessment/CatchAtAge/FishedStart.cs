using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// The stock before its first year, at equilibrium under a constant F, for each unit of R0. Its parameter is ln(F / M),
/// with M that of the oldest age. "xBar" is the objective's slope by x, and "kill" is vulnerability times the rate.
/// </summary>
/// <remarks>
/// With l the survivors of one recruit, and spr their spawning over that of the unfished stock, Beverton-Holt's equilibrium
/// has R / R0 = (4h spr - (1 - h)) / ((5h - 1) spr). That reaches 0 at a finite F, so below a twentieth it is continued
/// by a hyperbola with the same slope.
/// </remarks>
internal sealed unsafe class FishedStart(CatchAtAgeProblem p)
{
    public const double PriorSd = 3;
    private const double LeastRecruits = 0.05;

    // By age: l, each age's share of the spawning, survival, and the slopes by kill of ln survival and ln spawners.
    private readonly double[] _alive = new double[p.Ages], _spawningShare = new double[p.Ages], _survival = new double[p.Ages];
    private readonly double[] _survivalSlope = new double[p.Ages], _spawnerSlope = new double[p.Ages];
    private readonly double[] _vulnerability = new double[p.Ages];
    private double _recruits, _recruitElasticity, _rateSlope;

    /// <summary>The harvest rate (Pope) or F (Baranov).</summary>
    public double Rate { get; private set; }

    public double Ssb { get; private set; }

    public double Numbers(int age) => _recruits * _alive[age];

    public void Evaluate(double parameter, ReadOnlySpan<double> vulnerability)
    {
        var f = p.NaturalMortality[p.Ages - 1] * Math.Exp(parameter);
        Rate = p.IsBaranov ? f : 1 - Math.Exp(-f);
        _rateSlope = p.IsBaranov ? f : f * Math.Exp(-f);
        vulnerability.CopyTo(_vulnerability);

        var survivors = 1.0;
        var ssbPerRecruit = 0.0;
        for (var a = 0; a < p.Ages; a++)
        {
            var kill = vulnerability[a] * Rate;
            var escaping = p.IsBaranov ? Math.Exp(-kill) : 1 - kill;
            var exposed = p.ShareFishedBeforeSpawning;
            _survival[a] = p.HalfSurvival[a] * p.HalfSurvival[a] * escaping;
            _survivalSlope[a] = p.IsBaranov ? -1 : -1 / escaping;
            _spawnerSlope[a] = exposed * _survivalSlope[a];
            _alive[a] = a < p.Ages - 1 ? survivors : survivors / (1 - _survival[a]);
            _spawningShare[a] = _alive[a] * p.SpawningOutput[a] * (exposed > 0 ? Math.Pow(escaping, exposed) : 1);
            ssbPerRecruit += _spawningShare[a];
            survivors *= _survival[a];
        }

        for (var a = 0; a < p.Ages; a++)
        {
            _spawningShare[a] /= ssbPerRecruit;
        }

        Recruit(ssbPerRecruit / p.SsbPerRecruit);
        Ssb = _recruits * ssbPerRecruit;
    }

    /// <summary>Returns the slope by its parameter, and adds to those by ln vulnerability.</summary>
    /// <param name="logNumbersBar">The slopes by ln numbers at each age.</param>
    /// <param name="logSsbBar">The slope by ln SSB.</param>
    /// <param name="logVulnerabilityBar">The slopes by ln vulnerability.</param>
    public double Backward(ReadOnlySpan<double> logNumbersBar, double logSsbBar, Span<double> logVulnerabilityBar)
    {
        var logRecruitsBar = logSsbBar + Vectors.Sum(logNumbersBar);
        var logSprBar = logSsbBar + (logRecruitsBar * _recruitElasticity);
        var olderBar = 0.0;
        var rateBar = 0.0;
        for (var a = p.Ages - 1; a >= 0; a--)
        {
            var logSpawningBar = logSprBar * _spawningShare[a];
            var logAliveBar = logNumbersBar[a] + logSpawningBar;
            var logSurvivalBar = a < p.Ages - 1 ? olderBar : logAliveBar * _survival[a] / (1 - _survival[a]);
            var killBar = (logSurvivalBar * _survivalSlope[a]) + (logSpawningBar * _spawnerSlope[a]);
            logVulnerabilityBar[a] += killBar * Rate * _vulnerability[a];
            rateBar += killBar * _vulnerability[a];
            olderBar += logAliveBar;
        }

        return rateBar * _rateSlope;
    }

    /// <summary>The slope of one age's ln numbers by the parameter.</summary>
    public double Slope(int age)
    {
        Span<double> only = stackalloc double[p.Ages];
        only[age] = 1;
        return Backward(only, 0, stackalloc double[p.Ages]);
    }

    private void Recruit(double spr)
    {
        var h = p.Steepness;
        var lost = (1 - h) / (((5 * h) - 1) * spr);
        var equilibrium = (4 * h / ((5 * h) - 1)) - lost;
        var bend = equilibrium >= LeastRecruits ? 1 : 1 / (2 - (equilibrium / LeastRecruits));
        _recruits = equilibrium >= LeastRecruits ? equilibrium : LeastRecruits * bend;
        _recruitElasticity = lost * bend * bend / _recruits;
    }
}
