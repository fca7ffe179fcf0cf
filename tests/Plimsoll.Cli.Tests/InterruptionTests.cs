using System.Diagnostics;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;

namespace Plimsoll.Cli.Tests;

public sealed class InterruptionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Where_the_file_system_has_no_locks_a_second_run_is_still_refused()
    {
        var study = _folder.Write("study.toml", Small);
        using var first = new ResultsFolder(_folder["out"], Planner.Plan(StudyFile.Load(study)), force: false);
        var start = Tool.StartInfo("run", study, "--out", _folder["out"]);
        start.Environment["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";

        var second = Tool.Run(start);
        Assert.Equal(2, second.Status);
        Assert.Contains("another run is writing", second.Error);
    }

    [Fact]
    public void A_folder_is_taken_from_a_run_that_died_on_another_node_and_a_run_that_loses_its_folder_stops()
    {
        const string Other = "another-node\n1\nits-key\n40\n";
        _folder.Write("batches/owner", Other);
        using (var held = new FolderLock("results", _folder["batches"], patience: TimeSpan.FromSeconds(0.2)))
        {
            held.RefuseIfLost();
            _folder.Write("batches/owner", Other);
            Refused(held.RefuseIfLost, "another run has taken this folder");
        }

        Assert.Equal(Other, File.ReadAllText(_folder["batches/owner"]));
    }

    // The tables are small enough, and the report isn't.
    [SkippableTheory]
    [InlineData("advise")]
    [InlineData("run")]
    public void A_full_disk_is_called_one_and_leaves_no_results(string command)
    {
        var input = command == "run"
            ? _folder.Write("study.toml", Small)
            : Repository.File("examples/interim/stock.toml");
        string[] arguments = [command, input, "--out", _folder["out"]];
        const string Limited = "trap '' XFSZ; ulimit -f 1000; exec dotnet \"$@\"";
        var start = new ProcessStartInfo(Repository.Program("bash"), ["-c", Limited, "-", Tool.Assembly, .. arguments]);
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        var full = Tool.Run(start);

        Assert.Equal(1, full.Status);
        Assert.Contains("the disk is full", full.Error);
        Assert.Empty(Directory.Exists(_folder["out"]) ? Directory.GetFiles(_folder["out"]) : []);
        Tool.Succeed(arguments);
    }

    [SkippableTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void A_run_that_is_stopped_at_random_points_ends_with_the_bytes_of_an_unbroken_one(string signal)
    {
        var (kill, random, broken) = (Repository.Program("bash"), new Random(1), _folder["broken"]);
        string[] run = ["run", _folder.Write("study.toml", Small), "--replicates", "600", "--out"];
        Tool.Succeed([.. run, _folder["whole"]]);

        // The last stop comes after the last of the 30 batches, while the tables are being written.
        var unfinished = 0;
        foreach (var batches in new[] { 0, random.Next(1, 10), random.Next(10, 20), random.Next(20, 30), 30 })
        {
            var start = Tool.StartInfo([.. run, broken]);
            start.RedirectStandardOutput = start.RedirectStandardError = true;
            using var process = Process.Start(start);
            int Saved() => Directory.Exists($"{broken}/batches") ? Directory.GetFiles($"{broken}/batches", "*.batch").Length : -1;
            while (!process.HasExited && Saved() < batches)
            {
                Thread.Sleep(10);
            }

            Thread.Sleep(random.Next(20));
            Tool.Run(new ProcessStartInfo(kill, ["-c", $"kill -{signal} {process.Id}"]));
            process.WaitForExit();
            if (!File.Exists($"{broken}/run.json"))
            {
                unfinished++;
                Assert.NotEqual(0, process.ExitCode);
                Assert.Equal(2, Tool.Run("report", broken).Status);
            }
        }

        Assert.NotEqual(0, unfinished);
        Tool.Succeed([.. run, broken]);
        SameFiles(_folder["whole"], broken);
    }
}
