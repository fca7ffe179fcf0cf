using System.CommandLine;
using System.Globalization;
using Plimsoll.Files.Results;
using Plimsoll.Files.Studies;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>The arguments and options that several commands share, so that each means one thing everywhere.</summary>
internal static class Options
{
    public static readonly Argument<string> Study = new("STUDY") { Description = "A study file, or the name of a built-in study." };
    public static readonly Argument<string> Stock = new("STOCK")
    {
        Description = "A stock file; a folder of Lowestoft files with SAM's model.cfg; "
            + "or openMSE Data, as a table or a saved R object.",
    };

    public static readonly Option<string> Out = new("--out") { Description = "The folder to write to.", HelpName = "DIR", Required = true };
    public static readonly Option<bool> Force = new("--force") { Description = "Write to a folder that holds something else, replacing files of the same names." };
    public static readonly Option<bool> AllowExternal = new("--allow-external") { Description = "Let the file start the programs that it names." };

    public static readonly Option<string> AllowExternalFrom = new("--allow-external-from")
    {
        Description = "Let this one file start the programs that it names, and no other file.",
        HelpName = "FILE",
    };

    public static readonly Option<string> AddProcedures = new("--add-procedures")
    {
        Description = "A file of further procedures, each under a heading such as [procedures.NAME].",
        HelpName = "FILE",
    };

    public static readonly Option<string[]> Series = new("--series")
    {
        Description = "A table of catches or indices by year, in place of the stock file's. Repeat it for several.",
        HelpName = "FILE",
    };

    public static readonly Option<int?> Replicates = Whole("--replicates", "The number of replicates in every scenario, in place of the study's.");
    public static readonly Option<int?> Seed = Whole("--seed", "The seed, in place of the study's.");
    public static readonly Option<int?> Threads = Whole("--threads", "The number of threads. By default, one for each processor.");

    public static readonly Option<string[]> Stocks = Several("stock");
    public static readonly Option<string[]> Scenarios = Several("scenario");
    public static readonly Option<string[]> Procedures = Several("procedure");

    /// <summary>Those that choose and size a study.</summary>
    public static readonly Option[] OfStudy = [Replicates, Seed, Stocks, Scenarios, Procedures, AllowExternal];

    /// <summary>Those that bring in the procedures of another file.</summary>
    public static readonly Option[] OfAddedProcedures = [AddProcedures, AllowExternalFrom];

    public static Command With(this Command command, params IEnumerable<Option> options)
    {
        options.ToList().ForEach(command.Add);
        return command;
    }

    public static StudyOptions StudyOptions(this ParseResult parsed) => new()
    {
        Replicates = parsed.GetValue(Replicates),
        Seed = parsed.GetValue(Seed),
        Stocks = parsed.GetValue(Stocks) ?? [],
        Scenarios = parsed.GetValue(Scenarios) ?? [],
        Procedures = parsed.GetValue(Procedures) ?? [],
        AllowExternal = parsed.GetValue(AllowExternal),
        AllowExternalFrom = parsed.GetValue(AllowExternalFrom),
        AddedProcedures = parsed.GetValue(AddProcedures),
    };

    /// <summary>Inside a Slurm job, threads follow the allocation, even where the node lets the job see all its processors.</summary>
    public static int ThreadCount(this ParseResult parsed) => new RunOptions
    {
        Threads = parsed.GetValue(Threads) ?? (int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out var allocated) ? allocated : null),
    }.ThreadCount;

    public static Option<int?> Whole(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value))
            {
                return value;
            }

            result.AddError($"{name} is '{result.Tokens[0].Value}', but must be a whole number below {int.MaxValue}.");
            return null;
        },
    };

    /// <summary>One that takes several words, each time that it is given.</summary>
    public static Option<string[]> Words(string name, string shape, string description) =>
        new(name) { Description = description, HelpName = shape, AllowMultipleArgumentsPerToken = true };

    public static double Number(Option option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new Place(option.Name).Error($"'{text}' isn't a number. Write one like 0.6.");

    private static Option<string[]> Several(string what) => new($"--{what}") { Description = $"Only this {what}. Repeat it for several.", HelpName = "ID" };
}
