namespace Plimsoll.Biology;

/// <summary>
/// Generation time: the mean age of the spawning in an unfished stock,
///
///     G = sum(age x survival x spawning output) / sum(survival x spawning output).
/// </summary>
internal static class Generations
{
    /// <summary>A plus group's fish go on ageing, with its mortality and its spawning output.</summary>
    public static double Time(LifeAtAge life, Dynamics dynamics)
    {
        double alive = 1, spawning = 0, timesAge = 0;
        var oldest = life.Weight.Length - 1;
        for (var position = 0; position <= oldest; position++)
        {
            var survival = Math.Exp(-life.NaturalMortality[position]);
            var output = alive * Math.Pow(survival, dynamics.SpawningTime) * life.SpawningOutput[position];
            double age = dynamics.FirstAge + position;
            if (position == oldest && dynamics.PlusGroup)
            {
                output /= 1 - survival;
                age += survival / (1 - survival);
            }

            spawning += output;
            timesAge += output * age;
            alive *= survival;
        }

        return timesAge / spawning;
    }
}
