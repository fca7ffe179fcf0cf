using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Files.Importing.Sam;

/// <summary>Turns a SAM fit into a stock.</summary>
internal static class SamImporter
{
    public static StockDraft Read(SamFit sam, string name, ImportOptions options)
    {
        var account = new Account();
        var years = Each.Of(sam.YearCount, sam.Year);
        var history = AgeHistory.Of(years, sam.Ages.FirstAge, options, account, sam.Place);
        var model = new SamModel(sam, account).Read(years, AgeSampler.SamplesAskedFor(options));
        var stock = new AgeStock
        {
            Histories = [history],
            MeanFAges = AgeStock.MeanFAgesOf(sam.Conf["fbarRange"].At(0), sam.Conf["fbarRange"].At(1), sam.Ages, sam.Place),
            Layout = sam.Layout,
            PlusGroup = sam.HasPlusGroup(0),
            Surveys = ReadSurveys(sam, history, account),
            Model = model,
            HasOwnModel = true,
            Error = model is null ? ReadError(sam, history) : null,
            SurvivalSds = sam.SurvivalSds(),
            Curve = ReadCurve(sam, account),
        };
        Explain(sam, account);
        var draft = new StockDraft
        {
            Place = sam.Place,
            Name = name,
            Source = "SAM, the state-space assessment model",
            Units = AgeStock.UsualUnits,
            SsbUnits = AgeStock.UsualUnits,
            Account = account,
            Results = stock.Results(),
        };
        return stock.WriteTo(draft, options);
    }

    private static bool IsTotalCatch(SamFit sam, int fleet) =>
        sam.TotalOf(fleet) is SamTotal.Catch or SamTotal.Landings or SamTotal.CatchIndex;

    private static void Explain(SamFit sam, Account account)
    {
        account.Assumptions.Add(AgeStock.UnitsAssumed);
        account.Assumptions.Add(
            $"Each year's catch at age counts as a sample of {AgeStock.UsualAgeSample} fish. "
            + "Each survey's selectivity and SD are those of its values against the stock's numbers.");
        if (sam.Conf.Find("keyScaledYears") is { } scaled && sam.Conf.Number("noScaledYears") > 0)
        {
            account.Assumptions.Add(AgeStock.ScaledCatch((int)scaled.Numbers.Min(), (int)scaled.Numbers.Max()));
        }

        if (Enumerable.Range(0, sam.Fleets.Count).Any(fleet => IsTotalCatch(sam, fleet)))
        {
            account.Assumptions.Add(
                "In years without a catch at age, the real catch is from its series of total catch or landings.");
        }

        sam.MissingWeights.Explain(account);
        SourceChecks.WarnOfMaturity(sam.Data["propMat"].Numbers, account);
        if (!sam.HasConverged)
        {
            account.Warnings.Add("SAM's fit did not converge, so its estimates may be wrong.");
        }
    }

