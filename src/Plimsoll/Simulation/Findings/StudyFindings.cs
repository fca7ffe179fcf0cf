using Plimsoll.Procedures;
using static Plimsoll.Simulation.Findings.Finding;

namespace Plimsoll.Simulation.Findings;

/// <summary>Finds the reasons to doubt a study that show before it is run.</summary>
internal sealed class StudyFindings
{
    /// <summary>
    /// The tables that can't change a stock's F_MSY. Scenarios that differ only in these are checked once.
    /// </summary>
    private static readonly string[] Irrelevant =
        ["observation.", "bias_cv.", "assessment.", "production.", "shortcut.", "future.", "index"];

    private readonly Study _study;
    private readonly List<CheckedCase> _cases = [];

    public StudyFindings(Study study)
    {
        _study = study;
        foreach (var alike in study.Cases.GroupBy(WhatDecidesFmsy))
        {
            var checks = TargetCheck.Of(alike.First(), study.Seed);
            _cases.AddRange(
                alike.Select(each => new CheckedCase(new(each.Stock, each.Scenario, Procedure: null), checks)));
        }
    }

    public List<Finding> All() => OfProcedures() is { } stated ? [.. OfStocks(), stated] : OfStocks();

    public List<Finding> OfStocks() => [.. new[] { AtBound(), NearCrash(), SelectionAboveLinf() }.OfType<Finding>()];

    private static string WhatDecidesFmsy(StudyCase each) => string.Join('\n', each.AsWritten
        .Where(setting => !Irrelevant.Any(table => setting.Key.StartsWith(table, StringComparison.Ordinal)))
        .Select(setting => $"{setting.Key} = {setting.Value}")
        .Prepend($"{each.Stock} {each.Replicates}"));

    private Finding? AtBound() => Where("fmsy-at-bound", check => check.IsAtBound, (stocks, count, _) =>
        $"F_MSY is only the highest F allowed, max_f, for {stocks}: its search found nothing below that in {count}. "
        + "So that bound decides every ratio to F_MSY, SSB_MSY and MSY. "
        + "Check the selectivity and the steepness, or choose another target under [reference_points].");

    private Finding? NearCrash() => Where("fmsy-near-crash", check => check.IsNearCrash, (stocks, count, checks) =>
        $"F_MSY is at or close to the F that crashes the stock, for {stocks}. "
        + $"In {count}, {TargetCheck.CrashInWords(checks)}. "
        + "A rule that aims there has no room for error. Choose a safer target under [reference_points].");

    private Finding? SelectionAboveLinf() => Where(
        "selection-above-linf",
        check => check.IsSelectedAboveLinf,
        (stocks, count, _) => $"full selection, fishery.length_full, is above L_inf for {stocks}, in {count}. "
            + "Few fish are then ever fully open to the gear, and F is that of the very largest. "
            + "Check both lengths, and that they have the same units.");

    // The text is given the stocks, a count in the worst case, and that case's checks which show it.
    private Finding? Where(
        string kind, Func<TargetCheck, bool> holds, Func<string, string, List<TargetCheck>, string> text)
    {
        double ShareIn(CheckedCase each) => (double)each.Checks.Count(holds) / each.Checks.Count;

        if (_cases.FindAll(each => ShareIn(each) > Few) is not [_, ..] found)
        {
            return null;
        }

        var worst = found.MaxBy(ShareIn)!;
        var subjects = found.ConvertAll(each => each.Subject);
        var count = $"{worst.Checks.Count(holds)} of the first {worst.Checks.Count} replicates ({worst.Subject})";
        return Of(kind, text(Subject.InWords(subjects), count, [.. worst.Checks.Where(holds)]), subjects);
    }

    private Finding? OfProcedures()
    {
        var doubted = _study.Cases
            .SelectMany(each => each.Procedures
                .Select(procedure => (Subject: new Subject(each.Stock, each.Scenario, procedure.Id), procedure.Warning)))
            .Where(each => each.Warning is not null)
            .ToList();
        var texts = doubted
            .Select(each => $"{each.Subject.Procedure}'s {ProcedureKeys.Warning.Key} says: {each.Warning}")
            .Distinct();
        return doubted.Count > 0
            ? Of("procedure-warning", string.Join(' ', texts), doubted.ConvertAll(each => each.Subject))
            : null;
    }

    private sealed record CheckedCase(Subject Subject, List<TargetCheck> Checks);
}
