using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>What a state-space model expects of each observation, in terms of its states.</summary>
internal sealed class ObservationModel(NumbersAtAge data, ErrorModel errors, Quantities quantities)
{
    private const int None = StateSpaceSettings.None;

    /// <summary>The deviation of an observation.</summary>
    /// <param name="cell">Which.</param>
    /// <param name="log">Its log; or NaN, for one whose SD is linked.</param>
    /// <param name="weight">Its weight in the fit, or NaN.</param>
    public Deviation DeviationOf(Cell cell, double log, double weight)
    {
        var curve = errors.CurveOf(cell);
        var spread = errors.SpreadOf(cell, weight);
        var link = errors.LinkOf(cell, weight);
        return IsOfOneAge(cell) && curve.Bend == None && link == None
            ? new AgeDeviation(Target.Observation(log), OfOneAge(cell), curve.Offset, spread)
            : new CurvedDeviation(Target.Observation(log), SumOf(cell), curve, spread, link);
    }

    private bool IsOfOneAge(Cell cell) => data.Fleets[cell.Fleet].Ages is not null && !errors.HoldsOlderFish(cell);

    private AgeQuantity OfOneAge(Cell cell) => cell.Fleet == 0
        ? quantities.Caught(cell.Year, errors.AgeOf(cell))
        : quantities.Alive(cell.Year, errors.AgeOf(cell), data.Fleets[cell.Fleet].Timing);

    private LogSum SumOf(Cell cell)
    {
        var fleet = data.Fleets[cell.Fleet];
        return data.Settings.Fleets[cell.Fleet].Biomass switch
        {
            _ when IsOfOneAge(cell) => new([OfOneAge(cell)]),
            _ when fleet.Ages is not null => quantities.AliveFrom(cell.Year, errors.AgeOf(cell), fleet.Timing),
            BiomassKind.Spawning => quantities.Spawners(cell.Year),
            BiomassKind.Fishable => quantities.Fishable(cell.Year),
            _ => quantities.Biomass(cell.Year, fleet.Timing),
        };
    }
}
