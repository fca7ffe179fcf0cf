using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>Rewrites the paths in a study or stock file, so that a copy in another folder names the same files.</summary>
internal static class Relocation
{
    /// <summary>A built-in file's path stays as it is, since its copy is written at the same path.</summary>
    public static SettingsTable From(string folder, SettingsTable table)
    {
        TextValue Relative(string path) => new(Path.GetRelativePath(folder, path).Replace('\\', '/'), default);
        SettingValue Moved(SettingValue value) => value switch
        {
            TextValue name => Relative(InputFiles.Beside(name.Place.File, name.Value)),
            ListValue names => new ListValue([.. names.Items.Select(Moved)], default),
            _ => value,
        };

        var moved = table;
        foreach (var (path, value) in table.Leaves().Where(leaf => IsUsers(leaf.Value)))
        {
            if (NamesAFile(path))
            {
                moved = moved.With(path, Moved(value));
            }
            else if (value is TextValue
                && Catalogue.Rules.Select(kind => kind.Program)
                .FirstOrDefault(key => key?.Key == path[^1]) is { } program)
            {
                var procedure = path[..^1].Aggregate(table, (outer, key) => outer.Section(key));
                moved = moved.With([.. path[..^1], ExternalProgram.FolderKey.Key], Relative(ExternalProgram.FolderOf(procedure, program)));
            }
        }

        return moved;
    }

    private static bool IsUsers(SettingValue value) =>
        value.Place.File?.StartsWith(InputFiles.BuiltIn, StringComparison.Ordinal) == false;

    private static bool NamesAFile(string[] path) =>
        path[^1] == StudyKeys.File.Key || StockKeys.FileKeys.Any(file => path is [.., var section, var key] && (section, key) == (file.Section, file.Key.Key));
}
