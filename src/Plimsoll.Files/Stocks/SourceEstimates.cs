using Plimsoll.Files.Stocks.Resolving;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Sampling;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>An imported stock's estimates, as its source made them. The shortcut rule stands for these.</summary>
internal static class SourceEstimates
{
    /// <summary>One for each year of the history, without error. A stock that wasn't imported has none.</summary>
    public static StockReading[] Of(StockFile stock)
    {
        if (stock.Settings is not { } file || !PastDecisions.IsOfAnAssessedImport(file))
        {
            return [];
        }

        var tables = new TableCache(new());
        var layers = new Dictionary<Layer, SettingsTable> { [Layer.StockFile] = file };
        var resolved = ResolvedStock.Read(new(stock.Data.Name, file.Place, layers, tables), projectedYears: 1, tables);
        resolved.RefuseMissing();

        // The first sample is the estimate itself.
        var estimated = resolved.Model.Draw(new(default, Replicate: 1, ProjectedYears: 1));
        var none = new ReadingError(Bias: Always("bias", 1), Cv: Always("cv", 0));
        return [.. new StockReader(new(none, none, Always("autocorrelation", 0)), estimated).OfHistory()];
    }

    private static Parameter Always(string name, double value) => new(name, value, default);
}
