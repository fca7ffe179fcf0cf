using Plimsoll.Operating.Traits;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>Each fleet's landings and dead discards in history, beside the source's own figures for them.</summary>
/// <param name="Series">Named as <c>landings:ID</c> and <c>dead_discards:ID</c>.</param>
/// <param name="Removals">Ours, by all the fleets together.</param>
/// <param name="FirstYear">That of history.</param>
internal sealed record FleetAgreement(List<SeriesPair> Series, double[] Removals, int FirstYear)
{
    /// <summary>
    /// A gap is measured against at least this share of the year's removals, since less is mostly rounding.
    /// </summary>
    private const double LeastShare = 0.01;

    public static FleetAgreement Of(StudyCase stock, SourceStructure? structure)
    {
        var histories = stock.Model.Histories;
        if (structure is null)
        {
            return new([], [], histories.FirstYear);
        }

        var course = Agreement.CourseOf(histories.FirstCounting(CatchBasis.Removals));
        List<SeriesPair> series = [];
        foreach (var (source, ours, id) in structure.Fleets.Zip(course.Fleets, stock.Fleets))
        {
            series.AddRange(source.Landings is null ? [] : [new($"landings:{id}", source.Landings, ours.Landings)]);
            series.AddRange(
                source.DeadDiscards is null
                    ? []
                    : [new($"dead_discards:{id}", source.DeadDiscards, ours.DeadDiscards)]);
        }

        return new(
            series,
            [.. course.Landings.Zip(course.DeadDiscards, (landed, dead) => landed + dead)],
            histories.FirstYear);
    }

    /// <summary>The worst of any fleet and year, if it is noticeable.</summary>
    public IEnumerable<Gap> Gaps()
    {
        Gap In(SeriesPair pair, int year)
        {
            var source = pair.Source[year];
            var ours = pair.Plimsoll[year];
            return new(
                Math.Abs(ours - source) / Math.Max(source, LeastShare * Removals[year]),
                $"a fleet's history differs from the source's: at worst, {pair.Quantity} in {FirstYear + year} is "
                + $"{Working.Format(ours)} against {Working.Format(source)}. See {Importer.SeriesTable}.");
        }

        return Series
            .SelectMany(pair => pair.Source.Select((_, year) => In(pair, year)))
            .Where(gap => gap.Size > Importing.Gaps.Noticeable)
            .OrderByDescending(gap => gap.Size)
            .Take(1);
    }
}
