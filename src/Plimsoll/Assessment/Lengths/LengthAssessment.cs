using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Assessment.Lengths;

/// <summary>The length-based model, fitted to each of a stock's samples.</summary>
internal sealed class LengthAssessment
{
    /// <summary>A larger total is unlikely to be of fish that were measured.</summary>
    private const double LargestLikelySample = 100_000;

    private const double MostUnexplained = 0.01;

    public LengthAssessment(StockData stock)
    {
        Samples = stock.Lengths!;
        Model = new(Samples, stock.LifeHistory);
        Fits = new(Samples.SampledYears.ToDictionary(year => year, year => Model.Fit(Samples[year])));
    }

    public LengthSamples Samples { get; }

    public LengthModel Model { get; }

    /// <summary>By year.</summary>
    public SortedDictionary<int, LengthFit> Fits { get; }

    /// <summary>The last year that has estimates, if any has.</summary>
    public int? LatestFitted => YearsWhere(fit => fit.Failure is null).Max(year => (int?)year);

    /// <summary>What a reader should know before trusting the fits, each as a phrase.</summary>
    public IEnumerable<string> Doubts()
    {
        var ofYears = Fits.SelectMany(
            each => each.Value.Doubts().Prepend(each.Value.Failure).OfType<string>().Select(text => (text, each.Key)));
        foreach (var doubt in ofYears.GroupBy(each => each.text, each => each.Key))
        {
            yield return $"in {Spelling.List(doubt)}, {doubt.Key}";
        }

        var unexplained = YearsWhere(
            fit => new LengthDistribution(Model.Bins, fit.Counts).ShareFrom(Model.Longest) > MostUnexplained);
        if (unexplained.Count > 0)
        {
            yield return Invariant(
                $"in {Spelling.List(unexplained)}, over 1% of the fish are longer than the {Model.Longest:G4} that the ")
                + "model's longest reach, so it can't fit them. Check linf and length_cv";
        }

        if (Model.Bins.End < Model.Longest * (1 - 1e-9))
        {
            yield return Invariant($"the bins end at {Model.Bins.End:G4}, and the model's fish grow to {Model.Longest:G4}. ")
                + "As in LBSPR, it leaves out the longer ones, which changes SPR. "
                + "To count them, add empty bins up to that length";
        }

        if (YearsWhere(fit => fit.Size > LargestLikelySample) is [_, ..] raised)
        {
            yield return $"in {Spelling.List(raised)}, the counts look raised to the catch. "
                + "The standard errors take them for fish "
                + "that were measured, and so are far too small. For true ones, scale each year to the number measured";
        }
    }

    private List<int> YearsWhere(Func<LengthFit, bool> holds) =>
        [.. Fits.Where(each => holds(each.Value)).Select(each => each.Key)];
}
