using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>Says where an imported MOM's future differs from the one that openMSE would give it.</summary>
internal sealed class MomAccount(MomFile mom, MomReplicate first, Account account)
{
    private IEnumerable<int> ProjectedYears => Enumerable.Range(mom.Size.Years, mom.Size.ProjectedYears);

    public void Write(MomFleets fleets)
    {
        OfSharing();
        OfAreas(fleets);
        OfLayout();
        OfObservation();
    }

    private static bool Agree(StockLayout first, StockLayout second)
    {
        static double[] Shares(StockLayout layout) =>
        [
            .. layout.Parts.Select(part => part.RecruitShare),
            .. layout.SexChanges.Concat(layout.Movements).SelectMany(transfer => transfer.Share),
        ];

        return Shares(first).Zip(Shares(second)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3);
    }

    private void OfSharing()
    {
        if (mom.Fleets == 1)
        {
            return;
        }

        account.Assumptions.Add(
            "The fleets share each limit so that they keep their relative F of the last year that was fished. openMSE "
            + "gives each a share of the catch (Allocation, or else CatchFrac): for that, "
            + "set catch_share under [fleets.ID].");
        var allocation = mom.Of("Allocation", sex: 0).Numbers;
        if (allocation.Length > 0 && !allocation.SequenceEqual(mom.Of("CatchFrac", sex: 0).Numbers))
        {
            account.Warnings.Add(
                "the source reallocates its limits among the fleets (Allocation), which is left out. "
                + "To do that here, set catch_share under [fleets.ID].");
        }

        if (mom.Of("Efactor", sex: 0).Numbers.Any(factor => factor != 1))
        {
            account.Warnings.Add(
                "the source changes its fleets' future effort (Efactor), which is left out. "
                + "To do that here, set catchability under [fleets.ID].");
        }
    }

    private void OfAreas(MomFleets fleets)
    {
        if (fleets.Divided is [_, ..] divided)
        {
            account.Assumptions.Add(
                "A fleet has one F here, so each that fishes its areas unevenly is a fleet in each area: "
                + $"{string.Join(", ", divided)}.");
        }

        var fishing = first.Sexes.SelectMany(sex => sex.Fleets).ToList();
        if (first.Areas > 1 && fishing.Any(each => each.Targeting != 0))
        {
            account.Warnings.Add(
                "in the source, effort follows the fish among the areas (Spat_targ). History has that, "
                + "but in the projection and the reference points each area keeps its last share of the effort.");
        }

        if (fishing.Any(each => ProjectedYears.Any(year => !each.Open(year).SequenceEqual(each.Open(mom.Size.Years - 1)))))
        {
            account.Warnings.Add(
                "the source opens or closes areas in the projection (cpars$MPA), which is left out. "
                + "To close one here, set relative_f = 0 for its fleets.");
        }
    }

    private void OfLayout()
    {
        if (mom.Relations.SexChange is { } change
            && first.Layout.Parts.All(part => part.Morph != change.To || part.RecruitShare == 0))
        {
            account.Assumptions.Add(
                $"No fish is born {mom.SexNames[change.To]}. openMSE gives that sex recruits too, and removes them at "
                + "age 1, so it catches more fish of age 0.");
        }

        if (ProjectedYears.Any(year => !Agree(first.LayoutIn(year), first.Layout)))
        {
            account.Warnings.Add(
                "its movement or sex change alters during the projection, "
                + "and here stays that of the first projected year.");
        }
    }

    private void OfObservation()
    {
        account.Assumptions.Add(
            "Procedures see the fleets' catch together, "
            + "with the first fleet's errors of observation and implementation.");
        if (mom.ErrorsDiffer)
        {
            account.Warnings.Add("its fleets differ in their errors (Obs, Imps), and here all have the first fleet's.");
        }

        if (mom.AllSlots.Any(slots => slots.Custom.Find("Data") is not null))
        {
            account.Warnings.Add(
                "its fleets' real data (cpars$Data) are left out, so procedures see simulated data in history too. "
                + "To use them, give the total catch and the indices as data.series.");
        }
    }
}
