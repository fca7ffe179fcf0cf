using MathNet.Numerics;
using Plimsoll.Assessment.Diagnostics;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// Each observation against what all earlier ones predict of it, in SDs of that prediction. Under a true model these
/// are independent and standard normal, which a state-space model's plain residuals aren't.
/// </summary>
/// <remarks>
/// As in spict, a prediction is the normal density that has the model's own height and slope at the observed value.
/// Let v be the rise in the objective when the log observation is added, and g the slope of v by that observation.
/// For a residual z and an SD s, v = ln(s sqrt(2 pi)) + z^2 / 2 and g = z / s. Without s, that is
/// <code>
/// z^2 + ln z^2 = 2 (v + ln |g| - ln sqrt(2 pi))
/// </code>
/// </remarks>
internal static class OneStepResiduals
{
    public const string Catch = "catch";

    private const double DifferenceStep = 1e-3;
    private const int NewtonSteps = 8;

    /// <summary>
    /// The catch's, and then each index's. The first year's observations have no residual, since they only set the
    /// first F and biomass.
    /// </summary>
    public static List<Residual> Of(ProductionFit fit)
    {
        var data = fit.Data;
        var whole = new FittedStates(fit, data);
        var caughtYears = data.Years.Where(year => data.Catch[year] > 0);
        var surveys = data.IndexValues.OrderBy(data.TimeOf).ToArray();
        var ofSurveys = surveys.Select((value, earlier) => OfIndex(fit, whole, value, surveys[..earlier])).Zip(surveys);
        return
        [
            .. caughtYears.Select(year => OfCatch(fit, whole, year)),
            .. ofSurveys.OrderBy(each => each.Second.Index).Select(each => each.First),
        ];
    }

    // A year's catch is known at its end, after all of its surveys.
    private static Residual OfCatch(ProductionFit fit, FittedStates whole, int year)
    {
        var data = fit.Data;
        var earlierCatches = data.LogCatch[..(year - data.FirstYear)];
        var surveys = Array.FindAll(data.IndexValues, value => value.Year <= year);
        double Objective(double? log) => ObjectiveOf(fit, [.. earlierCatches, log ?? double.NaN], surveys);

        var residual = year == data.FirstYear ? double.NaN : Standardise(Math.Log(data.Catch[year]), Objective);
        return new(Catch, year, Age: null, data.Catch[year], Math.Exp(whole.Catch(year).Value), residual);
    }

    private static Residual OfIndex(ProductionFit fit, FittedStates whole, IndexValue value, IndexValue[] earlier)
    {
        var data = fit.Data;
        var catches = data.LogCatch[..(value.Year - data.FirstYear)];
        double Objective(double? log) =>
            ObjectiveOf(fit, catches, log is null ? earlier : [.. earlier, value with { Log = log.Value }]);

        var residual = value.Year == data.FirstYear ? double.NaN : Standardise(value.Log, Objective);
        var fitted = Math.Exp(fit.Parameters.LogCatchability(value.Index) + whole.Biomass(value.Point).Value);
        return new(data.Indices[value.Index].Name, value.Year, Age: null, Math.Exp(value.Log), fitted, residual);
    }

    // At the fit's parameters, with these observations alone.
    private static double ObjectiveOf(ProductionFit fit, double[] logCatches, IndexValue[] surveys)
    {
        var endOfCatches = logCatches.Length * fit.Data.StepsPerYear;
        var points = surveys.Select(value => value.Point + 1).Append(endOfCatches).Max();
        var known = fit.Data with { Points = points, LogCatch = logCatches, IndexValues = surveys };
        var logs = fit.Parameters.Logs;
        var objective = new LaplaceObjective(known, fit.Parameters, fit.StatesThrough(points));
        return objective.Evaluate(logs, new double[logs.Length]);
    }

    // The objective takes a value for the observation, or null to leave it out.
    private static double Standardise(double observed, Func<double?, double> objective)
    {
        var rise = objective(observed) - objective(null);
        var above = objective(observed + DifferenceStep);
        var below = objective(observed - DifferenceStep);
        var slope = (above - below) / (2 * DifferenceStep);
        if (slope == 0)
        {
            return 0;
        }

        // With u = ln z^2, exp(u) + u is convex, so Newton's method falls straight to the root from above it.
        var target = 2 * (rise + Math.Log(Math.Abs(slope)) - Constants.LogSqrt2Pi);
        var u = target > 1 ? Math.Log(target) : target;
        for (var step = 0; step < NewtonSteps; step++)
        {
            u -= (Math.Exp(u) + u - target) / (Math.Exp(u) + 1);
        }

        return Math.CopySign(Math.Exp(u / 2), slope);
    }
}
