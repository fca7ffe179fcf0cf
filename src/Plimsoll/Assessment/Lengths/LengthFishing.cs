using Plimsoll.Biology;

namespace Plimsoll.Assessment.Lengths;

/// <summary>What the length-based model estimates: a logistic selectivity through two lengths, and F over M.</summary>
internal readonly record struct LengthFishing(double Length50, double Length95, double FOverM)
{
    public double Selectivity(double length) => Curves.Logistic(length, Length50, Length95);
}

/// <summary>
/// The search's parameters: the logs of Length50 / L_inf, of the span to Length95 over L_inf, and of F/M. The span is what
/// lies beyond a twentieth of a bin. No sample can tell a sharper edge from that, and a search for one would never end.
/// </summary>
internal readonly record struct LengthParameters(double Linf, double BinWidth)
{
    public double LeastSpan => BinWidth / 20;

    public LengthFishing From(ReadOnlySpan<double> logs)
    {
        var length50 = Linf * Math.Exp(logs[0]);
        return new(length50, length50 + LeastSpan + (Linf * Math.Exp(logs[1])), Math.Exp(logs[2]));
    }

    public double[] Of(double length50, double span, double fOverM) =>
        [Math.Log(length50 / Linf), Math.Log(span / Linf), Math.Log(fOverM)];
}
