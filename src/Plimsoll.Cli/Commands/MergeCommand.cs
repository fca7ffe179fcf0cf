using System.CommandLine;
using Plimsoll.Files.Results;

namespace Plimsoll.Cli.Commands;

internal sealed class MergeCommand : ICommand
{
    private static readonly Argument<string[]> Folders = new("DIR") { Description = "The shards' folders, in any order.", Arity = ArgumentArity.OneOrMore };

    public IReadOnlyList<string> Examples => ["plimsoll merge part-1 part-2 part-3 part-4 --out results"];

    public Command Build()
    {
        var command = new Command("merge", "Join the shards of a study into the results that one run would give.") { Folders, Options.Out, Options.Force };
        command.SetAction(parsed => Terminal.Interruptible("The shards are untouched; merge them again.", stop =>
        {
            var folder = parsed.GetRequiredValue(Options.Out);
            var shards = parsed.GetRequiredValue(Folders);
            var plan = ShardMerger.Merge(shards, folder, parsed.GetValue(Options.Force), StudySummary.AddReport, stop);
            if (plan.VectorBits.Count > 1)
            {
                Terminal.Warn($"the shards ran with vectors of {string.Join(" and ", plan.VectorBits)} bits. The results are sound, but one machine wouldn't repeat their last digits.");
            }

            StudySummary.Show(folder, plan, warned: []);
        }));
        return command;
    }
}
