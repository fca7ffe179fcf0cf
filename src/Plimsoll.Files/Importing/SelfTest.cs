using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Simulation;
using static System.FormattableString;

namespace Plimsoll.Files.Importing;

/// <summary>The catch-at-age model, configured for an imported stock and tried on it.</summary>
/// <param name="Settings">The configuration.</param>
/// <param name="WithoutError">Its final SSB over the truth, from error-free data; NaN where it has no fit.</param>
internal sealed record SelfTest(AssessmentSettings Settings, double WithoutError)
{
    private const double Tolerance = 0.15;

    /// <summary>A simpler shape of vulnerability that comes this close is preferred to any other.</summary>
    private const double Close = 0.05;

    private const int MostFreeAges = 20;

    /// <summary>The same ratio in a short closed loop, where that was tried.</summary>
    public double? InTheLoop { get; private init; }

    /// <summary>Whether no fish are ever aged, so that there was nothing to try.</summary>
    public bool LacksAges { get; private init; }

    public bool Passes => IsNear(WithoutError) && InTheLoop is { } ratio && IsNear(ratio);

    /// <summary>Takes the assessment's settings from the stock, and the first shape of vulnerability that recovers it.</summary>
    public static SelfTest Of(StudyCase stock)
    {
        // The name keys the random draws, and renaming a file mustn't change the verdict.
        stock = stock with { Stock = "self-test" };
        var traits = stock.Model.Histories.Draw(new(default, Replicate: 1, ProjectedYears: 1)).Traits;
        var settings = SettingsFor(stock, traits);
        StudyCase With(AssessmentSettings chosen) => stock with { Monitoring = stock.Monitoring with { Assessment = chosen } };
        SelfTest Try(FittedVulnerability shape)
        {
            var chosen = settings with { Vulnerability = shape };
            return new(chosen, AssessmentTrial.WithoutError(With(chosen)));
        }

        SelfTest Finish(SelfTest test) =>
            IsNear(test.WithoutError) ? test with { InTheLoop = AssessmentTrial.InTheLoop(With(test.Settings), Tolerance) } : test;

        var vulnerability = traits.Gear.Vulnerability;
        if (stock.Monitoring is { RealAgeSamples: null, AgeSampleSize: null or { Range.Max: < 1 } })
        {
            return new(settings, double.NaN) { LacksAges = true };
        }

        var estimated = Try(vulnerability[^1] < 0.9 ? FittedVulnerability.Dome : FittedVulnerability.Logistic);
        if (!IsNear(estimated.WithoutError, Close) && Try(FittedVulnerability.Free) is var free && free.Miss < estimated.Miss)
        {
            estimated = free;
        }

        estimated = Finish(estimated);
        return !estimated.Passes && Finish(Try(FittedVulnerability.Given)) is { Passes: true } given ? given : estimated;
    }

    public void WriteSettings(StockDraft draft)
    {
        var isBaranov = Settings.CatchEquation == FittedCatchEquation.Baranov;
        draft[AssessmentKeys.Section]
            .Set(AssessmentKeys.CatchEquation, Settings.CatchEquation)
            .Set(AssessmentKeys.Vulnerability, Settings.Vulnerability)
            .Set(AssessmentKeys.LastFreeAge, Settings.Vulnerability == FittedVulnerability.Free ? Settings.LastFreeAge : null)
            .Set(AssessmentKeys.FishedStart, Settings.FishedStart)
            .Set(AssessmentKeys.FishingBeforeSpawning, Settings.FishingBeforeSpawning ? true : null)
            .Set(AssessmentKeys.CatchWeights, Settings.CatchWeights ? true : null)
            .Set(AssessmentKeys.MaxF, isBaranov && Settings.MaxF != AssessmentKeys.MaxF.Default ? Settings.MaxF : null);
    }

    /// <summary>Its rows of the table of agreement, in which the truth stands as the source.</summary>
    public List<Figure> Figures() =>
    [
        new("self_test", 1, WithoutError, "the catch-at-age model's final SSB over the truth, from error-free data"),
        new("self_test_in_loop", 1, InTheLoop ?? double.NaN, "the median of the same in a short closed loop, with all its errors"),
    ];

    public static string Off(double ratio) => Invariant($"{Math.Abs(ratio - 1):0%} too {(ratio > 1 ? "high" : "low")}");

    /// <summary>How it does, as what follows its name.</summary>
    public string InWords()
    {
        if (double.IsNaN(WithoutError))
        {
            return LacksAges ? "needs age samples, and the stock has none" : "can't be fitted, even to error-free data";
        }

        var exact = $"puts final SSB {Off(WithoutError)} with error-free data";
        return InTheLoop switch
        {
            null => exact,
            double.NaN => $"{exact}, and often fails with realistic data",
            { } ratio => $"{exact}, and typically {Off(ratio)} with realistic data",
        };
    }

    private double Miss => double.IsNaN(WithoutError) ? double.MaxValue : Math.Abs(WithoutError - 1);

    private static bool IsNear(double ratio, double tolerance = Tolerance) => Math.Abs(ratio - 1) <= tolerance;

    private static AssessmentSettings SettingsFor(StudyCase stock, StockTraits traits)
    {
        var dynamics = traits.Dynamics;
        var usual = traits.Biology.Usual;
        var settings = stock.Monitoring.Assessment with
        {
            CatchEquation = dynamics.Equation == CatchEquation.Pope ? FittedCatchEquation.Pope : FittedCatchEquation.Baranov,
            FishedStart = stock.Model.Histories is AssessedHistories past && past.StartingDepletion() < FishedStartCheck.NearlyUnfished,
            FishingBeforeSpawning = true,
            CatchWeights = !SampleTables.Agree(usual.Fishing.CatchWeight, usual.Life.Weight),
            LastFreeAge = dynamics.FirstAge + Math.Min(LastChangingAge(usual.Fishing.Vulnerability), MostFreeAges),
            MaxF = Math.Clamp(dynamics.MaxF, AssessmentKeys.MaxF.Default, 10),
        };
        return settings with { FishingBeforeSpawning = settings.FishesBeforeSpawningAt(dynamics.SpawningTime, dynamics.FBeforeSpawning) };
    }

    // The position from which vulnerability stays within 5% of the oldest age's.
    private static int LastChangingAge(double[] vulnerability) =>
        Array.FindLastIndex(vulnerability, value => Math.Abs(value - vulnerability[^1]) > 0.05 * vulnerability[^1]) + 1;
}
