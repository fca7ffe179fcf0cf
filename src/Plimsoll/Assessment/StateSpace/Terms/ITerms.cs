using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>
/// Some normal terms of the joint negative log density. Each method follows the one before, at the same point.
/// </summary>
/// <remarks>
/// A term has deviations z, with slopes G and precision P. S is the states' covariance, the inverse of their Hessian.
/// </remarks>
internal interface ITerms
{
    /// <summary>The farthest apart that two states of one term are.</summary>
    int Reach { get; }

    void SetParameters(Point point);

    /// <summary>Returns their sum.</summary>
    double Update(Point point);

    /// <summary>Adds G'Pz, and what SDs that follow the states give.</summary>
    void AddSlopes(double[] slopes);

    /// <summary>Adds G'PG; and if it is to be exact, the deviations' own curvature.</summary>
    void AddCurvature(BandMatrix hessian, bool isExact);

    /// <summary>Adds the slopes by the states of half the trace of S times their Hessian, with S held fixed.</summary>
    void AddDeterminantSlopes(BandInverse covariance, double[] slopes);

    /// <summary>Adds their part of the objective's gradient by the parameters.</summary>
    /// <param name="point">Where.</param>
    /// <param name="response">S times the objective's slopes by the states.</param>
    /// <param name="gradient">By the parameters.</param>
    void AddGradient(Point point, double[] response, double[] gradient);

    void AddInformation(Point point, AverageInformation information);
}
