using System.Text.Json.Nodes;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Conditioning;
using Plimsoll.Settings;

namespace Plimsoll.Files.Conditioning;

/// <summary>A range that went into conditioning, and what the data left of it.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Before">The range.</param>
/// <param name="After">The values of the samples that were kept.</param>
/// <param name="Source">Where the range came from.</param>
internal sealed record ChangedRange(string Name, ValueRange Before, Band After, string Source);

/// <summary>The tables and the record that sum up a conditioned stock, from which its report is made.</summary>
internal sealed class ConditioningSummary(ConditioningInput input, Conditioned result)
{
    public const string Table = "conditioning.csv", SeriesTable = "conditioning-series.csv", Record = "condition.json";
    private const string Stated = "the stock file";
    private const int Digits = 6;

    private StockData Data => result.Problem.Data;

    /// <summary>"Final" is the last year of catch.</summary>
    public List<(string Name, Band Band)> Quantities() =>
    [
        ("final_ssb_ssb0", Of(history => history.FinalDepletion)),
        ("final_ssb", Of(history => history.Ssb[^1])),
        ("msy", Of(history => history.ReferencePoints.Msy)),
        ("f_msy", Of(history => history.ReferencePoints.Fmsy)),
        ("final_ssb_ssbmsy", Of(history => history.Ssb[^1] / history.ReferencePoints.SsbMsy)),
        ("final_f_fmsy", Of(history => history.Past.Years[^1].F / history.ReferencePoints.Fmsy)),
        ("ssb0", Of(history => history.ReferencePoints.Ssb0)),
        ("ssb_msy", Of(history => history.ReferencePoints.SsbMsy)),
    ];

    public List<ChangedRange> Ranges()
    {
        List<ChangedRange> ranges = [.. FittedStock.DrawnKeys(input, result).Select(Changed)];
        if (result.Problem.FirstDepletion is { IsFixed: false } first)
        {
            var source = input.File.Section(ConditioningKeys.Section).Has(ConditioningKeys.FirstDepletion) ? Stated : "assumed for a fished start";
            ranges.Add(new(ConditioningKeys.FirstDepletion.Key, first, Of(history => history.StartingDepletion), source));
        }

        if (result.Problem.FinalDepletion is { IsFixed: false } final)
        {
            var overMsy = result.Problem.FinalIsOverMsy;
            var after = Of(history => history.Ssb[^1] / (overMsy ? history.ReferencePoints.SsbMsy : history.ReferencePoints.Ssb0));
            ranges.Add(new(overMsy ? HistoryKeys.StartBiomass.Key : ConditioningKeys.FinalDepletion.Key, final, after, Stated));
        }

        return ranges;
    }

    public List<(string Name, byte[] Bytes)> Files(Account account, IEnumerable<string> warnings, int seed)
    {
        var quantities = Quantities().Concat(Ranges().Select(range => (range.Name, Band: range.After)));
        var table = Csv.Of(["quantity", "q05", "median", "q95"], quantities.Select(each => Cells(each.Band).Prepend(each.Name)), Digits);
        var series = Csv.Of(["quantity", "name", "year", "observed", "q05", "median", "q95"], YearlyQuantities().SelectMany(RowsOf), Digits);
        return [OutputFolder.Text(Table, table), OutputFolder.Text(SeriesTable, series), (Record, Manifest.Bytes(RecordOf(account, warnings, seed)))];
    }

    private static IEnumerable<object?> Cells(Band band) => [band.Low, band.Median, band.High];

    private Band Of(Func<ConditionedHistory, double> value) => Band.Of(result.Histories.Select(value));

    private ChangedRange Changed(SampledKey drawn) => new(
        SampledKey.Heading(drawn.Section, drawn.Key),
        ((RangeValue)input.File.Section(drawn.Section)[drawn.Key]!).Range,
        Band.Of(drawn.Values.All),
        input.Derived.FirstOrDefault(derived => derived.Name == $"{drawn.Section}.{drawn.Key}")?.Relationship.Basis ?? Stated);

