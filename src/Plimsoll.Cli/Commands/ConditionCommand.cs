using System.CommandLine;
using Plimsoll.Files.Conditioning;
using Plimsoll.Files.Input;
using Plimsoll.Reports;

namespace Plimsoll.Cli.Commands;

internal sealed class ConditionCommand : ICommand
{
    private static readonly Argument<string> Stock =
        new("STOCK") { Description = "A stock file with a series of catches, such as 'init' writes." };
    private static readonly Option<int?> Samples =
        Options.Whole("--samples", $"The number of histories. By default, {ConditionedStock.UsualSamples}.");
    private static readonly Option<int?> Seed = Options.Whole("--seed", "What every random draw is keyed by. By default, 1.");

    public IReadOnlyList<string> Examples => ["plimsoll condition hake/stock.toml --out hake/fitted"];

    public Command Build()
    {
        var command = new Command("condition", "Find histories that could have produced a stock's data, and write a study of them.")
        {
            Stock, Options.Out, Samples, Seed, Options.Series, Options.Threads, Options.Force,
        };
        command.SetAction(Condition);
        return command;
    }

    private static void Condition(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Options.Out);
        var samples = parsed.GetValue(Samples) ?? ConditionedStock.UsualSamples;
        var seed = parsed.GetValue(Seed) ?? 1;
        var series = parsed.GetValue(Options.Series);
        var notes = new Notes();
        ConditionedStock stock;
        try
        {
            stock = new(parsed.GetRequiredValue(Stock), notes, samples, seed, parsed.ThreadCount(), series);
        }
        finally
        {
            // A column that wasn't read may be why the data fall short.
            Terminal.Warn(notes.Warnings);
        }

        var report = Report.WriteWith(stock.Files(folder), folder, parsed.GetValue(Options.Force));
        Show(stock);
        Terminal.Warn(stock.Account.Warnings);
        var study = Shell.Quote(Path.Combine(folder, FirstStudy.File));
        Terminal.Say($"Open {report}, then try: plimsoll run {study} --out results");
    }

    private static string[] Cells(Band band) => [Terminal.Number(band.Low), Terminal.Number(band.Median), Terminal.Number(band.High)];

    private static void Show(ConditionedStock stock)
    {
        var result = stock.Result;
        var catches = result.Problem.Data.Catch;
        var units = stock.Input.Data.Units is { } stated ? $", in {stated}" : "";
        Terminal.Say($"{stock.Input.Name}: {result.Histories.Count} histories of {catches.FirstYear} to {catches.LastYear}{units}\n");
        var quantities = stock.Summary.Quantities().Select(each => Cells(each.Band).Prepend(each.Name));
        Terminal.Table(1, quantities.Prepend(["quantity", "5%", "median", "95%"]), indent: "  ");

        if (stock.Summary.Ranges() is [_, ..] ranges)
        {
            IEnumerable<string> Row(ChangedRange range) => [range.Name, $"{range.Before.Min} to {range.Before.Max}", .. Cells(range.After)];
            Terminal.Say("\nThe ranges, and what the data left of them");
            Terminal.Table(1, ranges.Select(Row).Prepend(["key", "range", "5%", "median", "95%"]), indent: "  ");
        }

        Terminal.SayList("Derived", stock.Input.Derived.Select(key => key.InWords));

        Terminal.Say($"\nOf {result.Tried} samples, {result.Tried - result.Histories.Count} were rejected");
        result.Rejected.ToList().ForEach(each => Terminal.Say($"  {each.Value,5}: {Verdict.ReasonFor(each.Key)}"));
        Terminal.SayList("Assumed", stock.Account.Assumptions);
        Terminal.SayList("Left out", stock.Account.LeftOut);
        Terminal.Say();
    }
}
