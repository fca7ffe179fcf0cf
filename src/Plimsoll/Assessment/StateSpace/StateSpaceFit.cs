using Plimsoll.Assessment.Recruitment;
using Plimsoll.Assessment.StateSpace.Terms;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>A state-space model fitted to some data. It never changes, and may be shared.</summary>
/// <param name="Data">Those data.</param>
/// <param name="Parameters">Where its parameters lie.</param>
/// <param name="End">Where its search ended.</param>
internal sealed record StateSpaceFit(NumbersAtAge Data, ParameterLayout Parameters, SearchEnd End)
{
    /// <summary>A search ends when it promises less than this.</summary>
    private const double ColdFall = 1e-8, WarmFall = 1e-5;

    /// <summary>The F of each cold start, in turn.</summary>
    private static readonly double[] ColdStarts = [0.3, 0.1, 0.8];

    public StateLayout States { get; } = new(Data.Settings, Data.FirstYear, Data.LastYear);

    /// <summary>Only a fit that could start has one.</summary>
    public Evaluation Best => End.Best!;

    /// <summary>Null unless it converged.</summary>
    public FitChecks? Checks { get; private init; }

    /// <summary>Why it has no estimates; or null.</summary>
    public string? Failure => End switch
    {
        _ when Checks?.LogSsbError > IEstimator.MostLogSsbError => IEstimator.Unsettled,
        { Converged: true } => null,
        { Best: null } => $"{IEstimator.NotConverged}: no numbers and F fit the data at its starting values",
        _ => $"{IEstimator.NotConverged}: the likelihood still rises with "
            + Parameters.InWords(Parameters.Free.MaxBy(position => Math.Abs(Best.Gradient[position]))),
    };

    public static StateSpaceFit Cold(NumbersAtAge data)
    {
        using var laplace = new Laplace(new(data));
        var problem = laplace.Problem;
        List<SearchEnd> ends = [];
        foreach (var f in ColdStarts.TakeWhile(_ => !ends.Exists(end => end.Converged)))
        {
            var states = ColdStart.States(problem, f);
            ends.Add(new ParameterSearch(laplace, ColdFall).From(ColdStart.Parameters(problem, states), states));
        }

        var best = ends.OrderBy(end => !end.Converged).ThenBy(end => end.Best?.Objective ?? double.MaxValue).First();
        return new(data, problem.Parameters, best) { Checks = best.Converged ? FitChecks.Of(laplace) : null };
    }

    /// <summary>
    /// A fit of the same model to more years or fewer, which starts from this one; and failing that, from cold.
    /// </summary>
    /// <param name="data">They start in the same year.</param>
    /// <param name="isTight">Whether it is to be as exact as a cold one.</param>
    public StateSpaceFit Refit(NumbersAtAge data, bool isTight = false)
    {
        if (!End.Converged || data.FirstYear != States.FirstYear || !ReferenceEquals(data.Settings, Data.Settings))
        {
            return Cold(data);
        }

        using var laplace = new Laplace(new(data, Parameters));
        var lastYear = Best.States.Length - States.InAYear;
        var states = Each.Of(laplace.Problem.States.Count, state =>
            Best.States[state < lastYear ? state : lastYear + (state % States.InAYear)]);
        var end =
            new ParameterSearch(laplace, isTight ? ColdFall : WarmFall).From(Best.Parameters, states, End.Curvature);
        return end.Converged ? new(data, Parameters, end) { Checks = FitChecks.Of(laplace) } : Cold(data);
    }

    public double[] NumbersIn(int year) => States.NumbersIn(Best.States, year);

    public double[] FIn(int year) => States.FIn(Best.States, year);

    public double MeanFIn(int year) => Data.Settings.MeanFAges.Mean(FIn(year), Data.Settings.Ages.First);

    public double RecruitsIn(int year) => Math.Exp(Best.States[States.Numbers(year, age: 0)]);

    public double SsbIn(int year) => Vectors.Sum(SpawnersIn(year));

    /// <summary>The weight of each age's spawners.</summary>
    public double[] SpawnersIn(int year)
    {
        var (life, numbers, f) = (Data.Biology.In(year), NumbersIn(year), FIn(year));
        double Deaths(int age) =>
            (life.FBeforeSpawning[age] * f[age]) + (life.MBeforeSpawning[age] * life.NaturalMortality[age]);
        return Each.Of(
            States.Ages, age => numbers[age] * Math.Exp(-Deaths(age)) * life.Maturity[age] * life.Weight[age]);
    }

    /// <summary>Median recruitment under some parameters; or null where the model has no curve.</summary>
    public RecruitmentFit? CurveAt(double[] parameters)
    {
        var isRicker = Data.Settings.Recruitment == RecruitmentProcess.Ricker;
        return Data.Settings.HasCurve
            ? RecruitmentFit.FromSlope(
                isRicker ? RecruitmentCurve.Ricker : RecruitmentCurve.BevertonHolt,
                Math.Exp(parameters[Parameters.Recruitment[0]]),
                Math.Exp(parameters[Parameters.Recruitment[1]]))
            : null;
    }

    /// <summary>Under some parameters, the SD of log recruitment, and then of each older age's survival.</summary>
    public double[] SdsOfNumbersAt(double[] parameters) =>
        Array.ConvertAll(Data.Settings.NumberSds, key => Math.Exp(parameters[Parameters.NumberSd[key]]));

    public Point AsPoint()
    {
        var point = new Point(Parameters.Count, States.Count);
        point.SetParameters(Best.Parameters);
        point.SetStates(Best.States);
        return point;
    }
}
