namespace Plimsoll.Biology;

/// <summary>Classes of length, all of one width, shortest first.</summary>
/// <param name="Start">The lower edge of the first.</param>
/// <param name="Width">In the units of L_inf.</param>
/// <param name="Count">How many there are.</param>
internal readonly record struct LengthBins(double Start, double Width, int Count)
{
    private const double Rounding = 1e-6;

    public double End => LowerEdge(Count);

    public double LowerEdge(int bin) => Start + (bin * Width);

    public double Middle(int bin) => Start + ((bin + 0.5) * Width);

    /// <summary>The bin that holds a length. It may be outside these.</summary>
    public int BinOf(double length) => (int)Math.Floor(((length - Start) / Width) + Rounding);

    /// <summary>These bins, with more of the same below them down to 0, and above them until they reach a length.</summary>
    public LengthBins Reaching(double length)
    {
        var below = Math.Max(0, (int)((Start / Width) + Rounding));
        var above = Math.Max(0, (int)Math.Ceiling(((length - End) / Width) - Rounding));
        return new(LowerEdge(-below), Width, below + Count + above);
    }

    /// <summary>Where the first of some of these bins is among them all.</summary>
    public int PositionOf(LengthBins part) => BinOf(part.Middle(0));
}
