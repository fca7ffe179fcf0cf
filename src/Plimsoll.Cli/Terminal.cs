using System.Globalization;
using System.Runtime.InteropServices;

namespace Plimsoll.Cli;

/// <summary>Results go to standard output, and warnings to standard error.</summary>
internal static class Terminal
{
    /// <summary>Users' text, without the control characters that could command a terminal.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '?' : c));

    public static void Say(string line = "") => Console.Out.WriteLine(Safe(line));

    /// <summary>A titled list, after an empty line.</summary>
    public static void SayList(string title, IEnumerable<string> lines) =>
        Say($"\n{title}{string.Concat(lines.DefaultIfEmpty("Nothing.").Select(line => $"\n  - {line}"))}");

    public static void Tell(string line) => Console.Error.WriteLine(Safe(line));

    public static void Warn(params IEnumerable<string> warnings) => warnings.ToList().ForEach(warning => Tell($"warning: {warning}"));

    /// <summary>A number to about so many significant digits, or a dash where there is none.</summary>
    public static string Number(double value, int digits = 3) =>
        !double.IsFinite(value) ? "-"
        : Math.Abs(value) is >= 1e9 or (> 0 and < 1e-4) ? value.ToString("0.##e0", CultureInfo.InvariantCulture)
        : value.ToString($"F{(value == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, digits + 1))}", CultureInfo.InvariantCulture);

    /// <summary>A cell of a small table, which may be text, a number or null.</summary>
    public static string Cell(object? value) => value switch
    {
        double number when number == (int)number => $"{(int)number}",
        double number => Number(number, 4),
        _ => $"{value ?? "-"}",
    };

    /// <summary>Aligned columns, never wrapped, so that they stay easy to search and paste. The first few hold text.</summary>
    public static void Table(int textColumns, IEnumerable<IEnumerable<string>> cells, string indent = "")
    {
        var rows = cells.Select(row => row.ToArray()).ToList();
        var widths = Enumerable.Range(0, rows.Max(row => row.Length)).Select(column => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0)).ToList();
        rows.ForEach(row => Say(indent + string.Join("  ", row.Select((cell, i) => i < textColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))).TrimEnd()));
    }

    /// <summary>Runs work that Ctrl-C, or a scheduler's signal, asks to stop. A second signal ends the process at once.</summary>
    public static void Interruptible(string whenStopped, Action<CancellationToken> work)
    {
        using var stop = new CancellationTokenSource();
        void Handle(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
        try
        {
            work(stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new OperationCanceledException($"stopped. {whenStopped}");
        }
    }
}
