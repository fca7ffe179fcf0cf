using Plimsoll.Files.Input;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>The file of <c>--add-procedures</c>.</summary>
internal static class AddedProcedures
{
    /// <summary>The procedures of a file that holds nothing else. None may take another's name.</summary>
    public static List<Procedure> Load(string path, IEnumerable<Procedure> others)
    {
        var added = Sweep.ProceduresIn(ReadAdded(path));
        foreach (var other in others)
        {
            if (added.Find(procedure => procedure.Id == other.Id) is { } twin)
            {
                throw NameIsTaken(twin.Id, twin.Settings.Place, other.Settings.Place);
            }
        }

        return added;
    }

    /// <summary>A study file, as if the procedures that the options add were written at its end.</summary>
    public static SettingsTable AddTo(SettingsTable file, StudyOptions options)
    {
        if (options.AddedProcedures is not { } path)
        {
            return file;
        }

        var procedures = file.Section(StudyKeys.Procedures);
        foreach (var (id, settings) in ReadAdded(path).Entries)
        {
            procedures = procedures[id] is { } own
                ? throw NameIsTaken(id, settings.Place, own.Place)
                : procedures.With(id, settings);
        }

        return file.With(StudyKeys.Procedures, procedures);
    }

    private static SettingsTable ReadAdded(string path)
    {
        const string Shape = "A file of added procedures holds only tables with headings such as [procedures.NAME].";
        var file = TomlFile.Read(path);
        if (file.Without(StudyKeys.Procedures, TomlFile.FormatKey.Key).Entries is [var (key, value), ..])
        {
            throw value.Place.Error($"'{key}' would have no effect here. {Shape}");
        }

        var procedures = file.Section(StudyKeys.Procedures);
        return procedures.Entries.Count > 0
            ? procedures
            : throw file.Place.Error($"there is no procedure here. {Shape}");
    }

    private static InputException NameIsTaken(string id, Place added, Place first) =>
        added.Error($"there is a procedure named {id} already, in {first}. Give this one another name.");
}
