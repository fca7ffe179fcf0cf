using Plimsoll.Assessment.Integrated;
using Plimsoll.Observation;

namespace Plimsoll.Procedures;

/// <summary>
/// Advises a real stock as a simulation does: by going through every year since the procedure took charge, each with
/// the data that it had then. So its lags, its cycle, its last limit and its rules' memories are all as they were
/// tested.
/// </summary>
internal sealed class Replay : IDisposable
{
    private const string NeedsRealAssessment =
        "the result of a real assessment, which the shortcut stands for. Give the limit that it advised under "
        + "[last_assessment], or an earlier year's under adopted_limits";

    /// <summary>A limit is announced in about four figures.</summary>
    private const double Rounding = 5e-4;

    private readonly Procedure _procedure;
    private readonly Mandate _mandate;
    private readonly StockData _data;
    private readonly Working _working;
    private readonly Manager _manager;

    /// <summary>Goes through the years before that of the advice.</summary>
    public Replay(Procedure procedure, Mandate mandate, StockData data, Working working)
    {
        _procedure = procedure;
        _mandate = mandate;
        _working = working;
        _manager = new(procedure) { ChecksNeeds = true };
        _data = (mandate.FirstYearOfData is { } first ? data.From(first) : data) with
        {
            LastHistoricalYear = mandate.LastHistoricalYear ?? data.LastHistoricalYear,
            BaselineMoves = mandate.LastHistoricalYear is null && data.BaselineMoves,
            FollowsTest = true,
            Readings = mandate.Estimates,
        };
        _data = WithSurveysAsTested(_data);

        if (mandate.FixedCatches is [.., var lastFixed])
        {
            _manager.PassOver(lastFixed);
        }

        StartFromAdoptedLimit();
        for (var year = mandate.FirstYear; year < data.AdviceYear; year++)
        {
            Past.Add(LiveThrough(year));
        }
    }

    public List<PastDecision> Past { get; } = [];

    private bool IsTested => _mandate.LastHistoricalYear is not null;

    /// <summary>What this year's rule needs and doesn't have.</summary>
    public List<string> Lacks()
    {
        var known = KnownIn(_data.AdviceYear);
        if (_mandate.FixedCatchIn(known.AdviceYear) is not null)
        {
            return [];
        }

        if (GivenFor(known) is { } given)
        {
            return [.. _manager.LacksWith(given, known)];
        }

        return AwaitsRealAssessment(known) ? [NeedsRealAssessment] : [.. _manager.Lacks(known, ahead: false)];
    }

    /// <summary>
    /// This year's advice, with its working. A failure has no limit, and names the fallback that was tested.
    /// </summary>
    public Advice Advise()
    {
        var known = KnownIn(_data.AdviceYear);
        if (_mandate.FixedCatchIn(known.AdviceYear) is { } fixedCatch)
        {
            var first = _mandate.FirstYear;
            _working.Step($"limit = the catch that fixed_catches gives for {known.AdviceYear} = {fixedCatch}");
            _working.Warn($"the procedure hasn't been applied. Its first decision is for {first}: add --year {first}");
            return Advice.FromLimit(fixedCatch);
        }

        ExplainTiming(known);
        if (known.AdviceYear == _mandate.FirstYear && _procedure.StartingLimit is { } starting)
        {
            _working.Input("starting_limit", starting);
        }

        _manager.Working = _working;
        var (advice, _, failure) = Decide(known);
        if (failure is null)
        {
            return advice;
        }

        var fallback = double.IsFinite(advice.Limit)
            ? $" (the fallback that was tested would set {Working.Format(advice.Limit)})"
            : "";
        return Advice.Failed(failure + fallback) with { RejectedShare = advice.RejectedShare };
    }

    public void Dispose() => _manager.Dispose();

    // An assessment's estimates serve the shortcut only while they are as recent as it expects.
    private StockData KnownIn(int year)
    {
        var known = _data.Through(year - 1, year - 1, year - 1) with
        {
            AdviceYear = year,
            AtAge = _data.AtAge?.Before(year),
        };
        var expected = year - 1 - Math.Max(_procedure.MainLags.Catch, _procedure.MainLags.Index);
        return _mandate.Estimates is [.., var latest] && latest.Year < expected
            ? known with { Readings = default }
            : known;
    }

