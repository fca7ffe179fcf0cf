using System.CommandLine;
using Plimsoll.Files.Input;
using Plimsoll.Files.Rebuilding;
using Plimsoll.Files.Studies;
using Plimsoll.Reports;
using Plimsoll.Settings;
using Plimsoll.Simulation.Findings;
using Plimsoll.Simulation.Rebuilding;

namespace Plimsoll.Cli.Commands;

internal sealed class RebuildCommand : ICommand
{
    private static readonly Argument<string> Input = new("STUDY")
    {
        Description = "A study, or a stock file that 'import' or 'condition' wrote.",
    };

    private static readonly Option<int?> By =
        Options.Whole("--by", "The year in which the stock is to be rebuilt. By default, the last that T_max allows.");

    private static readonly Option<string> Probability = new("--probability")
    {
        Description = "The chance of being rebuilt in that year. By default, 0.5.",
        HelpName = "P",
    };

    private static readonly Setting<LongestTime> Methods =
        Setting.Choice<LongestTime>("it", "", LongestTime.Generation);

    private static readonly Option<string> Longest = new("--t-max")
    {
        Description = $"How T_max is set where T_min is over ten years: {Methods.Accepts}. By default, the first.",
        HelpName = "METHOD",
    };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll rebuild red-porgy/stock.toml --out rebuilding",
        "plimsoll rebuild study.toml --scenario low-recruitment --by 2040 --probability 0.7 --out rebuilding",
    ];

    public Command Build()
    {
        var command =
            new Command("rebuild", "Find T_min, T_max, and the F that rebuilds a stock by a year with a stated chance.")
        {
            Input, Options.Out, By, Probability, Longest,
        };
        command.With(
            [Options.Replicates, Options.Seed, Options.Stocks, Options.Scenarios, Options.Threads, Options.Force]);
        command.SetAction(parsed => Terminal.Interruptible("Nothing was written.", stop => Rebuild(parsed, stop)));
        return command;
    }

    private static RebuildingTarget ReadTarget(ParseResult parsed)
    {
        var probability = parsed.GetValue(Probability) is { } text
            ? Options.Number(Probability, text)
            : RebuildingTimes.EvenChance;
        if (probability is <= 0 or >= 1)
        {
            throw new Place(Probability.Name).Error("it must be above 0 and below 1, such as 0.7 for 70%.");
        }

        var method = parsed.GetValue(Longest) is { } name
            ? Methods.Read(new TextValue(name, new(Longest.Name)))
            : Methods.Default;
        return new(parsed.GetValue(By), probability, method);
    }

    private static void Rebuild(ParseResult parsed, CancellationToken stop)
    {
        var target = ReadTarget(parsed);
        var notes = new Notes();
        var study =
            RebuildingStudy.Read(BuiltInStudies.Resolve(parsed.GetRequiredValue(Input)), parsed.StudyOptions(), notes);
        List<string> warnings =
            [.. new StudyFindings(study.Study).OfStocks().Select(finding => finding.Text), .. notes.Warnings];
        Terminal.Warn(warnings);

        var plan = new RebuildingPlan(study, target, parsed.ThreadCount(), stop);
        var files = new RebuildingFiles(plan);
        var report = Report.WriteWith(
            files.Of([.. plan.Warnings(), .. warnings]),
            parsed.GetRequiredValue(Options.Out),
            parsed.GetValue(Options.Force));

        Terminal.Say($"{study.Study.Name}\n{files.Description}\n");
        Terminal.Table(
            3,
            files.Figures.Select(figure => new[] { figure.Quantity, Terminal.Cell(figure.Value), figure.Meaning }),
            indent: "  ");
        Terminal.Say($"\nEach constant F, to {plan.FirstYear + plan.Time}");
        Terminal.Table(
            1,
            files.OptionRows.Select(row => row.Select(Terminal.Cell)).Prepend(RebuildingFiles.OptionColumns),
            indent: "  ");
        Terminal.Say(
            "\nTo test it with real assessments, "
            + $"add this clause to a procedure:\n  {files.Clause.Replace("\n", "\n  ")}\n");
        Terminal.Warn(plan.Warnings());
        Terminal.Say($"Open {report}");
    }
}