    private IEnumerable<YearlyQuantity> YearlyQuantities()
    {
        yield return new("ssb", (history, year) => history.Ssb[year]);
        yield return new("ssb_ssb0", (history, year) => history.Ssb[year] / history.ReferencePoints.Ssb0);
        yield return new("f_fmsy", (history, year) => history.Past.Years[year].F / history.ReferencePoints.Fmsy);
        yield return new("recruitment_deviation", (history, year) => history.Deviations[year]);
        yield return new("catch", (history, year) => history.Catch[year], Data.Catch);
        foreach (var (position, index) in Data.Indices.Index())
        {
            yield return new("index", (history, year) => history.Indices[position][year], index.Values, index.Name);
        }

        if (Data.CatchAtAge is { } samples)
        {
            double[] observed = [.. samples.Years.Select(year => MeanAge(samples[year].ToArray()))];
            yield return new("mean_age", (history, year) => MeanAge(history.CaughtAtAge[year]), new(samples.FirstYear, observed));
        }
    }

    private IEnumerable<object?[]> RowsOf(YearlyQuantity yearly)
    {
        for (var step = 0; step < result.Problem.Years; step++)
        {
            var year = result.Problem.FirstYear + step;
            var band = Of(history => yearly.Value(history, step));
            yield return [yearly.Quantity, yearly.Name, year, yearly.Observed[year], .. Cells(band)];
        }
    }

    // With the oldest ages pooled as the samples have them.
    private double[] Shares(double[] atAge)
    {
        var samples = Data.CatchAtAge!;
        var pooledFrom = Math.Min(samples.PlusGroup ?? int.MaxValue, Data.Assessment.SamplePlusGroup ?? int.MaxValue);
        var last = Math.Clamp(pooledFrom - samples.FirstAge, 1, samples.Ages - 1);
        double[] pooled = [.. atAge.Take(last), atAge.Skip(last).Sum()];
        var total = pooled.Sum();
        return Array.ConvertAll(pooled, count => count / total);
    }

    private double MeanAge(double[] atAge) =>
        Shares(atAge).Select((share, position) => share * (Data.CatchAtAge!.FirstAge + position)).Sum();

    private JsonObject AgesOf(AgeSamples samples)
    {
        var years = samples.Years.Where(year => Data.Catch[year] > 0 && samples[year].ContainsAnyExcept(0)).ToList();
        double[] MeanShares(Func<int, double[]> inYear)
        {
            var each = years.ConvertAll(year => Shares(inYear(year)));
            return [.. each[0].Select((_, age) => each.Average(shares => shares[age]))];
        }

        var fitted = result.Histories.Select(history => MeanShares(year => history.CaughtAtAge[year - result.Problem.FirstYear])).ToList();
        return new()
        {
            ["first_age"] = samples.FirstAge,
            ["observed"] = Manifest.Array(MeanShares(year => samples[year].ToArray())),
            ["fitted"] = Manifest.Array(fitted[0].Select((_, age) => fitted.Average(shares => shares[age]))),
        };
    }

    private JsonObject RecordOf(Account account, IEnumerable<string> warnings, int seed)
    {
        var record = Manifest.Start();
        record["name"] = input.Name;
        record["units"] = input.Data.Units;
        record["ssb_units"] = input.Data.SsbUnits;
        record["seed"] = seed;
        record["samples"] = result.Histories.Count;
        record["rejected"] = Manifest.Array(result.Rejected.Select(each => new JsonObject
        {
            ["reason"] = Verdict.ReasonFor(each.Key),
            ["count"] = each.Value,
        }));
        record["ranges"] = Manifest.Array(Ranges().Select(range => new JsonObject
        {
            ["name"] = range.Name,
            ["min"] = range.Before.Min,
            ["max"] = range.Before.Max,
            ["log"] = range.Before.Log,
            ["source"] = range.Source,
        }));
        record["ages"] = Data.CatchAtAge is { } samples ? AgesOf(samples) : null;
        record["assumptions"] = Manifest.Array([.. account.Assumptions, .. input.Derived.Where(key => key.Range.IsFixed).Select(key => key.InWords)]);
        record["left_out"] = Manifest.Array(account.LeftOut);
        record["warnings"] = Manifest.Array(warnings);
        return record;
    }

    /// <param name="Quantity">Its name in the table.</param>
    /// <param name="Value">In a history, by the year counted from 0.</param>
    /// <param name="Observed">Any real values of it.</param>
    /// <param name="Name">An index's.</param>
    private sealed record YearlyQuantity(string Quantity, Func<ConditionedHistory, int, double> Value, Series Observed = default, string Name = "");
}
