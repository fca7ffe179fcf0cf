using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>How one replicate sees one index: catchability x abundance^beta x lognormal error.</summary>
internal sealed class SurveyObserver
{
    /// <summary>A drifting index keeps at least this share of its catchability.</summary>
    private const double LeastCatchability = 0.01;

    /// <summary>A catchability that wanders starts from that of so many of the latest real values.</summary>
    private const int LatestValues = 3;

    private readonly Survey _survey;
    private readonly AbundanceIndex _index;
    private readonly FishInView _view;
    private readonly int _firstYear;
    private readonly int _historicalYears;
    private readonly bool _isReal;
    private readonly double _beta;
    private readonly double[] _errors;
    private readonly double[] _toldSds;
    private double _catchability = 1;
    private double _meanAbundance = 1;

    public SurveyObserver(Survey survey, SimulatedStock stock)
    {
        var draws = stock.History.Draws;
        _survey = survey;
        _index = survey.Real with { Selectivity = survey.Selectivity is null ? null : draws.Of(survey.Selectivity) };
        _firstYear = stock.History.FirstYear;
        _historicalYears = stock.History.Years;
        _isReal = survey.Real.Values.Count > 0;
        _beta = survey.Power * (survey.Faults is { } faults ? draws.Of(faults.Beta) : 1);
        _view = new(survey, _index, stock.History);

        var sds = DrawSds(draws, stock.Years);
        _errors = DrawErrors(draws, sds);
        _toldSds = [.. sds.Select(ToldSd)];
    }

    private double CatchabilitySd => _survey.Detail?.CatchabilitySd ?? 0;

    /// <summary>What the index follows, in a year that has just been fished. Years count from 0.</summary>
    public double Abundance(int year, IPopulation population) => _view.Abundance(year, population);

    /// <summary>The fish at each age that its age samples are drawn from.</summary>
    public double[] NumbersSampled(int year, IPopulation population) => _view.NumbersSampled(year, population);

    /// <summary>
    /// Sets catchability, and turns history's abundances into the index: its real values, or else simulated ones near 1.
    /// </summary>
    public void ObserveHistory(Span<double> abundances)
    {
        _meanAbundance = Statistics.Mean(abundances);
        _catchability = _isReal ? FitCatchability(abundances) : 1;
        for (var year = 0; year < abundances.Length; year++)
        {
            abundances[year] = _isReal ? _index.Values[_firstYear + year] : Observe(year, abundances[year]);
        }
    }

    /// <summary>A vanished stock still gives a positive value, as rules and likelihoods need.</summary>
    public double Observe(int year, double abundance) =>
        _catchability * Math.Max(Math.Pow(abundance / _meanAbundance, _beta), 1e-30) * _errors[year];

    /// <summary>The index as a procedure gets it, with these values from the first year of history on.</summary>
    public AbundanceIndex Show(ReadOnlyMemory<double> values) => _index with
    {
        Values = new(_firstYear, values),
        Sd = new(_firstYear, _toldSds.AsMemory(0, values.Length)),
    };

    private double[] DrawSds(Draws draws, int years)
    {
        var choices = _survey.Sd is { } sd ? [draws.Of(sd)] : _index.Sd.Observed();
        var multiplier = _survey.Faults is { } faults ? draws.Of(faults.SdMultiplier) : 1;
        var random = draws.Stream($"index sds {_index.Name}");
        var sds = new double[years];
        for (var year = 0; year < years; year++)
        {
            sds[year] = choices[random.Next(choices.Length)] * (year < _historicalYears ? 1 : multiplier);
        }

        return sds;
    }

    private double[] DrawErrors(Draws draws, double[] sds)
    {
        var drift = _survey.Faults is { } faults ? draws.Of(faults.Drift) : 0;
        var steadyYears = _historicalYears + (long)(_survey.Faults?.DriftAfter ?? 0);
        var random = draws.Stream($"index {_index.Name}");
        var steps = draws.Stream($"catchability {_index.Name}");
        var wandered = 1.0;
        var errors = new double[sds.Length];
        for (var year = 0; year < errors.Length; year++)
        {
            // Real values give catchability as a mean log ratio, so the errors after them have median 1, not mean 1.
            var noise = _isReal ? Math.Exp(sds[year] * random.Normal()) : random.Lognormal(sds[year]);
            var yearsOfDrift = Math.Max(0, year + 1 - steadyYears);
            wandered *= CatchabilitySd > 0 && year >= _historicalYears ? Math.Exp(CatchabilitySd * steps.Normal()) : 1;
            var catchability = wandered * Math.Max(1 + (drift * yearsOfDrift), LeastCatchability);
            errors[year] = _survey.Cadence.Includes(_firstYear + year) ? noise * catchability : double.NaN;
        }

        return errors;
    }

    // No likelihood can take an SD of 0, so a year without error is told none.
    private double ToldSd(double trueSd, int year)
    {
        if (_isReal && year < _historicalYears)
        {
            return _index.Sd[_firstYear + year];
        }

        return _survey.SdIsKnown && trueSd > 0 ? trueSd : double.NaN;
    }

    // The mean log ratio of the real values to what the index follows.
    private double FitCatchability(ReadOnlySpan<double> abundances)
    {
        var logRatios = new double[abundances.Length];
        for (var year = 0; year < logRatios.Length; year++)
        {
            var followed = _beta * Math.Log(abundances[year] / _meanAbundance);
            logRatios[year] = Math.Log(_index.Values[_firstYear + year]) - followed;
        }

        var known = Statistics.Finite(logRatios);
        return Math.Exp(Statistics.Mean(CatchabilitySd > 0 ? [.. known.TakeLast(LatestValues)] : known));
    }
}
