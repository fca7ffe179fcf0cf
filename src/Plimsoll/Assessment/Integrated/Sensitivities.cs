using System.Buffers;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// The slopes of one year's ln N, Z and ln F by the parameters, carried forward from year to year. Each is a row, which
/// ends at the last parameter that can move that year.
/// </summary>
internal sealed class Sensitivities : IDisposable
{
    private readonly double[] _memory;
    private readonly int _stride;
    private readonly int _ages;
    private readonly Rows _logNumbers, _z, _logMeanNumbers, _logF;
    private int _rowsTaken;
    private int _length;
    private ModelYear _year = null!;

    public Sensitivities(IntegratedProblem problem)
    {
        _ages = problem.Ages;
        _stride = NormalEquations.Padded(problem.Parameters);
        _logNumbers = Take(_ages);
        _z = Take(_ages);
        _logMeanNumbers = Take(_ages);
        _logF = Take(problem.Years.Max(year => year.Harvest.Solved.Length));
        Classes = Take(_ages);
        Levels = Take(problem.Indices.Count);
        Spawning = Take(problem.FirstAge + 1);
        Spare = Take(1);
        _memory = ArrayPool<double>.Shared.Rent(_rowsTaken * _stride);
        _memory.AsSpan(0, _rowsTaken * _stride).Clear();
        for (var age = 1; age < _ages; age++)
        {
            _memory[((_logNumbers.First + age) * _stride) + FirstYearPrior.ParameterOf(age)] = 1;
        }
    }

    /// <summary>Room for a sample's classes.</summary>
    public Rows Classes { get; }

    /// <summary>Room for each index's level.</summary>
    public Rows Levels { get; }

    /// <summary>Room for the ln SSB of the years whose young are yet to recruit.</summary>
    public Rows Spawning { get; }

    public Rows Spare { get; }

    public Span<double> this[Rows rows, int row] => _memory.AsSpan((rows.First + row) * _stride, _length);

    public Span<double> Cleared(Rows rows, int row = 0)
    {
        var cells = this[rows, row];
        cells.Clear();
        return cells;
    }

    /// <summary>Adds the year's recruits, and finds its slopes of Z.</summary>
    public void Begin(ModelYear year)
    {
        _year = year;
        _length = NormalEquations.Padded(year.ParametersSoFar);
        Cleared(_logNumbers)[year.RecruitsParameter] = 1;
        FindZWithSolvedFHeld();
        FindMeanNumbers();
        if (year.Harvest.Solved.Length > 0)
        {
            FindSolvedF();
            FindMeanNumbers();
        }
    }

    /// <summary>The slopes of a solved ln F, by its position among those.</summary>
    public Span<double> OfSolvedF(int position) => this[_logF, position];

    /// <summary>Adds the slopes of the log of all that a series sees.</summary>
    public void AddSeen(Sighting seen, Span<double> slopes)
    {
        for (var age = 0; age < _ages; age++)
        {
            AddSeen(seen, age, slopes);
        }
    }

    /// <summary>Adds the slopes of what it sees at one age, over all that it sees.</summary>
    public void AddSeen(Sighting seen, int age, Span<double> slopes)
    {
        var time = seen.Time;
        var share = seen.Shares[age];
        if (share == 0)
        {
            return;
        }

        Vectors.AddScaled(this[time.IsYearRound ? _logMeanNumbers : _logNumbers, age], share, slopes);
        if (!time.IsYearRound && time.Fraction > 0)
        {
            Vectors.AddScaled(this[_z, age], -time.Fraction * share, slopes);
        }

        if (seen.Block.Parameters[age] is not SelectivityBlock.Held and var offset)
        {
            slopes[offset] += share;
        }
    }

    public void AddSpawning(double shareOfFBefore, Span<double> slopes)
    {
        for (var age = 0; age < _ages; age++)
        {
            Vectors.AddScaled(this[_logNumbers, age], _year.SpawningShares[age], slopes);
            if (shareOfFBefore > 0)
            {
                Vectors.AddScaled(this[_z, age], -shareOfFBefore * _year.SpawningShares[age], slopes);
            }
        }
    }

    /// <summary>Carries the survivors into the next year.</summary>
    public void Age()
    {
        var plusGroup = Cleared(Spare);
        AddSurvivors(_ages - 1, _year.ShareStaying, plusGroup);
        AddSurvivors(_ages - 2, 1 - _year.ShareStaying, plusGroup);
        plusGroup.CopyTo(this[_logNumbers, _ages - 1]);
        for (var age = _ages - 2; age > 0; age--)
        {
            AddSurvivors(age - 1, 1, Cleared(_logNumbers, age));
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_memory);

    private Rows Take(int count)
    {
        _rowsTaken += count;
        return new(_rowsTaken - count, count);
    }

    private void AddSurvivors(int age, double share, Span<double> slopes)
    {
        Vectors.AddScaled(this[_logNumbers, age], share, slopes);
        Vectors.AddScaled(this[_z, age], -share, slopes);
    }

    private void FindZWithSolvedFHeld()
    {
        for (var age = 0; age < _ages; age++)
        {
            var slopes = Cleared(_z, age);
            foreach (var fleet in _year.Harvest.Fleets)
            {
                if (fleet.Parameter is { } logF)
                {
                    slopes[logF] += fleet.Mortality[age];
                }

                if (fleet.Seen.Block.Parameters[age] is not SelectivityBlock.Held and var offset)
                {
                    slopes[offset] += fleet.Mortality[age];
                }
            }
        }
    }

    private void FindMeanNumbers()
    {
        for (var age = 0; age < _ages; age++)
        {
            var slopes = this[_logMeanNumbers, age];
            this[_logNumbers, age].CopyTo(slopes);
            Vectors.AddScaled(this[_z, age], _year.Deaths.Lambda[age], slopes);
        }
    }

    // Each solved F moves to keep its catch, so K times their slopes is minus the slopes of what the fleets see.
    private void FindSolvedF()
    {
        var solved = _year.Harvest.Solved;
        for (var each = 0; each < solved.Length; each++)
        {
            Cleared(_logF, each);
        }

        Span<double> column = stackalloc double[solved.Length];
        for (var each = 0; each < solved.Length; each++)
        {
            var seen = Cleared(Spare);
            AddSeen(solved[each].Seen, seen);
            column.Clear();
            column[each] = -1;
            _year.Harvest.Jacobian.Solve(column);
            for (var other = 0; other < solved.Length; other++)
            {
                Vectors.AddScaled(seen, column[other], this[_logF, other]);
            }
        }

        for (var each = 0; each < solved.Length; each++)
        {
            for (var age = 0; age < _ages; age++)
            {
                Vectors.AddScaled(this[_logF, each], solved[each].Mortality[age], this[_z, age]);
            }
        }
    }

    /// <summary>Some consecutive rows of its memory.</summary>
    internal readonly record struct Rows(int First, int Count);
}
