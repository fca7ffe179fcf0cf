using Plimsoll.Files.Output;

namespace Plimsoll.Files.Studies;

/// <summary>Shows a new study's owner how to state objectives. They are the committee's to choose, so none is in force.</summary>
internal static class ExampleObjectives
{
    public static void AddTo(TomlText text) => text.Line()
        .Comment("The report's first table is marked against your objectives, such as:")
        .Comment($"[{StudyKeys.Objectives}]")
        .Comment("p_above_ssbmsy = { at_least = 0.5 }")
        .Comment("aavy = { at_most = 0.2 }");
}
