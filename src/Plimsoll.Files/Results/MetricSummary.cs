using Plimsoll.Files.Output;
using Plimsoll.Settings;

namespace Plimsoll.Files.Results;

/// <summary>One metric of one procedure, over the replicates of one stock and scenario. A value that doesn't exist is NaN.</summary>
public sealed record MetricSummary
{
    internal MetricSummary(SavedRow row)
    {
        (Stock, Scenario, Procedure, Metric) = (row["stock"], row["scenario"], row["procedure"], row["metric"]);
        (Mean, StandardError) = (row.Number("mean"), row.Number("se"));
        (LowerQuartile, Median, UpperQuartile) = (row.Number("q25"), row.Number("median"), row.Number("q75"));
    }

    /// <summary>The stock's name.</summary>
    public string Stock { get; }

    /// <summary>The scenario's name.</summary>
    public string Scenario { get; }

    /// <summary>The procedure's name.</summary>
    public string Procedure { get; }

    /// <summary>The metric's name, such as <c>p_above_ssbmsy</c>.</summary>
    public string Metric { get; }

    /// <summary>
    /// The mean, which for a metric named p_… is the probability. Where the study pools the metric as a quantile or a
    /// worst year, it is that.
    /// </summary>
    public double Mean { get; }

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public double StandardError { get; }

    /// <summary>The value that a quarter of the replicates fall below.</summary>
    public double LowerQuartile { get; }

    /// <summary>The median.</summary>
    public double Median { get; }

    /// <summary>The value that three quarters of the replicates fall below.</summary>
    public double UpperQuartile { get; }

    /// <summary>Reads the summary of finished results.</summary>
    /// <param name="folder">The results folder.</param>
    /// <exception cref="InputException">It holds no finished results.</exception>
    public static IReadOnlyList<MetricSummary> Read(string folder)
    {
        var manifest = Path.Combine(folder, ResultsFolder.Finished);
        _ = File.Exists(manifest) ? Manifest.Read(manifest) : throw new Place(folder).Error("this folder holds no finished results. Run the study to its end, or merge its shards.");
        List<MetricSummary> rows = [];
        SavedTable.Read(Path.Combine(folder, MetricTables.Summary), row => rows.Add(new(row)));
        return rows;
    }
}
