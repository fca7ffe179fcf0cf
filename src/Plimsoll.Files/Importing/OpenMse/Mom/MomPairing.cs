using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>How one fleet fishes one sex, in one replicate.</summary>
/// <param name="Years">Of history and the projection.</param>
/// <param name="Usual">The last of history, without any drift.</param>
/// <param name="Effort">In each year of history.</param>
/// <param name="Targeting">The power of each area's vulnerable biomass to which its effort is in proportion.</param>
/// <param name="Open">In a year, 1 for each area that it may fish, and 0 for the others.</param>
internal sealed record MomFishing(
    ModelYear[] Years, ModelYear Usual, double[] Effort, double Targeting, Func<int, double[]> Open);

/// <summary>One sex and one fleet of a MOM, read as an ordinary operating model is.</summary>
internal sealed class MomPairing
{
    private readonly CustomSchedules _schedules;
    private readonly ReplicateArray? _effort;
    private readonly SlotValue? _targeting;
    private readonly Func<int, double[]> _open;

    public MomPairing(Slots slots, MomAreas areas, Account account)
    {
        Slots = slots;
        _schedules = new(slots, account);
        Ranges = new()
        {
            Place = slots.Place,
            Name = "ranges",
            Source = "",
            Account = account,
            Years = slots.Size.ProjectedYears,
        };
        new RangeStock(slots, _schedules, account).WriteTo(Ranges);
        Unhonoured.RefuseEssential(slots);
        Drawn = ReadBack.With(Ranges, readBack => (DrawnHistories)readBack.Case.Model.Histories);

        _effort = slots.Custom.ByYear("Find", slots.Size.Years);
        _targeting = areas.Count > 1 ? slots.Value("Spat_targ") : null;
        _open = areas.OpenTo(slots);
    }

    public Slots Slots { get; }

    /// <summary>Its slots, as the keys of a stock.</summary>
    public StockDraft Ranges { get; }

    /// <summary>That stock's histories.</summary>
    public DrawnHistories Drawn { get; }

    /// <param name="replicate">From 0.</param>
    /// <param name="stockDraws">Those that all its fleets share.</param>
    /// <param name="fleetDraws">This fleet's own.</param>
    public MomFishing Draw(int replicate, Draws stockDraws, Draws fleetDraws)
    {
        var size = Slots.Size;
        var row = replicate % Slots.Custom.Replicates;
        var biology = Drawn.Traits.Draw(stockDraws).Biology;
        var drift = Drawn.Traits.Drift.Draw(stockDraws, size.Years, size.ProjectedYears);
        var years = new ModelYears(_schedules, row, biology, stockDraws, fleetDraws);
        var usual = years.In(size.Years - 1, Drift.None);
        return new(
            Each.Of(size.AllYears, year => years.In(year, drift[year])),
            usual with { Biology = usual.Biology with { Length = biology.Life.Table.Length } },
            _effort?.Series(row) ?? Drawn.Effort.Draw(fleetDraws).RelativeF,
            _targeting?.Samples?[row] ?? _targeting?.Range.At(fleetDraws.Stream("Spat_targ").NextDouble()) ?? 1,
            _open);
    }
}
