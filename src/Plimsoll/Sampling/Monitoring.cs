using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Sampling;

/// <summary>The data that one procedure gathers as it manages one replicate.</summary>
/// <param name="observer">The replicate's errors.</param>
/// <param name="history">What was seen before the procedure took charge.</param>
/// <param name="knowsBiology">Whether the procedure is told the biology without its biases.</param>
internal sealed class Monitoring(Observer observer, Logbook history, bool knowsBiology)
{
    private readonly Logbook _book = history.Copy();

    /// <summary>The primary index as observed, by year from the first of history.</summary>
    public ReadOnlySpan<double> PrimaryIndex => _book.Indices[0];

    /// <summary>What is known when this year's limit is set, before any lag.</summary>
    public StockData DataBefore(int year) => observer.DataBefore(_book, year, knowsBiology);

    /// <summary>Observes a year that has just been fished.</summary>
    public void Observe(Population population, int year) => observer.Observe(_book, year, population);
}
