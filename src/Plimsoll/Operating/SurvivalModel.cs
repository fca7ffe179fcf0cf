using Plimsoll.Biology;

namespace Plimsoll.Operating;

/// <summary>
/// Survival that varies at random, as a state-space assessment has it: each year, the numbers of every age but the
/// first are multiplied by exp(e), with e normal and independent. Its mean is 0, so the median is what mortality
/// leaves.
/// </summary>
/// <param name="Sd">That of e.</param>
/// <param name="ByAge">Multiples of it for each age after the first. It is empty where all are alike.</param>
/// <param name="Timing">When it acts.</param>
internal sealed record SurvivalModel(Parameter Sd, IReadOnlyList<double> ByAge, SurvivalTiming Timing)
{
    public SurvivalLuck[] Draw(Draws draws, int years, int ages)
    {
        var sd = draws.Of(Sd);
        var random = draws.Stream("survival");
        double Multiplier(int age) =>
            age == 0 ? 1 : Math.Exp(sd * (ByAge.Count > 0 ? ByAge[age - 1] : 1) * random.Normal());
        return Each.Of(years, _ => new SurvivalLuck(Each.Of(ages, Multiplier), Timing));
    }
}
