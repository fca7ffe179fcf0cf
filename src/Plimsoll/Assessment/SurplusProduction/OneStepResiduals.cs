using Plimsoll.Assessment.Diagnostics;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// Each observation against what all earlier ones predict of it, in SDs of that prediction. Under a true model these are
/// independent and standard normal, which a state-space model's plain residuals aren't.
/// </summary>
internal static class OneStepResiduals
{
    public const string Catch = "catch";

    /// <summary>
    /// The catch's, and then each index's. The first catch and the first index value have no residual, since they only
    /// set the first F and biomass.
    /// </summary>
    public static List<Residual> Of(ProductionFit fit)
    {
        var data = fit.Data;
        var whole = new FittedStates(fit, data);
        var caughtYears = data.Years.Where(year => data.Catch[year] > 0).ToList();
        var surveys = data.IndexValues.OrderBy(value => value.Point).ToArray();
        var ofSurveys = surveys.Select((value, earlier) => OfIndex(fit, whole, value, surveys[..earlier])).Zip(surveys);
        return
        [
            .. caughtYears.Select(year => OfCatch(fit, whole, year, isFirst: year == caughtYears[0])),
            .. ofSurveys.OrderBy(each => each.Second.Index).Select(each => each.First),
        ];
    }

    // A year's catch is known at its end, just before any survey of that moment.
    private static Residual OfCatch(ProductionFit fit, FittedStates whole, int year, bool isFirst)
    {
        var data = fit.Data;
        var end = data.StartOf(year + 1);
        var earlier = Before(fit, end, year, [.. data.IndexValues.Where(value => value.Point < end)]);
        var predicted = earlier.Catch(year);
        var sd = Math.Sqrt(earlier.VarianceGivenParameters(predicted) + Math.Pow(fit.Parameters.CatchSd, 2));
        var residual = isFirst ? double.NaN : (Math.Log(data.Catch[year]) - predicted.Value) / sd;
        return new(Catch, year, Age: null, data.Catch[year], Math.Exp(whole.Catch(year).Value), residual);
    }

    private static Residual OfIndex(ProductionFit fit, FittedStates whole, IndexValue value, IndexValue[] earlierValues)
    {
        var data = fit.Data;
        var logCatchability = fit.Parameters.LogCatchability(value.Index);
        var earlier = Before(fit, value.Point + 1, data.FirstYear + (value.Point / data.StepsPerYear), earlierValues);
        var predicted = earlier.Biomass(value.Point);
        var errorSd = fit.Parameters.IndexSd(value.Index) * value.RelativeSd;
        var sd = Math.Sqrt(earlier.VarianceGivenParameters(predicted) + (errorSd * errorSd));
        var residual = earlierValues.Length == 0 ? double.NaN : (value.Log - logCatchability - predicted.Value) / sd;
        var fitted = Math.Exp(logCatchability + whole.Biomass(value.Point).Value);
        return new(data.Indices[value.Index].Name, value.Year, Age: null, Math.Exp(value.Log), fitted, residual);
    }

    private static FittedStates Before(ProductionFit fit, int points, int firstUnknownCatch, IndexValue[] surveys) => new(
        fit,
        fit.Data with
        {
            Points = points,
            LogCatch = fit.Data.LogCatch[..(firstUnknownCatch - fit.Data.FirstYear)],
            IndexValues = surveys,
        });
}
