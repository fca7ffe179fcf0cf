using Plimsoll.Biology;

namespace Plimsoll.Assessment;

/// <summary>An estimate that has next year's numbers at age, and so can be fished on.</summary>
internal abstract class AgeStructuredEstimate : StockEstimate
{
    protected Dynamics Dynamics { get; init; } = null!;

    protected Schedules Schedules { get; init; } = null!;

    protected double[] NextNumbers { get; init; } = [];

    /// <summary>Of the years whose young are yet to recruit, latest first.</summary>
    protected double[] PastSsb { get; init; } = [];

    /// <summary>Its points with a proxy in place of MSY.</summary>
    /// <param name="share">Of unfished spawning per recruit.</param>
    /// <param name="recruits">A year's. Null is the mean of those estimated.</param>
    public abstract ReferencePoints AtSpr(double share, double? recruits);

    public override double StatedF(double f, ReferenceSettings reference) =>
        f * reference.ReportedShare(Schedules, Dynamics.FirstAge);

    /// <summary>The stock at the start of next year, to be fished on.</summary>
    public ShortTermForecast StartForecast() => new(Dynamics, Schedules, NextNumbers, PastSsb);

    /// <summary>
    /// The same at the start of the first year whose catch it doesn't know. Surveys may have reached it.
    /// </summary>
    public virtual (int Year, ShortTermForecast Stock) FirstYearWithoutCatch() => (NextYear, StartForecast());

    public override double CatchAt(double f)
    {
        var fates = new Fates(Dynamics, NextNumbers.Length);
        fates.Set(Schedules, Math.Min(f, Dynamics.MaxF));
        return fates.Catch(Schedules, NextNumbers);
    }

    public override double[] Forecast(double f, int years)
    {
        var stock = new Population(Dynamics, NextNumbers, PastSsb);
        var catches = new double[years];
        for (var year = 0; year < years; year++)
        {
            stock.Begin(Schedules, deviation: 1);
            stock.FishAt(Math.Min(f, Dynamics.MaxF));
            catches[year] = stock.Catch;
        }

        return catches;
    }
}
