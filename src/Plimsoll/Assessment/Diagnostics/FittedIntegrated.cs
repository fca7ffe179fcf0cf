using Plimsoll.Assessment.Integrated;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>
/// The integrated model, open to inspection. Its likelihood is in standard normals about the optimum, which the Fisher
/// information turns into parameters.
/// </summary>
internal sealed class FittedIntegrated : FittedModel, IObjective
{
    /// <summary>A prior this narrow holds ln R0 for a profile.</summary>
    private const double HoldingSd = 1e-4;

    private readonly IntegratedModel _model = new();
    private readonly IntegratedObjective _fit;
    private readonly IntegratedProblem _problem;
    private readonly double[] _optimum;

    public FittedIntegrated(StockData data)
    {
        Estimate = _model.Fit(data);
        Failure = _model.Failure;
        Minimum = _model.Minimum;
        _fit = _model.Objective;
        _problem = _fit.Problem;
        _optimum = [.. _fit.Point];
        FirstYear = _problem.Series.FirstYear;
        Likelihood = this;
        Point = new double[_problem.Parameters];
        if (Estimate is not null)
        {
            _model.Refine(_optimum);
        }
    }

    public override string RateName => "f";

    public override ReferenceBasis? Basis => _problem.Data.Reference.Basis;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var parameters = x.ToArray();
        _model.Information.SolveUpper(parameters);
        Vectors.AddScaled(_optimum, 1, parameters);
        var value = _fit.Evaluate(parameters, gradient);
        _model.Information.SolveLower(gradient);
        return value;
    }

    public override List<(string Name, double Value)> Quantities()
    {
        var estimate = new IntegratedEstimate(_fit, _model.LogSsbError);
        return Common(estimate, _fit.R0, harvestRates: false, TargetsOf(estimate));
    }

    public override List<(string Name, double[] Values)> Series() =>
    [
        ("ssb", Array.ConvertAll(_problem.Years, year => year.Ssb)),
        (RateName, Array.ConvertAll(_problem.Years, new ReportedF(_problem).In)),
        ("recruits", Array.ConvertAll(_problem.Years, year => year.Deaths.Numbers[0])),
    ];

    public override IEnumerable<Residual> Residuals()
    {
        var ofIndices = _problem.Indices.SelectMany(index => index.Points, (index, point) => new Residual(
            index.Name,
            point.Year,
            Age: null,
            point.Observed,
            point.Observed * Math.Exp(-point.Residual),
            point.Residual / point.Sd));
        var years = _problem.Years.Index().ToList();
        var ofCatches = years.SelectMany(year => year.Item.Harvest.Fleets, (year, term) => (year.Index, Term: term))
            .OrderBy(each => each.Term.Fleet)
            .Select(each => CatchResidual(each.Term, FirstYear + each.Index));
        var ofAges = years.SelectMany(year =>
            year.Item.Samples.SelectMany(sample => AgeResiduals(sample, FirstYear + year.Index)));
        var order = _problem.Series.Sources.Select(source => source.Label).ToList();
        return [.. ofIndices, .. ofCatches, .. ofAges.OrderBy(residual => order.IndexOf(residual.Data))];
    }

    public override IEnumerable<Selected> Selectivity()
    {
        var outlook = IntegratedEstimate.OutlookOf(_problem);
        var maturity = AtEachAge.Ratio(outlook.Life.SpawningOutput, outlook.Life.Weight);
        return outlook.Fishing.Vulnerability.Select(
            (selected, age) => new Selected(_problem.FirstAge + age, selected, maturity[age] / maturity.Max()));
    }

    public override IEnumerable<BlockAtAge> Blocks() =>
        from source in _problem.Series.Sources
        from years in YearsObserved(source).GroupBy(year => _problem.BlockOf(source, year))
        let block = years.Key
        from age in Enumerable.Range(0, _problem.Ages)
        select new BlockAtAge(
            source.Label,
            (years.Min(), years.Max()),
            _problem.FirstAge + age,
            block.Values[age],
            block.Source[age],
            IsEstimated: block.Parameters[age] != SelectivityBlock.Held);

    public override IEnumerable<string> AtBounds()
    {
        if (Estimate is { IsAtBound: true } && Basis == ReferenceBasis.Msy)
        {
            yield return "F_MSY is at the maximum F, since yield has no peak below it";
        }

        if (_fit.Point[FirstYearPrior.LogInitialF] > FleetTerm.LogHighF)
        {
            yield return $"the F before {FirstYear} is above 3, so the first years' estimates aren't credible";
        }

        var strained = _problem.Years.Index()
            .Where(year => year.Item.Harvest.Fleets.Any(fleet => fleet.Excess > 0))
            .Select(year => FirstYear + year.Index)
            .ToList();
        if (strained.Count > 0)
        {
            yield return $"a fleet's F is above 3 in {string.Join(", ", strained)}, so its catch is not all taken";
        }
    }

    public override IEnumerable<ProfilePoint> Profile(IEnumerable<double> distances)
    {
        double[] x = [.. _optimum];
        var usual = _problem.FirstYear.OfLogR0;
        foreach (var distance in distances)
        {
            x[FirstYearPrior.LogR0] = _optimum[FirstYearPrior.LogR0] + distance;
            _problem.FirstYear.OfLogR0 = new(x[FirstYearPrior.LogR0], HoldingSd);
            var converged = _model.Refine(x).Converged;
            _problem.FirstYear.OfLogR0 = usual;
            if (!converged)
            {
                yield break;
            }

            var total = _fit.Evaluate(x, new double[x.Length]);
            var parts = _fit.Parts;
            yield return new(
                _fit.R0,
                total,
                [("indices", parts.Indices), ("ages", parts.Ages), ("catch", parts.Catch), ("priors", parts.Priors)]);
        }
    }

    public override void Dispose()
    {
        _model.Dispose();
        base.Dispose();
    }

    private Targets TargetsOf(IntegratedEstimate estimate)
    {
        var reference = _problem.Data.Reference;
        Targets At(double fullF, double? yield, double ssb) =>
            new(fullF, new ReportedF(_problem).InEquilibrium(fullF), yield, ssb);
        if (Basis == ReferenceBasis.Spr)
        {
            var proxy = estimate.AtSpr(reference.Spr, reference.Recruits);
            return At(proxy.Fmsy, proxy.Msy, proxy.SsbMsy);
        }

        return Basis == ReferenceBasis.Stated
            ? At(estimate.FullF(reference.Fmsy!.Value, reference), reference.Msy, reference.StatedSsb!.Value)
            : At(estimate.Fmsy, estimate.Msy, estimate.SsbMsy);
    }

    private IEnumerable<int> YearsObserved(DataSource source)
    {
        var values = source is FleetData fleet
            ? fleet.Catch
            : _problem.Data.Indices.FirstOrDefault(index => index.Name == source.Name)?.Values ?? default;
        return Enumerable.Range(FirstYear, _problem.Years.Length)
            .Where(year => values[year] > 0 || source.SampleSizeIn(year) > 0);
    }

    private Residual CatchResidual(FleetTerm term, int year) => new(
        _problem.Series.Fleets[term.Fleet].Label,
        year,
        Age: null,
        term.Caught,
        term.Caught * Math.Exp(term.Residual),
        Math.Round(-term.Residual / term.Sd, 6));

    private IEnumerable<Residual> AgeResiduals(SampleTerm sample, int year) => sample.Fitted.Select((fitted, group) =>
    {
        var sd = Math.Sqrt((fitted + SampleTerm.Small) * (1 - fitted + SampleTerm.Small) / sample.Size);
        var seen = sample.Observed[group];
        return new Residual(
            sample.Series, year, _problem.FirstAge + sample.AgeOf(group), seen, fitted, (seen - fitted) / sd);
    });
}
