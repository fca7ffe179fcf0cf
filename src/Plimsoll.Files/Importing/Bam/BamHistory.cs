using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's yearly stock, and the biology that BAM finds its MSY with.</summary>
internal sealed class BamHistory
{
    private const int RecentYears = 3;

    private readonly BamFile _bam;
    private readonly BamUnits _units;
    private readonly BamSexes _sexes;
    private readonly double[] _statedOutput;

    public BamHistory(BamFile bam, BamUnits units, Account account)
    {
        _bam = bam;
        _units = units;
        _sexes = new(bam);
        _statedOutput = bam.Need(bam.ByAge("reprod", @"reprod\.endyr"), "a.series$reprod");

        // Older results don't state it, and count their spawners at mid-year.
        SpawningTime = bam.Number("spawn.time") ?? (_sexes.AreSeparate ? 0.5 : bam.NeedNumber("spawn.time"));

        var years = _sexes.Years();
        var weights = Weights(years);
        var killing = Selectivity("tot");
        PeakSelectivity = killing.Max();
        var usual = bam.Shape with
        {
            Weight = weights[^1],
            SpawningOutput = AtEachAge.Product(_statedOutput, _sexes.SpawningShare(bam.Years - 1)),
            Vulnerability = AtEachAge.Product(killing, 1 / PeakSelectivity),
            LandedShare = [.. Selectivity("L").Zip(killing, (kept, dead) => dead > 0 ? Math.Min(1, kept / dead) : 1)],
            Length = bam.ByAge("length"),
        };
        years = [.. years.Zip(weights, (year, weight) => year with { Biology = year.Biology with { Weight = weight } })];
        years = WithSpawning(years, account);
        (years, Biology) = WithCatches(years, usual with { NaturalMortality = UsualMortality(years) });
        Past = new(bam.FirstYear, years);
        if (_sexes.AreSeparate)
        {
            account.Assumptions.Add("The sexes are folded into one stock, with the same numbers, deaths and catch at each age. The projection keeps the last year's share of females at each age.");
        }
    }

    public AssessedPast Past { get; }

    public AgeTable Biology { get; }

    public double SpawningTime { get; }

    public bool HasSeparateSexes => _sexes.AreSeparate;

    /// <summary>BAM's F multiplies a selectivity with this highest value.</summary>
    public double PeakSelectivity { get; }

    private static double[] RatioOr(double[] above, double[] below, double[] fallback) =>
        [.. above.Select((value, age) => below[age] > 0 ? value / below[age] : fallback[age])];

    private double[] UsualMortality(List<AssessedYear> years) => _sexes.AreSeparate ? Recent(years).NaturalMortality! : _bam.ByAge("M")!;

    private static AgeTable Recent(List<AssessedYear> years) => Folding.Mean([.. years.TakeLast(RecentYears).Select(year => year.Biology)]);

    private double[] Selectivity(string of) => _bam.Need(
        _sexes.Mean(_bam.Years - 1, sex => _bam.Whole(_bam.Part("sel.age", $"sel.v.wgted.{of}{sex.Suffix}"))), $"sel.age$sel.v.wgted.{of}");

    // Where weights change by year, the result has none at age, and its biomass at age gives them.
    private List<double[]> Weights(List<AssessedYear> years)
    {
        double[]? Stated(int year) => _sexes.Mean(year, sex => _bam.ByAge($@"wgt\.{_units.Suffix}{sex.Suffix}"));
        if (Stated(0) is not null)
        {
            return [.. years.Select((_, year) => Stated(year)!)];
        }

        var biomass = _bam.Need(_bam.ByYearAndAge("B.age"), $"a.series$wgt.{_units.Suffix} or B.age");
        var isInTonnes = _bam.Info("units.biomass") is "metric tons" or "mt";
        var conversion = _units.IsPounds && isInTonnes ? BamUnits.PoundsInAKilogram : 1;
        return [.. years.Select((each, year) => AtEachAge.Product(AtEachAge.Ratio(biomass[year], each.Numbers), conversion))];
    }

