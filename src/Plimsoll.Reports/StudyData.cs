using System.Text.Json;
using System.Text.Json.Nodes;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Numerics;

namespace Plimsoll.Reports;

/// <summary>
/// Packs a study's tables for its page. Each table of each case becomes a block of JSON of its own, which the page reads
/// only when it is needed. Its keys are "procedure|kind", with the procedure by position, and its values are that
/// group's columns. A fleet's kind is "quantity|fleet". None grows with the number of replicates.
/// </summary>
/// <param name="folder">The results.</param>
/// <param name="plan">Their plan.</param>
/// <param name="first">For what the page opens with: the blocks of the first stock.</param>
/// <param name="later">For those of the others, which it needn't wait for.</param>
internal sealed class StudyData(string folder, RunPlan plan, Stream first, Stream later)
{
    private const int ShownParameters = 4, ShownMetrics = 4, FleetDigits = 4;
    private static readonly string[] Quantiles = [.. QuantileColumns.Names];
    private static readonly string[] Flows = [.. Quantity.Flows.Select(flow => flow.Name)];

    private readonly Dictionary<(string, string), int> _cases =
        plan.CasesAndPools.Index().ToDictionary(each => (each.Item.Stock, each.Item.Scenario), each => each.Index);

    private readonly Dictionary<string, int> _procedures =
        plan.Cases[0].Procedures.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    // A large study's yearly values lose their last digits, which no figure could show, to keep the page small.
    private readonly int? _yearlyDigits = plan.Cases.Sum(each => each.Years * each.Procedures.Count) > 15_000 ? 4 : null;

    public void Write()
    {
        Pack(MetricTables.Summary, "metric", ["mean", "se", "q25", "median", "q75"]);
        Pack(MetricTables.Ranking, "metric", ["among_best"], row => plan.Headline.Contains(row["metric"]));
        Pack(MetricTables.Differences, "metric", ["mean", "lower", "upper", "clear", "replicates_needed"], digits: _yearlyDigits);
        Pack(MetricTables.Settling, "metric", ["replicates", "median", "settled"], digits: _yearlyDigits);
        PackYears();
        PackFleets();
        Pack(SeriesTables.Examples, "replicate", ["ssb_ssbmsy", "f_fmsy", "catch_msy"], digits: _yearlyDigits - 1);
        Pack(DiagnosticsTable.Name, null,
        [
            "years", "assessments", "failed_assessments", "failed_updates", "shortfall_years", "capped_years",
            "rejected_share", "redrawn_replicates",
            .. Quantiles.Select(quantile => $"ssb_error_{quantile}"), "first_failure", .. DiagnosticsTable.LaterColumns,
        ]);
        if (plan.Cases.Any(planned => planned.BLim is not null))
        {
            Pack(RiskTable.Name, null, ["p_below_b_lim"]);
        }

        PackVerdicts();
        PackSensitivity();
        PackReferencePoints();
    }

    private static void Number(Utf8JsonWriter json, double value, int? digits = null)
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

    private static bool IsPlotted(SavedRow row) =>
        row["quantity"] is "ssb_ssbmsy" or "ssb_ssb0" or "ssb" or "f_fmsy" or "catch" or "catch_msy" or "relative_yield";

    private static string IdOf(string table) => $"packed-{Path.GetFileNameWithoutExtension(table)}";

    private static bool IsFlow(SavedRow row) => Flows.Contains(row["quantity"]);

    private void PackYears()
    {
        var flows = FlowsWorthShowing();
        bool IsShownFlow(SavedRow row) => flows.Contains(row["quantity"]);

        // By year, only the flows' medians are drawn.
        Pack(
            SeriesTables.Timeseries,
            "quantity",
            Quantiles,
            row => IsPlotted(row) || IsShownFlow(row),
            _yearlyDigits,
            keepCell: (row, column) => column == "median" || !IsShownFlow(row));
        Pack(SeriesTables.History, "quantity", Quantiles, IsPlotted, _yearlyDigits);
        Pack(SeriesTables.Periods, "quantity", Quantiles, row => !IsFlow(row) || IsShownFlow(row), _yearlyDigits);
    }

