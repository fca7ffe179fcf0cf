using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// What the model expects of the stock's size, and of the first year's older ages. Their log numbers are normal about
/// the equilibrium of median unfished recruitment under an initial F. These are the first parameters.
/// </summary>
/// <param name="mortality">The first year's M.</param>
/// <param name="selectivity">That of the initial F.</param>
/// <param name="recruitment">Gives the SD and the median.</param>
/// <param name="typicalRecruits">The recruitment that could have borne the catches.</param>
internal sealed class FirstYearPrior(
    double[] mortality, double[] selectivity, RecruitmentPrior recruitment, double typicalRecruits)
{
    public const int LogR0 = 0, LogInitialF = 1;

    /// <summary>The F of a stock that is neither lightly nor heavily fished.</summary>
    public const double ModerateF = 0.2;

    private const double VagueSd = 2;
    private static readonly NormalPrior OfLogInitialF = new(Math.Log(0.1), VagueSd);

    private readonly double[] _logPerRecruit = new double[mortality.Length];
    private readonly double[] _byLogInitialF = new double[mortality.Length];

    public int Parameters => ParameterOf(mortality.Length);

    public double TypicalRecruits => typicalRecruits;

    /// <summary>It keeps the stock's size finite where the catches leave no mark. A profile narrows it.</summary>
    public NormalPrior OfLogR0 { get; set; } = new(Math.Log(typicalRecruits), VagueSd);

    /// <summary>
    /// The position of the first year's log numbers at an age, counted from 0. Recruits aren't among them.
    /// </summary>
    public static int ParameterOf(int age) => LogInitialF + age;

    /// <summary>The numbers at age that one recruit a year leaves.</summary>
    public static double[] PerRecruit(double[] mortality, double[] selectivity, double f)
    {
        var numbers = new double[mortality.Length];
        var alive = 1.0;
        var survival = 1.0;
        for (var age = 0; age < numbers.Length; age++)
        {
            numbers[age] = alive *= survival;
            survival = Math.Exp(-mortality[age] - (f * selectivity[age]));
        }

        numbers[^1] /= 1 - survival;
        return numbers;
    }

    /// <summary>Starts from a moderately fished stock with these recruits.</summary>
    public void Start(Span<double> x, double recruits)
    {
        x[LogR0] = Math.Log(recruits);
        x[LogInitialF] = Math.Log(ModerateF);
        Settle(ModerateF);
        for (var age = 1; age < mortality.Length; age++)
        {
            x[ParameterOf(age)] = x[LogR0] + _logPerRecruit[age];
        }
    }

    /// <summary>Returns its part of the objective, and adds its slopes.</summary>
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var value = Normal(OfLogR0, x[LogR0], ref gradient[LogR0])
            + Normal(OfLogInitialF, x[LogInitialF], ref gradient[LogInitialF]);
        Settle(Math.Exp(x[LogInitialF]));
        for (var age = 1; age < mortality.Length; age++)
        {
            var expected = x[LogR0] - recruitment.LogBias + _logPerRecruit[age];
            var slope = 0.0;
            value += Normal(new(expected, recruitment.Sd), x[ParameterOf(age)], ref slope);
            gradient[ParameterOf(age)] += slope;
            gradient[LogR0] -= slope;
            gradient[LogInitialF] -= slope * _byLogInitialF[age];
        }

        return value;
    }

    public void Inform(NormalEquations information)
    {
        information.AddPrior(LogR0, OfLogR0.Sd);
        information.AddPrior(LogInitialF, OfLogInitialF.Sd);
        Span<double> slopes = stackalloc double[Parameters];
        for (var age = 1; age < mortality.Length; age++)
        {
            slopes.Clear();
            slopes[ParameterOf(age)] = 1;
            slopes[LogR0] = -1;
            slopes[LogInitialF] = -_byLogInitialF[age];
            information.Add(slopes, 1 / recruitment.Sd);
        }
    }

    private static double Normal(NormalPrior prior, double value, ref double slope)
    {
        var standardised = (value - prior.Mean) / prior.Sd;
        slope += standardised / prior.Sd;
        return standardised * standardised / 2;
    }

    private void Settle(double f)
    {
        _logPerRecruit[0] = _byLogInitialF[0] = 0;
        for (var age = 1; age < mortality.Length; age++)
        {
            _logPerRecruit[age] = _logPerRecruit[age - 1] - mortality[age - 1] - (f * selectivity[age - 1]);
            _byLogInitialF[age] = _byLogInitialF[age - 1] - (f * selectivity[age - 1]);
        }

        var staying = Math.Exp(-mortality[^1] - (f * selectivity[^1]));
        _logPerRecruit[^1] -= Math.Log(1 - staying);
        _byLogInitialF[^1] -= f * selectivity[^1] * staying / (1 - staying);
    }
}
