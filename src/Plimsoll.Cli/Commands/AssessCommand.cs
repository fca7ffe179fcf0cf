using System.CommandLine;
using Plimsoll.Assessment;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Files.Assessing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Observation;
using Plimsoll.Reports;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class AssessCommand : ICommand
{
    private static readonly Option<string> Model = new Option<string>("--model")
    {
        Description = "The model to fit. By default, surplus-production for a stock with a [production] table; "
            + "state-space for a folder, or a stock with a [state_space] table; "
            + "integrated for one with tables by fleet or year; "
            + "catch-at-age where there are age samples; and otherwise the first of the others that the data allow.",
    }.AcceptOnlyFromAmong([.. Models.ForRealData.Select(model => model.Name)]);

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll assess stock.toml --out assessment",
        "plimsoll assess my-sam-folder --out assessment",
        "plimsoll assess stock.toml --model integrated --out assessment",
        "plimsoll assess stock.toml --model surplus-production --out assessment",
        "plimsoll assess stock.toml --model length-spr --out assessment",
    ];

    public Command Build()
    {
        var command = new Command("assess", "Fit an assessment to one stock's data, with standard errors and diagnostics.")
        {
            Options.Stock, Options.Out, Model, Options.Series, Options.Force,
        };
        command.SetAction(Assess);
        return command;
    }

    private static int Assess(ParseResult parsed)
    {
        var (path, folder, notes) = (parsed.GetRequiredValue(Options.Stock), parsed.GetRequiredValue(Options.Out), new Notes());
        var stock = StockFile.Load(path, notes, parsed.GetValue(Options.Series));
        Terminal.Warn(notes.Warnings);
        var kind = parsed.GetValue(Model) is { } name
            ? Models.ForRealData.Single(model => model.Name == name)
            : stock.UsualModel;
        var allowed = Models.AllowedBy(stock.Data);
        RefuseLacking(stock.Data, kind, allowed, path);

        var assessed = new AssessmentFiles(stock, folder).Assess(kind);
        var report = Report.WriteWith(assessed.Files, folder, parsed.GetValue(Options.Force));
        if (assessed.Failure is not null)
        {
            Terminal.Tell($"error: {assessed.Failure}. There are no estimates, and there is no advice. "
                + $"The figures in {report} may show why.");
            return 1;
        }

        Terminal.Say($"{stock.Data.Name}: the {kind.Name} model {assessed.Span}.\n");
        Terminal.Table(
            1, assessed.Quantities.Select(CellsOf).Prepend(["quantity", "estimate", "se", "95% interval"]), indent: "  ");
        Terminal.Say();
        assessed.Findings.ForEach(finding => Terminal.Say(finding));
        if (allowed.Except([kind]).ToList() is [_, ..] others)
        {
            Terminal.Say($"The data also allow {Flags(others)}.");
        }

        Terminal.Warn(assessed.Warnings);
        Terminal.Say($"Open {report}");
        return 0;
    }

    private static string Flags(List<ModelKind> models) =>
        string.Join(" or ", models.Select(model => $"--model {model.Name}"));

    private static void RefuseLacking(StockData data, ModelKind kind, List<ModelKind> allowed, string path)
    {
        string Needs(ModelKind model) =>
            $"{model.Name} model needs {string.Join("; ", model.Lacks(data))}";
        if (!allowed.Contains(kind))
        {
            var others = allowed.Count > 0
                ? $", or use {Flags(allowed)}."
                : $".{string.Concat(Models.ForRealData.Except([kind]).Select(model => $" The {Needs(model)}."))}";
            throw new Place(path).Error($"the {Needs(kind)}. Add what is missing{others}");
        }
    }

    private static string[] CellsOf((string Name, Estimated Estimate) quantity)
    {
        var (name, estimate) = quantity;
        var interval = double.IsFinite(estimate.StandardError)
            ? $"{Terminal.Number(estimate.Lower)} to {Terminal.Number(estimate.Upper)}"
            : "-";
        return [name, Terminal.Number(estimate.Value, 4), Terminal.Number(estimate.StandardError, 2), interval];
    }
}
