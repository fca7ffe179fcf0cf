using System.Buffers;
using System.Text.Json;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static Plimsoll.Procedures.Custom.JsonNumbers;

namespace Plimsoll.Procedures.Custom;

/// <summary>
/// A rule in another program, which is sent one line of JSON and answers with one. A request holds all that the rule may
/// know, its own memory included, so it doesn't matter which of the program's processes answers.
/// </summary>
internal sealed class ExternalRule(ExternalProgram program, SettingsTable settings) : IRule
{
    public const int Protocol = 1;

    /// <summary>After so many crashes or time-outs in a row, the rest of a replicate takes the fallback without asking.</summary>
    private const int MostBreakdowns = 3;

    private static readonly Setting<double> Timeout = Setting.Number("timeout", "The seconds that the program may take over one answer.", Bounds.Positive.AtMost(86_400), 30);
    private static readonly Setting<bool> SendAges = Setting.Flag("send_ages", "Whether the program is also sent the age samples and biology at age.", false);

    private static readonly Setting<bool> SendLengths =
        Setting.Flag("send_lengths", "Whether the program is also sent the length samples. By default it isn't.");

    private readonly CombinedIndex? _combined = CombinedIndex.Read(settings);
    private string? _memory, _lastBreakdown;
    private int _breakdowns;

    public static RuleKind Main { get; } = Kind(RuleRole.Main, "program");

    public static RuleKind Interim { get; } = Kind(RuleRole.Interim, "interim_program");