    // Maturity, sex ratio or fecundity may have changed, and the result may have only the last year's.
    private List<AssessedYear> WithSpawning(List<AssessedYear> years, Account account)
    {
        const double Rounding = 0.005;
        var reported = _bam.Need(_bam.ByYear("SSB"), "t.series$SSB");
        var atAge = _bam.ByYearAndAge("SSB.age.pred");
        var spawners = _bam.ByYearAndAge("N.age.spawn");
        var outputs = years.Select((_, year) => atAge is not null && spawners is not null
            ? RatioOr(atAge[year], spawners[year], _statedOutput)
            : AtEachAge.Product(_statedOutput, _sexes.SpawningShare(year))).ToList();
        double[] scales = [.. years.Select((each, year) => reported[year] / Folding.Ssb(each, outputs[year], SpawningTime))];
        if (scales.All(double.IsFinite) && scales.Any(scale => Math.Abs(scale - 1) > Rounding))
        {
            account.Assumptions.Add(FormattableString.Invariant(
                $"The result doesn't hold every year's spawning output at age, so that was multiplied by {scales.Min():0.000} to {scales.Max():0.000} to give its SSB."));
            outputs = [.. outputs.Zip(scales, AtEachAge.Product)];
        }

        return [.. years.Zip(outputs, (year, output) => year with { Biology = year.Biology with { SpawningOutput = output } })];
    }

    // BAM's predicted landings and discards give each year's own weights and discarding, where it wrote them.
    private (List<AssessedYear> Years, AgeTable Usual) WithCatches(List<AssessedYear> years, AgeTable usual)
    {
        // The two kinds of matrix count in different units, so they are never mixed.
        var isByFleet = _bam.ByYearAndAge("L.age.pred.knum") is null || (_bam.ByYearAndAge("D.age.pred.knum") is null && _bam.OverFleets("Dn.") is not null);
        double[][]? Matrix(string total, string ofFleets) => isByFleet ? _bam.OverFleets(ofFleets) : _bam.ByYearAndAge(total);

        var landed = Matrix("L.age.pred.knum", "Ln.");
        var discarded = Matrix("D.age.pred.knum", "Dn.");
        var landedWeight = Matrix($"L.age.pred.{_units.Suffix}", "Lw.");
        var discardedWeight = Matrix($"D.age.pred.{_units.Suffix}", "Dw.");
        double[] Share(int year) => landed is null || discarded is null
            ? usual.LandedShare!
            : RatioOr(landed[year], [.. landed[year].Zip(discarded[year], (kept, dead) => kept + dead)], usual.LandedShare!);

        // Models differ in the units of those matrices, so one factor for all years puts them in those of the totals.
        var factor = double.NaN;
        if (landed is not null && landedWeight is not null && _units.Total(_bam, 'L') is { } totals)
        {
            double Landings(AssessedYear each, int year) =>
                AtEachAge.Product(AtEachAge.Product(Folding.Killed(each), Share(year)), AtEachAge.Ratio(landedWeight[year], landed[year])).Sum();
            factor = Numerics.Statistics.Round(totals.Sum() / years.Select(Landings).Sum(), 4);
        }

        double[] Weight(double[][]? weight, double[][]? numbers, int year, double[] fallback) =>
            weight is null || numbers is null || !(factor > 0) ? fallback : RatioOr(AtEachAge.Product(weight[year], factor), numbers[year], fallback);

        var lastYear = _bam.Years - 1;
        var usualLandings = UsualWeight('L', Weight(landedWeight, landed, lastYear, usual.Weight!));
        var usualDiscards = UsualWeight('D', Weight(discardedWeight, discarded, lastYear, usualLandings));
        var withCatches = years.Select((each, year) => each with
        {
            Biology = each.Biology with
            {
                LandedShare = Share(year),
                LandingsWeight = Weight(landedWeight, landed, year, usualLandings),
                DiscardWeight = Weight(discardedWeight, discarded, year, usualDiscards),
            },
        });
        return ([.. withCatches], usual with { LandingsWeight = usualLandings, DiscardWeight = usualDiscards });
    }

    // BAM's own mean over the fleets. Where it counts fish in billions, that is some thousands of times too small.
    private double[] UsualWeight(char kind, double[] ofLastYear)
    {
        var ending = $@"\.wgted\.{kind}\.{_units.Suffix}";
        if (_bam.ByAge($"wgt{ending}", $@"gut\w*{ending}", $@"\w+{ending}") is not { } stated || stated.Sum() == 0)
        {
            return ofLastYear;
        }

        var thousands = Math.Round(Math.Log10(ofLastYear.Sum() / stated.Sum()) / 3);
        return AtEachAge.Product(stated, Math.Pow(1000, thousands));
    }
}