    private static List<SourceIndex> ReadSurveys(SamFit sam, AgeHistory history, Account account)
    {
        var surveys = new Surveys(history);
        SourceIndex? Read(int fleet)
        {
            if (sam.Fleets[fleet] == SamFleet.SurveyAtAge)
            {
                double PowerAt(int age) => sam.PowerOf(fleet, age - sam.Ages.FirstAge);
                double Observed(int year, int age) => sam.Observed(fleet, year, age);
                return surveys.AtAge(
                    new(sam.NameOf(fleet), sam.AgesOf(fleet), sam.HasPlusGroup(fleet), Observed) { Power = PowerAt });
            }

            var time = sam.Data["sampleTimes"].At(fleet);
            double Value(int year) => sam.Observed(fleet, year, age: -1);
            SourceIndex OfBiomass(BiomassKind kind) =>
                surveys.OfBiomass(sam.NameOf(fleet), kind, time, Value, sam.PowerOf(fleet, age: 0));
            return sam.TotalOf(fleet) switch
            {
                SamTotal.Ssb => OfBiomass(BiomassKind.Spawning),
                SamTotal.FishableBiomass => OfBiomass(BiomassKind.Fishable),
                SamTotal.Biomass => OfBiomass(BiomassKind.Total),
                SamTotal.Numbers =>
                    surveys.Total(sam.NameOf(fleet), IndexUnits.Numbers, history.RecentSurvivalTo(time), Value),
                _ => null,
            };
        }

        var read = Enumerable.Range(0, sam.Fleets.Count)
            .Where(fleet =>
                sam.Fleets[fleet] is not (SamFleet.Catch or SamFleet.SumOfCatches) && !IsTotalCatch(sam, fleet))
            .Select(fleet => (Name: sam.NameOf(fleet), Index: Read(fleet)))
            .ToList();
        if (read.Where(each => each.Index is null).Select(each => each.Name).ToList() is [_, ..] others)
        {
            account.LeftOut.Add($"Tags, larvae, and indices of F: {string.Join(", ", others)}.");
        }

        return [.. read.Select(each => each.Index).OfType<SourceIndex>()];
    }

    // covY has the last year's log numbers, and then the states of log F.
    private static LastYearError? ReadError(SamFit sam, AgeHistory history)
    {
        var ages = sam.Ages.Ages;
        var last = history.Years[^1].Year - sam.FirstYear;
        var size = ages + sam.Estimates["logF"].Sizes[0];
        var covariance = last == sam.YearCount - 1 ? sam.Sdrep?.Find("covY") : null;
        var isWhole = covariance?.Sizes.SequenceEqual([size, size]) == true;
        if (isWhole && LastYearError.RowsOf(size, (row, column) => covariance!.At(row, column)) is { } rows)
        {
            double[] OfF(int age)
            {
                var fleets = sam.CatchFleets.Where(fleet => sam.F(fleet, last, age) > 0).ToList();
                var total = fleets.Sum(fleet => sam.F(fleet, last, age));
                double PartOf(int fleet, int normal) => rows[ages + sam.StateOf(fleet, age)][normal] * sam.F(fleet, last, age) / total;
                return [.. rows[0].Select((_, normal) => fleets.Sum(fleet => PartOf(fleet, normal)))];
            }

            return new(rows[..ages], [.. Enumerable.Range(0, ages).Select(OfF)], "SAM's covariance of them and of that year's F");
        }

        var ssbError = sam.Reported("logssb", last, "sd");
        return sam.Errors?.Find("logN") is { } errors
            ? LastYearError.FromErrors(sam.Ages.AtEach(age => errors.At(age, last)), ssbError, history.Years[^1].Spawners)
            : null;
    }

    private static RecruitmentFit? ReadCurve(SamFit sam, Account account)
    {
        // Older fits name the two parameters apart.
        var logs = sam.Estimates.Find("rec_pars")?.Numbers
            ?? [sam.Estimates.Number("rec_loga"), sam.Estimates.Number("rec_logb")];
        var code = sam.Conf.Number("stockRecruitmentModelCode");
        var curve = (code, Array.ConvertAll(logs, Math.Exp)) switch
        {
            (1, [> 0 and var a, > 0 and var b]) => RecruitmentFit.FromSlope(RecruitmentCurve.Ricker, a, b),
            (2, [> 0 and var a, > 0 and var b]) => RecruitmentFit.FromSlope(RecruitmentCurve.BevertonHolt, a, b),
            (61, [> 0 and var height, > 0 and var bend]) => new RecruitmentFit(RecruitmentCurve.HockeyStick, height, bend),
            _ => null,
        };

        // A random walk, constants and an AR(1) series don't depend on spawning.
        if (curve is null && code is not (0 or 3 or 62))
        {
            account.Warnings.Add($"SAM's own recruitment curve (stockRecruitmentModelCode {code}) is of a kind that "
                + "Plimsoll can't simulate, and was left out.");
        }

        return curve;
    }
}
