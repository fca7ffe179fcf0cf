using Plimsoll.Files.Importing;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Conditioning;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Conditioning;

/// <summary>Says what a stock's data can and can't support.</summary>
internal static class Verdict
{
    /// <summary>Shares of the fits that put no upper limit on the stock. Data that say nothing of its size give about a half.</summary>
    private const double Hopeless = 0.35, Doubtful = 0.05;

    /// <summary>The ratio of the ends of an interval that says little.</summary>
    private const double Vague = 10;

    private const double NoisyIndex = 0.5;
    private const string Unsettled = "these data can't settle the stock's size";
    private const string GiveARange =
        "a range for today's depletion, as in final_depletion = { min = 0.2, max = 0.6 } under [conditioning]";
    private const string WhatWouldHelp =
        $"What would help: {GiveARange}; an index that spans a fall and a rise in the stock; or age samples.";

    public static string ReasonFor(Rejection rejection) => rejection switch
    {
        Rejection.UnlikelyBiology => "its biology explains the data worse than most",
        Rejection.NotConverged => "the fit didn't converge",
        Rejection.Unbounded => "the stock was so large that fishing never touched it",
        Rejection.TooSmall => "the stock couldn't give the catches below the highest F",
        _ => "it ended outside the range of depletion",
    };

    public static void RefuseCatchAlone(ConditioningInput input)
    {
        if (input.Problem is { HasCatchAlone: true, FinalDepletion: null })
        {
            throw input.File.Place.Error(
                $"{Unsettled}: catches alone fit any stock that is large enough. Give {GiveARange}; or add an index of abundance.");
        }
    }

    public static void RefuseUnsettled(ConditioningInput input, Conditioned result, int samples)
    {
        if (result.UnboundedShare > Hopeless && input.Problem.FinalDepletion is null)
        {
            throw input.File.Place.Error(
                Invariant($"{Unsettled}. In {result.UnboundedShare:0%} of the fits, ")
                + "a stock too large for fishing to touch explains them best. "
                + $"Nothing was written. {WhatWouldHelp}");
        }

        if (result.Histories.Count < samples)
        {
            var reasons = result.Rejected.Select(each => $"in {each.Value}, {ReasonFor(each.Key)}");
            throw input.File.Place.Error(
                $"{Unsettled}, since hardly any stock within its ranges could have given them. "
                + $"Only {result.Histories.Count} of {result.Tried} samples were kept: "
                + $"{string.Join("; ", reasons)}. Nothing was written. "
                + "Check the data, and widen the ranges of depletion and of the biology.");
        }
    }

    public static Account AccountOf(ConditioningInput input, Conditioned result)
    {
        var account = new Account();
        WarnOfSize(input.Problem, result, account);
        DescribeStart(input, account);
        DescribeIndices(input.Problem, result, account);
        DescribeFishery(input, account);
        account.LeftOut.Add(
            "Changes with time in natural mortality, growth, the gear and the indices' catchability. "
            + "Any that the file states act only in the projection.");
        if (input.Data.AsRead.Detail is { HasTables: true })
        {
            account.Warnings.Add(
                "these histories were fitted with one fleet and constant biology, "
                + "and without the stock's tables by fleet "
                + "and year. Only the integrated model reads those, so it may not agree with the histories.");
        }

        if (input.Data.AsRead.BeyondCatchAndIndices().Select(series => series.Name).ToList() is [_, ..] unfitted)
        {
            account.LeftOut.Add($"The series {Spelling.List(unfitted)}, which only rules use.");
        }

        var tooSmall = result.Rejected.GetValueOrDefault(Rejection.TooSmall);
        if (tooSmall > result.Histories.Count / 2)
        {
            account.Warnings.Add(
                $"{tooSmall} samples couldn't give the catches below the highest F, so the histories that are left may be too hopeful. "
                + "Check that the fishery doesn't catch younger fish than the stock file says, and that natural mortality isn't higher.");
        }

        var peakless = result.Histories.Count(history => history.YieldHasNoPeak);
        if (peakless > 0.1 * result.Histories.Count)
        {
            account.Warnings.Add(
                $"in {peakless} of the samples, yield still rises at max_f, so F_MSY is only that maximum. "
                + "Check the ages at maturity and at capture.");
        }

        return account;
    }

