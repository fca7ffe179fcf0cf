using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Plimsoll.Benchmarks;

/// <summary>What a whole process took. The times are in seconds.</summary>
internal sealed record Cost(double Wall, double Cpu, double Megabytes);

/// <summary>One build of the command, timed as a user runs it: with its start-up, tables and report.</summary>
internal sealed class Tool(string executable)
{
    public const string Results = "artifacts/benchmarks";

    private static readonly Lazy<Tool> Built = new(() => Publish(".", "current"));

    /// <summary>This checkout's, as <c>dotnet publish</c> builds it.</summary>
    public static Tool Current => Built.Value;

    public static Tool Publish(string source, string name)
    {
        var folder = Emptied($"{name}/published");
        Call(source, "dotnet", "publish", "src/Plimsoll.Cli", "--output", folder);
        return new(Path.Combine(folder, "Plimsoll.Cli"));
    }

    /// <summary>By the README's commands, but into a folder of its own.</summary>
    public static Tool Install(string source, string name)
    {
        var packages = Emptied($"{name}/packages");
        var folder = Emptied($"{name}/installed");
        Call(source, "dotnet", "pack", "--output", packages);
        Call(source, "dotnet", "tool", "install", "Plimsoll.Cli", "--source", packages, "--tool-path", folder);
        return new(Path.Combine(folder, "plimsoll"));
    }

    /// <summary>The full path of a new, empty folder among the results.</summary>
    public static string Emptied(string name)
    {
        var folder = new DirectoryInfo(Path.Combine(Results, name));
        if (folder.Exists)
        {
            folder.Delete(recursive: true);
        }

        folder.Create();
        return folder.FullName;
    }

    public static void Call(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var said = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.\n{said}");
        }
    }

    /// <param name="command">Its words, without the output folder.</param>
    /// <param name="folder">That folder, among the results.</param>
    /// <param name="off">A setting of the runtime to switch off.</param>
    public Cost Measure(string command, string folder = "scratch", string? off = null)
    {
        var start = new ProcessStartInfo(executable, [.. command.Split(' '), "--out", $"{Results}/{folder}", "--force"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [$"DOTNET_{off ?? "NOLOGO"}"] = "0" },
        };
        var cpuBefore = OperatingSystem.IsWindows() ? 0 : CpuOfEndedChildren();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var peak = WatchMemory(process);
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors.Result);
        }

        var cpu = OperatingSystem.IsWindows() ? process.TotalProcessorTime.TotalSeconds : CpuOfEndedChildren() - cpuBefore;
        return new(clock.Elapsed.TotalSeconds, cpu, peak / 1e6);
    }

    // A process's peak goes when it does, so it is read every 20 ms until then.
    private static long WatchMemory(Process process)
    {
        var peak = 0L;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (Exception) when (process.WaitForExit(1000))
            {
                break;
            }
        }

        return peak;
    }

    // The record starts with the user time and the system time, each in seconds and microseconds.
    private static double CpuOfEndedChildren()
    {
        const int Children = -1;
        var usage = new long[32];
        _ = GetResourceUsage(Children, usage);
        return usage[0] + usage[2] + (((int)usage[1] + (int)usage[3]) / 1e6);
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetResourceUsage(int who, [Out] long[] usage);
}
