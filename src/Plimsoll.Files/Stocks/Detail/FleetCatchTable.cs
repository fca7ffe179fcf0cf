using Plimsoll.Files.Input;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;
using Column = Plimsoll.Files.Stocks.Keys.DetailColumns;

namespace Plimsoll.Files.Stocks.Detail;

/// <summary>The table of <c>data.fleet_catches</c>.</summary>
internal sealed record FleetCatchTable(List<Sourced<FleetData>> Series)
{
    public static FleetCatchTable Read(string path, Notes notes)
    {
        var table = new SourceTable(path, Column.Year);
        table.Header.Require(Column.Fleet, Column.Catch);
        if (table.Has(Column.Sd) && table.Has(Column.Cv))
        {
            throw table.Header.PlaceOfHeading(Column.Cv).Error("it has both sd and cv. Keep one of the two.");
        }

        var years = table.Years(notes);
        var catches = table.Values(Column.Catch, Bounds.NonNegative);
        var units = table.Choices<IndexUnits>(Column.Units);
        var sds = table.Has(Column.Cv)
            ? Array.ConvertAll(table.Values(Column.Cv, Bounds.Positive.AtMost(5)), Lognormal.SdOf)
            : table.Values(Column.Sd, Bounds.Positive.AtMost(2));
        if (Array.FindIndex(catches, double.IsNaN) is >= 0 and var empty)
        {
            throw table.PlaceOf(empty, Column.Catch).Error(
                "this catch is missing. Give it, with a large sd if it is a guess; or 0.");
        }

        FleetData SeriesOf(SourceName source, List<int> rows)
        {
            if (!source.IsFleet)
            {
                throw table.PlaceOf(rows[0], Column.Survey).Error(
                    "a survey has no catch here. Name it as a fleet, or remove it.");
            }

            table.RefuseRepeats(rows, Column.Year, years);
            return new()
            {
                Name = source.Name,
                Units = table.Common(units, Column.Units, source, rows) ?? IndexUnits.Weight,
                Catch = ByYear(rows.Select(row => (years[row]!.Value, catches[row]))),
                Sd = ByYear(rows.Select(row => (years[row]!.Value, sds[row]))),
            };
        }

        var series = table.BySource(SeriesOf);
        if (series.Count > 2 * Limits.Fleets)
        {
            throw table.Header.Error(
                $"it has {series.Count} series of catch, and the limit is {2 * Limits.Fleets}. "
                + "Add the small ones together.");
        }

        table.Header.Describe(notes, $"{series.Count} series of catch, in {years.Min()} to {years.Max()}");
        return new(series);
    }

    /// <summary>Values in some years, as a series with gaps in the others.</summary>
    public static Series ByYear(IEnumerable<(int Year, double Value)> values)
    {
        var known = values.ToDictionary();
        var first = known.Keys.DefaultIfEmpty().Min();
        var years = known.Count == 0 ? 0 : known.Keys.Max() - first + 1;
        return new(first, Each.Of(years, year => known.GetValueOrDefault(first + year, double.NaN)));
    }
}