    private static void WarnOfSize(ConditioningProblem problem, Conditioned result, Account account)
    {
        if (problem.HasCatchAlone)
        {
            account.Warnings.Add(
                $"with catches alone, the range of depletion that you gave ({InWords(problem.FinalDepletion!.Value)}) decides the "
                + "answer. The data can't confirm or correct it.");
            return;
        }

        var size = Band.Of(result.Histories.Select(history => history.Ssb[^1]));
        var remedy = problem.FinalDepletion is null ? WhatWouldHelp : "The range of depletion that you gave decides much of the answer.";
        if (result.UnboundedShare > Doubtful)
        {
            account.Warnings.Add(
                Invariant($"{Unsettled} from above: {result.UnboundedShare:0%} of the fits ran off to an endless stock, ")
                + "and were rejected. "
                + $"Don't rely on the upper ends of the intervals. {remedy}");
        }
        else if (size.High > Vague * size.Low)
        {
            account.Warnings.Add(
                Invariant($"{Unsettled} closely: the interval of today's spawning biomass spans a factor of ")
                + Invariant($"{size.High / size.Low:0}. {remedy}"));
        }
    }

    private static void DescribeStart(ConditioningInput input, Account account)
    {
        var problem = input.Problem;
        account.Assumptions.Add(problem.FirstDepletion is { } range
            ? $"Before {problem.FirstYear} the stock was fished steadily, "
                + $"and was believed to be at {InWords(range)} of its unfished spawning biomass."
            : $"The stock was unfished before {problem.FirstYear}.");
        if (input.StartIsUnstated && ConditioningData.StartsHigh(problem.Data.Catch))
        {
            account.Warnings.Add(
                $"the stock is taken to be unfished before {problem.FirstYear}, but its catches are high from the start. "
                + "If it was fished earlier, it is more depleted than this says. "
                + $"Under [conditioning], give {ConditioningKeys.FirstDepletion.Key} a range; "
                + "or set it to 1 if the fishery did begin then.");
        }

        if (problem.FinalDepletion is { } final)
        {
            var reference = problem.FinalIsOverMsy ? "its level at MSY" : "its unfished level";
            account.Assumptions.Add($"In {problem.Data.Catch.LastYear}, spawning biomass was {InWords(final)} of {reference}.");
        }
    }

    private static void DescribeIndices(ConditioningProblem problem, Conditioned result, Account account)
    {
        foreach (var (index, added) in problem.Data.Indices.Zip(result.AddedSds))
        {
            var measure = index.Units == IndexUnits.Weight ? "weight" : "number";
            var gear = index.Selectivity.IsEmpty ? "the fishery" : "its own selectivity";
            var noise = index.Sd.Count > 0 ? "It has SDs of its own" : Invariant($"Its log SD is estimated as {added}");
            account.Assumptions.Add(
                $"The series {index.Name} is in proportion to the {measure} of fish that {gear} sees at the start of the "
                + $"year. {noise}.");
            if (index.Sd.Count > 0 && added > 0)
            {
                account.Warnings.Add(
                    Invariant($"{index.Name} strays further from any history than its SDs allow, ")
                    + Invariant($"so a log SD of {added} is added to them in quadrature."));
            }

            if (added >= NoisyIndex)
            {
                account.Warnings.Add(
                    Invariant($"no history follows {index.Name} closely (log SD {added}). ")
                    + "It is very noisy, or conflicts with the other data. Look at its fit.");
            }
        }
    }

    private static void DescribeFishery(ConditioningInput input, Account account)
    {
        var data = input.Problem.Data;
        var settings = data.Assessment;
        account.Assumptions.Add(Invariant($"The catches are complete, and reported with a log SD of {settings.CatchSd}."));
        if (data.CatchAtAge is not { } samples)
        {
            return;
        }

        var pooled = Math.Min(samples.PlusGroup ?? (samples.FirstAge + samples.Ages - 1), settings.SamplePlusGroup ?? int.MaxValue);
        account.Assumptions.Add(
            Invariant($"A year's age sample counts as at most {settings.MaxSampleSize} fish, ")
            + Invariant($"and its age {pooled} holds all older fish."));
        account.Assumptions.Add(input.EstimatesVulnerability
            ? $"Vulnerability is {Spelling.Of(settings.Vulnerability)}, and is estimated from the age samples. "
                + "To keep that of [fishery], set vulnerability = \"given\" under [assessment]."
            : "Vulnerability is that of the stock file, and isn't estimated from the age samples.");
    }

    private static string InWords(ValueRange range) => range.IsFixed ? $"{range}" : Invariant($"{range.Min} to {range.Max}");
}
