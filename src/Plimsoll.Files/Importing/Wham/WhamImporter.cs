using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>
/// Turns a WHAM fit into a stock. The projection has the biology of the years that WHAM's own reference points average.
/// </summary>
internal static class WhamImporter
{
    public static StockDraft Read(WhamFit wham, string name, ImportOptions options)
    {
        var account = new Account();
        var years = UsableYears.Of(
            [.. Enumerable.Range(0, wham.YearCount).Select(wham.Year)], wham.Ages.FirstAge, account, wham.Place);
        UsableYears.Name(
            Enumerable.Range(wham.FirstYear, wham.FullYearCount).Skip(wham.YearCount), "WHAM's own forecast", account);

        var skipped = years[0].Year - wham.FirstYear;
        List<int> recent =
            [.. wham.BenchmarkYears.OfF(0).Select(year => Math.Clamp(year - skipped, 0, years.Count - 1))];
        var benchmark = new WhamCells(wham, wham.BenchmarkYears).Summed();
        var history = new AgeHistory(years, wham.Ages.FirstAge, recent, benchmark: benchmark);

        var meanFAges = wham.Data["Fbar_ages"].Numbers;
        var recruits = wham.TotalFromLog("log_SSB_FXSPR_static") / wham.TotalFromLog("log_SPR_FXSPR_static");
        var spr = wham.Data.Number("percentSPR") is > 0 and < 100 and var percent ? percent / 100 : ReferenceSettings.UsualSpr;
        var stock = new AgeStock
        {
            Histories = [history],
            MeanFAges = AgeStock.MeanFAgesOf(
                meanFAges.DefaultIfEmpty().Min(), meanFAges.DefaultIfEmpty().Max(), wham.Ages, wham.Place),
            Layout = wham.Layout,
            Surveys = [.. ReadSurveys(wham, history, account)],
            Error = WhamErrors.Read(wham, history.Years[^1]),
            SurvivalSds = wham.SurvivalSds(),
            Curve = ReadCurve(wham, account),
            Proxy = Proxy.PerRecruit(spr, recruits > 0 ? recruits : null),
        };
        Explain(wham, stock.Proxy, account);
        var ofFirstYear = WhamYears.IsPlaceholder(wham.Data) && skipped == 0;
        var draft = new StockDraft
        {
            Place = wham.Place,
            Name = wham.Parts.Find("model_name")?.Value.Texts is [var title, ..] && title != "WHAM for unnamed stock"
                ? title
                : name,
            Source = "WHAM, the Woods Hole Assessment Model",
            Units = AgeStock.UsualUnits,
            SsbUnits = AgeStock.UsualUnits,
            Account = account,
            Results = stock.AsReported(WithPoints(stock.Results(), wham, history, ofFirstYear, account)),
        };
        return stock.WriteTo(draft, options);
    }

    private static void Explain(WhamFit wham, Proxy proxy, Account account)
    {
        account.Assumptions.Add(AgeStock.UnitsAssumed);
        account.Assumptions.Add($"{proxy.Name} stands for F_MSY, as in WHAM. All the catch counts as landed.");
        if (wham.Regions.MovementVaries)
        {
            account.Warnings.Add(
                "its movement changes from year to year in WHAM, and here is always that of its reference points. "
                + "Each year of history starts from WHAM's own numbers in each region.");
        }

        account.LeftOut.Add("The age samples of the surveys, for every model but the state-space one.");
        if (wham.Data.Find("Ecov_model")?.Numbers.Any(model => model > 0) == true)
        {
            account.LeftOut.Add(
                "Environmental covariates. History keeps their effects as estimated, and the projection has none.");
        }

        if (wham.Parts.Find("ages.lab")?.Value.Texts is [var label and not "1", ..])
        {
            account.Assumptions.Add(
                $"WHAM labels its youngest age {label}. It is age 1 here, since its recruits come from the year before.");
        }

        var years = wham.BenchmarkYears;
        var region = wham.Regions.Natal;
        IReadOnlyList<int>[] ofStock = [years.OfM(region), years.OfMaturity(region), years.OfSpawningWeight(region)];
        var lists = ofStock.Concat(wham.Fleets.Select(years.OfF)).Concat(wham.Fleets.Select(years.OfCatchWeight));
        if (lists.Any(list => !list.SequenceEqual(years.OfF(0))))
        {
            account.Assumptions.Add(
                "WHAM averages some schedules over other years than its first fleet's F, and each keeps its own here.");
        }

        wham.MissingWeights.Explain(account);
        SourceChecks.WarnOfMaturity(wham.Data["mature"].Numbers, account);
        if (!wham.HasConverged)
        {
            account.Warnings.Add("WHAM's fit did not converge, or has no valid standard errors, so its estimates may be wrong.");
        }
    }

