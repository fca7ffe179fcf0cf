using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>Turns an openMSE model of the class MOM into a stock with its fleets, sexes and areas.</summary>
internal static class MomImporter
{
    public static StockDraft Read(MomFile mom, ImportOptions options)
    {
        var account = new Account();
        var count = OpenMseImporter.SamplesOf(mom.AllSlots.MaxBy(slots => slots.Custom.Replicates)!);
        account.Assumptions.AddRange(
        [
            "As in today's openMSE, ages start at 0, the oldest is a plus group, "
            + "and the catch follows Baranov's equation.",
            OpenMseImporter.OfLimitsAndCurves,
            OpenMseImporter.OfSamples(count),
        ]);

        var maker = new MomHistories(mom, account);
        var made = Each.Of(count, maker.Make);
        var histories = Array.ConvertAll(made, each => each.History);
        if (maker.Missed > 0)
        {
            account.Warnings.Add(
                $"in {maker.Missed} of its {count} samples, no catchabilities reach both the depletion D and the "
                + "fleets' shares of the catch, CatchFrac. They end as near to those as they can.");
        }

        var first = histories[0].Replicate;
        var fleets = new MomFleets(mom, histories);
        var structure = new SourceStructure(fleets.Sources, Array.ConvertAll(histories, fleets.StructureOf));
        var ranges = maker.Pairings[0][0].Ranges;
        var draft = NewDraft(mom, ranges, account);
        draft.Structure = fleets.Sources.Count > 1 || first.Layout.Parts.Count > 1 ? structure : null;
        var isSummed = draft.Structure is null || options.Fold;
        var samples = Each.Of(count, sample =>
        {
            var replicate = histories[sample].Replicate;
            var given = structure.Samples[sample];
            var summing = new Summing(fleets.Sources, given, replicate.Dynamics);
            return new StockSample(
                summing.Past(mom.First.FirstYear),
                summing.Biology(),
                replicate.Dynamics.Recruitment,
                made[sample].Noise)
            {
                // The parts follow any change in the summed stock, so only one of the two may have the future's.
                FutureBiology = isSummed ? SummedFuture(mom, fleets, given, replicate.Dynamics) : [],
                FutureRecruitment = replicate.Sexes[0].Deviations[maker.DeviationsOfHistory..],
            };
        });
        new SampledStock(samples, first.Dynamics, new()) { InventedIndex = mom.Size.Ages.AtEach(_ => 1) }.WriteTo(draft);
        if (mom.Sexes == 1)
        {
            OpenMseImporter.CopyGrowth(ranges, draft);
        }
        else
        {
            account.LeftOut.Add(
                "A growth curve, since each sex has its own. "
                + $"Rules that need {LifeHistoryKeys.Linf.Key} or k can't be tested.");
        }

        ObservationSlots.Write(mom.First, draft, new());
        new MomAccount(mom, first, account).Write(fleets);
        Unhonoured.Name([.. mom.AllSlots], account, keepsAreas: first.Areas > 1);
        SayEachOnce(account);
        return draft;
    }

    private static StockDraft NewDraft(MomFile mom, StockDraft ranges, Account account)
    {
        var draft = new StockDraft
        {
            Place = mom.Place,
            Name = mom.First.Text("Name") ?? "openMSE stock",
            Source =
                "openMSE operating model, "
                + $"of the class MOM{(mom.First.Text("Source") is { } source ? $": {source}" : "")}",
            Account = account,
            Years = mom.Size.ProjectedYears,
        };
        ranges.Origins.ToList().ForEach(origin => draft.Origins.Add(origin.Key, origin.Value));
        return draft;
    }

    private static List<AgeTable> SummedFuture(MomFile mom, MomFleets fleets, GivenStructure given, Dynamics dynamics)
    {
        AgeTable Summed(StructureTables tables) =>
            new Summing(fleets.Sources, given with { Usual = tables }, dynamics).Biology();

        List<AgeTable> years = [];
        var holding = Summed(given.Usual);
        for (var year = mom.Size.Years; year < mom.Size.AllYears; year++)
        {
            holding = given.Future.GetValueOrDefault(mom.First.FirstYear + year) is { } changed
                ? Summed(changed)
                : holding;
            years.Add(holding);
        }

        return years;
    }

    // Every pairing of a sex and a fleet has had its say.
    private static void SayEachOnce(Account account)
    {
        foreach (var sentences in (List<string>[])[account.Assumptions, account.LeftOut, account.Warnings])
        {
            HashSet<string> said = [];
            sentences.RemoveAll(sentence => !said.Add(sentence));
        }
    }
}
