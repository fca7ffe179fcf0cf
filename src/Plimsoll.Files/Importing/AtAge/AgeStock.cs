using System.Text;
using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.StateSpace;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>What the importers of FLR, SAM, ASAP and WHAM share: a stock at age, which may have no recruitment curve.</summary>
internal sealed record AgeStock
{
    /// <summary>The number of fish that a year's catch at age counts as, where the source gives none.</summary>
    public const double UsualAgeSample = 100;

    public const string UsualUnits = "tonnes";
    public const string UnitsAssumed =
        "The file has no units. Numbers are taken to be in thousands and weights in kg, which gives tonnes. "
            + "Nothing was converted: if they aren't, change units.";

    private const int FewestYearClasses = 4;

    /// <summary>One; or the source's own iterations, each of which is a sample.</summary>
    public required IReadOnlyList<AgeHistory> Histories { get; init; }

    public required AgeRange MeanFAges { get; init; }

    public required IReadOnlyList<SourceIndex> Surveys { get; init; }

    /// <summary>Null where its parts and fleets can't be kept.</summary>
    public required AgeLayout? Layout { get; init; }

    public bool PlusGroup { get; init; } = true;

    /// <summary>Whether the catch at age counts discards.</summary>
    public bool SamplesDiscards { get; init; } = true;

    /// <summary>Null where the source has no standard errors.</summary>
    public LastYearError? Error { get; init; }

    /// <summary>Whether the source is itself a state-space model, so that no default one may stand for it.</summary>
    public bool HasOwnModel { get => field || Model is not null; init; }

    /// <summary>That model, where Plimsoll can fit it.</summary>
    public SourceModel? Model { get; init; }

    /// <summary>Of log survival at each age but the first, where the source estimated that.</summary>
    public double[]? SurvivalSds { get; init; }

    /// <summary>The source's own, if it has one.</summary>
    public RecruitmentFit? Curve { get; init; }

    /// <summary>What its council uses for MSY; or null.</summary>
    public Proxy? Proxy { get; init; }

    /// <summary>The reference points that its file states.</summary>
    public ReferenceSettings Stated { get; init; } = ReferenceSettings.None;

    public AgeHistory First => Histories[0];

    /// <summary>The ages of mean F, which must be among a history's.</summary>
    public static AgeRange MeanFAgesOf(double first, double last, AgeTable ages, Place place) =>
        first >= ages.FirstAge && first <= last && last <= ages.OldestAge
            ? new((int)first, (int)last)
            : throw place.Error(
                FormattableString.Invariant($"its mean F is over ages {first} to {last}, ")
                + $"and its ages are {ages.FirstAge} to {ages.OldestAge}. Correct that range, and save it again.");

    public static string ScaledCatch(int firstYear, int lastYear) =>
        $"SAM estimated removals that differ from the reported catch in {firstYear} to {lastYear}. "
        + "History has its F, and series.csv the catch as reported.";

    /// <summary>The source's yearly figures, with no reference points. F is the mean over its ages.</summary>
    public SourceResults Results() => new()
    {
        Fmsy = double.NaN,
        Msy = double.NaN,
        SsbMsy = double.NaN,
        MsyBasis = CatchBasis.Removals,
        Proxy = Proxy,
        F = new(f => f * MeanFAges.Mean(First.Biology.Vulnerability, First.Shape.FirstAge), $"the mean over ages {MeanFAges}"),
        Ssb = [.. First.Years.Select(year => year.Reported.Ssb)],
        MeanF = [.. First.Years.Select(year => year.Reported.MeanF)],
        Removals = [.. First.Years.Select(year => year.Reported.Removals)],
        Landings = [.. First.Years.Select(year => year.Reported.Landings)],
    };

