using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Advising;

/// <summary>
/// Finds when a procedure took charge of a real stock, and what the stock's last assessment stands for.
/// </summary>
/// <param name="stock">The stock.</param>
/// <param name="seed">The user's, if any.</param>
internal sealed class Mandates(StockFile stock, int? seed)
{
    private const int UsualSeed = 1;

    private readonly Lazy<StockReading[]> _estimates = new(() => SourceEstimates.Of(stock));

    /// <summary>For a study's procedure.</summary>
    /// <param name="procedure">The procedure.</param>
    /// <param name="terms">The study's.</param>
    /// <param name="working">Where to say what had to be assumed.</param>
    public Mandate OfStudy(Procedure procedure, StudyTerms terms, Working working)
    {
        var given = GivenTo(procedure);
        if (terms.History is not { } history)
        {
            return WithoutHistory(procedure, given, working);
        }

        // What 'assess' fitted, the procedure fits for itself, in its own years.
        var firstYear = terms.FirstDecisionYear!.Value;
        var usersOwn = given is { ComputedBy: null } ? given : null;
        if (usersOwn?.AdviceYear < firstYear)
        {
            working.Step($"[last_assessment] is from before the test's first limit, for {firstYear}, and isn't used");
        }

        // The draws are those of the test's first replicate, so no year's limit changes when it is worked out again.
        var key = Replicate.AdviceKeyOf(terms.Stock!, seed ?? terms.Seed, number: 1);
        return From(firstYear, procedure, year => key.With(year - history.First)) with
        {
            FixedCatches = terms.FixedCatches,
            FirstYearOfData = history.First,
            LastHistoricalYear = history.Last,
            Given = usersOwn,
        };
    }

    /// <summary>
    /// For any other procedure. It is null where that can carry on from the stock's file alone, as all can but one
    /// that has a memory, or whose cycle would start from a figure that it didn't produce.
    /// </summary>
    public Mandate? Alone(Procedure procedure, Working working)
    {
        if (procedure.HasMemory || (procedure.Clauses.Count > 0 && HasCycle(procedure)))
        {
            return WithoutHistory(procedure, GivenTo(procedure), working);
        }

        if (!HasCycle(procedure) || stock.LastAssessment is not { ComputedBy: not null })
        {
            return null;
        }

        var given = GivenTo(procedure);
        var isAsItStands = given is not null && procedure.Cautions.Count == 0;
        return isAsItStands ? null : WithoutHistory(procedure, given, working);
    }

    private static bool HasCycle(Procedure procedure) =>
        procedure.Variants.Any(terms => terms.Interval != 1) && !procedure.MainKind.ChangesEffort;

    // 'assess' gives the catch at its fit's own F_MSY, from all of the data.
    private bool WouldGive(Procedure procedure, string computedBy) =>
        procedure.MainKind.Name == computedBy
        && procedure.MainLags == default
        && procedure.Clauses.Count == 0
        && ControlRule.Read(procedure.Settings).IsPlainFmsy
        && TargetChoice.AimsAtFittedMsy(procedure, stock.Data.Reference.Basis);

    // With the year that it advised for. A procedure without a cycle has no use for one, unless it can't assess.
    private LastAssessment? GivenTo(Procedure procedure)
    {
        var needsOne = procedure.IsShortcut || HasCycle(procedure);
        if (!needsOne || stock.LastAssessment is not { } last)
        {
            return null;
        }

        var stands = last.ComputedBy is null || WouldGive(procedure, last.ComputedBy);
        return stands ? last with { AdviceYear = last.Year + 1 + procedure.MainLags.Catch } : null;
    }

    private Mandate From(int firstYear, Procedure procedure, Func<int, RandomKey> keyOfYear) =>
        new(firstYear, keyOfYear)
        {
            Adopted = stock.LimitsBeforeAdvice(),
            Estimates = procedure.IsShortcut ? _estimates.Value : [],
        };

    private Mandate WithoutHistory(Procedure procedure, LastAssessment? given, Working working)
    {
        var computed = HasCycle(procedure) && stock.LastAssessment is { ComputedBy: not null } last ? last : null;
        var endOfBaseline = stock.Settings?.Section(StockKeys.Data).Find(StockKeys.LastHistoricalYear);
        var known = given?.AdviceYear ?? computed?.AdviceYear ?? (endOfBaseline + 1);
        var firstYear = Math.Min(known ?? int.MaxValue, stock.Data.AdviceYear);
        if (given is null && computed is not null)
        {
            const string Unused = "[last_assessment] holds a catch at F_MSY that this procedure didn't produce";
            working.Warn($"{Unused}, so that isn't used. Its cycle is taken to start in {firstYear}");
        }
        else if (known is null && (procedure.Interval != 1 || procedure.HasMemory))
        {
            var what = procedure.HasMemory ? "plan" : "cycle";
            var unknown = $"nothing says when this procedure took charge, so its {what} starts now";
            working.Warn($"{unknown}. To keep its place, set last_historical_year = {firstYear - 1} under [data]");
        }

        var key = RandomKey.FromSeed(seed ?? UsualSeed);
        var mandate = From(firstYear, procedure, _ => key);
        return given is null ? mandate : mandate with { Given = given with { AdviceYear = firstYear } };
    }
}
