using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.Lengths;
using Plimsoll.Biology;
using Plimsoll.Files.Output;
using static System.FormattableString;
using static Plimsoll.Files.Assessing.AssessmentFiles;

namespace Plimsoll.Files.Assessing;

/// <summary>What <c>assess</c> gives for length-based SPR, with ICES's length indicators.</summary>
internal static class LengthFiles
{
    public const string Indicators = "indicators.csv", Fits = "length-fits.csv", SizeLimits = "size-limits.csv";

    private static readonly double[] ReleaseMortalities = [0, 0.1, 0.25, 0.5];

    public static Assessed Of(AssessmentFiles files)
    {
        var assessment = new LengthAssessment(files.Stock.Data);
        var (model, fits) = (assessment.Model, assessment.Fits);
        var year = assessment.LatestFitted ?? fits.Keys.Last();
        var latest = fits[year];
        var failure = latest.Failure is null ? null : $"no year could be fitted. In {year}, {latest.Failure}";
        var quantities = failure is null ? QuantitiesOf(latest, model) : [];
        List<string> warnings = [.. assessment.Doubts().Select(doubt => $"{doubt}.")];
        warnings.AddRange(files.IdleDataOf(Models.LengthSpr));
        var failed = fits.Values.Count(fit => fit.Failure is not null);
        var doubted = fits.Values.Count(fit => fit.Doubts().Any());

        var record = files.NewRecord(Models.LengthSpr, failure, year, warnings);
        record["linf"] = model.Linf;
        record["m_over_k"] = model.Life.MOverK;
        record["length_cv"] = model.Life.LengthCv;
        record["maturity_length_50"] = model.Life.MaturityLength50;
        record["maturity_length_95"] = model.Life.MaturityLength95;
        return new()
        {
            Failure = failure,
            Span = $"was fitted to each sample of {fits.Keys.First()} to {fits.Keys.Last()}. These are for {year}",
            Quantities = quantities,
            Findings =
            [
                $"Of {fits.Count} samples, {failed} couldn't be fitted, and {doubted} failed a check.",
                Invariant($"It takes linf = {model.Linf:G4}, ")
                + Invariant($"M/K = {model.Life.MOverK:G3} and maturity at {model.Life.MaturityLength50:G4} as known."),
            ],
            Warnings = warnings,
            Files =
            [
                EstimatesTable(quantities),
                NamedTable(Series, fits.Select(each => YearRow(each.Key, each.Value, model))),
                IndicatorsTable(assessment),
                Table(
                    Fits,
                    ["year", "length", "observed", "fitted"],
                    fits.SelectMany(each => RowsOf(each.Key, each.Value, model.Bins))),
                Table(
                    SizeLimits,
                    ["minimum_length", "release_mortality", "spr"],
                    failure is null ? LimitRows(latest, model) : []),
                DiagnosticsTable(("samples", fits.Count), ("failed_fits", failed), ("failed_checks", doubted)),
                (Record, Manifest.Bytes(record)),
            ],
        };
    }

    private static List<(string Name, Estimated Estimate)> QuantitiesOf(LengthFit fit, LengthModel model) =>
    [
        ("spr", fit.Estimate(fishing => model.Spawning.Ratio(fishing)) with { IsShare = true }),
        ("f_over_m", fit.Estimate(fishing => fishing.FOverM)),
        ("length_50", fit.Estimate(fishing => fishing.Length50)),
        ("length_95", fit.Estimate(fishing => fishing.Length95)),
    ];

    private static List<(string Name, object? Value)> YearRow(int year, LengthFit fit, LengthModel model)
    {
        var quantities = QuantitiesOf(fit, model);
        IEnumerable<(string, object?)> Columns(string suffix, Func<Estimated, double> value) =>
            quantities.Select(quantity => (quantity.Name + suffix, (object?)value(quantity.Estimate)));

        return
        [
            ("year", year),
            .. Columns("", estimate => estimate.Value),
            .. Columns("_se", estimate => estimate.StandardError),
            .. Columns("_lower", estimate => estimate.Lower),
            .. Columns("_upper", estimate => estimate.Upper),
            ("sample_size", fit.Size),
            ("objective", fit.Objective),
            ("converged", fit.Failure is null),
            ("warnings", fit.Failure ?? string.Join("; ", fit.Doubts())),
        ];
    }

    private static (string Name, byte[] Bytes) IndicatorsTable(LengthAssessment assessment) => NamedTable(
        Indicators,
        assessment.Fits.Keys.Select(year => LengthIndicators.Of(assessment.Samples, year, assessment.Model.Life)
            .Select(indicator => (indicator.Name, (object?)indicator.Value))
            .Prepend(("year", year))
            .ToList()));

    // Every row has the same names.
    private static (string Name, byte[] Bytes) NamedTable(string name, IEnumerable<List<(string Name, object? Value)>> rows)
    {
        var all = rows.ToList();
        return Table(name, all[0].Select(cell => cell.Name), all.Select(row => row.Select(cell => cell.Value).ToArray()));
    }

    private static IEnumerable<object?[]> RowsOf(int year, LengthFit fit, LengthBins bins) => fit.Counts.Select((count, bin) =>
        new object?[] { year, bins.Middle(bin), count, fit.Failure is null ? fit.Size * fit.Predicted[bin] : null });

    // At the latest fit's fishing, for a minimum length at each bin's edge below L_inf.
    private static IEnumerable<object?[]> LimitRows(LengthFit fit, LengthModel model)
    {
        var lengths = Enumerable.Range(1, model.Bins.Count).Select(model.Bins.LowerEdge).Where(length => length < model.Linf);
        return ReleaseMortalities.SelectMany(mortality => lengths.Select(length =>
            new object?[] { length, mortality, model.Spawning.Ratio(fit.Fishing, new(length, mortality)) }));
    }
}
