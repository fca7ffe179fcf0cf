using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Numerics;
using static System.FormattableString;

namespace Plimsoll.Assessment.Lengths;

/// <summary>The length-based model, fitted to one sample. Where it has a <see cref="Failure"/>, it has no estimates.</summary>
internal sealed class LengthFit
{
    private const int FewestFish = 30, FewestBins = 4, MostSteps = 60;

    // LBSPR's flags.
    private const double HighestSelection = 0.85, HighestFOverM = 5;

    /// <summary>The span of selection, in bins, below which a sample shows only a step.</summary>
    private const double KnifeEdge = 0.1;

    /// <summary>The log span that stands for the sharpest edge.</summary>
    private const double Sharpest = -30;

    private const double DifferenceStep = 1e-4;
    private static readonly Tolerance Settled = new(Gradient: 1e-4, Gain: 1e-11);

    // Rough variances of the parameters, for a sample of one fish.
    private static readonly double[][] Vague = [[0.1, 0, 0], [0, 10, 0], [0, 0, 3]];

    private readonly LengthModel _model;
    private readonly LengthParameters _parameters;
    private readonly double[] _logs = [];
    private readonly double[][]? _covariance;

    /// <param name="model">The stock's.</param>
    /// <param name="counts">In the model's bins.</param>
    public LengthFit(LengthModel model, double[] counts)
    {
        _model = model;
        _parameters = new(model.Linf, model.Bins.Width);
        Counts = counts;
        Size = counts.Sum();
        Failure = TooSmall();
        if (Failure is not null)
        {
            return;
        }

        var objective = new LengthObjective(model.Bins, model.Life, counts);
        var search = new Bfgs { LongestStep = 1, FirstGuess = Vague };
        var ends = Starts().Select(start => Search(search, objective, start)).Where(end => end.Minimum.Converged).ToList();
        if (ends.Count == 0)
        {
            Failure = IEstimator.NotConverged;
            return;
        }

        _logs = ends.MinBy(end => end.Minimum.Value).Logs;
        _covariance = Curvature.Covariance(objective, _logs, DifferenceStep);
        Objective = Size * objective.Evaluate(_logs, new double[_logs.Length]);
        Predicted = objective.Predicted;
        Fishing = _parameters.From(_logs);
        Spr = model.Spawning.Ratio(Fishing);
    }

    public double[] Counts { get; }

    /// <summary>The number of fish.</summary>
    public double Size { get; }

    public string? Failure { get; }

    public LengthFishing Fishing { get; } = new(double.NaN, double.NaN, double.NaN);

    public double Spr { get; } = double.NaN;

    public double Objective { get; } = double.NaN;

    /// <summary>Each bin's share of the catch.</summary>
    public double[] Predicted { get; } = [];

    /// <summary>The checks that it fails, each as a phrase that would be the same in any year.</summary>
    public IEnumerable<string> Doubts()
    {
        if (Failure is null && _covariance is null)
        {
            yield return "the Hessian isn't positive definite, so there are no standard errors, "
                + "and the sample doesn't settle every parameter";
        }

        if (Fishing.Length95 - Fishing.Length50 < KnifeEdge * _model.Bins.Width)
        {
            yield return "selection is knife-edged, so its lengths are known only to within a bin, "
                + "whatever their standard errors";
        }

        if (Fishing.Length50 > HighestSelection * _model.Linf)
        {
            yield return Invariant(
                $"the length at half selection is above {HighestSelection} of linf, which is unlikely. Check linf");
        }

        if (Fishing.FOverM > HighestFOverM)
        {
            yield return Invariant($"F/M is above {HighestFOverM}, which is unlikely. ")
                + "Check linf and its units, and whether large fish escape the gear";
        }
    }

    /// <summary>A positive function of the estimates, with its standard error by the delta method.</summary>
    public Estimated Estimate(Func<LengthFishing, double> quantity)
    {
        if (Failure is not null)
        {
            return new(double.NaN, double.NaN);
        }

        var slopes = Curvature.Slopes(logs => quantity(_parameters.From(logs)), _logs);
        return new(quantity(Fishing), Math.Sqrt(Curvature.Variance(_covariance, slopes) / Size));
    }

    // A search that is still creeping toward a knife edge is put on it.
    private static (double[] Logs, Minimum Minimum) Search(Bfgs search, LengthObjective objective, double[] logs)
    {
        var first = search.Minimise(objective, logs, Settled, MostSteps);
        if (first.Converged)
        {
            return (logs, first);
        }

        logs[1] = Sharpest;
        var second = search.Minimise(objective, logs, Settled, MostSteps);
        return (logs, second.Value <= first.Value + 1e-9 ? second : first);
    }

    private string? TooSmall()
    {
        var bins = Counts.Count(count => count > 0);
        return (Size, bins) switch
        {
            ( < FewestFish, _) => Invariant($"the sample is too small to fit: it has {Size:0.#} fish, and needs {FewestFish}"),
            (_, < FewestBins) => $"the sample is too small to fit: its fish are in {bins} bins, and it needs {FewestBins}",
            _ => null,
        };
    }

    // There are local minima, such as knife-edged selection, so the search starts from each side of the likely answer.
    private double[][] Starts()
    {
        var lengths = new LengthDistribution(_model.Bins, Counts);
        var highest = HighestSelection * _model.Linf;
        double[] From(double length50, double span, double fOverM)
        {
            var held = Math.Clamp(length50, 0.01 * highest, highest);
            return _parameters.Of(held, held * span, fOverM);
        }

        return
        [
            From(lengths.FirstCapture, span: 0.2, fOverM: 1),
            From(lengths.Mode, span: 0.3, fOverM: 3),
            From(lengths.Quantile(0.02) - (_model.Bins.Width / 2), span: 0.03, fOverM: 0.5),
            From(lengths.Quantile(0.002), span: 0.02, fOverM: 0.5),
        ];
    }
}
