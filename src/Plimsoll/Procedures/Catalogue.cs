using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.DataLimited;
using Plimsoll.Procedures.Indices;
using Plimsoll.Procedures.Interim;
using Plimsoll.Procedures.Lengths;
using Plimsoll.Procedures.Production;
using Plimsoll.Settings;

namespace Plimsoll.Procedures;

/// <summary>Every rule that a file can name. It also feeds <c>plimsoll list</c>, validation and the manual.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<RuleKind> Rules { get; } =
    [
        AssessmentRule.CatchAtAge,
        AssessmentRule.Integrated,
        AssessmentRule.StateSpace,
        AssessmentRule.DelayDifference,
        AssessmentRule.SurplusProduction,
        AssessmentRule.SurplusProductionIces,
        AssessmentRule.Shortcut,
        AssessmentRule.IcesMsy,
        AssessmentRule.IcesMsyShortcut,
        PastCatch.Median,
        PastCatch.Ranked,
        PastCatch.Current,
        DepletionAdjustedCatch.Kind,
        Dcac.Kind,
        DbSra.Kind,
        FRatio.Kind,
        LifeHistoryF.Kind,
        IndexSlope.Kind,
        IndexSlope.Cautious,
        IndexTarget.Kind,
        IndexTarget.Cautious,
        GbCc.Kind,
        GbSlope.Kind,
        GbTarget.Kind,
        Sbt1.Kind,
        Sbt2.Kind,
        SpMod.Kind,
        SpSlope.Kind,
        DynF.Kind,
        FAdapt.Kind,
        GControl.Kind,
        RControl.Kind,
        IcesRule.Rfb,
        IcesRule.Rb,
        IcesRule.Chr,
        TwoOverThree.Kind,
        SprRule.Effort,
        SprRule.Catch,
        ConstantEffort.Current,
        ConstantEffort.TrueFmsy,
        FormulaRule.Main,
        ExternalRule.Main,
        FixedLimit.Kind,
        FixedLimit.PhaseIn,
        AveragedIndex.Kind,
        BufferedIndex.Kind,
        Projection.Kind,
        FormulaRule.Interim,
        ExternalRule.Interim,
    ];

    public static RuleKind Find(string name, RuleRole role, Place place) =>
        Rules.FirstOrDefault(kind => kind.Role == role && kind.Name == name) ?? throw place.Error(
            Rules.Any(kind => kind.Name == name)
                ? $"'{name}' is the other kind of rule. Name it with {(role == RuleRole.Main ? "interim" : "rule")} = \"{name}\"."
                : Spelling.Unknown(role == RuleRole.Main ? "rule" : "interim rule", name, Rules.Where(kind => kind.Role == role).Select(kind => kind.Name)));

    /// <summary>Says which rule a key belongs to, where it is spelt correctly but this procedure's rules have no use for it.</summary>
    public static void RefuseOtherRulesKeys(SettingsTable settings, IReadOnlyList<Setting> accepted)
    {
        foreach (var (key, value) in settings.Entries.Where(entry => !accepted.Any(setting => setting.Key == entry.Key)))
        {
            if (Rules.Where(kind => kind.Settings.Any(setting => setting.Key == key)).Select(kind => kind.Name).ToList() is [_, ..] owners)
            {
                throw value.Place.Error($"'{key}' is a setting of {string.Join(", ", owners)}, which this procedure doesn't use. Remove it, or change the rule.");
            }
        }
    }
}
