using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>
/// The matrix H = J'J of a least-squares problem, built from the rows of J, with its Cholesky factor L. A row may be
/// short, where the later parameters don't move it. Its memory is used again for each new problem.
/// </summary>
internal sealed unsafe class NormalEquations : IDisposable
{
    /// <summary>Rows wait until there are this many, so that H is read and written once for them all.</summary>
    private const int Batch = 32;

    /// <summary>
    /// Each pass over the waiting rows fills a tile of H with this many rows, and two vectors of columns.
    /// </summary>
    private const int TileRows = 4;

    private double[] _memory = [];
    private int _stride;
    private int _waiting;
    private int _longestWaiting;

    /// <summary>The number of parameters.</summary>
    public int Size { get; private set; }

    private static int TileColumns => 2 * Vector<double>.Count;

    // Both matrices hold their lower triangles, row by row.
    private Span<double> Matrix => _memory.AsSpan(0, _stride * _stride);

    private Span<double> WaitingRows => _memory.AsSpan(2 * _stride * _stride, Batch * _stride);

    /// <summary>A length that whole tiles cover.</summary>
    public static int Padded(int length) => (length + TileColumns - 1) / TileColumns * TileColumns;

    /// <summary>Starts again from a matrix of zeros.</summary>
    public void Reset(int size)
    {
        Size = size;
        _stride = Padded(size);
        var needed = ((2 * _stride) + Batch) * _stride;
        if (_memory.Length < needed)
        {
            Dispose();
            _memory = ArrayPool<double>.Shared.Rent(needed);
        }

        Matrix.Clear();
        WaitingRows.Clear();
        _waiting = 0;
        _longestWaiting = 0;
    }

    /// <summary>Adds the row of J that is these slopes times a scale.</summary>
    public void Add(ReadOnlySpan<double> slopes, double scale)
    {
        Vectors.AddScaled(slopes, scale, WaitingRows[(_waiting * _stride)..]);
        _longestWaiting = Math.Max(_longestWaiting, slopes.Length);
        if (++_waiting == Batch)
        {
            AddWaitingRows();
        }
    }

    /// <summary>Adds a normal prior on one parameter.</summary>
    public void AddPrior(int parameter, double sd) => Matrix[(parameter * _stride) + parameter] += 1 / (sd * sd);

    /// <summary>
    /// Factors H plus a damping times the identity. It returns false unless that is positive definite.
    /// </summary>
    public bool Factor(double damping)
    {
        AddWaitingRows();
        for (var i = 0; i < Size; i++)
        {
            var given = Matrix[(i * _stride)..];
            var row = FactorRow(i);
            for (var j = 0; j < i; j++)
            {
                var above = FactorRow(j);
                row[j] = (given[j] - Vectors.Dot(row[..j], above)) / above[j];
            }

            row[i] = Math.Sqrt(given[i] + damping - Vectors.Dot(row[..i], row));
            if (!(row[i] > 0 && double.IsFinite(row[i])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Multiplies a vector by the inverse of L. Slopes by the parameters become slopes by standard normals.
    /// </summary>
    public void SolveLower(Span<double> vector)
    {
        for (var i = 0; i < Size; i++)
        {
            var row = FactorRow(i);
            vector[i] = (vector[i] - Vectors.Dot(row[..i], vector)) / row[i];
        }
    }

    /// <summary>Multiplies it by the inverse of L'. Standard normals become errors in the parameters.</summary>
    public void SolveUpper(Span<double> vector)
    {
        for (var i = Size - 1; i >= 0; i--)
        {
            var row = FactorRow(i);
            vector[i] /= row[i];
            Vectors.AddScaled(row[..i], -vector[i], vector);
        }
    }

    /// <summary>The standard error of a quantity that has these slopes by the parameters.</summary>
    public double StandardError(ReadOnlySpan<double> slopes)
    {
        var standard = slopes[..Size].ToArray();
        SolveLower(standard);
        return Math.Sqrt(Vectors.Dot(standard, standard));
    }

    public void Dispose()
    {
        if (_memory.Length > 0)
        {
            ArrayPool<double>.Shared.Return(_memory);
            _memory = [];
        }
    }

    // Eight sums stay in registers while the rows go by.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(double* tile, double* down, double* across, nint stride, int rows)
    {
        var width = Vector<double>.Count;
        Vector<double> left0 = default, left1 = default, left2 = default, left3 = default;
        Vector<double> right0 = default, right1 = default, right2 = default, right3 = default;
        for (var row = 0; row < rows; row++, down += stride, across += stride)
        {
            var left = Vector.Load(across);
            var right = Vector.Load(across + width);
            Accumulate(ref left0, ref right0, down[0], left, right);
            Accumulate(ref left1, ref right1, down[1], left, right);
            Accumulate(ref left2, ref right2, down[2], left, right);
            Accumulate(ref left3, ref right3, down[3], left, right);
        }

        AddTo(tile, left0, right0);
        AddTo(tile + stride, left1, right1);
        AddTo(tile + (2 * stride), left2, right2);
        AddTo(tile + (3 * stride), left3, right3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref Vector<double> leftSum,
        ref Vector<double> rightSum,
        double factor,
        Vector<double> left,
        Vector<double> right)
    {
        var factors = new Vector<double>(factor);
        leftSum = Vector.MultiplyAddEstimate(factors, left, leftSum);
        rightSum = Vector.MultiplyAddEstimate(factors, right, rightSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(double* cells, Vector<double> left, Vector<double> right)
    {
        (Vector.Load(cells) + left).Store(cells);
        (Vector.Load(cells + Vector<double>.Count) + right).Store(cells + Vector<double>.Count);
    }

    private Span<double> FactorRow(int row) => _memory.AsSpan((_stride + row) * _stride, row + 1);

    private void AddWaitingRows()
    {
        fixed (double* matrix = Matrix, rows = WaitingRows)
        {
            for (var i = 0; i < _longestWaiting; i += TileRows)
            {
                for (var j = 0; j < i + TileRows; j += TileColumns)
                {
                    AddTile(matrix + (i * _stride) + j, rows + i, rows + j, _stride, _waiting);
                }
            }
        }

        WaitingRows[..(_waiting * _stride)].Clear();
        _waiting = 0;
        _longestWaiting = 0;
    }
}
