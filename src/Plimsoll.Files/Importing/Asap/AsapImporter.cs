using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Asap;

/// <summary>
/// Turns an ASAP result into a stock. The projection has the last year's biology, as ASAP's own reference points do.
/// </summary>
internal static class AsapImporter
{
    public static StockDraft Read(AsapResult asap, string name, ImportOptions options)
    {
        var account = new Account();
        var place = asap.Parts.Place;
        var years = UsableYears.Of(
            [.. Enumerable.Range(0, asap.YearCount).Select(asap.Year)], asap.Ages.FirstAge, account, place);
        var history = new AgeHistory(years, asap.Ages.FirstAge, recent: [years.Count - 1]);
        var stock = new AgeStock
        {
            Histories = [history],
            MeanFAges = AgeStock.MeanFAgesOf(
                asap.Options.Number("Freport.agemin"), asap.Options.Number("Freport.agemax"), asap.Ages, place),
            Layout = asap.Layout,
            Surveys = [.. ReadSurveys(asap, history, account)],
            SamplesDiscards = false,
            Curve = ReadCurve(asap),
            Proxy = Proxy.PerRecruit(ReferenceSettings.UsualSpr),
        };
        Explain(asap, account);
        var draft = new StockDraft
        {
            Place = place,
            Name = name,
            Source = "ASAP, the Age Structured Assessment Program",
            Units = AgeStock.UsualUnits,
            SsbUnits = asap.Options.Number("isfecund") == 1 ? null : AgeStock.UsualUnits,
            Account = account,
            Detail = new AsapDetail(asap).Read(),
            Results = stock.AsReported(WithPoints(stock.Results(), asap, history, stock.MeanFAges)),
        };
        return stock.WriteTo(draft, options);
    }

    private static void Explain(AsapResult asap, Account account)
    {
        account.Assumptions.Add(AgeStock.UnitsAssumed);
        account.Assumptions.Add(
            "F at 40% of spawning per recruit stands for F_MSY, as is usual in the US Northeast, "
            + "and mean recruitment gives its biomass. "
            + "Change that under [reference_points].");
        account.Assumptions.Add("The samples of catch-at-age.csv are of the landings of all fleets together.");
        if (asap.Layout.Fleets.Where(fleet => fleet.HasFixedF).Select(fleet => fleet.Name).ToList() is [_, ..] undirected)
        {
            account.Assumptions.Add(
                "As in ASAP, the undirected fleets keep their last F whatever the advice: "
                + $"{Spelling.List(undirected)}. "
                + "Their catch counts against the limit.");
        }

        if (asap.Control.Find("index.units.proportions")?.Numbers.Contains(1) == true)
        {
            account.LeftOut.Add("The age samples of surveys that give their shares by weight.");
        }

        WarnOfOtherMortality(asap, account);
        asap.MissingWeights.Explain(account);
        if (asap.Options.Number("isfecund") != 1)
        {
            SourceChecks.WarnOfMaturity(asap.Parts.Find("maturity")?.Numbers ?? [], account);
        }

        if (!asap.ReportsPlainMean)
        {
            account.Warnings.Add("ASAP weights its mean F by numbers or biomass, "
                + "and Plimsoll's is a plain mean over the same ages. A stated f_msy must be one too.");
        }
    }

    private static void WarnOfOtherMortality(AsapResult asap, Account account)
    {
        const double Tolerance = 0.002;
        bool IsRebuilt(int position)
        {
            var year = asap.Year(position);
            double Gap(int age) =>
                ((year.NaturalMortality[age] + year.Fishing.F[age]) / asap.Parts["Z.age"].At(position, age)) - 1;
            return !year.AtEach(Gap).Any(gap => Math.Abs(gap) > Tolerance);
        }

        var years = Enumerable.Range(0, asap.Parts.Find("Z.age") is null ? 0 : asap.YearCount);
        if (years.Where(year => !IsRebuilt(year)).Select(year => asap.FirstYear + year).ToList() is [var first, ..])
        {
            account.Warnings.Add(
                $"its fleets' F and its M don't add up to its Z.age, first in {first}. The import goes by the fleets.");
        }
    }

