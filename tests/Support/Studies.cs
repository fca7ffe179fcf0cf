using System.Globalization;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Metrics;
using Plimsoll.Simulation;

namespace Plimsoll.Testing;

/// <summary>Small studies, and the tables that they give.</summary>
internal static class Studies
{
    /// <summary>A stock without noise, bias or observation error. Scenarios add what a test needs.</summary>
    public const string QuietStock = """
        [stocks.cod.life_history]
        max_age = 12
        natural_mortality = 0.3
        steepness = 0.7
        recruitment_sd = 0
        linf = 80
        k = 0.25
        weight_a = 1e-5
        maturity_age_50 = 3
        [stocks.cod.fishery]
        vulnerability = "logistic"
        age_50 = 3
        age_95 = 5
        [stocks.cod.history]
        years = 30
        start_biomass = 0.8
        [stocks.cod.observation]
        index_sd = 0
        age_sample_size = 200

        """;

    /// <summary>A whole study, quick to run, with noise, a real assessment and a stochastic rule.</summary>
    public const string Small = "replicates = 45\nyears = 12\n" + QuietStock + """
        [scenarios.base]
        life_history.recruitment_sd = { min = 0.3, max = 0.6 }
        observation.index_sd = 0.2
        bias_cv.natural_mortality = 0.1
        [procedures.annual]
        [procedures.buffered]
        interval = 5
        interim = "buffered-index"
        [procedures.dcac]
        rule = "dcac"
        draws = 50

        """;

    /// <summary>The same, with length samples too.</summary>
    public static string WithLengths { get; } = Small.Replace("age_sample_size", "length_sample_size = 300\nage_sample_size");

    public static Study Load(string text, StudyOptions options = null)
    {
        using var folder = new ScratchFolder();
        return StudyFile.Load(folder.Write("study.toml", text), options);
    }

    public static ReplicateResult Simulate(Study study, int replicate = 1) => new Replicate(study.Cases[0], study.Seed, replicate).Run(study.Cases[0].Procedures);

    /// <summary>A result or reference table, as rows of named cells.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        List<Dictionary<string, string>> rows = [];
        SavedTable.Read(path, row => rows.Add(row.Columns.ToDictionary(column => column, column => row[column])));
        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    public static void Near(double expected, double actual, double fraction, string what = "") =>
        Assert.True(Math.Abs(actual - expected) <= fraction * Math.Abs(expected), $"{what} is {actual}, not within {fraction} of {expected}.");

    /// <summary>Asserts that two folders hold the same files, byte for byte, apart from those named.</summary>
    public static void SameFiles(string expected, string actual, params string[] except)
    {
        List<string> Names(string folder) =>
            [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)).Where(name => !except.Any(name.StartsWith)).Order(StringComparer.Ordinal)];
        Assert.Equal(Names(expected), Names(actual));
        Assert.All(Names(expected), name => Assert.True(File.ReadAllBytes(Path.Combine(expected, name)).AsSpan().SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))), $"{name} differs."));
    }

    /// <summary>Asserts that something is refused as bad input, in a message that has all these phrases.</summary>
    public static void Refused(Action action, params string[] phrases)
    {
        var message = Assert.Throws<InputException>(action).Message;
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"'{phrase}' isn't in: {message}"));
    }
}
