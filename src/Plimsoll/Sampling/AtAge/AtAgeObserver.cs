using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating;

namespace Plimsoll.Sampling.AtAge;

/// <summary>
/// How one replicate's catch and surveys are seen at age:
///
///     observed = catchability x (the true quantity, at the survey's time of year)^power x exp(error).
///
/// The errors have the state-space model's SDs and correlations, and a mean of 0. Real values stand where there are
/// any. Only the procedures that read these data pay for them.
/// </summary>
internal sealed class AtAgeObserver
{
    private readonly AtAgeMonitoring _monitoring;
    private readonly int _firstYear;
    private readonly ErrorModel _errors;
    private readonly Point _point;
    private readonly double _catchBias;
    private readonly Dictionary<int, TrueAtAge> _history = [];

    // Standard normals, correlated among the ages. By fleet, and then by year after its real ones.
    private readonly double[][][] _luck;

    /// <param name="model">It must have such data.</param>
    /// <param name="stock">The truth.</param>
    public AtAgeObserver(MonitoringModel model, SimulatedStock stock)
    {
        var draws = stock.History.Draws;
        _monitoring = model.AtAge!;
        _firstYear = stock.History.FirstYear;
        _catchBias = model.Biases.Catch.Draw(draws);
        stock.History.Replay((year, population) => _history[_firstYear + year] = new(population));

        var layout = new ParameterLayout(Real);
        _errors = new(Real, layout);
        _point = new(layout.Count, states: 1);
        _point.SetParameters(_monitoring.Parameters is { } given
            ? draws.Of(given)
            : ErrorsFromHistory.Parameters(Real, layout, _history));
        _luck = Each.Of(Real.Fleets.Count, fleet => DrawLuck(fleet, draws, lastYear: _firstYear + stock.Years - 1));
    }

    private NumbersAtAge Real => _monitoring.Real;

    /// <summary>Each fleet's rows, to the end of history.</summary>
    public List<CountedRow>[] NewBook()
    {
        List<CountedRow>[] book = [.. Real.Fleets.Select(fleet => fleet.Rows.ToList())];
        foreach (var (year, truth) in _history)
        {
            Observe(book, year, truth);
        }

        return book;
    }

    /// <summary>Observes a year that has just been fished. It counts from the first of history.</summary>
    public void Observe(List<CountedRow>[] book, int year, IPopulation population) =>
        Observe(book, _firstYear + year, new TrueAtAge(population));

    /// <summary>The observations of the years before one, with the biology that scientists believe.</summary>
    public NumbersAtAge Show(List<CountedRow>[] book, ByYear<YearAtAge> biology, int year) => Real with
    {
        Biology = biology,
        Fleets =
        [
            .. Real.Fleets.Zip(
                book, (fleet, rows) => fleet with { Rows = [.. rows.Take(_firstYear + year - fleet.FirstYear)] }),
        ],
    };

    /// <summary>The real years of data, as they would be without error.</summary>
    public NumbersAtAge WithoutError()
    {
        double Exact(Cell cell, CountedRow row) =>
            row.Values[cell.Column] > 0 && _history.TryGetValue(cell.Year, out var truth)
            ? Expected(cell, truth, row.Weights).Median
            : double.NaN;
        CountedRow RowOf(int fleet, int year, CountedRow row) =>
            row with { Values = Each.Of(row.Values.Length, column => Exact(new(fleet, year, column), row)) };
        CountedFleet FleetOf(CountedFleet fleet, int position) =>
            fleet with { Rows = [.. fleet.Years.Select(year => RowOf(position, year, fleet[year]!))] };
        return (Real with { Fleets = [.. Real.Fleets.Select(FleetOf)] }).Before(_history.Keys.Max() + 1);
    }

    private (double Median, double Sd) Expected(Cell cell, TrueAtAge truth, double[]? weights) =>
        _errors.IsFitted(cell) && truth.Of(cell, Real, _errors) is > 0 and var quantity
            ? _errors.Expected(cell, quantity, weights?[cell.Column] ?? double.NaN, _point)
            : (double.NaN, double.NaN);

    private void Observe(List<CountedRow>[] book, int year, TrueAtAge truth)
    {
        foreach (var (position, schedule) in _monitoring.Schedules.Index().Where(each => each.Item.IsSimulatedIn(year)))
        {
            var fleet = Real.Fleets[position];
            var luck = _luck[position][year - schedule.LastRealYear - 1];
            double Observed(int column)
            {
                var (median, sd) = Expected(new(position, year, column), truth, schedule.Weights);
                var bias = position == 0 ? _catchBias : 1;
                return schedule.IsSeen[column] ? bias * median * Math.Exp(sd * luck[column]) : double.NaN;
            }

            var rows = book[position];
            var gap = new CountedRow(Each.Of(fleet.Width, _ => double.NaN));
            rows.AddRange(Enumerable.Repeat(gap, year - fleet.FirstYear - rows.Count));
            rows.Add(new(Each.Of(fleet.Width, Observed), schedule.Weights));
        }
    }

    private double[][] DrawLuck(int fleet, Draws draws, int lastYear)
    {
        var width = Real.Fleets[fleet].Width;
        var random = draws.Stream($"observed {Real.Fleets[fleet].Name} at age");
        var shape = _errors.CorrelationOf(fleet);
        double Correlation(int one, int other) => one == other ? 1 : shape?.Between(one, other, _point.Parameters) ?? 0;

        // Ages may be so alike that their matrix is singular, which its square root allows.
        var eigen = Matrix<double>.Build.Dense(width, width, Correlation).Evd(Symmetricity.Symmetric);
        var root =
            eigen.EigenVectors * eigen.D.Map(value => Math.Sqrt(Math.Max(value, 0))) * eigen.EigenVectors.Transpose();
        var years = Math.Max(0, lastYear - _monitoring.Schedules[fleet].LastRealYear);
        return Each.Of(years, _ => (root * Vector<double>.Build.Dense(width, _ => random.Normal())).ToArray());
    }
}
