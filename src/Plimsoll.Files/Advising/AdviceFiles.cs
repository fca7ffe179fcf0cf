using System.Text.Json.Nodes;
using Plimsoll.Files.Output;
using Plimsoll.Numerics;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Advising;

/// <summary>The files that <c>advise</c> writes.</summary>
internal static class AdviceFiles
{
    public const string Table = "advice.csv", PastTable = "past-limits.csv", Record = "advise.json";
    private static readonly double[] Probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <param name="request">What was asked.</param>
    /// <param name="results">Each procedure that was applied. One that failed has no row in the table, and so can't be taken for advice.</param>
    /// <param name="unavailable">Those that weren't, with what they lack.</param>
    /// <param name="warnings">What applies to all of them.</param>
    /// <param name="circumstances">The new data beside a simulation, where that was asked for.</param>
    public static List<(string Name, byte[] Bytes)> Of(
        AdviceRequest request,
        IReadOnlyList<Advised> results,
        IEnumerable<Advised> unavailable,
        IReadOnlyList<string> warnings,
        Circumstances? circumstances = null)
    {
        var stock = request.Stock;
        var data = stock.Data;
        static IEnumerable<string> Lines(Advised result, WorkingKind kind) => result.Working.Lines.Where(line => line.Kind == kind).Select(line => line.Text);
        static IEnumerable<double> Quantiles(Advice advice) => Probabilities.Select(p => Statistics.Quantile(advice.Draws.Span, p));
        var table = Csv.Of(
            [
                "procedure", "year", "tac", "q05", "q25", "median", "q75", "q95", "rejected_share", "inputs", "working",
                "caps", "warnings", "stock",
                "effort_multiplier", "minimum_length", "allowed_catch",
            ],
            results.Where(result => result.Advice.Failure is null).Select(result => (object?[])
            [
                result.Procedure.Id, data.AdviceYear, result.Advice.Limit, .. Quantiles(result.Advice).Cast<object>(), result.Advice.Draws.IsEmpty ? null : result.Advice.RejectedShare,
                .. new[] { Lines(result, WorkingKind.Input), Lines(result, WorkingKind.Step), Lines(result, WorkingKind.Cap), Lines(result, WorkingKind.Warning).Concat(warnings) }
                    .Select(lines => string.Join("; ", lines)),
                data.Name, result.Advice.EffortMultiplier, result.Advice.MinimumLength, result.Advice.AllowedCatch,
            ]));

        var first = Math.Min(data.Catch.Count > 0 ? data.Catch.FirstYear : int.MaxValue, data.Index.Count > 0 ? data.Index.FirstYear : data.AdviceYear - 1);
        var years = Enumerable.Range(first, data.AdviceYear - first).ToList();
        var record = Manifest.Start();
        record["name"] = data.Name;
        record["units"] = stock.Units;
        record["year"] = data.AdviceYear;
        record["seed"] = request.Seed;
        record["following"] = request.Following;
        record["last_limit"] = Manifest.Number(request.Chosen[0].Context.LastLimit);
        var last = request.MayUseLastAssessment ? stock.LastAssessment : null;
        record["last_assessment"] = last is null ? null : new JsonObject
        {
            ["year"] = last.Year,
            ["reference_catch"] = last.ReferenceCatch,
            ["reference_index"] = Manifest.Number(last.ReferenceIndex),
            ["buffer_sd"] = Manifest.Number(last.BufferSd),
        };
        record["warnings"] = Manifest.Array(warnings);
        record["advice"] = Manifest.Array(results.Select(result => new JsonObject
        {
            ["procedure"] = result.Procedure.Id,
            ["label"] = result.Procedure.Settings.Find(ProcedureKeys.Label),
            ["tac"] = Manifest.Number(result.Advice.Limit),
            ["allowed_catch"] = Manifest.Number(result.Advice.FromAccount),
            ["effort_multiplier"] = Manifest.Number(result.Advice.EffortMultiplier),
            ["minimum_length"] = Manifest.Number(result.Advice.MinimumLength),
            ["failure"] = result.Advice.Failure,
            ["quantiles"] = result.Advice.Draws.IsEmpty ? null : Manifest.Array(Quantiles(result.Advice)),
            ["working"] = Manifest.Array(result.Working.Lines.Select(line => new JsonObject { ["kind"] = Settings.Spelling.Of(line.Kind), ["text"] = line.Text })),
        }));
        record["unavailable"] = Manifest.Array(unavailable.Select(each =>
            new JsonObject { ["procedure"] = each.Procedure.Id, ["lacks"] = Manifest.Array(each.Lacks) }));
        record["years"] = Manifest.Array(years.Select(year => (double)year));
        record["catch"] = Manifest.Array(years.Select(year => data.Catch[year]));
        record["index"] = Manifest.Array(years.Select(year => data.Index[year]));
        List<(string Name, byte[] Bytes)> files = [OutputFolder.Text(Table, table)];
        if (request.Terms is not null || results.Any(result => result.Past.Count > 0))
        {
            record["has_past_limits"] = true;
            files.Add(OutputFolder.Text(PastTable, PastLimits(results)));
        }

        if (circumstances is not null)
        {
            record["circumstances"] = RecordOf(circumstances);
            files.Add(OutputFolder.Text(Circumstances.Table, circumstances.ToCsv()));
        }

        return [.. files, (Record, Manifest.Bytes(record))];
    }

    private static string PastLimits(IEnumerable<Advised> results) => Csv.Of(
        ["procedure", "year", "tac", "effort_multiplier", "adopted", "assessed", "failure", "allowed_catch"],
        results.SelectMany(result => result.Past.Select(past => new object?[]
        {
            result.Procedure.Id, past.Year, past.Decision.Advice.Limit, past.Decision.Advice.EffortMultiplier,
            past.Adopted, past.IsAssessed, past.Decision.Failure ?? "", past.Decision.Advice.AllowedCatch,
        })));

    private static JsonObject RecordOf(Circumstances circumstances) => new()
    {
        ["scenario"] = circumstances.Scenario,
        ["source"] = circumstances.Source,
        ["verdicts"] = Manifest.Array(circumstances.Verdicts().Select(verdict => new JsonObject
        {
            ["text"] = verdict.Text,
            ["exceptional"] = verdict.IsExceptional,
        })),
        ["rows"] = Manifest.Array(circumstances.Rows.Select(row => new JsonObject
        {
            ["procedure"] = row.Procedure,
            ["quantity"] = row.Quantity,
            ["year"] = row.Year,
            ["observed"] = row.Observed,
            ["q05"] = row.Low,
            ["q95"] = row.High,
            ["outside"] = row.IsOutside,
        })),
    };
}
