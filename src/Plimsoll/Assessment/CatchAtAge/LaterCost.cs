using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// The matrix V of <see cref="Linearisation{T}"/>: the curvature of all that the later years add to the objective. Its
/// slots are the ages, padded, and then the shared parameters.
/// </summary>
/// <remarks>
/// V is symmetric, so an age's row holds only the ages. The corner, where two shared parameters meet, never feeds back
/// into the rest, and is kept only where it is asked for.
/// </remarks>
internal sealed unsafe class LaterCost<T>
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly nint _ages, _shared, _firstShared, _size;
    private readonly double* _cells;

    // The outer products that are waiting to be added.
    private readonly double* _left, _right;
    private nint _waiting;

    public LaterCost(CatchAtAgeProblem problem, Arena memory, int mostProducts)
    {
        _ages = problem.Ages;
        _shared = problem.Shared;
        _firstShared = problem.Stride;
        _size = SizeOf(problem);
        _cells = memory.Take((int)(_size * _size));
        _left = memory.Take(mostProducts * (int)_size);
        _right = memory.Take(mostProducts * (int)_size);
    }

    public bool KeepsCorner { get; private set; }

    public static int SizeOf(CatchAtAgeProblem problem) => problem.Stride + Lanes.Padded(problem.Shared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Row(nint slot) => _cells + (slot * _size);

    /// <summary>Any cell, from whichever side of the diagonal holds it.</summary>
    public double At(int one, int other) => Row(Math.Max(one, other))[Math.Min(one, other)];

    public void Clear(bool keepsCorner)
    {
        KeepsCorner = keepsCorner;
        new Span<double>(_cells, (int)(_size * _size)).Clear();
    }

    /// <summary>
    /// From next year's numbers to this year's survivors, which are one age younger. The recruits have no such age, so
    /// their row is set aside.
    /// </summary>
    /// <param name="fromOlder">By age: how much its survivors count in the next age.</param>
    /// <param name="fromSame">And how much in their own, which only those of the plus group do.</param>
    /// <param name="recruitsRow">Receives that row.</param>
    /// <returns>The recruits' own cell.</returns>
    [MethodImpl(Hot)]
    public double Unage(double* fromOlder, double* fromSame, double* recruitsRow)
    {
        nint ages = _ages, size = _size, oldest = ages - 1;
        double* cells = _cells, sharedRows = Row(_firstShared), sharedEnd = Row(_firstShared + _shared);
        var ownCell = cells[0];
        for (nint i = 0; i < _shared; i++)
        {
            recruitsRow[_firstShared + i] = sharedRows[i * size];
        }

        T joins = T.All(fromOlder[oldest - 1]), stays = T.All(fromSame[oldest]);
        for (nint column = 0; column < ages; column += T.Count)
        {
            T older = T.Load(fromOlder + column), same = T.Load(fromSame + column);
            double* cell = cells + column, oldestCell = cell + (oldest * size);
            Unaged(cell, older, same).Store(recruitsRow + column);
            for (cell += size; cell < oldestCell; cell += size)
            {
                Unaged(cell, older, same).Store(cell - size);
            }

            var plusGroup = Unaged(oldestCell, older, same);
            (plusGroup * joins).Store(oldestCell - size);
            (plusGroup * stays).Store(oldestCell);
            for (cell = sharedRows + column; cell < sharedEnd; cell += size)
            {
                Unaged(cell, older, same).Store(cell);
            }
        }

        return ownCell;
    }

    /// <summary>The ages' part of V times each of four vectors over the ages, which lie one after another.</summary>
    [MethodImpl(Hot)]
    public void MultiplyFour(double* vectors, double* products)
    {
        nint size = _size, ages = _ages;
        for (nint column = 0; column < ages; column += T.Count)
        {
            // Odd and even rows have sums of their own, so that neither waits for the other.
            T first = default, second = default, third = default, fourth = default;
            T firstOdd = default, secondOdd = default, thirdOdd = default, fourthOdd = default;
            double* cell = _cells + column, a = vectors, b = a + size, c = b + size, d = c + size;
            for (nint row = 0; row < ages; row += 2, cell += 2 * size)
            {
                T even = T.Load(cell), odd = T.Load(cell + size);
                first = T.MultiplyAdd(T.All(a[row]), even, first);
                second = T.MultiplyAdd(T.All(b[row]), even, second);
                third = T.MultiplyAdd(T.All(c[row]), even, third);
                fourth = T.MultiplyAdd(T.All(d[row]), even, fourth);
                firstOdd = T.MultiplyAdd(T.All(a[row + 1]), odd, firstOdd);
                secondOdd = T.MultiplyAdd(T.All(b[row + 1]), odd, secondOdd);
                thirdOdd = T.MultiplyAdd(T.All(c[row + 1]), odd, thirdOdd);
                fourthOdd = T.MultiplyAdd(T.All(d[row + 1]), odd, fourthOdd);
            }

            (first + firstOdd).Store(products + column);
            (second + secondOdd).Store(products + size + column);
            (third + thirdOdd).Store(products + (2 * size) + column);
            (fourth + fourthOdd).Store(products + (3 * size) + column);
        }
    }

    /// <summary>V += scale left right', at the next flush. All that are waiting must add up to something symmetric.</summary>
    [MethodImpl(Hot)]
    public void Add(double scale, double* left, double* right)
    {
        double* toLeft = _left + (_waiting * _size), toRight = _right + (_waiting * _size);
        _waiting++;
        for (nint i = 0, end = _firstShared + _shared; i < end; i += T.Count)
        {
            (T.All(scale) * T.Load(left + i)).Store(toLeft + i);
            T.Load(right + i).Store(toRight + i);
        }
    }

    /// <summary>Adds a vector to a shared parameter's row, and to its column.</summary>
    [MethodImpl(Hot)]
    public void AddCross(nint slot, double* vector)
    {
        Lanes.AddScaled<T>(Row(slot), 1, vector, _ages);
        for (var other = _firstShared; KeepsCorner && other < _firstShared + _shared; other++)
        {
            Row(slot)[other] += vector[other];
            Row(other)[slot] += vector[other];
        }
    }

    /// <summary>The recruits' row, as it will be after the flush.</summary>
    [MethodImpl(Hot)]
    public void FirstRow(double* row)
    {
        nint size = _size, end = _waiting * size;
        for (nint i = 0; i < _firstShared + _shared; i += T.Count)
        {
            var sum = i < _firstShared ? T.Load(_cells + i) : default;
            for (nint term = 0; term < end; term += size)
            {
                sum = T.MultiplyAdd(T.All(_left[term]), T.Load(_right + term + i), sum);
            }

            sum.Store(row + i);
        }

        for (var slot = _firstShared; slot < _firstShared + _shared; slot++)
        {
            row[slot] += Row(slot)[0];
        }
    }

    public void Flush()
    {
        AddWaiting(0, _ages, _ages);
        AddWaiting(_firstShared, _firstShared + _shared, KeepsCorner ? _firstShared + _shared : _ages);
        _waiting = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Unaged(double* cell, T fromOlder, T fromSame) => T.MultiplyAdd(fromOlder, T.Load(cell + 1), fromSame * T.Load(cell));

    // Eight rows at a time share each load.
    [MethodImpl(Hot)]
    private void AddWaiting(nint firstRow, nint endRow, nint columns)
    {
        nint size = _size, terms = _waiting * size;
        for (var row = firstRow; row < endRow; row += 8)
        {
            for (nint column = 0; column < columns; column += T.Count)
            {
                double* top = Row(row) + column, low = top + (4 * size);
                T r0 = T.Load(top), r1 = T.Load(top + size), r2 = T.Load(top + (2 * size)), r3 = T.Load(top + (3 * size));
                T r4 = T.Load(low), r5 = T.Load(low + size), r6 = T.Load(low + (2 * size)), r7 = T.Load(low + (3 * size));
                double* down = _left + row, across = _right + column;
                for (var end = down + terms; down < end; down += size, across += size)
                {
                    var right = T.Load(across);
                    r0 = T.MultiplyAdd(T.All(down[0]), right, r0);
                    r1 = T.MultiplyAdd(T.All(down[1]), right, r1);
                    r2 = T.MultiplyAdd(T.All(down[2]), right, r2);
                    r3 = T.MultiplyAdd(T.All(down[3]), right, r3);
                    r4 = T.MultiplyAdd(T.All(down[4]), right, r4);
                    r5 = T.MultiplyAdd(T.All(down[5]), right, r5);
                    r6 = T.MultiplyAdd(T.All(down[6]), right, r6);
                    r7 = T.MultiplyAdd(T.All(down[7]), right, r7);
                }

                r0.Store(top);
                r1.Store(top + size);
                r2.Store(top + (2 * size));
                r3.Store(top + (3 * size));
                r4.Store(low);
                r5.Store(low + size);
                r6.Store(low + (2 * size));
                r7.Store(low + (3 * size));
            }
        }
    }
}
