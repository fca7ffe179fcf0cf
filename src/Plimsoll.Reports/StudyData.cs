using System.Text.Json;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Numerics;

namespace Plimsoll.Reports;

/// <summary>
/// Packs a study's tables for its page. Each becomes an object whose keys are "case|procedure|kind", by position, and
/// whose values are that group's columns. None grows with the number of replicates.
/// </summary>
internal sealed class StudyData(string folder, RunPlan plan, Utf8JsonWriter json)
{
    private const int ShownParameters = 4, ShownMetrics = 4;
    private static readonly string[] Quantiles = ["q05", "q25", "median", "q75", "q95"];

    private readonly Dictionary<(string, string), int> _cases = plan.Cases.Index().ToDictionary(each => (each.Item.Stock, each.Item.Scenario), each => each.Index);
    private readonly Dictionary<string, int> _procedures = plan.Cases[0].Procedures.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    // A large study's yearly values lose their last digits, which no figure could show, to keep the page small.
    private readonly int? _yearlyDigits = plan.Cases.Sum(each => each.Years * each.Procedures.Count) > 15_000 ? 4 : null;

    public void Write()
    {
        Pack(MetricTables.Summary, "metric", ["mean", "se", "q25", "median", "q75"]);
        Pack(MetricTables.Ranking, "metric", ["among_best"], row => plan.Headline.Contains(row["metric"]));
        Pack(MetricTables.Differences, "metric", ["mean", "lower", "upper", "clear", "replicates_needed"], digits: _yearlyDigits);
        Pack(MetricTables.Settling, "metric", ["replicates", "median", "settled"], digits: _yearlyDigits);
        Pack(SeriesTables.Timeseries, "quantity", Quantiles, IsPlotted, _yearlyDigits);
        Pack(SeriesTables.History, "quantity", Quantiles, IsPlotted, _yearlyDigits);
        Pack(SeriesTables.Examples, "replicate", ["ssb_ssbmsy", "f_fmsy", "catch_msy"], digits: _yearlyDigits - 1);
        Pack(SeriesTables.Periods, "quantity", Quantiles, digits: _yearlyDigits);
        Pack(SeriesTables.Diagnostics, null,
        [
            "years", "assessments", "failed_assessments", "failed_updates", "shortfall_years", "capped_years", "rejected_share", "redrawn_replicates",
            .. Quantiles.Select(quantile => $"ssb_error_{quantile}"), "first_failure", .. SeriesTables.LaterDiagnostics,
        ]);
        PackSensitivity();
    }

    private static bool IsPlotted(SavedRow row) => row["quantity"] is "ssb_ssbmsy" or "f_fmsy" or "catch_msy" or "relative_yield";

    private string KeyOf(SavedRow row, string? kind, string table)
    {
        var procedure = 0;
        return _cases.TryGetValue((row["stock"], row["scenario"]), out var position) && (table == SeriesTables.History || _procedures.TryGetValue(row["procedure"], out procedure))
            ? $"{position}|{procedure}|{(kind is null ? "" : row[kind])}"
            : throw SavedTable.Damaged(Path.Combine(folder, table));
    }

    private void Number(double value, int? digits)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(digits is { } kept ? Statistics.Round(value, kept) : value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    // A group's rows are together in the table, so each is written as soon as the next begins.
    private void Groups<T>(string table, string? kind, Func<SavedRow, bool>? keep, Func<SavedRow, T> read, Action<List<T>> write)
    {
        var (key, rows) = ("", new List<T>());
        void Flush()
        {
            if (rows.Count > 0)
            {
                json.WriteStartArray(key);
                write(rows);
                json.WriteEndArray();
                rows.Clear();
            }

            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteStartObject(Path.GetFileNameWithoutExtension(table));
        SavedTable.Read(Path.Combine(folder, table), row =>
        {
            if (keep?.Invoke(row) != false)
            {
                if (KeyOf(row, kind, table) is var next && next != key)
                {
                    Flush();
                    key = next;
                }

                rows.Add(read(row));
            }
        });
        Flush();
        json.WriteEndObject();
    }

    private void Pack(string table, string? kind, string[] columns, Func<SavedRow, bool>? keep = null, int? digits = null)
    {
        json.WritePropertyName($"{Path.GetFileNameWithoutExtension(table)}-columns");
        Manifest.Array(columns).WriteTo(json);
        object Cell(SavedRow row, string column) => column switch
        {
            "first_failure" => row[column],
            "among_best" or "clear" or "settled" => row.Flag(column) ? 1.0 : 0.0,
            _ when SeriesTables.LaterDiagnostics.Contains(column) && !row.Columns.Contains(column) => double.NaN,
            _ => row.Number(column),
        };
        Groups(table, kind, keep, row => Array.ConvertAll(columns, column => Cell(row, column)), rows =>
        {
            for (var column = 0; column < columns.Length; column++)
            {
                json.WriteStartArray();
                foreach (var cell in rows.Select(row => row[column]))
                {
                    if (cell is double value)
                    {
                        Number(value, columns[column].StartsWith("replicates", StringComparison.Ordinal) ? null : digits);
                    }
                    else
                    {
                        json.WriteStringValue((string)cell);
                    }
                }

                json.WriteEndArray();
            }
        });
    }

    // The parameters that move each headline metric most, and any other that moves it by more than chance.
    // Each is its name, its SD, chance's SD and the ten means.
    private void PackSensitivity()
    {
        // As in study-metrics.js.
        const double StandsOut = 1.7;

        var shown = plan.Headline.Take(ShownMetrics).ToList();
        string[] columns = ["sd", "chance_sd", .. Enumerable.Range(1, 10).Select(decile => $"decile_{decile}")];
        Groups(MetricTables.Sensitivity, "metric", row => shown.Contains(row["metric"]), row => (Name: row["parameter"], Values: Array.ConvertAll(columns, row.Number)), rows =>
        {
            var ranked = rows.OrderByDescending(row => row.Values[0]).ToList();
            var others = ranked.Skip(ShownParameters).Where(row => row.Values[0] > StandsOut * row.Values[1]);
            foreach (var (name, values) in ranked.Take(ShownParameters).Concat(others))
            {
                json.WriteStartArray();
                json.WriteStringValue(name);
                Array.ForEach(values, value => Number(value, null));
                json.WriteEndArray();
            }
        });
    }
}
