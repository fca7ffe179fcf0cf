using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>The catch-at-age model, open to inspection.</summary>
internal sealed unsafe class FittedCatchAtAge : FittedModel
{
    private readonly CatchAtAgeModel _model = new() { Tolerance = Tolerance.Tight };
    private readonly StockData _data;
    private readonly CatchAtAgeObjective _fit;
    private readonly CatchAtAgeProblem _p;

    public FittedCatchAtAge(StockData data)
    {
        (_data, Estimate) = (data, _model.Fit(data));
        (Likelihood, Failure, Minimum) = (_fit = _model.Objective, _model.Failure, _model.Minimum with { Evaluations = _model.Evaluations });
        (_p, FirstYear, Point) = (_fit.Problem, _fit.Problem.FirstYear, new double[_fit.Problem.Parameters]);
        if (Estimate is not null)
        {
            _fit.Steer();
            _fit.Evaluate(Point, []);
        }
    }

    public override string RateName => _p.IsBaranov ? "f" : "harvest_rate";

    private ReadOnlySpan<double> Shape => new(_fit.Parameters + _p.FirstShape, _p.Curve.Parameters);

    public override List<(string Name, double Value)> Quantities()
    {
        var quantities = Common(new CatchAtAgeEstimate(_fit), Math.Exp(_fit.Parameters[_p.LogR0]), harvestRates: !_p.IsBaranov);
        for (var i = 0; i < _p.IndexCount; i++)
        {
            var name = i == 0 ? "index_sd" : $"{_data.Indices[i].Name}_sd";
            quantities.AddRange(_p.Indices[i].Count > 0 && _data.Indices[i].Sd.Count == 0 ? [(name, Math.Max(_p.Indices[i].ResidualSd, IndexTerm.SdFloor))] : []);
        }

        quantities.AddRange(_p.Curve.Quantities(Shape));
        if (_fit.Start is { } start)
        {
            quantities.Add(($"starting_{RateName}", start.Rate * _fit.PeakVulnerability));
            quantities.Add(("starting_ssb_ssb0", start.Ssb / _p.SsbPerRecruit));
        }

        return quantities;
    }

    public override List<(string Name, double[] Values)> Series()
    {
        double[] ByYear(Func<int, double> value) => [.. Enumerable.Range(0, _p.Years).Select(value)];
        var peak = _fit.PeakVulnerability;
        return
        [
            ("ssb", ByYear(y => _fit.Ssb[y])), ("vulnerable_biomass", ByYear(y => CatchAtAgeEstimate.VulnerableBiomass(_fit, y))),
            (RateName, ByYear(y => _fit.Rate[y] * peak)), ("recruits", ByYear(y => _fit.Numbers[y * _p.Stride])),
        ];
    }

    public override IEnumerable<Residual> Residuals()
    {
        List<Residual> residuals = [];
        for (var y = 0; y < _p.Years; y++)
        {
            var year = FirstYear + y;
            for (var i = 0; i < _p.IndexCount; i++)
            {
                var (term, index) = (_p.Indices[i], _data.Indices[i]);
                residuals.AddRange(term.Information(y) > 0
                    ? [new(index.Name, year, null, index.Values[year], index.Values[year] * Math.Exp(-term.Residual[y]), term.Residual[y] * Math.Sqrt(term.Information(y)))]
                    : []);
            }

            if (_p.IsBaranov && _p.Catch[y] > 0)
            {
                residuals.Add(new("catch", year, null, _p.Catch[y], _fit.FittedCatch[y], Math.Log(_p.Catch[y] / _fit.FittedCatch[y]) / _p.Settings.CatchSd));
            }

            residuals.AddRange(_p.SampledByYear[y] > 0 ? AgeResiduals(y) : []);
        }

        return residuals.OrderBy(residual => residual.Age is not null).ThenBy(residual => residual.Data != _data.Indices[0].Name).ThenBy(residual => residual.Data, StringComparer.Ordinal);
    }

    public override IEnumerable<Selected> Selectivity()
    {
        var ages = Enumerable.Range(0, _p.Ages).ToList();
        var stockWeight = _data.Biology!.Weight;
        var maturity = ages.ConvertAll(a => stockWeight.Span[a] > 0 ? _p.SpawningOutput[a] / stockWeight.Span[a] : 0);
        var highest = maturity.Max();
        return ages.ConvertAll(a => new Selected(_p.FirstAge + a, _fit.Vulnerability[a] / _fit.PeakVulnerability, maturity[a] / highest));
    }

    public override IEnumerable<string> AtBounds()
    {
        List<string> found = Estimate?.IsAtBound == true ? ["F_MSY is at the maximum F, since yield has no peak below it"] : [];
        found.AddRange(_p.Curve.AtBounds(Shape));
        for (var i = 0; i < _p.IndexCount; i++)
        {
            var floored = _p.Indices[i] is { Count: > 0, ResidualSd: < IndexTerm.SdFloor } && _data.Indices[i].Sd.Count == 0;
            found.AddRange(floored ? [$"the SD of {_data.Indices[i].Name} is at its floor of {IndexTerm.SdFloor}"] : []);
        }

        var held = Enumerable.Range(0, _p.Years).Where(y => _fit.PenaltyCurvature[y] > 0).Select(y => FirstYear + y).ToList();
        found.AddRange(held.Count > 0 ? [$"{(_p.IsBaranov ? "F" : "the harvest rate")} is held near its maximum in {string.Join(", ", held)}"] : []);
        return found;
    }

    public override IEnumerable<ProfilePoint> Profile(IEnumerable<double> distances)
    {
        var (points, reached) = (new List<ProfilePoint>(), 0.0);
        foreach (var distance in distances)
        {
            var z = new double[_p.Parameters];
            _fit.Steer();
            (z[_p.LogR0], reached) = ((distance - reached) / _fit.Steering.StepOf(_p.LogR0), distance);
            if (!double.IsFinite(_fit.Evaluate(z, [])) || _model.SearchHoldingR0() is not { Converged: true } minimum)
            {
                break;
            }

            var (indices, ages, catches, priors) = _fit.Parts;
            points.Add(new(Math.Exp(_fit.Parameters[_p.LogR0]), minimum.Value, [("indices", indices), ("ages", ages), ("catch", catches), ("priors", priors)]));
        }

        return points;
    }

    public override void Dispose()
    {
        _model.Dispose();
        base.Dispose();
    }

    private List<Residual> AgeResiduals(int y)
    {
        double[] caught = [.. Enumerable.Range(0, _p.Ages).Select(a => _fit.CaughtPerRate(y, a))];
        var total = caught.Sum();
        var size = _p.SampledByYear[y];
        List<Residual> residuals = [];
        for (var a = 0; a <= _p.OldestClass; a++)
        {
            var isOldest = a == _p.OldestClass;
            var seen = (_p.Sampled[(y * _p.Stride) + a] + (isOldest ? _p.Pooled[y] : 0)) / size;
            var fitted = (isOldest ? caught[a..].Sum() : caught[a]) / total;
            var sd = Math.Sqrt(Math.Max(fitted * (1 - fitted), 1e-12) / size);
            residuals.Add(new("catch_at_age", FirstYear + y, _p.FirstAge + a, seen, fitted, (seen - fitted) / sd));
        }

        return residuals;
    }
}
