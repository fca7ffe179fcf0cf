namespace Plimsoll.Numerics;

/// <summary>
/// What a search has learnt of its objective's curvature: its latest steps s, each with the change in gradient y that
/// it made. They correct a first guess toward the inverse Hessian (Nocedal and Wright 2006, algorithm 7.4).
/// </summary>
internal sealed class CurvaturePairs
{
    private readonly List<Pair> _pairs = [];
    private readonly Stack<Pair> _spare = [];

    public void Clear()
    {
        _pairs.ForEach(_spare.Push);
        _pairs.Clear();
    }

    /// <summary>Adds a step of this length against the direction, unless it found too little curvature to trust.</summary>
    public void Add(
        ReadOnlySpan<double> direction,
        double length,
        ReadOnlySpan<double> gradient,
        ReadOnlySpan<double> nextGradient,
        double leastCurvature)
    {
        var pair = _spare.TryPop(out var spare) ? spare : new();
        pair.Resize(direction.Length);
        pair.Step.Clear();
        Vectors.AddScaled(direction, -length, pair.Step);
        nextGradient.CopyTo(pair.Change);
        Vectors.AddScaled(gradient, -1, pair.Change);
        pair.Curvature = Vectors.Dot(pair.Step, pair.Change);
        if (pair.Curvature > leastCurvature)
        {
            _pairs.Add(pair);
        }
        else
        {
            _spare.Push(pair);
        }
    }

    /// <summary>The first half of multiplying by the inverse Hessian. The first guess is applied between the two.</summary>
    public void Unwind(Span<double> vector)
    {
        for (var i = _pairs.Count - 1; i >= 0; i--)
        {
            var pair = _pairs[i];
            pair.Share = Vectors.Dot(pair.Step, vector) / pair.Curvature;
            Vectors.AddScaled(pair.Change, -pair.Share, vector);
        }
    }

    public void Rewind(Span<double> vector)
    {
        foreach (var pair in _pairs)
        {
            var excess = Vectors.Dot(pair.Change, vector) / pair.Curvature;
            Vectors.AddScaled(pair.Step, pair.Share - excess, vector);
        }
    }

    // Its arrays are used again by later searches, which may have a few more parameters.
    private sealed class Pair
    {
        private double[] _step = [], _change = [];
        private int _length;

        public Span<double> Step => _step.AsSpan(0, _length);

        public Span<double> Change => _change.AsSpan(0, _length);

        /// <summary>s'y.</summary>
        public double Curvature { get; set; }

        public double Share { get; set; }

        public void Resize(int length)
        {
            _length = length;
            if (_step.Length < length)
            {
                _step = GC.AllocateUninitializedArray<double>(length + Math.Min(length, 100));
                _change = GC.AllocateUninitializedArray<double>(_step.Length);
            }
        }
    }
}
