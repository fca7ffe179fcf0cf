using System.Text.RegularExpressions;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Reads a Report.sso as a stream, and keeps only the rows that an import uses.</summary>
internal sealed partial class SynthesisReport
{
    private const string ForFullOutput =
        "In starter.ss, set the line \"detailed output\" to 1 (0 and 2 write a brief report), and run the model again.";

    private static readonly Dictionary<string, int> NoColumns = [];

    private readonly Dictionary<ReportTable, List<SynthesisRow>> _tables = [];

    public SynthesisReport(string path)
    {
        Place = new(path);
        using var reader = new ReportLines(path);
        Version = VersionOf().Match(reader.Next() ?? "").Groups[1].Value;
        if (!IsOldVersion && !Version.StartsWith("3.30", StringComparison.Ordinal))
        {
            throw Place.Error(
                $"it comes from Stock Synthesis {(Version == "" ? "of an unknown version" : Version)}, "
                + "and only 3.24 and 3.30 are supported. Run the model in one of those (ss_trans converts it).");
        }

        // Version 3.30.16 indents its titles.
        while (reader.Next()?.TrimStart() is { } line)
        {
            if (ReportTable.OpenedBy(line.Split(' ', 2)[0]) is not { } table || _tables.ContainsKey(table))
            {
                continue;
            }

            if (table == ReportTable.TimeSeries && SummaryAgeOf().Match(line) is { Success: true } summary)
            {
                SummaryAge = (int)SynthesisRow.Parse(summary.Groups[1].Value);
            }

            _tables[table] = table.Headers is [] ? ReadLines(reader, table, line) : ReadRows(reader, table);
        }
    }

    public Place Place { get; }

    public string Version { get; }

    public bool IsOldVersion => Version.StartsWith("3.24", StringComparison.Ordinal);

    /// <summary>The youngest age in the biomass that exploitation rates are taken from.</summary>
    public int SummaryAge { get; }

    /// <summary>A table's rows. One without a header has its title as its first row.</summary>
    public List<SynthesisRow> this[ReportTable table] => Optional(table) is [_, ..] rows ? rows : throw Lacks(table);

