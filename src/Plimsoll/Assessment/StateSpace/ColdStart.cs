using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>Where a fit starts, when there is no earlier one.</summary>
internal static class ColdStart
{
    /// <summary>F is the same everywhere, and the numbers are those that give the catch at that F.</summary>
    public static double[] States(StateSpaceProblem problem, double f)
    {
        var layout = problem.States;
        var states = Each.Of(layout.Count, state => state % layout.InAYear < layout.Ages ? double.NaN : Math.Log(f));
        foreach (var (cell, _) in problem.Observations.Where(each => each.Cell.Fleet == 0))
        {
            var age = problem.Errors.AgeOf(cell);
            var z = f + problem.Data.Biology.In(cell.Year).NaturalMortality[age];
            var caught = problem.Data.Catch[cell.Year]!.Values[cell.Column];
            states[layout.Numbers(cell.Year, age)] = Math.Log(caught * z / (f * (1 - Math.Exp(-z))));
        }

        // A missing catch takes its age's mean; or failing that, the highest of the other ages'.
        double MeanOf(int age) =>
            Statistics.Mean(Statistics.Finite([.. layout.Years.Select(year => states[layout.Numbers(year, age)])]));
        var means = Each.Of(layout.Ages, MeanOf);
        var highest = Statistics.Finite(means).Max();
        return Each.Of(states.Length, state => double.IsFinite(states[state]) ? states[state]
            : double.IsFinite(means[state % layout.InAYear]) ? means[state % layout.InAYear]
            : highest);
    }

    /// <summary>SAM's usual values, with each catchability and the recruitment fitted to these states.</summary>
    public static double[] Parameters(StateSpaceProblem problem, double[] states)
    {
        var layout = problem.Parameters;
        var values = layout.UsualValues();
        Hold(problem, values);
        var point = new Point(values.Length, states.Length);
        point.SetParameters(values);
        point.SetStates(states);
        foreach (var key in problem.Observations.GroupBy(each => problem.Errors.CurveOf(each.Cell).Offset))
        {
            if (layout.Catchability.Positions.Contains(key.Key.Parameter))
            {
                values[key.Key.Parameter] += key.Average(each => Residual(each.Deviation, point));
            }
        }

        StartRecruitment(problem, point, values);
        Hold(problem, values);
        return values;
    }

    /// <summary>An observation's log less its prediction.</summary>
    public static double Residual(Deviation deviation, Point point)
    {
        deviation.Update(point);
        return deviation.Value * Math.Exp(deviation.LogSd);
    }

    private static void Hold(StateSpaceProblem problem, double[] values)
    {
        foreach (var (position, name) in problem.Parameters.Names.Index())
        {
            values[position] = problem.Data.Settings.Fixed.GetValueOrDefault(name, values[position]);
        }
    }

    // A curve starts by bending at the typical spawning biomass, where it gives the typical recruits.
    private static void StartRecruitment(StateSpaceProblem problem, Point point, double[] values)
    {
        double MeanLog(Func<int, LogSum> quantity) => problem.States.Years.Select(quantity).Average(sum =>
        {
            sum.Update(point);
            return sum.Value;
        });

        var block = problem.Parameters.Recruitment;
        var recruits = MeanLog(problem.Quantities.Recruits);
        Array.Fill(values, recruits, block.Start, block.Count);
        if (problem.Data.Settings.HasCurve)
        {
            var spawners = MeanLog(problem.Quantities.Spawners);
            var lost = problem.Data.Settings.Recruitment == RecruitmentProcess.Ricker ? 1 : Math.Log(2);
            values[block[0]] = recruits - spawners + lost;
            values[block[1]] = -spawners;
        }
    }
}
