using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Files.Results;

/// <summary>A study as resolved: all that is needed to recognise its batches, and to make its tables from them. It is run.json.</summary>
internal sealed record RunPlan(
    int Format,
    string Version,
    string Name,
    string? Description,
    int Seed,
    IReadOnlyList<string> Headline,
    string Baseline,
    IReadOnlyList<Objective> Objectives,
    IReadOnlyList<PlannedMetric> Metrics,
    IReadOnlyList<SweepPoint> Sweeps,
    IReadOnlyList<PlannedCase> Cases)
{
    /// <summary>Its weighted pools of cases, whose rows follow those of the cases.</summary>
    public IReadOnlyList<PlannedCase> Pools { get => field ?? []; init; }

    [JsonIgnore]
    public IReadOnlyList<PlannedCase> CasesAndPools => [.. Cases, .. Pools];

    /// <summary>Each robustness test once: pooled, where it can be.</summary>
    [JsonIgnore]
    public List<PlannedCase> RobustnessTests =>
        [.. CasesAndPools.Except(Pools.SelectMany(CasesOf)).Where(planned => planned.Role == Role.Robustness)];

    /// <summary>How many of its metrics the batches hold. They come first.</summary>
    [JsonIgnore]
    public int SavedMetrics => Metrics.Count(metric => !metric.IsFromSeries);

    /// <summary>The part of the replicates that this folder holds.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>The vector widths of the processors that computed the batches.</summary>
    public IReadOnlyList<int> VectorBits { get; init; } = [];

    /// <summary>What the study's readers had to say and, once it is finished, what its results call for.</summary>
    public IReadOnlyList<string> Warnings { get => field ?? []; init; }

    /// <summary>The reasons to doubt its results, whose texts come first among the warnings.</summary>
    public IReadOnlyList<Finding> Findings { get => field ?? []; init; }

    public static RunPlan Read(string path)
    {
        try
        {
            var plan = Manifest.Read(path).Deserialize(PlanJson.Default.RunPlan)!;
            return plan.Shard.IsValid && plan.Cases.Count > 0 && plan.CasesAndPools.All(plan.Fits)
                ? plan
                : throw Manifest.Damaged(path);
        }
        catch (JsonException)
        {
            throw Manifest.Damaged(path);
        }
    }

    public RunPlan With(IEnumerable<Finding> more)
    {
        List<Finding> findings = [.. more.Concat(Findings).DistinctBy(finding => finding.Kind)];
        var others = Warnings.Except(Findings.Select(finding => finding.Text));
        return this with { Findings = findings, Warnings = [.. findings.Select(finding => finding.Text), .. others] };
    }

    public void Write(string path)
    {
        var bytes = Manifest.Bytes(json => JsonSerializer.Serialize(json, this, PlanWriter.Default.RunPlan));
        OutputFolder.WriteWhole(path, stream => stream.Write(bytes));
    }

    /// <summary>The first thing that would make another plan's replicates differ from this one's, in words; or null.</summary>
    public string? DifferenceFrom(RunPlan other)
    {
        var (mine, theirs) = (Facts().ToList(), other.Facts().ToList());
        var (here, there) = (mine.ToLookup(fact => fact.What, fact => fact.Value), theirs.ToLookup(fact => fact.What, fact => fact.Value));
        return mine.Concat(theirs).Select(fact => fact.What).FirstOrDefault(what => !here[what].SequenceEqual(there[what])) is { } differing
            ? $"{differing} is {there[differing].FirstOrDefault() ?? "not set"} there, and {here[differing].FirstOrDefault() ?? "not set"} here"
            : null;
    }

    /// <summary>Everything that a replicate's results depend on.</summary>
    public IEnumerable<(string What, string Value)> Identity()
    {
        static string List(IEnumerable<string> names) => string.Join(", ", names.Distinct());
        yield return ("the seed", $"{Seed}");
        yield return ("the list of stocks", List(Cases.Select(planned => planned.Stock)));
        yield return ("the list of scenarios", List(Cases.Select(planned => planned.Scenario)));
        yield return ("the list of procedures", List(Cases[0].Procedures.Select(procedure => procedure.Id)));
        yield return ("the version of Plimsoll", Version);
        yield return ("the list of metrics", List(Metrics.Take(SavedMetrics).Select(metric => metric.Name)));
        foreach (var metric in Metrics.Where(metric => metric.Definition is not null))
        {
            yield return ($"the metric {metric.Name}", metric.Definition!);
        }

        foreach (var planned in Cases)
        {
            var where = $"{planned.Stock}, {planned.Scenario}";
            yield return ($"years ({where})", $"{planned.Years}");
            foreach (var (key, value) in planned.Settings)
            {
                yield return ($"{key} ({where})", value);
            }

            foreach (var (procedure, (key, value)) in planned.Procedures.SelectMany(procedure => procedure.Settings.Select(setting => (procedure.Id, setting))))
            {
                yield return ($"{key} of {procedure} ({where})", value);
            }
        }
    }

    /// <summary>The cases that some results rest on: a pool's members, or else the case itself.</summary>
    public IEnumerable<PlannedCase> CasesOf(PlannedCase planned) =>
        planned.Members?.Select(member => Cases[member.Case]) ?? [planned];

    public ReplicateSet ReplicatesOf(PlannedCase planned) => planned.Members is { } members
        ? new([.. members.Zip(CasesOf(planned), (member, each) =>
            new Stratum(each.Stock, member.Weight, each.Replicates))])
        : ReplicateSet.OfOneCase(planned.Replicates);

    private bool Fits(PlannedCase planned) => planned.IsValid
        && (planned.Members is not null || Metrics.All(metric =>
            metric.RiskPeriod?.IsWithin(planned.ProjectedYears) != false))
        && planned.Members?.All(member => member.Case >= 0 && member.Case < Cases.Count) != false;

    // The parameters follow from the identity, unless another release read it otherwise. They shape each saved record.
    private IEnumerable<(string What, string Value)> Facts() => Identity().Concat(Cases.Select(planned =>
        ($"the list of parameters that vary ({planned.Stock}, {planned.Scenario})", string.Join(", ", planned.Parameters))));
}

