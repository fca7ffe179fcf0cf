using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Carries a source's random survival on into the projection.</summary>
internal static class RandomSurvival
{
    /// <summary>Rounding and plus groups give a history without any about so much.</summary>
    private const double Noticeable = 0.02;

    public static void WriteTo(StockDraft draft, AgeStock stock)
    {
        var keys = draft[FutureKeys.Section];
        var stated = stock.Model?.Draws is { } draws
            ? Each.Of(draft.Samples, sample => draws.Fit.SdsOfNumbersAt(draws.Of(sample).Parameters)[1..])
            : stock.SurvivalSds is { } sds ? [sds] : null;
        if (stated is [var best, ..])
        {
            keys.Set(FutureKeys.SurvivalSd, Array.ConvertAll(stated, Overall), "as estimated");
            if (best.Distinct().Count() > 1)
            {
                var multiples = best.Select(sd => new NumberValue(Statistics.Round(sd / Overall(best), 4), default));
                keys.Set(FutureKeys.SurvivalSdByAge, new ListValue([.. multiples], default));
            }

            draft.Account.Assumptions.Add(FormattableString.Invariant(
                $"Survival varies at random in the projection, with the source's SD of {Overall(best):0.00}, ")
                + "and independently among ages and years.");
        }
        else if (Statistics.Sd(stock.Histories[0].SurvivalDeviations()) is > Noticeable and var sd)
        {
            keys.Set(FutureKeys.SurvivalSd, Statistics.Round(Math.Min(sd, 2), 3), "as much as in its history");
            draft.Account.Assumptions.Add(
                FormattableString.Invariant($"Survival varies at random in the projection, with an SD of {sd:0.00}, ")
                + "as it does in history. Estimates are smoother than the truth, so the source's own SD is higher.");
        }
    }

    private static double Overall(double[] sds) => Math.Min(Math.Sqrt(sds.Average(sd => sd * sd)), 2);
}
