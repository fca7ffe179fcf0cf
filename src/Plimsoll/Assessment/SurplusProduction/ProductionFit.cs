using Plimsoll.Numerics;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>One search for the most likely parameters, and where it ended.</summary>
internal sealed class ProductionFit
{
    private const int MostSteps = 120, MoreStarts = 3;
    private const double DifferenceStep = 1e-3;
    private static readonly Tolerance Settled = new(Gradient: 1e-3, Gain: 1e-8);

    private readonly State[] _states;
    private readonly Lazy<double[][]?> _covariance;

    public ProductionFit(ProductionData data, ProductionStart start)
    {
        var objective = new LaplaceObjective(data, start.Parameters, start.States);
        var search = new Bfgs { LongestStep = 1, FirstGuess = start.Covariance };
        double[] logs = [.. start.Parameters.Logs];
        Data = data;
        Minimum = search.Minimise(objective, logs, Settled, MostSteps);
        Parameters = new(logs, data.Settings);
        _states = objective.BestStates;
        _covariance = new(() => Minimum.Converged ? Curvature.Covariance(objective, logs, DifferenceStep) : null);
    }

    public ProductionData Data { get; }

    public Minimum Minimum { get; }

    public ProductionParameters Parameters { get; }

    /// <summary>Of the log parameters. Null where the search failed, or the Hessian isn't positive definite.</summary>
    public double[][]? Covariance => _covariance.Value;

    /// <summary>Why it gives no estimate, or null where it gives one.</summary>
    public string? Failure => this switch
    {
        { Minimum.Converged: false } => IEstimator.NotConverged,
        { Parameters: { Bmsy: > 0, Fmsy: > 0, Msy: > 0 } } => null,
        _ => "the noise in biomass is so large beside the stock's growth that B_MSY, F_MSY or MSY isn't above 0",
    };

    /// <summary>Starts from a fit to more or fewer years of the same stock, and afresh if that fails.</summary>
    public static ProductionFit Near(ProductionFit other, ProductionData data)
    {
        var isAlike = other.Data.FirstYear == data.FirstYear && other.Data.Indices.Count == data.Indices.Count;
        var warm = isAlike ? new ProductionFit(data, ProductionStart.Warm(data, other)) : null;
        return warm is { Failure: null } ? warm : Cold(data);
    }

    /// <summary>The fit from the usual start. If that fails, it is the first that converges from a few others.</summary>
    public static ProductionFit Cold(ProductionData data)
    {
        var usual = new ProductionFit(data, ProductionStart.Cold(data));
        return usual.Minimum.Converged
            ? usual
            : FromOtherStarts(data, MoreStarts).FirstOrDefault(fit => fit.Minimum.Converged, usual);
    }

    /// <summary>The starts are the same every time.</summary>
    public static IEnumerable<ProductionFit> FromOtherStarts(ProductionData data, int count) => Enumerable.Range(1, count)
        .Select(number => new ProductionFit(data, ProductionStart.Cold(data, RandomKey.FromSeed(number).Stream())));

    /// <summary>
    /// The states of a grid of this length. Beyond the data they follow the model without noise, and F stays as it was.
    /// </summary>
    /// <param name="points">The grid's length.</param>
    /// <param name="managed">A point after the last catch at which log F changes, and by how much.</param>
    public State[] StatesThrough(int points, (int Point, double Change) managed = default)
    {
        var states = new State[points];
        for (var i = 0; i < points; i++)
        {
            var b = i < _states.Length ? _states[i].B : Parameters.LogBiomassAfter(Data.Step, states[i - 1].B, FAt(i - 1));
            var f = _states[Math.Min(i, _states.Length - 1)].F;
            states[i] = new(b, i < managed.Point ? f : f + managed.Change);
        }

        return states;

        double FAt(int point) => Data.IsClosedAt(point) ? 0 : Math.Exp(states[point].F);
    }

    /// <summary>The change of log F from its last value that fishing at this F in a coming year would be.</summary>
    public (int Point, double Change) Managing(int year, double f) => (Data.StartOf(year), Math.Log(f) - _states[^1].F);

    /// <summary>The median catches of a coming year and those after it, at this F from the start of that year.</summary>
    public double[] Forecast(int year, double f, int years)
    {
        var states = StatesThrough(Data.StartOf(year + years), Managing(year, f));
        var byYear = states[Data.StartOf(year)..].Chunk(Data.StepsPerYear);
        return [.. byYear.Select(points => Data.Step * points.Sum(state => Math.Exp(state.B + state.F)))];
    }
}
