using Plimsoll.Assessment;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Interim;
using Plimsoll.Procedures.Plans;

namespace Plimsoll.Procedures;

/// <summary>
/// Applies one procedure to one stock, year after year. Simulations and real advice both come through here.
/// </summary>
internal sealed class Manager(Procedure procedure) : IDisposable
{
    private const int AtOnce = int.MinValue;
    private const int Never = int.MaxValue;

    private static readonly Advice SameEffort = Advice.FromEffortMultiplier(1);

    private readonly RuleInForce _main = new(procedure, terms => terms.NewMain())
    {
        IsOwn = procedure.OwnMain is not null,
    };

    private readonly RuleInForce _interim = new(procedure, terms => terms.NewInterim())
    {
        IsOwn = procedure.OwnInterim is not null,
    };

    private readonly ClausesInForce _clauses = new(procedure);
    private readonly LimitsInForce _limits = new(procedure);
    private int _nextAssessmentYear = AtOnce;
    private LastAssessment? _lastAssessment;

    // For a procedure that sets effort: what stands until it is set again.
    private Advice? _standingEffort = procedure.MainKind.ChangesEffort ? SameEffort : null;

    private SizeLimit? _sizeLimit;

    // Whether the limits on change have already acted on the last assessment's limit.
    private bool _assessmentIsInForce;

    // Whether the last assessment was made elsewhere, so that this procedure's caution hasn't been applied to it.
    private bool _assessmentIsGiven;

    private int? _firstYear;
    private int _cycles;

    // Whether it takes up a schedule that began at some unknown time.
    private bool _isResumed;

    /// <summary>Where the rules show their working. It is null in a simulation, where nobody reads it.</summary>
    public Working? Working { get; set; }

    /// <summary>
    /// Whether a rule fails in a year that lacks what it needs. A simulation asks that only once, beforehand.
    /// </summary>
    public bool ChecksNeeds { get; init; }

    /// <summary>The procedure, with the changes of the clauses that are in force.</summary>
    private Procedure Terms => _clauses.Terms;

    private ModelKind? FittedModel => _main.Rule is AssessmentRule ? procedure.Model : null;

    /// <summary>A manager of a real stock, which takes up the schedule from its last assessment, if any.</summary>
    public static Manager Resumed(Procedure procedure, RuleContext context)
    {
        var manager = new Manager(procedure)
        {
            Working = context.Working,
            _isResumed = true,
            _lastAssessment = context.LastAssessment,
            _assessmentIsGiven = true,
        };
        if (context.LastAssessment is { } last && procedure.Interval != 1 && !procedure.MainKind.ChangesEffort)
        {
            manager.StartCycle(last.Year + 1);
            manager._assessmentIsInForce = procedure.CapsOnceACycle && context.Data.AdviceYear > last.Year + 1;
        }

        // Within a cycle, the starting limit has already given way to the assessment's.
        var startingLimit = manager._assessmentIsInForce ? null : procedure.StartingLimit;
        manager._limits.Limit = context.LastLimit ?? startingLimit;
        if (context.LastLimit is null && startingLimit is not null)
        {
            context.Working?.Warn(
                $"it moves from its starting_limit of {startingLimit}. If a limit has been set since, give it as last_limit");
        }

        return manager;
    }

    /// <summary>What this year's rule lacks; and looking ahead, what the interim rule will lack after it.</summary>
    public IEnumerable<string> Lacks(StockData data, bool ahead)
    {
        var isDue = AssessmentIsDue(data);
        var needsInterimRule = !isDue || (ahead && procedure.Interval != 1);
        var context = Context(data, isDue ? procedure.MainLags : procedure.InterimLags, default, startsCycle: isDue);
        var assessed = isDue ? context with { Status = StockStatus.StandIn(FittedModel) } : context;
        IEnumerable<string> lacking =
        [
            .. isDue ? _main.Rule.Lacks(context) : [],
            .. isDue ? procedure.Variants.Skip(1).SelectMany(terms => terms.Control?.Lacks(assessed) ?? []) : [],
            .. needsInterimRule ? InterimRuleLacks(data) : [],
            .. _clauses.Lacks(assessed),
            .. procedure.CombinedIndex?.Lacks(context.Data) ?? [],
            .. procedure.MinimumSize?.Lacks(data) ?? [],
        ];
        return lacking.Distinct();
    }

