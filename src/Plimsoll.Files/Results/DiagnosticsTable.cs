using System.Runtime.InteropServices;
using Plimsoll.Files.Output;
using Plimsoll.Metrics;
using Plimsoll.Procedures;
using Plimsoll.Simulation.Findings;

namespace Plimsoll.Files.Results;

/// <summary>
/// diagnostics.csv: how each procedure's rules behaved, and how near their estimates came to the truth.
/// </summary>
internal sealed class DiagnosticsTable(string folder) : IDisposable
{
    public const string Name = "diagnostics.csv";

    /// <summary>Its last columns, which older results lack.</summary>
    public static readonly IReadOnlyList<string> LaterColumns =
    [
        "failed_checks", .. QuantileColumns.Names.Select(quantile => $"spr_error_{quantile}"),
        "far_replicates", "farthest_ratio", "bounded_fits", "clause_years",
    ];

    private const int Digits = 6;

    private readonly Csv _table = Csv.Create(
        Path.Combine(folder, Name),
        Digits,
        [
            "stock", "scenario", "procedure", "years", "assessments", "failed_assessments", "failed_updates",
            "shortfall_years", "capped_years", "rejected_share", "redrawn_replicates",
            .. QuantileColumns.Names.Select(quantile => $"ssb_error_{quantile}"), "first_failure", .. LaterColumns,
        ]);

    private readonly List<double> _ssbErrors = [], _sprErrors = [];

    /// <summary>What a saved table shows. Older ones hold too little for some kinds of finding.</summary>
    /// <param name="folder">Where it is.</param>
    /// <param name="plan">Its study.</param>
    /// <param name="hasProgramErrors">Whether a log of those is beside it.</param>
    public static List<Finding> FindingsIn(string folder, RunPlan plan, bool hasProgramErrors)
    {
        var path = Path.Combine(folder, Name);
        var cases = plan.Cases.ToDictionary(planned => (planned.Stock, planned.Scenario));
        List<Behaviour> behaviours = [];
        SavedTable.Read(path, row =>
        {
            var subject = new Subject(row["stock"], row["scenario"], row["procedure"]);
            var planned = cases[(subject.Stock, subject.Scenario)];
            var procedure = planned.Procedures.FirstOrDefault(each => each.Id == subject.Procedure)
                ?? throw SavedTable.Damaged(path);
            behaviours.Add(
                new(subject, ConductIn(row, planned.Replicates), AimsAtFittedMsy: !procedure.HasOtherTarget));
        });
        var log = hasProgramErrors ? $" and {OutputFolder.ProgramErrors}" : "";
        return new RuleFindings(behaviours, $"See {Name}{log}.").All();
    }

    /// <summary>Adds the procedure that was last loaded.</summary>
    public void Add(CaseResults results, int procedure)
    {
        var conduct = new Conduct();
        var rejected = 0.0;
        var redrawn = 0;
        _ssbErrors.Clear();
        _sprErrors.Clear();
        for (var i = 0; i < results.Count; i++)
        {
            var failuresBefore = conduct.FailedAssessments + conduct.FailedUpdates;
            rejected += AddReplicate(conduct, results, i);
            redrawn += results.Head(i)[ReplicateRecord.HeadNames.Count - 1] > 0 ? 1 : 0;
            if (failuresBefore == 0 && conduct.FailedAssessments + conduct.FailedUpdates > 0)
            {
                conduct.FirstFailure = results.FirstFailure(i, procedure);
            }
        }

        var planned = results.Planned;
        _table.Text(planned.Stock, planned.Scenario, planned.Procedures[procedure].Id)
            .Numbers(conduct.Years, conduct.Assessments, conduct.FailedAssessments, conduct.FailedUpdates)
            .Numbers(conduct.ShortfallYears, conduct.CappedYears, rejected / conduct.Assessments, redrawn)
            .Quantiles(CollectionsMarshal.AsSpan(_ssbErrors))
            .Text(conduct.FirstFailure)
            .Numbers(conduct.FailedChecks)
            .Quantiles(CollectionsMarshal.AsSpan(_sprErrors))
            .Numbers(conduct.FarReplicates, Math.Min(conduct.FarthestRatio, float.MaxValue), conduct.BoundedFits)
            .Numbers(conduct.ClauseYears)
            .End();
    }

    public void Dispose() => _table.Dispose();

    private static Conduct ConductIn(SavedRow row, int replicates)
    {
        double Number(string column) =>
            LaterColumns.Contains(column) && !row.Columns.Contains(column) ? 0 : row.Number(column);

        return new()
        {
            Replicates = replicates,
            Years = (int)Number("years"),
            Assessments = (int)Number("assessments"),
            FailedAssessments = (int)Number("failed_assessments"),
            FailedUpdates = (int)Number("failed_updates"),
            FailedChecks = (int)Number("failed_checks"),
            ShortfallYears = (int)Number("shortfall_years"),
            BoundedFits = (int)Number("bounded_fits"),
            FarReplicates = (int)Number("far_replicates"),
            FarthestRatio = Number("farthest_ratio"),
            FirstFailure = row["first_failure"],
        };
    }

    // It returns the sum of the years' rejected shares.
    private double AddReplicate(Conduct conduct, CaseResults results, int replicate)
    {
        var events = results.Future[Stored.Events, replicate];
        var ratios = results.Future[Stored.EstimateRatio, replicate];
        var shares = results.Future[Stored.RejectedShare, replicate];
        var rejected = 0.0;
        for (var year = 0; year < events.Length; year++)
        {
            var happened = (YearEvents)events[year];
            conduct.AddYear(happened, ratios[year], shares[year]);
            rejected += shares[year];
            if (float.IsFinite(ratios[year]))
            {
                var isOfSpr = (happened & YearEvents.EstimatedSpr) != 0;
                (isOfSpr ? _sprErrors : _ssbErrors).Add(ratios[year] - 1.0);
            }
        }

        conduct.EndReplicate();
        return rejected;
    }
}
