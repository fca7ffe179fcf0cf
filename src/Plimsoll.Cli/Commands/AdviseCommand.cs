using System.CommandLine;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Reports;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class AdviseCommand : ICommand
{
    private static readonly Option<string> Study = new("--study") { Description = "A study whose procedures may be applied too, such as one that 'tune' wrote.", HelpName = "STUDY" };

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

    private static int Advise(ParseResult parsed)
    {
        var (path, folder, notes, seed) = (parsed.GetRequiredValue(Options.Stock), parsed.GetRequiredValue(Options.Out), new Notes(), parsed.GetValue(Options.Seed) ?? 1);
        var stock = StockFile.Load(path, notes, parsed.GetValue(Options.Series));
        if (parsed.GetValue(Year) is { } year)
        {
            stock = stock.ForYear(year, new(Year.Name));
        }

        var tested = TestedIn.Read(parsed);
        var named = parsed.GetValue(Options.Procedures) ?? [];
        var chosen = Choose(parsed, stock, tested, seed);
        ExternalLeave.Check(chosen.Select(candidate => candidate.Procedure), parsed.StudyOptions());

        var unavailable = chosen.Select(candidate => (candidate.Id, Lacks: candidate.Lacks())).Where(each => each.Lacks.Count > 0).ToList();
        if (unavailable.Count == chosen.Count || (named.Length > 0 && unavailable.Count > 0))
        {
            Terminal.Warn(notes.Warnings);
            throw new InputException(string.Join('\n', unavailable.Select(each => $"{path}: {each.Id} lacks {string.Join("; ", each.Lacks)}. Add what is missing, or choose another procedure.")));
        }

        var results = chosen.Where(candidate => !unavailable.Any(each => each.Id == candidate.Id)).Select(Adviser.Advise).ToList();
        List<string> warnings = [.. stock.Warnings, .. Adviser.Warnings(stock)];
        var circumstances = tested is null ? null : TestedIn.Check(tested, stock, chosen, warnings);
        var files = AdviceFiles.Of(stock, results, unavailable, [.. warnings], seed, circumstances);
        if (ExternalProgram.Stop(chosen.Select(candidate => candidate.Procedure)) is not "" and var errors)
        {
            files.Insert(0, OutputFolder.Text(ResultsFolder.ProgramErrors, errors));
        }

        var report = Report.WriteWith(files, folder, parsed.GetValue(Options.Force));
        Show(stock, results, unavailable);
        if (circumstances is not null)
        {
            TestedIn.Show(circumstances);
        }

        Terminal.Warn(notes.Warnings.Union(warnings));
        Terminal.Say($"Open {report}");

        var failed = results.Where(result => result.Advice.Failure is not null).ToList();
        Terminal.Warn(failed.Select(result => $"{result.Procedure.Id} gives no advice: {result.Advice.Failure}."));
        return failed.Count == results.Count || (named.Length > 0 && failed.Count > 0) ? 1 : 0;
    }

    // Those named; or else those that were tested; or else all.
    private static List<Candidate> Choose(ParseResult parsed, StockFile stock, TestedCase? tested, int seed)
    {
        var ofStudy = parsed.GetValue(Study) is { } study ? StudyFile.LoadProcedures(study) : [];
        var added = parsed.GetValue(Options.AddProcedures) is { } file
            ? AddedProcedures.Load(file, [.. stock.Procedures, .. ofStudy])
            : [];
        var all = Adviser.Candidates(stock, [.. ofStudy, .. added, .. tested?.Procedures() ?? []], seed);
        var testedIds = tested?.Planned.Procedures.Select(procedure => procedure.Id).ToList();
        Candidate Named(string name)
        {
            if (testedIds?.Contains(name) == false)
            {
                throw new Place("--procedure").Error($"in {tested!.Folder}, {Spelling.Unknown("tested procedure", name, testedIds)}");
            }

            return all.Find(candidate => candidate.Id == name)
                ?? throw new Place("--procedure").Error(Spelling.Unknown("procedure", name, all.Select(candidate => candidate.Id)));
        }

        if (parsed.GetValue(Options.Procedures) is [_, ..] named)
        {
            return [.. named.Distinct().Select(Named)];
        }

        return all.FindAll(candidate => testedIds?.Contains(candidate.Id) != false) is [_, ..] chosen
            ? chosen
            : throw new Place(tested!.Folder).Error(
                "its procedures are programs, which results don't hold. Name the study that has them, with --study.");
    }

    private static string InWords(Advice advice)
    {
        var size = advice.SizeLimit is { } limit ? $", with a minimum length of {Working.Format(limit.Length)}" : "";
        return advice switch
        {
            { Failure: { } failure } => $"NO ADVICE, because {failure}",
            { Effort: { } effort } => $"no catch limit, and {Working.Format(effort.Multiple)} times last year's effort{size}",
            _ => Working.Format(advice.Limit) + size,
        };
    }

    private static void Show(StockFile stock, List<Advised> results, List<(string Id, List<string> Lacks)> unavailable)
    {
        Terminal.Say($"{stock.Data.Name}: catch limits for {stock.Data.AdviceYear}{(stock.Units is { } units ? $", in {units}" : "")}\n");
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
            Terminal.Table(2, unavailable.Select(each => new[] { each.Id, $"lacks {string.Join("; ", each.Lacks)}" }), indent: "  ");
            Terminal.Say();
        }
    }
}