    // Those that the results have. With neither discards nor fleets, the landings would only repeat the catch.
    private HashSet<string> FlowsWorthShowing()
    {
        HashSet<string> flows = [];
        SavedTable.Read(Path.Combine(folder, SeriesTables.Periods), row =>
        {
            if (IsFlow(row) && row.Number("q95") > 0)
            {
                flows.Add(row["quantity"]);
            }
        });
        if (!flows.Contains(Stored.DeadDiscards.Name) && plan.Cases.All(planned => planned.Fleets is null))
        {
            flows.Remove(Stored.Landings.Name);
        }

        return flows;
    }

    // A stock with one fleet has no figures by fleet.
    private void PackFleets()
    {
        var shown = plan.CasesAndPools.Where(planned => planned.Fleets?.Count > 1)
            .Select(planned => (planned.Stock, planned.Scenario))
            .ToHashSet();
        if (shown.Count > 0)
        {
            bool IsShown(SavedRow row) => shown.Contains((row["stock"], row["scenario"]));
            Pack(FleetTables.Projected, "quantity", Quantiles, IsShown, FleetDigits);
            Pack(FleetTables.History, "quantity", Quantiles, IsShown, FleetDigits);
        }
    }

    // A page with pools opens on all of their cases.
    private void Block(string table, int position, Action<Utf8JsonWriter> write)
    {
        var isNeededFirst = plan.Pools.Count > 0 || plan.Cases[position].Stock == plan.Cases[0].Stock;
        DataBlock.Write(isNeededFirst ? first : later, $"{IdOf(table)}-{position}", write);
    }

    // A case's rows are together in a table, so only one case's are held at a time.
    private void ByCase<T>(string table, Func<SavedRow, bool>? keep, Func<SavedRow, T> read, Action<int, List<T>> write)
    {
        var path = Path.Combine(folder, table);
        var current = -1;
        List<T> rows = [];
        void Flush()
        {
            if (rows.Count > 0)
            {
                write(current, rows);
                rows.Clear();
            }
        }

        SavedTable.Read(path, row =>
        {
            if (keep?.Invoke(row) == false)
            {
                return;
            }

            if (!_cases.TryGetValue((row["stock"], row["scenario"]), out var position) || position < current)
            {
                throw SavedTable.Damaged(path);
            }

            if (position != current)
            {
                Flush();
                current = position;
            }

            rows.Add(read(row));
        });
        Flush();
    }

    private void Groups<T>(
        string table, string? kind, Func<SavedRow, bool>? keep, Func<SavedRow, T> read, Action<Utf8JsonWriter, List<T>> write)
    {
        var isOfHistory = table is SeriesTables.History or FleetTables.History;
        var isByFleet = table is FleetTables.Projected or FleetTables.History;
        (int Procedure, string Kind) KeyOf(SavedRow row)
        {
            var procedure = 0;
            if (!isOfHistory && !_procedures.TryGetValue(row["procedure"], out procedure))
            {
                throw SavedTable.Damaged(Path.Combine(folder, table));
            }

            var name = kind is null ? "" : row[kind];
            return (procedure, isByFleet ? $"{name}|{row["fleet"]}" : name);
        }

        ByCase(table, keep, row => (Key: KeyOf(row), Cells: read(row)), (position, rows) => Block(table, position, json =>
        {
            json.WriteStartObject();
            foreach (var group in rows.GroupBy(row => row.Key, row => row.Cells))
            {
                json.WriteStartArray($"{group.Key.Procedure}|{group.Key.Kind}");
                write(json, [.. group]);
                json.WriteEndArray();
            }

            json.WriteEndObject();
        }));
    }

