using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StockReduction;

/// <summary>One Monte Carlo draw of what DB-SRA takes as known.</summary>
/// <param name="Umsy">The harvest rate at MSY.</param>
/// <param name="Peak">B_MSY over unfished biomass.</param>
/// <param name="Depletion">Biomass after the last catch, over unfished biomass.</param>
internal readonly record struct ReductionDraw(double Umsy, double Peak, double Depletion);

/// <summary>
/// Depletion-based stock reduction analysis (Dick and MacCall 2011): finds the unfished biomass K at which the catches
/// leave each draw's depletion. Draws go in vector lanes.
/// </summary>
/// <remarks>
/// With b biomass over K and a the age at maturity, b[t] = b[t-1] + P(b[t-a]) - catch[t-1]/K. Production per unit of
/// biomass is Pella-Tomlinson's, P/b = U_MSY n (1 - b^(n-1))/(n - 1), where the peak is n^(1/(1-n)). Below the join
/// it follows its own tangent there, which makes production a Schaefer curve.
/// </remarks>
internal sealed unsafe class StockReduction : IDisposable
{
    private const int MostSteps = 50;
    private readonly Arena _memory = new();

    /// <summary>The Pella-Tomlinson exponent that puts the peak of production at this share of K.</summary>
    public static double Exponent(double peak)
    {
        // t = ln n solves t/(e^t - 1) = -ln(peak). The curve is convex, so Newton's steps from its tangent at 0 never overshoot.
        var target = -Math.Log(peak);
        var t = 2 * (1 - target);
        for (var step = 1.0; Math.Abs(t) > 1e-4 && Math.Abs(step) > 1e-5; t += step)
        {
            var rise = Math.Exp(t) - 1;
            step = (target - (t / rise)) * rise * rise / (rise - (t * (rise + 1)));
        }

        return Math.Exp(Math.CopySign(Math.Max(Math.Abs(t), 1e-6), t));
    }

    public static double Join(double peak) => peak < 0.3 ? 0.5 * peak : peak <= 0.5 ? (0.75 * peak) - 0.075 : 1e-9;

    /// <summary>Each draw's K, or NaN where none fits: where every K small enough also runs the stock out on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(ReadOnlySpan<double> catches, int maturityAge, ReadOnlySpan<ReductionDraw> draws)
    {
        _memory.Reset();
        var lanes = new DrawLanes(_memory, draws.Length, maturityAge);
        var (searches, found) = (new Search[draws.Length], new double[draws.Length]);
        double total = 0, largest = 0;
        foreach (var value in catches)
        {
            (total, largest) = (total + value, Math.Max(largest, value));
        }

        for (var i = 0; i < draws.Length; i++)
        {
            var (umsy, peak, depletion) = draws[i];
            var n = Exponent(peak);
            var guess = (1 - depletion + (0.6 * catches.Length * umsy * peak * Math.Min(1, 2 * (1 - depletion)))) / total;
            searches[i] = new(i, n - 1, umsy * n / (n - 1), Join(peak)) { PerK = Math.Min(guess, 0.5 / largest), High = 1 / largest };
            found[i] = double.NaN;
        }

        // Newton's method on 1/K, kept inside a bracket. Finished draws leave the lanes.
        var open = largest > 0 ? draws.Length : 0;
        for (var step = 0; step < MostSteps && open > 0; step++)
        {
            for (var i = 0; i < open; i++)
            {
                (lanes.PerK[i], lanes.Power[i], lanes.Rate[i], lanes.Join[i]) = (searches[i].PerK, searches[i].Power, searches[i].Rate, searches[i].Join);
            }

            var last = Lanes.AreWide ? Project<WideLanes>(lanes, open, catches, maturityAge)
                : !Lanes.Exist ? Project<SingleLane>(lanes, open, catches, maturityAge)
                : Project<PortableLanes>(lanes, open, catches, maturityAge);
            var kept = 0;
            for (var i = 0; i < open; i++)
            {
                ref var search = ref searches[i];
                var miss = lanes.Lowest[i] > 0 ? (lanes.Biomass[last + i] / draws[search.Draw].Depletion) - 1 : double.NaN;
                if (miss > 0)
                {
                    search.Low = search.PerK;
                }
                else
                {
                    (search.High, search.HighSurvives) = (search.PerK, miss <= 0);
                }

                var narrow = search.High - search.Low < 1e-6 * search.High;
                var newton = search.PerK - (miss * draws[search.Draw].Depletion / lanes.Slope[last + i]);
                var inside = newton > search.Low && newton < search.High;
                if (Math.Abs(miss) < 1e-4 * Math.Min(1, 10 * (1 - draws[search.Draw].Depletion)) || (narrow && search.HighSurvives))
                {
                    found[search.Draw] = 1 / (inside ? newton : search.PerK);
                }
                else if (!narrow)
                {
                    search.PerK = inside ? newton : search.Low == 0 ? 0.7 * search.High : Math.Min(1.5 * search.Low, (search.Low + search.High) / 2);
                    searches[kept++] = search;
                }
            }

            open = kept;
        }

        return found;
    }

    public void Dispose() => _memory.Dispose();

    // Runs every open draw through the years, with the slope of b by 1/K, and returns where the last year's row starts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Project<T>(DrawLanes lanes, int open, ReadOnlySpan<double> catches, int maturityAge)
        where T : struct, ILanes<T>
    {
        var stride = Lanes.Padded(open);
        new Span<double>(lanes.Biomass, maturityAge * stride).Fill(1);
        new Span<double>(lanes.Slope, maturityAge * stride).Clear();
        new Span<double>(lanes.Lowest, stride).Fill(1);
        var latest = 0;
        foreach (var removed in catches)
        {
            // The rows are a ring: the oldest year is read, and the new one is written over it.
            var oldest = latest + stride == maturityAge * stride ? 0 : latest + stride;
            for (var i = 0; i < open; i += T.Count)
            {
                T power = T.Load(lanes.Power + i), rate = T.Load(lanes.Rate + i);
                var parents = T.Clamp(T.Load(lanes.Biomass + oldest + i), default, T.All(10));
                var touch = T.Clamp(parents, T.Load(lanes.Join + i), T.All(10));
                var crowding = rate * Lanes.Exp(power * Lanes.Log(touch));
                var fall = power * crowding / touch;
                var perUnit = rate - crowding - (fall * (parents - touch));

                var biomass = T.Load(lanes.Biomass + latest + i) + (parents * perUnit) - (T.All(removed) * T.Load(lanes.PerK + i));
                var slope = T.Load(lanes.Slope + latest + i) + ((perUnit - (parents * fall)) * T.Load(lanes.Slope + oldest + i)) - T.All(removed);
                biomass.Store(lanes.Biomass + oldest + i);
                slope.Store(lanes.Slope + oldest + i);
                T.Clamp(biomass, default, T.Load(lanes.Lowest + i)).Store(lanes.Lowest + i);
            }

            latest = oldest;
        }

        return latest;
    }

    private record struct Search(int Draw, double Power, double Rate, double Join)
    {
        public double PerK, Low, High;
        public bool HighSurvives;
    }

    private sealed class DrawLanes(Arena memory, int draws, int years)
    {
        public readonly double* PerK = memory.Take(draws), Power = memory.Take(draws), Rate = memory.Take(draws), Join = memory.Take(draws);
        public readonly double* Biomass = memory.Take(years * Lanes.Padded(draws)), Slope = memory.Take(years * Lanes.Padded(draws));
        public readonly double* Lowest = memory.Take(draws);
    }
}
