using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Indices;

/// <summary>
/// limit = (C + MSY x response(R)) / 2, with C the latest catch, and R recent recruitment over its mean in ten years
/// (the second southern bluefin tuna rule, in Carruthers et al. 2016). The response to a ratio x is x^(1 - e) from 1 up,
/// and x^(1 + e) below, so that bad news counts for more. The tuna commission's own rule also responds to B/B_MSY.
/// </summary>
internal sealed class Sbt2(int years, double recruitmentCaution, double? biomassCaution) : IRule
{
    private const int LongerYears = 10;

    private static readonly Setting<int> Years = Setting.Whole(
        "years", "The latest years of recruitment that are set against the last ten.", Bounds.Between(1, LongerYears - 1), 5);

    private static readonly Setting<double> RecruitmentCaution = Setting.Number(
        "recruitment_caution", "The e of the response to recruitment: its power is 1 - e above 1, and 1 + e below.", Bounds.Fraction, 0.75);

    private static readonly Setting<double> BiomassCaution = Setting.Number(
        "biomass_caution", "The same, for a response to estimated biomass over bmsy. Without it there is none.", Bounds.Fraction);

    public static RuleKind Kind { get; } = RuleKind.Stateless(
        "sbt2", RuleRole.Main, "Moves the catch halfway to MSY, adjusted by recent recruitment.", [Years, RecruitmentCaution, BiomassCaution],
        settings => new Sbt2(settings.Get(Years), settings.Get(RecruitmentCaution), settings.Find(BiomassCaution)));

    public IEnumerable<string> Lacks(RuleContext context) => Needs.Missing(
        (context.Data.Catch.Count > 0, Needs.Catch),
        (context.Data.Recruitment.Count > years, $"an index of recruitment with more than {years} values"),
        (context.Data.LifeHistory.Msy is not null, Needs.Msy),
        (biomassCaution is null || context.Data.Biomass.Count > 0, Needs.Biomass),
        (biomassCaution is null || context.Data.LifeHistory.Bmsy is not null, "bmsy"));

    public Advice Advise(RuleContext context)
    {
        var (data, working) = (context.Data, context.Working);
        var recent = data.Recruitment.Recent(years);
        var longer = data.Recruitment.Recent(LongerYears);
        if (!(longer.Mean() > 0))
        {
            return Advice.Failed($"recruitment is 0 in all its last {LongerYears} years");
        }

        var lastCatch = LastCatch.Of(context);
        working?.Mean("recruitment", recent);
        working?.Mean("recruitment", longer);
        var response = Response("recent recruitment over the longer mean", recent.Mean() / longer.Mean(), recruitmentCaution, working);
        if (biomassCaution is { } caution)
        {
            working?.Input($"biomass in {data.Biomass.LatestYear}", data.Biomass.Latest);
            response *= Response("biomass over B_MSY", data.Biomass.Latest / data.LifeHistory.Bmsy!.Value, caution, working);
        }

        var msy = data.LifeHistory.Msy!.Value;
        var limit = (lastCatch + (msy * response)) / 2;
        working?.Step($"limit = (C + MSY x response) / 2 = ({lastCatch} + {msy} x {response}) / 2 = {limit}");
        return Advice.FromLimit(limit);
    }

    private static double Response(string to, double ratio, double caution, Working? working)
    {
        var power = ratio >= 1 ? 1 - caution : 1 + caution;
        var response = Math.Pow(ratio, power);
        working?.Step($"response to {to} = {ratio}^{power} = {response}");
        return response;
    }
}
