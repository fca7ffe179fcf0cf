using Plimsoll.Assessment.StateSpace;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Sampling.AtAge;

/// <summary>
/// The catchabilities and SDs under which a history would have given the real data. They serve a stock whose history is
/// another model's.
/// </summary>
internal static class ErrorsFromHistory
{
    /// <summary>Some models take the catch as exact, and no real catch is.</summary>
    private const double LeastSd = 0.05;

    /// <summary>Whether those are all that a model's observations depend on.</summary>
    public static bool Suffice(NumbersAtAge real)
    {
        var layout = new ParameterLayout(real);
        return layout.OfNewData.Count() == layout.Catchability.Count + layout.ObservationSd.Count
            && real.Fleets.All(fleet => fleet.Rows.All(row => row.Weights is null));
    }

    /// <param name="real">The data.</param>
    /// <param name="layout">That of the parameters.</param>
    /// <param name="history">The truth of each calendar year.</param>
    public static double[] Parameters(NumbersAtAge real, ParameterLayout layout, Dictionary<int, TrueAtAge> history)
    {
        var errors = new ErrorModel(real, layout);
        var logRatios = (
            from fleet in real.Fleets.Index()
            from year in fleet.Item.Years.Where(history.ContainsKey)
            from seen in fleet.Item[year]!.Values.Index()
            let cell = new Cell(fleet.Index, year, seen.Index)
            let logRatio = Math.Log(seen.Item / history[year].Of(cell, real, errors))
            where errors.IsFitted(cell) && double.IsFinite(logRatio)
            select (Cell: cell, Value: logRatio)).ToList();

        var values = new double[layout.Count];
        int CatchabilityOf(Cell cell) =>
            cell.Fleet > 0 ? errors.CurveOf(cell).Offset.Parameter : StateSpaceSettings.None;
        foreach (var alike in logRatios.GroupBy(each => CatchabilityOf(each.Cell)).Where(alike => alike.Key >= 0))
        {
            values[alike.Key] = alike.Average(each => each.Value);
        }

        foreach (var alike in logRatios.GroupBy(each => errors.SpreadOf(each.Cell, weight: double.NaN).LogSd))
        {
            double[] residuals =
                [.. alike.Select(each => each.Value - values.ElementAtOrDefault(CatchabilityOf(each.Cell)))];
            values[alike.Key] =
                Math.Log(Math.Max(LeastSd, Math.Sqrt(Vectors.Dot(residuals, residuals) / residuals.Length)));
        }

        return values;
    }
}