    /// <summary>What its clauses lack in a year whose assessment was made elsewhere.</summary>
    public IEnumerable<string> LacksWith(LastAssessment given, StockData data) =>
        _clauses.Lacks(Context(data, procedure.MainLags, default, startsCycle: true) with { LastAssessment = given });

    /// <summary>
    /// A failed assessment leaves the interim rule in force, and is tried again next year. Where that fails too, or
    /// there has been no assessment, the last limit stands; and before any limit, the last catch.
    /// </summary>
    /// <param name="data">What is known.</param>
    /// <param name="key">Names this year's random draws.</param>
    /// <param name="shared">Fits common to the procedures that have these very data.</param>
    public Decision Decide(StockData data, RandomKey key, SharedFits? shared = null)
    {
        _firstYear ??= data.AdviceYear;
        var decision = AssessmentIsDue(data)
            ? AssessOrAdjust(data, key, shared)
            : Adjust(data, key, YearEvents.None, earlierFailure: null);
        return Settle(decision, data);
    }

    /// <summary>
    /// Takes an assessment that was made elsewhere as this year's, and starts the cycle again from it.
    /// </summary>
    public Decision DecideBy(LastAssessment given, StockData data)
    {
        _firstYear ??= data.AdviceYear;
        _lastAssessment = given with { AdviceYear = data.AdviceYear };
        _clauses.Review(Context(data, procedure.MainLags, default, startsCycle: true) with { Working = Working });
        StartCycle(data.AdviceYear);
        _standingEffort = null;
        _assessmentIsInForce = true;
        return Settle(new(Advice.FromLimit(given.ReferenceCatch), YearEvents.Assessed, Failure: null), data);
    }

    /// <summary>
    /// Goes on from the limit that was really adopted for the latest year, in place of the one decided.
    /// </summary>
    /// <param name="limit">That limit.</param>
    /// <param name="revisesAssessment">
    /// Whether it was an assessment's year, so that interim rules must scale from it too.
    /// </param>
    public void Overrule(double limit, bool revisesAssessment)
    {
        if (revisesAssessment && _lastAssessment is { } last)
        {
            var revised = _limits.Limit is > 0 and var decided ? last.ReferenceCatch * limit / decided : limit;
            _lastAssessment = last with { ReferenceCatch = revised };
        }

        _limits.Overrule(limit);
    }

    /// <summary>Passes over a year whose catch was decided before the procedure took charge.</summary>
    public Decision PassOver(double fixedCatch)
    {
        _limits.NoteFixedCatch(fixedCatch);
        return new(Advice.FromLimit(fixedCatch), YearEvents.None, Failure: null);
    }

    public bool AssessmentIsDue(StockData data) => data.AdviceYear >= _nextAssessmentYear;

    public void Dispose()
    {
        _main.Dispose();
        _interim.Dispose();
    }

    // A rule that throws has failed, and ends nothing else.
    private Advice Consult(IRule rule, RuleContext context)
    {
        try
        {
            if (ChecksNeeds && rule.Lacks(context).ToList() is [_, ..] lacking)
            {
                return Advice.Failed($"it lacks {string.Join("; ", lacking)}");
            }

            var advice = rule.Advise(context) ?? Advice.Failed("the rule returned nothing");
            if (advice.Effort is not null && Terms.KeyOfCatchLimits is { } key)
            {
                return Advice.Failed($"the rule advised on effort, and {key.Key} needs a catch limit");
            }

            return advice.SizeLimit is null || MinimumSize.CanApplyTo(context.Data)
                ? advice
                : Advice.Failed($"it lacks {MinimumSize.NeedsLengths}");
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            return Advice.Failed(error.Message);
        }
    }

