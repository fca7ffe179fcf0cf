using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Custom;
using Plimsoll.Procedures.DataLimited;
using Plimsoll.Procedures.Interim;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>A procedure that might be applied to a real stock.</summary>
/// <param name="Procedure">The procedure.</param>
/// <param name="Context">What it may know.</param>
/// <param name="IsInterimOnly">Whether it is an interim rule on its own, which can only adjust an assessment made earlier.</param>
internal sealed record Candidate(Procedure Procedure, RuleContext Context, bool IsInterimOnly)
{
    public string Id => Procedure.Id;

    /// <summary>Finds the years that it must first go through, if any, and says what that assumes.</summary>
    public Func<Working, Mandate?> FindMandate { get; init; } = _ => null;

    /// <summary>An interim rule on its own makes no assessment, so it mustn't be asked for the data of one.</summary>
    public Procedure AsApplied => IsInterimOnly
        ? Procedure.OverriddenBy(SettingsTable.Empty(default).With(ProcedureKeys.Interval.Key, new NumberValue(0, default)))
        : Procedure;

    /// <summary>What it needs and the stock's file doesn't have. It starts no program.</summary>
    public List<string> Lacks()
    {
        using var manager = Manager.Resumed(AsApplied, Context);
        return IsInterimOnly && Context.LastAssessment is null ? ["a [last_assessment] table"] : [.. manager.Lacks(Context.Data, ahead: false)];
    }
}

/// <summary>One procedure's advice for a real stock, with its working.</summary>
internal sealed record Advised(Procedure Procedure, Advice Advice, Working Working)
{
    /// <summary>What kept it from being applied at all.</summary>
    public IReadOnlyList<string> Lacks { get; init; } = [];

    /// <summary>What it decided in the earlier years since it took charge.</summary>
    public IReadOnlyList<PastDecision> Past { get; init; } = [];
}

/// <summary>The procedures that are to be applied on a study's terms.</summary>
/// <param name="Procedures">Those of the study, and any that stand in for them.</param>
/// <param name="Terms">The study's.</param>
internal sealed record StudyProcedures(IReadOnlyList<Procedure> Procedures, StudyTerms Terms);

/// <summary>Applies procedures to a real stock.</summary>
internal static class Adviser
{
    private const double Far = 1.25;

    /// <summary>
    /// Those of a study, then the stock file's, then those added, and then every rule of the catalogue with its
    /// defaults.
    /// </summary>
    /// <param name="stock">The stock.</param>
    /// <param name="added">Procedures of no study.</param>
    /// <param name="seed">The user's, if any.</param>
    /// <param name="ofStudy">A study's procedures, and how each comes by its mandate.</param>
    public static List<Candidate> Candidates(
        StockFile stock, IEnumerable<Procedure> added, int? seed = null, StudyProcedures? ofStudy = null)
    {
        var context = new RuleContext
        {
            Data = stock.Data,
            LastLimit = stock.LimitsBeforeAdvice().TryGetValue(stock.Data.AdviceYear - 1, out var inForce)
                ? inForce
                : null,
            LastAssessment = stock.LastAssessment,
            RandomKey = RandomKey.FromSeed(seed ?? 1),
        };
        var mandates = new Mandates(stock, seed);
        Candidate Alone(Procedure procedure) => IsInterimOnly(procedure)
            ? new(procedure, context, IsInterimOnly: true)
            : new(procedure, context, IsInterimOnly: false)
            {
                FindMandate = working => mandates.Alone(procedure, working),
            };
        Candidate OfStudy(Procedure procedure) => IsInterimOnly(procedure) && ofStudy!.Terms.History is null
            ? Alone(procedure)
            : new(procedure, context, IsInterimOnly: false)
            {
                FindMandate = working => mandates.OfStudy(procedure, ofStudy!.Terms, working),
            };

        IEnumerable<Candidate> all =
        [
            .. ofStudy?.Procedures.Select(OfStudy) ?? [],
            .. stock.Procedures.Concat(added).Select(Alone),
            .. PlainKinds().Select(kind => new Candidate(WithDefaults(kind), context, kind.Role == RuleRole.Interim)),
        ];
        return [.. all.DistinctBy(candidate => candidate.Id)];
    }

