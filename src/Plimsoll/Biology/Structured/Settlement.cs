namespace Plimsoll.Biology.Structured;

/// <summary>How one part's recruits join the stock.</summary>
/// <param name="Age">The position of their age.</param>
/// <param name="Time">When they settle.</param>
/// <param name="YearsSinceSpawning">How many years before that they were spawned.</param>
/// <param name="Share">Of all the stock's recruits.</param>
internal readonly record struct Settlement(int Age, SeasonTime Time, int YearsSinceSpawning, double Share)
{
    public static Settlement[] OfEachPart(StockLayout layout, Dynamics dynamics)
    {
        var spawningSeason = layout.At(dynamics.SpawningTime).Season;
        Settlement Of(Part part)
        {
            var morph = layout.Morphs[part.Morph];
            var time = layout.At(morph.SettlementTime);
            var wereSpawnedLastYear = morph.SettlementAge == 0 && time.Season < spawningSeason;
            var years = wereSpawnedLastYear ? 1 : morph.SettlementAge;
            return new(morph.SettlementAge - dynamics.FirstAge, time, years, part.RecruitShare);
        }

        return [.. layout.Parts.Select(Of)];
    }

    /// <summary>
    /// The fish at the start of the season that natural deaths would leave as one recruit when it settles.
    /// </summary>
    public double FishPerRecruit(LifeAtAge life) =>
        Time.Elapsed == 0 ? 1 : Math.Exp(life.NaturalMortality[Age] * Time.Elapsed);
}
