using Plimsoll.Files.Importing.Detail;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>The state-space model, tried on an imported stock.</summary>
/// <param name="Sharp">On precise, error-free data. The source's own model needs no such test.</param>
/// <param name="OnRealData">On the real ones.</param>
internal sealed record StateSpaceTest(TrialFit? Sharp, TrialFit OnRealData)
{
    public bool IsTheSources => Sharp is null;

    public bool Passes => Fault is null;

    /// <summary>Why it doesn't pass, as what follows the model's name; or null.</summary>
    public string? Fault => this switch
    {
        { Sharp.Failure: { } failure } => $"can't be fitted even to error-free data, because {failure}",
        { Sharp.Ratio: var ratio } when Math.Abs(ratio - 1) > IntegratedTest.Tolerance =>
            $"puts final SSB {SelfTest.Off(ratio)} even with precise, error-free data",
        { OnRealData.Failure: { } failure } => $"can't be fitted to the real data, because {failure}",
        _ => null,
    };

    public string InWords => Fault ?? $"puts final SSB {SelfTest.Off(OnRealData.Ratio)} on the real data";

    /// <summary>Null for a stock that has no such model.</summary>
    public static StateSpaceTest? Of(StudyCase stock, SourceModel? model)
    {
        if (model is null || stock.Monitoring.AtAge is not { Obstacle: null })
        {
            return null;
        }

        var trial = new StateSpaceTrial(stock);
        return new(model.IsTheSources ? null : trial.Sharp(), trial.OnRealData());
    }

    /// <summary>Says how well it does, for a study that uses it.</summary>
    public void WriteTo(Account account)
    {
        if (Sharp is null)
        {
            account.Assumptions.Add("The study uses the state-space model, in the source's own configuration.");
            return;
        }

        account.Assumptions.Add(
            "The study uses the state-space model. With precise, error-free data its final SSB is within "
            + FormattableString.Invariant($"{Math.Abs(Sharp.Ratio - 1):0.0%} of the source's, and it {InWords}."));
        if (Math.Abs(OnRealData.Ratio - 1) > IntegratedTest.WideGap)
        {
            account.Warnings.Add(
                $"the state-space model isn't the source's assessment. It {InWords}. "
                + "The first simulated assessments inherit that, and so does advice from this model.");
        }
    }

    /// <summary>Its rows of the table of agreement, in which the truth stands as the source.</summary>
    public IEnumerable<Figure> Figures()
    {
        const string Ratio = "the state-space model's final SSB over the truth";
        if (Sharp is not null)
        {
            yield return new("state_space_self_test", 1, Sharp.Ratio, $"{Ratio}, from precise, error-free data");
        }

        yield return new("state_space_first_fit", 1, OnRealData.Ratio, $"{Ratio}, from the real data");
    }
}
