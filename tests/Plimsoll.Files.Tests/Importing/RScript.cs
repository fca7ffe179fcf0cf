using System.Diagnostics;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>Has R itself write the files that a test reads.</summary>
internal static class RScript
{
    public static void Run(ScratchFolder folder, string code, params string[] arguments)
    {
        var start = new ProcessStartInfo(Repository.Program("Rscript"), [folder.Write("script.R", code), .. arguments]);
        start.WorkingDirectory = folder.Root;
        var finished = Tool.Run(start);
        Assert.True(finished.Status == 0, finished.ToString());
    }
}
