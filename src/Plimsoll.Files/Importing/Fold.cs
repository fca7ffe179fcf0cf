using Plimsoll.Biology.Structured;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Importing;

/// <summary>
/// Takes the parts and fleets out of a draft, which leaves their sum, and measures what that changes.
/// </summary>
internal static class Fold
{
    /// <summary>Comes before the name of each figure that sets the whole stock beside the folded one.</summary>
    public const string Prefix = "folded_";

    private static readonly (string Section, IEnumerable<Setting> Keys)[] OfStructure =
    [
        (PopulationKeys.Section, PopulationKeys.All),
        (FleetKeys.Section, FleetKeys.All),
        (FisheryKeys.Section, [FisheryKeys.AtAge]),
        (HistoryKeys.Section, [HistoryKeys.Parts, HistoryKeys.Fleets]),
        (IndexKeys.Section, [IndexKeys.Area, IndexKeys.Timing]),
        (ReferenceKeys.Section, [ReferenceKeys.BasisOfF, ReferenceKeys.BasisFirstAge, ReferenceKeys.BasisLastAge]),
    ];

    /// <returns>Its reference points, with the whole stock's in the place of the source's.</returns>
    public static List<Figure> Apply(StockDraft draft)
    {
        if (draft.Structure is not { } structure)
        {
            draft.Account.Assumptions.Add(
                "The stock already has one sex, area, season and fleet, so --fold changes nothing.");
            return [];
        }

        var whole = ReadBack.With(draft, readBack => Points.Of(readBack, draft, whole: null));
        foreach (var (section, keys) in OfStructure)
        {
            keys.ToList().ForEach(key => draft.Remove(section, key));
        }

        draft[StockKeys.Data].Remarks.Clear();
        draft.Structure = null;
        draft.Summed!.WriteRecruitment(draft);
        var folded = ReadBack.With(draft, readBack => Points.Of(readBack, draft, whole.Traits));

        const string Note = "the folded stock's, beside that with all its parts and fleets";
        var figures = whole.Figures
            .Zip(folded.Figures, (before, after) =>
                new Figure(Prefix + before.Quantity, before.Plimsoll, after.Plimsoll, Note))
            .ToList();
        Explain(structure, figures, draft.Account);
        return figures;
    }

    private static void Explain(SourceStructure structure, List<Figure> figures, Account account)
    {
        var changes = Spelling.List(figures.Select(figure =>
            Invariant($"{Gaps.Targets[figure.Quantity[Prefix.Length..]]} by {figure.Gap:+0.0%;-0.0%;0.0%}")));
        account.Assumptions.Insert(
            0,
            $"The source's {structure.InWords} are folded into one stock and one fishery, "
            + $"with the same numbers and catch at each age. That changes {changes}.");
        account.LeftOut.Add(
            "Each fleet's own catch, any fixed F, the source's own schedules for the projection, "
            + "and how the mix of sexes and areas at each age answers to fishing.");
        if (figures.Exists(figure => Math.Abs(figure.Gap) > Gaps.Noticeable))
        {
            account.Warnings.Add($"it was imported with --fold, which changes {changes}.");
        }
    }

    // A folded stock's F is on the source's basis when it is put as the whole stock would report it, at the same summed
    // F.
    private static FMeasure AsTheWholeReports(StockTraits whole)
    {
        var steady = new StructuredSteadyState(whole.Dynamics, whole.Biology.Usual.Structure!);
        var summed = new FMeasure(f => new SummedYear(steady.PerRecruit(f)).F, Meaning: "");
        var reported = FMeasure.Of(whole.Dynamics, whole.Biology.Usual);
        double Convert(double f)
        {
            // Fixed fleets alone may do more than so low an F.
            var effort = summed.Ours(f) ?? (f < summed.Convert(0) ? 0 : Limits.F);
            return double.IsNaN(f) ? f : reported.Convert(effort);
        }

        return reported with { Convert = Convert };
    }

    /// <summary>One form of the stock, with its F_MSY, MSY and SSB_MSY.</summary>
    private sealed record Points(StockTraits Traits, List<Figure> Figures)
    {
        /// <param name="readBack">The stock.</param>
        /// <param name="draft">Its draft, whose measure of F is set to suit it.</param>
        /// <param name="whole">The stock before it was folded, if it has been.</param>
        public static Points Of(ReadBack readBack, StockDraft draft, StockTraits? whole)
        {
            var traits = readBack.FirstTraits;
            var measure = whole?.Dynamics.Reference.Reporting.Basis is null or FBasis.AtAge
                ? FMeasure.Of(traits.Dynamics, traits.Biology.Usual)
                : AsTheWholeReports(whole);
            draft.Results = draft.Results is null ? null : draft.Results with { F = measure };
            var figures = Agreement.Of(readBack.Case, draft.Results).Figures;
            return new(traits, figures.FindAll(figure => Gaps.Targets.ContainsKey(figure.Quantity)));
        }
    }
}
