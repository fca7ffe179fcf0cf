using Plimsoll.Files.Stocks.Keys;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Turns a Stock Synthesis report into a stock. Numbers are in thousands and weights in kilograms, so catch is in tonnes.</summary>
internal static class SynthesisImporter
{
    private const double UsualSampleSize = 100;

    public static StockDraft Read(string path)
    {
        var model = new SynthesisModel(new(path));
        var sampleSize = RecentSampleSize(model);
        var account = Explain(model, sampleSize);
        var schedules = new SynthesisSchedules(model);
        var fold = new SynthesisFold(model, schedules, account);
        var recruitment = new SynthesisRecruitment(model, account);
        var stock = new AssessedStock
        {
            Past = fold.Past,
            Biology = fold.Biology,
            SpawningTime = model.SpawningTime,
            Curve = recruitment.Curve,
            Deviations = recruitment.Deviations(),
            StatedRecruitmentSd = recruitment.StatedSd,
            Data = new() { Indices = RealData.Choose(new SynthesisIndices(model, schedules, account).Read(), model.Years[0], account) },
            AgeSampleSize = sampleSize ?? UsualSampleSize,
        };
        return stock.WriteTo(new()
        {
            Place = model.Report.Place,
            Name = NameOf(path),
            Source = $"Stock Synthesis {model.Report.Version}",
            Units = "tonnes",
            Account = account,
            Results = new SynthesisBenchmarks(model, schedules, fold).Read(recruitment.Curve, account),
            Origins =
            {
                [LifeHistoryKeys.Steepness.Key] = Recruitment,
                [LifeHistoryKeys.R0.Key] = Recruitment,
                [LifeHistoryKeys.RecruitmentPower.Key] = Recruitment,
                [LifeHistoryKeys.RecruitmentBreak.Key] = Recruitment,
                [LifeHistoryKeys.RecruitmentFloor.Key] = Recruitment,
                [LifeHistoryKeys.RecruitmentSd.Key] = Recruitment,
                [LifeHistoryKeys.SsbAtR0.Key] = Recruitment,
                [LifeHistoryKeys.Section] = LastYearBiology,
                [FisheryKeys.Section] = Catches,
                [AgeColumns.Weight] = LastYearBiology,
                [AgeColumns.NaturalMortality] = Numbers,
                [AgeColumns.Numbers] = Numbers,
                [AgeColumns.F] = Catches,
            },
        });
    }

    // Every report has the same name, so its folder's stands for it.
    private static string NameOf(string path)
    {
        var file = Path.GetFileNameWithoutExtension(path.Replace(".sso.gz", ".sso", StringComparison.OrdinalIgnoreCase));
        return file.Equals("Report", StringComparison.OrdinalIgnoreCase)
            ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))!
            : file.Replace("-Report", "");
    }

    private static double? RecentSampleSize(SynthesisModel model)
    {
        var sizes = model.Report.Optional(AgeFits)
            .Where(row => model.FishingFleets.Any(fleet => fleet.Number == row.Fleet))
            .GroupBy(row => row.Year)
            .OrderBy(year => year.Key)
            .Select(year => year.Sum(row => Math.Abs(row.Number("Nsamp_adj", "Nsamp"))))
            .Where(size => size >= 1)
            .TakeLast(5)
            .ToList();
        return sizes.Count > 0 ? Math.Round(sizes.Average()) : null;
    }

    private static Account Explain(SynthesisModel model, double? sampleSize)
    {
        var account = new Account();
        account.Assumptions.AddRange(
        [
            $"Sexes ({model.Count(fish => fish.Sex)}), morphs ({model.Count(fish => fish.Morph)}), areas ({model.Count(fish => fish.Area)}), "
                + $"seasons ({model.Seasons}) and fishing fleets ({model.FishingFleets.Count}) are folded into one stock and one fishery, with the same numbers and dead catch at each age.",
            $"The projection has the mean vulnerability, M, spawning output and catch weights of the last {SynthesisFold.RecentYears} fished years, "
                + "and so their mix of sexes, areas and fleets at each age.",
            Invariant($"Report.sso holds no age samples, so a simulation ages {sampleSize ?? UsualSampleSize} fish a year, in history too")
                + $"{(sampleSize is null ? "" : " (the fleets' recent sample size)")}. Catch is reported with an SD of 0.05.",
        ]);
        if (model.HasPredators)
        {
            account.Assumptions.Add("What the predator fleets eat is natural mortality, and stays at its recent rate.");
        }

        account.LeftOut.AddRange(
        [
            "Movement, seasonal timing, sex change, and selection by length within an age.",
            "Regime shifts, environmental links, changes in the indices' catchability, and the forecast's settings.",
        ]);
        return account;
    }
}