    // With a steepness of 1, beta is 0 and recruitment doesn't depend on spawning.
    private static RecruitmentFit? ReadCurve(AsapResult asap)
    {
        var curve = asap.Parts["SR.parms"];
        return curve.Number("SR.steepness") < 0.999 && curve.Number("SR.beta") > 0
            ? new(RecruitmentCurve.BevertonHolt, curve.Number("SR.alpha"), curve.Number("SR.beta"))
            : null;
    }

    private static IEnumerable<SourceIndex> ReadSurveys(AsapResult asap, AgeHistory history, Account account)
    {
        var surveys = new Surveys(history);
        var detail = new AsapDetail(asap);
        var last = asap.YearCount - 1;
        foreach (var (index, name) in (asap.Parts.Find("index.obs")?.Value.Names ?? []).Index())
        {
            double Setting(string key) => asap.Control[key].At(index);
            double In(string series, int year) =>
                Array.IndexOf(asap.Parts["index.year"][name].Numbers, year) is >= 0 and var position
                    ? asap.Parts[series][name].At(position)
                    : double.NaN;

            var units = Setting("index.units.aggregate") == 1 ? IndexUnits.Weight : IndexUnits.Numbers;
            var weights = units == IndexUnits.Weight ? asap.Weights($"index.WAA.{name}", last) : null;
            var view = new SurveyView
            {
                Timing = detail.TimeOf(index).Fraction,
                Selectivity = [detail.SelectivityOf(index, last)],
                Weight = weights is null ? null : [weights],
            };

            // Its lambda multiplies its likelihood. At 0 it wasn't fitted, and its SD meant nothing.
            var lambda = asap.Control.Find("lambda.ind")?.At(index) ?? 1;
            double SdIn(int year) => lambda > 0 ? In("index.sigma", year) / Math.Sqrt(lambda) : double.NaN;
            SourceChecks.WarnOfCatchability(
                name, asap.Parts.Find("q.random.walk")?.Find($"q.{name}")?.Numbers ?? [], account);
            var summed = surveys.Viewed(name, units, view, asap.Layout, year => In("index.obs", year), SdIn);
            yield return summed with { Detail = detail.OfIndex(index, name) };
        }
    }

    // The reference points are on the basis of the reported F.
    private static SourceResults WithPoints(SourceResults results, AsapResult asap, AgeHistory history, AgeRange ages)
    {
        // A weighted mean can't be undone where some of the F in it is fixed.
        var isComparable = asap.ReportsPlainMean || asap.Fleets.All(asap.IsDirected);
        var points = isComparable ? asap.Parts.Find("Fref") : null;
        return results with
        {
            F = asap.ReportsPlainMean
                ? results.F
                : new(f => WeightedF(f, asap, history, ages), $"ASAP's weighted mean over ages {ages}"),
            Fmsy = points?.Number("F40") ?? double.NaN,
            FSpr30 = points?.Number("F30") ?? double.NaN,
            FSpr40 = points?.Number("F40") ?? double.NaN,
            Causes = asap.Fleets.All(asap.IsDirected)
                ? []
                : ["ASAP leaves the discards of its undirected fleets out of its reference points"],
        };
    }

    // For a reference point, ASAP takes an age's numbers to be the survival of the age before, and not of all the ages before.
    private static double WeightedF(double f, AsapResult asap, AgeHistory history, AgeRange ages)
    {
        var biology = history.Biology;
        var survival = biology.AtEach(age => Math.Exp(-biology.NaturalMortality![age] - (f * biology.Vulnerability![age])));
        double[] numbers = [1, .. survival[..^1]];
        numbers[^1] /= 1 - survival[^1];
        var weights = asap.Options.Number("Freport.wtopt") == 3 ? AtEachAge.Product(numbers, biology.Weight!) : numbers;
        var weighted = AtEachAge.Product(weights, biology.Vulnerability!);
        return f * ages.Mean(weighted, biology.FirstAge) / ages.Mean(weights, biology.FirstAge);
    }
}
