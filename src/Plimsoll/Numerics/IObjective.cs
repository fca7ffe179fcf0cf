namespace Plimsoll.Numerics;

/// <summary>A negative log-likelihood, in parameters scaled so that its Hessian is roughly the identity.</summary>
internal interface IObjective
{
    /// <summary>The value and its exact gradient. A point that makes no sense gives NaN.</summary>
    double Evaluate(ReadOnlySpan<double> x, Span<double> gradient);
}

/// <summary>An objective that can give its value without its gradient, or its gradient without its value, at less cost.</summary>
internal interface IStagedObjective : IObjective
{
    void MoveTo(ReadOnlySpan<double> x);

    /// <summary>At the point last moved to.</summary>
    double Value();

    /// <summary>At the point last moved to. It may be asked for once, and is NaN where the value would be.</summary>
    void FindGradient(Span<double> gradient);
}