    /// <summary>
    /// The source's results, with its Fs put as a stock with fleets reports them: as the plain mean over its ages.
    /// </summary>
    public SourceResults AsReported(SourceResults own)
    {
        if (Layout is not { IsPlain: false })
        {
            return own;
        }

        var plain = Results().F;
        double Restated(double f) => own.F.Ours(f) is { } ours ? plain.Convert(ours) : double.NaN;
        return own with
        {
            F = plain,
            Fmsy = Restated(own.Fmsy),
            FSpr30 = Restated(own.FSpr30),
            FSpr40 = Restated(own.FSpr40),
        };
    }

    public StockDraft WriteTo(StockDraft draft, ImportOptions options)
    {
        RefuseUnfit(draft.Place);
        var years = options.RecruitmentYears;
        RefuseTooFewClasses(years, draft.Place);
        var curve = options.Curve is null ? SourceChecks.WithCeiling(Curve, First.YearClasses(), draft.Account) : null;
        var sampler = new AgeSampler(this);
        var histories = sampler.HistoryOfEach(options, hasOwnCurve: curve is not null);
        var highestF = Histories.Max(history => history.Past.Years.Max(year => year.F));
        var dynamics = new Dynamics(
            CatchEquation.Baranov,
            First.Shape.FirstAge,
            Math.Clamp(Math.Ceiling(highestF), FisheryKeys.MaxF.Default, Limits.F))
        {
            PlusGroup = PlusGroup,
            SpawningTime = First.Times.M,
            FBeforeSpawning = First.Times.F == First.Times.M ? null : First.Times.F,
        };
        draft.Recruitment = curve is not null
            ? FittedRecruitment.OfSource(sampler.CurveOfEach(curve, histories.Count), histories, years, draft.Account)
            : FittedRecruitment.Of(histories, options, dynamics, draft);
        draft.Tables[FittedRecruitment.Table] = Encoding.UTF8.GetBytes(draft.Recruitment.ToCsv());
        Explain(draft.Account, options);
        draft.Structure = Layout is { IsPlain: false } ? AgeStructure.Of(Layout, histories.Distinct()) : null;

        var data = new RealData
        {
            Catch = [.. First.Years.Select(year => year.ObservedCatch)],
            AgeSamples = [.. First.Years.Select(year => year.AgeSample)],
            Indices = RealData.Rank(Surveys, First.YearsWithCatch - 2, draft.Account),
        };
        ExplainSurveys(data.Indices, draft.Account);
        var samples = histories.Zip(draft.Recruitment.Samples).Select((each, sample) => new StockSample(
            sampler.PastOf(each.First, sample),
            each.First.Biology,
            each.Second.Fit.Mean(each.Second.Sd),
            new(each.Second.Sd, each.Second.Autocorrelation))
        {
            FutureRecruitment = FutureRecruits.Of(each.First, each.Second, options, draft.Years, sample),
        });
        new SampledStock([.. samples], dynamics, data) { HasFittedCurves = true }.WriteTo(draft);
        data.WriteMonitoringTo(draft, First.Years[^1].Year, UsualAgeSample);
        if (SamplesDiscards)
        {
            draft[ObservationKeys.Section].Set(ObservationKeys.SampleDiscards, true, "the catch at age counts them");
        }

        (HasOwnModel ? Model : DefaultModel.Of(this, data.Indices, draft.Account))?.WriteTo(draft);
        RandomSurvival.WriteTo(draft, this);
        WritePooledAges(draft);
        if (draft.Detail is null && Histories.Count == 1)
        {
            draft.Detail = new();
            draft.Account.Assumptions.Add(
                "The integrated model has the whole catch as one fleet, in the blocks of selectivity that its F shows. "
                + $"Each year of any survey at age counts as {AtAge.Surveys.UsualSample} fish.");
        }

        draft.Results = draft.Results! with { FinalSsbCv = Error?.OfLogSsb(First.Years[^1].Spawners) ?? double.NaN };
        draft.MayRepeatSamples = Histories.Count > 1;
        new AgeReferencePoints(this).WriteTo(draft, years);
        return draft;
    }

