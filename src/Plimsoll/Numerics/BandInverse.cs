using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>
/// The entries of a <see cref="BandMatrix"/>'s inverse that lie within its band. By Takahashi's recursion, each column
/// follows from those after it, and none outside the band is needed.
/// </summary>
internal sealed class BandInverse : IDisposable
{
    private readonly int _reach, _stride;
    private readonly double[] _column;

    // Each column has its entries on both sides of the diagonal.
    private double[] _entries;

    public BandInverse(int size, int reach)
    {
        _reach = reach;
        _stride = (2 * reach) + 1;
        _column = new double[reach + Vector<double>.Count];
        _entries = ArrayPool<double>.Shared.Rent((size * _stride) + _column.Length);
        Array.Clear(_entries);
    }

    public double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _entries[PositionOf(row, column)];
    }

    /// <param name="factored">It has this size and reach.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(BandMatrix factored)
    {
        for (var column = factored.Size - 1; column >= 0; column--)
        {
            var below = factored.Below(column);
            for (var start = 0; start < below.Length; start += Vector<double>.Count)
            {
                // What a vector reads past the column's end is never used.
                ref var window = ref _entries[PositionOf(column + 1 + start, column + 1)];
                var sum = Vector<double>.Zero;
                for (var k = 0; k < below.Length; k++)
                {
                    var later = Vector.LoadUnsafe(ref window, (nuint)(k * (_stride - 1)));
                    sum = Vector.MultiplyAddEstimate(new(below[k]), later, sum);
                }

                (-sum).CopyTo(_column, start);
            }

            var diagonal = factored.InversePivot(column);
            for (var k = 0; k < below.Length; k++)
            {
                _entries[PositionOf(column + 1 + k, column)] = _column[k];
                _entries[PositionOf(column, column + 1 + k)] = _column[k];
                diagonal -= below[k] * _column[k];
            }

            _entries[PositionOf(column, column)] = diagonal;
        }
    }

    public void Dispose()
    {
        if (_entries.Length > 0)
        {
            ArrayPool<double>.Shared.Return(_entries);
            _entries = [];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(int row, int column) => (column * _stride) + _reach + row - column;
}
