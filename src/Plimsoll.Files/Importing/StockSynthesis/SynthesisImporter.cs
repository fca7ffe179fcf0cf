using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Turns a Stock Synthesis report into a stock. Numbers are in thousands and weights in kilograms, so catch is in tonnes.</summary>
internal static class SynthesisImporter
{
    private const double UsualSampleSize = 100;

    public static StockDraft Read(string path)
    {
        var model = new SynthesisModel(new(path));
        var account = new Account();
        var profile = new SynthesisProfile(model);
        var structure = new SynthesisStructure(model, profile, account);
        var basis = new SynthesisFBasis(model, structure.Dynamics.FirstAge);
        var source = structure.Source with { Reporting = basis.Reporting };
        var recruitment = new SynthesisRecruitment(model, account);
        var summing = new Summing(source.Fleets, source.First, structure.Dynamics);
        var samples = new SynthesisSamples(model);
        var surveys = new SynthesisIndices(model, structure, samples, summing, account);
        var indices = RealData.Choose(surveys.Read(), model.Years[0], account);
        var sampleSize = RecentSampleSize(model);
        Explain(account, sampleSize);
        var stock = new AssessedStock
        {
            Past = summing.Past(model.Years[0]),
            Biology = summing.Biology(),
            Equation = model.Equation,
            MeanFAges = basis.MeanFAges,
            SpawningTime = structure.Dynamics.SpawningTime,
            Curve = recruitment.Curve,
            Deviations = recruitment.Deviations(),
            StatedRecruitmentSd = recruitment.StatedSd,
            Data = new() { Indices = indices },
            AgeSampleSize = sampleSize ?? UsualSampleSize,
        };
        return stock.WriteTo(new()
        {
            Place = model.Report.Place,
            Name = NameOf(path),
            Source = $"Stock Synthesis {model.Report.Version}",
            Units = "tonnes",
            Account = account,
            Structure = source,
            Detail = new()
            {
                Catches =
                [
                    .. model.FishingFleets.Select((fleet, position) =>
                        new SourceCatch(position, RemovalsOf(fleet, samples))),
                ],
                Surveys = [.. surveys.OtherSurveys(indices)],
                RecruitmentSd = recruitment.StatedSd is > 0 and <= 3 ? recruitment.StatedSd : null,
            },
            Results = new SynthesisBenchmarks(model, profile, source).Read(recruitment.Curve, basis, account),
            Origins =
            {
                [LifeHistoryKeys.Steepness.Key] = Recruitment.Title,
                [LifeHistoryKeys.R0.Key] = Recruitment.Title,
                [LifeHistoryKeys.RecruitmentPower.Key] = Recruitment.Title,
                [LifeHistoryKeys.RecruitmentBreak.Key] = Recruitment.Title,
                [LifeHistoryKeys.RecruitmentFloor.Key] = Recruitment.Title,
                [LifeHistoryKeys.RecruitmentSd.Key] = Recruitment.Title,
                [LifeHistoryKeys.SsbAtR0.Key] = Recruitment.Title,
                [LifeHistoryKeys.Section] = LastYearBiology.Title,
                [FisheryKeys.Section] = AgeSelex.Title,
                [AgeColumns.Weight] = LastYearBiology.Title,
                [AgeColumns.NaturalMortality] = Numbers.Title,
                [AgeColumns.Numbers] = Numbers.Title,
                [AgeColumns.F] = AgeSelex.Title,
            },
        });
    }

    private static FleetData RemovalsOf(SynthesisFleet fleet, SynthesisSamples samples) =>
        new() { Name = fleet.Name, Kind = CatchKind.Removals, SizesAlone = samples.SizesOf(fleet) };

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

    private static void Explain(Account account, double? sampleSize)
    {
        account.Assumptions.Add(
            "Report.sso holds no age samples, so a simulation draws them in history too. "
            + "For the integrated model they have "
            + "each fleet's and survey's effective sizes, "
            + "with a quarter of the fish measured in a year that has only lengths. "
            + Invariant($"For the others they are of {sampleSize ?? UsualSampleSize} fish a year. ")
            + "Each fleet's catch is the report's own, with an SD of 0.05.");
        account.LeftOut.Add(
            "Ageing error, regime shifts, environmental links, changes in the indices' catchability, "
            + "and the forecast's catches, control rule and allocation.");
    }
}
