using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>One fleet of a source.</summary>
/// <param name="Name">As the source has it. Its id is this in lower case.</param>
/// <param name="F">
/// In each season of the benchmark, as <see cref="StructuredPastYear.F"/> has it. It is relative to the other fleets',
/// unless it is fixed.
/// </param>
internal sealed record SourceFleet(string Name, double[] F)
{
    /// <summary>The position of the area that it works. Null is all of them.</summary>
    public int? Area { get; init; }

    public bool HasFixedF { get; init; }

    /// <summary>Whether the source's MSY counts its catch. Only a fleet at a fixed F may be left out.</summary>
    public bool CountsAgainstLimit { get; init; } = true;

    /// <summary>
    /// The source's own figure for each year of history, in weight, where it has one to check ours by.
    /// </summary>
    public double[]? Landings { get; init; }

    /// <summary>Likewise.</summary>
    public double[]? DeadDiscards { get; init; }
}

/// <summary>A source's sexes, areas, seasons and fleets, whatever software it came from.</summary>
/// <param name="Fleets">At least one.</param>
/// <param name="Samples">
/// One; or one for each of the stock's samples. Every past year has its numbers and F. Every table of life has natural
/// mortality, weight and spawning output, and every table of fishing has all four of its columns.
/// </param>
internal sealed record SourceStructure(IReadOnlyList<SourceFleet> Fleets, IReadOnlyList<GivenStructure> Samples)
{
    public FReporting Reporting { get; init; }

    public GivenStructure First => Samples[0];

    public StockLayout Layout => First.Layout;

    /// <summary>What it has several of, such as "2 sexes or morphs and 3 fleets".</summary>
    public string InWords
    {
        get
        {
            (int Count, string Name)[] kinds =
            [
                (Layout.Morphs.Count, "sexes or morphs"),
                (Layout.Areas.Count, "areas"),
                (Layout.Seasons.Count, "seasons"),
                (Fleets.Count, "fleets"),
            ];
            var several = kinds.Where(kind => kind.Count > 1).Select(kind => $"{kind.Count} {kind.Name}");
            return Spelling.List(several.DefaultIfEmpty("schedules"));
        }
    }
}
