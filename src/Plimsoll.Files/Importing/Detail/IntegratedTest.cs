using Plimsoll.Assessment.Integrated;
using Plimsoll.Simulation;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.Detail;

/// <summary>The integrated model, tried on an imported stock.</summary>
/// <param name="Sharp">On error-free data with 100 times their weight, which is what it is judged by.</param>
/// <param name="WithoutError">On the same data with their own weight.</param>
/// <param name="OnFirstData">On the data that the first simulated assessment has.</param>
/// <param name="IsReal">Whether all of those are real.</param>
internal sealed record IntegratedTest(TrialFit Sharp, TrialFit WithoutError, TrialFit OnFirstData, bool IsReal)
{
    /// <summary>The most that a model's SSB may be off with precise, error-free data.</summary>
    public const double Tolerance = 0.05;

    /// <summary>A gap on the real data above this is a warning.</summary>
    public const double WideGap = 0.2;

    private string? Cause { get; init; }

    public bool Passes => Fault is null;

    /// <summary>Why it doesn't pass, as what follows the model's name; or null.</summary>
    public string? Fault
    {
        get
        {
            if (Math.Abs(Sharp.Ratio - 1) > Tolerance)
            {
                return $"puts final SSB {SelfTest.Off(Sharp.Ratio)} even with precise, error-free data{Cause}";
            }

            if ((Sharp.Failure ?? WithoutError.Failure) is { } failure)
            {
                return $"can't be fitted even to error-free data, because {failure}";
            }

            return OnFirstData.Failure is null
                ? null
                : $"can't be fitted to {FirstData}, because {OnFirstData.Failure}";
        }
    }

    private string FirstData => IsReal ? "the real data" : "the first data of a simulation, which aren't all real";

    public static IntegratedTest Of(StudyCase stock)
    {
        var trial = new IntegratedTrial(stock);
        var monitoring = stock.Monitoring;
        var hasDrawnAges = monitoring.Detail is { IsInvented: false, Real.Fleets: [{ IsWholeCatch: false }, ..] } detail
            ? detail.Real.Sources.Any(source => source.SizesAlone.Count > 0)
            : monitoring.RealAgeSamples is null;
        var hasRealIndices = monitoring.Surveys.All(survey => survey.Real.Values.Count > 0);
        var isReal = monitoring.RealCatch.Count > 0 && hasRealIndices && !hasDrawnAges;
        return new(trial.Sharp(), trial.WithoutError(), trial.OnFirstData(), isReal) { Cause = CauseIn(stock) };
    }

    /// <summary>Says how well it does, for a study that uses it.</summary>
    public void WriteTo(Account account)
    {
        var onFirstData = $"On {FirstData}, it puts final SSB {SelfTest.Off(OnFirstData.Ratio)}";
        account.Assumptions.Add(
            "The study uses the integrated model. With precise, error-free data its final SSB is within "
            + Invariant($"{Math.Abs(Sharp.Ratio - 1):0.0%} of the source's. {onFirstData}."));
        if (IsReal && Math.Abs(OnFirstData.Ratio - 1) > WideGap)
        {
            account.Warnings.Add(
                $"the integrated model isn't the source's assessment. {onFirstData}. "
                + "The first simulated assessments inherit that, and so does advice from this model.");
        }

        if (WithoutError.LogSsbError > IntegratedEstimate.WideLogSsbError)
        {
            account.Warnings.Add(
                "its data settle the stock's size poorly: the integrated model's final SSB has a standard error of "
                + Invariant($"{WithoutError.LogSsbError:0.00} in its log, so its first assessments may be far off."));
        }
    }

    /// <summary>Its rows of the table of agreement, in which the truth stands as the source.</summary>
    public List<Figure> Figures() =>
    [
        new(
            "integrated_self_test",
            1,
            Sharp.Ratio,
            "the integrated model's final SSB over the truth, from precise, error-free data"),
        new(
            "integrated_first_fit",
            1,
            OnFirstData.Ratio,
            IsReal ? "the same from the real data" : "the same from a simulation's first data, which aren't all real"),
    ];

    // What the stock has that the model hasn't.
    private static string? CauseIn(StudyCase stock)
    {
        var history = stock.Model.Histories.Draw(new(default, Replicate: 1, ProjectedYears: 1));
        var layout = history.Traits.Biology.Usual.Structure?.Layout;
        (bool Holds, string Cause)[] causes =
        [
            (layout?.Areas.Count > 1, "areas that are fished or surveyed apart"),
            (layout?.Morphs.Count > 1, "sexes or morphs whose mix changes with fishing"),
            (layout?.Seasons.Count > 1, "seasons"),
            (HasRandomSurvival(history), "survival that varies at random"),
            (!history.Traits.Dynamics.PlusGroup, "no plus group"),
            (stock.Monitoring.Surveys.Any(survey => survey.Power != 1),
                "an index that isn't proportional to abundance"),
            (stock.Monitoring.Detail is null or { IsInvented: true },
                "biology or selectivity by year that no table tells the model of"),
        ];
        var found = causes.Where(each => each.Holds).Select(each => each.Cause).ToList();
        return found.Count > 0
            ? $", probably because the stock has {Settings.Spelling.List(found)}"
            : ", because its data say too little of the stock's size to outweigh the model's priors";
    }

    private static bool HasRandomSurvival(Operating.Histories.History history)
    {
        const double Noticeable = 0.02;
        var largest = 0.0;
        double[]? survivors = null;
        history.Replay((_, population) =>
        {
            var numbers = population.Numbers();
            var gaps = survivors?[1..^2].Zip(
                numbers[2..^1], (left, found) => left > 0 ? Math.Abs((found / left) - 1) : 0) ?? [];
            largest = Math.Max(largest, gaps.DefaultIfEmpty().Max());
            survivors = population.Survivors();
        });
        return largest > Noticeable;
    }
}
