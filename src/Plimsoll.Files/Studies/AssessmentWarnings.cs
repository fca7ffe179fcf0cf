using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Files.Stocks;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Indices;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Studies;

/// <summary>Warns where a study's assessments aren't what a reader of its results may think.</summary>
internal static class AssessmentWarnings
{
    public static IEnumerable<string> Of(IEnumerable<StudyCase> cases, IReadOnlyList<Procedure> procedures)
    {
        if (procedures.Where(procedure => procedure.IsShortcut).Select(procedure => procedure.Id).ToList() is [_, ..] shortcuts)
        {
            yield return $"the shortcut assessment stands in for a real one in {Spelling.List(shortcuts)}. It fits no model: it observes "
                + "biomass and F_MSY with the errors under [shortcut], whatever the data are like. Set those from the real assessment's record.";
        }

        var yearly = cases.SelectMany(each => each.With(procedures).Procedures)
            .Where(procedure => IcesRule.IsBiennial(procedure.MainKind) && procedure.Interval == 1)
            .ToList();
        if (yearly.Count > 0)
        {
            yield return $"{Spelling.List(yearly.Select(procedure => procedure.Id))} would be applied every year, "
                + "but ICES gives rfb and rb advice for two years "
                + "at a time. Yearly use compounds the multiplier and the index's trend. For the rule as ICES uses it, set interval = 2.";
        }

        var countsReleases = cases.Where(each => each.Model.Histories.Traits.Fishery.LimitAppliesTo == CatchBasis.Removals
            && each.With(procedures).Procedures.Any(procedure => MinimumSize.KillsReleasedFish(procedure.Settings)));
        if (countsReleases.Select(each => each.Stock).ToList() is [_, ..] stocks)
        {
            yield return $"the catch of {Spelling.List(stocks)} counts all removals, "
                + "so under a size limit its yield includes the released fish "
                + "that die. To count only what is landed, set limit_applies_to = \"landings\" under [fishery].";
        }

        var idleSds = cases.SelectMany(each =>
            CatchSds.IdleIn(each.Monitoring.RealCatchSd, each.With(procedures).Procedures, $" for {each.Stock}"));
        foreach (var warning in idleSds.Distinct())
        {
            yield return $"{warning} The error of a simulated catch is observation.catch_sd.";
        }

        var summing = procedures.Where(procedure => procedure.Model is { FitsSummedAges: true })
            .Select(procedure => procedure.Id)
            .ToList();
        var detailed = cases.Where(each => each.Monitoring.Detail is { IsInvented: false, Real.HasTables: true })
            .Select(each => each.Stock)
            .ToList();
        if (summing.Count > 0 && detailed.Count > 0)
        {
            yield return $"{Spelling.List(summing)} will fit one fleet with constant biology "
                + $"to {Spelling.List(detailed)}, "
                + "and pass over its tables by fleet and year. That can bias the estimates: "
                + "see ssb_error in diagnostics.csv. "
                + "The rule \"integrated\" reads those tables.";
        }

        var withBycatch = cases
            .Where(each => each.Model.Histories.Traits.Fishery.Fleets.Any(fleet => fleet.HasFixedF))
            .Select(each => each.Stock)
            .Distinct()
            .ToList();
        if (withBycatch.Count > 0 && procedures.Any(procedure => procedure.Model is { ReadsDetail: true }))
        {
            yield return $"a fleet has a fixed F in {Spelling.List(withBycatch)}, and the integrated model's forecast "
                + "and reference points scale it with the other fleets. So the model's F_MSY isn't the true one, "
                + "even with perfect data.";
        }

        var misjudged = cases.Where(MisjudgesAnIndex).Select(each => each.Stock).Distinct().ToList();
        if (misjudged.Count > 0 && procedures.Any(procedure => procedure.Model is { ReadsDetail: true }))
        {
            yield return $"the integrated model isn't told the SD of an index of {Spelling.List(misjudged)}, "
                + "so it takes integrated.index_sd, which the true one never is. "
                + "Set that key, unless you mean the model to be wrong.";
        }

        foreach (var warning in cases.Where(each => each.Monitoring.AtAge is not null)
            .SelectMany(each => OfNumbersAtAge(each, each.With(procedures).Procedures))
            .Distinct())
        {
            yield return warning;
        }

        var fitsAges = procedures.Any(procedure => procedure.Model is { FitsSummedAges: true });
        var unsettled = cases.Where(each => fitsAges && each.Model.Histories is AssessedHistories && each.Monitoring.Assessment.FishedStart is null);
        foreach (var each in unsettled.DistinctBy(each => each.Stock))
        {
            var start = each.Model.Histories.StartingDepletion();
            if (start < FishedStartCheck.NearlyUnfished)
            {
                yield return FormattableString.Invariant($"the first year's ages of {each.Stock} show a fished stock, at {start:0.00} of unfished spawning biomass, ")
                    + "and its assessment starts from an unfished one. Set fished_start = true under [assessment], or false to keep that model.";
            }
        }
    }

    private static IEnumerable<string> OfNumbersAtAge(StudyCase stock, IReadOnlyList<Procedure> procedures)
    {
        var monitoring = stock.Monitoring.AtAge!;
        var readers = procedures.Where(procedure => procedure.ReadsNumbersAtAge).ToList();
        if (readers.Count > 0 && monitoring.KeysOfOtherData.Count > 0)
        {
            yield return $"{Spelling.List(monitoring.KeysOfOtherData)} won't change the catch and surveys at age that "
                + $"{Spelling.List(readers.Select(procedure => procedure.Id))} will fit for {stock.Stock}. "
                + "Those have the catchabilities and errors of state_space.parameters.";
        }

        if (readers.Count > 0 && monitoring.Schedules.Skip(1).All(survey => survey.HasEnded))
        {
            yield return $"every survey of the state-space model of {stock.Stock} has ended, "
                + "so its simulated assessments will have only the catch to go on.";
        }

        var aimers =
            readers.Where(procedure => procedure.Model is not null && stock.AimsAtFittedMsy(procedure)).ToList();
        if (aimers.Count > 0 && !monitoring.Real.Settings.HasCurve)
        {
            yield return $"{Spelling.List(aimers.Select(procedure => procedure.Id))} will aim at the F_MSY of a "
                + $"state-space model of {stock.Stock} that has no recruitment curve, and that is often too high. "
                + "State the adopted one, or a proxy, under [reference_points].";
        }
    }

    private static bool MisjudgesAnIndex(StudyCase stock) => stock.Monitoring.Surveys.Any(survey =>
        survey is { SdIsKnown: false, Sd.Range: var truth }
        && (stock.Monitoring.Integrated.IndexSd < truth.Min || stock.Monitoring.Integrated.IndexSd > truth.Max));
}
