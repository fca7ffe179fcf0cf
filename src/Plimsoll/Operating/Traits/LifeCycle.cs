using Plimsoll.Biology;

namespace Plimsoll.Operating.Traits;

/// <summary>One replicate's growth, maturity and natural mortality at each age, from formulas or from a table.</summary>
internal sealed record LifeCycle
{
    /// <summary>Below this maturity, a table's rounding hides what one mature fish spawns.</summary>
    private const double LeastUsefulMaturity = 0.01;

    public LifeCycle(LifeHistoryModel model, AgeTable table, Draws draws)
    {
        Model = model;
        Table = table;
        NaturalMortality = model.NaturalMortality is { } mortality
            ? [.. Enumerable.Repeat(draws.Of(mortality), table.Ages)]
            : table.NaturalMortality!;

        Growth = model.Growth?.Draw(draws);
        Length = table.Length ?? (Growth is { } growth ? table.ByAge(growth.LengthAt) : null);
        LengthCv = draws.Of(model.LengthCv);

        WeightA = model.WeightA is null ? null : draws.Of(model.WeightA);
        WeightB = draws.Of(model.WeightB);
        Weight = WeightA is { } a ? Array.ConvertAll(Length!, length => a * Math.Pow(length, WeightB)) : table.Weight!;

        Maturity = model.Maturity?.Draw(table, Length, draws) ?? TabulatedMaturity();
        SpawningOutput = table.SpawningOutput ?? AtEachAge.Product(Weight, Maturity.AtAge);
        if (model.NewMaturity?.Draw(table, Length, draws) is { } newMaturity)
        {
            SpawningOutput = AtEachAge.Product(OutputOfOneMatureFish(), newMaturity.AtAge);
            Maturity = newMaturity;
        }

        if (!SpawningOutput.Skip(FirstAge == 0 ? 1 : 0).Any(output => output > 0))
        {
            throw model.Place.Error("no fish above age 0 is mature. Check the maturity and the oldest age.");
        }
    }

    public LifeHistoryModel Model { get; }

    /// <summary>Its ages, and whatever was given for each.</summary>
    public AgeTable Table { get; init; }

    public int FirstAge => Table.FirstAge;

    public int Ages => Table.Ages;

    public double[] NaturalMortality { get; }

    public Growth? Growth { get; }

    public double[]? Length { get; init; }

    public double LengthCv { get; }

    public double? WeightA { get; }

    public double WeightB { get; }

    public double[] Weight { get; }

    public Maturity Maturity { get; }

    public double[] SpawningOutput { get; }

    /// <summary>Its schedules. Fish of age 0 don't spawn, since they can't spawn themselves.</summary>
    public LifeAtAge AtAge => new()
    {
        NaturalMortality = NaturalMortality,
        Weight = Weight,
        SpawningOutput = WithoutAgeZero(SpawningOutput),
        Length = Length,
    };

    public double AdultMortality => Schedules.AdultMortality(NaturalMortality, SpawningOutput);

    /// <summary>The length at a fractional age, or null where growth is unknown.</summary>
    public double? LengthAt(double age) =>
        Growth?.LengthAt(age) ?? (Length is null ? null : Curves.Interpolate(Length, age - FirstAge));

    /// <summary>
    /// Each age's length when the growth parameters are multiplied by these, over its usual length. It is 1 where
    /// growth is unknown.
    /// </summary>
    public double[] RelativeLength(double linf, double k, double t0 = 1)
    {
        var isUnchanged = linf == 1 && k == 1 && t0 == 1;
        if (isUnchanged || Growth is not { } usual)
        {
            return Table.ByAge(_ => 1);
        }

        var changed = new Growth(usual.Linf * linf, usual.K * k, usual.T0 * t0);
        return Table.ByAge(age => changed.LengthAt(age) / usual.LengthAt(age));
    }

    /// <summary>The relative weights that go with these relative lengths.</summary>
    public double[] RelativeWeight(double[] relativeLength) =>
        Array.ConvertAll(relativeLength, ratio => Math.Pow(ratio, WeightB));

    public double[] WithoutAgeZero(double[] output) => FirstAge == 0 ? [0, .. output.AsSpan(1)] : output;

    private Maturity TabulatedMaturity() => Table.Maturity is { } atAge
        ? Maturity.Tabulated(Table, atAge)
        : Maturity.ImpliedBy(Table, Table.SpawningOutput!, Weight);

    // An age with too few mature fish to tell spawns as much for its weight as the youngest age that has enough.
    private double[] OutputOfOneMatureFish()
    {
        var output = AtEachAge.Ratio(SpawningOutput, Maturity.AtAge);
        bool IsKnown(int age) => Maturity.AtAge[age] >= LeastUsefulMaturity && output[age] > 0 && Weight[age] > 0;
        var youngestKnown = Enumerable.Range(0, Ages).FirstOrDefault(IsKnown, Ages - 1);
        var perWeight = output[youngestKnown] / Weight[youngestKnown];
        return [.. output.Select((known, age) => IsKnown(age) ? known : perWeight * Weight[age])];
    }
}
