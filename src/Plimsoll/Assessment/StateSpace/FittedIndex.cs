using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// An index of one number a year, beside a fit to the numbers at age. Interim rules follow such an index, and need to
/// know what the fit expects of it.
/// </summary>
internal sealed class FittedIndex
{
    private const int FewestValues = 3;

    private readonly StateSpaceFit _fit;
    private readonly IndexUnits _units;
    private readonly double[] _selectivity;
    private double _catchability = 1;

    private FittedIndex(StateSpaceFit fit, IndexUnits units, double[] selectivity)
    {
        _fit = fit;
        _units = units;
        _selectivity = selectivity;
    }

    /// <summary>The SD of its log residuals.</summary>
    public double ResidualSd { get; private set; }

    /// <summary>Null where it has too few values, or other ages than the model.</summary>
    /// <param name="index">The index.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="outlook">The fit's recent schedules.</param>
    public static FittedIndex? Of(AbundanceIndex index, StateSpaceFit fit, Schedules outlook)
    {
        var selectivity = index.Selectivity.IsEmpty
            ? OfSurveyNamed(index.Name, fit, outlook) ?? outlook.Fishing.Vulnerability
            : index.Selectivity.ToArray();
        var years = fit.States.Years.Where(year => index.Values[year] > 0).ToList();
        if (selectivity.Length != fit.States.Ages || years.Count < FewestValues)
        {
            return null;
        }

        var fitted = new FittedIndex(fit, index.Units, selectivity);
        double[] logRatios =
            [.. years.Select(year => Math.Log(index.Values[year] / fitted.Expected(year, fit.NumbersIn(year))))];
        fitted._catchability = Math.Exp(Statistics.Mean(logRatios));
        fitted.ResidualSd = Statistics.Sd(logRatios);
        return fitted;
    }

    /// <summary>Its value in a year that starts with these numbers.</summary>
    public double Expected(int year, double[] numbers)
    {
        var abundance = _units == IndexUnits.Weight
            ? AtEachAge.Product(numbers, _fit.Data.Biology.In(year).Weight)
            : numbers;
        return _catchability * Vectors.Dot(abundance, _selectivity);
    }

    // What one of the model's surveys sees of each age, in its own years. An index of biomass sees the mature fish.
    private static double[]? OfSurveyNamed(string name, StateSpaceFit fit, Schedules outlook)
    {
        if (fit.Data.Fleets.Skip(1).FirstOrDefault(survey => survey.Name == name) is not { } survey)
        {
            return null;
        }

        if (survey.Ages is null)
        {
            return AtEachAge.Ratio(outlook.Life.SpawningOutput, outlook.Life.Weight);
        }

        var firstAge = fit.Data.Settings.Ages.First;
        double Seen(int age)
        {
            var logs =
                survey.Years.Select(year => Math.Log(survey.At(year, firstAge + age) / fit.NumbersIn(year)[age]));
            return Math.Exp(Statistics.Mean(Statistics.Finite([.. logs]))) is > 0 and var seen ? seen : 0;
        }

        return Each.Of(fit.States.Ages, Seen);
    }
}
