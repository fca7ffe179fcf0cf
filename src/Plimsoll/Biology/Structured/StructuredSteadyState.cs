using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Biology.Structured;

/// <summary>
/// The steady state of a stock with parts and fleets. One recruit is followed through every age, and the numbers that
/// it leaves are lived for a year by the code that projects them.
/// </summary>
internal sealed class StructuredSteadyState(Dynamics dynamics, StructuredSchedules schedules) : ISteadyState
{
    private readonly StructuredYear _year = new(dynamics, schedules);
    private readonly YearStart _start = new(schedules.Layout.Parts.Count, schedules.Ages);

    public SteadyStock At(double f) => WithItsRecruits(PerRecruit(f));

    public SteadyStock Unfished() => WithItsRecruits(UnfishedPerRecruit());

    /// <summary>A steady year, for one recruit a year. The next call overwrites it.</summary>
    public StructuredYear PerRecruit(double f)
    {
        _year.FishAt(schedules, f);
        return Settle();
    }

    /// <summary>The same without any fishing.</summary>
    public StructuredYear UnfishedPerRecruit()
    {
        _year.StopFishing(schedules);
        return Settle();
    }

    /// <summary>The steady year's F, in each way that it can be measured.</summary>
    public FMeasures MeasuresAt(double f) => new(PerRecruit(f), () =>
    {
        var unfished = new StructuredYear(dynamics, schedules);
        unfished.StopFishing(schedules);
        unfished.Live(_start);
        return unfished;
    });

    private SteadyStock WithItsRecruits(StructuredYear year)
    {
        var recruits = dynamics.Recruitment.EquilibriumRecruits(Math.Max(year.Ssb, 1e-100));
        return new(recruits * year.Catch, recruits * year.Ssb, recruits * year.Biomass);
    }

    private StructuredYear Settle()
    {
        for (var part = 0; part < _year.Parts; part++)
        {
            _start.Settlers[part] = _year.SettlersPerRecruit(part, schedules);
        }

        var oldest = _year.Ages - 1;
        var cohort = new double[_year.Parts];
        for (var age = 0; age < oldest; age++)
        {
            LiveOneYear(cohort, age, withSettlers: true);
            var numbers = age + 1 == oldest && dynamics.PlusGroup ? WithOlderFish(cohort) : cohort;
            for (var part = 0; part < _year.Parts; part++)
            {
                _start.Survivors[part][age + 1] = numbers[part];
            }
        }

        _year.Live(_start);
        return _year;
    }

    private void LiveOneYear(double[] cohort, int age, bool withSettlers)
    {
        for (var season = 0; season < _year.Seasons; season++)
        {
            for (var part = 0; part < cohort.Length; part++)
            {
                var settlement = _year.Settlements[part];
                var settles = withSettlers && settlement.Age == age && settlement.Time.Season == season;
                cohort[part] += settles ? _start.Settlers[part] : 0;
                cohort[part] *= _year.Fates[season][part].Survives[age];
            }

            var hasAged = season == _year.Seasons - 1 && age < _year.Ages - 1;
            _year.Transfers.After(season, hasAged ? age + 1 : age, cohort);
        }
    }

    // The oldest age is steady when its numbers N are the arrivals plus A N, where A is a year of survival and
    // transfers.
    private double[] WithOlderFish(double[] arrivals)
    {
        double[] AYearLater(double[] numbers)
        {
            LiveOneYear(numbers, _year.Ages - 1, withSettlers: false);
            return numbers;
        }

        var parts = arrivals.Length;
        if (_year.Transfers.AreNone)
        {
            var survival = AYearLater(Each.Of(parts, _ => 1.0));
            return Each.Of(parts, part => arrivals[part] / (1 - survival[part]));
        }

        var columns = Each.Of(parts, from => AYearLater(Each.Of(parts, part => part == from ? 1.0 : 0)));
        var losses = Matrix<double>.Build.DenseIdentity(parts) - Matrix<double>.Build.DenseOfColumnArrays(columns);
        return [.. losses.Solve(Vector<double>.Build.Dense(arrivals))];
    }
}
