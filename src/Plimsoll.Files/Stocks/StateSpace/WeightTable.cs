using Plimsoll.Files.Input;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>The weights of single observations in a state-space fit: fleet, year, age and weight.</summary>
internal static class WeightTable
{
    public const string Fleet = "fleet", Year = "year", Age = "age", Weight = "weight";

    /// <summary>
    /// The fleets with their weights. The catch is fleet 1, and an index of biomass may have any age.
    /// </summary>
    public static List<CountedFleet> Apply(string path, List<CountedFleet> fleets, Notes notes)
    {
        var table = Table.Read(path, Year);
        table.Require(Fleet, Age, Weight);
        Dictionary<(int Fleet, int Year), double[]> weights = [];
        foreach (var row in table.Rows)
        {
            var position = table.Whole(row, Fleet, Bounds.Between(1, fleets.Count)) - 1;
            var fleet = fleets[position];
            var year = table.Whole(row, Year, Bounds.Between(fleet.FirstYear, fleet.LastYear));
            table.Use(Age);
            var column = fleet.Ages is var (first, last)
                ? table.Whole(row, Age, Bounds.Between(first, last)) - first
                : 0;
            weights.TryAdd((position, year), Each.Of(fleet.Width, _ => double.NaN));
            if (weights[(position, year)][column] > 0)
            {
                throw table.PlaceOf(row, Weight).Error("this observation already has a weight. Keep one of its rows.");
            }

            weights[(position, year)][column] = table.Number(row, Weight, Bounds.Positive);
        }

        table.Describe(notes, "the weights of single observations");
        CountedFleet Weighted(CountedFleet fleet, int position) => fleet with
        {
            Rows =
            [
                .. fleet.Years.Select(year =>
                    fleet[year]! with { Weights = weights.GetValueOrDefault((position, year)) }),
            ],
        };
        return [.. fleets.Select(Weighted)];
    }
}
