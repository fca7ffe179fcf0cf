using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>
/// A symmetric matrix whose entries lie near its diagonal. It is filled, and then factored in place as L D L', where L
/// has ones on its diagonal. Every cost is linear in its size.
/// </summary>
internal sealed class BandMatrix : IDisposable
{
    /// <summary>Zeros follow each column, so that whole vectors may run past its end.</summary>
    private static readonly int Padding = Vector<double>.Count;

    private readonly int _stride;

    // Each column, from the diagonal down. Once it is factored, the diagonal holds 1 / D.
    private double[] _columns;

    /// <param name="size">Its number of rows.</param>
    /// <param name="reach">The farthest that an entry lies from the diagonal.</param>
    public BandMatrix(int size, int reach)
    {
        Size = size;
        Reach = reach;
        _stride = reach + Padding;
        _columns = ArrayPool<double>.Shared.Rent(size * _stride);
        Clear();
    }

    public int Size { get; }

    public int Reach { get; }

    /// <summary>That of the matrix as it was last factored.</summary>
    public double LogDeterminant
    {
        get
        {
            var pivots = Each.Of(Size, InversePivot);
            Vectors.Log(pivots, pivots);
            return -Vectors.Sum(pivots);
        }
    }

    public void Clear() => _columns.AsSpan(0, Size * _stride).Clear();

    /// <summary>An entry above the diagonal is passed over, since its mirror image stands for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        if (row >= column)
        {
            _columns[(column * _stride) + row - column] += value;
        }
    }

    /// <summary>It returns false unless the matrix is positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        for (var column = 0; column < Size; column++)
        {
            ref var entries = ref _columns[column * _stride];
            if (!(entries > 0 && double.IsFinite(entries)))
            {
                return false;
            }

            var inverse = 1 / entries;
            var depth = Math.Min(Reach, Size - 1 - column);
            while (depth > 0 && Unsafe.Add(ref entries, depth) == 0)
            {
                depth--;
            }

            for (var below = 1; below <= depth; below++)
            {
                ref var entry = ref Unsafe.Add(ref entries, below);
                var multiple = entry * inverse;
                if (multiple != 0)
                {
                    Subtract(ref entry, multiple, ref Unsafe.Add(ref entries, below * _stride), depth - below + 1);
                    entry = multiple;
                }
            }

            entries = inverse;
        }

        return true;
    }

    /// <summary>Multiplies a vector by the inverse of the factored matrix.</summary>
    public void Solve(Span<double> vector)
    {
        SolveLower(vector);
        for (var row = 0; row < Size; row++)
        {
            vector[row] *= InversePivot(row);
        }

        SolveUpper(vector);
    }

    /// <summary>Turns independent standard normals into errors whose precision is the factored matrix.</summary>
    public void ToErrors(Span<double> normals)
    {
        for (var row = 0; row < Size; row++)
        {
            normals[row] *= Math.Sqrt(InversePivot(row));
        }

        SolveUpper(normals);
    }

    /// <summary>The entries of a column of L, from just below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Below(int column) =>
        _columns.AsSpan((column * _stride) + 1, Math.Min(Reach, Size - 1 - column));

    /// <summary>One over an entry of D.</summary>
    public double InversePivot(int row) => _columns[row * _stride];

    public void Dispose()
    {
        if (_columns.Length > 0)
        {
            ArrayPool<double>.Shared.Return(_columns);
            _columns = [];
        }
    }

    // It runs on to the end of a vector, where the source has only zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(ref double source, double multiple, ref double target, int count)
    {
        var scale = new Vector<double>(-multiple);
        for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(scale, Vector.LoadUnsafe(ref source, i), Vector.LoadUnsafe(ref target, i))
                .StoreUnsafe(ref target, i);
        }
    }

    // Each entry waits for the one before, which whole vectors would only delay.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLower(Span<double> vector)
    {
        for (var column = 0; column < Size; column++)
        {
            var below = Below(column);
            var rest = vector.Slice(column + 1, below.Length);
            var value = vector[column];
            for (var i = 0; value != 0 && i < below.Length; i++)
            {
                rest[i] -= value * below[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveUpper(Span<double> vector)
    {
        for (var row = Size - 1; row >= 0; row--)
        {
            var below = Below(row);
            var rest = vector.Slice(row + 1, below.Length);
            var value = vector[row];
            for (var i = below.Length - 1; i >= 0; i--)
            {
                value -= rest[i] * below[i];
            }

            vector[row] = value;
        }
    }
}
