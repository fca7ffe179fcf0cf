using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Interim;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>One stock of a study that is yet to be written. Only those of a grid have a weight.</summary>
internal sealed record ListedStock(string Id, string File, double? Weight = null);

/// <summary>The study that an import writes.</summary>
internal sealed record FirstComparison
{
    private static readonly UsualProcedure[] Procedures =
    [
        new("annual", "Assessed every year", 1, FixedLimit.Kind),
        new("fixed-5", "Fixed limit, assessed every 5 years", 5, FixedLimit.Kind),
        new("fixed-10", "Fixed limit, assessed every 10 years", 10, FixedLimit.Kind),
        new("averaged-10", "Mean index, assessed every 10 years", 10, AveragedIndex.Kind),
        new("buffered-10", "Buffered index, assessed every 10 years", 10, BufferedIndex.Kind),
    ];

    public required string Name { get; init; }

    public required int Replicates { get; init; }

    public required bool HasReplicateForEachSample { get; init; }

    public required int Years { get; init; }

    /// <summary>The assessment that its procedures use.</summary>
    public required RuleKind Rule { get; init; }

    /// <summary>Whether an index goes on, for interim rules to follow.</summary>
    public required bool HasIndex { get; init; }

    public required bool SuggestsIces { get; init; }

    /// <summary>It tells the draft's account of any procedure that it must leave out.</summary>
    public static FirstComparison Of(StockDraft draft, StudyCase stock, RuleKind rule)
    {
        var primary = stock.Monitoring.Surveys[0];
        if (primary.Cadence.HasStopped)
        {
            var followers = Procedures.Where(procedure => procedure.FollowsIndex).Select(procedure => procedure.Id);
            draft.Account.LeftOut.Add(
                $"The study leaves out {Spelling.List(followers)}, which follow an index, "
                + $"because the source's latest, {primary.Real.Name}, ended in {primary.Cadence.LatestYear}.");
        }

        return new()
        {
            Name = draft.Name,
            Replicates = stock.Replicates,
            HasReplicateForEachSample = draft.Samples == stock.Replicates,
            Years = draft.Years,
            Rule = rule,
            HasIndex = !primary.Cadence.HasStopped,
            SuggestsIces = draft.Results is { MeanF: not null, Proxy: null },
        };
    }

    public string Text(IReadOnlyList<ListedStock> stocks)
    {
        var text = new TomlText()
            .Comment($"A first study of the imported {(stocks.Count > 1 ? "grid" : "stock")}: plimsoll run study.toml")
            .Comment("'plimsoll list' shows the other rules.")
            .Set(TomlFile.FormatKey, TomlFile.Format)
            .Set(StudyKeys.Name, Name)
            .Set(StudyKeys.Replicates, Replicates, HasReplicateForEachSample ? "one for each sample" : null)
            .Set(StudyKeys.Years, Years)
            .Set(StudyKeys.Seed, 1);
        foreach (var (id, file, weight) in stocks)
        {
            text.Heading(StudyKeys.Stocks, id)
                .Set(StudyKeys.File, file)
                .Set(StudyKeys.Label, weight is null ? null : id)
                .Set(StudyKeys.Weight, weight, weight == 0 ? "a robustness test" : null);
        }

        text.Heading(StudyKeys.Scenarios, StudyKeys.BaseScenario).Set(StudyKeys.Label, "As imported");
        foreach (var procedure in Procedures.Where(procedure => HasIndex || !procedure.FollowsIndex))
        {
            text.Heading(StudyKeys.Procedures, procedure.Id)
                .Set(ProcedureKeys.Label, procedure.Label)
                .Set(ProcedureKeys.Rule, Rule.Name)
                .Set(ProcedureKeys.Interval, procedure.Interval)
                .Set(ProcedureKeys.Interim, procedure.Interval > 1 ? procedure.Interim.Name : null)
                .Set(ProcedureKeys.ReferenceIndex, procedure.FollowsIndex ? ReferenceIndexReading.Observed : null);
        }

        if (SuggestsIces)
        {
            SuggestIces(text);
        }

        ExampleObjectives.AddTo(text);
        return text.ToString();
    }

    private void SuggestIces(TomlText text)
    {
        var ices = Rule.IsShortcut ? AssessmentRule.IcesMsyShortcut : AssessmentRule.IcesMsy;
        text.Line()
            .Comment("ICES's advice rule, which needs f_msy, b_trigger and b_lim in stock.toml:")
            .Comment($"[{StudyKeys.Procedures}.ices]")
            .Comment($"{ProcedureKeys.Rule.Key} = {TextValue.Quote(ices.Name)}");
        if (Rule == AssessmentRule.Integrated || Rule == AssessmentRule.StateSpace)
        {
            text.Comment($"{ModelChoice.Key.Key} = {TextValue.Quote(Rule.Name)}");
        }
    }

    private sealed record UsualProcedure(string Id, string Label, int Interval, RuleKind Interim)
    {
        public bool FollowsIndex => Interim != FixedLimit.Kind;
    }
}
