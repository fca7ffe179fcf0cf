using System.Text.Json.Nodes;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Settings;
using Plimsoll.Simulation.Rebuilding;

namespace Plimsoll.Files.Rebuilding;

/// <summary>One figure of a rebuilding plan. A value that doesn't exist is null.</summary>
internal sealed record RebuildingFigure(string Quantity, double? Value, string Meaning);

/// <summary>The files that <c>rebuild</c> writes.</summary>
internal sealed class RebuildingFiles(RebuildingPlan plan)
{
    public const string Record = "rebuild.json";
    public const string Table = "rebuilding.csv";
    public const string OptionsTable = "rebuilding-options.csv", SeriesTable = "rebuilding-series.csv";

    private const int Digits = 6;

    /// <summary>The series go on for this long after the target, or T_max.</summary>
    private const int YearsBeyond = 10;

    public static IReadOnlyList<string> OptionColumns { get; } =
        ["option", "f", "f_fmsy", "year_rebuilt", "p_rebuilt", "se", "p_ever_rebuilt", "first_catch", "mean_catch"];

    /// <summary>The lines of a study file that hold F_rebuild until the stock is rebuilt.</summary>
    public string Clause =>
        $"[procedures.ID.clauses.rebuilding]\nuntil = \"ssb >= ssb_msy\"\nfixed_f = {TomlText.Number(plan.F)}";

    public List<RebuildingFigure> Figures
    {
        get
        {
            var times = plan.Times;
            return
            [
                new("first_year", plan.FirstYear, "The plan's first year, which follows any fixed catches"),
                new("first_ssb_ssbmsy", plan.FirstStatus, "Median SSB/SSB_MSY in that year"),
                new("t_min", times.Shortest, "T_min: the years to an even chance of SSB_MSY, without fishing"),
                new(
                    "generation_time",
                    times.GenerationTime,
                    "Generation time: the mean age of spawning in an unfished stock"),
                new("t_max", times.Longest(plan.Target.Longest), $"T_max: {MethodInWords()}"),
                .. times.Shortest <= RebuildingTimes.UsualLongest ? [] : OtherMethods(),
                new("target_year", plan.FirstYear + plan.Time, "The year in which the stock is to be rebuilt"),
                new(
                    "probability",
                    plan.Target.Probability,
                    "The chance that is asked for, of SSB_MSY or more in that year"),
                new("f_rebuild", plan.F, "F_rebuild: the highest constant F that gives that chance"),
                new("f_rebuild_se", plan.StandardErrorOfF, "Its Monte Carlo standard error"),
                new("f_msy", plan.Fmsy, "Median F_MSY, which is taken for the overfishing threshold (MFMT)"),
                new("ssb_msy", plan.Projections.SsbMsy, "Median SSB_MSY. Each replicate is judged by its own"),
            ];
        }
    }

    /// <summary>Under <see cref="OptionColumns"/>.</summary>
    public IEnumerable<object?[]> OptionRows => plan.Options.Select(option =>
    {
        var set = plan.Projections.Set;
        double[] Each(Func<Course, double> value) => Array.ConvertAll(option.Courses, course => value(course));
        var rebuilt = Each(course => course.IsRebuiltAt(plan.Time));
        var time = RebuildingTimes.FirstReaching(plan.Target.Probability, plan.Projections.Chances(option.Courses));
        return new object?[]
        {
            option.Id,
            option.F,
            set.Quantiles(Each(course => course.FirstF), 0.5)[0],
            plan.FirstYear + time,
            set.Mean(rebuilt),
            set.StandardError(rebuilt),
            set.Mean(Each(course => Enumerable.Range(0, plan.Time + 1).Max(course.IsRebuiltAt))),
            set.Quantiles(Each(course => course.Catch[0]), 0.5)[0],
            set.Mean(Each(course => course.Catch.Take(plan.Time + 1).Average())),
        };
    });

    /// <summary>What the projections are of, and what they assume.</summary>
    public string Description
    {
        get
        {
            var (study, group) = plan.Study;
            var reference = plan.Study.Cases[0].Model.Histories.Traits.Reference;
            var basis = reference.MeanFAges is { } ages
                ? $"the mean over ages {ages}"
                : "that of the most vulnerable age";
            var pool = group.IsPool ? $", from {group.Members.Count} weighted cases" : "";
            return $"Stock {group.Stock}, scenario {group.Scenario}: {plan.Projections.Set.Count} replicates{pool}, "
                + $"seed {study.Seed}. "
                + $"F is {basis}, and is achieved exactly, with no error of assessment.";
        }
    }

    public List<(string Name, byte[] Bytes)> Of(IEnumerable<string> warnings)
    {
        var record = Manifest.Start();
        record["name"] = plan.Study.Study.Name;
        record["description"] = Description;
        record["units"] = plan.Study.Cases[0].Labels.Units;
        record["clause"] = Clause;
        record["labels"] =
            new JsonObject(plan.Options.Select(option => KeyValuePair.Create(option.Id, (JsonNode?)option.Label)));
        record["warnings"] = Manifest.Array(warnings);
        var figures = Figures.Select(figure => new object?[] { figure.Quantity, figure.Value, figure.Meaning });
        var statusColumns = QuantileColumns.Names.Select(name => $"ssb_ssbmsy_{name}");
        string[] seriesColumns = ["option", "year", "p_rebuilt", "median_catch", .. statusColumns];
        return
        [
            OutputFolder.Text(Table, Csv.Of(["quantity", "value", "note"], figures, Digits)),
            OutputFolder.Text(OptionsTable, Csv.Of(OptionColumns, OptionRows, Digits)),
            OutputFolder.Text(SeriesTable, Csv.Of(seriesColumns, plan.Options.SelectMany(SeriesRows), Digits)),
            (Record, Manifest.Bytes(record)),
        ];
    }

    private static string InWords(LongestTime method) => method switch
    {
        LongestTime.Generation => "T_min and one generation",
        LongestTime.TwiceShortest => "twice T_min",
        _ => "the time to an even chance at 75% of F_MSY",
    };

    private string MethodInWords() => plan.Times.Shortest <= RebuildingTimes.UsualLongest
        ? "ten years, since T_min is no more than that"
        : InWords(plan.Target.Longest);

    private IEnumerable<RebuildingFigure> OtherMethods() =>
        Enum.GetValues<LongestTime>().Select(method => new RebuildingFigure(
        $"t_max_{Spelling.Of(method).Replace('-', '_')}", plan.Times.Longest(method), $"T_max as {InWords(method)}"));

    private IEnumerable<object?[]> SeriesRows(RebuildingOption option)
    {
        var set = plan.Projections.Set;
        var longest = Math.Max(plan.Time, (int)(plan.Times.Longest(plan.Target.Longest) ?? 0));
        var chances = plan.Projections.Chances(option.Courses);
        foreach (var time in Enumerable.Range(0, Math.Min(longest + YearsBeyond, ConstantProjections.Horizon) + 1))
        {
            var quantiles = new double[QuantileColumns.Names.Count];
            QuantileColumns.Find(Array.ConvertAll(option.Courses, course => course.Status[time]), quantiles, set);
            var caught = set.Quantiles(Array.ConvertAll(option.Courses, course => course.Catch[time]), 0.5)[0];
            yield return [option.Id, plan.FirstYear + time, chances[time], caught, .. quantiles.Cast<object>()];
        }
    }
}
