using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>A fit with its latest years left out. Its series start in the first year.</summary>
internal sealed record Peel(int Years, double[] Ssb, double[] Rate);

/// <summary>
/// One stock's assessment by a model that can be inspected, with what a review asks of it. One that did not converge
/// has only its series and residuals.
/// </summary>
internal sealed class FullAssessment
{
    private const int Peels = 5, ProfileSteps = 6;
    private const string Ssb = "ssb";

    public FullAssessment(StockData data, ModelKind kind)
    {
        var fit = kind.Inspect!;
        using var model = fit(data);
        (Estimate, Failure, Minimum, FirstYear, RateName) = (model.Estimate, model.Failure, model.Minimum, model.FirstYear, model.RateName);
        (Residuals, AtBounds) = ([.. model.Residuals()], [.. model.AtBounds()]);
        Selectivity = [.. model.Selectivity()];
        Basis = model.Basis;
        Blocks = [.. model.Blocks()];
        (Quantities, Series) = Estimates(model);
        Doubts = [.. kind.Doubts(data), .. Estimate?.Doubts(data) ?? []];
        if (Estimate is null)
        {
            return;
        }

        for (var peel = 1; peel <= Peels; peel++)
        {
            var last = Estimate.LastYear - peel;
            var earlier = data.Through(last, last, last);
            using var refit = kind.Lacks(earlier).Any() ? null : fit(earlier);
            if (refit?.Estimate is not null)
            {
                var series = refit.Series().ToDictionary();
                Retrospective.Add(new(peel, series[Ssb], series[RateName]));
            }
        }

        // Out to three standard errors on each side, where those are known and moderate.
        var r0 = Quantities[0].Estimate;
        var step = (r0.StandardError / r0.Value is > 0 and var cv ? Math.Clamp(3 * cv, 0.01, 1.5) : 0.6) / ProfileSteps;
        foreach (var side in new[] { -1, 1 })
        {
            using var refit = fit(data);
            Profile.AddRange(refit.Profile(Enumerable.Range(0, ProfileSteps + 1).Select(i => side * i * step)).Skip(side > 0 ? 1 : 0));
        }

        Profile.Sort((a, b) => a.R0.CompareTo(b.R0));
    }

    public StockEstimate? Estimate { get; }

    public string? Failure { get; }

    public Minimum Minimum { get; }

    public int FirstYear { get; }

    public string RateName { get; }

    /// <summary>That of the stock's reference points, where its results follow them.</summary>
    public Biology.ReferenceBasis? Basis { get; }

    public List<(string Name, Estimated Estimate)> Quantities { get; }

    /// <summary>Spawning biomass, and then the others.</summary>
    public List<(string Name, Estimated[] Years)> Series { get; }

    public List<Residual> Residuals { get; }

    public List<Selected> Selectivity { get; }

    public List<BlockAtAge> Blocks { get; }

    public List<string> AtBounds { get; }

    /// <summary>Those of the data and of the fit. None has a full stop.</summary>
    public List<string> Doubts { get; }

    /// <summary>The peels that converged.</summary>
    public List<Peel> Retrospective { get; } = [];

    public List<ProfilePoint> Profile { get; } = [];

    public bool HasStandardErrors => Quantities.Any(quantity => double.IsFinite(quantity.Estimate.StandardError));

    /// <summary>Mohn's rho: the mean relative difference of each peel's last year from the full fit's value for that year.</summary>
    public (double Ssb, double Rate) MohnsRho => (Rho(Ssb, peel => peel.Ssb), Rho(RateName, peel => peel.Rate));

    public static (List<(string Name, Estimated Estimate)> Quantities, List<(string Name, Estimated[] Years)> Series) Estimates(FittedModel model)
    {
        var series = model.Series();
        if (model.Estimate is null)
        {
            return ([], series.ConvertAll(each => (each.Name, Array.ConvertAll(each.Values, value => new Estimated(value, double.NaN)))));
        }

        var names = model.Quantities().ConvertAll(quantity => quantity.Name);
        var all = Uncertainty.Of(model, () => [.. model.Quantities().Select(quantity => quantity.Value), .. model.Series().SelectMany(each => each.Values)]);
        return ([.. names.Zip(all)], [.. series.Select(each => each.Name).Zip(all.Skip(names.Count).Chunk(series[0].Values.Length))]);
    }

    private double Rho(string name, Func<Peel, double[]> values)
    {
        var whole = Series.Single(series => series.Name == name).Years;
        var errors = Retrospective.Select(values).Select(peeled => (peeled[^1] / whole[peeled.Length - 1].Value) - 1);
        return Statistics.Mean(Statistics.Finite([.. errors]));
    }
}
