using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>Where a catch-at-age search can begin. Each leaves a new objective evaluated there.</summary>
internal static unsafe class StartingPoints
{
    /// <summary>An R0 large enough to have borne the catches with ease, times the generosity.</summary>
    public static void Large(CatchAtAgeObjective objective, double generosity)
    {
        var p = objective.Problem;
        var x = new double[p.Parameters];
        p.Curve.Start(p.ModalAge, x.AsSpan(p.FirstShape, p.Curve.Parameters));
        if (p.Settings.Priors.LogStartingF is { } startingF)
        {
            x[p.StartingF] = startingF.Mean;
        }

        var perRecruit = Vectors.Dot(new(p.Unfished, p.Ages), new(p.Weight, p.Ages)) * p.NaturalMortality[p.Ages - 1];
        x[p.LogR0] = Math.Log(4 * Statistics.Mean(new Span<double>(p.Catch, p.Years)) / perRecruit);
        bool BearsTheCatches() => double.IsFinite(objective.Evaluate(x, [])) && objective.HighestRate < 0.4;
        for (var attempt = 0; attempt < 60 && !BearsTheCatches(); attempt++)
        {
            x[p.LogR0] += 0.3;
        }

        x[p.LogR0] += Math.Log(generosity);
        objective.MoveTo(x);
    }

    /// <summary>
    /// No parameters alone give a small stock that survives its catches, so its rates are given until it has been steered.
    /// </summary>
    public static void Small(CatchAtAgeObjective objective)
    {
        const double FOverM = 1.5;
        Large(objective, generosity: 1);
        var p = objective.Problem;
        var x = new Span<double>(objective.Parameters, p.Parameters).ToArray();
        var rate = Math.Min(FOverM * p.NaturalMortality[p.Ages - 1], p.MaxRate / 3);
        var years = Enumerable.Range(0, p.Years).ToList();
        objective.GivenRates = [.. years.Select(year => p.Catch[year] > 0 ? rate : 0)];
        objective.MoveTo(x);

        var logShortfall = years.Where(year => p.Catch[year] > 0)
            .Average(year => Math.Log(p.Catch[year] / (rate * objective.MidYearBiomass[year])));
        x[p.LogR0] += logShortfall;
        objective.MoveTo(x);
        objective.GivenRates = [];
    }

    /// <summary>The last fit, with its new years on the recruitment curve.</summary>
    public static void Warm(CatchAtAgeObjective objective, SavedOptimum last)
    {
        var p = objective.Problem;
        var origin = new double[p.Parameters];
        last.Restore(p, objective.Steering);
        p.Curve.Restart(new(objective.Steering.Base + p.FirstShape, p.Curve.Parameters));
        objective.MoveTo(origin);
        if (p.IsBaranov && EaseCappedYears(objective, lastFittedYear: last.Years - 1))
        {
            objective.MoveTo(origin);
        }
    }

    // A new year whose catch can't be taken is given the catch error that would repeat the last fitted year's rate.
    private static bool EaseCappedYears(CatchAtAgeObjective objective, int lastFittedYear)
    {
        var p = objective.Problem;
        var catchSd = p.Settings.CatchSd;
        double LogU(int year) =>
            Math.Log(p.Catch[year] / objective.MidYearBiomass[year]) + (catchSd * objective.Parameters[p.CatchErrorOf(year)]);

        var hasEased = false;
        for (var year = lastFittedYear + 1; year < p.Years && p.Catch[lastFittedYear] > 0; year++)
        {
            if (objective.Rate[year] > RateCap.Knee(p.MaxRate))
            {
                objective.Steering.Base[p.CatchErrorOf(year)] += (LogU(lastFittedYear) - LogU(year)) / catchSd;
                hasEased = true;
            }
        }

        return hasEased;
    }
}
