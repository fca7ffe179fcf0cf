using System.CommandLine;
using Plimsoll.Files.Output;
using Plimsoll.Reports;

namespace Plimsoll.Cli.Commands;

internal sealed class ReportCommand : ICommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A folder that run, merge, assess, advise or import wrote." };

    public IReadOnlyList<string> Examples => ["plimsoll report results"];

    public Command Build()
    {
        var command = new Command("report", "Write report.html again from saved results.") { Folder };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(Folder);
            FullDisk.Guard(folder, () => Terminal.Say($"Open {Report.Write(folder)}"));
        });
        return command;
    }
}
