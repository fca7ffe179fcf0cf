using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Assessment;

/// <summary>The diagnostics of an invented stock, against what spict 1.3.9 gives for it with n fixed at 2.</summary>
public class ProductionChecksTests
{
    private const int FirstYear = 1991, LastYear = 2020;

    private static readonly double[] Catches =
    [
        44.6, 92.2, 95.1, 133.9, 173.5, 154.4, 169.9, 177.5, 196.8, 219.7, 222.6, 175.4, 164.3, 178.2, 149.9,
        155.4, 134, 99.1, 124.7, 120.5, 136.2, 121.7, 125.6, 122, 124.2, 108, 120.1, 115.4, 93.7, 92.7,
    ];

    private static readonly double[] Index =
    [
        1.653, 1.657, 1.921, 2.139, 1.416, 1.582, 1.793, 1.161, 1.403, 1.067, 1.108, 0.856, 0.831, 0.917, 0.692,
        0.813, 0.62, 0.661, 0.554, 0.762, 0.748, 0.741, 0.783, 0.688, 1.094, 0.861, 1.135, 0.911, 1.115, 0.992,
    ];

    // spict's p is 0.0425. Ljung and Box's test, with four degrees of freedom, would pass it.
    [Fact]
    public void Autocorrelation_that_spict_finds_fails_the_check_of_residuals()
    {
        var residuals = OneStepResiduals.Of(ProductionFit.Cold(new(Stock(steps: 16, timing: 0))));

        var check = ProductionChecks.OfResiduals(residuals);

        Assert.False(check.Passed);
        Assert.Equal("the one-step residuals show autocorrelation in index (p = 0.043)", check.Finding);
    }

    // The second survey is fitted at the next year's start, but is seen before its own year's catch.
    [Theory]
    [InlineData(16, 0, 3.3118308, -1.2964344, 1.6700442)]
    [InlineData(1, 0.75, 3.0711152, -1.6938049, 1.0961594)]
    public void One_step_residuals_are_spicts(int steps, double timing, double early, double late, double ofIndex)
    {
        var residuals = ResidualsOf(Stock(steps, timing));

        Assert.Equal(early, residuals[("catch", 1992)], 1e-3);
        Assert.Equal(late, residuals[("catch", 2019)], 1e-3);
        Assert.Equal(ofIndex, residuals[("index", 1994)], 1e-3);
    }

    [Fact]
    public void Only_the_first_year_of_all_the_data_has_no_residuals()
    {
        var stock = Stock(steps: 1, timing: 0);
        var twin = stock.Indices[0] with { Name = "twin", Values = stock.Index.Map(Math.Sqrt), Timing = 0.4 };

        var ofTwoIndices = ResidualsOf(stock with { Indices = [stock.Indices[0], twin] });
        var ofLateIndex = ResidualsOf(WithSurveyAhead(steps: 4, timing: 0.5));

        Assert.All(ofTwoIndices, each => Assert.Equal(each.Key.Year == FirstYear, double.IsNaN(each.Value)));
        Assert.Equal(2.3216944, ofLateIndex[("index", 1994)], 1e-3);
    }

    [Theory]
    [InlineData(8, 0.5)]
    [InlineData(4, 0.3)]
    [InlineData(1, 0)]
    public void A_peel_is_the_fit_to_earlier_data_with_the_survey_still_ahead(int steps, double timing)
    {
        var stock = WithSurveyAhead(steps, timing);
        var earlier = stock.Through(catchYear: LastYear - 3, indexYear: LastYear - 2, ageYear: 0);
        var fit = ProductionFit.Cold(new(earlier));
        var states = FittedStates.Through(LastYear - 1, fit);

        var peel = new ProductionRetrospective(stock, ProductionFit.Cold(new(stock))).Peels[1];

        Assert.Equal(LastYear - FirstYear, peel.FOverFmsy.Length);
        Assert.All(peel.FOverFmsy, (f, year) => Near(states.FOverFmsy(year * steps).Value, f, 1e-3));
        Assert.All(peel.BOverBmsy, (biomass, year) => Near(states.BOverBmsy(year * steps).Value, biomass, 1e-3));
    }

    [Theory]
    [InlineData(16, false, 0.05516795, -0.08155626)]
    [InlineData(1, false, 0.0811463, 0.04809226)]
    [InlineData(4, true, -0.00453535, -0.02710437)]
    public void Mohns_rho_is_spicts(int steps, bool surveyIsAhead, double ofBiomass, double ofF)
    {
        var stock = surveyIsAhead ? WithSurveyAhead(steps, timing: 0.5) : Stock(steps, timing: 0);

        var retrospective = new ProductionRetrospective(stock, ProductionFit.Cold(new(stock)));

        Assert.Equal(ofBiomass, retrospective.BiomassRho, 1e-4);
        Assert.Equal(ofF, retrospective.FRho, 1e-4);
    }

    // spict's calc.om gives 0.840 to 1.281, and 0.417 to 1.088.
    [Fact]
    public void Uncertainty_is_judged_at_the_last_observation()
    {
        var fit = ProductionFit.Cold(new(WithSurveyAhead(steps: 4, timing: 0.5)));

        var check = ProductionChecks.OfFitAlone(fit).Single(each => each.Kind == CheckKind.Uncertainty);

        Assert.Contains("B/B_MSY is within 0.84 to 1.3, and F/F_MSY within 0.42 to 1.1", check.Finding);
    }

    // spict was given stdevfacC: these SDs over their mean, and 1 for the year without one.
    [Fact]
    public void The_catchs_sds_weight_its_years_as_in_spict()
    {
        double[] sds = [.. Catches.Select((_, year) => year < 10 ? 0.3 : 0.1)];
        sds[2010 - FirstYear] = double.NaN;
        var stock = Stock(steps: 16, timing: 0) with { CatchSd = new(FirstYear, sds) };

        var fit = ProductionFit.Cold(new(stock));
        var status = ProductionAssessment.QuantitiesOf(fit, stock.AdviceYear).ToDictionary()["final_f_fmsy"];

        Assert.Equal(-9.664398, fit.Minimum.Value, 1e-4);
        Near(0.05548457, fit.Parameters.CatchSd, 1e-3);
        Near(0.53234391, status.Value, 1e-3);
        Near(0.14303281, status.LogError, 5e-3);
        Assert.Equal(3.0247377, ResidualsOf(stock)[("catch", 1992)], 1e-3);
    }

    private static StockData Stock(int steps, double timing) => new()
    {
        Name = "Invented",
        AdviceYear = LastYear + 1,
        LastHistoricalYear = LastYear,
        Catch = new(FirstYear, Catches),
        Indices = [new() { Name = "index", Values = new(FirstYear, Index), Timing = timing }],
        Production = new() { StepsPerYear = steps, Shape = 2 },
    };

    // Its index starts three years after its catch, and ends a year after it.
    private static StockData WithSurveyAhead(int steps, double timing)
    {
        var stock = Stock(steps, timing);
        var index = stock.Indices[0] with { Values = stock.Index.From(FirstYear + 3) };
        return stock with { Catch = stock.Catch.Through(LastYear - 1), Indices = [index] };
    }

    private static Dictionary<(string Data, int Year), double> ResidualsOf(StockData stock) => OneStepResiduals
        .Of(ProductionFit.Cold(new(stock)))
        .ToDictionary(residual => (residual.Data, residual.Year), residual => residual.Standardised);
}
