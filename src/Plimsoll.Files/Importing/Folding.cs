using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>The arithmetic that turns a source's sexes, areas and fleets into one stock under Baranov's equation.</summary>
internal static class Folding
{
    private const double MostF = 20;

    /// <summary>The M that leaves so many survivors, beside so many killed by fishing. It is NaN or negative where none does.</summary>
    public static double NaturalMortality(double numbers, double killed, double survivors) =>
        Math.Log(numbers / survivors) * (1 - (killed / (numbers - survivors)));

    /// <summary>The F that takes this share of the fish. The share is concave in F, so Newton's steps from 0 rise to it.</summary>
    public static double F(double shareKilled, double m)
    {
        var f = 0.0;
        for (var step = 0; step < 50 && shareKilled > 0 && f < MostF; step++)
        {
            var z = f + m;
            var survival = Math.Exp(-z);
            var slope = (m / (z * z) * (1 - survival)) + (f / z * survival);
            f += (shareKilled - (f / z * (1 - survival))) / slope;
        }

        return Math.Min(f, MostF);
    }

    /// <summary>
    /// The mean of the values that are known: a plain one where none has any weight, and NaN where none is known.
    /// </summary>
    public static double WeightedMean(List<(double Value, double Weight)> parts)
    {
        var known = parts.FindAll(part => double.IsFinite(part.Value));
        var weighty = known.FindAll(part => part.Weight > 0);
        return weighty.Count > 0
            ? weighty.Sum(part => part.Value * part.Weight) / weighty.Sum(part => part.Weight)
            : known.Sum(part => part.Value) / known.Count;
    }

    /// <summary>The numbers killed by fishing at each age.</summary>
    public static double[] Killed(AssessedYear year)
    {
        var f = year.FAtAge;
        return year.Biology.AtEach(age =>
        {
            var z = f[age] + year.Biology.NaturalMortality![age];
            return year.Numbers[age] * f[age] / z * (1 - Math.Exp(-z));
        });
    }

    /// <summary>Landings and dead discards, in weight.</summary>
    public static double Removals(AssessedYear year) => Catch(year, CatchBasis.Removals);

    /// <summary>The weight that counts against a limit.</summary>
    public static double Catch(AssessedYear year, CatchBasis basis) =>
        AtEachAge.Product(Killed(year), SchedulesOf(year.Biology, basis).Fishing.CatchWeight).Sum();

    /// <summary>What these fish spawn, if each that is alive at spawning time has this output.</summary>
    public static double Ssb(AssessedYear year, double[] output, double spawningTime)
    {
        var f = year.FAtAge;
        return year.Numbers.Select((numbers, age) => numbers * output[age] * Math.Exp(-spawningTime * (f[age] + year.Biology.NaturalMortality![age]))).Sum();
    }

    /// <summary>The mean of each schedule over some years, with vulnerability scaled to 1 at its highest.</summary>
    public static AgeTable Mean(IReadOnlyList<AgeTable> years)
    {
        double[]? MeanOf(Func<AgeTable, double[]?> column) =>
            years.Select(column).OfType<double[]>().ToList() is [_, ..] given ? years[0].AtEach(age => given.Average(year => year[age])) : null;

        var vulnerability = MeanOf(year => year.Vulnerability);
        return years[0] with
        {
            NaturalMortality = MeanOf(year => year.NaturalMortality),
            Weight = MeanOf(year => year.Weight),
            Maturity = MeanOf(year => year.Maturity),
            SpawningOutput = MeanOf(year => year.SpawningOutput),
            Vulnerability = vulnerability is null ? null : AtEachAge.Product(vulnerability, 1 / vulnerability.Max()),
            LandedShare = MeanOf(year => year.LandedShare),
            LandingsWeight = MeanOf(year => year.LandingsWeight),
            DiscardWeight = MeanOf(year => year.DiscardWeight),
        };
    }

    /// <summary>The schedules of a table that has mortality, weight, and spawning output or maturity.</summary>
    public static Schedules SchedulesOf(AgeTable table, CatchBasis basis = CatchBasis.Removals)
    {
        var output = table.SpawningOutput ?? AtEachAge.Product(table.Weight!, table.Maturity!);
        var landingsWeight = table.LandingsWeight ?? table.Weight!;
        var life = new LifeAtAge
        {
            NaturalMortality = table.NaturalMortality!,
            Weight = table.Weight!,
            SpawningOutput = table.FirstAge == 0 ? [0, .. output.AsSpan(1)] : output,
        };
        var fishing = new FishingAtAge
        {
            Vulnerability = table.Vulnerability ?? new double[table.Ages],
            CatchWeight = table.LandedShare is { } share
                ? Gear.CatchWeight(basis, share, landingsWeight, table.DiscardWeight ?? landingsWeight)
                : landingsWeight,
        };
        return new(life, fishing);
    }
}
