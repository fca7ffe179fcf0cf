using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Structured;

/// <summary>
/// Gives each part its life: its table's columns, and the summed stock's for the rest. Where a scenario changes the
/// summed stock, every part changes in the same proportion.
/// </summary>
/// <param name="Stated">The summed stock that the tables go with.</param>
/// <param name="Current">The same after any change.</param>
internal sealed record PartLives(LifeAtAge Stated, LifeAtAge Current)
{
    /// <summary>
    /// Some values, changed as a schedule was. At an age where that was 0, they take the proportion to it of the next
    /// age where it wasn't.
    /// </summary>
    public static double[] Following(double[] values, double[] before, double[] after)
    {
        if (before.AsSpan().SequenceEqual(after))
        {
            return values;
        }

        var changed = new double[values.Length];
        var proportion = 1.0;
        for (var age = values.Length - 1; age >= 0; age--)
        {
            proportion = before[age] > 0 ? values[age] / before[age] : proportion;
            changed[age] = after[age] == before[age] ? values[age] : proportion * after[age];
        }

        return changed;
    }

    /// <summary>As [season][part].</summary>
    public LifeAtAge[][] Of(StockLayout layout, StructureTables tables) =>
        Each.Of(layout.Seasons.Count, season => Each.Of(layout.Parts.Count, part => Of(tables.LifeOf(season, part))));

    private LifeAtAge Of(AgeTable given)
    {
        var output = Following(SpawningOutputOf(given), Stated.SpawningOutput, Current.SpawningOutput);
        return new()
        {
            NaturalMortality = Column(given.NaturalMortality, Stated.NaturalMortality, Current.NaturalMortality)!,
            Weight = Column(given.Weight, Stated.Weight, Current.Weight)!,
            Length = Column(given.Length, Stated.Length, Current.Length),

            // Fish can't spawn themselves.
            SpawningOutput = given.FirstAge == 0 && output[0] > 0 ? [0, .. output.AsSpan(1)] : output,
        };
    }

    private double[] SpawningOutputOf(AgeTable given)
    {
        var weight = given.Weight ?? Stated.Weight;
        return given switch
        {
            { SpawningOutput: { } output } => output,
            { Maturity: { } maturity } => AtEachAge.Product(maturity, weight),
            _ => Following(Stated.SpawningOutput, Stated.Weight, weight),
        };
    }

    private static double[]? Column(double[]? given, double[]? stated, double[]? current)
    {
        if (given is null || stated is null || current is null)
        {
            return given ?? current;
        }

        return Following(given, stated, current);
    }
}
