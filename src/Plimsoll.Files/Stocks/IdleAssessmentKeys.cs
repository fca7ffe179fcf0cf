using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>
/// The keys that the catch-at-age model passes over, as its other keys configure it. Real fits and simulated ones share
/// them.
/// </summary>
internal static class IdleAssessmentKeys
{
    /// <summary>Those of <c>[assessment]</c>, whether they are written or not.</summary>
    public static IEnumerable<(Setting Key, Reason Reason)> Of(
        AssessmentSettings assessment, double spawningTime, double? fBeforeSpawning)
    {
        if (assessment.CatchEquation == FittedCatchEquation.Pope)
        {
            yield return (AssessmentKeys.CatchSd, UsesPope);
            yield return (AssessmentKeys.MaxF, UsesPope);
        }

        if (assessment.Vulnerability != FittedVulnerability.Free)
        {
            yield return (
                AssessmentKeys.LastFreeAge,
                new("its assessment's vulnerability isn't free", "Set assessment.vulnerability = \"free\"."));
        }

        if (assessment.FishingBeforeSpawning && !assessment.FishesBeforeSpawningAt(spawningTime, fBeforeSpawning))
        {
            yield return (
                AssessmentKeys.FishingBeforeSpawning,
                new("its assessment takes no catch before spawning time",
                    "Set life_history.spawning_time; under Pope's equation, above 0.5."));
        }
    }

    /// <summary>
    /// Warnings of those that a real stock's file has, and of a share of F before spawning that its fit can't use.
    /// </summary>
    public static IEnumerable<string> WarningsOf(SettingsTable stock, StockData data)
    {
        static string Warning(SettingsTable stock, string section, Setting key, Reason reason) =>
            new IdleKey(new($"{section}.{key.Key}", stock.Section(section).PlaceOf(key), Layer.StockFile), reason)
                .InWords("the catch-at-age fit");

        if (data.CatchAtAge is null || data.Biology is not { } biology)
        {
            yield break;
        }

        var assessment = data.Assessment;
        foreach (var (key, reason) in Of(assessment, biology.SpawningTime, biology.FBeforeSpawning))
        {
            if (stock.Section(AssessmentKeys.Section).Has(key))
            {
                yield return Warning(stock, AssessmentKeys.Section, key, reason);
            }
        }

        var usesPope = assessment.CatchEquation == FittedCatchEquation.Pope;
        var isLeftOut = !assessment.FishingBeforeSpawning && biology.FBeforeSpawning > 0;
        if (biology.FBeforeSpawning is not null && (usesPope || isLeftOut))
        {
            var reason = usesPope
                ? UsesPope
                : new(
                    "its assessment takes no catch before spawning", "Set assessment.fishing_before_spawning = true.");
            yield return Warning(stock, FisheryKeys.Section, FisheryKeys.FBeforeSpawning, reason);
        }
    }

    private static Reason UsesPope =>
        new("its assessment uses Pope's equation", "Set assessment.catch_equation = \"baranov\".");
}
