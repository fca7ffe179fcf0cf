using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Advising;

/// <summary>Decides from which year a procedure has had charge of a real stock, and what its <c>[last_assessment]</c> stands for.</summary>
/// <param name="stock">The stock.</param>
/// <param name="seed">The user's, if any.</param>
internal sealed class Mandates(StockFile stock, int? seed)
{
    private const int UsualSeed = 1;

    private int AdviceYear => stock.Data.AdviceYear;

    /// <summary>For a study's procedure.</summary>
    /// <param name="procedure">The procedure.</param>
    /// <param name="terms">The study's.</param>
    /// <param name="hasOtherReferencePoints">Whether those aren't the stock's own, which its last assessment had.</param>
    /// <param name="working">Where to say what had to be assumed.</param>
    public Mandate OfStudy(Procedure procedure, StudyTerms terms, bool hasOtherReferencePoints, Working working)
    {
        var given = GivenTo(procedure, hasOtherReferencePoints);
        if (terms.History is not { } history)
        {
            return WithoutHistory(procedure, given, working);
        }

        // What 'assess' fitted, the procedure fits for itself, in its own years.
        var firstYear = history.Last + 1;
        var isUsable = given?.AdviceYear >= firstYear && (given.ComputedBy is null || procedure.IsShortcut);
        if (!isUsable && stock.LastAssessment is { ComputedBy: null } && procedure.Interval != 1)
        {
            working.Step($"[last_assessment] is from before the test's first limit, for {firstYear}, and isn't used");
        }

        // The draws are those of the test's first replicate, so no year's limit changes when it is worked out again.
        var key = Replicate.AdviceKeyOf(terms.Stock!, seed ?? terms.Seed, number: 1);
        return new(firstYear, year => key.With(year - history.First))
        {
            FirstYearOfData = history.First,
            LastHistoricalYear = history.Last,
            Adopted = stock.LimitsBeforeAdvice(),
            Given = isUsable ? given : null,
        };
    }

    /// <summary>
    /// For any other procedure. It is null where that can carry on from the stock's file alone, as all can but one whose
    /// cycle would start from a figure that it didn't produce.
    /// </summary>
    public Mandate? Alone(Procedure procedure, Working working)
    {
        var hasCycle = procedure.Interval != 1 && !procedure.MainKind.ChangesEffort;
        if (!hasCycle || stock.LastAssessment is not { ComputedBy: not null })
        {
            return null;
        }

        var given = GivenTo(procedure, hasOtherReferencePoints: false);
        var isAsItStands = given is not null && procedure.Cautions.Count == 0 && !procedure.IsShortcut;
        return isAsItStands ? null : WithoutHistory(procedure, given, working);
    }

    // Whether a catch at F_MSY that was worked out for the stock is the very answer that the main rule would give.
    private static bool WouldGive(Procedure procedure, string computedBy)
    {
        var isSameModel = procedure.MainKind.Name == computedBy || procedure.MainKind == AssessmentRule.Shortcut;
        return isSameModel && procedure.MainLags == default && ControlRule.Read(procedure.Settings).IsPlainFmsy;
    }

    // With the year that it advised for. A procedure that assesses every year has no use for one, unless it can't assess.
    private LastAssessment? GivenTo(Procedure procedure, bool hasOtherReferencePoints)
    {
        var needsOne = procedure.IsShortcut || (procedure.Interval != 1 && !procedure.MainKind.ChangesEffort);
        if (!needsOne || stock.LastAssessment is not { } last)
        {
            return null;
        }

        // 'assess' aims at the fit's own F_MSY, and an import at the stock's reference points.
        var isOnTarget = last.ComputedBy == LastAssessment.ByImport
            ? !hasOtherReferencePoints
            : TargetChoice.AimsAtFittedMsy(procedure, stock.Data.Reference.Basis);
        var stands = last.ComputedBy is null || (isOnTarget && WouldGive(procedure, last.ComputedBy));
        return stands ? last with { AdviceYear = last.Year + 1 + procedure.MainLags.Catch } : null;
    }

    private Mandate WithoutHistory(Procedure procedure, LastAssessment? given, Working working)
    {
        var pinned = stock.Settings?.Section(StockKeys.Data).Find(StockKeys.LastHistoricalYear);
        var ofAssessment = procedure.Interval != 1 && stock.LastAssessment is { ComputedBy: not null } last ? last.Year + 1 : (int?)null;
        var firstYear = Math.Min(given?.AdviceYear ?? ofAssessment ?? (pinned + 1) ?? AdviceYear, AdviceYear);
        if (given is null && ofAssessment is not null)
        {
            working.Warn($"[last_assessment] holds a catch at F_MSY that this procedure didn't produce, so that isn't used. Its cycle is taken to start in {firstYear}");
        }
        else if (given is null && pinned is null && procedure.Interval != 1)
        {
            working.Warn($"nothing says when this procedure took charge, so its cycle starts now. To keep its place in later years, set last_historical_year = {firstYear - 1} under [data]");
        }

        var key = RandomKey.FromSeed(seed ?? UsualSeed);
        return new(firstYear, _ => key)
        {
            Adopted = stock.LimitsBeforeAdvice(),
            Given = given is null ? null : given with { AdviceYear = firstYear },
        };
    }
}
