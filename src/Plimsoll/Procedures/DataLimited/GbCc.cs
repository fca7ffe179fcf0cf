using Plimsoll.Observation;

namespace Plimsoll.Procedures.DataLimited;

/// <summary>limit = MSY, within a band about the latest catch (Geromont and Butterworth, in Carruthers et al. 2016).</summary>
internal sealed class GbCc(double band) : IRule
{
    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "gb-cc", RuleRole.Main, "Moves the catch toward the believed MSY, whatever the stock's state.", [LastCatch.Band],
        settings => new GbCc(settings.Get(LastCatch.Band)));

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Catch.Count > 0, Needs.Catch),
        (context.Data.LifeHistory.Msy is not null, Needs.Msy));

    public Advice Advise(RuleContext context)
    {
        var lastCatch = LastCatch.Of(context);
        var msy = context.Data.LifeHistory.Msy!.Value;
        context.Working?.Step($"limit = MSY = {msy}");
        return LastCatch.Within(band, msy, lastCatch, context.Working);
    }
}
