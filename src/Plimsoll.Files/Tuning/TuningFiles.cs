using System.Text.Json.Nodes;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Plimsoll.Tuning;

namespace Plimsoll.Files.Tuning;

/// <summary>What a search found.</summary>
/// <param name="Answer">Its best trial.</param>
/// <param name="Check">The same settings on fresh replicates.</param>
/// <param name="Doubt">Set where those don't bear it out.</param>
internal sealed record TunedResult(Trial Answer, Trial Check, string? Doubt);

/// <summary>The files that <c>tune</c> writes.</summary>
internal static class TuningFiles
{
    public const string Table = "tuning.csv", Study = "study.toml", Record = "tune.json";

    /// <summary>All that its folder may come to hold. The copy of a built-in study has its stocks beside it.</summary>
    public static readonly IReadOnlyList<string> Names = [Table, Study, Record, OutputFolder.Report, StudyKeys.Stocks];

    /// <param name="source">The path of the study that was tuned.</param>
    /// <param name="options">What the command changed in it.</param>
    /// <param name="study">That study, with only the tuned procedure.</param>
    /// <param name="trials">The search.</param>
    /// <param name="result">Its answer, and the check on fresh replicates.</param>
    /// <param name="aim">What was sought.</param>
    /// <param name="folder">Where the files will be.</param>
    /// <param name="warnings">What the user was told of the study and the answer.</param>
    public static List<(string Name, byte[] Bytes)> Of(
        string source,
        StudyOptions options,
        Study study,
        Trials trials,
        TunedResult result,
        Aim aim,
        string folder,
        IEnumerable<string> warnings)
    {
        (Trial Trial, string Role)[] rows = [(result.Answer, "answer"), (result.Check, "check"), .. trials.Made.Select(trial => (trial, "trial"))];
        var table = Csv.Of(
            [
                "setting", "value", "achieved", "se", "role", "trial",
                .. aim.Limits.Select(limit => $"worst_{limit.Metric}"),
                .. aim.Limits.Select(limit => $"se_{limit.Metric}"),
            ],
            rows.SelectMany(row => trials.Knobs.Select((knob, i) => (object?[])
            [
                knob.Name, row.Trial.Values[i], row.Trial.Achieved, row.Trial.StandardError, row.Role, row.Role == "check" ? null : trials.Made.IndexOf(row.Trial) + 1,
                .. aim.Limits.Select((_, limit) => (object)Search.Worst(row.Trial, aim.Limits, limit)),
                .. aim.Limits.Select((_, limit) => (object)Search.ErrorOfWorst(row.Trial, aim.Limits, limit)),
            ])));

        var id = study.Procedures[0].Id;
        var cases = CasesInWords(study, trials, labelled: false);
        var text = new TomlText().Comment($"The procedure {id} is tuned {aim.InWords}, for: {cases}.")
            .Table(Relocation.From(
                folder, Tuned(source, options, id, trials.SettingsFor(result.Answer.Values), result.Doubt)));
        var record = Manifest.Start();
        (record["name"], record["procedure"], record["aim"], record["cases"], record["seed"]) =
            (study.Name, id, aim.InWords, cases, study.Seed);
        record["label"] = study.Procedures[0].Label;
        record["case_labels"] = CasesInWords(study, trials, labelled: true);
        record["replicates"] = study.Cases[0].Replicates;
        record["is_grid"] = aim.GridSize is not null;
        record["target"] = Manifest.Number(aim.Target);
        record["metrics"] = Manifest.Array(aim.Metrics.Select(metric => new JsonObject
        {
            ["name"] = metric.Name,
            ["label"] = metric.Label,
            ["summary"] = metric.Summary,
            ["is_chance"] = metric.IsChance,
        }));
        record["limits"] = Manifest.Array(aim.Limits.Select(limit => new JsonObject
        {
            ["metric"] = limit.Metric,
            ["at_least"] = Manifest.Number(limit.AtLeast),
            ["at_most"] = Manifest.Number(limit.AtMost),
        }));
        record["warnings"] = Manifest.Array(warnings);
        return
        [
            OutputFolder.Text(Table, table), .. source.StartsWith(InputFiles.BuiltIn, StringComparison.Ordinal) ? BuiltInStudies.StockFilesOf(source) : [],
            OutputFolder.Text(Study, text.ToString()), (Record, Manifest.Bytes(record)),
        ];
    }

    /// <summary>What a search was judged on: by the names of files, or by those of reports.</summary>
    public static string CasesInWords(Study study, Trials trials, bool labelled)
    {
        string Name(StudyCase each) => labelled
            ? $"{each.Labels.Stock ?? each.Stock}: {each.Labels.Scenario ?? each.Scenario}"
            : $"{each.Stock}, {each.Scenario}";
        string Weighted(PoolMember member) =>
            FormattableString.Invariant($"{Name(study.Cases[member.Case])}, at {100 * member.Weight:0.#}%");
        return string.Join("; ", trials.Groups.Select(group => group.IsPool
            ? $"the pooled reference set ({string.Join("; ", group.Members.Select(Weighted))})"
            : Name(study.Cases[group.Members[0].Case])));
    }

    private static SettingsTable Tuned(
        string source, StudyOptions options, string id, SettingsTable answer, string? doubt)
    {
        var file = AddedProcedures.AddTo(TomlFile.Read(source), options);
        var procedures = file.Section(StudyKeys.Procedures);
        if (procedures[id] is null)
        {
            // One point of a sweep was tuned, so the sweep is written out in full.
            procedures = procedures with { Entries = [.. Sweep.Expand("procedure", procedures).Select(each => KeyValuePair.Create(each.Id, (SettingValue)each.Settings))] };
        }

        // What was said of its earlier settings no longer holds.
        var tuned = procedures.Section(id).OverriddenBy(answer).Without(ProcedureKeys.Warning.Key);
        tuned = doubt is null ? tuned : tuned.With(ProcedureKeys.Warning.Key, new TextValue(doubt, default));
        file = file.With(StudyKeys.Procedures, procedures.With(id, tuned));
        file = options.Seed is { } seed ? file.With(StudyKeys.Seed.Key, new NumberValue(seed, default)) : file;
        return options.Replicates is not { } replicates ? file : file.Leaves().Select(leaf => leaf.Path).Where(path => path is [StudyKeys.Scenarios, _, "replicates"])
            .Append([StudyKeys.Replicates.Key]).Aggregate(file, (changed, path) => changed.With(path, new NumberValue(replicates, default)));
    }
}
