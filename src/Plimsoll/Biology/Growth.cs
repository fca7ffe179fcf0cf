using Plimsoll.Numerics;

namespace Plimsoll.Biology;

/// <summary>Von Bertalanffy growth: length = Linf (1 - exp(-K (age - T0))).</summary>
internal readonly record struct Growth(double Linf, double K, double T0)
{
    /// <summary>Mean length, which is kept just above zero before <see cref="T0"/>.</summary>
    public double LengthAt(double age) => Linf * Math.Max(1 - Math.Exp(-K * (age - T0)), 1e-3);

    public double AgeAt(double length) => T0 - (Math.Log(Math.Max(1 - (length / Linf), 1e-3)) / K);

    /// <summary>
    /// Whether lengths at age lie between two curves. They may be those of any time of year, and the youngest fish and the
    /// plus group often leave the curve.
    /// </summary>
    public static bool Brackets(Growth slowest, Growth fastest, double[] lengths, int firstAge)
    {
        const double Slack = 0.05;
        bool Fits(int age) =>
            lengths[age - firstAge] >= (1 - Slack) * slowest.LengthAt(age)
            && lengths[age - firstAge] <= (1 + Slack) * fastest.LengthAt(age + 1);
        return Enumerable.Range(firstAge, lengths.Length - 1).Where(age => age >= 2).All(Fits);
    }

    /// <summary>The least-squares curve through the lengths that are above 0, or null where they give none.</summary>
    public static Growth? FittedTo(double[] lengths, int firstAge)
    {
        var known = Enumerable.Range(0, lengths.Length).Where(position => lengths[position] > 1e-6).ToList();
        if (known.Count < 3)
        {
            return null;
        }

        // For a given K, length is a straight line in exp(-K age).
        double[] seen = [.. known.Select(position => lengths[position])];
        (Growth Curve, double Squares) With(double k)
        {
            double[] decay = [.. known.Select(position => Math.Exp(-k * (firstAge + position)))];
            var (linf, slope) = MathNet.Numerics.Fit.Line(decay, seen);
            var squares = decay.Zip(seen, (x, length) => Math.Pow(length - linf - (slope * x), 2)).Sum();
            return (new(linf, k, Math.Log(-slope / linf) / k), squares);
        }

        var best = With(Peak.Find(k => -With(k).Squares, 0.005, 0.2, 5, 1e-9).At).Curve;
        return best is { Linf: > 0, T0: > -50 and < 10 } ? best : null;
    }
}
