namespace Plimsoll.Numerics;

/// <summary>
/// A few linear equations K x = b, solved through K = L U without pivoting. That is safe where each row's diagonal
/// outweighs the rest of it.
/// </summary>
/// <param name="size">How many there are.</param>
internal sealed class SmallSystem(int size)
{
    private readonly double[] _cells = new double[size * size];

    public ref double this[int row, int column] => ref _cells[(row * size) + column];

    /// <summary>Replaces K by its factors. L has a diagonal of ones.</summary>
    public void Factor()
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            for (var row = pivot + 1; row < size; row++)
            {
                var multiple = this[row, pivot] /= this[pivot, pivot];
                for (var column = pivot + 1; column < size; column++)
                {
                    this[row, column] -= multiple * this[pivot, column];
                }
            }
        }
    }

    /// <summary>Turns b into x.</summary>
    public void Solve(Span<double> values)
    {
        for (var row = 1; row < size; row++)
        {
            for (var column = 0; column < row; column++)
            {
                values[row] -= this[row, column] * values[column];
            }
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = row + 1; column < size; column++)
            {
                values[row] -= this[row, column] * values[column];
            }

            values[row] /= this[row, row];
        }
    }

    /// <summary>The same for the transpose of K.</summary>
    public void SolveTransposed(Span<double> values)
    {
        for (var column = 0; column < size; column++)
        {
            for (var row = 0; row < column; row++)
            {
                values[column] -= this[row, column] * values[row];
            }

            values[column] /= this[column, column];
        }

        for (var column = size - 2; column >= 0; column--)
        {
            for (var row = column + 1; row < size; row++)
            {
                values[column] -= this[row, column] * values[row];
            }
        }
    }
}
