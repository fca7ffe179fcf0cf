using Plimsoll.Procedures;

namespace Plimsoll.Metrics;

/// <summary>How one procedure's rules behaved on one stock in one scenario, counted over replicates.</summary>
internal sealed class Conduct
{
    /// <summary>An estimate is far from the truth if it is more than this many times too high, or too low.</summary>
    public const double FarFactor = 3;

    private bool _replicateIsFar;

    public int Replicates { get; set; }

    public int Years { get; set; }

    public int Assessments { get; set; }

    public int FailedAssessments { get; set; }

    public int FailedUpdates { get; set; }

    public int FailedChecks { get; set; }

    public int ShortfallYears { get; set; }

    public int CappedYears { get; set; }

    /// <summary>Those in which any clause was in force.</summary>
    public int ClauseYears { get; set; }

    /// <summary>The fits of biomass in which a bound, and not the data, set a parameter.</summary>
    public int BoundedFits { get; set; }

    /// <summary>The replicates with any estimate that is far from the truth.</summary>
    public int FarReplicates { get; set; }

    /// <summary>The estimate over the truth that is farthest from 1; or NaN where nothing was estimated.</summary>
    public double FarthestRatio { get; set; } = double.NaN;

    /// <summary>Why a rule first failed; or empty.</summary>
    public string FirstFailure { get; set; } = "";

    /// <summary>How many times too high, or too low, an estimate is.</summary>
    public static double FactorOf(double ratio) => Math.Max(ratio, 1 / ratio);

    public void Add(Trajectory replicate)
    {
        for (var year = 0; year < replicate.Years; year++)
        {
            AddYear(replicate.Events[year], replicate.EstimateRatio[year], replicate.RejectedShare[year]);
        }

        EndReplicate();
        FirstFailure = FirstFailure == "" ? replicate.FirstFailure ?? "" : FirstFailure;
    }

    public void AddYear(YearEvents events, double estimateRatio, double rejectedShare)
    {
        int One(YearEvents kind) => (events & kind) != 0 ? 1 : 0;

        Years++;
        Assessments += One(YearEvents.Assessed);
        FailedAssessments += One(YearEvents.AssessmentFailed);
        FailedUpdates += One(YearEvents.InterimFailed);
        FailedChecks += One(YearEvents.FailedChecks);
        ShortfallYears += One(YearEvents.Shortfall);
        CappedYears += One(YearEvents.Capped);
        ClauseYears += One(YearEvents.UnderClause);
        if (double.IsNaN(estimateRatio))
        {
            return;
        }

        var isOfBiomass = (events & YearEvents.EstimatedSpr) == 0;
        BoundedFits += isOfBiomass && rejectedShare == 1 ? 1 : 0;
        _replicateIsFar |= FactorOf(estimateRatio) > FarFactor;
        if (double.IsNaN(FarthestRatio) || FactorOf(estimateRatio) > FactorOf(FarthestRatio))
        {
            FarthestRatio = estimateRatio;
        }
    }

    public void EndReplicate()
    {
        Replicates++;
        FarReplicates += _replicateIsFar ? 1 : 0;
        _replicateIsFar = false;
    }
}
