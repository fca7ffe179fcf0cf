using Plimsoll.Biology.Structured;
using Plimsoll.Operating;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Cli;

/// <summary>Shows the seasons, parts and fleets that a stock was read with.</summary>
internal static class StructureView
{
    /// <param name="name">The stock's.</param>
    /// <param name="traits">Its traits. Without a structure, nothing is shown.</param>
    public static void Show(string name, TraitsModel traits)
    {
        if (traits.Structure?.First is not { } structure)
        {
            return;
        }

        var layout = structure.Layout;
        var fleets = traits.Fishery.Fleets;
        string[] counts =
        [
            Counted(fleets.Count, "fleet"), Counted(layout.Morphs.Count, "morph"), Counted(layout.Areas.Count, "area"),
            Counted(layout.Seasons.Count, "season"),
        ];
        var lengths = layout.Seasons.Count == 1 ? "" : $" (of {Listed(layout.Seasons)} years)";
        Terminal.Say($"\nIn {name}: {string.Join(", ", counts)}{lengths}");

        string[] ofFleets = ["fleet", "area", "F", "share of the limit", "vulnerability", "discards"];
        Terminal.Table(
            ofFleets.Length,
            fleets.Select((fleet, position) => RowOf(fleet, position, structure)).Prepend(ofFleets),
            "  ");
        if (layout.Parts.Count > 1)
        {
            string[] ofParts = ["morph", "area", "share of recruits", "settles at age", "spawns", "can pass to"];
            Terminal.Say();
            Terminal.Table(
                ofParts.Length, layout.Parts.Select((_, part) => RowOf(part, structure)).Prepend(ofParts), "  ");
        }
    }

    /// <summary>Names the fleets whose projection differs from what <see cref="Show"/> says of them, if any.</summary>
    public static void ShowChanges(string when, StockModel model)
    {
        var changed = (model.Future.Fishery?.Fleets ?? []).Except(model.Histories.Traits.Fishery.Fleets).ToList();
        if (changed.Count > 0)
        {
            Terminal.Say($"  {when}, keys change {Spelling.List(changed.Select(fleet => fleet.Id))}.");
        }
    }

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Listed(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => Terminal.Number(value)));

    private static string[] RowOf(FleetModel fleet, int position, GivenStructure structure)
    {
        var rows = structure.Usual.FishingOf(position, season: 0, morph: 0);
        var f = fleet.F.Range.IsFixed ? Terminal.Number(fleet.F.Range.Min) : $"{fleet.F.Range}";
        var share = fleet switch
        {
            { CatchShare: { } own } => Terminal.Number(own),
            { CountsAgainstLimit: false } => "outside it",
            { HasFixedF: true } => "comes off it",
            _ => "by F",
        };
        var vulnerability = fleet.Selectivity switch
        {
            AgeLogistic => "logistic in age",
            AgeDome => "dome in age",
            LengthDome => "dome in length",
            _ => rows.Vulnerability is null ? "the summed stock's" : "from its table",
        };
        var discards = (fleet.Discarding, rows.LandedShare) switch
        {
            (not null, _) => "by its keys",
            (_, not null) => "from its table",
            _ => "none of its own",
        };
        var area = fleet.Area is { } one ? structure.Layout.Areas[one] : StockLayout.Whole;
        return [fleet.Id, area, $"{(fleet.HasFixedF ? "fixed" : "relative")} {f}", share, vulnerability, discards];
    }

    private static string[] RowOf(int position, GivenStructure structure)
    {
        var layout = structure.Layout;
        var part = layout.Parts[position];
        var morph = layout.Morphs[part.Morph];
        bool SpawnsIn(int season) =>
            structure.Usual.LifeOf(season, position) is var life && (life.SpawningOutput ?? life.Maturity)?.Max() != 0;
        IEnumerable<Part> Reached(IEnumerable<Transfer> transfers) =>
            transfers.Where(transfer => transfer.From == position).Select(transfer => layout.Parts[transfer.To]);

        var destinations = Reached(layout.SexChanges).Select(end => layout.Morphs[end.Morph].Name)
            .Concat(Reached(layout.Movements).Select(end => layout.Areas[end.Area]));
        return
        [
            morph.Name, layout.Areas[part.Area], Terminal.Number(part.RecruitShare),
            FormattableString.Invariant($"{morph.SettlementAge + morph.SettlementTime:0.##}"),
            Enumerable.Range(0, layout.Seasons.Count).Any(SpawnsIn) ? "yes" : "no",
            string.Join(", ", destinations.Distinct()),
        ];
    }
}
