using System.Runtime.CompilerServices;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Simulation;
using static Plimsoll.Benchmarks.Markdown;

namespace Plimsoll.Benchmarks;

/// <summary>Sets one evaluation of the catch-at-age objective beside the time that its vector instructions alone would take, at the processor's best rate.</summary>
internal static class Kernel
{
    private const int Rounds = 10_000, Chains = 10;
    private const string Cases = "../shared/reference/assessments";

    public static void Run()
    {
        var perOperation = Clock.Microseconds(() => _ = Lanes.AreWide ? MultiplyAdds<WideLanes>() : MultiplyAdds<PortableLanes>()) / (Rounds * Chains);
        Console.WriteLine($"\nThe limit: {1e-3 / perOperation:F1} multiply-adds of {Lanes.Bits} bits a nanosecond.");
        Header("Stock", "Years x ages", "Objective and gradient (µs)", "Vector operations", "Share of the limit", "Cold fit (µs)");
        foreach (var each in StudyFile.Load("interim-procedures", new() { Scenarios = ["base"] }).Cases.Concat(StudyFile.Load("south-atlantic", new() { Scenarios = ["base"] }).Cases))
        {
            var data = new Replicate(each, 1, 1).FirstData;
            using var model = new CatchAtAgeModel();
            model.Fit(data);
            var problem = model.Objective.Problem;
            var (z, gradient) = (Enumerable.Repeat(1e-3, problem.Parameters).ToArray(), new double[problem.Parameters]);
            var time = Clock.Microseconds(() => model.Objective.Evaluate(z, gradient));
            var cold = ColdFit(data);

            using var memory = new Arena();
            var operations = Lanes.AreWide ? Counted<WideLanes>.In(new(data, memory), memory) : Counted<PortableLanes>.In(new(data, memory), memory);
            Row($"{each.Stock}, {(problem.IsBaranov ? "Baranov" : "Pope")}", $"{problem.Years} x {problem.Ages}", $"{time:F1}", $"{operations:N0}", $"{100 * operations * perOperation / time:F0}%", $"{cold:F0}");
        }

        Header("Reference data set", "Cold fit (µs)");
        foreach (var folder in Directory.Exists(Cases) ? Directory.GetDirectories(Cases, "baranov-*").Order().ToArray() : [])
        {
            Row(Path.GetFileName(folder), $"{ColdFit(StockFile.Load(Path.Combine(folder, "stock.toml")).Data):F0}");
        }
    }

    private static double ColdFit(StockData data) => Clock.Microseconds(() =>
    {
        using var fresh = new CatchAtAgeModel();
        fresh.Fit(data);
    });

    // Ten chains that don't wait for one another keep the arithmetic units full.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double MultiplyAdds<T>()
        where T : struct, ILanes<T>
    {
        T m = T.All(0.5), a = T.All(1), b = T.All(2), c = T.All(3), d = T.All(4), e = T.All(5), f = T.All(6), g = T.All(7), h = T.All(8), i = T.All(9), j = T.All(10);
        for (var round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e) = (T.MultiplyAdd(a, m, m), T.MultiplyAdd(b, m, m), T.MultiplyAdd(c, m, m), T.MultiplyAdd(d, m, m), T.MultiplyAdd(e, m, m));
            (f, g, h, i, j) = (T.MultiplyAdd(f, m, m), T.MultiplyAdd(g, m, m), T.MultiplyAdd(h, m, m), T.MultiplyAdd(i, m, m), T.MultiplyAdd(j, m, m));
        }

        return (a + b + c + d + e + f + g + h + i + j).Sum();
    }

    /// <summary>Lanes that count their arithmetic. Loads and stores are free, and a division counts as one.</summary>
    private readonly unsafe struct Counted<T>(T lanes) : ILanes<Counted<T>>
        where T : struct, ILanes<T>
    {
        private static long _operations;
        private readonly T _lanes = lanes;

        public static int Count => T.Count;

        public static Counted<T> operator +(Counted<T> a, Counted<T> b) => One(a._lanes + b._lanes);

        public static Counted<T> operator -(Counted<T> a, Counted<T> b) => One(a._lanes - b._lanes);

        public static Counted<T> operator *(Counted<T> a, Counted<T> b) => One(a._lanes * b._lanes);

        public static Counted<T> operator /(Counted<T> a, Counted<T> b) => One(a._lanes / b._lanes);

        public static long In(CatchAtAgeProblem problem, Arena memory)
        {
            var before = _operations;
            new CatchAtAgeKernel<Counted<T>>(problem, memory).Evaluate(new double[problem.Parameters], new double[problem.Parameters]);
            return _operations - before;
        }

        public static Counted<T> All(double value) => new(T.All(value));

        public static Counted<T> Load(void* source) => new(T.Load(source));

        public static Counted<T> MultiplyAdd(Counted<T> a, Counted<T> b, Counted<T> c) => One(T.MultiplyAdd(a._lanes, b._lanes, c._lanes));

        public static Counted<T> Clamp(Counted<T> value, Counted<T> low, Counted<T> high) => One(T.Clamp(value._lanes, low._lanes, high._lanes));

        public static Counted<T> AddBits(Counted<T> a, Counted<T> b) => One(T.AddBits(a._lanes, b._lanes));

        public static Counted<T> SubtractBits(Counted<T> a, Counted<T> b) => One(T.SubtractBits(a._lanes, b._lanes));

        public static Counted<T> ShiftUp(Counted<T> below, Counted<T> value) => One(T.ShiftUp(below._lanes, value._lanes));

        public static Counted<T> ShiftDown(Counted<T> value, Counted<T> above) => One(T.ShiftDown(value._lanes, above._lanes));

        public static Counted<T> ToExponent(Counted<T> value) => One(T.ToExponent(value._lanes));

        public static Counted<T> FromExponent(Counted<T> value) => One(T.FromExponent(value._lanes));

        public void Store(void* destination) => _lanes.Store(destination);

        public double Sum() => One(_lanes)._lanes.Sum();

        public double First() => _lanes.First();

        private static Counted<T> One(T result)
        {
            _operations++;
            return new(result);
        }
    }
}