    private Decision Settle(Decision decision, StockData data)
    {
        if (Working is not null && procedure.CombinedIndex is { } combined)
        {
            combined.Warn(Context(data, procedure.InterimLags, default) with { Working = Working });
        }

        var settled = decision.Advice.Effort is null
            ? _limits.Settle(decision, Terms, data, Applied(procedure.InterimLags), Working)
            : SettleEffort(decision);
        return WithSizeLimit(
            Terms == procedure ? settled : settled.ChangedTo(settled.Advice, YearEvents.UnderClause), data);
    }

    private void StartCycle(int year)
    {
        _cycles++;
        _nextAssessmentYear = Terms.Interval == 0 ? Never : year + Terms.Interval;
    }

    // Without a test to follow, real data are as late as they are.
    private Lags Applied(Lags lags) => _isResumed ? default : lags;

    private RuleContext Context(StockData data, Lags lags, RandomKey key, bool startsCycle = false) => new()
    {
        Data = Applied(lags).Apply(data),
        FirstYear = _isResumed ? null : _firstYear ?? data.AdviceYear,
        Cycle = _isResumed ? null : Math.Max(1, _cycles + (startsCycle ? 1 : 0)),
        LastLimit = _limits.Limit,
        OtherCatchInForce = _limits.OtherCatch,
        LastAssessment = _lastAssessment,
        RandomKey = key,
    };

    private IEnumerable<string> InterimRuleLacks(StockData data)
    {
        var standIn = new LastAssessment
        {
            Year = data.AdviceYear - 1,
            ReferenceCatch = 1,
            ReferenceIndex = 1,
            BufferSd = 1,
            WillBeFitted = FittedModel is not null,
            Status = StockStatus.StandIn(FittedModel),
        };
        var context = Context(data, procedure.InterimLags, default);
        return _interim.Rule.Lacks(context with { LastAssessment = _lastAssessment ?? standIn });
    }

    private Decision AssessOrAdjust(StockData data, RandomKey key, SharedFits? shared)
    {
        var context = Context(data, procedure.MainLags, key, startsCycle: true) with
        {
            SharedFits = shared?.For(procedure.MainLags),
            Working = Working,
        };
        var advice = ConsultMainRule(context);
        if (advice.Failure is null)
        {
            var doubt = advice.FailsChecks ? YearEvents.FailedChecks : YearEvents.None;
            return new(Accept(advice, context.Data), YearEvents.Assessed | doubt, Failure: null);
        }

        const YearEvents Failed = YearEvents.Assessed | YearEvents.AssessmentFailed;
        var hasEarlierAdvice = _standingEffort is not null || _lastAssessment is not null;
        return hasEarlierAdvice ? Adjust(data, key, Failed, advice.Failure) : new(advice, Failed, advice.Failure);
    }

    // Clauses wait for a model's new estimates. For any other rule they come first, since they may change it.
    private Advice ConsultMainRule(RuleContext context)
    {
        if (procedure.Clauses.Count == 0 || FittedModel is null)
        {
            return Consult(_main.Under(_clauses.Review(context)), context);
        }

        IControlRule ControlUnder(StockStatus status) => _clauses.Review(context with { Status = status }).Control!;
        var advice = Consult(_main.Rule, context with { ControlUnder = ControlUnder });

        // Where the fit failed, they go by the last assessment.
        _clauses.Review(context);
        return advice;
    }

