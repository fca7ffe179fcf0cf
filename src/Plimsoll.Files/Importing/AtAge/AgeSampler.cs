using Plimsoll.Assessment.Recruitment;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>
/// How the samples of a stock at age differ: by the source's iterations, by joint draws, or in their last year alone.
/// </summary>
internal sealed class AgeSampler(AgeStock stock)
{
    public const int UsualSamples = 200, MostSamples = 2000;

    /// <summary>The number of samples to draw, of which there can be at most so many.</summary>
    public static int SamplesAskedFor(ImportOptions options, int most = MostSamples) =>
        options.Samples is { } asked && (asked < 1 || asked > most)
            ? throw new Place("--samples")
                .Error($"it is {asked}, but for this source must be a whole number from 1 to {most}.")
            : options.Samples ?? UsualSamples;

    public List<AgeHistory> HistoryOfEach(ImportOptions options, bool hasOwnCurve)
    {
        var count = SamplesAskedFor(options, stock.Histories.Count > 1 ? stock.Histories.Count : MostSamples);
        if (stock.Histories.Count > 1)
        {
            return [.. stock.Histories.Take(options.Samples ?? stock.Histories.Count)];
        }

        if (stock.Model?.Draws is { } draws)
        {
            AgeHistory Drawn(int sample) => stock.First.With(year => draws.Applied(sample, year));
            return [stock.First, .. Enumerable.Range(1, count - 1).Select(Drawn)];
        }

        var isCertain = stock.Error is null && hasOwnCurve;
        if (isCertain && options.Samples > 1)
        {
            throw new Place("--samples").Error(
                "this source has a curve of its own and no standard errors, so all samples would be alike. "
                + "Leave the option out.");
        }

        return [.. Enumerable.Repeat(stock.First, isCertain ? 1 : count)];
    }

    public RecruitmentFit[] CurveOfEach(RecruitmentFit curve, int samples) => Each.Of(samples, sample =>
        sample > 0 && stock.Model?.Draws is { } draws
            ? draws.Fit.CurveAt(draws.Of(sample).Parameters) ?? curve
            : curve);

    // The first sample is the estimate itself. The rest come in pairs with opposite errors, which keeps their median
    // on it.
    public AssessedPast PastOf(AgeHistory history, int sample)
    {
        if (stock.Error is null || sample == 0)
        {
            return history.Past;
        }

        var random = RandomKey.FromSeed((sample + 1) / 2).With("last year").Stream();
        var sign = sample % 2 == 0 ? -1 : 1;
        double[] normals = [.. Enumerable.Range(0, stock.Error.Normals).Select(_ => sign * random.Normal())];
        var years = history.Past.Years;
        var last = stock.Error.Applied(years[^1], history.Years[^1].Spawners, normals);
        return history.Past with { Years = [.. years.SkipLast(1), last] };
    }

    public void Explain(Account account)
    {
        if (stock.Model?.Draws is { } draws)
        {
            draws.Explain(account);
        }
        else if (stock.Error is not null)
        {
            account.Assumptions.Add($"The first sample is the source's estimate. "
                + $"The others draw the numbers of {stock.First.Years[^1].Year} from {stock.Error.InWords}.");
        }
        else if (stock.Histories.Count == 1)
        {
            account.LeftOut.Insert(
                0,
                "Uncertainty in the last year's numbers, since the file holds no standard errors of them. "
                + "Every sample starts from the estimates.");
        }
    }
}