/// <summary>
/// One stock in one scenario, or a pool of them. Its parameters are those that vary among replicates; its schedules are
/// the first replicate's.
/// </summary>
internal sealed record PlannedCase(
    string Stock,
    string Scenario,
    string? Label,
    int Replicates,
    int Years,
    int HistoricalYears,
    int FirstProjectedYear,
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyList<string> Parameters,
    IReadOnlyDictionary<string, double[]> AtAge,
    IReadOnlyList<PlannedProcedure> Procedures)
{
    /// <summary>Null unless it is a pool.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PoolMember>? Members { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Role Role { get; init; }

    /// <summary>How many of its first projected years have a fixed catch.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FixedYears { get; init; }

    [JsonIgnore]
    public YearSpan ProjectedYears => new(FirstProjectedYear, FirstProjectedYear + Years - 1);

    /// <summary>This and the next two are for reports, and are null where no file gives them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StockLabel { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Units { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SsbUnits { get; init; }

    /// <summary>An earlier scenario that resolves to the very same case, if there is one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SameAs { get; init; }

    /// <summary>This and the next are the stock's stated ones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BLim { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BTrigger { get; init; }

    /// <summary>Sentences on what its reference points and its F stand for, where that isn't the usual.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Measures { get; init; }

    /// <summary>
    /// Its indices' names, the primary one first. Null where it has no calendar, so that no real value can be set
    /// beside them.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Indices { get; init; }

    /// <summary>The ids of its fleets, or null where it has none of its own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Fleets { get; init; }

    /// <summary>Whether any of its procedures has a quota account.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasAccount { get; init; }

    [JsonIgnore]
    public bool IsValid => Indices is not []
        && Fleets is not []
        && Members is not []
        && Replicates > 0 && Replicates <= (long)Limits.Replicates * (Members?.Count ?? 1)
        && Years is > 0 and <= Limits.ProjectedYears
        && HistoricalYears is > 0 and <= Limits.HistoricalYears && Procedures.Count > 0;

    /// <summary>The calendar year of a year counted from 1, the first projected; or null where the stock has no calendar.</summary>
    public int? CalendarYearOf(int year) =>
        FirstProjectedYear - HistoricalYears >= YearSpan.EarliestCalendarYear ? FirstProjectedYear + year - 1 : null;
}

internal sealed record PlannedProcedure(
    string Id, string? Label, int Interval, IReadOnlyDictionary<string, string> Settings)
{
    /// <summary>
    /// A remark among the settings of a fixed limit with a cap. Results that lack it took a step every year, as a
    /// phase-in does, and so aren't taken for the same.
    /// </summary>
    public const string CapsAct = "how often limits on change act";

    /// <summary>Whether it aims at a proxy or a stated F, so that the F_MSY of its fits doesn't matter.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasOtherTarget { get; init; }
}

internal sealed record PlannedMetric(string Name, string Label, string Summary, bool HigherIsBetter, string? Definition)
{
    /// <summary>False where neither way is better, so that <see cref="HigherIsBetter"/> means nothing. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? HasDirection { get; init; }

    /// <summary>Whether the study's file defines it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOwn { get; init; }

    /// <summary>
    /// The smallest amount that a report tells from 0. The standard metrics are ratios and counts; a study's own may be
    /// in any units.
    /// </summary>
    public double Resolution => IsOwn ? 1e-9 : 5e-4;

    /// <summary>
    /// Set for ICES's risk alone, whose yearly values are worked out from the saved spawning biomass.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Period? RiskPeriod { get; init; }

    /// <summary>Null for the mean, and for ICES's risk.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Pool? Pool { get; init; }

    [JsonIgnore]
    public Pool Pooling => RiskPeriod is null ? Pool ?? Pool.Mean : Pool.WorstYear;

    /// <summary>Whether it is a probability. Released results say so only by its name.</summary>
    public bool IsChance { get => field || Metric.IsNamedAsChance(Name); init; }

    /// <summary>
    /// Whether the batches lack it, so that it is worked out from their series. That is p_green alone.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFromSeries { get; init; }
}

/// <summary>Every <paramref name="Count"/>th replicate of each case, from replicate <paramref name="Number"/>.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public const int Most = 10_000;

    public static Shard Whole => new(1, 1);

    [JsonIgnore]
    public bool IsValid => Number >= 1 && Number <= Count && Count <= Most;

    public IEnumerable<int> Replicates(int total)
    {
        for (var replicate = Number; replicate <= total; replicate += Count)
        {
            yield return replicate;
        }
    }

    public override string ToString() => $"{Number}/{Count}";
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RunPlan))]
internal sealed partial class PlanJson : JsonSerializerContext;

/// <summary>The same for writing alone, which is far quicker to start.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(RunPlan))]
internal sealed partial class PlanWriter : JsonSerializerContext;