    private static RecruitmentFit? ReadCurve(WhamFit wham, Account account)
    {
        var model = wham.Data.Number("recruit_model");
        if (model is not (3 or 4))
        {
            return null;
        }

        double? Steady(string name)
        {
            var logs = wham.Report.Find(name)?.Numbers ?? [];
            var isSteady = logs.Length > 0 && logs.All(log => Math.Abs(log - logs[0]) < 1e-9);
            return isSteady ? Math.Exp(logs[0]) : null;
        }

        if ((Steady("log_SR_a"), Steady("log_SR_b")) is ({ } a, { } b))
        {
            return RecruitmentFit.FromSlope(model == 3 ? RecruitmentCurve.BevertonHolt : RecruitmentCurve.Ricker, a, b);
        }

        account.Warnings.Add(
            "WHAM's own recruitment curve changes from year to year, which Plimsoll can't simulate, and was left out.");
        return null;
    }

    private static IEnumerable<SourceIndex> ReadSurveys(WhamFit wham, AgeHistory history, Account account)
    {
        var surveys = new Surveys(history);
        var names = wham.Parts["input"].Find("index_names")?.Value.Texts ?? [];
        foreach (var index in Enumerable.Range(0, wham.IndexCount))
        {
            bool IsUsed(int year) => wham.Data["use_indices"].At(year, index) == 1;
            double In(string series, int year) => IsUsed(year - wham.FirstYear)
                ? wham.Data[series].At(year - wham.FirstYear, index)
                : double.NaN;

            var last = Enumerable.Range(0, wham.YearCount).LastOrDefault(IsUsed);
            var isWeight = wham.Data["units_indices"].At(index) == 1;
            var time = wham.TimeOf(wham.Data.Find("index_seasons")?.At(index) ?? 1, wham.Data["fracyr_indices"].At(last, index));
            var view = new SurveyView
            {
                Area = wham.Regions.Count > 1 ? wham.Position("index_regions", index, wham.Regions.Count) : null,
                Timing = time,
                Selectivity = [wham.Row("QAA", index, last)],
                Weight = isWeight ? [wham.Weights("waa_pointer_indices", index, last)] : null,
            };
            var name = names.ElementAtOrDefault(index) ?? $"index {index + 1}";
            var usedYears = Enumerable.Range(0, wham.YearCount).Where(IsUsed);
            SourceChecks.WarnOfCatchability(
                name, usedYears.Select(year => wham.Report.Find("q")?.At(year, index) ?? 1), account);
            var numbers = Each.Of(wham.YearCount, year => wham.NumbersSeen(index, year));
            double Seen(int year, int age) => numbers[year - wham.FirstYear]?[age - wham.Ages.FirstAge] ?? double.NaN;
            var summed = surveys.Viewed(
                name,
                isWeight ? IndexUnits.Weight : IndexUnits.Numbers,
                view,
                wham.Layout,
                year => In("agg_indices", year),
                year => In("agg_index_sigma", year) * wham.SdMultiplier(index));
            yield return summed with { Counted = new(new(wham.Ages.FirstAge, wham.Ages.OldestAge), time, Seen) };
        }
    }

    // WHAM's F is that of one age, which needn't be the most vulnerable. With regions or seasons it is the sum of the
    // fleets' yearly rates, which no fish suffers, so it isn't compared.
    private static SourceResults WithPoints(
        SourceResults results, WhamFit wham, AgeHistory history, bool ofFirstYear, Account account)
    {
        var f = wham.Layout.IsOneCell ? wham.TotalFromLog("log_FXSPR_static") : double.NaN;
        var age = f > 0 ? wham.Data.Whole("which_F_age_static", 1, wham.Ages.Ages) : 1;
        ofFirstYear &= f > 0;
        var fAtAge = ofFirstYear ? history.Years[0].Fishing.F : history.RecentF;
        var biology = ofFirstYear ? $", with the biology of {wham.FirstYear}" : "";
        if (ofFirstYear)
        {
            account.Assumptions.Add(
                $"WHAM found this fit's static reference points with the biology of its first year, {wham.FirstYear}. "
                + "agreement.csv does the same, to compare them; those of a study have the projection's biology.");
        }

        var yearly = wham.Layout.IsOneCell ? wham.Report.Find("log_FXSPR") : null;
        return results with
        {
            F = f > 0 ? new(ours => ours * fAtAge[age - 1] / fAtAge.Max(), $"at age {age}{biology}") : results.F,
            BiologyYear = ofFirstYear ? 0 : null,
            Causes = wham.Data.Number("bias_correct_brps") == 1
                ? ["WHAM corrects its reference points for random survival, and Plimsoll's don't allow for it"]
                : [],
            Fmsy = f,
            Msy = wham.TotalFromLog("log_Y_FXSPR_static"),
            SsbMsy = wham.TotalFromLog("log_SSB_FXSPR_static"),
            FSpr30 = results.Proxy!.Spr == 0.3 ? f : double.NaN,
            FSpr40 = results.Proxy.Spr == 0.4 ? f : double.NaN,
            LastYearProxyF = Math.Exp(yearly?.At(history.Years[^1].Year - wham.FirstYear) ?? double.NaN),
        };
    }
}
