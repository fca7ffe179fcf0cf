using System.CommandLine;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Stocks;
using Plimsoll.Reports;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class ImportCommand : ICommand
{
    private static readonly Argument<string[]> Source = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A result of BAM, ASAP, SAM or WHAM, or an FLStock (.rdat, .RData, .rds); "
            + "a Stock Synthesis Report.sso or its folder; a folder of Lowestoft files with SAM's model.cfg; "
            + "or an openMSE operating model (.xlsx, .rds). Several, or a folder of them, make a weighted grid.",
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
            + $"By default {AgeSampler.UsualSamples}, or every iteration.",
        HelpName = "N",
    };

    private static readonly Option<string> Recruitment = new("--recruitment")
    {
        Description = "For the same four: "
            + "fit only beverton-holt, ricker or hockey-stick, in place of all three or the source's own curve.",
        HelpName = "CURVE",
    };

    private static readonly Option<bool> Residuals = new("--residuals")
    {
        Description = "For the same four: fit each sample's curve to its own year classes, without resampling them, "
            + "and draw its future recruits from their smoothed residuals.",
    };

    private static readonly Option<bool> EndWithCatch = new("--end-with-catch")
    {
        Description = "For SAM: project a last year that has surveys and no catch, keeping only its recruits.",
    };

    private static readonly Option<bool> Fold = new("--fold")
    {
        Description = "Sum the source's sexes, areas, seasons and fleets into one stock and one fishery, "
            + "and say what that changes.",
    };

    private static readonly Option<string[]> RecruitmentYears = Options.Words(
        "--recruitment-years",
        "FIRST LAST",
        "Make future recruitment like that of these years, in which the recruits joined the stock.");

    private static readonly Option<string[]> Weights = Options.Words(
        "--weights",
        "W...",
        "For a grid: each assessment's weight, in order. 0 marks a robustness test. By default, all are equal.");

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll import red-porgy.rdat --out red-porgy",
        "plimsoll import my-model/Report.sso --out my-stock",
        "plimsoll import ple4.RData --indices ple4.indices.RData --out plaice",
        "plimsoll import my-sam-folder --out my-stock",
        "plimsoll import cod.rds --recruitment-years 1998 2017 --out cod",
        "plimsoll import low-m mid-m high-m --weights 1 2 1 --out grid",
    ];

    public Command Build()
    {
        var command = new Command("import", "Turn an assessment or an operating model into stock.toml and study.toml.")
        {
            Source, Options.Out, Object, Indices, Samples, Recruitment, RecruitmentYears, Residuals, EndWithCatch,
            Weights, Fold, Options.Force,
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
            RecruitmentYears = YearsOf(parsed),
            UsesResiduals = parsed.GetValue(Residuals),
            EndsWithCatch = parsed.GetValue(EndWithCatch),
            Fold = parsed.GetValue(Fold),
        };
        var weights = Array.ConvertAll(parsed.GetValue(Weights) ?? [], text => Options.Number(Weights, text));
        var sources = GridSources.Of(GridSources.Find(parsed.GetRequiredValue(Source)), weights);
        if (sources.Count > 1)
        {
            ImportGrid(sources, options, folder, parsed.GetValue(Options.Force));
            return;
        }

        var import = Importer.Read(sources[0].Path, options);
        var report = Report.WriteWith(import.Files, folder, parsed.GetValue(Options.Force));

        Terminal.Warn(import.Warnings);
        Terminal.Say($"{import.Stock.Name} ({import.Stock.Source})\n");
        Terminal.Table(1, import.Figures.Select(RowOf).Prepend(["quantity", "source", "plimsoll", "gap"]), indent: "  ");
        Terminal.SayList("Assumed", import.Stock.Account.Assumptions);
        Terminal.SayList("Left out", import.Stock.Account.LeftOut);
        Terminal.Say();
        Terminal.Say($"Open {report}, then try: plimsoll run {Shell.Quote(Path.Combine(folder, "study.toml"))}");
    }

    private static YearSpan? YearsOf(ParseResult parsed) => parsed.GetValue(RecruitmentYears) switch
    {
        null or [] when parsed.GetResult(RecruitmentYears) is null => null,
        [var first, var last] when int.TryParse(first, out var from) && int.TryParse(last, out var to) => new(from, to),
        _ => throw new Place(RecruitmentYears.Name).Error("it takes a first and a last year, such as 1998 2017."),
    };

    private static void ImportGrid(List<GridSource> sources, ImportOptions options, string folder, bool force)
    {
        var grid = new GridImport(sources, options, source => Terminal.Tell($"{source.Id}: importing {source.Path}"));
        var report = Report.WriteWith(grid.Files(), folder, force);

        Terminal.Warn(grid.Warnings);
        Terminal.Say($"{grid.Name}\n");
        Terminal.Table(1, grid.Rows.Select(row => row.Select(Terminal.Cell)).Prepend(GridImport.Columns), indent: "  ");
        Terminal.Say(
            $"\nFor what one import assumed, try: plimsoll report {Shell.Quote(Path.Combine(folder, sources[0].Id))}");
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
