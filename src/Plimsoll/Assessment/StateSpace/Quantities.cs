using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>The quantities of a stock that a state-space model predicts or reports, in terms of its states.</summary>
internal sealed class Quantities(StateLayout states, ByYearCache biology, StateSpaceSettings settings)
{
    /// <summary>The fish of one age that are alive when this fraction of the year has passed.</summary>
    public AgeQuantity Alive(int year, int age, double time) => new(
        states.Numbers(year, age),
        time > 0 ? states.Fishing(year, age) : StateSpaceSettings.None,
        Fate.Alive,
        time,
        -time * biology[year].NaturalMortality[age]);

    public AgeQuantity Caught(int year, int age) =>
        new(states.Numbers(year, age), states.Fishing(year, age), Fate.Caught, biology[year].NaturalMortality[age]);

    /// <summary>The fish of this age and older.</summary>
    public LogSum AliveFrom(int year, int age, double time) =>
        new(Each.Of(states.Ages - age, older => Alive(year, age + older, time)));

    public LogSum Spawners(int year)
    {
        var life = biology[year];
        return new(Weighed(age => Spawning(year, age), age => life.Weight[age] * life.Maturity[age]));
    }

    public LogSum Biomass(int year, double time) =>
        new(Weighed(age => Alive(year, age, time), age => biology[year].Weight[age]));

    /// <summary>The weight at the middle of the year, with each age counted by its share of the sum of F.</summary>
    public LogSum Fishable(int year)
    {
        AgeQuantity Of(int age) => Alive(year, age, time: 0.5) with { Fate = Fate.Fishable };
        return new(
            Weighed(Of, age => IsFished(age) ? biology[year].CatchWeight[age] : 0),
            divisor: Weighed(age => new(states.Fishing(year, age)), age => IsFished(age) ? 1 : 0));
    }

    public LogSum CatchWeight(int year) =>
        new(Weighed(age => Caught(year, age), age => IsFished(age) ? biology[year].CatchWeight[age] : 0));

    public LogSum MeanF(int year)
    {
        var (first, last) = settings.MeanFAges;
        bool Counts(int age) =>
            IsFished(age) && settings.Ages.First + age >= first && settings.Ages.First + age <= last;
        return new(Weighed(age => new(states.Fishing(year, age)), age => Counts(age) ? 1.0 / (last - first + 1) : 0));
    }

    public LogSum Recruits(int year) => new([Alive(year, age: 0, time: 0)]);

    public bool IsFished(int age) => settings.FStates[age] >= 0;

    private AgeQuantity Spawning(int year, int age) => Alive(year, age, biology[year].FBeforeSpawning[age]) with
    {
        Constant = -biology[year].MBeforeSpawning[age] * biology[year].NaturalMortality[age],
    };

    // The ages that have no weight are left out.
    private List<AgeQuantity> Weighed(Func<int, AgeQuantity> quantity, Func<int, double> weight) =>
    [
        .. from age in Enumerable.Range(0, states.Ages)
           where weight(age) > 0
           let unweighed = quantity(age)
           select unweighed with { Constant = unweighed.Constant + Math.Log(weight(age)) },
    ];
}

/// <summary>Each year's biology, looked up once.</summary>
internal sealed class ByYearCache(Observation.ByYear<YearAtAge> biology, StateLayout states)
{
    private readonly YearAtAge[] _years = [.. states.Years.Select(biology.In)];

    public YearAtAge this[int year] => _years[year - states.FirstYear];
}
