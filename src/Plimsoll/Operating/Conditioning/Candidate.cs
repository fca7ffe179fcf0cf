using MathNet.Numerics.RootFinding;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Conditioning;

/// <summary>Why a candidate isn't kept.</summary>
internal enum Rejection
{
    /// <summary>Its biology explains the data worse than most others do.</summary>
    UnlikelyBiology,
    NotConverged,

    /// <summary>The stock is so large that fishing has never touched it, and any larger one would do as well.</summary>
    Unbounded,

    /// <summary>It can't give the catches without the highest F.</summary>
    TooSmall,
    OutsideDepletionRange,
}

/// <summary>A candidate's history, or else why it has none.</summary>
internal readonly record struct Attempt(ConditionedHistory? History, Rejection? Rejection);

/// <summary>One draw of a stock's biology, to be fitted to its data.</summary>
internal sealed class Candidate
{
    /// <summary>A stock whose F was never this share of its M can't be told from an endless one.</summary>
    private const double SlightestFishing = 0.02;

    /// <summary>The log SD that holds a fit to a single depletion, and how far outside a range a fit may end.</summary>
    private const double Tight = 0.01, Slack = 0.005;

    /// <summary>A fished start can't be at the unfished level itself, where its ln F has no value.</summary>
    private const double LightestStart = 0.98;

    /// <summary>A history ends about 1/70 of a standard error from its optimum. The log evidence is needed only to about 0.01.</summary>
    private static readonly Tolerance ForHistory = new(Gradient: 0.02, Gain: 1e-4), ForEvidence = new(Gradient: 0.2, Gain: 1e-2);

    private readonly ConditioningProblem _problem;
    private readonly Draws _draws;
    private readonly StockTraits _traits;

    public Candidate(ConditioningProblem problem, RandomKey key)
    {
        _problem = problem;
        _draws = new(key, replicate: 1);
        _traits = problem.Traits.Draw(_draws);
    }

    /// <summary>The log of the chance of the real data under this biology, apart from a constant; or NaN where it has no fit.</summary>
    public double LogEvidence()
    {
        using var model = BestFit(DataWithPriorsAt(firstQuantile: 0.5, finalQuantile: 0.5), ForEvidence);
        var normalising = _problem.Data.Indices.Sum(index => index.Sd.Observed().Sum(Math.Log));
        return model is null ? double.NaN : model.LogEvidence() - normalising;
    }

    /// <param name="usualEvidence">A biology with less than this is kept with a chance in proportion. Null keeps every one.</param>
    public Attempt Fit(double? usualEvidence)
    {
        if (usualEvidence is { } usual && LogEvidence() - usual < Math.Log(Uniform("kept")))
        {
            return new(null, Rejection.UnlikelyBiology);
        }

        var data = Perturbation.Of(DataWithPriorsAt(Uniform("first depletion"), Uniform("final depletion")), _traits.RecruitmentNoise, _draws);
        using var model = BestFit(AllowingForTheLastCatch(data), ForHistory);
        if (model is null)
        {
            return new(null, Rejection.NotConverged);
        }

        var history = new ConditionedHistory(model.Objective, _traits, _draws);
        return FaultOf(history, data) is { } fault ? new(null, fault) : new(history, null);
    }

    // Data that a large stock explains may be better explained by a small one, which was fished down before the index began.
    private static CatchAtAgeModel? BestFit(StockData data, Tolerance tolerance)
    {
        var first = FitFrom(StartingStock.Large, data, tolerance);
        if (first?.Objective.HighestRate > data.Biology!.NaturalMortality.Span[^1])
        {
            return first;
        }

        var second = FitFrom(StartingStock.Small, data, tolerance);
        var (better, worse) = first is null || second?.Minimum.Value < first.Minimum.Value ? (second, first) : (first, second);
        worse?.Dispose();
        return better;
    }

    private static CatchAtAgeModel? FitFrom(StartingStock start, StockData data, Tolerance tolerance)
    {
        var model = new CatchAtAgeModel { Tolerance = tolerance };
        if (model.Converge(data, start))
        {
            return model;
        }

        model.Dispose();
        return null;
    }

