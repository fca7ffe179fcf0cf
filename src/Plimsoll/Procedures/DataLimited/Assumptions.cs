using MathNet.Numerics.Distributions;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.DataLimited;

/// <summary>
/// The uncertain inputs that DCAC and DB-SRA draw (Carruthers et al. 2014, B.1 to B.6), and the limit that their draws
/// give. A value in the procedure's settings takes the place of the stock's; a CV in the stock's, that of the paper's.
/// </summary>
internal sealed class Assumptions(SettingsTable settings, double mortalitySd)
{
    public static readonly Setting<double> FmsyOverM = Setting.Number("fmsy_over_m", "F_MSY/M, in place of the stock's own.", Bounds.Positive.AtMost(10));

    private static readonly Setting<double> Depletion = Setting.Number(
        "depletion", "Today's biomass over unfished biomass, in place of the stock's own estimate.", Bounds.Inside(0, 1));

    private static readonly Setting<double> MortalitySd = Setting.Number(
        "natural_mortality_sd",
        "The SD of M itself, per year, in place of a CV. One as large as M makes most draws far too low, so it is a poor prior for advice.",
        Bounds.Between(0, 2));

    private static readonly Setting<int> DrawsKey = Setting.Whole("draws", "The number of Monte Carlo draws.", Bounds.Between(1, 1_000_000), 1000);
    private static readonly Setting<double> Percentile = Setting.Number("quantile", "The quantile of the draws that is the limit, as a P* sets it.", Bounds.Fraction, 0.5);

    private readonly double? _ratio = settings.Find(FmsyOverM), _depletion = settings.Find(Depletion);

    public static IReadOnlyList<Setting> Keys { get; } = [Depletion, FmsyOverM, MortalitySd, DrawsKey, Percentile];

    public int Draws { get; } = settings.Get(DrawsKey);

    /// <summary>A beta distribution with this mean, and this SD or the largest that it can nearly have.</summary>
    public static Func<double> BetaDraws(RandomStream random, double mean, double sd)
    {
        var size = Math.Max((mean * (1 - mean) / (sd * sd)) - 1, 0.5);
        return sd == 0 ? () => mean : () => Beta.Sample(random, mean * size, (1 - mean) * size);
    }

    /// <summary>The year at whose start the stock has the depletion that is drawn.</summary>
    public int DepletionYear(StockData data) => _depletion is null ? data.Depletion.LatestYear!.Value : data.Catch.LatestYear!.Value + 1;

    public IEnumerable<string> Lacks(StockData data) => Needs.Missing(
        (data.Catch.Mean() > 0, Needs.Catch),
        (data.LifeHistory.NaturalMortality is not null, Needs.NaturalMortality),
        ((_ratio ?? data.LifeHistory.FmsyOverM) is not null, FmsyOverM.Key),
        (_depletion is not null || data.Depletion.Count > 0, Needs.Depletion));

    /// <summary>Draws of M, F_MSY/M and depletion, and whether the estimate of depletion had to be held within 1% to 99%.</summary>
    public (Func<(double M, double Ratio, double Depletion)> Next, bool Bounded) Start(RuleContext context, RandomStream random)
    {
        static double? LogSd(double? cv) => cv is { } given ? Lognormal.SdOf(given) : null;
        var (data, life, working) = (context.Data, context.Data.LifeHistory, context.Working);
        var mortality = life.NaturalMortality!.Value;
        var mSd = LogSd(settings.Find(MortalitySd) / mortality) ?? LogSd(life.NaturalMortalityCv) ?? mortalitySd;
        var (ratio, ratioSd) = (_ratio ?? life.FmsyOverM!.Value, (_ratio is null ? LogSd(life.FmsyOverMCv) : null) ?? 0.2);
        var estimate = _depletion ?? data.Depletion.Latest;
        var depletion = Math.Clamp(estimate, 0.01, 0.99);
        var depletionSd = Math.Min(depletion, 1 - depletion) * ((_depletion is null ? data.DepletionCv : null) ?? 0.25);

        working?.Step($"M is lognormal, with mean {mortality} and log SD {mSd}");
        if (settings.Find(MortalitySd) > mortality)
        {
            working?.Warn($"natural_mortality_sd is larger than M, so most draws of M are far below it. For real advice, remove that key");
        }

        working?.Step($"F_MSY/M is lognormal, with mean {ratio} and log SD {ratioSd}");
        if (depletion != estimate)
        {
            working?.Cap($"a depletion of {estimate} is held at {depletion}");
        }

        working?.Step($"depletion is beta, with mean {depletion} and SD {depletionSd}");
        var nextDepletion = BetaDraws(random, depletion, depletionSd);
        return (() => (mortality * random.Lognormal(mSd), ratio * random.Lognormal(ratioSd), Math.Clamp(nextDepletion(), 1e-4, 1 - 1e-4)), depletion != estimate);
    }

    /// <summary>The advice from these draws of the limit, among which NaN marks one that was rejected.</summary>
    public Advice Summarise(double[] limits, bool bounded, Working? working)
    {
        var (accepted, quantile) = (Statistics.Sorted(limits), settings.Get(Percentile));
        if (accepted.Length == 0)
        {
            return Advice.Failed("every draw was rejected: no unfished biomass fits the catches and the depletion") with { RejectedShare = 1 };
        }

        var (limit, rejected) = (Statistics.Quantile(accepted, quantile), limits.Length - accepted.Length);
        working?.Step($"limit = the {quantile} quantile of {accepted.Length} draws ({rejected} more were rejected) = {limit}");
        if (rejected > limits.Length / 2)
        {
            working?.Warn($"most draws were rejected, so the catches hardly agree with the depletion assumed");
        }

        return Advice.FromLimit(limit) with { Draws = accepted, RejectedShare = bounded ? 1 : (double)rejected / limits.Length };
    }
}
