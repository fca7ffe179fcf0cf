using System.Text.RegularExpressions;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;

namespace Plimsoll.Cli.Tests;

/// <summary>Each Fixtures/released-N records what a release offered and computed, and is never written again.</summary>
public class ReleasedInterfaceTests
{
    // These runs of capelin magnify a fit's tolerance. In the first two, the released metrics are up to 1.2% from those of
    // tightly converged fits. In the third, one year's F is so near F_MSY that it falls on either side.
    private static readonly (string Scenario, string Procedure)[] Magnifying =
        [("base", "fixed-10"), ("hyperstable", "fixed-10"), ("hyperdepleted", "annual")];

    public static TheoryData<string> Commands => [.. NamesIn("flags.txt")];

    public static TheoryData<string> RFunctions => [.. NamesIn("r-functions.txt")];

    public static TheoryData<string> BuiltInStudyNames =>
        [.. Directory.GetFiles(Fixture("metrics")).Select(Path.GetFileNameWithoutExtension)];

    [Fact]
    public void Every_released_type_and_member_is_still_public()
    {
        // The compiler holds the code to these lists.
        var offered = Directory.GetFiles(Repository.File("src"), "PublicAPI.*.txt", SearchOption.AllDirectories).SelectMany(File.ReadLines).ToList();
        Assert.Empty(Released("public-api.txt").Except(offered));
        Assert.DoesNotContain(offered, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_released_command_keeps_its_flags(string command)
    {
        var flags = WordsAfter(command, "flags.txt").SelectMany(words => words);
        var help = InProcess.Succeed(command, "--help").Output.Split([' ', ',', '\r', '\n']);
        Assert.Empty(flags.Except(help));
    }

    [Fact]
    public void Every_released_key_and_rule_is_still_known()
    {
        var keys = Reference.Tables.SelectMany(table => table.Keys.Select(key => $"{table.Name}.{key.Key}"));
        var rules = Catalogue.Rules.SelectMany(rule => rule.Settings.Select(key => $"rule {rule.Name}.{key.Key}").Append($"rule {rule.Name}"));
        Assert.Empty(Released("keys.txt").Except(keys).Except(rules));
    }

    [Fact]
    public void Every_released_R_function_and_method_is_still_exported() =>
        Assert.Empty(Released("r-namespace.txt").Except(File.ReadLines(Repository.File("r/plimsoll/NAMESPACE"))));

    [Theory]
    [MemberData(nameof(RFunctions))]
    public void Every_released_R_function_keeps_its_arguments(string function)
    {
        var arguments = ArgumentsOf(function);
        Assert.All(WordsAfter(function, "r-functions.txt"), released =>
        {
            // R matches those before the dots by position too.
            var positional = released.TakeWhile(argument => argument != "...").ToList();
            Assert.Equal(positional, arguments.Take(positional.Count));
            Assert.Empty(released.Except(arguments));
        });
    }

    // Another search or vector width moves each fit within its tolerance, and the loop carries that on.
    [Theory]
    [MemberData(nameof(BuiltInStudyNames))]
    public void A_released_study_gives_the_released_metrics(string name)
    {
        using var folder = new ScratchFolder();
        var released = Rows(Fixture($"metrics/{name}.csv"));
        var options = new StudyOptions { Replicates = 1, Stocks = [released[0]["stock"]] };

        // Where a built-in study has since been corrected, a user's copy of the released file must still give the same.
        var copy = Fixture($"studies/{name}.toml");
        StudyRunner.Run(StudyFile.Load(File.Exists(copy) ? copy : name, options), folder.Root);

        var fresh = Rows(folder["metrics.csv"]).ToDictionary(row => (row["scenario"], row["procedure"]));
        Assert.All(released, row =>
        {
            var now = fresh[(row["scenario"], row["procedure"])];
            var tolerance = row["stock"] == "capelin" && Magnifying.Contains((row["scenario"], row["procedure"])) ? 0.03 : 1e-3;
            foreach (var metric in row.Keys.Skip(4).Where(metric => row[metric] != now[metric]))
            {
                Assert.Equal(row.Number(metric), now.Number(metric), tolerance * Math.Max(0.1, Math.Abs(row.Number(metric))));
            }
        });
    }

    [Theory]
    [InlineData("data-limited")]
    [InlineData("simple-procedures")]
    public void A_corrected_study_keeps_its_released_stocks_scenarios_and_procedures(string name)
    {
        static IEnumerable<string> Names(string study) => StudyFile.Load(study).Cases
            .SelectMany(each => each.Procedures.Select(procedure => $"{each.Stock} {each.Scenario} {procedure.Id}"));

        Assert.Empty(Names(Fixture($"studies/{name}.toml")).Except(Names(name)));
    }

    private static string Fixture(string name) => Repository.File($"tests/Plimsoll.Cli.Tests/Fixtures/released-1/{name}");

    /// <summary>The lines of a list, from every release that has it.</summary>
    private static List<string> Released(string list)
    {
        var releases = Directory.GetDirectories(Repository.File("tests/Plimsoll.Cli.Tests/Fixtures"), "released-*");
        var files = releases.Select(release => Path.Combine(release, list)).Where(File.Exists).ToList();
        Assert.NotEmpty(files);
        return [.. files.SelectMany(File.ReadLines)];
    }

    private static IEnumerable<string> NamesIn(string list) =>
        Released(list).Select(line => line.Split(' ')[0]).Distinct();

    private static IEnumerable<string[]> WordsAfter(string name, string list) =>
        Released(list).Select(line => line.Split(' ')).Where(words => words[0] == name).Select(words => words[1..]);

    // Read from the package's source, so that the test needs no R.
    private static List<string> ArgumentsOf(string function)
    {
        var files = Directory.GetFiles(Repository.File("r/plimsoll/R"), "*.R");
        var source = string.Join('\n', files.Select(File.ReadAllText));
        var definition = Regex.Match(source, $@"(?ms)^{function} <- function\((?<arguments>.*?)\) \{{");
        Assert.True(definition.Success, $"The R package doesn't define {function}.");

        var withoutCalls = Regex.Replace(definition.Groups["arguments"].Value, @"\([^()]*\)", "");
        return [.. withoutCalls.Split(',').Select(argument => argument.Split('=')[0].Trim())];
    }
}
