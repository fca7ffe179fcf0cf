namespace Plimsoll.Biology.Structured;

/// <summary>
/// Passes fish among parts at the end of each season: first those that change sex, and then those that move.
/// </summary>
internal sealed class Transfers
{
    private readonly Transfer[][][] _stages; // By season. The transfers of one stage all come at once.
    private readonly double[] _before, _ofOneAge;

    public Transfers(StockLayout layout)
    {
        Transfer[][] StagesOf(int season)
        {
            Transfer[] In(IEnumerable<Transfer> all) => [.. all.Where(transfer => transfer.Season == season)];
            return Array.FindAll([In(layout.SexChanges), In(layout.Movements)], stage => stage.Length > 0);
        }

        _stages = Each.Of(layout.Seasons.Count, StagesOf);
        _before = new double[layout.Parts.Count];
        _ofOneAge = new double[layout.Parts.Count];
    }

    public bool AreNone => _stages.All(season => season.Length == 0);

    /// <param name="season">The season that has just ended.</param>
    /// <param name="numbers">As [part][age].</param>
    public void After(int season, double[][] numbers)
    {
        for (var age = 0; _stages[season].Length > 0 && age < numbers[0].Length; age++)
        {
            for (var part = 0; part < numbers.Length; part++)
            {
                _ofOneAge[part] = numbers[part][age];
            }

            After(season, age, _ofOneAge);
            for (var part = 0; part < numbers.Length; part++)
            {
                numbers[part][age] = _ofOneAge[part];
            }
        }
    }

    /// <summary>The same for the fish of one age, whose numbers are by part.</summary>
    public void After(int season, int age, double[] numbers)
    {
        foreach (var stage in _stages[season])
        {
            numbers.CopyTo(_before, 0);
            foreach (var transfer in stage)
            {
                var leaving = _before[transfer.From] * transfer.Share[age];
                numbers[transfer.From] = Math.Max(0, numbers[transfer.From] - leaving);
                numbers[transfer.To] += leaving;
            }
        }
    }
}
