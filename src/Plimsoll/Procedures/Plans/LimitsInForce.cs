using Plimsoll.Observation;

namespace Plimsoll.Procedures.Plans;

/// <summary>
/// Takes a rule's limit through the plan, and remembers the result. The order is the caps, the least change, the
/// lowest and highest limits, and the quota account.
/// </summary>
internal sealed class LimitsInForce(Procedure procedure)
{
    private QuotaAccount? _account = procedure.HasAccount ? new() : null;

    // Opens the latest year's account again, with another limit.
    private Func<double, QuotaAccount>? _reopenAccount;

    /// <summary>The limit now in force, or null where there is none.</summary>
    public double? Limit { get; set; } = procedure.StartingLimit;

    /// <summary>What the latest year may catch, where that isn't simply its limit.</summary>
    public double? OtherCatch { get; private set; }

    /// <summary>Notes a year whose catch was decided before the procedure took charge.</summary>
    public void NoteFixedCatch(double weight) => OtherCatch = weight;

    /// <summary>Goes on from the limit that was really adopted for the latest year.</summary>
    public void Overrule(double limit)
    {
        Limit = limit;
        if (_reopenAccount is not null)
        {
            _account = _reopenAccount(limit);
            OtherCatch = _account.Allowed;
        }
    }

    /// <summary>Where the rule failed, the last limit stands; and before any limit, the last catch.</summary>
    /// <param name="decision">The rule's.</param>
    /// <param name="terms">The procedure, with the clauses that are in force.</param>
    /// <param name="data">What is known.</param>
    /// <param name="lags">How late the catch is reported.</param>
    /// <param name="working">Where to show each step.</param>
    public Decision Settle(Decision decision, Procedure terms, StockData data, Lags lags, Working? working)
    {
        var advice = decision.Advice;
        var catches = lags.Catch == 0 ? data.Catch : data.Catch.Through(data.AdviceYear - 1 - lags.Catch);
        var standing = Limit ?? OtherCatch ?? catches.Latest;
        var proposed = advice.Failure is null ? advice.Limit : standing;
        var limit = terms.LimitRange.Apply(terms.ChangeLimits.Apply(proposed, standing, working), working);
        var events = limit.Equals(proposed) ? YearEvents.None : YearEvents.Capped;
        events |= limit == Limit ? YearEvents.None : YearEvents.LimitChanged;
        if (advice.Failure is not null)
        {
            advice = Advice.FromLimit(limit) with { RejectedShare = advice.RejectedShare };
        }
        else if (limit != proposed)
        {
            advice = advice with { Limit = limit };
        }

        Limit = limit;
        OtherCatch = double.IsFinite(limit) ? OpenAccount(data.AdviceYear, terms.Account, catches, working) : null;
        return decision.ChangedTo(OtherCatch is { } allowed ? advice with { FromAccount = allowed } : advice, events);
    }

    // It returns the allowed catch; or null where there is no account.
    private double? OpenAccount(int year, AccountTerms terms, Series catches, Working? working)
    {
        if (_account is not { } before)
        {
            return null;
        }

        _reopenAccount = adopted => before.Open(year, adopted, terms, catches, working: null);
        _account = before.Open(year, Limit!.Value, terms, catches, working);
        return _account.Allowed;
    }
}
