using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Plimsoll.Cli.Commands;
using Plimsoll.Procedures.Custom;

namespace Plimsoll.Cli;

/// <summary>Parses the command line, and turns errors into messages and exit statuses.</summary>
internal static class Program
{
    private const int Failure = 1;
    private const int BadInput = 2;

    private static readonly ICommand[] Commands =
    [
        new RunCommand(), new ListCommand(), new InitCommand(), new CheckCommand(), new ConditionCommand(), new ImportCommand(),
        new AssessCommand(), new AdviseCommand(), new TuneCommand(), new RebuildCommand(), new ReportCommand(),
        new MergeCommand(), new SubmitCommand(),
    ];

    private static int Main(string[] arguments)
    {
        // Windows would otherwise give a program that reads these its old code page, which garbles names.
        if (OperatingSystem.IsWindows() && Console.IsOutputRedirected && Console.IsErrorRedirected)
        {
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
            Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
        }

        try
        {
            // Without response files, a name that starts with @ is only a name.
            var parsed = BuildRoot().Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                var command = parsed.CommandResult.Command;
                var help = command == parsed.RootCommandResult.Command ? "plimsoll --help" : $"plimsoll {command.Name} --help";
                throw new InputException($"{string.Join('\n', parsed.Errors.Select(error => error.Message))} See '{help}'.");
            }

            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            return Report(error is AggregateException many ? many.Flatten().InnerExceptions[0] : error);
        }
    }

    private static Command BuildRoot()
    {
        var examples = new Dictionary<Command, IReadOnlyList<string>>();
        var root = new Command("plimsoll", "Tests rules for setting a fish stock's catch limit, and gives this year's advice.")
        {
            new HelpOption { Action = new HelpWithExamples(examples) },
            new VersionOption(),
        };
        foreach (var command in Commands)
        {
            root.Add(command.Build());
            examples[root.Subcommands[^1]] = command.Examples;
        }

        examples[root] = [.. Commands.Take(7).Select(command => command.Examples[0])];
        return root;
    }

    private static int Report(Exception error)
    {
        var expected = error is InputException or IOException or UnauthorizedAccessException or OperationCanceledException;
        var message = expected ? error.Message
            : Environment.GetEnvironmentVariable("PLIMSOLL_TRACE") == "1" ? error.ToString()
            : $"{error.Message} This is a fault in Plimsoll; set PLIMSOLL_TRACE=1 for the details to report.";
        foreach (var line in message.Split('\n'))
        {
            Terminal.Tell(line.StartsWith("  ", StringComparison.Ordinal) ? line : $"error: {line}");
        }

        return error is InputException or StoppedByRuleException ? BadInput : Failure;
    }

    private sealed class HelpWithExamples(Dictionary<Command, IReadOnlyList<string>> examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var status = new HelpAction().Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var example in examples[parseResult.CommandResult.Command])
            {
                Console.WriteLine($"  {example}");
            }

            return status;
        }
    }
}
