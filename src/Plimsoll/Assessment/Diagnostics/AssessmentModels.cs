using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.DelayDifference;
using Plimsoll.Assessment.Lengths;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Diagnostics;

/// <summary>The models that <c>assess</c> can fit.</summary>
internal enum AssessmentModel
{
    CatchAtAge,
    DelayDifference,
    SurplusProduction,
    LengthSpr,
}

/// <summary>Which of them a stock's data allow.</summary>
internal static class AssessmentModels
{
    public static IReadOnlyList<AssessmentModel> All { get; } = Enum.GetValues<AssessmentModel>();

    public static List<string> Lacks(StockData data, AssessmentModel kind)
    {
        using var catchAtAge = new CatchAtAgeModel();
        var lacking = kind switch
        {
            AssessmentModel.CatchAtAge => catchAtAge.Lacks(data),
            AssessmentModel.DelayDifference => new DelayDifferenceModel(EffortSource.Effort).Lacks(data),
            AssessmentModel.SurplusProduction => ProductionData.Lacks(data),
            _ => LengthModel.Lacks(data),
        };
        return [.. lacking];
    }

    /// <summary>What to tell the user of a model with ages. Null where no index has a timing for it to pass over.</summary>
    public static string? TimingWarning(StockData data) => data.Indices.Any(index => index.Timing > 0)
        ? "this model takes every index at the start of the year. Only the surplus-production model reads an index's timing"
        : null;

    public static List<AssessmentModel> AllowedBy(StockData data) => [.. All.Where(kind => Lacks(data, kind).Count == 0)];

    /// <summary>
    /// The first that the data allow. With none, it is the one that they seem meant for, so that its needs can be told.
    /// </summary>
    /// <param name="data">The stock.</param>
    /// <param name="isSetUpForProduction">Whether its file configures that model, which is then tried first.</param>
    public static AssessmentModel Choose(StockData data, bool isSetUpForProduction)
    {
        var order = isSetUpForProduction ? All.Prepend(AssessmentModel.SurplusProduction) : All;
        var meant = data switch
        {
            _ when isSetUpForProduction => AssessmentModel.SurplusProduction,
            { CatchAtAge: not null } => AssessmentModel.CatchAtAge,
            { Lengths: not null } => AssessmentModel.LengthSpr,
            _ => AssessmentModel.DelayDifference,
        };

        // Age samples are never passed over in silence.
        return meant == AssessmentModel.CatchAtAge ? meant : order.FirstOrDefault(kind => Lacks(data, kind).Count == 0, meant);
    }
}
