using System.Runtime.CompilerServices;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>Log biomass and log F at one point of the grid; or any two values that go with those, such as slopes.</summary>
internal record struct State(double B, double F);

/// <summary>A symmetric matrix's entries for one point: among its own b and f, and between those and the next point's.</summary>
internal struct Block
{
    public double BB, BF, FF;
    public double BNextB, FNextB, FNextF;
}

/// <summary>One point's covariances. Its t is the sum of share x (b + f), over itself and the rest of its year.</summary>
internal struct PointCovariance
{
    public Block States;
    public double BT, FT, TT;

    /// <summary>Of b + f with that sum over the whole year.</summary>
    public double WithYear;
}

/// <summary>
/// The Hessian of the states: a chain of <see cref="Blocks"/>, and for each year's catch the term c g g', where g has
/// each point's share of the catch for both b and f. Every method takes time in proportion to the number of points.
/// </summary>
/// <remarks>
/// Points are eliminated in time order. The catch ties a point to the rest of its year only through one sum, t, so what
/// the past leaves behind is a quadratic form in three values: the next point's b, f and t. A banded factorisation
/// would carry two values for each step of the year.
/// </remarks>
internal sealed class StateHessian(int points, int stepsPerYear)
{
    private readonly Pivot[] _pivots = new Pivot[points];

    public Block[] Blocks { get; } = new Block[points];

    /// <summary>Each point's share of its year's catch.</summary>
    public double[] Shares { get; } = new double[points];

    /// <summary>Each year's c.</summary>
    public double[] YearWeights { get; } = new double[(points + stepsPerYear - 1) / stepsPerYear];

    public double LogDeterminant { get; private set; }

    /// <summary>False where the matrix isn't positive definite. The other methods need it to have succeeded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        double bb = 0, bf = 0, ff = 0, bt = 0, ft = 0, tt = 0;
        double product = 1, logs = 0;
        for (int i = 0, year = 0, left = 0; i < _pivots.Length; i++, left--)
        {
            if (left == 0)
            {
                tt = YearWeights[year++];
                left = stepsPerYear;
            }

            // Put t = share (b + f) + the next t, and add this point's own terms.
            ref var block = ref Blocks[i];
            var share = Shares[i];
            var bNextT = bt + (share * tt);
            var fNextT = ft + (share * tt);
            bb += block.BB + (share * (bt + bNextT));
            bf += block.BF + (share * (bt + fNextT));
            ff += block.FF + (share * (ft + fNextT));
            var determinant = (bb * ff) - (bf * bf);
            if (!(determinant > 0 && bb > 0))
            {
                return false;
            }

            ref var pivot = ref _pivots[i];
            var inverse = 1 / determinant;
            pivot.Carry = left > 1 ? 1 : 0;
            bNextT *= pivot.Carry;
            fNextT *= pivot.Carry;
            pivot.BB = ff * inverse;
            pivot.BF = -bf * inverse;
            pivot.FF = bb * inverse;
            pivot.ByB = new(
                ((bf * block.FNextB) - (ff * block.BNextB)) * inverse,
                ((bf * block.BNextB) - (bb * block.FNextB)) * inverse);
            pivot.ByF = new(bf * block.FNextF * inverse, -bb * block.FNextF * inverse);
            pivot.ByT = new(((bf * fNextT) - (ff * bNextT)) * inverse, ((bf * bNextT) - (bb * fNextT)) * inverse);

            // What is left, once b and f take their best values.
            bb = (block.BNextB * pivot.ByB.B) + (block.FNextB * pivot.ByB.F);
            bf = block.FNextF * pivot.ByB.F;
            ff = block.FNextF * pivot.ByF.F;
            bt = (block.BNextB * pivot.ByT.B) + (block.FNextB * pivot.ByT.F);
            ft = block.FNextF * pivot.ByT.F;
            tt += (bNextT * pivot.ByT.B) + (fNextT * pivot.ByT.F);

            product *= determinant;
            if (product is > 1e200 or < 1e-200)
            {
                logs += Math.Log(product);
                product = 1;
            }
        }

