using System.CommandLine;
using Plimsoll.Files.Advising;
using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Cli.Commands;

internal sealed class CheckCommand : ICommand
{
    private static readonly Argument<string> Input = new("FILE") { Description = "A study, a stock file or an openMSE Data file." };

    public IReadOnlyList<string> Examples => ["plimsoll check my-study/study.toml", "plimsoll check stock.toml"];

    public Command Build()
    {
        var command = new Command("check", "Validate a file, and show how it was understood. It starts no program that the file names.") { Input, Options.AllowExternal };
        command.SetAction(parsed =>
        {
            var (path, notes) = (BuiltInStudies.Resolve(parsed.GetRequiredValue(Input)), new Notes());
            var file = TomlFile.IsNamedSo(path) ? TomlFile.Read(path) : null;
            if (file is not null && StudyFile.IsStudy(file))
            {
                ShowStudy(StudyFile.Load(path, new() { AllowExternal = true }, notes), notes);
            }
            else
            {
                var data = file?.Section(StockKeys.Data);
                var isReal = data is null || data.Has(StockKeys.Series) || data.Has(StockKeys.Lengths);
                if (file?[HistoryKeys.Section] is not null || !isReal)
                {
                    ShowStockToSimulate(path, notes);
                }

                if (isReal)
                {
                    ShowStock(StockFile.Load(path, notes));
                }

                if (file?.Section(StockKeys.Data).Has(StockKeys.Series) == true && !file.Section(HistoryKeys.Section).Has(HistoryKeys.AtAge))
                {
                    ShowConditioning(path);
                }
            }

            Terminal.Say(notes.Understood.Count > 0 ? $"\nFiles\n  {string.Join("\n  ", notes.Understood)}" : "");
            Terminal.Warn(notes.Warnings);
            Terminal.Say($"\n{parsed.GetValue(Input)} is valid.");
        });
        return command;
    }

    private static void ShowStudy(Study study, Notes notes)
    {
        var firsts = study.Check();
        new StudyFindings(study).All().ForEach(finding => notes.Warn(finding.Text));
        Terminal.Say($"{study.Name}, with seed {study.Seed}\n\nStocks and scenarios, with the first replicate's reference points");
        string[] headings = ["stock", "scenario", "replicates", "years", "ages", "F_MSY", "MSY", "SSB_MSY/SSB_0"];
        Terminal.Table(2, study.Cases.Zip(firsts, Describe).Prepend(headings), indent: "  ");
        foreach (var stock in study.Cases.Where(each => each.Fleets.Count > 0).GroupBy(each => each.Stock))
        {
            StructureView.Show(stock.Key, stock.First().Model.Histories.Traits);
            foreach (var each in stock)
            {
                StructureView.ShowChanges($"In the projection of {each.Scenario}", each.Model);
            }
        }

        Terminal.Say("\nProcedures");
        Terminal.Table(
            2,
            study.Procedures.Select(procedure => new[]
            {
                procedure.Id,
                string.Join(", ", new[] { ProcedureKeys.Rule, ProcedureKeys.Interval, (Setting)ProcedureKeys.Interim }.Union(procedure.Keys.Where(procedure.Settings.Has))
                    .Where(key => key != ProcedureKeys.Label).Select(key => $"{key.Key} = {procedure.Settings[key.Key]?.Text ?? key.DefaultText}")),
            }),
            indent: "  ");
        foreach (var program in study.Cases.SelectMany(each => each.Procedures).SelectMany(procedure => procedure.Programs))
        {
            notes.Warn($"the study runs the program \"{program.Command}\", so it needs --allow-external.");
        }
    }

    private static string[] Describe(StudyCase each, Replicate first)
    {
        var history = first.Stock.History;
        var ages = history.Traits.Life.Table;
        var points = first.Stock.ReferencePoints;
        return
        [
            each.Stock, each.Scenario, $"{each.Replicates}", $"{history.Years} + {each.Years}", $"{ages.FirstAge}-{ages.OldestAge}",
            Terminal.Number(first.Stock.Future.ReportedFmsy, 4), Terminal.Number(points.Msy, 4),
            Terminal.Number(points.SsbMsy / points.Ssb0, 4),
        ];
    }

    // A study may supply what the file lacks, so that is only mentioned.
    private static void ShowStockToSimulate(string path, Notes notes)
    {
        var file = StockKeys.ReadFile(path);
        StockKeys.WarningsOf(file).ForEach(notes.Warn);
        var tables = new TableCache(notes);
        var settings = new StockSettings("this stock", file.Place, new Dictionary<Layer, SettingsTable> { [Layer.StockFile] = file }, tables);
        var stock = ResolvedStock.Read(settings, Limits.ProjectedYears, tables);
        Terminal.Say($"A stock to simulate, with {stock.Model.Histories.Years} years of history. Check the study that names it, which may add to it.");
        StructureView.Show("this stock", stock.Model.Histories.Traits);
        StructureView.ShowChanges("In the projection", stock.Model);
        if (settings.Missing.Count > 0)
        {
            Terminal.Say($"\nWhat a study must add\n  {string.Join("\n  ", settings.Missing)}");
        }
        else
        {
            new Disagreements().In("this stock", stock.Model).ForEach(notes.Warn);
        }

        foreach (var idle in settings.Unused().Concat(settings.Cautions()))
        {
            notes.Warn(idle.InWords("the simulated stock"));
        }
    }

    // A stock may be meant for advice alone, so what conditioning lacks is only mentioned.
    private static void ShowConditioning(string path)
    {
        try
        {
            var input = new ConditioningInput(path, new());
            Verdict.RefuseCatchAlone(input);
            Terminal.SayList("Ready for 'plimsoll condition', which derives", input.Derived.Select(key => key.InWords));
        }
        catch (InputException lacking)
        {
            Terminal.SayList("What 'plimsoll condition' would need", lacking.Message.Split('\n'));
        }
    }

    private static void ShowStock(StockFile stock)
    {
        Terminal.Say($"{stock.Data.Name}: advice would be for {stock.Data.AdviceYear}\n");
        SeriesView.Show(stock.Data);
        Terminal.Say("\nProcedures");
        Terminal.Table(2, Adviser.Candidates(stock, []).Select(candidate => new[] { candidate.Id, candidate.Lacks() is [_, ..] lacking ? $"lacks {string.Join("; ", lacking)}" : "ready" }), indent: "  ");
    }
}
