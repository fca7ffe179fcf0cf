using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Reads a Report.sso as a stream, and keeps only the rows that an import uses.</summary>
internal sealed partial class SynthesisReport
{
    public const string Definitions = "DEFINITIONS", Derived = "DERIVED_QUANTITIES", Parameters = "PARAMETERS", TimeSeries = "TIME_SERIES";
    public const string Recruitment = "SPAWN_RECRUIT", Indices = "INDEX_2", AgeFits = "FIT_AGE_COMPS", Selectivity = "AGE_SELEX", LengthSelectivity = "LEN_SELEX";
    public const string Numbers = "NUMBERS_AT_AGE", Catches = "CATCH_AT_AGE", LastYearBiology = "Biology_at_age_in_endyr";
    public const string Discards = "DISCARD_AT_AGE", Settlements = "RECRUITMENT_DIST";

    private const string ForFullOutput =
        "In starter.ss, set the line \"detailed output\" to 1 (0 and 2 write a brief report), and run the model again.";

    // Each table's number among Stock Synthesis's custom reports, and the first word of its header where it has one.
    private static readonly Dictionary<string, (int Report, string? Header)> Wanted = new()
    {
        [Definitions] = (1, null),
        [Parameters] = (5, null),
        [Derived] = (6, null),
        [Settlements] = (10, "Settle#"),
        [TimeSeries] = (16, "Area"),
        [Recruitment] = (19, null),
        [Indices] = (22, "Fleet"),
        [AgeFits] = (28, "Fleet"),
        [LengthSelectivity] = (31, "Factor"),
        [Selectivity] = (32, "Factor"),
        [Numbers] = (35, "Area"),
        [Catches] = (40, "Area"),
        [Discards] = (41, "Area"),
        [LastYearBiology] = (47, "Seas"),
    };

    private readonly Dictionary<string, List<SynthesisRow>> _tables = [];

    public SynthesisReport(string path)
    {
        Place = new(path);
        using var reader = new ReportLines(path);
        Version = VersionOf().Match(reader.Next() ?? "").Groups[1].Value;
        if (!Version.StartsWith("3.24", StringComparison.Ordinal) && !Version.StartsWith("3.30", StringComparison.Ordinal))
        {
            throw Place.Error($"it comes from Stock Synthesis {(Version == "" ? "of an unknown version" : Version)}, and only 3.24 and 3.30 are supported. Run the model in one of those (ss_trans converts it).");
        }

        // Version 3.30.16 indents its titles.
        while (reader.Next()?.TrimStart() is { } line)
        {
            var title = line.StartsWith(LastYearBiology, StringComparison.Ordinal) ? LastYearBiology : line.Split(' ', 2)[0];
            if (Wanted.ContainsKey(title) && !_tables.ContainsKey(title))
            {
                SummaryAge = title == TimeSeries && Parse(line.Split("_age:_").Last().Split(' ')[0]) is >= 0 and var age ? (int)age : SummaryAge;
                _tables[title] = ReadTable(reader, title, line);
            }
        }
    }

    public Place Place { get; }

    public string Version { get; }

    /// <summary>The youngest age in the biomass that exploitation rates are taken from.</summary>
    public int SummaryAge { get; }

    /// <summary>A table's rows. One without a header has its title as its first row.</summary>
    public List<SynthesisRow> this[string table] => Optional(table) is [_, ..] rows ? rows : throw Place.Error(
        $"it lacks the table {table}, so it is truncated, or is a brief report. {ForFullOutput} With a custom list (3), add report {Wanted[table].Report}.");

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

    public static double Parse(string? word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : double.NaN;

    public List<SynthesisRow> Optional(string table) => _tables.GetValueOrDefault(table) ?? [];

    /// <summary>The words that follow the first word to fit a pattern, in a table without a header.</summary>
    public string[] After(string table, string pattern)
    {
        var wanted = new Regex($"^(?:{pattern}):?$", RegexOptions.IgnoreCase);
        return this[table].Select(row => row.Words.SkipWhile(word => !wanted.IsMatch(word)).Skip(1).ToArray()).FirstOrDefault(words => words.Length > 0) ?? [];
    }

    /// <summary>The place of one of its tables.</summary>
    public Place PlaceOf(string table) => new($"{Place}, {table}");

    public double NumberAfter(string table, string pattern) => Parse(After(table, pattern).FirstOrDefault());

    [GeneratedRegex(@"\A(?:#|SS-)V([0-9]\.[0-9]{2}[0-9A-Za-z.]*)")]
    private static partial Regex VersionOf();

    private static bool IsNeeded(string table, SynthesisRow row) => table switch
    {
        Numbers => row.Word("Beg/Mid") == "B" && row.Word("Seas") == "1" && row.Word("Era") is "TIME" or "FORE",
        Catches => row.Word("Era") == "TIME" && row.Word("Type") is null or "dead",
        Discards => row.Word("Era") == "TIME" && row.Word("Type") == "ret",
        Selectivity => row.Word("Factor") is "Asel" or "Asel2" or "bodywt" or "Fecund" or "F",
        LengthSelectivity => row.Word("Factor") == "Lsel",
        TimeSeries => row.Word("Era") is "TIME" or "VIRG",
        _ => true,
    };

    private List<SynthesisRow> ReadTable(ReportLines reader, string title, string line)
    {
        static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var (header, columns, firstAge, width) = (Wanted[title].Header, new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase), int.MaxValue, 0);
        List<SynthesisRow> rows = header is null ? [new(columns, Words(line), [])] : [];
        while (reader.Next() is { } next)
        {
            var words = Words(next);
            if (title == Definitions ? words is ["LIKELIHOOD", ..] : words is [] && (title != Recruitment || rows.Any(row => row.Words[0] == "Virg")))
            {
                return rows;
            }

            if (header is not null && width == 0)
            {
                width = words[0].Equals(header, StringComparison.OrdinalIgnoreCase) ? words.Length : 0;
                firstAge = title is Numbers or Catches or Discards or Selectivity && width > 0 ? Array.IndexOf(words, "0") : firstAge;
                words.Take(width).Index().ToList().ForEach(column => columns.TryAdd(column.Item, column.Index));
            }
            else if (words is not [] && new SynthesisRow(columns, words, []) is var row && IsNeeded(title, row))
            {
                rows.Add(firstAge is int.MaxValue or < 0 ? row
                    : words.Length == width ? new(columns, words[..firstAge], Array.ConvertAll(words[firstAge..], Parse))
                    : throw Truncated(title));
                reader.Keep(rows[^1].Words, numbers: words.Length - rows[^1].Words.Length);
            }
        }

        throw Truncated(title);
    }

    private InputException Truncated(string table) =>
        Place.Error($"it is truncated or damaged in the table {table}. Copy it again; or it may be a brief report. {ForFullOutput}");
}
