using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Biology;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;
using static System.FormattableString;
using static Plimsoll.Files.Assessing.AssessmentFiles;

namespace Plimsoll.Files.Assessing;

/// <summary>What <c>assess</c> gives for a model that can be inspected.</summary>
internal static class AgeStructuredFiles
{
    public const string Profile = "profile.csv", Selectivity = "selectivity.csv";
    public const string Blocks = "selectivity-blocks.csv", Source = "source.csv";

    public static Assessed Of(AssessmentFiles files, ModelKind kind)
    {
        var fit = new FullAssessment(files.Stock.Data, kind);
        var nextYear = fit.FirstYear + fit.Series[0].Years.Length;
        List<string> warnings = fit.Estimate is null ? [] : [.. Warnings(fit, fit.Estimate, files.Stock.Data)];
        warnings.AddRange(files.IdleDataOf(kind));
        var record = files.NewRecord(kind, fit.Failure, nextYear, warnings);
        record["ssb_units"] = kind.HasAges ? files.Stock.SsbUnits : files.Stock.Units;
        var basis = fit.Basis is null ? null : files.Stock.Data.Reference.InWords;
        record["basis"] = basis;
        record["rate"] = fit.RateName;
        record["at_bounds"] = Manifest.Array(fit.AtBounds);
        var peels = fit.Retrospective.SelectMany(
            peel => peel.Ssb.Select((ssb, y) => new object?[] { peel.Years, fit.FirstYear + y, ssb, peel.Rate[y] }));
        var source = kind.ReadsDetail ? SourceEstimates.Of(files.Stock) : [];
        var rho = double.IsFinite(fit.MohnsRho.Ssb) ? Invariant($"{fit.MohnsRho.Ssb:0.000}") : "-";
        return new()
        {
            Failure = fit.Failure,
            Span = $"converged on {fit.FirstYear} to {nextYear - 1}. 'next' and tac are for {nextYear}",
            Quantities = fit.Quantities,
            Findings =
            [
                .. basis is null ? [] : (string[])[basis],
                $"Mohn's rho for spawning biomass is {rho}, over {fit.Retrospective.Count} peels.",
                .. Beside(source, fit),
            ],
            Warnings = warnings,
            Files =
            [
                EstimatesTable(fit.Quantities),
                SeriesTable(fit.FirstYear, fit.Series),
                ResidualsTable(fit.Residuals),
                Table(Retrospective, ["peel", "year", "ssb", fit.RateName], peels),
                ProfileTable(fit.Profile),
                SelectivityTable(fit.Selectivity),
                .. kind.ReadsDetail ? (List<(string, byte[])>)[BlocksTable(fit.Blocks), SourceTable(source)] : [],
                DiagnosticsOf(fit),
                .. files.NextStockFile(kind, fit.Estimate, fit.FirstYear, LimitOf(fit)),
                (Record, Manifest.Bytes(record)),
            ],
        };
    }

    private static IEnumerable<string> Warnings(FullAssessment fit, StockEstimate estimate, StockData data)
    {
        foreach (var doubt in fit.Doubts)
        {
            yield return $"{doubt}.";
        }

        if (fit.Basis is null && data.Reference.Basis != ReferenceBasis.Msy)
        {
            yield return "f_msy, msy, ssb_msy and tac are from this model's own MSY, "
                + "and not from the stock's [reference_points].";
        }

        foreach (var bound in fit.AtBounds)
        {
            yield return $"a parameter is at a bound: {bound}.";
        }

        if (!fit.HasStandardErrors)
        {
            yield return "the Hessian isn't positive definite, so there are no standard errors, "
                + "and the data don't settle every parameter.";
        }

        if (Math.Abs(fit.MohnsRho.Ssb) > 0.2)
        {
            yield return $"Mohn's rho for spawning biomass is {fit.MohnsRho.Ssb:0.00}: "
                + "each new year of data has moved the estimate the same way.";
        }

        var atEstimate = fit.Profile.MinBy(point => Math.Abs(point.R0 - fit.Quantities[0].Estimate.Value));
        if (fit.Profile.Any(point => point.Total < atEstimate!.Total - 0.01))
        {
            yield return "the profile found a better fit at another R0, so the likelihood has more than one optimum.";
        }

        if (estimate.NextYear < data.AdviceYear)
        {
            yield return $"the catch ends in {estimate.LastYear}, so later data aren't fitted, "
                + $"and tac is for {estimate.NextYear}.";
        }
    }

    private static double? LimitOf(FullAssessment fit) =>
        fit.Basis is null || fit.Estimate is null
            ? null
            : fit.Quantities.Find(each => each.Name == "tac").Estimate.Value;

    // In the last year that both have.
    private static IEnumerable<string> Beside(StockReading[] source, FullAssessment fit)
    {
        var ssb = fit.Series[0].Years;
        var shared = source.Where(year => year.Year >= fit.FirstYear && year.Year < fit.FirstYear + ssb.Length);
        if (shared.LastOrDefault() is { } theirs)
        {
            var ratio = ssb[theirs.Year - fit.FirstYear].Value / theirs.Ssb;
            yield return Invariant(
                $"Its spawning biomass in {theirs.Year} is {ratio:0.00} times that of the imported assessment.");
        }
    }

    private static (string Name, byte[] Bytes) SourceTable(StockReading[] source) =>
        Table(Source, ["year", "ssb"], source.Select(year => new object?[] { year.Year, year.Ssb }));

    private static (string Name, byte[] Bytes) BlocksTable(List<BlockAtAge> blocks) => Table(
        Blocks,
        ["data", "first_year", "last_year", "age", "selectivity", "start", "estimated"],
        blocks.Select(each => new object?[]
        {
            each.Series, each.Years.First, each.Years.Last, each.Age, each.Selectivity, each.Source, each.IsEstimated,
        }));

    private static (string Name, byte[] Bytes) ProfileTable(List<ProfilePoint> profile)
    {
        var lowest = profile.MinBy(point => point.Total);
        object?[] Row(ProfilePoint point) =>
        [
            point.R0,
            point.Total - lowest!.Total,
            .. point.Parts.Zip(lowest.Parts, (part, least) => (object)(part.Value - least.Value)),
        ];

        return Table(Profile, ["r0", "total", .. lowest?.Parts.Select(part => part.Part) ?? []], profile.Select(Row));
    }

    private static (string Name, byte[] Bytes) SelectivityTable(List<Selected> ages) => Table(
        Selectivity,
        ["age", "selectivity", "maturity"],
        ages.Select(each => new object?[] { each.Age, each.Selectivity, each.Maturity }));

    private static (string Name, byte[] Bytes) DiagnosticsOf(FullAssessment fit) => DiagnosticsTable(
        ("converged", fit.Failure is null),
        ("largest_gradient", fit.Minimum.LargestGradient),
        ("evaluations", fit.Minimum.Evaluations),
        ("objective", fit.Minimum.Value),
        ("hessian_positive_definite", fit.HasStandardErrors),
        ("parameters_at_bound", fit.AtBounds.Count),
        ("peels_converged", fit.Retrospective.Count),
        ("mohns_rho_ssb", fit.MohnsRho.Ssb),
        ($"mohns_rho_{fit.RateName}", fit.MohnsRho.Rate));
}
