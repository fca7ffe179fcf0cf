using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>Turns an openMSE operating model (class OM) into a stock. Whatever it sets that isn't carried over is named.</summary>
internal static class OpenMseImporter
{
    public const string OfLimitsAndCurves = "Limits count landings and dead discards. "
        + "Selectivity and retention at age are means over each age's lengths, unless cpars gives them.";

    private const int MostDrawnSamples = 250;

    /// <summary>With any of these, each replicate has a history of its own.</summary>
    private static readonly string[] Conditioning = ["Find", "Perr_y", "qs", "initD", "Data"];

    /// <summary>What a conditioned stock still takes from its slots, since its tables don't hold them.</summary>
    private static readonly Setting[] GrowthKeys = [LifeHistoryKeys.Linf, LifeHistoryKeys.K, LifeHistoryKeys.T0, LifeHistoryKeys.LengthCv];

    public static StockDraft Read(Slots slots)
    {
        var account = new Account();
        var schedules = new CustomSchedules(slots, account);
        var isConditioned = schedules.NeedHistories || Conditioning.Any(slots.Custom.Has);
        account.Assumptions.Insert(0, slots.IsOld
            ? $"It was saved by DLMtool 5 or earlier, so ages start at 1, and the oldest fish die unless cpars has plusgroup. {(isConditioned ? "" : "The catch is taken at mid-year.")}".Trim()
            : "As in today's openMSE, ages start at 0, the oldest is a plus group, and the catch follows Baranov's equation.");
        account.Assumptions.Add(OfLimitsAndCurves);

        var draft = NewDraft(slots, account);
        new RangeStock(slots, schedules, account).WriteTo(draft);
        Unhonoured.RefuseEssential(slots);
        if (isConditioned)
        {
            draft = Condition(slots, schedules, draft);
        }
        else
        {
            ObservationSlots.Write(slots, draft, new());
        }

        Unhonoured.Name([slots], account);
        return draft;
    }

    /// <summary>How many histories a model has: one for each replicate of its cpars, or else its nsim.</summary>
    public static int SamplesOf(Slots slots) => slots.Custom.Replicates > 1
        ? slots.Custom.Replicates
        : (int)Math.Clamp(slots.Number("nsim") ?? 1, 1, MostDrawnSamples);

    public static string OfSamples(int count) =>
        $"Each of the {count} samples is one of the model's replicates, with its own history and future. "
        + "What cpars doesn't give was drawn from the slots. Reference points are those of the last historical year's "
        + "biology, and each sample's steepness and r0 are restated for that.";

    /// <summary>Gives a stock of samples the growth of the same model as a stock of ranges.</summary>
    public static void CopyGrowth(StockDraft ranges, StockDraft draft)
    {
        foreach (var key in GrowthKeys)
        {
            var written = ranges[LifeHistoryKeys.Section].Keys.Find(each => each.Key == key.Key);
            draft[LifeHistoryKeys.Section].Set(key, written?.Value, written?.Comment);
        }
    }

    private static StockDraft NewDraft(Slots slots, Account account) => new()
    {
        Place = slots.Place,
        Name = slots.Text("Name")?.Replace("REPLACED -- ", "") ?? "openMSE stock",
        Source = $"openMSE operating model{(slots.Text("Source") is { } source ? $": {source}" : "")}",
        Account = account,
        Years = slots.Size.ProjectedYears,
    };

    private static StockDraft Condition(Slots slots, CustomSchedules schedules, StockDraft ranges)
    {
        var account = ranges.Account;
        var count = SamplesOf(slots);
        var (replicates, samples) = ReadBack.With(ranges, readBack =>
        {
            var made = new ConditionedReplicates(slots, schedules, (DrawnHistories)readBack.Case.Model.Histories);
            return (made, Enumerable.Range(0, count).Select(made.Make).ToList());
        });
        account.Assumptions.Add(OfSamples(count));
        if (replicates.Missed > 0)
        {
            account.Warnings.Add($"in {replicates.Missed} of its {count} samples, no catchability reaches the depletion D. They end as near to it as they can.");
        }

        var saved = slots.Custom.Find("Data") is { } value && SavedData.IsOne(value) ? new SavedData(value, slots.Custom.PlaceOf("Data")) : null;
        var data = saved is null ? new() : new ConditionedData(saved, samples, account).Read();
        if (slots.Custom.IsAlways("AddIbeta", 1))
        {
            slots.Supersede("AddIbeta");
        }

        var draft = NewDraft(slots, account);
        ranges.Origins.ToList().ForEach(origin => draft.Origins.Add(origin.Key, origin.Value));
        new SampledStock(samples, replicates.Dynamics, data) { InventedIndex = slots.Size.Ages.AtEach(_ => 1) }.WriteTo(draft);
        CopyGrowth(ranges, draft);
        ObservationSlots.Write(slots, draft, data);
        return draft;
    }
}