        LogDeterminant = logs + Math.Log(product);
        return true;
    }

    /// <summary>Finds x of H x = right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(State[] right, State[] x)
    {
        double b = 0, f = 0, t = 0;
        for (var i = 0; i < _pivots.Length; i++)
        {
            ref var pivot = ref _pivots[i];
            var onB = right[i].B + b + (Shares[i] * t);
            var onF = right[i].F + f + (Shares[i] * t);
            x[i] = new((pivot.BB * onB) + (pivot.BF * onF), (pivot.BF * onB) + (pivot.FF * onF));
            b = (pivot.ByB.B * onB) + (pivot.ByB.F * onF);
            f = (pivot.ByF.B * onB) + (pivot.ByF.F * onF);
            t = (pivot.Carry * t) + (pivot.ByT.B * onB) + (pivot.ByT.F * onF);
        }

        b = f = t = 0;
        for (var i = _pivots.Length - 1; i >= 0; i--)
        {
            ref var pivot = ref _pivots[i];
            (b, f) = (x[i].B + pivot.B(b, f, t), x[i].F + pivot.F(b, f, t));
            t = (pivot.Carry * t) + (Shares[i] * (b + f));
            x[i] = new(b, f);
        }
    }

    /// <summary>The entries of the inverse that lie where the matrix has its own (Takahashi's recursion).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(PointCovariance[] covariances)
    {
        double bb = 0, bf = 0, ff = 0, bt = 0, ft = 0, tt = 0;
        for (var i = _pivots.Length - 1; i >= 0; i--)
        {
            ref var pivot = ref _pivots[i];
            ref var own = ref covariances[i];
            var share = Shares[i];
            var withNextB = new State(pivot.B(bb, bf, bt), pivot.F(bb, bf, bt));
            var withNextF = new State(pivot.B(bf, ff, ft), pivot.F(bf, ff, ft));
            var withNextT = new State(pivot.B(bt, ft, tt), pivot.F(bt, ft, tt));
            own.States.BNextB = withNextB.B;
            own.States.FNextB = withNextB.F;
            own.States.FNextF = withNextF.F;
            own.States.BB = bb = pivot.BB + pivot.B(withNextB.B, withNextF.B, withNextT.B);
            own.States.BF = bf = pivot.BF + pivot.F(withNextB.B, withNextF.B, withNextT.B);
            own.States.FF = ff = pivot.FF + pivot.F(withNextB.F, withNextF.F, withNextT.F);
            own.BT = bt = (share * (bb + bf)) + (pivot.Carry * withNextT.B);
            own.FT = ft = (share * (bf + ff)) + (pivot.Carry * withNextT.F);
            own.TT = tt = (share * (bt + ft)) + (pivot.Carry * ((share * (withNextT.B + withNextT.F)) + tt));
        }

        // The year's sum is onB b + onF f + onT t at each of its points, but for noise that is independent of those.
        double onB = 0, onF = 0, onT = 1;
        for (var i = 0; i < _pivots.Length; i++)
        {
            ref var pivot = ref _pivots[i];
            ref var own = ref covariances[i];
            ref var states = ref own.States;
            own.WithYear = (onB * (states.BB + states.BF)) + (onF * (states.BF + states.FF)) + (onT * (own.BT + own.FT));
            var b = pivot.Carry * (onB + (Shares[i] * onT));
            var f = pivot.Carry * (onF + (Shares[i] * onT));
            onB = (pivot.ByB.B * b) + (pivot.ByB.F * f);
            onF = (pivot.ByF.B * b) + (pivot.ByF.F * f);
            onT = pivot.Carry == 0 ? 1 : onT + (pivot.ByT.B * b) + (pivot.ByT.F * f);
        }
    }

    // A point's covariance given all later points, and the slopes of its best b and f by the next point's b, f and t.
    private struct Pivot
    {
        public double BB, BF, FF;
        public State ByB, ByF, ByT;

        // 1 where the next point is of the same year, and otherwise 0.
        public double Carry;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double B(double b, double f, double t) => (ByB.B * b) + (ByF.B * f) + (ByT.B * t);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double F(double b, double f, double t) => (ByB.F * b) + (ByF.F * f) + (ByT.F * t);
    }
}