    // Applies the scalar and the P* buffer, and remembers the result for the years until the next assessment.
    private Advice Accept(Advice advice, StockData data)
    {
        StartCycle(data.AdviceYear);
        var caution = Terms.Scalar * Terms.Buffer;
        if (advice.Effort is { } effort)
        {
            var cautious = advice with { Effort = (effort.Multiple * caution, effort.Basis) };
            if (caution != 1)
            {
                Working?.Step(
                    $"effort multiplier = {effort.Multiple} x scalar and P* buffer {caution} = {cautious.EffortMultiplier}");
            }

            _standingEffort = effort.Basis == EffortBasis.LastYear ? SameEffort : cautious;
            return cautious;
        }

        _standingEffort = null;
        if (caution != 1)
        {
            var limit = advice.Limit * caution;
            var draws = Array.ConvertAll(advice.Draws.ToArray(), draw => draw * caution);
            Working?.Step($"limit = {advice.Limit} x scalar {Terms.Scalar} x P* buffer {Terms.Buffer} = {limit}");
            advice = advice with { Limit = limit, Draws = draws };
        }

        var assessment = LastAssessment.After(data, advice.Estimate, advice.Limit, procedure.ReferenceIndex);
        _lastAssessment = assessment with { TargetF = advice.TargetF, Status = advice.Status };
        _assessmentIsInForce = true;
        _assessmentIsGiven = false;
        return advice;
    }

    private Decision Adjust(StockData data, RandomKey key, YearEvents events, string? earlierFailure)
    {
        if (procedure.Clauses.Count > 0)
        {
            _clauses.Review(Context(data, procedure.InterimLags, key) with { Working = Working });
        }

        var advice = _standingEffort ?? AdviseBetweenAssessments(data, key);
        if (advice.Failure is not null)
        {
            events |= YearEvents.InterimFailed;
        }

        return new(advice, events, earlierFailure ?? advice.Failure);
    }

    private Advice AdviseBetweenAssessments(StockData data, RandomKey key)
    {
        // A real stock's reference catch comes from its file, so nothing here has made it cautious.
        foreach (var caution in Working is not null && _assessmentIsGiven ? procedure.Cautions : [])
        {
            Working!.Warn($"reference_catch is used as it stands, so it must already allow for this procedure's {caution}");
        }

        if (procedure.IsFixed && _assessmentIsInForce)
        {
            _limits.Limit ??= _lastAssessment!.ReferenceCatch;
            Working?.Step($"limit = the one in force, which is fixed until the next assessment = {_limits.Limit}");
            return Advice.FromLimit(_limits.Limit.Value);
        }

        // In the year that follows its data, an assessment's own limit stands (Huynh et al. 2020, Equation 3).
        var followsAssessedData = data.AdviceYear <= _lastAssessment!.Year + 1;
        var rule = followsAssessedData ? new FixedLimit() : _interim.Under(Terms);
        return Consult(rule, Context(data, procedure.InterimLags, key) with { Working = Working });
    }

    // The limits on change hold a change in effort as they do one in the catch limit.
    private Decision SettleEffort(Decision decision)
    {
        if (decision.Advice.Effort is not (var change, EffortBasis.LastYear))
        {
            return decision;
        }

        _limits.Limit = null;
        var bounded = Terms.ChangeLimits.Apply(change, last: 1, working: null);
        if (bounded != change)
        {
            Working?.Cap($"{change} is outside the procedure's limits on change, so the effort multiplier = {bounded}");
            decision = decision.ChangedTo(decision.Advice with { Effort = (bounded, EffortBasis.LastYear) }, YearEvents.Capped);
        }

        return bounded == 1 ? decision : decision.ChangedTo(decision.Advice, YearEvents.LimitChanged);
    }

    // A rule's own size limit takes the place of the procedure's.
    private Decision WithSizeLimit(Decision decision, StockData data)
    {
        _sizeLimit = decision.Advice.SizeLimit ?? _sizeLimit ?? procedure.MinimumSize?.For(data);
        if (_sizeLimit is not { } limit)
        {
            return decision;
        }

        Working?.Step(
            $"fish shorter than {limit.Length} are released, and {100 * limit.ReleaseMortality}% of them are taken to die");
        return decision.ChangedTo(decision.Advice with { SizeLimit = limit });
    }
}
