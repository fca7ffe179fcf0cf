using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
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

    /// <summary>An interim rule on its own makes no assessment, so it mustn't be asked for the data of one.</summary>
    public Procedure AsApplied => IsInterimOnly
        ? Procedure.OverriddenBy(SettingsTable.Empty(default).With(ProcedureKeys.Interval.Key, new NumberValue(0, default)))
        : Procedure;

    public List<string> Lacks()
    {
        using var manager = Manager.Resumed(AsApplied, Context);
        return IsInterimOnly && Context.LastAssessment is null ? ["a [last_assessment] table"] : [.. manager.Lacks(Context.Data, ahead: false)];
    }
}

/// <summary>One procedure's advice for a real stock, with its working.</summary>
internal sealed record Advised(Procedure Procedure, Advice Advice, Working Working);

/// <summary>Applies procedures to a real stock.</summary>
internal static class Adviser
{
    private const double Far = 1.25;

    /// <summary>The stock file's procedures, then those given, and then every rule of the catalogue with its defaults.</summary>
    public static List<Candidate> Candidates(StockFile stock, IEnumerable<Procedure> given, int seed = 1)
    {
        var context = new RuleContext { Data = stock.Data, LastLimit = stock.LastLimit, LastAssessment = stock.LastAssessment, RandomKey = RandomKey.FromSeed(seed) };
        var place = new Place("the catalogue");
        RuleKind[] simulatedOnly = [ConstantEffort.Current, ConstantEffort.TrueFmsy, Projection.Kind];
        RuleKind[] needSettings = [FixedLimit.PhaseIn, FormulaRule.Main, FormulaRule.Interim, ExternalRule.Main, ExternalRule.Interim];
        var kinds = Catalogue.Rules
            .Except(simulatedOnly)
            .Except(needSettings)
            .Where(kind => !kind.IsShortcut)
            .OrderBy(kind => kind.Role == RuleRole.Main);
        var plain = kinds.Select(kind =>
        {
            var interim = kind.Role == RuleRole.Interim;
            var settings = SettingsTable.Empty(place)
                .With((interim ? ProcedureKeys.Interim : ProcedureKeys.Rule).Key, new TextValue(kind.Name, place))
                .With(ProcedureKeys.Interval.Key, new NumberValue(interim ? 0 : 1, place))
                .With(ProcedureKeys.Label.Key, new TextValue(kind.Summary, place));
            return new Candidate(Procedure.Read(kind.Name, settings), context, interim);
        });
        return [.. stock.Procedures.Concat(given).Select(procedure => new Candidate(procedure, context, IsInterimOnly(procedure))).Concat(plain).DistinctBy(candidate => candidate.Id)];
    }

    public static Advised Advise(Candidate candidate)
    {
        var working = new Working();
        var procedure = candidate.AsApplied;
        return new(procedure, procedure.Advise(candidate.Context with { Working = working }), working);
    }

    /// <summary>Reasons to doubt any advice that rests on the index.</summary>
    public static IEnumerable<string> Warnings(StockFile stock)
    {
        var (index, year) = (stock.Data.Index, stock.Data.AdviceYear);
        if (index.LatestYear < year - 1)
        {
            yield return $"the index is stale: its latest value is for {index.LatestYear}, and the advice is for {year}.";
        }

        if (stock.LastAssessment is not { } last)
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

    private static bool IsInterimOnly(Procedure procedure) =>
        procedure.Settings.Has(ProcedureKeys.Interim) && !procedure.Settings.Has(ProcedureKeys.Rule) && !procedure.Settings.Has(ProcedureKeys.Interval);
}
