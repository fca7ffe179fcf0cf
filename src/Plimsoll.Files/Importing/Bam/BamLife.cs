using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's mortality, weight and spawning output, for each sex and year.</summary>
internal sealed class BamLife
{
    private readonly BamFile _bam;
    private readonly BamUnits _units;
    private readonly double[] _statedOutput;
    private readonly double[][] _yearlyOutput;
    private readonly double[][][] _weights;

    public BamLife(BamFile bam, BamUnits units, Account account)
    {
        _bam = bam;
        _units = units;
        Sexes = BamSex.In(bam);

        // Older results don't state it, and count their spawners at mid-year.
        SpawningTime = bam.Number("spawn.time") ?? (Sexes.Count > 1 ? 0.5 : bam.NeedNumber("spawn.time"));
        _statedOutput = bam.Need(bam.ByAge("reprod", @"reprod\.endyr"), "a.series$reprod");
        _yearlyOutput = YearlyOutput(account);
        _weights = [.. Sexes.Select(WeightsOf)];
    }

    public List<BamSex> Sexes { get; }

    public double SpawningTime { get; }

    /// <summary>The sexes share the recruits as they did in the last year.</summary>
    public StockLayout Layout
    {
        get
        {
            var recruits = Sexes.ConvertAll(sex => sex.Numbers[^1][0]);
            return new()
            {
                Morphs = Sexes.ConvertAll(sex => new Morph(sex.Name, _bam.FirstAge)),
                Parts = Each.Of(Sexes.Count, sex => new Part(sex, Area: 0, recruits[sex] / recruits.Sum())),
            };
        }
    }

    /// <summary>What BAM finds its MSY with.</summary>
    public AgeTable Usual(int sex) => _bam.Shape with
    {
        NaturalMortality = _bam.ByAge("M"),
        Weight = _weights[sex][^1],
        SpawningOutput = OfSpawners(sex, _statedOutput),
        Length = _bam.ByAge("length"),
    };

    public AgeTable In(int year, int sex) => Usual(sex) with
    {
        NaturalMortality = Sexes[sex].NaturalMortality[year],
        Weight = _weights[sex][year],
        SpawningOutput = OfSpawners(sex, _yearlyOutput[year]),
    };

    private double[] OfSpawners(int sex, double[] output) => sex == 0 ? output : new double[_bam.Ages];

    // Where weights change by year, the result has none at age, and its biomass at age gives them.
    private double[][] WeightsOf(BamSex sex)
    {
        if (_bam.ByAge($@"wgt\.{_units.Suffix}{sex.Suffix}") is { } stated)
        {
            return Each.Of(_bam.Years, _ => stated);
        }

        var biomass = _bam.Need(_bam.ByYearAndAge("B.age"), $"a.series$wgt.{_units.Suffix} or B.age");
        var isInTonnes = _bam.Info("units.biomass") is "metric tons" or "mt";
        var conversion = _units.IsPounds && isInTonnes ? BamUnits.PoundsInAKilogram : 1;
        double[] Numbers(int year) => _bam.Shape.AtEach(age => Sexes.Sum(each => each.Numbers[year][age]));
        return Each.Of(_bam.Years, year =>
            AtEachAge.Product(AtEachAge.Ratio(biomass[year], Numbers(year)), conversion));
    }

    // Maturity, sex ratio or fecundity may have changed, and the result may have only the last year's.
    private double[][] YearlyOutput(Account account)
    {
        const double Rounding = 0.005;
        var reported = _bam.Need(_bam.ByYear("SSB"), "t.series$SSB");
        var atAge = _bam.ByYearAndAge("SSB.age.pred");
        var spawners = _bam.ByYearAndAge("N.age.spawn");
        var outputs = Each.Of(_bam.Years, year => atAge is null || spawners is null
            ? _statedOutput
            : BamCatch.RatioOr(atAge[year], spawners[year], _statedOutput));
        double Ssb(int year) => AtEachAge.Product(Sexes[0].AliveAt(year, SpawningTime), outputs[year]).Sum();

        var scales = Each.Of(_bam.Years, year => reported[year] / Ssb(year));
        if (!scales.All(double.IsFinite) || scales.All(scale => Math.Abs(scale - 1) <= Rounding))
        {
            return outputs;
        }

        account.Assumptions.Add(
            "The result doesn't hold every year's spawning output at age, so that was multiplied by "
            + FormattableString.Invariant($"{scales.Min():0.000} to {scales.Max():0.000} to give its SSB."));
        return [.. outputs.Zip(scales, AtEachAge.Product)];
    }
}
