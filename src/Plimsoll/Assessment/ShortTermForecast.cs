using Plimsoll.Biology;

namespace Plimsoll.Assessment;

/// <summary>
/// An estimated stock at the start of a year, which can be carried on with recruitment on its curve. It never changes.
/// </summary>
internal sealed class ShortTermForecast
{
    private readonly Dynamics _dynamics;
    private readonly Schedules _schedules;
    private readonly IPopulation _yearBefore;

    // The first year's recruits are the estimate's own.
    private readonly double[]? _numbers;

    public ShortTermForecast(Dynamics dynamics, Schedules schedules, double[] numbers, double[] pastSsb)
        : this(dynamics, schedules, new Population(dynamics, numbers, pastSsb)) => _numbers = numbers;

    private ShortTermForecast(Dynamics dynamics, Schedules schedules, IPopulation yearBefore)
    {
        _dynamics = dynamics;
        _schedules = schedules;
        _yearBefore = yearBefore;
    }

    /// <summary>Whether a year's spawning biomass can depend on its own F.</summary>
    public bool SpawnsLate => _dynamics.SpawnsLate;

    /// <summary>The year, fished at this F or at the maximum.</summary>
    public ForecastYear FishedAt(double f)
    {
        var stock = Begin();
        stock.FishAt(Math.Min(f, _dynamics.MaxF));
        return Outcome(stock);
    }

    /// <summary>The year in which this catch is taken, or as much as the maximum F allows.</summary>
    public ForecastYear Taking(double weight)
    {
        var stock = Begin();
        stock.Take(weight);
        return Outcome(stock);
    }

    private IPopulation Begin()
    {
        var stock = _yearBefore.Copy();
        stock.Begin(_schedules, deviation: 1, numbers: _numbers);
        return stock;
    }

    private ForecastYear Outcome(IPopulation stock) =>
        new(stock.F, stock.Catch, stock.Ssb, new(_dynamics, _schedules, stock));
}

/// <summary>One year of a forecast.</summary>
/// <param name="F">At the most vulnerable age.</param>
/// <param name="Catch">The weight that counts against the limit.</param>
/// <param name="Ssb">At spawning time.</param>
/// <param name="Next">The stock at the start of the year after.</param>
internal readonly record struct ForecastYear(double F, double Catch, double Ssb, ShortTermForecast Next)
{
    /// <summary>The next year's spawning biomass. Any fishing before that spawning is at the same F.</summary>
    public double SsbAfter() => Next.FishedAt(F).Ssb;
}
