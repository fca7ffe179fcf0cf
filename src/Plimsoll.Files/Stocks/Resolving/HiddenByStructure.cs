using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Warns of the summed stock's keys that don't reach the parts or fleets which have columns of their own.
/// </summary>
internal sealed class HiddenByStructure(StockSettings settings, StructureReader structure)
{
    private StructureFiles Files => structure.Files;

    /// <param name="life">The summed stock's. What changes only its projection changes every part in
    /// proportion.</param>
    public void WarnOf(LifeHistoryModel life)
    {
        if (life.NaturalMortality is not null)
        {
            WarnOf("natural mortality", [AgeColumns.NaturalMortality], Life.NaturalMortality);
        }

        if (life.WeightA is not null)
        {
            WarnOf("weight", [AgeColumns.Weight], Life.WeightA, Life.WeightB, Life.Linf, Life.K, Life.T0);
        }

        if ((life.Maturity ?? life.NewMaturity) is not null)
        {
            WarnOf(
                "maturity",
                [AgeColumns.Maturity, AgeColumns.SpawningOutput],
                Life.MaturityAge50,
                Life.MaturityAge95,
                Life.MaturitySigma,
                Life.MaturityLength50,
                Life.MaturityLengthSpan);
        }
    }

    /// <param name="future">The stock's.</param>
    /// <param name="fleets">Those of its projection.</param>
    public void WarnOf(FutureModel future, IReadOnlyList<FleetModel> fleets)
    {
        var changed = future.AtAge?.First.Values.First();
        foreach (var column in StructureColumns.OfFishing.Where(column => changed is not null && AgeColumns.Of(changed, column) is not null))
        {
            bool HasItsOwn(FleetModel fleet, int position) =>
                (column == AgeColumns.Vulnerability && fleet.Selectivity is not null)
                || structure.UsualFishingOf(position).Exists(table => AgeColumns.Of(table, column) is not null);

            if (fleets.Where(HasItsOwn).Select(fleet => fleet.Id).ToList() is [_, ..] ids)
            {
                var reason = new Reason(
                    $"{Spelling.List(ids)} {(ids.Count == 1 ? "has its" : "have their")} own",
                    "List the projection's years in the table of fishery.at_age.");
                settings[FutureKeys.Section].Caution(
                    $"doesn't change the {column} of every fleet of", reason, FutureKeys.AtAge);
            }
        }
    }

    // One number beside the table describes the summed stock. A range, or a later layer, means to change the truth.
    private void WarnOf(string what, string[] columns, params Setting<ValueRange>[] keys)
    {
        bool IsGiven(RowBlock block) => columns.Any(column => block.Columns.GetValueOrDefault(column)?.Max() > 0);
        if (Files.Schedules.Life?.All.Any(IsGiven) != true)
        {
            return;
        }

        var life = settings[Life.Section];
        var tableLayer = settings[PopulationKeys.Section].LayerOf(PopulationKeys.AtAge);
        var reason = new Reason(
            $"the table of population.at_age gives their {what}",
            "Change that table, which may have a sample column; or use the multipliers of [future].");
        var meant = keys.Where(key => life.Has(key) && (life.LayerOf(key) > tableLayer || !life.Peek(key).IsFixed));
        life.Caution("changes what procedures are told, and not the tabulated parts of", reason, meant);
    }
}
