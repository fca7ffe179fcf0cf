using Plimsoll.Biology;
using Plimsoll.Files.Stocks;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Warns where a study doesn't measure an imported stock as its source does.</summary>
internal static class ImportWarnings
{
    /// <summary>An import's stock file starts its source with this, or one of its warnings with the next.</summary>
    public const string Bam = "Beaufort Assessment Model";

    public const string FittedCurves = "its recruitment curves were fitted by Plimsoll";

    private const int RecentYears = 5;

    /// <summary>Two counts of the catch differ if they are this share apart.</summary>
    private const double Noticeable = 0.05;

    public static IEnumerable<string> Of(IReadOnlyList<ReadCase> cases)
    {
        var assessed = cases.Where(each => each.Case.Model.Histories is AssessedHistories)
            .DistinctBy(each => (each.Case.Stock, BasisOf(each.Case), TraitsOf(each.Case).Reference.Basis))
            .ToList();
        string? StocksWhere(Func<ReadCase, bool> holds) =>
            assessed.Any(holds) ? Spelling.List(assessed.Where(holds).Select(each => each.Case.Stock)) : null;

        if (StocksWhere(CountsOtherwiseThanBam) is { } fromBam)
        {
            yield return $"the limits and MSY of {fromBam} count dead discards, and BAM's count landings alone. "
                + "So F_MSY, SSB_MSY and the status here aren't the assessment's own. "
                + "For those, import it again, which puts the limits and the catch series in landings.";
        }

        if (StocksWhere(AimsAtFittedCurves) is { } fitted)
        {
            yield return $"the F_MSY of {fitted} comes from recruitment curves that Plimsoll fitted, "
                + "and such an F is often above the stock's F_lim. "
                + "Under [reference_points], give the adopted values with use = \"stated\", "
                + "or set use = \"spr\" for a proxy.";
        }

        foreach (var each in assessed.Select(each => each.Case).Where(SeriesCountsOtherFish))
        {
            yield return $"the limits of {each.Stock} count {Spelling.Of(BasisOf(each))}, "
                + $"and the catch in its series matches its {Spelling.Of(Other(BasisOf(each)))}. "
                + "Rules would take the one for the other. Change the series, or fishery.limit_applies_to.";
        }
    }

    private static TraitsModel TraitsOf(StudyCase each) => each.Model.Histories.Traits;

    private static CatchBasis BasisOf(StudyCase each) => TraitsOf(each).Fishery.LimitAppliesTo;

    private static CatchBasis Other(CatchBasis basis) =>
        basis == CatchBasis.Landings ? CatchBasis.Removals : CatchBasis.Landings;

    private static bool HasDiscards(StudyCase each) =>
        TraitsOf(each).Tables.First.LandedShare?.Any(share => share < 1) == true;

    private static bool CountsOtherwiseThanBam(ReadCase each) =>
        each.StockFile.Find(StockKeys.Source)?.StartsWith(Bam, StringComparison.Ordinal) == true
        && BasisOf(each.Case) == CatchBasis.Removals
        && TraitsOf(each.Case).Reference.Basis == ReferenceBasis.Msy
        && HasDiscards(each.Case);

    private static bool AimsAtFittedCurves(ReadCase each) =>
        TraitsOf(each.Case).Reference.Basis == ReferenceBasis.Msy
        && StockKeys.WarningsOf(each.StockFile)
            .Any(warning => warning.Contains(FittedCurves, StringComparison.Ordinal));

    private static bool SeriesCountsOtherFish(StudyCase each)
    {
        var histories = each.Model.Histories;
        var real = each.Monitoring.RealCatch.Between(histories.FirstYear, histories.LastYear).Recent(RecentYears);
        double GapUnder(CatchBasis basis)
        {
            var total = 0.0;
            histories.FirstCounting(basis)
                .Replay((year, stock) => total += real[histories.FirstYear + year] >= 0 ? stock.Catch : 0);
            return Math.Abs((total / real.Observed().Sum()) - 1);
        }

        return HasDiscards(each) && real.Count > 0
            && GapUnder(BasisOf(each)) - GapUnder(Other(BasisOf(each))) > Noticeable;
    }
}
