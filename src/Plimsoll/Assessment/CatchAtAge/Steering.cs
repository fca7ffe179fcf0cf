using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// A change of variables, from the z that the search moves to the model's parameters x. It is one to one, so it moves no
/// optimum; it only makes the optimum easy to find. It starts as x = z.
/// </summary>
/// <remarks>
/// <para>
/// A model that removes the reported catch is unstable wherever fishing is heavy: a little less stock one year means a
/// higher rate and far less stock the next. In x, the optimum then lies in a curved valley too thin for any search. So
/// each year's parameter is made to respond to the stock that it meets, as a controller does:
/// x = Base + Step z + gains . (the scarcity of each age and of the expected recruits, the shared parameters).
/// The parameters ahead of the years are x = Base + inverse(L') z. <see cref="Linearisation{T}"/> chooses all these so
/// that the Hessian by z is close to the identity.
/// </para>
/// <para>
/// The scarcity of N fish is 1 / (N + N*), where N* is their number in the stock that was steered about. It stands in for
/// ln N, since 2 - 4 N* / (N + N*) matches ln(N / N*) to second order, and each year has to wait for it.
/// </para>
/// </remarks>
internal sealed unsafe class Steering
{
    /// <summary>By parameter. The gains are on the expected recruits' scarcity, and for a catch error on its year's deviation.</summary>
    public readonly double* Base, Step, ExpectedGain, DeviationGain;

    /// <summary>By year and age: N*, with the expected recruits for the first age.</summary>
    public readonly double* Reference;

    /// <summary>Of the stock as last evaluated: by year and age, and for the expected recruits by year.</summary>
    public readonly double* Scarcity, RecruitScarcity;

    /// <summary>By yearly parameter, and then by age (0 for recruits). The year after the last has rows of zeros.</summary>
    public readonly double* AgeGains;

    /// <summary>By shared parameter, and then by parameter.</summary>
    public readonly double* SharedGains;

    /// <summary>inverse(L), row by row. Its rows are <see cref="HeadStride"/> apart, and 0 beyond the diagonal.</summary>
    public readonly double* Inverse;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly CatchAtAgeProblem _problem;

    // By parameter: z as last applied, and room for what is on its way to x or from it.
    private readonly double* _z, _scratch;
    private readonly int _head;

    public Steering(CatchAtAgeProblem problem, Arena memory)
    {
        _problem = problem;
        _head = problem.FirstYearly;
        HeadStride = Lanes.Padded(_head);
        ParameterStride = Lanes.Padded(problem.Parameters);
        Base = memory.Take(problem.Parameters);
        Step = memory.Take(problem.Parameters);
        ExpectedGain = memory.Take(problem.Parameters);
        DeviationGain = memory.Take(problem.Parameters);
        Reference = memory.Take((problem.Years + 1) * problem.Stride);
        Scarcity = memory.Take((problem.Years + 1) * problem.Stride);
        RecruitScarcity = memory.Take(problem.Years + 1);
        AgeGains = memory.Take((problem.DeviationOf(problem.Years + 1) - _head) * problem.Stride) - (_head * problem.Stride);
        SharedGains = memory.Take(problem.Shared * ParameterStride);
        Inverse = memory.Take(_head * HeadStride);
        _z = memory.Take(problem.Parameters);
        _scratch = memory.Take(problem.Parameters);
        new Span<double>(Reference, (problem.Years + 1) * problem.Stride).Fill(1);
        new Span<double>(Step + _head, problem.Parameters - _head).Fill(1);
        for (var i = 0; i < _head; i++)
        {
            Inverse[(i * HeadStride) + i] = 1;
        }
    }

    public int HeadStride { get; }

    public int ParameterStride { get; }

    /// <summary>How far a parameter moves for each unit of its own z.</summary>
    public double StepOf(int parameter) => parameter < _head ? Inverse[(parameter * HeadStride) + parameter] : Step[parameter];

