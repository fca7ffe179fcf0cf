using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>The ICES two-over-three rule: last advice x r, with r held within 0.8 to 1.2, and an optional buffer of 0.8.</summary>
internal sealed class TwoOverThree(bool buffered) : IRule
{
    private static readonly Setting<bool> Buffer = Setting.Flag("precautionary_buffer", "Whether the advice is cut by a further 20% each time.", false);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "two-over-three", RuleRole.Main, "ICES: moves the last advice by the index's last two values over the three before, by at most 20%.", [Buffer],
        settings => new TwoOverThree(settings.Get(Buffer)));

    /// <summary>The mean of the index's last two values over that of the three before.</summary>
    public static double Trend(RuleContext context)
    {
        var i = context.Data.Index.Observed()[^5..];
        var r = (i[3] + i[4]) / 2 / ((i[0] + i[1] + i[2]) / 3);
        context.Working?.Step($"r = mean({i[3]}, {i[4]}) / mean({i[0]}, {i[1]}, {i[2]}) = {r}");
        return r;
    }

    /// <summary>The limit in force, or before there is one the latest catch.</summary>
    public static double LastAdvice(RuleContext context)
    {
        var last = context.LastLimit ?? context.Data.Catch.Latest;
        context.Working?.Input(context.LastLimit is null ? "A, the latest catch, since no last_limit is given" : "A, the last advice", last);
        return last;
    }

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Index.Count >= 5, Needs.FiveIndexValues), (context.LastLimit is not null || context.Data.Catch.Count > 0, Needs.LastAdvice));

    public Advice Advise(RuleContext context)
    {
        var (last, trend, buffer) = (LastAdvice(context), Trend(context), buffered ? 0.8 : 1);
        var r = Math.Clamp(trend, 0.8, 1.2);
        if (r != trend)
        {
            context.Working?.Cap($"r is held within 0.8 to 1.2, so r = {r}");
        }

        context.Working?.Step($"limit = A x r x buffer = {last} x {r} x {buffer} = {last * r * buffer}");
        return Advice.FromLimit(last * r * buffer);
    }
}