    // The prior is on spawners before the year's catch, and a range is of those that are left to spawn. The log of the
    // loss between them is about in inverse proportion to the stock, which gives the slope for Newton's method.
    private static unsafe StockData AllowingForTheLastCatch(StockData data)
    {
        const int Steps = 3;
        var priors = data.Assessment.Priors;
        if (priors.LogDepletion is not { } wanted || data.Biology is { SpawningTime: 0, FBeforeSpawning: null or 0 })
        {
            return data;
        }

        var mean = wanted.Mean;
        for (var step = 0; step < Steps; step++)
        {
            using var model = BestFit(data, ForEvidence);
            if (model?.Objective is not { Problem: var p } fit)
            {
                break;
            }

            var logLoss = Math.Log(p.Indices[p.IndexCount - 1].Abundance[p.Years - 1] / fit.Ssb[p.Years - 1]);
            mean += (wanted.Mean + logLoss - mean) / (1 + logLoss);
            data = data with { Assessment = data.Assessment with { Priors = priors with { LogDepletion = wanted with { Mean = mean } } } };
        }

        return data;
    }

    // With its mean drawn from the range and the range's own spread, a prior gives that range back where the data say nothing.
    private static NormalPrior PriorOf(ValueRange range, double quantile, Func<double, double> transform)
    {
        var spread = Math.Abs(transform(range.At(0.84)) - transform(range.At(0.16))) / 2;
        return new(transform(range.At(quantile)), Math.Max(spread, Tight));
    }

    private double Uniform(string purpose) => _draws.Stream(purpose).NextDouble();

    private Rejection? FaultOf(ConditionedHistory history, StockData data)
    {
        var missesACatch = history.Catch.Where((fitted, year) => Math.Log(data.Catch.Values[year] / fitted) > 4 * data.Assessment.CatchSd).Any();
        if (missesACatch || history.HighestF > 0.9 * _traits.Dynamics.MaxF)
        {
            return Rejection.TooSmall;
        }

        if (history.HighestF < SlightestFishing * history.AdultMortality)
        {
            return Rejection.Unbounded;
        }

        var final = _problem.FinalIsOverMsy ? history.Ssb[^1] / history.ReferencePoints.SsbMsy : history.FinalDepletion;
        var isOutside = _problem.FinalDepletion is { } range && (final < range.Min * (1 - Slack) || final > range.Max * (1 + Slack));
        return isOutside ? Rejection.OutsideDepletionRange : null;
    }

    private StockData DataWithPriorsAt(double firstQuantile, double finalQuantile)
    {
        var usual = _traits.Biology.Usual;
        var biology = new BiologyAtAge
        {
            FirstAge = _traits.Life.FirstAge,
            NaturalMortality = usual.Life.NaturalMortality,
            Weight = usual.Life.Weight,
            SpawningOutput = usual.Life.SpawningOutput,
            CatchWeight = usual.Fishing.CatchWeight,
            Vulnerability = usual.Fishing.Vulnerability,
        };
        return _problem.Data with
        {
            Biology = biology.SpawningAt(_traits.Dynamics.SpawningTime) with { FBeforeSpawning = _traits.Dynamics.FBeforeSpawning },
            LifeHistory = new() { Steepness = _traits.Dynamics.Recruitment.Steepness, RecruitmentSd = _traits.RecruitmentNoise.Sd },
            Assessment = _problem.Data.Assessment with
            {
                CatchEquation = FittedCatchEquation.Baranov,
                FishedStart = _problem.FirstDepletion is not null,
                FishingBeforeSpawning = true,
                CatchWeights = true,
                MaxF = _traits.Dynamics.MaxF,
                FirstYearWithDeviations = _problem.FirstYear - usual.Ages,
                LateYearsWithoutDeviations = 0,
                Priors = new()
                {
                    LogStartingF = _problem.FirstDepletion is { } first ? PriorOf(first, firstQuantile, LogStartingF) : null,
                    LogDepletion = FinalPrior(finalQuantile),
                },
            },
        };
    }

    private NormalPrior? FinalPrior(double quantile)
    {
        if (_problem.FinalDepletion is not { } range)
        {
            return null;
        }

        var points = _traits.ReferencePoints;
        var scale = _problem.FinalIsOverMsy ? points.SsbMsy / points.Ssb0 : 1;
        var prior = PriorOf(range, quantile, level => Math.Log(scale * level));
        return _problem.HasCatchAlone ? prior with { Sd = Tight } : prior;
    }

    // The ln(F / M) whose equilibrium has this depletion; or that of the highest F, where none has.
    private double LogStartingF(double depletion)
    {
        var usual = _traits.Biology.Usual;
        var equilibrium = new Equilibrium(_traits.Dynamics, usual);
        var target = Math.Min(depletion, LightestStart) * _traits.ReferencePoints.Ssb0;
        var maxF = _traits.Dynamics.MaxF;
        var f = Brent.TryFindRoot(rate => (equilibrium.At(rate).Ssb / target) - 1, 0, maxF, 1e-7, 100, out var root) ? root : maxF;
        return Math.Log(f / usual.Life.NaturalMortality[^1]);
    }
}
