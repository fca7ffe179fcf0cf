using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Asap;

/// <summary>Turns an ASAP result into a stock. The projection has the last year's biology, as ASAP's own reference points do.</summary>
internal static class AsapImporter
{
    public static StockDraft Read(AsapResult asap, string name, ImportOptions options)
    {
        var account = new Account();
        var place = asap.Parts.Place;
        var years = UsableYears.Of([.. Enumerable.Range(0, asap.YearCount).Select(asap.Year)], asap.Ages.FirstAge, account, place);
        var history = new AgeHistory(years, asap.Ages.FirstAge, recent: [years.Count - 1]);
        var stock = new AgeStock
        {
            Histories = [history],
            MeanFAges = AgeStock.MeanFAgesOf(asap.Options.Number("Freport.agemin"), asap.Options.Number("Freport.agemax"), asap.Ages, place),
            Surveys = [.. ReadSurveys(asap, history)],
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
            Results = WithPoints(stock.Results(), asap, history),
        };
        return stock.WriteTo(draft, options);
    }

    private static void Explain(AsapResult asap, Account account)
    {
        account.Assumptions.Add(AgeStock.UnitsAssumed);
        account.Assumptions.Add(
            "F at 40% of spawning per recruit stands for F_MSY, as is usual in the US Northeast, and mean recruitment gives its biomass. "
            + "Change that under [reference_points].");
        account.Assumptions.Add("The fleets are one fishery, and the age samples are of its landings.");
        account.LeftOut.Add("The age samples of the surveys and of the discards.");
        if (!asap.ReportsPlainMean)
        {
            account.Warnings.Add("ASAP weights its mean F by numbers or biomass, and Plimsoll's is a plain mean over the same ages. A stated f_msy must be one too.");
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

    private static IEnumerable<SourceIndex> ReadSurveys(AsapResult asap, AgeHistory history)
    {
        var surveys = new Surveys(history);
        var last = asap.YearCount - 1;
        foreach (var (index, name) in (asap.Parts.Find("index.obs")?.Value.Names ?? []).Index())
        {
            double Setting(string key) => asap.Control[key].At(index);
            double In(string series, int year) =>
                Array.IndexOf(asap.Parts["index.year"][name].Numbers, year) is >= 0 and var position ? asap.Parts[series][name].At(position) : double.NaN;

            // It may follow a fleet's selectivity. A month of -1 stands for the whole year.
            var fleet = Setting("index.sel.choice");
            double Selectivity(int age) =>
                fleet > 0 ? asap.Parts["fleet.sel.mats"][$"sel.m.fleet{fleet}"].At(last, age) : asap.Parts["index.sel"].At(index, age);
            bool IsSeen(int age) => age + 1 >= Setting("index.sel.start.age") && age + 1 <= Setting("index.sel.end.age");
            var time = Setting("index.month") < 0 ? 0.5 : (Setting("index.month") - 1) / 12;
            var selectivity = surveys.SeenAt(time, asap.Ages.AtEach(age => IsSeen(age) ? Selectivity(age) : 0));
            var units = Setting("index.units.aggregate") == 1 ? IndexUnits.Weight : IndexUnits.Numbers;
            yield return surveys.Total(name, units, selectivity, year => In("index.obs", year), year => In("index.sigma", year));
        }
    }

    // ASAP's F is that of the directed fleets' landings, at the age where it is highest.
    private static SourceResults WithPoints(SourceResults results, AsapResult asap, AgeHistory history)
    {
        var landed = asap.Fleets.Where(asap.IsDirected).Select(fleet => asap.LandedF(fleet, asap.YearCount - 1)).ToList();
        var share = asap.Ages.AtEach(age => landed.Sum(f => f[age])).Max() / history.RecentF.Max();
        var points = asap.Parts.Find("Fref");
        return results with
        {
            F = new(f => f * share, "of the directed landings, at their most vulnerable age"),
            Fmsy = points?.Number("F40") ?? double.NaN,
            FSpr30 = points?.Number("F30") ?? double.NaN,
            FSpr40 = points?.Number("F40") ?? double.NaN,
            Causes = asap.Fleets.All(asap.IsDirected) ? [] : ["ASAP holds the F of its undirected fleets as it last was, and here all fleets move together"],
        };
    }
}
