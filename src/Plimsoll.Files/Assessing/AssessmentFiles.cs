using System.Text.Json.Nodes;
using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Assessing;

/// <summary>The files that <c>assess</c> writes alike for every model.</summary>
/// <param name="stock">The stock.</param>
/// <param name="folder">Where they will go.</param>
internal sealed class AssessmentFiles(StockFile stock, string folder)
{
    public const string Record = "assess.json", Estimates = "estimates.csv", Series = "series.csv", Residuals = "residuals.csv";
    public const string Retrospective = "retrospective.csv", Diagnostics = "diagnostics.csv", NextStock = "stock.toml";

    /// <summary>What writes the files of each model that <see cref="ModelKind.Inspect"/> doesn't serve.</summary>
    private static readonly Dictionary<ModelKind, Func<AssessmentFiles, Assessed>> OwnReviews = new()
    {
        [Models.SurplusProduction] = ProductionFiles.Of,
        [Models.LengthSpr] = LengthFiles.Of,
        [Models.StateSpace] = StateSpaceFiles.Of,
    };

    public StockFile Stock => stock;

    public static (string Name, byte[] Bytes) Table(string name, IEnumerable<string> columns, IEnumerable<object?[]> rows) =>
        OutputFolder.Text(name, Csv.Of(columns, rows, digits: 8));

    public static (string Name, byte[] Bytes) EstimatesTable(IEnumerable<(string Name, Estimated Estimate)> quantities) => Table(
        Estimates,
        ["quantity", "value", "se", "lower", "upper"],
        quantities.Select(each => new object?[]
        {
            each.Name, each.Estimate.Value, each.Estimate.StandardError, each.Estimate.Lower, each.Estimate.Upper,
        }));

    /// <summary>Each series' value, and then the ends of each one's interval.</summary>
    public static (string Name, byte[] Bytes) SeriesTable(int firstYear, List<(string Name, Estimated[] Years)> series)
    {
        object?[] Row(int position) =>
        [
            firstYear + position,
            .. series.Select(each => (object)each.Years[position].Value),
            .. series.SelectMany(each => new object[] { each.Years[position].Lower, each.Years[position].Upper }),
        ];

        var names = series.ConvertAll(each => each.Name);
        string[] columns = ["year", .. names, .. names.SelectMany(name => new[] { $"{name}_lower", $"{name}_upper" })];
        return Table(Series, columns, Enumerable.Range(0, series[0].Years.Length).Select(Row));
    }

    public static (string Name, byte[] Bytes) ResidualsTable(IEnumerable<Residual> residuals) => Table(
        Residuals,
        ["data", "year", "age", "observed", "fitted", "residual"],
        residuals.Select(
            each => new object?[] { each.Data, each.Year, each.Age, each.Observed, each.Fitted, each.Standardised }));

    public static (string Name, byte[] Bytes) DiagnosticsTable(params (string Name, object? Value)[] diagnostics) =>
        Table(Diagnostics, ["quantity", "value"], diagnostics.Select(each => new[] { each.Name, each.Value }));

    /// <summary>Fits the model.</summary>
    public Assessed Assess(ModelKind kind) =>
        OwnReviews.TryGetValue(kind, out var review) ? review(this) : AgeStructuredFiles.Of(this, kind);

    /// <summary>Warnings of the data that a model passes over.</summary>
    public IEnumerable<string> IdleDataOf(ModelKind kind) =>
        kind.ReadsCatchSds ? [] : CatchSds.IdleIn(stock.Data.CatchSd, $"the {kind.Name} model");

    /// <summary>The folder's record, to which a model may add.</summary>
    public JsonObject NewRecord(ModelKind kind, string? failure, int year, IEnumerable<string> warnings)
    {
        var record = Manifest.Start();
        record["name"] = stock.Data.Name;
        record["units"] = stock.Units;
        record["model"] = kind.Name;
        record["converged"] = failure is null;
        record["failure"] = failure;
        record["year"] = year;
        record["warnings"] = Manifest.Array(stock.Warnings.Concat(warnings));
        return record;
    }

    /// <summary>The stock again, with this assessment as its last. A fit that did not converge leaves one without.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> NextStockFile(
        ModelKind kind, StockEstimate? estimate, int firstYear, double? limit = null)
    {
        var data = stock.Data;
        var tables = kind.ReadsNumbersAtAge
            ? "any series named below, and the files beside model.cfg"
            : "the series named below";
        var text = new TomlText().Comment(estimate is not null
            ? $"Next year, add a row to {tables}, and run: "
                + "plimsoll advise stock.toml --procedure buffered-index --out advice"
            : "The fit did not converge, so this file has no [last_assessment].");
        if (stock.Settings is { } file)
        {
            text.Table(Relocation.From(folder, file.Without(StockKeys.LastAssessment)));
        }
        else
        {
            text.Set(StockKeys.Name, data.Name).Set(StockKeys.Units, stock.Units).Heading(StockKeys.Data).Set(StockKeys.Series, "data.csv");
            var years = Enumerable.Range(firstYear, data.AdviceYear - firstYear);
            var rows = years.Select(year => new object?[] { year, data.Catch[year], data.Index[year] });
            yield return OutputFolder.Text("data.csv", Csv.Of(["year", "catch", "index"], rows));
        }

        if (estimate is not null)
        {
            limit ??= estimate.CatchAt(estimate.Fmsy);
            var last = LastAssessment.After(data, estimate, limit.Value, ReferenceIndexReading.Forecast) with
            {
                Status = StockStatus.Of(estimate, data.Reference),
            };
            var indexIs = double.IsNaN(estimate.NextFittedIndex)
                ? "the index's latest value"
                : "the index that the model expects in that year";
            last = last with { ComputedBy = kind.Name };
            text.LastAssessment(last, $"the catch at F_MSY in {estimate.NextYear}; put the adopted limit here", indexIs);
        }

        yield return OutputFolder.Text(NextStock, text.ToString());
    }
}
