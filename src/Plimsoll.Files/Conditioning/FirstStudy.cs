using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Indices;

namespace Plimsoll.Files.Conditioning;

/// <summary>A study of the rules that a stock's real data allow, under the base and three harder futures.</summary>
/// <param name="Name">The stock's.</param>
/// <param name="StockFile">The conditioned stock, from the study's folder.</param>
/// <param name="Data">Its real data.</param>
internal sealed record FirstStudy(string Name, string StockFile, StockData Data)
{
    public const string File = "study.toml";
    private const int Years = 30, RecentYears = 5;

    public required string Introduction { get; init; }

    public required int Replicates { get; init; }

    /// <summary>Whether the primary index goes on, where the stock's file says.</summary>
    public bool? IndexContinues { get; init; }

    /// <summary>The medians of the conditioned stock, for the rule that takes them as known. Null before it is conditioned.</summary>
    public (double Depletion, double FmsyOverM)? Estimates { get; init; }

    /// <summary>The rules that it doesn't try, each with the reason, as sentences.</summary>
    public List<string> LeftOut
    {
        get
        {
            if (WhyNoIndexRules is { } reason)
            {
                return [$"The study leaves out every rule that follows an index or fits an assessment, because {reason}."];
            }

            (bool IsTried, string Sentence)[] rules =
            [
                (AllowsTrendRules,
                    $"The study leaves out two-over-three, rb and rfb, which need {Needs.FiveYearsOfIndex}."),
                (AllowsRfb || !AllowsTrendRules,
                    "The study leaves out rfb, which needs the catch's mean_length and length_at_first_capture."),
                (Data.CatchAtAge is not null,
                    "The study leaves out catch-at-age and its interim rules, which need catch_at_age."),
            ];
            return [.. rules.Where(rule => !rule.IsTried).Select(rule => rule.Sentence)];
        }
    }

    private bool AllowsTrendRules => TwoOverThree.TrendIsKnown(Data.Index).Present;

    private bool AllowsRfb =>
        AllowsTrendRules && Data.MeanLength.Count > 0 && Data.LifeHistory.LengthAtFirstCapture is not null;

    private string? WhyNoIndexRules => Cadence.Of(Data.Index) switch
    {
        null => "the stock has no index",
        var cadence when !IndexContinues ?? cadence.HasEndedBy(Data.Catch.LatestYear!.Value) =>
            $"the primary index, {Data.Indices[0].Name}, ended in {cadence.LatestYear}. "
            + "If another goes on, put its [[index]] first",
        _ when Data.Index.Count < RecentYears =>
            $"the primary index, {Data.Indices[0].Name}, has under {RecentYears} values",
        _ => null,
    };

    public override string ToString()
    {
        var text = new TomlText()
            .Comment(Introduction)
            .Comment("'plimsoll list' shows the other rules, and their settings.")
            .Set(TomlFile.FormatKey, TomlFile.Format)
            .Set(StudyKeys.Name, Name)
            .Set(StudyKeys.Replicates, Replicates, "one for each sample")
            .Set(StudyKeys.Years, Years)
            .Set(StudyKeys.Seed, 1)
            .Heading(StudyKeys.Stocks, Importer.IdOf(Name))
            .Set(StudyKeys.File, StockFile);
        WriteScenarios(text);
        WriteCatchRules(text);

        if (WhyNoIndexRules is null)
        {
            WriteIndexRules(text);
        }

        LeftOut.ForEach(sentence => text.Line().Comment(sentence));
        ExampleObjectives.AddTo(text);
        return text.ToString();
    }

    private static void WriteScenarios(TomlText text)
    {
        TomlText Scenario(string id, string label) => text.Heading(StudyKeys.Scenarios, id).Set(StudyKeys.Label, label);
        string Change(Settings.Setting key, double value) => $"{FutureKeys.Section}.{key.Key} = {TomlText.Number(value)}";

        Scenario("base", "As conditioned");
        Scenario("fewer-recruits", "Recruitment falls by 30%").Line(Change(FutureKeys.RecruitmentMultiplier, 0.7));
        Scenario("higher-mortality", "Natural mortality rises by a quarter in ten years")
            .Line(Change(FutureKeys.NaturalMortalityMultiplier, 1.25))
            .Line(Change(FutureKeys.RampYears, 10));
        Scenario("lighter-fish", "Weights fall by 15% in ten years")
            .Line(Change(FutureKeys.WeightMultiplier, 0.85))
            .Line(Change(FutureKeys.RampYears, 10));
    }

    private static TomlText Procedure(TomlText text, string id, string label, string rule, int interval = 1) => text
        .Heading(StudyKeys.Procedures, id)
        .Set(ProcedureKeys.Label, label)
        .Set(ProcedureKeys.Rule, rule)
        .Set(ProcedureKeys.Interval, interval > 1 ? interval : null);

    private void WriteCatchRules(TomlText text)
    {
        var recent = Data.Catch.Recent(RecentYears);
        var years = $"{recent.FirstYear} to {recent.LastYear}";
        string Constant(double share) => TomlText.Number(Statistics.Round(share * recent.Mean(), 4));

        Procedure(text, "recent-catch", $"The mean catch of {years}, every year", "formula").Set("formula", Constant(1));
        Procedure(text, "lower-catch", $"Three quarters of the mean catch of {years}, every year", "formula").Set("formula", Constant(0.75));
        if (Estimates is var (depletion, ratio))
        {
            Procedure(text, "dcac", "Depletion-corrected average catch, every five years", "dcac", interval: 5)
                .Set("depletion", Statistics.Round(Math.Clamp(depletion, 0.01, 0.95), 2), "the conditioned median, which the rule goes on assuming")
                .Set("fmsy_over_m", Statistics.Round(Math.Min(ratio, 10), 2));
        }
    }

    private void WriteIndexRules(TomlText text)
    {
        Procedure(text, "index-slope", "Follows the index's trend", "index-slope");
        Procedure(text, "index-target", "Aims for an index half again above its recent level", "index-target");
        if (AllowsTrendRules)
        {
            Procedure(text, "two-over-three", "ICES's two-over-three rule, every two years", "two-over-three", interval: 2);
            Procedure(text, "rb", "ICES's rb rule, every two years", "rb", interval: 2);
        }

        if (AllowsRfb)
        {
            Procedure(text, "rfb", "ICES's rfb rule, every two years", "rfb", interval: 2);
        }

        if (Data.CatchAtAge is not null)
        {
            Procedure(text, "assessed-5", "A catch-at-age assessment every five years", "catch-at-age", interval: 5);
            Procedure(text, "buffered-5", "Assessed every five years, and following the index in between", "catch-at-age", interval: 5)
                .Set(ProcedureKeys.Interim, "buffered-index");
        }
    }
}
