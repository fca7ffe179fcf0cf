using System.Text.Json.Nodes;
using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;
using Plimsoll.Procedures.Assessed;
using static System.FormattableString;
using static Plimsoll.Files.Assessing.AssessmentFiles;

namespace Plimsoll.Files.Assessing;

/// <summary>What <c>assess</c> gives for the state-space model.</summary>
internal static class StateSpaceFiles
{
    public const string AtAge = "at-age.csv";

    private const string Limit = "tac";

    private static readonly (string Name, Func<StateSpaceFit, int, double> In)[] Followed =
    [
        ("ssb", (fit, year) => fit.SsbIn(year)),
        ("f", (fit, year) => fit.MeanFIn(year)),
        ("recruits", (fit, year) => fit.RecruitsIn(year)),
    ];

    public static Assessed Of(AssessmentFiles files)
    {
        var stock = files.Stock.Data;
        var fit = StateSpaceFit.Cold(stock.AtAge!);
        var review = fit.Failure is null ? new StateSpaceReview(fit) : null;
        var estimate = review is null ? null : new StateSpaceEstimate(fit, stock);
        var quantities = review is null ? [] : QuantitiesOf(review, estimate!, stock);
        IEnumerable<string> doubts =
            [.. Models.StateSpace.Doubts(stock), .. estimate?.Doubts(stock) ?? [], .. review?.Doubts() ?? []];
        List<string> warnings = [.. doubts.Select(doubt => $"{doubt}.")];
        var findings = review is null ? [] : FindingsOf(review, estimate!, stock);
        var (firstYear, lastYear) = (fit.States.FirstYear, fit.States.LastYear);
        var record = files.NewRecord(Models.StateSpace, fit.Failure, lastYear + 1, warnings);
        Describe(record, files.Stock, fit, estimate);
        var limit = quantities.Find(each => each.Name == Limit).Estimate.Value;
        return new()
        {
            Failure = fit.Failure,
            Span =
                $"converged on {firstYear} to {lastYear}. 'last' is {lastYear}; 'next' and tac are for {lastYear + 1}",
            Quantities = quantities,
            Findings = findings,
            Warnings = warnings,
            Files =
            [
                EstimatesTable([.. quantities, .. fit.Parameters.Names.Zip(review?.Parameters ?? [])]),
                SeriesTable(firstYear, SeriesOf(review)),
                Table(AtAge, ["year", "age", "numbers", "f"], review is null ? [] : StatesOf(fit)),
                ResidualsTable(StateSpaceReview.ResidualsOf(fit)),
                Table(
                    Retrospective,
                    ["peel", "year", .. Followed.Select(each => each.Name)],
                    review?.Peels.SelectMany(RowsOf) ?? []),
                DiagnosticsOf(fit, review),
                .. files.NextStockFile(Models.StateSpace, estimate, firstYear, limit),
                (Record, Manifest.Bytes(record)),
            ],
        };
    }

    // The forecast and the reference points rest on assumptions that no standard error covers.
    private static List<(string Name, Estimated Estimate)> QuantitiesOf(
        StateSpaceReview review, StateSpaceEstimate estimate, StockData stock)
    {
        static Estimated Bare(double value) => new(value, double.NaN);
        var (f, ssbMsy) = new TargetChoice(Basis: null, Spr: null).Of(estimate, new() { Data = stock });
        return
        [
            ("last_ssb", review.Ssb[^1]),
            ("last_f", review.MeanF[^1]),
            ("last_recruits", review.Recruits[^1]),
            ("f_msy", Bare(estimate.StatedF(f, stock.Reference))),
            ("ssb_msy", Bare(ssbMsy)),
            ("next_ssb", Bare(estimate.NextSsb)),
            (Limit, Bare(estimate.CatchAt(f))),
        ];
    }

    private static List<string> FindingsOf(StateSpaceReview review, StateSpaceEstimate estimate, StockData stock)
    {
        var rho = review.Peels.Count > 0 ? Invariant($"{review.MohnsRho(Followed[0].In):0.000}") : "-";
        return
        [
            .. stock.Reference.InWords is { } basis ? (string[])[basis] : [],
            $"For tac, {estimate.Assumptions}.",
            $"Mohn's rho for spawning biomass is {rho}, over {review.Peels.Count} peels.",
            $"The model's parameters are in {Estimates}.",
        ];
    }

    private static void Describe(JsonObject record, StockFile stock, StateSpaceFit fit, StateSpaceEstimate? estimate)
    {
        record["ssb_units"] = stock.SsbUnits ?? stock.Units;
        record["basis"] = stock.Data.Reference.InWords;
        record["forecast"] = estimate?.Assumptions;
        record["first_year"] = fit.States.FirstYear;
        record["last_catch"] = fit.Data.Catch.LastYearSeen;
        record["first_age"] = fit.Data.Settings.Ages.First;
        record["mean_f_ages"] = $"{fit.Data.Settings.MeanFAges}";
        var meanings = new JsonObject();
        foreach (var (position, name) in fit.Parameters.Names.Index())
        {
            meanings[name] = fit.Parameters.BlockOf(position).Meaning;
        }

        record["parameters"] = meanings;
    }

    private static List<(string Name, Estimated[] Years)> SeriesOf(StateSpaceReview? review) =>
    [
        ("ssb", review?.Ssb ?? []),
        ("f", review?.MeanF ?? []),
        ("recruits", review?.Recruits ?? []),
        ("catch", review?.Catch ?? []),
    ];

    private static IEnumerable<object?[]> StatesOf(StateSpaceFit fit) =>
        from year in fit.States.Years
        from age in fit.NumbersIn(year).Zip(fit.FIn(year)).Index()
        select new object?[] { year, fit.Data.Settings.Ages.First + age.Index, age.Item.First, age.Item.Second };

    private static IEnumerable<object?[]> RowsOf(StateSpacePeel peel) => peel.Fit.States.Years.Select(year =>
        (object?[])[peel.Years, year, .. Followed.Select(each => (object)each.In(peel.Fit, year))]);

    private static (string Name, byte[] Bytes) DiagnosticsOf(StateSpaceFit fit, StateSpaceReview? review)
    {
        var best = fit.End.Best;
        var gradients = best is null ? null : fit.Parameters.Free.Select(each => Math.Abs(best.Gradient[each]));
        object?[][] rows =
        [
            ["converged", fit.Failure is null],
            ["largest_gradient", gradients?.DefaultIfEmpty().Max()],
            ["evaluations", fit.End.Evaluations],
            ["objective", best?.Objective],
            ["parameters", fit.Parameters.Free.Length],
            ["parameters_unidentified", review?.Unidentified.Length],
            ["peels_converged", review?.Peels.Count],
            .. Followed.Select(each => new object?[] { $"mohns_rho_{each.Name}", review?.MohnsRho(each.In) }),
        ];

        // Objectives are compared by their differences, and so need more digits than estimates do.
        return OutputFolder.Text(Diagnostics, Csv.Of(["quantity", "value"], rows, digits: 11));
    }
}