    /// <summary>Takes over from the same program under other settings, and remembers what that did.</summary>
    public void GoOnFrom(ExternalRule other)
    {
        _memory = other._memory;
        _breakdowns = other._breakdowns;
        _lastBreakdown = other._lastBreakdown;
    }

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (settings.Find(SendLengths) != true || context.Data.Lengths is not null, Needs.Lengths),
        (settings.Find(NumbersAtAgeJson.Key) != true || context.Data.AtAge is not null, Needs.NumbersAtAge));

    public Advice Advise(RuleContext context)
    {
        if (_breakdowns == MostBreakdowns)
        {
            return Advice.Failed(_lastBreakdown!);
        }

        var (answer, breakdown) = program.Ask(Request(context), TimeSpan.FromSeconds(settings.Get(Timeout)), Read);
        (_breakdowns, _lastBreakdown) = (breakdown is null ? 0 : _breakdowns + 1, breakdown);
        var (what, value) = answer?.Effort is { } effort
            ? ("effort multiplier", effort.Multiple)
            : ("limit", answer?.Limit ?? double.NaN);
        context.Working?.Step($"{what} = the answer of {program.Command} = {value}");
        return answer ?? Advice.Failed(breakdown!);
    }

    private static RuleKind Kind(RuleRole role, string key)
    {
        var command = Setting.Text(key, "The command that starts it, which no shell reads. Quotes hold a word together.");
        Setting[] keys =
        [
            command, ExternalProgram.FolderKey, Timeout, SendAges, SendLengths, NumbersAtAgeJson.Key,
            .. RuleFormulas.Keys,
        ];
        return new(
            "external",
            role,
            "Your own rule, in R or any other language. It runs only with --allow-external.",
            keys,
            settings =>
        {
            var program = ExternalProgram.For(settings, command);
            return () => new ExternalRule(program, settings);
        })
        { Program = command, FixedKeys = [command, ExternalProgram.FolderKey] };
    }

    private static void WriteAges(Utf8JsonWriter json, StockData data, int[] years)
    {
        if (data.Biology is { } biology)
        {
            Write(json, "ages", Enumerable.Range(biology.FirstAge, biology.Ages).Select(age => (double)age));
            Write(json, "natural_mortality_at_age", biology.NaturalMortality.ToArray());
            Write(json, "weight_at_age", biology.Weight.ToArray());
            Write(json, "spawning_output_at_age", biology.SpawningOutput.ToArray());
        }

        if (data.CatchAtAge is { } samples)
        {
            json.WriteStartArray("catch_at_age");
            Array.ForEach(years, year => Write(json, null, samples[year].IsEmpty ? new double[samples.Ages] : samples[year].ToArray()));
            json.WriteEndArray();
        }
    }

    private static void WriteLengths(Utf8JsonWriter json, LengthSamples samples, int[] years)
    {
        var bins = samples.Bins;
        Write(json, "lengths", Enumerable.Range(0, bins.Count).Select(bins.Middle));
        json.WriteStartArray("catch_at_length");
        foreach (var year in years)
        {
            Write(json, null, samples[year].IsEmpty ? new double[bins.Count] : samples[year].ToArray());
        }

        json.WriteEndArray();
    }

    // Null where the line isn't an answer at all, after which the process can't be trusted to be in step.
    private Advice? Read(string line)
    {
        try
        {
            using var reply = JsonDocument.Parse(line);
            var root = reply.RootElement;
            _memory = root.TryGetProperty("memory", out var memory) ? memory.GetRawText() : _memory;
            JsonElement? Given(string name) =>
                root.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
            if (Given("stop") is { } reason)
            {
                throw new StoppedByRuleException($"{settings.Place}: the rule stopped the work: {reason}");
            }

            return (Given("error"), Given("tac"), Given("effort_multiplier")) switch
            {
                ({ } error, _, _) => Advice.Failed($"the program said: {error}"),
                (_, { ValueKind: JsonValueKind.Number } limit, _) => Advice.FromLimit(limit.GetDouble()),
                (_, null, { ValueKind: JsonValueKind.Number } effort) => Advice.FromEffortMultiplier(effort.GetDouble()),
                (_, null, not null) => Advice.Failed("the program's effort_multiplier is not a number"),
                _ => root.TryGetProperty("tac", out _) ? Advice.Failed("the program's tac is not a number") : null,
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private ReadOnlyMemory<byte> Request(RuleContext context)
    {
        var (data, buffer) = (context.Data, new ArrayBufferWriter<byte>(1 << 14));
        var first = Observables.Series.Select(series => series.Read(data).Trimmed()).Concat(data.Indices.Select(index => index.Values))
            .Where(series => series.Count > 0).Select(series => series.FirstYear).DefaultIfEmpty(data.AdviceYear - 1).Min();
        var lengths = settings.Find(SendLengths) == true ? data.Lengths : null;
        first = Math.Min(first, lengths?.FirstYear ?? first);
        int[] years = [.. Enumerable.Range(first, Math.Max(0, data.AdviceYear - first))];
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("protocol", Protocol);
            json.WriteString("stock", data.Name);
            json.WriteNumber("seed", context.Seed);
            Write(json, "years", years.Select(year => (double)year));
            foreach (var (name, read) in Observables.Series)
            {
                Write(json, name, years.Select(year => read(data)[year]));
            }

            foreach (var (name, read) in Observables.Numbers.Concat(Observables.OfPlan(settings)))
            {
                json.WritePropertyName(name);
                Write(json, read(context));
            }

            json.WriteStartObject("indices");
            data.Indices.ToList().ForEach(index => Write(json, index.Name, years.Select(year => index.Values[year])));
            json.WriteEndObject();
            json.WriteStartObject("constants");
            Observables.ConstantsOf(settings).ToList().ForEach(constant => json.WriteNumber(constant.Key, constant.Value));
            json.WriteEndObject();
            if (settings.Get(SendAges))
            {
                WriteAges(json, data, years);
            }

            if (lengths is not null)
            {
                WriteLengths(json, lengths, years);
            }

            if (settings.Find(NumbersAtAgeJson.Key) == true)
            {
                NumbersAtAgeJson.WriteTo(json, data.AtAge!);
            }

            if (_combined?.In(data) is { } combined)
            {
                Write(json, CombinedIndex.Key.Key, years.Select(year => combined[year]));
            }

            json.WritePropertyName("memory");
            json.WriteRawValue(_memory ?? "null");
            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return buffer.WrittenMemory;
    }
}
