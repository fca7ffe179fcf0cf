using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>All of a BAM result's fishing as one fleet, from its totals.</summary>
internal sealed class BamFishery
{
    private readonly BamFile _bam;
    private readonly BamUnits _units;
    private readonly BamLife _life;
    private readonly Matrices _landed, _discarded;

    public BamFishery(BamFile bam, BamUnits units, BamLife life)
    {
        _bam = bam;
        _units = units;
        _life = life;

        // The totals and the fleets' matrices count in different units, so they are never mixed.
        var lacksDiscards = bam.ByYearAndAge("D.age.pred.knum") is null && bam.OverFleets("Dn.") is not null;
        var isByFleet = bam.ByYearAndAge("L.age.pred.knum") is null || lacksDiscards;
        Matrices Of(BamCatch kind) => isByFleet
            ? new(bam.OverFleets(kind.InNumbers), bam.OverFleets(kind.InWeight))
            : new(
                bam.ByYearAndAge($"{kind.Letter}.age.pred.knum"),
                bam.ByYearAndAge($"{kind.Letter}.age.pred.{units.Suffix}"));

        _landed = Of(BamCatch.Landings);
        _discarded = Of(BamCatch.Discards);
    }

    private int Sexes => _life.Sexes.Count;

    public BamFleet Read()
    {
        var factor = Factor();
        var usual = Each.Of(Sexes, sex => Usual(sex, factor));
        var f = Each.Of(_bam.Years, FullF);
        AgeTable Schedules(int year, int sex) => _bam.Shape with
        {
            Vulnerability = f[year] > 0
                ? AtEachAge.Product(_life.Sexes[sex].F[year], 1 / f[year])
                : usual[sex].Vulnerability,
            LandedShare = LandedShare(year, sex),
            LandingsWeight = _landed.WeightOfOne(year, factor, usual[sex].LandingsWeight!),
            DiscardWeight = _discarded.WeightOfOne(year, factor, usual[sex].DiscardWeight!),
        };

        var years = Each.Of(_bam.Years, year => Each.Of(Sexes, sex => Schedules(year, sex)));
        return new(new(StockLayout.Whole, F: [1]), f, years, usual);
    }

    // Older results report the sum of their fleets' F, which no one age suffers.
    private double FullF(int year) =>
        _bam.ByYear("F.full")?[year] is > 0 and var stated ? stated : _life.Sexes.Max(sex => sex.F[year].Max());

    private AgeTable Usual(int sex, double factor)
    {
        double[] Weight(BamCatch kind, Matrices matrices, double[] fallback) =>
            kind.BenchmarkWeight(_bam, _units, matrices.WeightOfOne(_bam.Years - 1, factor, fallback));

        var landingsWeight = Weight(BamCatch.Landings, _landed, _life.Usual(sex).Weight!);
        return _bam.Shape with
        {
            Vulnerability = _bam.BenchmarkSelectivity("tot", _life.Sexes[sex]),
            LandedShare = UsualLandedShare(sex),
            LandingsWeight = landingsWeight,
            DiscardWeight = Weight(BamCatch.Discards, _discarded, landingsWeight),
        };
    }

    private double[] UsualLandedShare(int sex)
    {
        var kept = _bam.BenchmarkSelectivity("L", _life.Sexes[sex]);
        var dead = _bam.BenchmarkSelectivity("tot", _life.Sexes[sex]);
        return _bam.Shape.AtEach(age => dead[age] > 0 ? Math.Min(1, kept[age] / dead[age]) : 1);
    }

    private double[] LandedShare(int year, int sex)
    {
        if (_landed.Numbers?[year] is not { } kept || _discarded.Numbers?[year] is not { } discarded)
        {
            return UsualLandedShare(sex);
        }

        return BamCatch.RatioOr(kept, _bam.Shape.AtEach(age => kept[age] + discarded[age]), UsualLandedShare(sex));
    }

    // Models differ in the units of their matrices, so one factor for all years puts them in those of the totals.
    private double Factor()
    {
        if (_landed is not { Numbers: { } numbers, Weight: { } weight } || _units.Total(_bam, 'L') is not { } totals)
        {
            return double.NaN;
        }

        double Landings(int year, int sex)
        {
            var killed = AtEachAge.Product(_life.Sexes[sex].MeanNumbers(year), _life.Sexes[sex].F[year]);
            var landed = AtEachAge.Product(killed, LandedShare(year, sex));
            return AtEachAge.Product(landed, AtEachAge.Ratio(weight[year], numbers[year])).Sum();
        }

        var ours = Each.Of(_bam.Years, year => Each.Of(Sexes, sex => Landings(year, sex)).Sum()).Sum();
        return Numerics.Statistics.Round(totals.Sum() / ours, 4);
    }

    /// <summary>One kind of catch by year and age, where the result has it.</summary>
    private sealed record Matrices(double[][]? Numbers, double[][]? Weight)
    {
        public double[] WeightOfOne(int year, double factor, double[] fallback) =>
            Numbers is null || Weight is null || !(factor > 0)
                ? fallback
                : BamCatch.RatioOr(AtEachAge.Product(Weight[year], factor), Numbers[year], fallback);
    }
}