    private bool AwaitsRealAssessment(StockData known) =>
        _procedure.IsShortcut && _manager.AssessmentIsDue(known) && known.Readings.IsEmpty;

    // A simulation tells of a survey's timing only with the rest of a stock's detail.
    private StockData WithSurveysAsTested(StockData data)
    {
        var readsTiming = _procedure.Model is { ReadsTiming: true };
        var wasTold = _procedure.Model is { ReadsDetail: true } && data.Detail is not null;
        if (!IsTested || !readsTiming || wasTold || data.Indices.All(index => index.Timing == 0))
        {
            return data;
        }

        _working.Warn($"it takes every index at the start of the year, as a simulation does, and not at its timing");
        return data with { Indices = [.. data.Indices.Select(index => index with { Timing = 0 })] };
    }

    private double? AdoptedIn(int year) => _mandate.Adopted.TryGetValue(year, out var limit) ? limit : null;

    private void StartFromAdoptedLimit()
    {
        if (AdoptedIn(_mandate.FirstYear - 1) is not { } limit)
        {
            return;
        }

        _manager.Overrule(limit, revisesAssessment: false);
        if (IsTested && limit != _procedure.StartingLimit)
        {
            var tested = _procedure.StartingLimit is { } starting ? Working.Format(starting) : "none";
            _working.Warn(
                $"it starts from the limit of {limit} that was adopted for {_mandate.FirstYear - 1}, and in a simulation it starts with {tested} in force");
        }
    }

    private Decision Decide(StockData known)
    {
        if (GivenFor(known) is not { } given)
        {
            if (_procedure.IsShortcut && _manager.AssessmentIsDue(known) && !known.Readings.IsEmpty)
            {
                _working.Step(
                    $"for {known.AdviceYear}, the shortcut takes the imported assessment's estimates, without error");
            }

            return _manager.Decide(known, _mandate.KeyOfYear(known.AdviceYear));
        }

        ExplainGiven(given, known.AdviceYear);
        return _manager.DecideBy(given, known);
    }

    private PastDecision LiveThrough(int year)
    {
        var known = KnownIn(year);
        var isFromAdoptedLimit = _mandate.Given?.AdviceYear != year && AwaitsRealAssessment(known);
        if (GivenFor(known) is { } given && _manager.LacksWith(given, known).ToList() is [_, ..] lacking)
        {
            _working.Warn($"for {year} it lacked {string.Join("; ", lacking)}, which stayed as it was");
        }

        var past = new PastDecision(year, Decide(known), AdoptedIn(year));
        Explain(past);
        if (past.Adopted is { } adopted)
        {
            var revisesAssessment = past.IsAssessed && past.Decision.Failure is null && !isFromAdoptedLimit;
            _manager.Overrule(adopted, revisesAssessment);
        }

        return past;
    }

    private LastAssessment? GivenFor(StockData known)
    {
        if (_mandate.Given is { } given && given.AdviceYear == known.AdviceYear)
        {
            var caution = given.ComputedBy is null ? 1 : _procedure.Scalar * _procedure.Buffer;
            return given with { ReferenceCatch = given.ReferenceCatch * caution };
        }

        // An adopted limit says what a past assessment advised. Its reference index is found as a simulation finds it.
        var isPast = known.AdviceYear < _data.AdviceYear;
        return isPast && AwaitsRealAssessment(known) && AdoptedIn(known.AdviceYear) is { } adopted
            ? LastAssessment.After(_procedure.MainLags.Apply(known), estimate: null, adopted, _procedure.ReferenceIndex)
            : null;
    }

