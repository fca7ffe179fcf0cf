using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>
/// The steady state of a stock fished at a constant F, without noise. With several areas, where recruits settle and
/// where boats fish depend on the state itself, so they are iterated until they agree with it.
/// </summary>
internal sealed class OneFleetSteadyState : ISteadyState
{
    private readonly Dynamics _dynamics;
    private readonly Schedules _schedules;
    private readonly int _areas;
    private readonly Fates[] _fates;
    private readonly double[][] _numbers; // For one recruit a year in all.
    private readonly double[] _recruitShares, _oldestShares, _effort, _ssb, _scratch;

    public OneFleetSteadyState(Dynamics dynamics, Schedules schedules)
    {
        (_dynamics, _schedules, _areas) = (dynamics, schedules, dynamics.Areas.Count);
        (_fates, _numbers) = (new Fates[_areas], new double[_areas][]);
        for (var area = 0; area < _areas; area++)
        {
            (_fates[area], _numbers[area]) = (new(dynamics, schedules.Ages), new double[schedules.Ages]);
        }

        (_recruitShares, _oldestShares) = ([.. dynamics.Areas.Shares], [.. dynamics.Areas.Shares]);
        (_effort, _ssb, _scratch) = (new double[_areas], new double[_areas], new double[_areas]);
        dynamics.Areas.SpreadEffort(_recruitShares, dynamics.Areas.Targeting, _effort);
    }

    public SteadyStock Unfished() => At(0);

    public SteadyStock At(double f)
    {
        var (recruits, ssb, crowding) = (0.0, 0.0, 1.0);
        for (var pass = 0; pass < 300; pass++)
        {
            ssb = FollowRecruits(f);

            // Areas that are fuller than their share recruit less, by a factor c: R = c Recruits(R ssb).
            recruits = crowding * _dynamics.Recruitment.EquilibriumRecruits(Math.Max(crowding * ssb, 1e-100));
            if (_areas == 1 || Settle(Math.Max(recruits, 1e-9 * _dynamics.Recruitment.R0), ssb, ref crowding) < 1e-9)
            {
                break;
            }
        }

        double yield = 0, biomass = 0;
        for (var area = 0; area < _areas; area++)
        {
            yield += _fates[area].Catch(_schedules, _numbers[area]);
            biomass += Vectors.Dot(_numbers[area], _schedules.Life.Weight);
        }

        return new(recruits * yield, recruits * ssb, recruits * biomass);
    }

    // Carries one recruit through every age, and returns its spawning biomass.
    private double FollowRecruits(double f)
    {
        var (oldest, movement) = (_schedules.Ages - 1, _dynamics.Areas.Movement);
        var oldestSurvival = 0.0;
        for (var area = 0; area < _areas; area++)
        {
            _fates[area].Set(_schedules, Math.Min(f * _effort[area], _dynamics.MaxF));
            _numbers[area][0] = _recruitShares[area];
            oldestSurvival += _oldestShares[area] * _fates[area].Survives[oldest];
        }

        for (var age = 0; age < oldest; age++)
        {
            for (var to = 0; to < _areas; to++)
            {
                var arrivals = 0.0;
                for (var from = 0; from < _areas; from++)
                {
                    arrivals += _numbers[from][age] * _fates[from].Survives[age] * movement[from][to];
                }

                _numbers[to][age + 1] = arrivals;
            }
        }

        if (_dynamics.PlusGroup)
        {
            AddOlderFish(oldest, oldestSurvival);
        }

        var ssb = 0.0;
        for (var area = 0; area < _areas; area++)
        {
            ssb += _ssb[area] = _fates[area].Ssb(
                _schedules, _numbers[area], Math.Min(f * _effort[area], _dynamics.MaxF));
        }

        return ssb;
    }

    private void AddOlderFish(int oldest, double survival)
    {
        var total = 0.0;
        for (var area = 0; area < _areas; area++)
        {
            total += _numbers[area][oldest] / (1 - survival);
        }

        for (var from = 0; from < _areas; from++)
        {
            for (var to = 0; to < _areas; to++)
            {
                _numbers[to][oldest] +=
                    total * _oldestShares[from] * _fates[from].Survives[oldest] * _dynamics.Areas.Movement[from][to];
            }
        }

        for (var area = 0; total > 0 && area < _areas; area++)
        {
            _oldestShares[area] = _numbers[area][oldest] / total;
        }
    }

    // Moves recruits and effort toward where the present state puts them, and returns how far they had to go.
    private double Settle(double recruits, double ssb, ref double crowding)
    {
        var total = 0.0;
        for (var area = 0; area < _areas; area++)
        {
            total += _scratch[area] = _dynamics.Recruits(area, recruits * _ssb[area]);
        }

        var pooled = total / _dynamics.Recruitment.Recruits(recruits * ssb);
        var distance = Math.Abs(pooled - crowding);
        crowding = pooled;
        for (var area = 0; area < _areas; area++)
        {
            distance += Math.Abs((_scratch[area] / total) - _recruitShares[area]);
            _recruitShares[area] = _scratch[area] / total;
            _scratch[area] = Vectors.Dot(_numbers[area], _schedules.VulnerableWeight);
        }

        _dynamics.Areas.SpreadEffort(_scratch, _dynamics.Areas.Targeting, _scratch);
        for (var area = 0; area < _areas; area++)
        {
            // Boats thin the area that they move to, so a full step would overshoot.
            distance += Math.Abs(_scratch[area] - _effort[area]);
            _effort[area] += (_scratch[area] - _effort[area]) / (1 + (0.4 * Math.Abs(_dynamics.Areas.Targeting)));
        }

        return distance;
    }
}
