using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>
/// One stock's surplus-production assessment, with what a review asks of it. A fit that failed has only its first
/// check.
/// </summary>
internal sealed class ProductionAssessment
{
    private readonly StockData _stock;

    public ProductionAssessment(StockData stock, ProductionFit fit)
    {
        _stock = stock;
        Fit = fit;
        Retrospective = fit.Failure is null ? new(stock, fit) : null;
        Residuals = OneStepResiduals.Of(fit);
        Checks = Retrospective is null
            ? [ProductionChecks.OfConvergence(fit)]
            : ProductionChecks.All(fit, Residuals, Retrospective);
    }

    public ProductionFit Fit { get; }

    public ProductionRetrospective? Retrospective { get; }

    public List<Residual> Residuals { get; }

    public List<Check> Checks { get; }

    public bool IsPoorlyDetermined => Checks.Any(check => check.ShowsPoorDetermination) || Overshoots;

    /// <summary>The years of <see cref="Series"/>, which end with that of the advice.</summary>
    public IEnumerable<int> Years => Enumerable.Range(Fit.Data.FirstYear, _stock.AdviceYear - Fit.Data.FirstYear + 1);

    // Near K, a step closes h r of the gap to it. Beyond 2 the model's biomass swings wider at each step.
    private bool Overshoots => Fit.Parameters.GrowthRate * Fit.Data.Step > 2;

    /// <summary>
    /// "Final" is at the last step of the last year of data, and "next" at the start of the year of the advice.
    /// </summary>
    public static List<(string Name, Estimated Estimate)> QuantitiesOf(ProductionFit fit, int year)
    {
        if (fit.Failure is not null)
        {
            return [];
        }

        var states = FittedStates.Through(year, fit);
        var next = fit.Data.StartOf(year);
        Estimated Ices(int adviceYear) => new(new FractileRule().Advise(fit, adviceYear).Limit, double.NaN);
        return
        [
            ("r", states.Estimate(parameters => parameters.GrowthRate)),
            ("carrying_capacity", states.Estimate(parameters => parameters.Capacity)),
            ("shape", states.Estimate(parameters => parameters.Shape)),
            ("msy", states.Estimate(parameters => parameters.Msy)),
            ("b_msy", states.Estimate(parameters => parameters.Bmsy)),
            ("f_msy", states.Estimate(parameters => parameters.Fmsy)),
            ("final_b_bmsy", states.BOverBmsy(states.FinalPoint)),
            ("final_f_fmsy", states.FOverFmsy(states.FinalPoint)),
            ("final_biomass", states.Estimate(states.Biomass(states.FinalPoint))),
            ("final_f", states.Estimate(states.F(states.FinalPoint))),
            ("next_biomass", states.Estimate(states.Biomass(next))),
            ("next_b_bmsy", states.BOverBmsy(next)),
            ("tac", FittedStates.CatchAt(fit.Parameters.Fmsy, year, fit)),
            ("tac_ices", Ices(year)),
            ("tac_after_gap", FittedStates.CatchAt(fit.Parameters.Fmsy, year + 1, fit)),
            ("tac_ices_after_gap", Ices(year + 1)),
            ("first_depletion", states.Estimate(states.Biomass(0), parameters => 1 / parameters.Capacity)),
            ("deterministic_msy", states.Estimate(parameters => parameters.DeterministicMsy)),
            ("deterministic_b_msy", states.Estimate(parameters => parameters.DeterministicBmsy)),
            ("deterministic_f_msy", states.Estimate(parameters => parameters.DeterministicFmsy)),
            ("biomass_sd", states.Estimate(parameters => parameters.BiomassSd)),
            ("f_sd", states.Estimate(parameters => parameters.FishingSd)),
            ("catch_sd", states.Estimate(parameters => parameters.CatchSd)),
            .. fit.Data.Indices.SelectMany((index, position) => new[]
            {
                ($"{index.Name}_catchability", states.Estimate(parameters => Math.Exp(parameters.LogCatchability(position)))),
                ($"{index.Name}_sd", states.Estimate(parameters => parameters.IndexSd(position))),
            }),
        ];
    }

    /// <summary>What a reader should know before trusting a fit that converged, each as a phrase.</summary>
    public IEnumerable<string> Doubts()
    {
        if (IsPoorlyDetermined)
        {
            yield return "the fit is poorly determined, so its estimates shouldn't set a limit. "
                + "Priors or a fixed shape, under [production], may settle it";
        }

        if (Overshoots)
        {
            yield return Invariant($"r is {Fit.Parameters.GrowthRate:0.0}, so steps of this length make the biomass oscillate. ")
                + "Raise steps_per_year under [production]";
        }

        foreach (var check in Checks.Where(check => !check.Passed))
        {
            yield return $"the fit fails ICES's check {(int)check.Kind} ({check.Name}): {check.Finding}";
        }

        if (Fit.Data.Indices.Where(index => index.Units == IndexUnits.Numbers).Select(index => index.Name).ToList() is [_, ..] counts)
        {
            yield return "the surplus-production model takes every index to follow biomass, "
                + $"but {Spelling.List(counts)} is in numbers";
        }

        if (Fit.Data.Years.Where(year => Fit.Data.Catch[year] == 0).ToList() is [_, ..] closed)
        {
            yield return $"the catch is 0 in {Spelling.List(closed)}, so F is taken as 0 there. "
                + "If it is only unknown, leave its cell empty";
        }
    }

    /// <summary>At the start of each year.</summary>
    public List<(string Name, Estimated[] Years)> Series()
    {
        var states = FittedStates.Through(_stock.AdviceYear, Fit);
        Estimated[] Yearly(Func<int, Estimated> atPoint) => [.. Years.Select(Fit.Data.StartOf).Select(atPoint)];
        return
        [
            ("biomass", Yearly(point => states.Estimate(states.Biomass(point)))),
            ("f", Yearly(point => states.Estimate(states.F(point)))),
            ("b_bmsy", Yearly(states.BOverBmsy)),
            ("f_fmsy", Yearly(states.FOverFmsy)),
        ];
    }
}
