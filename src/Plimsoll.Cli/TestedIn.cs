using System.CommandLine;
using Plimsoll.Files.Advising;
using Plimsoll.Procedures;

namespace Plimsoll.Cli;

/// <summary>The part of <c>advise</c> that asks whether a rule is still the one that was tested.</summary>
internal static class TestedIn
{
    public static readonly Option<string> Results = new("--tested-in")
    {
        Description = "The results of the study that tested the rule. "
            + "Its procedures are applied as tested, and new data are checked against it.",
        HelpName = "RESULTS",
    };

    public static readonly Option<string> Stock = new("--stock")
    {
        Description =
            "The stock in those results or that study, where there are several. By default, their weighted pool.",
        HelpName = "ID",
    };

    public static readonly Option<string> Scenario = new("--scenario")
    {
        Description = "The scenario there. By default, the weighted pool of the results; or else the base.",
        HelpName = "ID",
    };

    public static IReadOnlyList<Option> Options => [Results, Stock, Scenario];

    public static void Show(Circumstances circumstances)
    {
        Terminal.Say($"New data beside the simulation of {circumstances.Source}");
        if (circumstances.Rows.Count > 0)
        {
            string[] headings = ["procedure", "quantity", "year", "observed", "5%", "95%"];
            Terminal.Table(2, circumstances.Rows.Select(CellsOf).Prepend(headings), indent: "  ");
            Terminal.Say("  Each range assumes that its procedure was followed. About one value in ten falls outside by chance.");
        }

        Terminal.Say();
        circumstances.Verdicts().ForEach(verdict => Terminal.Say(verdict.Text));
        Terminal.Say();
    }

    private static string[] CellsOf(Circumstance row) =>
    [
        row.Procedure, row.Quantity, $"{row.Year}",
        Working.Format(row.Observed), Working.Format(row.Low), Working.Format(row.High),
        row.IsOutside ? "OUTSIDE" : "",
    ];
}
