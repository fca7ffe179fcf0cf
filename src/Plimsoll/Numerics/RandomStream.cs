using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Numerics;

/// <summary>
/// Names a stream of random numbers by what it is for: seed, stock, replicate, purpose and year. Nothing else can
/// move a draw, so results don't depend on threads, shards or the other things that a run does.
/// </summary>
internal readonly record struct RandomKey(ulong Hash)
{
    public static RandomKey FromSeed(long seed) => new RandomKey(0).With(seed);

    public RandomKey With(long part) => new(Mix(Mix(Hash) ^ (ulong)part));

    public RandomKey With(string part)
    {
        var hash = 14695981039346656037; // FNV-1a: string.GetHashCode differs between processes.
        foreach (var letter in part)
        {
            hash = (hash ^ letter) * 1099511628211;
        }

        return With((long)hash);
    }

    public RandomStream Stream() => new(this);

    /// <summary>The SplitMix64 step (Steele, Lea and Flood 2014).</summary>
    internal static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}

/// <summary>
/// The xoshiro256++ generator (Blackman and Vigna 2021). Its sequence is part of every saved result, so it is ours
/// and not the framework's. It is a <see cref="Random"/> so that MathNet's distributions can draw from it.
/// </summary>
internal sealed class RandomStream : Random
{
    private State _state;
    private double _spareNormal = double.NaN;

    public RandomStream(RandomKey key)
        : base(0) => _state = new(key);

    /// <summary>Uniform, and never exactly 0 or 1.</summary>
    public override double NextDouble() => _state.NextDouble();

    /// <summary>The same for many, with the state kept in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> uniform)
    {
        var state = _state;
        for (var i = 0; i < uniform.Length; i++)
        {
            uniform[i] = state.NextDouble();
        }

        _state = state;
    }

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)(NextDouble() * maxValue);

    public double Uniform(double low, double high) => low + ((high - low) * NextDouble());

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            (var spare, _spareNormal) = (_spareNormal, double.NaN);
            return spare;
        }

        double u, v, square;
        do
        {
            (u, v) = (Uniform(-1, 1), Uniform(-1, 1));
            square = (u * u) + (v * v);
        }
        while (square >= 1);

        var scale = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareNormal = v * scale;
        return u * scale;
    }

    /// <summary>A lognormal multiplier whose mean is 1 and whose logarithm has this SD.</summary>
    public double Lognormal(double sd) => Math.Exp(sd * (Normal() - (0.5 * sd)));

    /// <summary>Independent lognormal numbers with this mean, whose logarithms have this SD.</summary>
    public double[] Lognormals(int count, double sd, double mean = 1)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = sd == 0 ? mean : mean * Lognormal(sd);
        }

        return values;
    }

    /// <summary>A lognormal multiplier whose mean is 1 and whose coefficient of variation is given.</summary>
    public double LognormalWithCv(double cv) => Lognormal(Numerics.Lognormal.SdOf(cv));

    protected override double Sample() => NextDouble();

    private struct State
    {
        private ulong _s0, _s1, _s2, _s3;

        public State(RandomKey key)
        {
            _s0 = RandomKey.Mix(key.Hash);
            _s1 = RandomKey.Mix(_s0);
            _s2 = RandomKey.Mix(_s1);
            _s3 = RandomKey.Mix(_s2);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double NextDouble()
        {
            var bits = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
            var shifted = _s1 << 17;
            _s2 ^= _s0;
            _s3 ^= _s1;
            _s1 ^= _s2;
            _s0 ^= _s3;
            _s2 ^= shifted;
            _s3 = BitOperations.RotateLeft(_s3, 45);
            return ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));
        }
    }
}
