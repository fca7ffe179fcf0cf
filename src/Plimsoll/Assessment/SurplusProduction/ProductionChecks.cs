using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Numerics;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Assessment.SurplusProduction;

/// <summary>The seven checks on which ICES accepts a fit, in its order.</summary>
internal enum CheckKind
{
    Convergence = 1,
    Variances,
    Residuals,
    Retrospective,
    ProductionCurve,
    Uncertainty,
    OtherStarts,
}

/// <summary>One check's verdict, and what was found, as a phrase.</summary>
internal sealed record Check(CheckKind Kind, bool Passed, string Finding)
{
    public string Name => Spelling.Of(Kind).Replace('-', ' ');

    /// <summary>Whether it shows that the data don't settle the estimates, which is worse than a poor fit to them.</summary>
    public bool ShowsPoorDetermination { get; init; } = !Passed && Kind is CheckKind.Variances or CheckKind.Uncertainty;
}

/// <summary>
/// ICES's checks of a surplus-production fit, as spict's guidelines state them (Mildenberger, Kokkalis and Berg).
/// </summary>
internal static class ProductionChecks
{
    private const double Significance = 0.05, LargestRho = 0.2, LargestSd = 1;
    private const int FewestPeels = 3, OtherStarts = 20;

    // Two searches have found the same estimates if these differ by no more.
    private const double SameObjective = 0.01, SameLogEstimate = 0.02;

    /// <summary>All seven, of a fit that converged.</summary>
    public static List<Check> All(ProductionFit fit, IEnumerable<Residual> residuals, ProductionRetrospective retrospective)
    {
        Check[] slower = [OfResiduals(residuals), OfRetrospective(retrospective), OfOtherStarts(fit)];
        return [.. OfFitAlone(fit).Concat(slower).OrderBy(check => check.Kind)];
    }

    /// <summary>The four that need no other fit.</summary>
    public static Check[] OfFitAlone(ProductionFit fit) =>
        [OfConvergence(fit), OfVariances(fit), OfCurve(fit), OfUncertainty(fit)];

    public static Check OfConvergence(ProductionFit fit) =>
        new(CheckKind.Convergence, fit.Failure is null, fit.Failure ?? "the search converged");

    public static Check OfResiduals(IEnumerable<Residual> residuals)
    {
        List<(string Fault, double P)> tests = [];
        foreach (var series in residuals.GroupBy(residual => residual.Data))
        {
            var values = Statistics.Finite([.. series.Select(residual => residual.Standardised)]);
            tests.Add(($"bias in {series.Key}", ResidualTests.Bias(values)));
            tests.Add(($"autocorrelation in {series.Key}", ResidualTests.Autocorrelation(values)));
            tests.Add(($"non-normality in {series.Key}", ResidualTests.Normality(values)));
        }

        var failed = tests.Where(test => test.P < Significance)
            .Select(test => Invariant($"{test.Fault} (p = {test.P:G2})")).ToList();
        return (failed, tests.All(test => double.IsNaN(test.P))) switch
        {
            (_, true) => new(CheckKind.Residuals, false, "there are too few one-step residuals to test"),
            ([], _) => new(CheckKind.Residuals, true, "the one-step residuals show no bias, autocorrelation or non-normality"),
            _ => new(CheckKind.Residuals, false, $"the one-step residuals show {string.Join(", ", failed)}"),
        };
    }

    private static Check OfVariances(ProductionFit fit) => fit.Covariance is null
        ? new(CheckKind.Variances, false, "the Hessian isn't positive definite, so there are no standard errors")
        : new(CheckKind.Variances, true, "every parameter has a finite variance");

    private static Check OfRetrospective(ProductionRetrospective retrospective)
    {
        var peels = retrospective.Peels.Count;
        var converged = $"{peels} of {ProductionRetrospective.MostPeels} peels converged";
        if (peels < FewestPeels)
        {
            return new(CheckKind.Retrospective, false, $"only {converged}");
        }

        var drifts = Math.Abs(retrospective.BiomassRho) > LargestRho || Math.Abs(retrospective.FRho) > LargestRho;
        var finding = Invariant(
            $"Mohn's rho is {retrospective.BiomassRho:0.00} for B/B_MSY and {retrospective.FRho:0.00} for F/F_MSY; ")
            + $"{converged}, and {retrospective.PeelsOutside} went outside the full fit's intervals";
        return new(CheckKind.Retrospective, !drifts && retrospective.PeelsOutside == 0, finding);
    }

    private static Check OfCurve(ProductionFit fit)
    {
        var share = fit.Parameters.DeterministicBmsy / fit.Parameters.Capacity;
        return new(
            CheckKind.ProductionCurve,
            share is >= 0.1 and <= 0.9,
            Invariant($"B_MSY is {share:0.00} of the carrying capacity"));
    }

    private static Check OfUncertainty(ProductionFit fit)
    {
        var parameters = fit.Parameters;
        var states = new FittedStates(fit, fit.Data);
        var biomass = states.BOverBmsy(fit.Data.LastObservedPoint);
        var f = states.FOverFmsy(fit.Data.LastObservedPoint);
        var indexSds = fit.Data.Indices.Select((_, index) => parameters.IndexSd(index));
        var largestSd = indexSds.Concat([parameters.BiomassSd, parameters.FishingSd, parameters.CatchSd]).Max();

        // In a closed year F is known.
        var isNarrow = OrdersOfMagnitude(biomass) <= 1 && (f.Value == 0 || OrdersOfMagnitude(f) <= 1);
        var finding = "at the last observation, "
            + Invariant($"B/B_MSY is within {biomass.Lower:G2} to {biomass.Upper:G2}, ")
            + Invariant($"and F/F_MSY within {f.Lower:G2} to {f.Upper:G2}; the largest SD is {largestSd:G2}");
        return new(
            CheckKind.Uncertainty,
            isNarrow && largestSd <= LargestSd,
            fit.Covariance is null ? "there are no intervals" : finding);
    }

    // As spict counts them: 0.2 to 5 spans one.
    private static double OrdersOfMagnitude(Estimated estimate) =>
        Math.Floor(Math.Log10(estimate.Upper)) - Math.Floor(Math.Log10(estimate.Lower));

    private static Check OfOtherStarts(ProductionFit fit)
    {
        bool IsNear(ProductionFit other, Func<ProductionParameters, double> estimate) =>
            Math.Abs(Math.Log(estimate(other.Parameters) / estimate(fit.Parameters))) <= SameLogEstimate;
        bool Agrees(ProductionFit other) => Math.Abs(other.Minimum.Value - fit.Minimum.Value) <= SameObjective
            && IsNear(other, parameters => parameters.DeterministicMsy)
            && IsNear(other, parameters => parameters.DeterministicBmsy);

        var converged = ProductionFit.FromOtherStarts(fit.Data, OtherStarts).Where(other => other.Minimum.Converged).ToList();
        var different = converged.FindAll(other => !Agrees(other));
        var finding = $"{converged.Count} of {OtherStarts} other starts converged, and {different.Count} gave other estimates";
        if (different.MinBy(other => other.Minimum.Value) is { } best)
        {
            finding += Invariant(
                $"; the best of those has an objective of {best.Minimum.Value:0.00}, against {fit.Minimum.Value:0.00} here");
        }

        return new(CheckKind.OtherStarts, converged.Count > 0 && different.Count == 0, finding)
        {
            ShowsPoorDetermination = different.Exists(other => other.Minimum.Value < fit.Minimum.Value + SameObjective),
        };
    }
}