    public static Advised Advise(Candidate candidate)
    {
        var working = new Working();
        var procedure = candidate.AsApplied;
        if (procedure.Warning is { } doubt)
        {
            working.Warn($"{doubt.TrimEnd('.')}");
        }

        if (candidate.FindMandate(working) is not { } mandate)
        {
            if (candidate is { IsInterimOnly: true, Context.LastAssessment.ComputedBy: LastAssessment.ByImport })
            {
                working.Warn(
                    $"reference_catch is still the catch at F_MSY that the import worked out. Put the adopted limit there");
            }

            WarnOfUnappliedLags(procedure, candidate.Context.Data, working);
            return new(procedure, procedure.Advise(candidate.Context with { Working = working }), working)
            {
                Lacks = candidate.Lacks(),
            };
        }

        using var replay = new Replay(procedure, mandate, candidate.Context.Data, working);
        var lacking = replay.Lacks();
        var advice = lacking.Count == 0 ? replay.Advise() : Advice.Failed($"it lacks {string.Join("; ", lacking)}");
        return new(procedure, advice, working) { Lacks = lacking, Past = replay.Past };
    }

    /// <summary>Reasons to doubt any advice that rests on the index.</summary>
    /// <param name="stock">The stock.</param>
    /// <param name="indexLag">The number of latest years that the procedures don't expect it to have.</param>
    /// <param name="usesLastAssessment">Whether any of them may go by its <c>[last_assessment]</c>.</param>
    public static IEnumerable<string> Warnings(StockFile stock, int indexLag = 0, bool usesLastAssessment = true)
    {
        var (index, year) = (stock.Data.Index, stock.Data.AdviceYear);
        if (Cadence.Of(index)?.IsOverdueBy(year - 1 - indexLag) == true)
        {
            yield return $"the index is stale: its latest value is for {index.LatestYear}, and the advice is for {year}.";
        }

        if (!usesLastAssessment || stock.LastAssessment is not { } last)
        {
            yield break;
        }

        if (year - last.Year > 11)
        {
            yield return $"the last assessment's data end in {last.Year}. The studies of interim rules went no further than ten years between assessments.";
        }

        var assessed = index.Through(last.Year).Observed();
        var (low, high) = assessed.Length >= 3 ? (assessed.Min(), assessed.Max()) : (last.ReferenceIndex / 2, last.ReferenceIndex * 2);
        if (index.LatestYear > last.Year && (index.Latest > Far * high || index.Latest < low / Far))
        {
            yield return $"the latest index, {Working.Format(index.Latest)}, is far outside {(assessed.Length >= 3 ? "its assessed range" : "the range")} of {Working.Format(low)} to {Working.Format(high)}. Check the survey and its units, and consider a new assessment.";
        }

        if (assessed.Length >= 3 && (last.ReferenceIndex > 3 * high || last.ReferenceIndex < low / 3))
        {
            yield return $"reference_index, {Working.Format(last.ReferenceIndex)}, is far outside the index's assessed range of {Working.Format(low)} to {Working.Format(high)}. Check that both are in the same units.";
        }
    }

    private static IEnumerable<RuleKind> PlainKinds()
    {
        RuleKind[] simulatedOnly = [ConstantEffort.Current, ConstantEffort.TrueFmsy, Projection.Kind];
        RuleKind[] needSettings =
            [FixedLimit.PhaseIn, FormulaRule.Main, FormulaRule.Interim, ExternalRule.Main, ExternalRule.Interim];
        return Catalogue.Rules
            .Except(simulatedOnly)
            .Except(needSettings)
            .Where(kind => !kind.IsShortcut)
            .OrderBy(kind => kind.Role == RuleRole.Main);
    }

    private static Procedure WithDefaults(RuleKind kind)
    {
        var place = new Place("the catalogue");
        var interim = kind.Role == RuleRole.Interim;
        var settings = SettingsTable.Empty(place)
            .With((interim ? ProcedureKeys.Interim : ProcedureKeys.Rule).Key, new TextValue(kind.Name, place))
            .With(ProcedureKeys.Interval.Key, new NumberValue(interim ? 0 : 1, place))
            .With(ProcedureKeys.Label.Key, new TextValue(kind.Summary, place));
        return Procedure.Read(kind.Name, settings);
    }

    // ICES's rule has a lag by default, and its own word on that.
    private static void WarnOfUnappliedLags(Procedure procedure, StockData data, Working working)
    {
        var lags = procedure.MainKind.UsualAssessmentLag is null ? procedure.MainLags : procedure.InterimLags;
        var lagged = lags.Apply(data);
        if (lagged.Catch.Count < data.Catch.Count || lagged.Index.Count < data.Index.Count)
        {
            working.Warn(
                $"its lags aren't applied, so it sees later data than it would in a simulation. To apply them, name its study with --study or --tested-in");
        }
    }

    public static bool IsInterimOnly(Procedure procedure) =>
        procedure.Settings.Has(ProcedureKeys.Interim) && !procedure.Settings.Has(ProcedureKeys.Rule) && !procedure.Settings.Has(ProcedureKeys.Interval);
}
