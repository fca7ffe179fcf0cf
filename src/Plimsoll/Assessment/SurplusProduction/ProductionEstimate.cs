using System.Diagnostics.CodeAnalysis;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// A fitted surplus-production model's stock. Its one biomass is both spawning and vulnerable, its reference points are
/// the stochastic ones, and "next" is the year of the advice, however far that is from the data.
/// </summary>
internal sealed class ProductionEstimate : StockEstimate
{
    [SetsRequiredMembers]
    public ProductionEstimate(ProductionFit fit, StockData stock)
    {
        var data = fit.Data;
        var parameters = fit.Parameters;
        var states = fit.StatesThrough(data.StartOf(stock.AdviceYear + 1) + 1);
        Fit = fit;
        NextYear = stock.AdviceYear;
        LastYear = data.LastYear;
        Fmsy = parameters.Fmsy;
        Msy = parameters.Msy;
        Ssb0 = parameters.Capacity;
        SsbMsy = parameters.Bmsy;
        Measure = BiomassMeasure.Vulnerable;
        LastSsb = Math.Exp(states[data.StartOf(LastYear)].B);
        LastF = data.IsClosedAt(data.StartOf(LastYear))
            ? 0
            : states[data.StartOf(LastYear)..data.StartOf(LastYear + 1)].Average(state => Math.Exp(state.F));
        NextSsb = Math.Exp(states[data.StartOf(NextYear)].B);
        NextVulnerableBiomass = NextSsb;
        FailsChecks = ProductionChecks.OfFitAlone(fit).Any(check => !check.Passed);

        // A primary index without any value isn't among those fitted.
        if (stock.Index.Count > 0)
        {
            double LogIndexIn(int year) => parameters.LogCatchability(0) + states[data.PointOf(data.Indices[0], year)].B;
            var primary = data.IndexValues.Where(value => value.Index == 0);
            LastFittedIndex = Math.Exp(LogIndexIn(LastYear));
            NextFittedIndex = Math.Exp(LogIndexIn(NextYear));
            IndexResidualSd = Statistics.Sd([.. primary.Select(value => value.Log - LogIndexIn(value.Year))]);
        }
    }

    public ProductionFit Fit { get; }

    public override int NextYear { get; }

    public override IEnumerable<string> Doubts(StockData data) => new ProductionAssessment(data, Fit).Doubts();

    public override double CatchAt(double f) => Forecast(f, 1)[0];

    public override double[] Forecast(double f, int years) => Fit.Forecast(NextYear, f, years);
}
