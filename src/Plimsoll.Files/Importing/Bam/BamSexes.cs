using Plimsoll.Biology;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>One sex of a BAM result, or both together where it doesn't part them.</summary>
/// <param name="Suffix">What ends the names of its schedules: ".F", ".M", or nothing.</param>
/// <param name="Numbers">By year and age.</param>
/// <param name="Z">Total mortality, likewise. It is null for a stock of one sex whose F is given.</param>
internal sealed record BamSex(string Suffix, double[][] Numbers, double[][]? Z);

/// <summary>A BAM result's numbers and mortality, with its sexes folded into one stock.</summary>
internal sealed class BamSexes
{
    private readonly BamFile _bam;
    private readonly List<BamSex> _sexes;

    public BamSexes(BamFile bam)
    {
        _bam = bam;
        BamSex Sex(string sex) => new(
            $".{sex}",
            bam.Need(bam.ByYearAndAge($"N.{sex}.age", $"N.age.{sex}"), $"N.age or N.{sex}.age"),
            bam.Need(bam.ByYearAndAge($"Z.{sex}.age", $"Z.age.{sex}"), $"Z.{sex}.age"));

        _sexes = bam.ByYearAndAge("N.age") is { } both ? [new("", both, bam.ByYearAndAge("Z.age"))] : [Sex("F"), Sex("M")];
    }

    public bool AreSeparate => _sexes.Count > 1;

    /// <summary>The share of each age that the source's spawning output applies to.</summary>
    public double[] SpawningShare(int year) => Mean(year, sex => _bam.Shape.AtEach(_ => sex == _sexes[0] ? 1 : 0))!;

    /// <summary>A schedule that each sex has, as a mean over the year's fish; or null where either lacks it.</summary>
    public double[]? Mean(int year, Func<BamSex, double[]?> schedule)
    {
        var schedules = _sexes.ConvertAll(sex => schedule(sex));
        if (!AreSeparate || schedules.Contains(null))
        {
            return schedules.Contains(null) ? null : schedules[0];
        }

        double Fish(BamSex sex, int age) => sex.Numbers[year][age] + 1e-30;
        return _bam.Shape.AtEach(age => _sexes.Zip(schedules, (sex, values) => Fish(sex, age) * values![age]).Sum() / _sexes.Sum(sex => Fish(sex, age)));
    }

    /// <summary>Every year's numbers, F and natural mortality.</summary>
    public List<AssessedYear> Years()
    {
        var usualMortality = _bam.Need(_bam.ByAge("M"), "a.series$M");
        var yearlyMortality = _bam.ByYearAndAge("M.age");
        var given = AreSeparate ? null : _bam.ByYearAndAge("F.age");
        double[][]?[] catches = given is null ? [_bam.OverFleets("Ln."), _bam.OverFleets("Dn.")] : [];
        return [.. Enumerable.Range(0, _bam.Years).Select(year =>
        {
            var numbers = _bam.Shape.AtEach(age => _sexes.Sum(sex => sex.Numbers[year][age]));
            var mortality = yearlyMortality?[year] ?? usualMortality;
            var f = given?[year];
            if (f is null)
            {
                var killed = catches[0] is null ? null : _bam.Shape.AtEach(age => catches.Sum(kind => kind?[year][age] ?? 0));
                (mortality, f) = Split(year, numbers, killed, mortality);
            }

            return AssessedYear.From(numbers, f, _bam.Shape with { NaturalMortality = mortality });
        })];
    }

    // The sexes may differ in M, and the result has only one sex's. So the fleets' catches part Z, where it has them.
    private (double[] Mortality, double[] F) Split(int year, double[] numbers, double[]? killed, double[] statedMortality)
    {
        var survival = _bam.Need(Mean(year, sex => sex.Z is null ? null : Array.ConvertAll(sex.Z[year], z => Math.Exp(-z))), "F.age");
        var survivors = AtEachAge.Product(numbers, survival);
        var mortality = _bam.Shape.AtEach(age =>
            killed is not null && Folding.NaturalMortality(numbers[age], killed[age], survivors[age]) is > 0 and var m ? m : statedMortality[age]);
        return (mortality, _bam.Shape.AtEach(age => Math.Max(0, -Math.Log(survival[age]) - mortality[age])));
    }
}