    private static void ExplainSurveys(IReadOnlyList<SourceIndex> surveys, Account account)
    {
        foreach (var survey in surveys.Where(survey => survey.Power != 1))
        {
            account.Assumptions.Add(
                FormattableString.Invariant($"{survey.Name} follows abundance to the power {survey.Power:0.###}, ")
                + "as in the source. Rules and assessments take it to be proportional.");
        }

        if (surveys.Where(survey => survey.IsUnrelated).Select(survey => survey.Name).ToList() is [_, ..] unrelated)
        {
            var isPrimary = surveys[0].IsUnrelated;
            (isPrimary ? account.Warnings : account.Assumptions).Add(
                $"{(isPrimary ? "these" : "These")} surveys don't follow this stock: {Spelling.List(unrelated)}. "
                + "Their values hardly rise and fall with its numbers, yet in a simulation they will. "
                + "Check that they belong to it.");
        }
    }

    private void WritePooledAges(StockDraft draft)
    {
        var pooled = First.Years.Where(year => year.PooledAges > 0).ToList();
        if (pooled.Count == 0)
        {
            return;
        }

        var youngest = First.Shape.OldestAge - pooled.Max(year => year.PooledAges);
        draft[AssessmentKeys.Section].Set(AssessmentKeys.SamplePlusGroup, youngest, "the source's youngest plus group");
        draft.Account.Assumptions.Add(
            $"Its oldest ages are empty in {pooled.Count} years from {pooled[0].Year} to {pooled[^1].Year}, "
            + "so its plus "
            + $"group is taken to be younger then: {youngest} at the least. The empty ages have that group's biology.");
    }

    private void RefuseTooFewClasses(YearSpan? years, Place place)
    {
        if (years is { } chosen)
        {
            ChosenRecruitment.RefuseOutside(chosen, new(First.Years[0].Year, First.Estimated.Last().Year), place);
        }

        if (Histories.Min(history => history.YearClasses(years).Count) is var classes && classes < FewestYearClasses)
        {
            throw place.Error(
                $"it has both recruits and their spawners for only {classes} "
                + $"years{(years is null ? "" : $" of {years}")}, "
                + $"and a recruitment curve needs at least {FewestYearClasses}.");
        }
    }

    private void RefuseUnfit(Place place)
    {
        RefuseTooFewClasses(years: null, place);
        if (Histories.Any(history => !(MeanFAges.Mean(history.RecentF, First.Shape.FirstAge) > 0)))
        {
            throw place.Error($"its F at ages {MeanFAges} is 0 in the last years, "
                + "so the fishery has no selectivity to project. Cut those years off, and save it again.");
        }
    }

    private void Explain(Account account, ImportOptions options)
    {
        if (options.UsesResiduals)
        {
            account.Assumptions.Add(
                "Each projected year's recruits stray from the curve by one of the sample's own residuals, "
                + "drawn at random and smoothed by a normal kernel. They have no autocorrelation.");
        }

        var recent = First.Recent.Select(year => First.Years[year].Year).ToList();
        account.Assumptions.Add(
            $"The projection has the weights, maturity, natural mortality, "
            + $"selectivity and discarding of {string.Join(", ", recent)}{(recent.Count > 1 ? ", averaged" : "")}. "
            + $"Limits count landings and dead discards. F is reported as the mean over ages {MeanFAges}.");
        new AgeSampler(this).Explain(account);
        if (First.TimesVary)
        {
            account.Assumptions.Add(
                "The shares of M and F that come before spawning vary with age or year. "
                + "The stock has their recent means, and spawning output takes up the difference.");
        }

        if (First.YoungestSpawnAtAgeZero)
        {
            account.Assumptions.Add("Fish of age 0 spawn in the source, and can't here. "
                + "The older ages' spawning output is raised to give the same SSB.");
        }
    }
}
