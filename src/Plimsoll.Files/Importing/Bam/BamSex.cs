using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>One sex of a BAM result, or both together where it doesn't part them. Arrays are by year and age.</summary>
/// <param name="Name">That of its morph.</param>
/// <param name="Suffix">What ends the names of its schedules: ".F", ".M", or nothing.</param>
/// <param name="Numbers">At the start of the year.</param>
/// <param name="NaturalMortality">Per year.</param>
/// <param name="F">Of all the fleets together.</param>
internal sealed record BamSex(string Name, string Suffix, double[][] Numbers, double[][] NaturalMortality, double[][] F)
{
    /// <summary>Females come first.</summary>
    public static List<BamSex> In(BamFile bam)
    {
        var usualMortality = bam.Need(bam.ByAge("M"), "a.series$M");
        var mortality = bam.ByYearAndAge("M.age") ?? Each.Of(bam.Years, _ => usualMortality);
        double[][]? LessNaturalMortality(double[][]? z) => z is null
            ? null
            : Each.Of(bam.Years, year => bam.Shape.AtEach(age => Math.Max(0, z[year][age] - mortality[year][age])));

        if (bam.ByYearAndAge("N.age") is { } numbers)
        {
            var f = bam.ByYearAndAge("F.age") ?? LessNaturalMortality(bam.ByYearAndAge("Z.age"));
            return [new(StockLayout.Whole, "", numbers, mortality, bam.Need(f, "F.age"))];
        }

        BamSex Sex(string name, string letter) => new(
            name,
            $".{letter}",
            bam.Need(bam.ByYearAndAge($"N.{letter}.age", $"N.age.{letter}"), $"N.age or N.{letter}.age"),
            mortality,
            bam.Need(LessNaturalMortality(bam.ByYearAndAge($"Z.{letter}.age", $"Z.age.{letter}")), $"Z.{letter}.age"));

        return [Sex("female", "F"), Sex("male", "M")];
    }

    /// <summary>The fish alive when a fraction of the year has passed.</summary>
    public double[] AliveAt(int year, double time) =>
        Each.Of(Numbers[year].Length, age => Numbers[year][age] * Math.Exp(-time * Z(year, age)));

    /// <summary>The mean number alive during the year, N (1 - exp(-Z)) / Z. Times any F, it is a catch.</summary>
    public double[] MeanNumbers(int year) => Each.Of(Numbers[year].Length, age =>
        Numbers[year][age] * (Z(year, age) > 0 ? (1 - Math.Exp(-Z(year, age))) / Z(year, age) : 1));

    private double Z(int year, int age) => NaturalMortality[year][age] + F[year][age];
}
