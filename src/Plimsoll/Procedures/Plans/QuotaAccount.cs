using Plimsoll.Observation;

namespace Plimsoll.Procedures.Plans;

/// <summary>
/// A plan's quota account, as it stands after a year's decision. It never changes. Each year,
///
///     allowed catch = limit + carried over - paid back + borrowed this year - borrowed last year,
///
/// where banking is borrowing below 0. That is then held between 0 and the ceiling.
/// </summary>
internal sealed record QuotaAccount
{
    /// <summary>The catch that its latest year allows.</summary>
    public double Allowed { get; private init; } = double.NaN;

    private int Years { get; init; }

    private double Borrowed { get; init; }

    /// <summary>What was owed, and couldn't be taken from so low a limit.</summary>
    private double Debt { get; init; }

    /// <summary>The years whose catch hasn't been reported yet.</summary>
    private IReadOnlyList<OpenYear> Unsettled { get; init; } = [];

    /// <summary>The account once another year's limit is set.</summary>
    /// <param name="year">That year.</param>
    /// <param name="limit">Its limit.</param>
    /// <param name="terms">Those in force.</param>
    /// <param name="catches">As reported so far.</param>
    /// <param name="working">Where to show each step.</param>
    public QuotaAccount Open(int year, double limit, AccountTerms terms, Series catches, Working? working)
    {
        var reported = Unsettled.Where(open => catches[open.Year] >= 0).ToList();
        var settled = reported.Sum(open => Settle(open, catches[open.Year], terms, working));
        var borrowed = terms.UseAfter(Years) * limit;
        var owed = Borrowed + Debt;
        var wanted = limit + settled + borrowed - owed;
        if (borrowed != 0)
        {
            working?.Step($"it {(borrowed > 0 ? "borrows" : "banks")} {Math.Abs(borrowed)} of the limit");
        }

        if (owed != 0)
        {
            working?.Step($"it {(owed > 0 ? "repays" : "takes back")} {Math.Abs(owed)} from earlier years");
        }

        working?.Step($"allowed catch = the limit of {limit}, and {wanted - limit} from the account = {wanted}");
        var allowed = Math.Clamp(wanted, 0, (terms.Ceiling * limit) ?? double.MaxValue);
        if (allowed < wanted)
        {
            working?.Cap($"that is above the ceiling of {terms.Ceiling} x {limit}, so allowed catch = {allowed}");
        }
        else if (allowed > wanted)
        {
            working?.Cap($"so allowed catch = 0, and {-wanted} is still owed");
        }

        // What the ceiling stops isn't borrowed, so it needn't be repaid.
        var stopped = Math.Max(0, wanted - allowed);
        return new()
        {
            Allowed = allowed,
            Years = Years + 1,
            Borrowed = borrowed > 0 ? Math.Max(0, borrowed - stopped) : borrowed,
            Debt = Math.Max(0, -wanted),
            Unsettled = [.. Unsettled.Except(reported), new(year, limit, allowed)],
        };
    }

    // What a year's catch adds to the account, or takes from it.
    private static double Settle(OpenYear open, double caught, AccountTerms terms, Working? working)
    {
        var unused = open.Allowed - caught;
        var moved = unused > 0 ? Math.Min(unused, terms.CarryOver * open.Limit) : terms.Payback * unused;
        if (terms.GoByCatch)
        {
            var fate = unused >= 0 ? "carried over" : "paid back";
            working?.Step($"{open.Year} allowed {open.Allowed} and caught {caught}, so {Math.Abs(moved)} is {fate}");
        }

        return moved;
    }

    private sealed record OpenYear(int Year, double Limit, double Allowed);
}
