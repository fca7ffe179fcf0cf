namespace Plimsoll.Numerics;

/// <summary>
/// A function of one variable at one point, with its first three derivatives. Arithmetic keeps them exact.
/// </summary>
internal readonly record struct Jet(double Value, double First = 0, double Second = 0, double Third = 0)
{
    public static Jet operator +(Jet a, Jet b) =>
        new(a.Value + b.Value, a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    public static Jet operator +(double a, Jet b) => b with { Value = a + b.Value };

    public static Jet operator -(Jet a) => -1 * a;

    public static Jet operator -(Jet a, Jet b) => a + -b;

    public static Jet operator *(double a, Jet b) => new(a * b.Value, a * b.First, a * b.Second, a * b.Third);

    public static Jet operator *(Jet a, Jet b) => new(
        a.Value * b.Value,
        (a.First * b.Value) + (a.Value * b.First),
        (a.Second * b.Value) + (2 * a.First * b.First) + (a.Value * b.Second),
        (a.Third * b.Value) + (3 * a.Second * b.First) + (3 * a.First * b.Second) + (a.Value * b.Third));

    /// <summary>The variable itself.</summary>
    public static Jet Variable(double value) => new(value, First: 1);

    public Jet Exp()
    {
        var exp = Math.Exp(Value);
        return Within(new(exp, exp, exp, exp));
    }

    public Jet Log()
    {
        var inverse = 1 / Value;
        return Within(new(Math.Log(Value), inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
    }

    /// <summary>ln(1 + exp x).</summary>
    public Jet Softplus()
    {
        var slope = Variable(Value).Logistic();
        var value = Math.Max(Value, 0) + MathNet.Numerics.SpecialFunctions.Log1p(Math.Exp(-Math.Abs(Value)));
        return Within(new(value, slope.Value, slope.First, slope.Second));
    }

    /// <summary>1 / (1 + exp -x), which is the slope of <see cref="Softplus"/>.</summary>
    public Jet Logistic()
    {
        var p = 1 / (1 + Math.Exp(-Value));
        var slope = p * (1 - p);
        return Within(new(p, slope, slope * (1 - (2 * p)), slope * (1 - (6 * slope))));
    }

    /// <summary>The chain rule.</summary>
    /// <param name="outer">A function with its own derivatives, at this one's value.</param>
    public Jet Within(Jet outer) => new(
        outer.Value,
        outer.First * First,
        (outer.Second * First * First) + (outer.First * Second),
        (outer.Third * First * First * First) + (3 * outer.Second * First * Second) + (outer.First * Third));
}
