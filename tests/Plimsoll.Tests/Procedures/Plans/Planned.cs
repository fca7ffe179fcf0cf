using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Procedures;

namespace Plimsoll.Tests.Procedures.Plans;

/// <summary>Takes a procedure through some years, with the rule's answers and the catches chosen by a test.</summary>
internal static class Planned
{
    public const int FirstYear = 2021;

    public static Procedure Read(string keys) => Procedure.Read("mp", TomlFile.Parse(keys, "plan.toml"));

    /// <param name="keys">The procedure's.</param>
    /// <param name="proposals">What its rule answers each year.</param>
    /// <param name="catches">What is caught each year. By default, all that is allowed.</param>
    /// <param name="working">Where to show the last year's steps.</param>
    public static List<Advice> Follow(string keys, double[] proposals, double[] catches = null, Working working = null)
    {
        var rule = new Spy(context => proposals[context.Data.AdviceYear - FirstYear]);
        using var manager = new Manager(Read(keys).WithMainRule(() => rule));
        List<double> caught = [500];
        List<Advice> advice = [];
        for (var step = 0; step < proposals.Length; step++)
        {
            manager.Working = step == proposals.Length - 1 ? working : null;
            var data = new StockData
            {
                Name = "",
                AdviceYear = FirstYear + step,
                LastHistoricalYear = FirstYear - 1,
                Catch = new(FirstYear - 1, caught.ToArray()),
            };
            advice.Add(manager.Decide(data, default).Advice);
            caught.Add(catches?.ElementAtOrDefault(step) ?? advice[^1].AllowedCatch);
        }

        return advice;
    }

    public static double[] Limits(this List<Advice> advice) => [.. advice.Select(each => Math.Round(each.Limit, 6))];

    public static double[] Allowed(this List<Advice> advice) =>
        [.. advice.Select(each => Math.Round(each.AllowedCatch, 6))];
}
