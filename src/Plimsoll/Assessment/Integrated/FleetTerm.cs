namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One fleet's catch C in one year, which is fitted by F times what the fleet sees. With g = max(0, ln(F / 3)), its
/// term is g^4 / (2 sd^2). Where F is a parameter it adds ln^2(fitted / C) / (2 sd^2). Otherwise F solves
///
///     ln fitted + g^2 = ln C,
///
/// so that no catch is impossible, and a very high F is only dear.
/// </summary>
/// <param name="fleet">Its position.</param>
/// <param name="seen">Through the year.</param>
/// <param name="caught">Above 0.</param>
/// <param name="sd">Of its log.</param>
internal sealed class FleetTerm(int fleet, Sighting seen, double caught, double sd)
{
    public static readonly double LogHighF = Math.Log(3);

    public int Fleet => fleet;

    public Sighting Seen => seen;

    public double Caught => caught;

    public double LogCaught { get; } = Math.Log(caught);

    public double Sd => sd;

    /// <summary>The position of its ln F among the parameters; or null where F is solved.</summary>
    public int? Parameter { get; set; }

    /// <summary>NaN until it has a first value.</summary>
    public double LogF { get; set; } = double.NaN;

    public double F { get; private set; }

    /// <summary>F s, at each age.</summary>
    public double[] Mortality { get; } = new double[seen.Shares.Length];

    /// <summary>g.</summary>
    public double Excess => Math.Max(0, LogF - LogHighF);

    /// <summary>ln(fitted / C).</summary>
    public double Residual { get; private set; }

    public double Value => (Square(Square(Excess)) + (Parameter is null ? 0 : Square(Residual))) / (2 * sd * sd);

    /// <summary>The slope of its term by the log of the fitted catch.</summary>
    public double ByLogFitted => Parameter is null ? 0 : Residual / (sd * sd);

    /// <summary>The slope of its term by ln F, with Z held.</summary>
    public double ByLogF => ByLogFitted + (2 * Excess * Square(Excess) / (sd * sd));

    /// <summary>Adds its deaths to Z.</summary>
    public void Fish(double[] z)
    {
        F = Math.Exp(LogF);
        var selectivity = seen.Block.Values;
        for (var age = 0; age < z.Length; age++)
        {
            Mortality[age] = F * selectivity[age];
            z[age] += Mortality[age];
        }
    }

    public void Look()
    {
        seen.Look();
        Residual = LogF + Math.Log(seen.Total) - LogCaught;
    }

    private static double Square(double value) => value * value;
}
