using System.CommandLine;
using Plimsoll.Files.Input;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Cli.Commands;

internal sealed class ListCommand : ICommand
{
    private static readonly Argument<string?> Name = new("NAME") { Description = "A rule, or a table such as life_history, whose settings to show.", Arity = ArgumentArity.ZeroOrOne };
    private static readonly Option<bool> Markdown = new("--markdown") { Description = "Write the whole catalogue, as the manual has it." };

    public IReadOnlyList<string> Examples => ["plimsoll list", "plimsoll list buffered-index", "plimsoll list life_history"];

    public Command Build()
    {
        var command = new Command("list", "Show the built-in studies, rules and metrics, or the settings of one rule or table.") { Name, Markdown };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(Markdown))
            {
                Console.Out.Write(Reference.Markdown());
            }
            else if (parsed.GetValue(Name) is { } name)
            {
                ShowSettings(name);
            }
            else
            {
                ShowAll();
            }
        });
        return command;
    }

    private static void ShowAll()
    {
        static void Part(string title, IEnumerable<string[]> rows)
        {
            Terminal.Say(title);
            Terminal.Table(2, rows, indent: "  ");
            Terminal.Say();
        }

        Part("Studies", BuiltInStudies.Names.Select(name => new[] { name, TomlFile.Read(BuiltInStudies.PathOf(name)).Get(StudyKeys.Description) }));
        Part("Rules (rule = ...)", Catalogue.Rules.Where(kind => kind.Role == RuleRole.Main).Select(kind => new[] { kind.Name, kind.Summary }));
        Part("Interim rules (interim = ...)", Catalogue.Rules.Where(kind => kind.Role == RuleRole.Interim).Select(kind => new[] { kind.Name, kind.Summary }));
        Part("Metrics", Reference.Metrics.Select(metric => new[] { metric.Name, metric.Summary }));
        Terminal.Say($"'plimsoll list NAME' shows the settings of a rule, or of: {string.Join(", ", Reference.Tables.Select(table => table.Name))}.");
    }

    private static void ShowSettings(string name)
    {
        var all = Catalogue.Rules.Select(kind => (kind.Name, Heading: $"{(kind.Role == RuleRole.Main ? "rule" : "interim")} = \"{kind.Name}\": {kind.Summary}", Keys: kind.Settings))
            .Concat(Reference.Tables).ToLookup(entry => entry.Name);
        foreach (var (_, heading, keys) in all.Contains(name) ? all[name] : throw new Place("list").Error(Spelling.Unknown("rule or table", name, all.Select(group => group.Key))))
        {
            Terminal.Say(heading);
            foreach (var setting in keys)
            {
                Terminal.Say($"  {setting.Key}: {setting.Accepts}{(setting.DefaultText is { } text ? $"; by default {text}" : "")}\n      {setting.Summary}");
            }

            Terminal.Say(keys.Count == 0 ? "  It has no settings of its own." : "");
        }
    }
}
