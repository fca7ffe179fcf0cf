namespace Plimsoll.Files.Importing.AtAge;

/// <summary>Fills in the weights and shares that a source lacks in some years, or has no fish for.</summary>
internal static class YearGaps
{
    private const int AveragedYears = 3;

    /// <summary>
    /// What a year lacks is the mean of the three years before that have it, or else that of the first that does.
    /// </summary>
    public static List<SourceYear> Fill(IReadOnlyList<SourceYear> years)
    {
        Func<int, double[]> Filled(Func<SourceYear, double[]> column, Func<SourceYear, int, double> fallback)
        {
            var values = years.Select(column).ToList();
            IEnumerable<double> Known(IEnumerable<double[]> some, int age) =>
                some.Select(each => each[age]).Where(double.IsFinite);
            return position => years[position].AtEach(age => double.IsFinite(values[position][age])
                ? values[position][age]
                : Known(values.Take(position), age).TakeLast(AveragedYears)
                    .DefaultIfEmpty(Known(values, age).FirstOrDefault(fallback(years[position], age)))
                    .Average());
        }

        static Func<SourceYear, double[]> WhereThereAreFish(Func<SourceYear, double[]> column) =>
            year => year.AtEach(age => year.Numbers[age] > 0 ? column(year)[age] : double.NaN);
        static double StockWeight(SourceYear year, int age) => year.Weight[age] > 0 ? year.Weight[age] : 0;

        var weight = Filled(WhereThereAreFish(year => year.Weight), (_, _) => 0);
        var output = Filled(WhereThereAreFish(year => year.SpawningOutput), (_, _) => 0);
        var landedShare = Filled(year => year.Fishing.LandedShare, (_, _) => 1);
        var landingsWeight = Filled(year => year.Fishing.LandingsWeight, StockWeight);
        var discardWeight = Filled(year => year.Fishing.DiscardWeight, StockWeight);
        return
        [
            .. years.Select((year, position) => year with
            {
                Weight = weight(position),
                SpawningOutput = output(position),
                Fishing = year.Fishing with
                {
                    LandedShare = landedShare(position),
                    LandingsWeight = landingsWeight(position),
                    DiscardWeight = discardWeight(position),
                },
            }),
        ];
    }
}
