using Plimsoll.Observation;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>Asks the data whether a stock that is taken to start unfished really did.</summary>
internal static class FishedStartCheck
{
    /// <summary>The fall in the negative log-likelihood that counts as evidence. Chance gives it about once in 200.</summary>
    private const double LeastGain = 4;

    /// <summary>A start above this share of unfished spawning biomass is near enough.</summary>
    public const double NearlyUnfished = 0.75;

    /// <summary>Null where the stock's file has settled the matter, or a fished start fits no better.</summary>
    public static string? Warning(StockData data)
    {
        if (data.Assessment.FishedStart is not null)
        {
            return null;
        }

        using CatchAtAgeModel unfished = new(), fished = new();
        if (fished.Fit(data with { Assessment = data.Assessment with { FishedStart = true } }) is not { } estimate)
        {
            return null;
        }

        var start = fished.Objective.Start!.Ssb / fished.Objective.Problem.SsbPerRecruit;
        var fitsAsWell = unfished.Fit(data) is not null && unfished.Minimum.Value - fished.Minimum.Value < LeastGain;
        if (fitsAsWell || start > NearlyUnfished)
        {
            return null;
        }

        return "the model starts from an unfished stock, but the first years' ages show a fished one. " + FormattableString.Invariant(
            $"A fished start fits better: it begins at {start:0.00} of unfished spawning biomass, and ends at {estimate.NextSsb / estimate.Ssb0:0.00}. ")
            + "Set fished_start = true under [assessment], or false to keep this model";
    }
}
