using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>One value of the catch or of a survey.</summary>
/// <param name="Fleet">Its position. The catch is 0.</param>
/// <param name="Year">The calendar's.</param>
/// <param name="Column">Its position among the fleet's ages.</param>
internal readonly record struct Cell(int Fleet, int Year, int Column);

/// <summary>
/// How each observation follows the quantity that it is of: its catchability, power, SD and correlations. A simulation
/// draws its observations by the same.
/// </summary>
internal sealed class ErrorModel(NumbersAtAge data, ParameterLayout parameters)
{
    private const int None = StateSpaceSettings.None;

    private readonly StateSpaceSettings _settings = data.Settings;

    /// <summary>Its position among the stock's ages, at which its keys are.</summary>
    public int AgeOf(Cell cell) => (data.Fleets[cell.Fleet].Ages?.First - _settings.Ages.First + cell.Column) ?? 0;

    /// <summary>The catch of an age that has no F is dropped.</summary>
    public bool IsFitted(Cell cell) => cell.Fleet > 0 || _settings.FStates[AgeOf(cell)] != None;

    /// <summary>Whether it is of its own age and all the older ones, which the survey doesn't tell apart.</summary>
    public bool HoldsOlderFish(Cell cell) => cell.Fleet > 0
        && _settings.Fleets[cell.Fleet].HasPlusGroup
        && cell.Column == data.Fleets[cell.Fleet].Width - 1
        && data.Fleets[cell.Fleet].Ages?.Last < _settings.Ages.Last;

    public MeanCurve CurveOf(Cell cell)
    {
        var age = AgeOf(cell);
        if (cell.Fleet == 0)
        {
            var scale = _settings.CatchScales.GetValueOrDefault(cell.Year)?[age] ?? None;
            return new(new(parameters.CatchScale[scale], Sign: -1));
        }

        var keys = _settings.Fleets[cell.Fleet];
        var hasPower = data.Fleets[cell.Fleet].Ages is not null || keys.Biomass != BiomassKind.Total;
        var power = hasPower ? parameters.Power[keys.Powers[age]] : None;
        return new(new(parameters.Catchability[keys.Catchabilities[age]]), MeanShape.Power, power);
    }

    /// <param name="cell">Which.</param>
    /// <param name="weight">Its weight in the fit, or NaN.</param>
    public Spread SpreadOf(Cell cell, double weight)
    {
        var keys = _settings.Fleets[cell.Fleet];
        var own = new Spread(parameters.ObservationSd[keys.Sds[AgeOf(cell)]]);
        if (!double.IsNaN(weight))
        {
            return keys.WeightIsVariance ? new Spread(None).Times(Math.Sqrt(weight)) : own.Times(1 / Math.Sqrt(weight));
        }

        var place = (cell.Fleet, cell.Year, _settings.Ages.First + AgeOf(cell));
        return _settings.ExtraSds.Count > 0 && TakesKeysOfItsAge(cell, weight)
            ? own with { Extra = parameters.ExtraSd[_settings.ExtraSds.GetValueOrDefault(place, None)] }
            : own;
    }

    /// <summary>The parameter that links its SD to its prediction, if any does.</summary>
    public int LinkOf(Cell cell, double weight) =>
        TakesKeysOfItsAge(cell, weight) ? parameters.SdLink[_settings.Fleets[cell.Fleet].SdLinks[AgeOf(cell)]] : None;

    /// <summary>Null for a fleet whose errors are independent.</summary>
    public CorrelationShape? CorrelationOf(int fleet)
    {
        var keys = _settings.Fleets[fleet];
        var width = data.Fleets[fleet].Width;
        if (width == 1 || keys.Correlation == AgeCorrelation.None)
        {
            return null;
        }

        if (keys.Correlation == AgeCorrelation.Unstructured)
        {
            var loadings = Enumerable.Range(parameters.FirstLoadingOf(fleet), width * (width - 1) / 2);
            return new UnstructuredShape { Parameters = [.. loadings] };
        }

        var steps = Each.Of(width - 1, column => parameters.Distance[keys.Distances[AgeOf(new(fleet, 0, column))]]);
        return new DistanceShape(steps) { Parameters = [.. steps.Distinct()] };
    }

    /// <summary>The median of an observation, and the SD of its log, where the truth is known.</summary>
    /// <param name="cell">Which.</param>
    /// <param name="truth">The quantity that it is of, which is above 0.</param>
    /// <param name="weight">Its weight in a fit, or NaN.</param>
    /// <param name="point">The parameters, with room for one state.</param>
    public (double Median, double Sd) Expected(Cell cell, double truth, double weight, Point point)
    {
        point.SetStates([Math.Log(truth)]);
        var deviation = new CurvedDeviation(
            Target.Observation(0), new([new(State: 0)]), CurveOf(cell), SpreadOf(cell, weight), LinkOf(cell, weight));
        deviation.Update(point);
        return (Math.Exp(deviation.Predicted), Math.Exp(deviation.LogSd));
    }

    // A weight overrides the other two ways to change an SD, and neither applies to an index of biomass.
    private bool TakesKeysOfItsAge(Cell cell, double weight) =>
        double.IsNaN(weight) && data.Fleets[cell.Fleet].Ages is not null;
}