    private void Pack(
        string table,
        string? kind,
        string[] columns,
        Func<SavedRow, bool>? keep = null,
        int? digits = null,
        Func<SavedRow, string, bool>? keepCell = null)
    {
        object? Cell(SavedRow row, string column) => column switch
        {
            _ when keepCell?.Invoke(row, column) == false => null,
            "first_failure" => row[column],
            "among_best" or "clear" or "settled" => row.Flag(column) ? 1.0 : 0.0,
            _ when !row.Columns.Contains(column) && DiagnosticsTable.LaterColumns.Contains(column) => double.NaN,
            _ => row.Number(column),
        };

        DataBlock.Write(first, $"{IdOf(table)}-columns", json => Manifest.Array(columns).WriteTo(json));
        Groups(table, kind, keep, row => Array.ConvertAll(columns, column => Cell(row, column)), (json, rows) =>
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var kept = columns[column].StartsWith("replicates", StringComparison.Ordinal) ? null : digits;
                json.WriteStartArray();
                foreach (var row in rows)
                {
                    if (row[column] is double value)
                    {
                        Number(json, value, kept);
                    }
                    else if (row[column] is string text)
                    {
                        json.WriteStringValue(text);
                    }
                }

                json.WriteEndArray();
            }
        });
    }

    private void PackVerdicts()
    {
        const string Table = ObjectiveTable.Name;
        DataBlock.Write(
            first, $"{IdOf(Table)}-columns", json => Manifest.Array(["met", "within_error", "findings"]).WriteTo(json));
        foreach (var ofCase in ObjectiveTable.Read(folder, plan).GroupBy(verdict => (verdict.Stock, verdict.Scenario)))
        {
            var block = new JsonObject();
            foreach (var verdict in ofCase)
            {
                block[$"{Position(_procedures, verdict.Procedure)}|{verdict.Objective.Metric}"] = new JsonArray(
                    new JsonArray(verdict.IsMet),
                    new JsonArray(verdict.IsWithinError),
                    new JsonArray(verdict.Findings.Count));
            }

            Block(Table, Position(_cases, ofCase.Key), json => block.WriteTo(json));
        }

        int Position<TKey>(Dictionary<TKey, int> positions, TKey key)
            where TKey : notnull =>
            positions.TryGetValue(key, out var position)
                ? position
                : throw SavedTable.Damaged(Path.Combine(folder, Table));
    }

    // The parameters that move each headline metric most, and any other that moves it by more than chance.
    // Each is its name, its SD, chance's SD and the ten means.
    private void PackSensitivity()
    {
        // As in study-metrics.js.
        const double StandsOut = 1.7;

        var shown = plan.Headline.Take(ShownMetrics).ToList();
        string[] columns = ["sd", "chance_sd", .. Enumerable.Range(1, 10).Select(decile => $"decile_{decile}")];
        (string Name, double[] Values) Read(SavedRow row) => (row["parameter"], Array.ConvertAll(columns, row.Number));
        Groups(MetricTables.Sensitivity, "metric", row => shown.Contains(row["metric"]), Read, (json, rows) =>
        {
            var ranked = rows.OrderByDescending(row => row.Values[0]).ToList();
            var others = ranked.Skip(ShownParameters).Where(row => row.Values[0] > StandsOut * row.Values[1]);
            foreach (var (name, values) in ranked.Take(ShownParameters).Concat(others))
            {
                json.WriteStartArray();
                json.WriteStringValue(name);
                Array.ForEach(values, value => Number(json, value));
                json.WriteEndArray();
            }
        });
    }

    // The median of each over the replicates of a case, or of a pool.
    private void PackReferencePoints()
    {
        string[] names = ["f_msy", "msy", "ssb_msy", "ssb0"];
        static (string Name, double Value) Read(SavedRow row) => (row["quantity"], row.Number("value"));
        Dictionary<int, Dictionary<string, double[]>> ofCases = [];
        ByCase(MetricTables.Replicates, row => names.Contains(row["quantity"]), Read, (position, rows) =>
        {
            var values = rows.ToLookup(row => row.Name, row => row.Value);
            var all = names.ToDictionary(name => name, name => values[name].ToArray());
            all["ssbmsy_ssb0"] = [.. values["ssb_msy"].Zip(values["ssb0"], (atMsy, unfished) => atMsy / unfished)];
            ofCases[position] = all;
        });
        foreach (var (position, planned) in plan.CasesAndPools.Index())
        {
            var members = (planned.Members?.Select(member => member.Case) ?? [position])
                .Select(each => ofCases.GetValueOrDefault(each) ?? throw SavedTable.Damaged(
                    Path.Combine(folder, MetricTables.Replicates)))
                .ToList();
            Block("reference-points", position, json =>
            {
                json.WriteStartObject();
                foreach (var name in members[0].Keys)
                {
                    double[] values = [.. members.SelectMany(member => member[name])];
                    json.WritePropertyName(name);
                    Number(json, plan.ReplicatesOf(planned).Quantiles(values, 0.5)[0]);
                }

                json.WriteEndObject();
            });
        }
    }
}
