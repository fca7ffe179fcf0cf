using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;

namespace Plimsoll.Cli.Tests;

/// <summary>Fixtures/released-1 records what the release of format 1 offered and computed, and is never written again.</summary>
public class ReleasedInterfaceTests
{
    // These runs of capelin magnify a fit's tolerance. In the first two, the released metrics are up to 1.2% from those of
    // tightly converged fits. In the third, one year's F is so near F_MSY that it falls on either side.
    private static readonly (string Scenario, string Procedure)[] Magnifying =
        [("base", "fixed-10"), ("hyperstable", "fixed-10"), ("hyperdepleted", "annual")];

    public static TheoryData<string> Commands => [.. Released("flags.txt").Select(line => line.Split(' ')[0])];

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
        var flags = Released("flags.txt").Select(line => line.Split(' ')).Single(words => words[0] == command)[1..];
        var help = Tool.Succeed(command, "--help").Output.Split([' ', ',', '\r', '\n']);
        Assert.Empty(flags.Except(help));
    }

    [Fact]
    public void Every_released_key_and_rule_is_still_known()
    {
        var keys = Reference.Tables.SelectMany(table => table.Keys.Select(key => $"{table.Name}.{key.Key}"));
        var rules = Catalogue.Rules.SelectMany(rule => rule.Settings.Select(key => $"rule {rule.Name}.{key.Key}").Append($"rule {rule.Name}"));
        Assert.Empty(Released("keys.txt").Except(keys).Except(rules));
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

    private static IEnumerable<string> Released(string name) => File.ReadLines(Fixture(name));
}
