using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// Where a model's states lie: year by year, the log numbers at each age and then the states of log F. Ages are by
/// position, from 0. Years are the calendar's.
/// </summary>
internal sealed class StateLayout
{
    private readonly int[] _fStates;

    public StateLayout(StateSpaceSettings settings, int firstYear, int lastYear)
    {
        _fStates = settings.FStates;
        FirstYear = firstYear;
        LastYear = lastYear;
        Ages = settings.AgeCount;
        FStates = _fStates.Max() + 1;
    }

    public int FirstYear { get; }

    public int LastYear { get; }

    public int Ages { get; }

    /// <summary>The number of them in a year.</summary>
    public int FStates { get; }

    public int InAYear => Ages + FStates;

    public int Count => (LastYear - FirstYear + 1) * InAYear;

    public IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear + 1);

    public int Numbers(int year, int age) => ((year - FirstYear) * InAYear) + age;

    public int FState(int year, int state) => Numbers(year, Ages + state);

    /// <summary>It is <see cref="StateSpaceSettings.None"/> for an age that isn't fished.</summary>
    public int Fishing(int year, int age) => _fStates[age] < 0 ? StateSpaceSettings.None : FState(year, _fStates[age]);

    public double[] NumbersIn(double[] states, int year) => Each.Of(Ages, age => Math.Exp(states[Numbers(year, age)]));

    public double[] FIn(double[] states, int year) =>
        Each.Of(Ages, age => Fishing(year, age) is >= 0 and var state ? Math.Exp(states[state]) : 0);
}
