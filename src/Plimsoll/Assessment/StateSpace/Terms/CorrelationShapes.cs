namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>A correlation between two of a term's positions, given the parameters.</summary>
internal abstract class CorrelationShape
{
    /// <summary>Those that it depends on.</summary>
    public required IReadOnlyList<int> Parameters { get; init; }

    /// <summary>For two different positions.</summary>
    public abstract double Between(int one, int other, double[] values);

    /// <summary>The slope of that by one of its parameters.</summary>
    public abstract double Slope(int one, int other, double[] values, int parameter);
}

/// <summary>That of the steps in F: rho = tanh(parameter), for every pair or to the power of their distance.</summary>
internal sealed class StepShape(bool falls) : CorrelationShape
{
    public override double Between(int one, int other, double[] values) =>
        Math.Pow(Math.Tanh(values[Parameters[0]]), Power(one, other));

    public override double Slope(int one, int other, double[] values, int parameter)
    {
        var rho = Math.Tanh(values[parameter]);
        return Power(one, other) * Math.Pow(rho, Power(one, other) - 1) * (1 - (rho * rho));
    }

    private int Power(int one, int other) => falls ? Math.Abs(one - other) : 1;
}

/// <summary>One half to the power of a distance, which sums exp(parameter) over the steps between two ages.</summary>
/// <param name="steps">The parameter of the step from each position to the next.</param>
internal sealed class DistanceShape(int[] steps) : CorrelationShape
{
    public override double Between(int one, int other, double[] values) =>
        Math.Pow(0.5, StepsBetween(one, other).Sum(step => Math.Exp(values[step])));

    public override double Slope(int one, int other, double[] values, int parameter) =>
        StepsBetween(one, other).Count(step => step == parameter) is > 0 and var count
            ? Between(one, other, values) * Math.Log(0.5) * count * Math.Exp(values[parameter])
            : 0;

    private int[] StepsBetween(int one, int other) => steps[Math.Min(one, other)..Math.Max(one, other)];
}

/// <summary>
/// L L', scaled to a unit diagonal. L has ones on its diagonal, and the parameters below it, row by row.
/// </summary>
internal sealed class UnstructuredShape : CorrelationShape
{
    public override double Between(int one, int other, double[] values) =>
        Product(one, other, values) / Math.Sqrt(Product(one, one, values) * Product(other, other, values));

    public override double Slope(int one, int other, double[] values, int parameter)
    {
        double ByRow(int row, int partner)
        {
            var column = parameter - ParameterOf(row, 0);
            if (column < 0 || column >= row)
            {
                return 0;
            }

            var length = Product(row, row, values);
            var direct = Entry(partner, column, values) / Math.Sqrt(length * Product(partner, partner, values));
            return direct - (Between(row, partner, values) * values[parameter] / length);
        }

        return ByRow(one, other) + ByRow(other, one);
    }

    private int ParameterOf(int row, int column) => Parameters[0] + (row * (row - 1) / 2) + column;

    private double Entry(int row, int column, double[] values) =>
        column < row ? values[ParameterOf(row, column)] : column == row ? 1 : 0;

    private double Product(int one, int other, double[] values)
    {
        var sum = 0.0;
        for (var column = 0; column <= Math.Min(one, other); column++)
        {
            sum += Entry(one, column, values) * Entry(other, column, values);
        }

        return sum;
    }
}
