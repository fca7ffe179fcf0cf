using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;

namespace Plimsoll.Files.Studies;

/// <summary>Study files get emailed, so one that names a program runs only with the user's leave.</summary>
internal static class ExternalLeave
{
    public static void Check(IEnumerable<Procedure> procedures, StudyOptions options)
    {
        bool IsAllowed(Procedure procedure) =>
            options.AllowExternal
            || procedure.Programs.Count == 0
            || NamesItsProgramsIn(options.AllowExternalFrom, procedure);

        if (procedures.FirstOrDefault(procedure => !IsAllowed(procedure)) is { } external)
        {
            throw external.Settings.Place.Error(
                $"procedure {external.Id} runs the program {TextValue.Quote(external.Programs[0].Command)}, "
                + "which can do anything that you can. If you trust it, add --allow-external.");
        }
    }

    // A scenario can change a procedure's program or its folder, so it matters where each of those was written.
    private static bool NamesItsProgramsIn(string? file, Procedure procedure)
    {
        var programKeys = Catalogue.Rules.Select(kind => kind.Program).OfType<Setting>()
            .Append(ExternalProgram.FolderKey);
        return !string.IsNullOrEmpty(file) && programKeys
            .Where(procedure.Settings.Has)
            .All(key => Path.GetFullPath(procedure.Settings.PlaceOf(key).File) == Path.GetFullPath(file));
    }
}
