using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Assessing;

/// <summary>The files that <c>assess</c> writes.</summary>
internal static class AssessmentFiles
{
    public const string Record = "assess.json", Estimates = "estimates.csv", Series = "series.csv", Residuals = "residuals.csv";
    public const string Retrospective = "retrospective.csv", Profile = "profile.csv", Diagnostics = "diagnostics.csv", Stock = "stock.toml";

    /// <summary>What a reader should know before trusting the fit.</summary>
    public static List<string> Warnings(FullAssessment fit, StockFile stock) => fit.Estimate is not { } estimate ? [] :
    [
        .. fit.StartWarning is { } doubt ? [$"{doubt}."] : Array.Empty<string>(),
        .. fit.AtBounds.Select(bound => $"a parameter is at a bound: {bound}."),
        .. fit.HasStandardErrors ? [] : new[] { "the Hessian isn't positive definite, so there are no standard errors, and the data don't settle every parameter." },
        .. Math.Abs(fit.MohnsRho.Ssb) > 0.2 ? new[] { $"Mohn's rho for spawning biomass is {fit.MohnsRho.Ssb:0.00}: each new year of data has moved the estimate the same way." } : [],
        .. fit.Profile.Any(point => point.Total < fit.Profile.MinBy(each => Math.Abs(each.R0 - fit.Quantities[0].Estimate.Value))!.Total - 0.01)
            ? new[] { "the profile found a better fit at another R0, so the likelihood has more than one optimum." } : [],
        .. estimate.LastYear + 1 < stock.Data.AdviceYear ? new[] { $"the catch ends in {estimate.LastYear}, so later data aren't fitted, and tac is for {estimate.LastYear + 1}." } : [],
    ];

    public static List<(string Name, byte[] Bytes)> Of(FullAssessment fit, StockFile stock, string source, string folder)
    {
        static (string, byte[]) Table(string name, IEnumerable<string> columns, IEnumerable<object?[]> rows) => OutputFolder.Text(name, Csv.Of(columns, rows, digits: 8));
        var (years, lowest) = (fit.Series[0].Years.Length, fit.Profile.MinBy(point => point.Total));
        (string Name, object? Value)[] diagnostics =
        [
            ("converged", fit.Failure is null), ("largest_gradient", fit.Minimum.LargestGradient), ("evaluations", fit.Minimum.Evaluations), ("objective", fit.Minimum.Value),
            ("hessian_positive_definite", fit.HasStandardErrors), ("parameters_at_bound", fit.AtBounds.Count), ("peels_converged", fit.Retrospective.Count),
            ("mohns_rho_ssb", fit.MohnsRho.Ssb), ($"mohns_rho_{fit.RateName}", fit.MohnsRho.Rate),
        ];
        var record = Manifest.Start();
        (record["name"], record["units"], record["model"], record["rate"]) = (stock.Data.Name, stock.Units, Spelling.Of(fit.Kind), fit.RateName);
        (record["converged"], record["failure"], record["year"]) = (fit.Failure is null, fit.Failure, fit.FirstYear + years);
        (record["at_bounds"], record["warnings"]) = (Manifest.Array(fit.AtBounds), Manifest.Array(stock.Warnings.Concat(Warnings(fit, stock))));
        return
        [
            Table(Estimates, ["quantity", "value", "se", "lower", "upper"], fit.Quantities.Select(q => new object?[] { q.Name, q.Estimate.Value, q.Estimate.StandardError, q.Estimate.Lower, q.Estimate.Upper })),
            Table(
                Series,
                ["year", .. fit.Series.Select(each => each.Name), .. fit.Series.SelectMany(each => new[] { $"{each.Name}_lower", $"{each.Name}_upper" })],
                Enumerable.Range(0, years).Select(y => (object?[])
                    [fit.FirstYear + y, .. fit.Series.Select(each => (object)each.Years[y].Value), .. fit.Series.SelectMany(each => new object[] { each.Years[y].Lower, each.Years[y].Upper })])),
            Table(Residuals, ["data", "year", "age", "observed", "fitted", "residual"], fit.Residuals.Select(r => new object?[] { r.Data, r.Year, r.Age, r.Observed, r.Fitted, r.Standardised })),
            Table(Retrospective, ["peel", "year", "ssb", fit.RateName], fit.Retrospective.SelectMany(peel => peel.Ssb.Select((ssb, y) => new object?[] { peel.Years, fit.FirstYear + y, ssb, peel.Rate[y] }))),
            Table(
                Profile,
                ["r0", "total", .. lowest?.Parts.Select(part => part.Part) ?? []],
                fit.Profile.Select(point => (object?[])[point.R0, point.Total - lowest!.Total, .. point.Parts.Zip(lowest.Parts, (part, least) => (object)(part.Value - least.Value))])),
            Table(Diagnostics, ["quantity", "value"], diagnostics.Select(each => new[] { each.Name, each.Value })),
            .. NextStockFile(fit, stock, source, folder),
            (Record, Manifest.Bytes(record)),
        ];
    }

    // The stock again, with this assessment as its last. A fit that did not converge leaves one without.
    private static IEnumerable<(string Name, byte[] Bytes)> NextStockFile(FullAssessment fit, StockFile stock, string source, string folder)
    {
        var (data, text) = (stock.Data, new TomlText());
        text.Comment(fit.Failure is null
            ? "Next year, add a row to the series named below, and run: plimsoll advise stock.toml --procedure buffered-index --out advice"
            : "The fit did not converge, so this file has no [last_assessment].");
        if (TomlFile.IsNamedSo(source))
        {
            text.Table(Relocation.From(folder, StockKeys.ReadFile(source).Without(StockKeys.LastAssessment)));
        }
        else
        {
            text.Set(StockKeys.Name, data.Name).Set(StockKeys.Units, stock.Units).Heading(StockKeys.Data).Set(StockKeys.Series, "data.csv");
            yield return OutputFolder.Text("data.csv", Csv.Of(
                ["year", "catch", "index"], Enumerable.Range(fit.FirstYear, data.AdviceYear - fit.FirstYear).Select(year => new object?[] { year, data.Catch[year], data.Index[year] })));
        }

        if (fit.Estimate is { } estimate)
        {
            var last = LastAssessment.After(data, estimate, estimate.CatchAt(estimate.Fmsy), ReferenceIndexReading.Forecast);
            text.LastAssessment(last, $"the catch at F_MSY in {estimate.LastYear + 1}; put the adopted limit here", double.IsNaN(estimate.NextFittedIndex) ? "the index's latest value" : "the index that the model expects in that year");
        }

        yield return OutputFolder.Text(Stock, text.ToString());
    }
}
