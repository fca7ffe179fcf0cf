using Plimsoll.Operating;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Sampling;
using Plimsoll.Settings;

namespace Plimsoll.Simulation;

/// <summary>One stock in one scenario, with the procedures to try on it.</summary>
/// <param name="Stock">The stock's name in the tables.</param>
/// <param name="Scenario">The scenario's.</param>
/// <param name="Model">The stock, with the scenario's changes made.</param>
/// <param name="Monitoring">How it is observed.</param>
/// <param name="Years">The length of the projection.</param>
/// <param name="Replicates">How many are simulated.</param>
internal sealed record StudyCase(
    string Stock, string Scenario, StockModel Model, MonitoringModel Monitoring, int Years, int Replicates)
{
    private const int TrialReplicates = 3;

    public CaseLabels Labels { get; init; } = new();

    public CaseWeights Weights { get; init; }

    /// <summary>An earlier scenario that resolves to the very same case, if there is one.</summary>
    public string? SameAs { get; init; }

    /// <summary>What its files said, as text, by which saved results are recognised. No simulation reads it.</summary>
    public required IReadOnlyDictionary<string, string> AsWritten { get; init; }

    /// <summary>The study's procedures, with the scenario's changes made.</summary>
    public IReadOnlyList<Procedure> Procedures { get; init; } = [];

    /// <summary>What the scenario changes in every procedure that has those keys.</summary>
    public SettingsTable ProcedureChanges { get; init; } = SettingsTable.Empty(default);

    /// <summary>The ids of the stock's fleets. It is empty for a stock that has none of its own.</summary>
    public IReadOnlyList<string> Fleets => [.. Model.Histories.Traits.Fishery.Fleets.Select(fleet => fleet.Id)];

    /// <summary>As its history numbers them, which is by the calendar where it has one.</summary>
    public YearSpan ProjectedYears => new(Model.Histories.LastYear + 1, Model.Histories.LastYear + Years);

    public bool HasCalendar => Model.Histories.FirstYear >= YearSpan.EarliestCalendarYear;

    public StudyCase With(IEnumerable<Procedure> procedures) =>
        this with { Procedures = [.. procedures.Select(procedure => procedure.Under(ProcedureChanges))] };

    public bool AimsAtFittedMsy(Procedure procedure) =>
        TargetChoice.AimsAtFittedMsy(procedure, Model.Histories.Traits.Reference.Basis);

    /// <summary>Draws the first few histories, and so finds what is impossible or missing before anything is projected.</summary>
    public Replicate Check(long seed)
    {
        var trials = Enumerable.Range(1, Math.Min(Replicates, TrialReplicates))
            .Select(number => new Replicate(this, seed, number, isTrial: true))
            .ToList();
        var problems = new Problems();
        foreach (var procedure in Procedures)
        {
            problems.Try(() =>
            {
                if (ObstacleTo(procedure) is { } obstacle)
                {
                    throw procedure.Settings.Place.Error(
                        $"procedure {procedure.Id} can't be tested on {Stock}: {obstacle}");
                }

                using var manager = new Manager(procedure);
                if (manager.Lacks(trials[0].FirstDataOf(procedure), ahead: true).ToList() is [_, ..] lacking)
                {
                    throw procedure.Settings.Place.Error(
                        $"procedure {procedure.Id} needs {string.Join("; ", lacking)}, which it won't have for {Stock}. Add what is missing, or leave the procedure out.");
                }
            });
        }

        problems.ThrowIfAny();
        return trials[0];
    }

    private string? ObstacleTo(Procedure procedure) => procedure switch
    {
        { Model.ReadsDetail: true } => Monitoring.Detail?.Obstacle,
        { ReadsNumbersAtAge: true } => Monitoring.AtAge?.Obstacle,
        _ => null,
    };
}
