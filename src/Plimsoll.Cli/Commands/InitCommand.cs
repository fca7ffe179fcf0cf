using System.CommandLine;
using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class InitCommand : ICommand
{
    private static readonly Argument<string[]> Paths = new("TABLE... DIR")
    {
        Description = "Your tables of catches and indices by year, as CSV or Excel; or a folder of Lowestoft files; "
            + "or the name of a built-in study. And last, a new folder for the files.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string[]> Sheets = new("--sheet")
    {
        Description = "The sheet to read, where several could be. Repeat it for more.",
        HelpName = "NAME",
    };

    private static readonly Option<string[]> Columns = new("--column")
    {
        Description = "Your heading for a column, as in catch=Total. Repeat it for others, or for catches to add up.",
        HelpName = "NAME=HEADING",
    };

    private static readonly Option<string[]> Indices = new("--index")
    {
        Description = "The heading of an index. Repeat it for several. By default, all that look like one.",
        HelpName = "HEADING",
    };

    public IReadOnlyList<string> Examples =>
    [
        "plimsoll init hake.xlsx hake",
        "plimsoll init catch.csv survey.csv cpue.csv hake",
        "plimsoll init hake.xlsx hake --sheet 2024 --column catch=Trawl --column catch=Line --index Spring",
        "plimsoll init interim-procedures my-study",
    ];

    public Command Build()
    {
        var command = new Command("init", "Start a stock file from your tables, or copy a built-in study to edit.")
        {
            Paths, Sheets, Columns, Indices, Options.Force,
        };
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(Paths);
            if (paths is not [_, .., var folder] || File.Exists(folder))
            {
                throw new Place(paths[^1]).Error(
                    "init needs a folder to write to, DIR, after this. Add one, as in: plimsoll init catch.csv hake");
            }

            var sources = paths[..^1];
            if (sources is [var study] && BuiltInStudies.Names.Contains(study))
            {
                CopyStudy(parsed, study, folder);
            }
            else if (Array.Find(sources, source => !Path.Exists(source)) is { } missing)
            {
                throw new Place(missing).Error(
                    $"there is no such file, and {Spelling.Unknown("built-in study", missing, BuiltInStudies.Names)}");
            }
            else
            {
                StartStock(parsed, [.. sources.DistinctBy(RealPath.Of)], folder);
            }
        });
        return command;
    }

    private static void CopyStudy(ParseResult parsed, string name, string folder)
    {
        if (new[] { Sheets, Columns, Indices }.FirstOrDefault(option => parsed.GetValue(option) is [_, ..]) is { } idle)
        {
            throw new Place(idle.Name).Error("this is for a table, and not a built-in study. Leave it out.");
        }

        var path = BuiltInStudies.PathOf(name);
        OutputFolder.Write(folder, parsed.GetValue(Options.Force), [.. BuiltInStudies.StockFilesOf(path), ("study.toml", InputFiles.ReadBytes(path))]);
        var study = Path.Combine(folder, "study.toml");
        Terminal.Say($"Wrote {study}. Edit it, then try: plimsoll run {Shell.Quote(study)} --replicates 20");
    }

    private static void StartStock(ParseResult parsed, List<string> sources, string folder)
    {
        var notes = new Notes();
        var table = ReadTable(parsed, sources, notes);
        var name = table.Files.All is [var only]
            ? Path.GetFileNameWithoutExtension(only)
            : new DirectoryInfo(folder).Name;
        var stock = new FirstStock(table, name);
        Write(stock, table.Files.All, folder, parsed.GetValue(Options.Force));

        SeriesView.Show(table.Data);
        Terminal.SayList("How it was read", notes.Understood);
        if (stock.Study.LeftOut is [_, ..] leftOut)
        {
            Terminal.SayList("Left out", leftOut);
        }

        Terminal.Warn(notes.Warnings);
        Terminal.Warn(table.WithZeros.Select(heading => $"{heading} holds a 0. Say what that means in the stock file, "
            + "with zero_is_missing or zero_as."));

        var file = Path.Combine(folder, StockDraft.File);
        var copy = Spelling.List(table.Files.Series.Select(path => Path.Combine(folder, Path.GetFileName(path))));
        var task = stock.ToFillIn.Count > 0 ? $"Fill in {Spelling.List(stock.ToFillIn)} there" : "Read it through";
        Terminal.Say($"\nWrote {file}, which reads {copy}. {task}, then try:");
        Terminal.Say($"  plimsoll condition {Shell.Quote(file)} --out {Shell.Quote(Path.Combine(folder, FirstStock.Fitted))}");
    }

    private static FirstTable ReadTable(ParseResult parsed, List<string> sources, Notes notes)
    {
        static (string, string) Named(string text) => text.Split('=', 2) is [var column, var heading]
            ? (column.Trim(), heading)
            : throw new Place(Columns.Name).Error($"'{text}' has no =. Write it as in catch=Total.");

        var choices = new TableChoices
        {
            Sheets = parsed.GetValue(Sheets) ?? [],
            Columns = [.. (parsed.GetValue(Columns) ?? []).Select(Named)],
            Indices = parsed.GetValue(Indices) ?? [],
        };
        try
        {
            return new(new(sources), choices, notes);
        }
        catch (InputException error) when (error.Message.Contains($"[{StockKeys.Data}]", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{error.Message} For init, which has no stock file yet, say so with --sheet NAME or --column NAME=HEADING.");
        }
    }

    // A table that is in the folder already stays as it is, and is no reason to refuse the folder.
    private static void Write(FirstStock stock, IReadOnlyList<string> tables, string folder, bool force)
    {
        var sameNames = tables.GroupBy(Path.GetFileName, StringComparer.OrdinalIgnoreCase);
        if (sameNames.FirstOrDefault(same => same.Count() > 1) is { } namesakes)
        {
            throw new Place(Spelling.List(namesakes)).Error(
                "these have the same name, and both would be copied into one folder. Rename one.");
        }

        var isInFolder =
            tables.ToLookup(path => RealPath.Of(Path.Combine(folder, Path.GetFileName(path))) == RealPath.Of(path));
        var copies = isInFolder[false].Select(path => (Path.GetFileName(path), InputFiles.ReadBytes(path)));
        List<string> beside = [.. isInFolder[true].Select(path => Path.GetFileName(path))];
        OutputFolder.Write(folder, force, [.. copies, .. stock.Files()], beside: beside);
    }
}
