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
