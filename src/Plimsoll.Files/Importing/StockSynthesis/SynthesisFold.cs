using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// Folds a report's sexes, morphs, areas, seasons and fleets into one stock and one fishery. Numbers and dead catch are
/// summed at each age, and F and M are those that give that catch and those survivors. So what predators eat is part of M.
/// </summary>
internal sealed class SynthesisFold
{
    public const int RecentYears = 3;
    private const double LeastMortality = 1e-4;

    private readonly SynthesisModel _model;
    private readonly SynthesisSchedules _schedules;
    private readonly SynthesisCatch _catch;
    private readonly AgeTable _usual;
    private readonly double[] _midYearWeight;

    public SynthesisFold(SynthesisModel model, SynthesisSchedules schedules, Account account)
    {
        _model = model;
        _schedules = schedules;
        _catch = new(model, schedules);
        _midYearWeight = Settled(schedules.LastBiology("Wt_Mid"));
        _usual = new(model.SettlementAge, model.AllAges.Ages - model.SettlementAge)
        {
            Weight = [.. Settled(schedules.LastBiology("Wt_Beg")).Zip(_midYearWeight, (start, middle) => start > 0 ? start : middle)],
        };

        List<AssessedYear> years = [];
        foreach (var year in model.Years)
        {
            var earlierMortality = years.LastOrDefault()?.Biology.NaturalMortality ?? Settled(schedules.LastBiology("M"));
            years.Add(FoldYear(year, earlierMortality));
        }

        years = WithSpawning(years, account);
        Past = new(model.Years[0], years);
        var recent = years.Where(year => year.F > 0).TakeLast(RecentYears).Select(year => year.Biology).ToList();
        Biology = recent.Count > 0
            ? Folding.Mean(recent) with { Length = Settled(schedules.LastBiology("Len_Beg")) }
            : throw model.Report.PlaceOf(Catches).Error("it has no catch in any year, so there is no fishery to project.");
        account.Assumptions.Add("Limits count landings and dead discards. Each fleet's weights at age are scaled so that both are the report's in every year."
            + (_catch.KnowsAgesOfDiscards ? "" : $" Without the figures of {Discards}, a fleet discards the same share of its dead catch at every age."));
    }

    public AssessedPast Past { get; }

    /// <summary>The mean of the last years that were fished.</summary>
    public AgeTable Biology { get; }

    /// <summary>Leaves out the ages before settlement.</summary>
    public double[] Settled(double[] fromAgeZero) => fromAgeZero[_model.SettlementAge..];

    private AssessedYear FoldYear(int year, double[] earlierMortality)
    {
        var numbers = Settled(_model.NumbersIn(year));
        var (landed, discarded) = _catch.In(year);
        var dead = Settled(landed.Plus(discarded).Numbers);
        var mortality = NaturalMortality(year, numbers, dead, earlierMortality);
        var f = _usual.AtEach(age => numbers[age] > 0 ? Folding.F(dead[age] / numbers[age], mortality[age]) : 0);
        if (numbers.Concat(dead).Any(value => !(value >= 0)))
        {
            throw _model.Report.Place.Error($"in {year}, {Numbers} and {Catches} don't give a possible stock. Check that the model converged.");
        }

        double[] fallback = [.. new double[_model.SettlementAge], .. _midYearWeight];
        var landingsWeight = landed.MeanWeight(fallback);
        return AssessedYear.From(numbers, f, _usual with
        {
            NaturalMortality = mortality,
            LandedShare = [.. Settled(landed.Numbers).Zip(dead, (kept, all) => all > 0 ? kept / all : 1)],
            LandingsWeight = Settled(landingsWeight),
            DiscardWeight = Settled(discarded.MeanWeight(landingsWeight)),
        });
    }

    // Total mortality less its fishing part. The two oldest ages end the year in one class, and so share one value.
    private double[] NaturalMortality(int year, double[] numbers, double[] dead, double[] fallback)
    {
        var next = _model.Fish.Contains(year + 1) ? Settled(_model.NumbersIn(year + 1)) : null;
        return _usual.AtEach(age =>
        {
            var ages = age < numbers.Length - 2 ? age..(age + 1) : ^2..;
            var survivors = next?[Math.Min(age + 1, numbers.Length - 1)] ?? double.NaN;
            var mortality = Folding.NaturalMortality(numbers[ages].Sum(), dead[ages].Sum(), survivors);
            return mortality is > LeastMortality and < 20 ? mortality : Math.Max(fallback[age], LeastMortality);
        });
    }

    private List<AssessedYear> WithSpawning(List<AssessedYear> years, Account account)
    {
        double[] OfSex(int year, int sex, Func<SynthesisRow, double[]?> schedule) =>
            Settled([0, .. _schedules.Mean(year, fish => fish.Sex == sex ? schedule(fish) : null).AsSpan(1)]);
        double[] Spawn(List<double[]> outputs) => [.. years.Zip(outputs, (year, output) => Folding.Ssb(year, output, _model.SpawningTime))];

        var females = _model.Years.Select(year => OfSex(year, 1, fish =>
            _schedules.In(year, SynthesisSchedules.Fecundity, SynthesisSchedules.NoFleet, fish) ?? _schedules.BiologyOf(fish, "Mat*Fecund"))).ToList();
        var males = _model.Years.Select(year => OfSex(year, 2, fish => _schedules.BiologyOf(fish, "Wt_Beg"))).ToList();
        double[] reported = [.. _model.Years.Select(_model.Ssb)];
        var maleShare = MaleShare(reported, Spawn(females), Spawn(males));
        var outputs = females.Zip(males, (female, male) => _usual.AtEach(age => female[age] + (maleShare * male[age]))).ToList();
        var scales = AtEachAge.Ratio(reported, Spawn(outputs));
        if (Array.FindIndex(scales, scale => !(scale > 0)) is >= 0 and var barren)
        {
            throw _model.Report.PlaceOf(SynthesisReport.Selectivity).Error($"its fecundity and {Numbers} give no spawning in {_model.Years[barren]}. Check that the model converged.");
        }

        if (maleShare > 0)
        {
            account.Assumptions.Add(Invariant($"The report's SSB counts {maleShare:0%} of the males' weight, and so does ours."));
        }

        if (scales.Any(scale => Math.Abs(scale - 1) > 5e-4))
        {
            account.Assumptions.Add(Invariant($"Mean spawning output was multiplied by {scales.Min():0.000} to {scales.Max():0.000}, so that every year's SSB is the report's."));
        }

        return [.. years.Select((each, year) => each with { Biology = each.Biology with { SpawningOutput = AtEachAge.Product(outputs[year], scales[year]) } })];
    }

    // A model with sex change may count some of the males' weight as spawning biomass. The report doesn't say so, but
    // its SSB then fits that better than it fits any multiple of the females' output.
    private static double MaleShare(double[] reported, double[] females, double[] males)
    {
        var share = reported.Select((ssb, year) => (ssb - females[year]) * males[year]).Sum() / males.Sum(weight => weight * weight);
        var misfitWithMales = Math.Sqrt(reported.Select((ssb, year) => Math.Pow(Math.Log(ssb / (females[year] + (share * males[year]))), 2)).Average());
        var misfitWithout = Statistics.Sd([.. reported.Zip(females, (ssb, output) => Math.Log(ssb / output))]);
        return share is > 0.02 and < 1.2 && misfitWithMales < Math.Max(misfitWithout, 1e-3) ? share : 0;
    }
}
