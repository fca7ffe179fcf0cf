using Plimsoll.Assessment;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Files.Output;
using Plimsoll.Settings;
using static Plimsoll.Files.Assessing.AssessmentFiles;

namespace Plimsoll.Files.Assessing;

/// <summary>What <c>assess</c> gives for the surplus-production model.</summary>
internal static class ProductionFiles
{
    public const string Checks = "checks.csv";

    public static Assessed Of(AssessmentFiles files)
    {
        var stock = files.Stock.Data;
        var fit = ProductionFit.Cold(new(stock));
        var data = fit.Data;
        var assessment = new ProductionAssessment(stock, fit);
        var estimate = fit.Failure is null ? new ProductionEstimate(fit, stock) : null;
        var quantities = ProductionAssessment.QuantitiesOf(fit, stock.AdviceYear);
        List<string> warnings = estimate is null ? [] : [.. assessment.Doubts().Select(doubt => $"{doubt}.")];
        var record = files.NewRecord(Models.SurplusProduction, fit.Failure, stock.AdviceYear, warnings);
        record["poorly_determined"] = assessment.IsPoorlyDetermined;

        IEnumerable<object?[]> RowsOf(ProductionPeel peel) =>
            peel.BOverBmsy.Select((status, y) => new object?[] { peel.Years, data.FirstYear + y, status, peel.FOverFmsy[y] });

        return new()
        {
            Failure = fit.Failure,
            Span = $"converged on {data.FirstYear} to {data.LastYear}. 'next' and tac are for {stock.AdviceYear}",
            Quantities = quantities,
            Findings = ["ICES's checks", .. assessment.Checks.Select(InWords)],
            Warnings = warnings,
            Files =
            [
                EstimatesTable(quantities),
                SeriesTable(data.FirstYear, assessment.Series()),
                ResidualsTable(assessment.Residuals),
                Table(
                    Retrospective,
                    ["peel", "year", "b_bmsy", "f_fmsy"],
                    assessment.Retrospective?.Peels.SelectMany(RowsOf) ?? []),
                Table(Checks, ["check", "name", "passed", "finding"], assessment.Checks.Select(RowOf)),
                DiagnosticsOf(assessment),
                .. files.NextStockFile(Models.SurplusProduction, estimate, data.FirstYear),
                (Record, Manifest.Bytes(record)),
            ],
        };
    }

    private static string InWords(Check check) => $"  {(int)check.Kind}. {(check.Passed ? "passed" : "FAILED")}  {check.Name}";

    private static object?[] RowOf(Check check) => [(int)check.Kind, Spelling.Of(check.Kind), check.Passed, check.Finding];

    private static (string Name, byte[] Bytes) DiagnosticsOf(ProductionAssessment assessment) => DiagnosticsTable(
        ("converged", assessment.Fit.Failure is null),
        ("largest_gradient", assessment.Fit.Minimum.LargestGradient),
        ("evaluations", assessment.Fit.Minimum.Evaluations),
        ("objective", assessment.Fit.Minimum.Value),
        ("hessian_positive_definite", assessment.Fit.Covariance is not null),
        ("checks_passed", assessment.Checks.Count(check => check.Passed)),
        ("poorly_determined", assessment.IsPoorlyDetermined),
        ("peels_converged", assessment.Retrospective?.Peels.Count),
        ("mohns_rho_b_bmsy", assessment.Retrospective?.BiomassRho),
        ("mohns_rho_f_fmsy", assessment.Retrospective?.FRho));
}
