using System.Runtime.CompilerServices;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// The state-space assessment of Nielsen and Berg (2014), as SAM fits it. Each fit starts from the last that
/// converged, and failing that from cold.
/// </summary>
internal sealed class StateSpaceModel : IEstimator
{
    private const int FewestYears = 5;

    // A study's replicates usually start from the very same real data. A cold fit depends on nothing but its data.
    private static readonly ConditionalWeakTable<StateSpaceSettings, StateSpaceFit> LatestColdFits = [];

    private StateSpaceFit? _last;

    public string? Failure { get; private set; }

    public static IEnumerable<string> Needed(StockData data)
    {
        if (data.AtAge is not { } atAge)
        {
            return [Needs.NumbersAtAge];
        }

        var ages = atAge.Settings.Ages;
        var hasMeanFAges = data.Reference.MeanFAges is not { } mean
            || (mean.First >= ages.First && mean.Last <= ages.Last);
        return Needed(atAge)
            .Concat(Needs.Missing((hasMeanFAges, $"ages of mean F that are among the model's, {ages}")));
    }

    public static IEnumerable<string> Needed(NumbersAtAge data) => Needs.Missing(
        (data.Catch.YearsSeen.Count() >= FewestYears, $"{FewestYears} years of the catch at age"),
        (data.Fleets.Skip(1).Any(survey => survey.YearsSeen.Count() > 1), "a survey with two years of values"));

    /// <summary>What a user should know of these data before any fit. None has a full stop.</summary>
    public static IEnumerable<string> Doubts(StockData data)
    {
        var atAge = data.AtAge!;
        if (data.Catch.LatestYear is { } latest && latest > atAge.Catch.LastYearSeen && data.Catch[latest] > 0)
        {
            yield return $"the catch at age ends in {atAge.Catch.LastYearSeen}, and the stock's series in {latest}. "
                + "This model reads only the files beside its model.cfg, so add the later years there";
        }

        if (data.Reference.MeanFAges != atAge.Settings.MeanFAges)
        {
            var stated = data.Reference.MeanFAges is { } ages
                ? $"a mean over ages {ages}"
                : "that of the most fished age";
            yield return $"the model's fbarRange is {atAge.Settings.MeanFAges}, "
                + "but targets and advice go by the stock's "
                + $"[reference_points], where F is {stated}";
        }
    }

    public IEnumerable<string> Lacks(StockData data) => Needed(data);

    public StockEstimate? Estimate(StockData data, FitCache? shared)
    {
        var fit = _last?.Refit(data.AtAge!) ?? Cold(data.AtAge!);
        Failure = fit.Failure;
        _last = fit.End.Converged ? fit : _last;
        return Failure is null ? new StateSpaceEstimate(fit, data) : null;
    }

    private static StateSpaceFit Cold(NumbersAtAge data)
    {
        if (!LatestColdFits.TryGetValue(data.Settings, out var fit) || !fit.Data.IsSameAs(data))
        {
            fit = StateSpaceFit.Cold(data);
            LatestColdFits.AddOrUpdate(data.Settings, fit);
        }

        return fit;
    }
}
