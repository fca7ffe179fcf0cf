using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>A parameter that is added to a log prediction, or taken from it.</summary>
internal readonly record struct Offset(int Parameter, int Sign = 1)
{
    public static Offset None { get; } = new(StateSpaceSettings.None);

    public double At(Point point) => Sign * point.ValueOf(Parameter);
}

/// <summary>How a log prediction follows the log m of a quantity.</summary>
internal enum MeanShape
{
    /// <summary>exp(b) m.</summary>
    Power,

    /// <summary>m - exp(b + m).</summary>
    Ricker,

    /// <summary>m - ln(1 + exp(b + m)).</summary>
    BevertonHolt,
}

/// <summary>A log prediction: an offset, plus a curve with one parameter b. Without that parameter, b is 0.</summary>
internal readonly record struct MeanCurve(
    Offset Offset, MeanShape Shape = MeanShape.Power, int Bend = StateSpaceSettings.None)
{
    /// <summary>Its value, with its derivatives by m.</summary>
    public Jet At(double m, Point point)
    {
        var variable = Jet.Variable(m);
        return Offset.At(point) + Shape switch
        {
            MeanShape.Ricker => variable - (point.ValueOf(Bend) + variable).Exp(),
            MeanShape.BevertonHolt => variable - (point.ValueOf(Bend) + variable).Softplus(),
            _ => Bend < 0 ? variable : 1 / point.InverseExps[Bend] * variable,
        };
    }

    /// <summary>Its slope by b, likewise.</summary>
    public Jet ByBend(double m, Point point) => Shape switch
    {
        MeanShape.Ricker => -Jet.Variable(point.ValueOf(Bend) + m).Exp(),
        MeanShape.BevertonHolt => -Jet.Variable(point.ValueOf(Bend) + m).Logistic(),
        _ => Math.Exp(point.ValueOf(Bend)) * Jet.Variable(m),
    };
}
