using Plimsoll.Operating.Histories;

namespace Plimsoll.Operating;

/// <summary>One stock in one scenario: where its plausible pasts come from, and what the scenario does after them.</summary>
internal sealed record StockModel(HistorySource Histories, FutureModel Future)
{
    /// <summary>A replicate takes one history, and adds a future.</summary>
    public SimulatedStock Draw(HistoryRequest request)
    {
        var history = Histories.Draw(request);
        var ofSelectivity = Future.SelectivitySample is { } sample
            ? Histories.Draw(request with { Replicate = sample })
            : null;
        return new(history, Future.After(history, ofSelectivity));
    }
}