    public static bool IsOne(string path)
    {
        var start = new char[64];
        using var reader = ReportLines.Open(path);
        try
        {
            return VersionOf().IsMatch(start.AsSpan(0, reader.ReadBlock(start)));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    public List<SynthesisRow> Optional(ReportTable table) => _tables.GetValueOrDefault(table) ?? [];

    /// <summary>The words that follow the first word to fit a pattern, in a table without a header.</summary>
    public string[] After(ReportTable table, string pattern)
    {
        var wanted = new Regex($"^(?:{pattern}):?$", RegexOptions.IgnoreCase);
        return this[table]
            .Select(row => row.Words.SkipWhile(word => !wanted.IsMatch(word)).Skip(1).ToArray())
            .FirstOrDefault(words => words.Length > 0) ?? [];
    }

    public double NumberAfter(ReportTable table, string pattern) =>
        SynthesisRow.Parse(After(table, pattern).FirstOrDefault());

    /// <summary>
    /// A derived quantity. A model that was run without benchmarks reports them as 0, which gives NaN.
    /// </summary>
    public double Derived(string pattern) =>
        NumberAfter(ReportTable.Derived, pattern) is > 0 and var value ? value : double.NaN;

    /// <summary>A derived quantity's standard error over its value; or NaN, as in a run without a Hessian.</summary>
    public double DerivedCv(string pattern) =>
        After(ReportTable.Derived, pattern) is [var value, var error, ..] && SynthesisRow.Parse(error) > 0
            ? SynthesisRow.Parse(error) / SynthesisRow.Parse(value)
            : double.NaN;

    public Place PlaceOf(ReportTable table) => new($"{Place}, {table}");

    public InputException Lacks(ReportTable table) => Place.Error(
        $"it lacks the table {table}, so it is truncated, or is a brief report. {ForFullOutput} "
        + $"With a custom list (3), add report {table.Number}.");

    [GeneratedRegex(@"\A(?:#|SS-)V([0-9]\.[0-9]{2}[0-9A-Za-z.]*)")]
    private static partial Regex VersionOf();

    [GeneratedRegex("_age:_([0-9]{1,3})")]
    private static partial Regex SummaryAgeOf();

    private static string[] WordsOf(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    // The report writes "nan" for the weight of fish that nothing selects.
    private static double[] Amounts(string[] words) =>
        Array.ConvertAll(words, word => SynthesisRow.Parse(word) is > 0 and var value ? value : 0);

    private static bool IsNumber(string word) => double.IsFinite(SynthesisRow.Parse(word));

    // Three of these tables have blank lines within them.
    private static bool Ends(ReportTable table, string[] words, List<SynthesisRow> rows)
    {
        if (table == ReportTable.Definitions)
        {
            return words is ["LIKELIHOOD", ..];
        }

        if (table == ReportTable.AgeLengthKey)
        {
            return words is [[>= 'A' and <= 'Z', ..] and not ("Seas:" or "Age:"), ..];
        }

        return words is [] && (table != ReportTable.Recruitment || rows.Exists(row => row.Words[0] == "Virg"));
    }

    // A table without a header. The age-length key's rows are a length, and its share of each age.
    private List<SynthesisRow> ReadLines(ReportLines reader, ReportTable table, string title)
    {
        List<SynthesisRow> rows = [new(NoColumns, WordsOf(title), [])];
        while (reader.Next() is { } line)
        {
            var words = WordsOf(line);
            if (Ends(table, words, rows))
            {
                return rows;
            }

            if (words is [var first, ..])
            {
                var hasValues = table == ReportTable.AgeLengthKey && IsNumber(first);
                rows.Add(hasValues ? new(NoColumns, [first], Amounts(words[1..])) : new(NoColumns, words, []));
                reader.Keep(rows[^1].Words, rows[^1].Values.Length);
            }
        }

        throw Truncated(table);
    }

    private List<SynthesisRow> ReadRows(ReportLines reader, ReportTable table)
    {
        var header = ReadHeader(reader, table);
        if (header is null)
        {
            return [];
        }

        var columns = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var (position, heading) in header.Index())
        {
            columns.TryAdd(heading, position);
        }

        var labels = columns.TryGetValue("Label", out var label) ? label + 1 : Array.IndexOf(header, "0");
        if (table.HasValues && labels < 0)
        {
            throw Truncated(table);
        }

        List<SynthesisRow> rows = [];
        while (reader.Next() is { } line)
        {
            var words = WordsOf(line);
            if (words is [] or ["#"] or ["Finish", ..])
            {
                return rows;
            }

            var row = new SynthesisRow(columns, words, []);
            var isRemark = row.Factor is null && !IsNumber(words[0]);
            if (isRemark || !table.Keeps(row))
            {
                continue;
            }

            if (table.HasValues)
            {
                row = words.Length == header.Length
                    ? new(columns, words[..labels], Amounts(words[labels..]))
                    : throw Truncated(table);
            }

            rows.Add(row);
            reader.Keep(row.Words, row.Values.Length);
        }

        throw Truncated(table);
    }

    // Null where the table ends without one.
    private string[]? ReadHeader(ReportLines reader, ReportTable table)
    {
        while (reader.Next() is { } line)
        {
            var words = WordsOf(line);
            if (words is [])
            {
                return null;
            }

            if (table.Headers.Contains(words[0], StringComparer.OrdinalIgnoreCase))
            {
                return words;
            }
        }

        throw Truncated(table);
    }

    private InputException Truncated(ReportTable table) => Place.Error(
        $"it is truncated or damaged in the table {table}. Copy it again; or it may be a brief report. "
        + $"{ForFullOutput}");
}
