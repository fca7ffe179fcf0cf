using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.DelayDifference;
using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.Integrated;
using Plimsoll.Assessment.Lengths;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Assessment.SurplusProduction;
using Plimsoll.Observation;

namespace Plimsoll.Assessment;

/// <summary>The catalogue of assessment models.</summary>
internal static class Models
{
    public static ModelKind CatchAtAge { get; } = new("catch-at-age", CatchAtAgeModel.Needed)
    {
        HasAges = true,
        FitsSummedAges = true,
        Inspect = data => new FittedCatchAtAge(data),
        Doubts = data => FishedStartCheck.Warning(data) is { } start ? [start, .. Unread(data)] : Unread(data),
    };

    public static ModelKind Integrated { get; } = new("integrated", IntegratedModel.Needed)
    {
        HasAges = true,
        ReadsDetail = true,
        ReadsTiming = true,
        ReadsCatchSds = true,
        Inspect = data => new FittedIntegrated(data),
        Doubts = IntegratedDoubts.Of,
    };

    public static ModelKind StateSpace { get; } = new("state-space", StateSpaceModel.Needed)
    {
        HasAges = true,
        ReadsNumbersAtAge = true,
        Doubts = StateSpaceModel.Doubts,
    };

    public static ModelKind DelayDifference { get; } =
        new("delay-difference", data => new DelayDifferenceModel(EffortSource.Effort).Lacks(data))
        {
            Inspect = data => new FittedDelayDifference(data),
            Doubts = Unread,
        };

    public static ModelKind SurplusProduction { get; } = new("surplus-production", ProductionData.Lacks)
    {
        ReadsTiming = true,
        ReadsCatchSds = true,
    };

    public static ModelKind LengthSpr { get; } = new("length-spr", LengthModel.Lacks);

    public static ModelKind Shortcut { get; } = new("shortcut", new ShortcutModel().Lacks)
    {
        HasAges = true,
        IsShortcut = true,
    };

    /// <summary>Those that <c>assess</c> can fit, in the order that it tries them.</summary>
    public static IReadOnlyList<ModelKind> ForRealData { get; } =
        [CatchAtAge, DelayDifference, SurplusProduction, LengthSpr, Integrated, StateSpace];

    public static List<ModelKind> AllowedBy(StockData data) => [.. ForRealData.Where(kind => !kind.Lacks(data).Any())];

    /// <summary>
    /// The first that the data allow. With none, it is the one that they seem meant for, so that its needs can be told.
    /// </summary>
    /// <param name="data">The stock.</param>
    /// <param name="isSetUpForProduction">Whether its file configures that model, which is then tried first.</param>
    public static ModelKind Choose(StockData data, bool isSetUpForProduction)
    {
        var order = isSetUpForProduction ? ForRealData.Prepend(SurplusProduction) : ForRealData;

        // A report that gives only the sizes of its samples serves a simulation, and no fit to the real stock.
        var hasSizesAlone = data.Detail?.Sources.Any(source => source.SizesAlone.Count > 0) == true;
        var meant = data switch
        {
            _ when isSetUpForProduction => SurplusProduction,
            { Detail.HasTables: true } when !hasSizesAlone => Integrated,
            { CatchAtAge: not null } => CatchAtAge,
            { Lengths: not null } => LengthSpr,
            _ => DelayDifference,
        };

        // Age samples are never passed over in silence.
        return meant.HasAges ? meant : order.FirstOrDefault(kind => !kind.Lacks(data).Any(), meant);
    }

    // What a model of the summed stock passes over.
    private static IEnumerable<string> Unread(StockData data)
    {
        if (data.Detail is { HasTables: true })
        {
            yield return "this model has one fleet and constant biology, so it passes over the stock's tables by fleet "
                + "and year. The integrated model reads them";
        }

        if (data.Indices.Any(index => index.Timing > 0))
        {
            yield return "this model takes every index at the start of the year. "
                + "Only the integrated and surplus-production models read an index's timing";
        }
    }
}