    /// <summary>
    /// Finds inverse(L), where L is the Cholesky factor of the Hessian by the parameters ahead of the years. Rounding
    /// can't make it fail, since any L will do.
    /// </summary>
    /// <param name="hessian">Its rows from the diagonal on, <see cref="HeadStride"/> apart. They become those of L'.</param>
    [MethodImpl(Hot)]
    public void Factor<T>(double* hessian)
        where T : struct, ILanes<T>
    {
        // The row operations that turn the Hessian into L' turn the identity into inverse(L).
        nint stride = HeadStride, head = _head;
        new Span<double>(Inverse, _head * HeadStride).Clear();
        for (nint i = 0; i < head; i++)
        {
            double* row = hessian + (i * stride), inverse = Inverse + (i * stride);
            var floor = 1e-9 * Math.Abs(row[i]);
            var diagonalVector = i / T.Count * T.Count;
            inverse[i] = 1;
            for (nint k = 0; k < i; k++)
            {
                var multiple = -hessian[(k * stride) + i];
                Lanes.AddScaled<T>(row + diagonalVector, multiple, hessian + (k * stride) + diagonalVector, head - diagonalVector);
                Lanes.AddScaled<T>(inverse, multiple, Inverse + (k * stride), k + 1);
            }

            var perDiagonal = T.All(1 / Math.Sqrt(Math.Max(row[i], floor)));
            for (nint column = 0; column < head; column += T.Count)
            {
                (T.Load(row + column) * perDiagonal).Store(row + column);
                (T.Load(inverse + column) * perDiagonal).Store(inverse + column);
            }
        }
    }

    /// <summary>Half the log determinant of the Hessian by x, with ln R0 held. It follows from the Hessian by z being the identity.</summary>
    public double HalfLogDeterminant()
    {
        var sum = 0.0;
        for (var i = 0; i < _problem.Parameters; i++)
        {
            sum -= i == _problem.LogR0 ? 0 : Math.Log(StepOf(i));
        }

        return sum;
    }

    /// <summary>Makes z = 0 give these parameters, which the last z gave.</summary>
    public void Recentre(double* x)
    {
        for (var i = 0; i < _problem.Parameters; i++)
        {
            Base[i] = i < _head ? x[i] : Base[i] + (Step[i] * _z[i]);
            _z[i] = 0;
        }
    }

    /// <summary>Sets the parameters ahead of the years, and all of each yearly one but its response to the stock.</summary>
    [MethodImpl(Hot)]
    public void Apply<T>(ReadOnlySpan<double> z, double* x)
        where T : struct, ILanes<T>
    {
        nint count = z.Length, head = _head, headStride = HeadStride;
        z.CopyTo(new(_z, z.Length));
        for (nint i = 0; i < count; i += T.Count)
        {
            var sum = T.MultiplyAdd(T.Load(Step + i), T.Load(_z + i), T.Load(Base + i));
            for (var row = i; row < head; row++)
            {
                sum = T.MultiplyAdd(T.All(_z[row]), T.Load(Inverse + (row * headStride) + i), sum);
            }

            sum.Store(x + i);
        }

        // The gains are 0 for the parameters ahead of the years.
        var first = head / T.Count * T.Count;
        for (var shared = 0; shared < _problem.Shared; shared++)
        {
            var gains = SharedGains + (shared * ParameterStride);
            Lanes.AddScaled<T>(x + first, x[_problem.FirstShared + shared], gains + first, count - first);
        }
    }

    /// <summary>Turns slopes by x into slopes by z: the reverse of <see cref="Apply"/>. It spoils the first.</summary>
    [MethodImpl(Hot)]
    public void Chain<T>(double* xBar, Span<double> gradient)
        where T : struct, ILanes<T>
    {
        nint count = gradient.Length, head = _head;
        var first = head / T.Count * T.Count;
        for (var shared = 0; shared < _problem.Shared; shared++)
        {
            _scratch[shared] = Lanes.Dot<T>(xBar + first, SharedGains + (shared * ParameterStride) + first, count - first);
        }

        for (var shared = 0; shared < _problem.Shared; shared++)
        {
            xBar[_problem.FirstShared + shared] += _scratch[shared];
        }

        for (nint i = 0; i < count; i += T.Count)
        {
            (T.Load(xBar + i) * T.Load(Step + i)).Store(_scratch + i);
        }

        for (nint row = 0; row < head; row++)
        {
            _scratch[row] = Lanes.Dot<T>(Inverse + (row * HeadStride), xBar, row + 1);
        }

        new Span<double>(_scratch, gradient.Length).CopyTo(gradient);
    }
}
