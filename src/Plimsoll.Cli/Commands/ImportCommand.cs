using System.CommandLine;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Stocks;
using Plimsoll.Reports;

namespace Plimsoll.Cli.Commands;

internal sealed class ImportCommand : ICommand
{
    private static readonly Argument<string> Source = new("FILE")
    {
        Description = "A result of BAM, ASAP, SAM or WHAM, or an FLStock (.rdat, .RData, .rds); "
            + "a Stock Synthesis Report.sso or its folder; "
            + "or an openMSE operating model (.xlsx, .rds).",
    };

    private static readonly Option<string> Object = new("--object")
    {
        Description = "The model to import, where an R file holds several.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Indices = new("--indices")
    {
        Description = "The FLIndices that go with an FLStock: their file, or their name in the stock's own workspace.",
        HelpName = "FILE",
    };

    private static readonly Option<int?> Samples = new("--samples")
    {
        Description = $"For FLR, SAM, ASAP and WHAM: how many samples carry the uncertainty. "
            + $"By default {AgeStock.UsualSamples}, or every iteration.",
        HelpName = "N",
    };

    private static readonly Option<string> Recruitment = new("--recruitment")
    {
        Description = "For the same four: "
            + "fit only beverton-holt, ricker or hockey-stick, in place of all three or the source's own curve.",
        HelpName = "CURVE",
    };

    private static readonly Option<bool> Fold = new("--fold")
    {
        Description = "Sum the source's sexes, areas, seasons and fleets into one stock and one fishery, "
            + "and say what that changes.",
    };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll import red-porgy.rdat --out red-porgy",
        "plimsoll import my-model/Report.sso --out my-stock",
        "plimsoll import ple4.RData --indices ple4.indices.RData --out plaice",
    ];

    public Command Build()
    {
        var command = new Command("import", "Turn an assessment or an operating model into stock.toml and study.toml.")
        {
            Source, Options.Out, Object, Indices, Samples, Recruitment, Fold, Options.Force,
        };
        command.SetAction(Import);
        return command;
    }

    private static void Import(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Options.Out);
        var options = new ImportOptions
        {
            ObjectName = parsed.GetValue(Object),
            Indices = parsed.GetValue(Indices),
            Samples = parsed.GetValue(Samples),
            Curve = parsed.GetValue(Recruitment) is { } curve ? SampledCurves.Named(curve, new(Recruitment.Name)) : null,
            Fold = parsed.GetValue(Fold),
        };
        var import = Importer.Read(parsed.GetRequiredValue(Source), options);
        var report = Report.WriteWith(import.Files, folder, parsed.GetValue(Options.Force));

        Terminal.Warn(import.Warnings);
        Terminal.Say($"{import.Stock.Name} ({import.Stock.Source})\n");
        Terminal.Table(1, import.Figures.Select(RowOf).Prepend(["quantity", "source", "plimsoll", "gap"]), indent: "  ");
        Terminal.SayList("Assumed", import.Stock.Account.Assumptions);
        Terminal.SayList("Left out", import.Stock.Account.LeftOut);
        Terminal.Say();
        Terminal.Say($"Open {report}, then try: plimsoll run {Shell.Quote(Path.Combine(folder, "study.toml"))}");
    }

    private static string[] RowOf(Figure figure) =>
    [
        figure.Quantity,
        Terminal.Number(figure.Source, 4),
        Terminal.Number(figure.Plimsoll, 4),
        double.IsFinite(figure.Gap) ? $"{100 * figure.Gap:+0.0;-0.0;0.0}%" : "",
    ];
}
