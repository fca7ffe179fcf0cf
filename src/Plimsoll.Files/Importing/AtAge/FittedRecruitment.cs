using System.Text.Json.Nodes;
using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>An import's recruitment curves, beside the year classes that they describe.</summary>
/// <param name="Classes">Those of the first sample.</param>
/// <param name="Fits">Each kind of curve, as fitted to them; or the source's own alone.</param>
/// <param name="Samples">Each sample's curve.</param>
/// <param name="IsTheSources">Whether the source estimated the curve.</param>
internal sealed record FittedRecruitment(
    IReadOnlyList<YearClass> Classes, IReadOnlyList<RecruitmentFit> Fits, IReadOnlyList<NoisyCurve> Samples, bool IsTheSources)
{
    public const string Table = "recruitment-fits.csv";

    private const int FewClasses = 15;
    private const double Many = 0.25;
    private const int DrawnPoints = 80;

    /// <summary>The source's curve keeps its shape, and is raised or lowered to pass through its own estimates.</summary>
    /// <param name="curves">Each sample's. They differ only where the source's parameters were drawn.</param>
    /// <param name="histories">Likewise.</param>
    /// <param name="years">Those whose recruits they are to pass through; or null for all.</param>
    /// <param name="account">Where to say what was assumed.</param>
    public static FittedRecruitment OfSource(
        IReadOnlyList<RecruitmentFit> curves, IReadOnlyList<AgeHistory> histories, YearSpan? years, Account account)
    {
        var areDrawn = curves.Distinct().Count() > 1;
        NoisyCurve CurveOf(RecruitmentFit curve, AgeHistory history)
        {
            var own = (areDrawn ? history : histories[0]).YearClasses(years);
            return NoisyCurve.About(curve.Through(own), own, own);
        }

        var samples = curves.Zip(histories, CurveOf).ToList();
        var (stated, fit) = (curves[0], samples[0].Fit);
        account.Assumptions.Add(
            $"Recruitment follows the source's own {NameOf(fit.Curve)} curve, "
            + FormattableString.Invariant($"times {fit.Height / stated.Height:0.000} ")
            + "to make it the median of the estimated recruits, "
            + "with the SD and autocorrelation of their deviations. "
            + (areDrawn
                ? "Each sample has the curve of its own parameters."
                : "The curve is taken as known; to carry its uncertainty, add --recruitment."));
        return new(histories[0].YearClasses(years), [fit], samples, IsTheSources: true);
    }

    /// <summary>
    /// The first sample has the best fit, and each of the others the best to a resample of its own year classes.
    /// </summary>
    /// <param name="histories">One for each sample.</param>
    /// <param name="options">The curves to fit, the years to fit them to, and whether to resample those.</param>
    /// <param name="dynamics">Gives each one's unfished spawning per recruit.</param>
    /// <param name="draft">Where to say what was assumed.</param>
    public static FittedRecruitment Of(
        IReadOnlyList<AgeHistory> histories, ImportOptions options, Dynamics dynamics, StockDraft draft)
    {
        var years = options.RecruitmentYears;
        var kinds = options.Curve is { } only ? [only] : RecruitmentFit.Curves;
        var bootstraps = histories.Distinct().ToDictionary(
            history => history,
            history => new RecruitmentBootstrap(
                history.YearClasses(years),
                kinds,
                dynamics.UnfishedSsbPerRecruit(Folding.SchedulesOf(history.Biology))));
        NoisyCurve Draw(AgeHistory history, int sample)
        {
            var bootstrap = bootstraps[history];
            var random = RandomKey.FromSeed(sample).With("recruitment").Stream();
            var curve = sample == 0 || options.UsesResiduals ? bootstrap.Best() : bootstrap.Draw(random);
            return curve ?? throw draft.Place.Error(
                "with its recent mortality and weights, the stock can hardly replace itself even without fishing, "
                + "under any curve that fits its recruits. So it has no reference points. Check the source's values.");
        }

        var fitted = new FittedRecruitment(
            histories[0].YearClasses(years),
            [.. kinds.Select(bootstraps[histories[0]].Fit)],
            [.. histories.Select(Draw)],
            IsTheSources: false);
        fitted.Explain(draft.Account, options.UsesResiduals);
        return fitted;
    }

    public string ToCsv()
    {
        object?[] Row(RecruitmentFit fit) =>
            [Spelling.Of(fit.Curve), fit.Height, fit.Bend, fit.Sd(Classes), DeltaAic(fit), ShareOf(fit.Curve)];

        return Csv.Of(["curve", "height", "bend", "sd", "delta_aic", "share_of_samples"], Fits.Select(Row), SampleTables.Digits);
    }

    /// <summary>What the report draws.</summary>
    public JsonObject ToJson()
    {
        var highest = 1.15 * Classes.Max(each => each.Ssb);
        double[] ssb = [.. Enumerable.Range(0, DrawnPoints + 1).Select(step => highest * step / DrawnPoints)];
        JsonArray Numbers(IEnumerable<double> values) => Manifest.Array(values.Select(value => Statistics.Round(value, 5)));
        double[] OfEverySample(double spawners) => Statistics.Sorted([.. Samples.Select(sample => sample.Fit.Median(spawners))]);
        var spreads = Array.ConvertAll(ssb, OfEverySample);
        JsonArray Quantile(double probability) => Numbers(spreads.Select(sorted => Statistics.Quantile(sorted, probability)));
        return new()
        {
            ["is_the_sources"] = IsTheSources,
            ["year_classes"] = Numbers(Classes.Select(each => (double)each.Year)),
            ["spawners"] = Numbers(Classes.Select(each => each.Ssb)),
            ["recruits"] = Numbers(Classes.Select(each => each.Recruits)),
            ["ssb"] = Numbers(ssb),
            ["q05"] = Quantile(0.05),
            ["q95"] = Quantile(0.95),
            ["fits"] = Manifest.Array(Fits.Select(fit => new JsonObject
            {
                ["curve"] = NameOf(fit.Curve),
                ["sd"] = fit.Sd(Classes),
                ["delta_aic"] = Manifest.Number(DeltaAic(fit)),
                ["share"] = ShareOf(fit.Curve),
                ["recruits"] = Numbers(ssb.Select(fit.Median)),
            })),
        };
    }

    private static string NameOf(RecruitmentCurve curve) => curve switch
    {
        RecruitmentCurve.BevertonHolt => "Beverton-Holt",
        RecruitmentCurve.Ricker => "Ricker",
        _ => "hockey-stick",
    };

    private double ShareOf(RecruitmentCurve curve) => ShareThat(sample => sample.Fit.Curve == curve);

    private double ShareThat(Func<NoisyCurve, bool> holds) => (double)Samples.Count(holds) / Samples.Count;

    private double DeltaAic(RecruitmentFit fit) =>
        Classes.Count * Math.Log(fit.SumOfSquares(Classes) / Fits.Min(each => each.SumOfSquares(Classes)));

    private void Explain(Account account, bool usesResiduals)
    {
        var shares = string.Join(", ", Fits.Select(fit => $"{100 * ShareOf(fit.Curve):0}% {NameOf(fit.Curve)}"));
        account.Assumptions.Insert(
            0,
            $"The recruitment curve is Plimsoll's assumption, and not the source's. "
            + $"It was fitted to the {Classes.Count} estimated year classes, "
            + $"and each sample has the curve that best fits {(usesResiduals ? "its own" : "a resample of them")}: "
            + $"{shares}. "
            + "MSY and the unfished stock rest on it. "
            + "To fit one kind alone, add --recruitment.");
        account.Warnings.Add($"{ImportWarnings.FittedCurves} to the assessment's estimates. "
            + "They are our assumption, and not the source's.");
        if (Classes.Count < FewClasses)
        {
            account.Warnings.Add($"those curves rest on only {Classes.Count} year classes.");
        }

        if (ShareThat(sample => sample.Fit.StillRises) is > Many and var rising)
        {
            account.Warnings.Add(
                $"in {100 * rising:0}% of its samples, recruitment is still rising at the highest SSB seen. "
                + "MSY and the unfished stock then rest on "
                + "where we made the curve level off, and not on the data.");
        }

        if (ShareThat(sample => sample.IsSecondBest) is > 0 and var passedOver)
        {
            (passedOver > Many ? account.Warnings : account.Assumptions).Add(
                $"In {100 * passedOver:0.#}% of the samples the best fit was passed over, "
                + "since the stock could hardly replace itself under it, even unfished.");
        }

        account.WarnOfSteadyRecruitment(Samples[0].Sd);
    }
}
