using Plimsoll.Assessment.Diagnostics;
using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>A state-space fit with its latest years left out.</summary>
internal sealed record StateSpacePeel(int Years, StateSpaceFit Fit);

/// <summary>What a review asks of a state-space fit that has converged.</summary>
internal sealed class StateSpaceReview
{
    private const int MostPeels = 5, FewestYears = 8;

    private readonly StateSpaceFit _fit;

    public StateSpaceReview(StateSpaceFit fit)
    {
        _fit = fit;
        using var errors = new JointErrors(fit);
        Estimated Of(LogSum quantity)
        {
            var (log, error) = errors.Of(quantity);
            return new(Math.Exp(log), Math.Exp(log) * error);
        }

        Estimated[] Yearly(Func<int, LogSum> quantity) => [.. fit.States.Years.Select(quantity).Select(Of)];
        var quantities = errors.Laplace.Problem.Quantities;
        Ssb = Yearly(quantities.Spawners);
        MeanF = Yearly(quantities.MeanF);
        Recruits = Yearly(quantities.Recruits);
        Catch = Yearly(quantities.CatchWeight);
        Parameters = Each.Of(fit.Parameters.Count, position =>
            new Estimated(fit.Best.Parameters[position], errors.OfParameter(position)) { IsSigned = true });
        Unidentified = errors.Unidentified;

        var lastCatch = fit.Data.Catch.LastYearSeen;
        var peels =
            Enumerable.Range(1, MostPeels).Where(years => lastCatch - years >= fit.States.FirstYear + FewestYears);
        StateSpacePeel Peel(int years) =>
            new(years, fit.Refit(fit.Data.Through(lastCatch - years, lastCatch - years), isTight: true));
        Peels = [.. peels.Select(Peel).Where(peel => peel.Fit.Failure is null)];
    }

    /// <summary>This and the next three are for each of the fit's years.</summary>
    public Estimated[] Ssb { get; }

    public Estimated[] MeanF { get; }

    public Estimated[] Recruits { get; }

    public Estimated[] Catch { get; }

    /// <summary>On the scales that they are fitted on.</summary>
    public Estimated[] Parameters { get; }

    /// <summary>The positions of the parameters that the data don't settle.</summary>
    public int[] Unidentified { get; }

    /// <summary>Those that converged.</summary>
    public List<StateSpacePeel> Peels { get; }

    /// <summary>Each observation beside the estimated states. A fit that never started has none.</summary>
    public static List<Residual> ResidualsOf(StateSpaceFit fit)
    {
        if (fit.End.Best is null)
        {
            return [];
        }

        var point = fit.AsPoint();
        Residual Of(Cell cell, Deviation deviation)
        {
            var fleet = fit.Data.Fleets[cell.Fleet];
            var observed = fleet[cell.Year]!.Values[cell.Column];
            var fitted = observed * Math.Exp(-ColdStart.Residual(deviation, point));
            return new(fleet.Name, cell.Year, fleet.Ages?.First + cell.Column, observed, fitted, deviation.Value);
        }

        return new StateSpaceProblem(fit.Data, fit.Parameters)
            .Observations.ConvertAll(each => Of(each.Cell, each.Deviation));
    }

    /// <summary>Mohn's rho: the mean relative difference of each peel's last year from the whole fit's.</summary>
    public double MohnsRho(Func<StateSpaceFit, int, double> value)
    {
        double ErrorOf(StateSpaceFit peel) =>
            (value(peel, peel.States.LastYear) / value(_fit, peel.States.LastYear)) - 1;
        return Statistics.Mean([.. Peels.Select(peel => ErrorOf(peel.Fit))]);
    }

    /// <summary>What a reader should know before trusting the fit. None has a full stop.</summary>
    public IEnumerable<string> Doubts()
    {
        const double LargeRho = 0.2;
        if (Unidentified.Length > 0)
        {
            yield return $"the data don't identify {Spelling.List(Unidentified.Select(_fit.Parameters.InWords))}. "
                + "The intervals take that as known. Share it with another age in model.cfg, or hold it in fixed.csv";
        }

        if (MohnsRho((fit, year) => fit.SsbIn(year)) is var rho && Math.Abs(rho) > LargeRho)
        {
            yield return FormattableString.Invariant($"Mohn's rho for spawning biomass is {rho:0.00}: ")
                + "each new year of data has moved the estimate the same way";
        }
    }
}
