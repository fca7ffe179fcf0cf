using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>
/// The years over which each of a WHAM fit's schedules is averaged, by position. Version 2.1 has a list for each
/// schedule, and for each fleet or region: its length, and then the years.
/// </summary>
/// <param name="general">Those of a schedule that has no list of its own.</param>
/// <param name="data">Holds the lists; or null.</param>
internal sealed class WhamYears(IReadOnlyList<int> general, RPart? data = null)
{
    private const int UsualYears = 5;
    private const string Prefix = "avg_years_ind_static";

    /// <summary>
    /// Whether its list is only the first year, as some versions leave it until a model is projected.
    /// </summary>
    public static bool IsPlaceholder(RPart data) => data.Find($"{Prefix}_sel") is null && GeneralList(data) is [0];

    public static WhamYears Only(int year) => new([year]);

    /// <summary>Those of its static reference points, or else the last five.</summary>
    public static WhamYears OfBenchmark(RPart data, int yearCount)
    {
        List<int> listed = IsPlaceholder(data)
            ? []
            : [.. GeneralList(data).Where(year => year >= 0 && year < yearCount).Select(year => (int)year)];
        return new(listed is [] ? [.. Enumerable.Range(0, yearCount).TakeLast(UsualYears)] : listed, data);
    }

    public IReadOnlyList<int> OfF(int fleet) => InColumn("sel", fleet);

    public IReadOnlyList<int> OfCatchWeight(int fleet) => InColumn("waacatch", fleet);

    public IReadOnlyList<int> OfUnexplainedDeaths(int region) => InColumn("L", region);

    public IReadOnlyList<int> OfM(int region) => InRegion("M", region);

    public IReadOnlyList<int> OfMovement(int region) => InRegion("move", region);

    /// <summary>These are the years of the time of spawning too.</summary>
    public IReadOnlyList<int> OfSpawningWeight(int region) => InRegion("waassb", region);

    public IReadOnlyList<int> OfMaturity(int region) => InRegion("mat", region);

    private static double[] GeneralList(RPart data) => (data.Find(Prefix) ?? data.Find("avg_years_ind"))?.Numbers ?? [];

    private IReadOnlyList<int> InColumn(string name, int column) => Listed(name, entry => [entry, column]);

    private IReadOnlyList<int> InRegion(string name, int region) => Listed(name, entry => [0, region, entry]);

    private IReadOnlyList<int> Listed(string name, Func<int, int[]> cellOf)
    {
        if (data?.Find($"{Prefix}_{name}") is not { } lists)
        {
            return general;
        }

        var years = data.Whole("n_years_model", 1, Limits.HistoricalYears);
        var count = lists.WholeAt(0, years, cellOf(0));
        return count == 0 ? general : Each.Of(count, entry => lists.WholeAt(0, years - 1, cellOf(entry + 1)));
    }
}
