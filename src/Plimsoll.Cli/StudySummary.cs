using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Reports;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>Ends a finished study: writes its report, and prints a short comparison.</summary>
internal static class StudySummary
{
    private const int MostRows = 70, MostMetrics = 4;

    public static void AddReport(string folder, RunPlan plan) => Report.Write(folder, plan);

    /// <param name="folder">The results.</param>
    /// <param name="plan">Their plan, as finished.</param>
    /// <param name="warned">The warnings that the user has just seen.</param>
    public static void Show(string folder, RunPlan plan, IReadOnlyList<string> warned)
    {
        var report = Report.PathIn(folder);
        var metrics = plan.Headline.Take(MostMetrics).ToList();
        var summaries = MetricSummary.Read(folder).Where(row => metrics.Contains(row.Metric)).ToLookup(row => (row.Stock, row.Scenario, row.Procedure));
        var shown = plan.Cases.Take(Math.Max(1, MostRows / plan.Cases[0].Procedures.Count)).ToList();
        foreach (var planned in shown)
        {
            Terminal.Say($"{planned.Stock}, {planned.Scenario}: mean (standard error) of {planned.Replicates} replicates");
            Terminal.Table(
                1,
                planned.Procedures.Select(procedure => metrics
                    .Select(metric => summaries[(planned.Stock, planned.Scenario, procedure.Id)].Single(row => row.Metric == metric))
                    .Select(row => $"{Terminal.Number(row.Mean)} ({Terminal.Number(row.StandardError, 2)})").Prepend(procedure.Id))
                    .Prepend(metrics.Prepend("procedure")),
                indent: "  ");
            if (planned.Measures is { } measures)
            {
                Terminal.Say($"  {measures}");
            }

            Terminal.Say();
        }

        Terminal.Warn(plan.Warnings.Except(warned));
        var fits = ReadFits(folder);
        WarnOfFailures(fits, folder);
        WarnOfFailedChecks(fits);
        Terminal.Say($"{(shown.Count < plan.Cases.Count ? $"{plan.Cases.Count - shown.Count} more pairs of stock and scenario are in summary.csv. " : "")}Open {report}");
    }

    private static List<Fits> ReadFits(string folder)
    {
        List<Fits> fits = [];
        SavedTable.Read(Path.Combine(folder, SeriesTables.Diagnostics), row => fits.Add(new(
            Procedure: row["procedure"],
            Tried: row.Number("assessments"),
            Failed: row.Number("failed_assessments"),
            FailedUpdates: row.Number("failed_updates"),
            FailedChecks: row.Columns.Contains(SeriesTables.FailedChecks) ? row.Number(SeriesTables.FailedChecks) : 0,
            FirstFailure: row["first_failure"])));
        return fits;
    }

    private static void WarnOfFailures(List<Fits> fits, string folder)
    {
        var tried = fits.Sum(each => each.Tried);
        var failed = fits.Sum(each => each.Failed);
        var updates = fits.Sum(each => each.FailedUpdates);
        if (failed + updates > 0)
        {
            var example = fits.Find(each => each.FirstFailure != "") is { } first ? $"{first.Procedure}: {first.FirstFailure}" : "";
            var ofUpdates = updates > 0 ? $" and {updates} interim updates" : "";
            var log = File.Exists(Path.Combine(folder, ResultsFolder.ProgramErrors)) ? $" and {ResultsFolder.ProgramErrors}" : "";
            Terminal.Warn(
                $"{failed} of {tried} assessments ({Terminal.Number(100 * failed / tried, 2)}%){ofUpdates} failed, "
                + $"and took the fallback ({example}). See {SeriesTables.Diagnostics}{log}.");
        }
    }

    private static void WarnOfFailedChecks(List<Fits> fits)
    {
        var procedures = fits.Where(each => each.FailedChecks > 0).Select(each => each.Procedure).ToList();
        var doubted = fits.FindAll(each => procedures.Contains(each.Procedure));
        if (doubted.Count > 0)
        {
            Terminal.Warn(
                $"{doubted.Sum(each => each.FailedChecks)} of the {doubted.Sum(each => each.Tried)} assessments of "
                + $"{Spelling.List(procedures)} failed their model's checks, and were used all the same. "
                + $"See {SeriesTables.Diagnostics}.");
        }
    }

    /// <summary>How one procedure's assessments went, on one stock in one scenario.</summary>
    private sealed record Fits(
        string Procedure, double Tried, double Failed, double FailedUpdates, double FailedChecks, string FirstFailure);
}
