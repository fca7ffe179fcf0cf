using Plimsoll.Files.Input;
using Plimsoll.Files.Output;

namespace Plimsoll.Files.Tests;

/// <summary>A command's files appear all together or not at all, and never in place of an input.</summary>
public sealed class OutputFolderTests : IDisposable
{
    private static readonly string[] Names = ["series.csv", "history.csv", "stock.toml", "condition.json"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failure_while_writing_leaves_the_old_files_and_no_new_folder()
    {
        Write("out", "old");
        Write("control", "old");
        static void Fail(string staged) => throw new IOException("No space left on device", hresult: 28);

        var error = Assert.Throws<IOException>(() => OutputFolder.Write(_folder["out"], true, FilesOf("new"), Fail));
        Assert.Throws<IOException>(() => OutputFolder.Write(_folder["fresh"], false, FilesOf("new"), Fail));

        Assert.Contains("the disk is full", error.Message);
        SameFiles(_folder["control"], _folder["out"]);
        Assert.False(Directory.Exists(_folder["fresh"]));
    }

    [Theory]
    [InlineData("series.csv")]
    [InlineData("history.csv")]
    [InlineData("stock.toml")]
    public void A_failure_at_any_point_of_the_renaming_is_undone(string blocked)
    {
        foreach (var folder in new[] { "out", "control" })
        {
            Write(folder, "old");
            File.Delete(_folder[$"{folder}/{blocked}"]);
            _folder.Write($"{folder}/{blocked}/in-the-way", "");
        }

        Assert.NotNull(Record.Exception(() => Write("out", "new", force: true)));

        SameFiles(_folder["control"], _folder["out"]);
    }

    [Fact]
    public void A_renaming_that_was_killed_is_undone_by_the_next_command()
    {
        Write("control", "old");
        _folder.Write($"out/{Staging.Name}/renaming.txt", string.Join('\n', Names));
        _folder.Write("out/series.csv", "new");
        Array.ForEach(Names, name => _folder.Write($"out/{Staging.Name}/old/{name}", "old"));
        Array.ForEach(Names[1..], name => _folder.Write($"out/{Staging.Name}/new/{name}", "new"));

        Refused(() => Write("out", "new"), "already holds something else");

        SameFiles(_folder["control"], _folder["out"]);
    }

    [Theory]
    [InlineData("history.csv.partial")]
    [InlineData("plimsoll.partial/new/history.csv")]
    [InlineData("plimsoll.partial/new/of-another-command.csv")]
    public void What_a_killed_command_left_blocks_nothing_and_is_cleared(string leftover)
    {
        Write("control", "new");
        _folder.Write($"out/{leftover}", "ne");

        OutputFolder.RefuseOccupied(_folder["out"], Names);
        Write("out", "new");

        SameFiles(_folder["control"], _folder["out"]);
    }

    [Fact]
    public void An_input_beside_the_files_allows_them_and_no_replacement()
    {
        _folder.Write("out/table.csv", "mine");
        OutputFolder.Write(_folder["out"], false, FilesOf("old"), beside: ["table.csv"]);

        Refused(
            () => OutputFolder.Write(_folder["out"], false, FilesOf("new"), beside: ["table.csv"]), "something else");
    }

    [Fact]
    public void A_second_writer_is_refused()
    {
        using var first = new Staging(_folder["out"]);
        Refused(() => Write("out", "new"), "another command is writing");
    }

    [SkippableTheory]
    [InlineData("real/series.csv", "link")]
    [InlineData("link/series.csv", "real")]
    [InlineData("deep/up/series.csv", "link")]
    [InlineData("alias.csv", "real")]
    public void An_input_is_recognised_through_links(string input, string output)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows lets few users make links.");
        _folder.Write("real/series.csv", "mine");
        Directory.CreateDirectory(_folder["far/away"]);
        Directory.CreateSymbolicLink(_folder["link"], "real");
        Directory.CreateSymbolicLink(_folder["deep"], _folder["far/away"]);
        Directory.CreateSymbolicLink(_folder["far/away/up"], "../../real");
        File.CreateSymbolicLink(_folder["alias.csv"], "link/series.csv");
        InputFiles.ReadBytes(_folder[input]);

        Refused(() => Write(output, "new", force: true), "one of the inputs");

        Assert.Equal("mine", File.ReadAllText(_folder["real/series.csv"]));
    }

    private static List<(string Name, byte[] Bytes)> FilesOf(string text) =>
        [.. Names.Select(name => OutputFolder.Text(name, text))];

    private void Write(string folder, string text, bool force = false) =>
        OutputFolder.Write(_folder[folder], force, FilesOf(text));
}
