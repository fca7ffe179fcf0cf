using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>
/// The state-space model of Nielsen and Berg (2014), as normal terms on the log scale: the steps in F, recruitment,
/// survival, and each year of the catch and of every survey.
/// </summary>
internal sealed class StateSpaceProblem
{
    private readonly List<Deviation> _independent = [];
    private readonly List<ITerms> _terms = [];
    private readonly ObservationModel _observationModel;

    public StateSpaceProblem(NumbersAtAge data, ParameterLayout? parameters = null)
    {
        Data = data;
        Parameters = parameters ?? new(data);
        States = new(data.Settings, data.FirstYear, data.LastYear);
        Quantities = new(States, new(data.Biology, States), data.Settings);
        Errors = new(data, Parameters);
        _observationModel = new(data, Errors, Quantities);

        AddFishing();
        for (var year = States.FirstYear + 1; year <= States.LastYear; year++)
        {
            _independent.Add(Recruitment(year));
            for (var age = 1; age < States.Ages; age++)
            {
                _independent.Add(Survival(year, age));
            }
        }

        for (var fleet = 0; fleet < data.Fleets.Count; fleet++)
        {
            AddObservations(fleet);
        }

        _terms.Add(new IndependentTerms([.. _independent]));
    }

    public NumbersAtAge Data { get; }

    public ParameterLayout Parameters { get; }

    public StateLayout States { get; }

    public Quantities Quantities { get; }

    public ErrorModel Errors { get; }

    public IReadOnlyList<ITerms> Terms => _terms;

    /// <summary>Each value that is fitted, with its deviation.</summary>
    public List<(Cell Cell, Deviation Deviation)> Observations { get; } = [];

    /// <summary>The missing values whose SDs follow the states.</summary>
    public List<Deviation> Unobserved { get; } = [];

    private StateSpaceSettings Settings => Data.Settings;

    private void AddFishing()
    {
        var spreads = Each.Of(States.FStates, state =>
            new Spread(Parameters.FSd[Settings.FSds[Array.IndexOf(Settings.FStates, state)]]));
        Deviation Step(int year, int state) => new AgeDeviation(
            new(States.FState(year, state)), new(States.FState(year - 1, state)), Offset.None, spreads[state]);
        Deviation[][] steps =
            [.. States.Years.Skip(1).Select(year => Each.Of(States.FStates, state => Step(year, state)))];
        if (Settings.FCorrelation == StepCorrelation.None || States.FStates == 1)
        {
            _independent.AddRange(steps.SelectMany(year => year));
            return;
        }

        var shape = new StepShape(falls: Settings.FCorrelation == StepCorrelation.Falling)
        {
            Parameters = [Parameters.FCorrelation[0]],
        };
        _terms.Add(new CorrelatedTerms(shape, Each.Of(States.FStates, state => state), steps));
    }

    private Spread SpreadOfNumbers(int age) => new(Parameters.NumberSd[Settings.NumberSds[age]]);

    private Deviation Recruitment(int year)
    {
        var recruits = States.Numbers(year, age: 0);
        var spread = SpreadOfNumbers(age: 0);
        switch (Settings.Recruitment)
        {
            case RecruitmentProcess.RandomWalk:
                return new AgeDeviation(new(recruits), new(States.Numbers(year - 1, age: 0)), Offset.None, spread);
            case RecruitmentProcess.Constant:
                // Its sign doesn't matter, so this is the level less the recruits.
                var level = Parameters.Recruitment[Settings.RecruitmentBreaks.Count(last => last < year)];
                return new AgeDeviation(Target.Observation(0), new(recruits), new(level, Sign: -1), spread);
            default:
                var spawners = Quantities.Spawners(Math.Max(States.FirstYear, year - Settings.Ages.First));
                var shape = Settings.Recruitment == RecruitmentProcess.Ricker
                    ? MeanShape.Ricker
                    : MeanShape.BevertonHolt;
                var curve = new MeanCurve(new(Parameters.Recruitment[0]), shape, Parameters.Recruitment[1]);
                return new CurvedDeviation(new(recruits), spawners, curve, spread);
        }
    }

    private Deviation Survival(int year, int age)
    {
        var target = new Target(States.Numbers(year, age));
        return age == States.Ages - 1 && Settings.HasPlusGroup
            ? new CurvedDeviation(
                target, Quantities.AliveFrom(year - 1, age - 1, time: 1), new(Offset.None), SpreadOfNumbers(age))
            : new AgeDeviation(target, Quantities.Alive(year - 1, age - 1, time: 1), Offset.None, SpreadOfNumbers(age));
    }

    // Years that lack the same ages share one matrix of correlations.
    private void AddObservations(int fleet)
    {
        var first = Observations.Count;
        foreach (var year in Data.Fleets[fleet].Years)
        {
            var row = Data.Fleets[fleet][year]!;
            for (var column = 0; column < row.Values.Length; column++)
            {
                AddObservation(new(fleet, year, column), row.Values[column], row.Weights?[column] ?? double.NaN);
            }
        }

        var added = Observations.Skip(first);
        if (Errors.CorrelationOf(fleet) is not { } shape)
        {
            _independent.AddRange(added.Select(each => each.Deviation));
            return;
        }

        var years = added.GroupBy(each => each.Cell.Year);
        foreach (var alike in years.GroupBy(year => string.Join(' ', year.Select(each => each.Cell.Column))))
        {
            int[] columns = [.. alike.First().Select(each => each.Cell.Column)];
            Deviation[][] terms = [.. alike.Select(year => year.Select(each => each.Deviation).ToArray())];
            _terms.Add(new CorrelatedTerms(shape, columns, terms));
        }
    }

    private void AddObservation(Cell cell, double value, double weight)
    {
        if (!Errors.IsFitted(cell))
        {
            return;
        }

        if (value > 0)
        {
            Observations.Add((cell, _observationModel.DeviationOf(cell, Math.Log(value), weight)));
        }
        else if (Errors.LinkOf(cell, weight) != StateSpaceSettings.None)
        {
            Unobserved.Add(_observationModel.DeviationOf(cell, double.NaN, weight));
            _independent.Add(Unobserved[^1]);
        }
    }
}