    private void ExplainGiven(LastAssessment given, int year)
    {
        if (_mandate.Given?.AdviceYear != year)
        {
            _working.Step($"the limit adopted for {year} stands for that year's assessment");
            return;
        }

        _working.Step($"the assessment for {year} is that of [last_assessment], whose limit is {given.ReferenceCatch}");
        if (!_procedure.IsShortcut && IsTested)
        {
            _working.Warn(
                $"[last_assessment] takes the place of the tested rule in {year}, and its cycle is counted from then. To follow the test, remove that table");
        }

        foreach (var caution in given.ComputedBy is null ? _procedure.Cautions : [])
        {
            _working.Warn(
                $"reference_catch is used as it stands, so it must already allow for this procedure's {caution}");
        }
    }

    private void Explain(PastDecision past)
    {
        var (advice, _, failure) = past.Decision;
        var set = advice.Effort is { } effort
            ? $"{Working.Format(effort.Multiple)} times the effort"
            : Working.Format(advice.Limit);
        var allowed = advice.FromAccount is { } weight ? $", with an allowed catch of {Working.Format(weight)}" : "";
        var how = past.IsAssessed ? "by its main rule" : "between assessments";
        if (failure is null)
        {
            _working.Step($"for {past.Year} it set {set}, {how}{allowed}");
        }
        else
        {
            var reason = _procedure.IsShortcut && past.IsAssessed ? $"it lacks {NeedsRealAssessment}" : failure;
            _working.Warn($"for {past.Year} it set {set}, as a fallback, because {reason}");
        }

        if (past.Adopted is { } adopted && !(Math.Abs(adopted - advice.Limit) <= Rounding * adopted))
        {
            _working.Warn(
                $"{adopted} was adopted for {past.Year} in place of {set}, and it goes on from that. The test assumed that its limits were followed");
        }
    }

    private void ExplainTiming(StockData known)
    {
        var year = known.AdviceYear;
        var isDue = _manager.AssessmentIsDue(known);
        var lags = isDue ? _procedure.MainLags : _procedure.InterimLags;
        if (lags != default)
        {
            _working.Step(
                $"with its lags, it sees the catch to {year - 1 - lags.Catch}, the indices to {year - 1 - lags.Index}, and samples to {year - 1 - lags.Ages}");
        }

        var lastToSettle = year - 1 - _procedure.InterimLags.Catch;
        var goesByCatch = _procedure.Variants.Any(terms => terms.Account.GoByCatch);
        if (goesByCatch && lastToSettle >= _mandate.FirstYear && !(known.Catch[lastToSettle] >= 0))
        {
            _working.Warn($"there is no catch for {lastToSettle}, so the account hasn't settled that year");
        }

        if (isDue && known.Catch.LatestYear < year - 1 - lags.Catch)
        {
            _working.Warn(
                $"the catch ends in {known.Catch.LatestYear}, and in a simulation this rule has it to {year - 1 - lags.Catch}");
        }

        foreach (var (name, years) in isDue && IsTested ? AgeSamplesIn(known) : [])
        {
            // Sampling that had ended before the test wasn't simulated either.
            var ages = Cadence.Of(years);
            var lastExpected = year - 1 - lags.Ages;
            var wentOnInTheTest = lastExpected >= _mandate.FirstYear
                && ages?.HasEndedBy(_mandate.FirstYear - 1) == false;
            if (wentOnInTheTest && ages!.IsOverdueBy(lastExpected))
            {
                _working.Warn($"{name} end in {ages.LatestYear}, and in a simulation they go on");
            }
        }
    }

    // The years of each series of samples that the procedure's model fits.
    private IEnumerable<(string Name, IEnumerable<int> Years)> AgeSamplesIn(StockData known) => _procedure.Model switch
    {
        { ReadsDetail: true } =>
            new SeriesToFit(known).Sources.Select(source =>
                ($"the age samples of {source.Label}", source.SampledYears)),
        { ReadsNumbersAtAge: true } when known.AtAge is { } atAge =>
            atAge.Fleets.Select(fleet => ($"the numbers at age of {fleet.Name}", fleet.YearsSeen)),
        { FitsSummedAges: true } => [("the age samples", known.CatchAtAge?.SampledYears ?? [])],
        _ => [],
    };
}
