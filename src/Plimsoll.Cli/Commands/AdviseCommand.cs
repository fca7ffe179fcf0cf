using System.CommandLine;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Reports;

namespace Plimsoll.Cli.Commands;

internal sealed class AdviseCommand : ICommand
{
    private static readonly Option<string> Study = new("--study")
    {
        Description = "A study, such as one that 'tune' wrote. "
            + "Its procedures are applied as it would apply them to this stock.",
        HelpName = "STUDY",
    };

    private static readonly Option<int?> Year = new("--year")
    {
        Description = "The year to advise for, where that isn't the one after the data. ICES advises for the year after that.",
        HelpName = "YEAR",
    };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll advise stock.toml --out advice",
        "plimsoll advise stock.toml --procedure buffered-index --out advice",
        "plimsoll advise stock.toml --study tuned/study.toml --procedure buffered-10 --out advice",
        "plimsoll advise stock.toml --tested-in results --procedure index-target --out advice",
    ];

    public Command Build()
    {
        var command = new Command("advise", "Give this year's limit, with its working, by the procedures named or by all that the data allow.")
        {
            Options.Stock, Options.Out, Options.Procedures, Study, Year, Options.Seed, Options.AllowExternal, Options.Force,
        };
        command.With([Options.Series, .. Options.OfAddedProcedures, .. TestedIn.Options]).SetAction(Advise);
        return command;
    }

    private static AdviceOptions OptionsOf(ParseResult parsed) => new(parsed.GetRequiredValue(Options.Stock))
    {
        Series = parsed.GetValue(Options.Series),
        Year = parsed.GetValue(Year),
        Seed = parsed.GetValue(Options.Seed),
        Procedures = parsed.GetValue(Options.Procedures) ?? [],
        Study = parsed.GetValue(Study),
        AddedProcedures = parsed.GetValue(Options.AddProcedures),
        TestedIn = parsed.GetValue(TestedIn.Results),
        StudyStock = parsed.GetValue(TestedIn.Stock),
        Scenario = parsed.GetValue(TestedIn.Scenario),
    };

    private static int Advise(ParseResult parsed)
    {
        var options = OptionsOf(parsed);
        var notes = new Notes();
        var request = new AdviceRequest(options, notes);
        var procedures = request.Chosen.ConvertAll(candidate => candidate.Procedure);
        ExternalLeave.Check(procedures, parsed.StudyOptions());

        var all = request.Chosen.ConvertAll(Adviser.Advise);
        var programErrors = ExternalProgram.Stop(procedures);
        var unavailable = all.FindAll(each => each.Lacks.Count > 0);
        var results = all.FindAll(each => each.Lacks.Count == 0);
        var areNamed = options.Procedures.Count > 0;
        if (results.Count == 0 || (areNamed && unavailable.Count > 0))
        {
            Terminal.Warn(notes.Warnings);
            throw new InputException(string.Join('\n', unavailable.Select(each =>
                $"{options.Stock}: {each.Procedure.Id} lacks {string.Join("; ", each.Lacks)}. "
                + "Add what is missing, or choose another procedure.")));
        }

        var circumstances = request.Tested is { } tested ? new Circumstances(tested, request.Stock.Data, all) : null;
        List<string> warnings = [.. notes.Warnings.Union(request.Warnings()), .. circumstances?.Warnings() ?? []];
        var files = AdviceFiles.Of(request, results, unavailable, warnings, circumstances);
        if (programErrors != "")
        {
            files.Insert(0, OutputFolder.Text(OutputFolder.ProgramErrors, programErrors));
        }

        var report = Report.WriteWith(files, parsed.GetRequiredValue(Options.Out), parsed.GetValue(Options.Force));
        Show(request, results, unavailable);
        if (circumstances is not null)
        {
            TestedIn.Show(circumstances);
        }

        Terminal.Warn(warnings);
        Terminal.Say($"Open {report}");

        var failed = results.FindAll(result => result.Advice.Failure is not null);
        Terminal.Warn(failed.Select(result => $"{result.Procedure.Id} gives no advice: {result.Advice.Failure}."));
        return failed.Count == results.Count || (areNamed && failed.Count > 0) ? 1 : 0;
    }

    private static string InWords(Advice advice)
    {
        var size = advice.SizeLimit is { } limit ? $", with a minimum length of {Working.Format(limit.Length)}" : "";
        return advice switch
        {
            { Failure: { } failure } => $"NO ADVICE, because {failure}",
            { Effort: { } effort } => $"no catch limit, and {Working.Format(effort.Multiple)} times last year's effort{size}",
            { FromAccount: { } allowed } =>
                $"{Working.Format(advice.Limit)}, and with the quota account {Working.Format(allowed)} may be "
                + $"caught{size}",
            _ => Working.Format(advice.Limit) + size,
        };
    }

    private static void Show(AdviceRequest request, List<Advised> results, List<Advised> unavailable)
    {
        var stock = request.Stock;
        Terminal.Say($"{stock.Data.Name}: catch limits for {stock.Data.AdviceYear}{(stock.Units is { } units ? $", in {units}" : "")}\n");
        if (request.Following is { } following)
        {
            Terminal.Say($"{following}\n");
        }

        foreach (var (procedure, advice, working) in results)
        {
            Terminal.Say($"{procedure.Id}: {InWords(advice)}");
            foreach (var (kind, text) in advice.Failure is null ? working.Lines : [])
            {
                Terminal.Say($"    {kind switch { WorkingKind.Cap => "cap: ", WorkingKind.Warning => "warning: ", _ => "" }}{text}");
            }

            Terminal.Say();
        }

        if (unavailable.Count > 0)
        {
            Terminal.Say("Not applied");
            Terminal.Table(
                2, unavailable.Select(each => new[] { each.Procedure.Id, $"lacks {string.Join("; ", each.Lacks)}" }),
                indent: "  ");
            Terminal.Say();
        }
    }
}
