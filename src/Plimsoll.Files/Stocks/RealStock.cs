using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Detail;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads a stock file's tables as real data, to assess or to advise on.</summary>
internal static class RealStock
{
    public static RealSeries Read(SettingsTable stock, string name, Notes notes)
    {
        StockKeys.CheckSections(stock);
        var data = stock.Section(StockKeys.Data);
        var layout = new DataLayout(stock, stock.Find(StockKeys.Units));
        var tables = new TableCache(notes);
        var assessment = AssessmentKeys.Read(stock.Section(AssessmentKeys.Section));

        var biology = InputFiles.Locate(data, StockKeys.Biology) is { } biologyPath ? tables.Biology(biologyPath, layout) : null;
        var schedules = biology?.MeanSchedules();
        var lengths = InputFiles.Locate(data, StockKeys.Lengths) is { } lengthsPath ? tables.Lengths(lengthsPath, layout) : null;
        var numbers = StateSpaceStock.ModelIn(stock, tables);
        var hasOwnSeries = data.Has(StockKeys.Series) || (lengths is null && numbers is null);
        var (series, units) = hasOwnSeries
            ? tables.Series(StockKeys.SeriesFiles(data), layout)
            : WithoutSeries(numbers, lengths, layout);
        var samples = InputFiles.Locate(data, StockKeys.CatchAtAge) is { } agesPath
            ? tables.AgeSamples(agesPath, layout, schedules, assessment.SamplePlusGroup)
            : null;
        var (lifeHistory, atAge) = StatedBiology.Read(LifeHistoryOf(stock, tables), schedules, samples, notes);
        if (lengths is not null)
        {
            LengthUnits.Check(lengths, lifeHistory.Linf, data.PlaceOf(StockKeys.Lengths));
        }
        else if (LayoutKeys.OfLengths.FirstOrDefault(data.Has) is { } idle)
        {
            notes.Warn(
                $"{data.PlaceOf(idle)}: {idle.Key} has no effect, as no table of lengths is named. "
                + $"Set {StockKeys.Lengths.Key} under [data].");
        }

        var detail = DetailReader.IsIn(stock)
            ? new DetailReader(stock, tables).Read(series, atAge?.AsLife(), atAge?.FirstAge ?? 0)
            : null;
        if (Resolving.StructureReader.IsIn(stock) && detail is { Fleets: [] })
        {
            notes.Add($"{stock.Place.File}: assess and advise go by the summed stock, and not by its fleets or parts.");
        }

        var lastYear = Math.Max(series.LastHistoricalYear, lengths?.LatestYear ?? int.MinValue);
        lastYear = Math.Max(lastYear, detail?.Fleets.Max(fleet => fleet.Catch.LatestYear) ?? int.MinValue);
        lastYear = Math.Max(lastYear, numbers?.LastYear ?? int.MinValue);
        var whole = series with
        {
            Name = name,
            AdviceYear = lastYear + 1,
            LastHistoricalYear = data.Find(StockKeys.LastHistoricalYear) ?? lastYear,
            BaselineMoves = !data.Has(StockKeys.LastHistoricalYear),
            HasWeights = schedules?.Weight is not null,
            Indices = hasOwnSeries
                ? [.. series.Indices.Zip(layout.Indices, (index, entry) => Complete(index, entry, biology))]
                : series.Indices,
            DepletionCv = data.Find(StockKeys.DepletionCv),
            BiomassCv = data.Find(StockKeys.BiomassCv),
            CatchAtAge = samples,
            Lengths = lengths,
            LifeHistory = lifeHistory,
            Biology = WithFishery(atAge, schedules, stock.Section(FisheryKeys.Section)),
            Assessment = assessment,
            Detail = detail,
            AtAge = numbers,
            Integrated = IntegratedKeys.Read(stock.Section(IntegratedKeys.Section)),
            Reference = ReferenceOf(stock.Section(ReferenceKeys.Section), atAge),
            Production = ProductionKeys.Read(stock.Section(ProductionKeys.Section)),
        };
        IdleAssessmentKeys.WarningsOf(stock, whole).ToList().ForEach(notes.Warn);
        return new(whole, units) { SsbUnits = StockKeys.SsbUnitsOf(stock, units, schedules) };
    }

    private static ReferenceSettings ReferenceOf(SettingsTable keys, BiologyAtAge? biology)
    {
        if (biology is null)
        {
            return ReferenceKeys.Read(keys, ages: null);
        }

        var ages = new AgeRange(biology.FirstAge, biology.FirstAge + biology.Ages - 1);
        return ReferenceKeys.Read(keys, ages) with { Reporting = ReferenceKeys.ReadReporting(keys, ages) };
    }

    private static RealSeries WithoutSeries(NumbersAtAge? numbers, LengthSamples? lengths, DataLayout layout) => new(
        numbers is null
            ? new() { Name = "", AdviceYear = lengths!.FirstYear + 1, LastHistoricalYear = lengths.FirstYear }
            : StateSpaceStock.SeriesOf(numbers),
        layout.Units);

    private static BiologyAtAge? WithFishery(BiologyAtAge? biology, AgeTable? table, SettingsTable fishery)
    {
        biology = biology is null ? null : biology with { FBeforeSpawning = fishery.Find(FisheryKeys.FBeforeSpawning) };
        if (biology is null || table is null)
        {
            return biology;
        }

        var landedShare = table.LandedShare ?? table.ByAge(_ => 1);
        var landingsWeight = table.LandingsWeight ?? biology.Weight.ToArray();
        var discardWeight = table.DiscardWeight ?? landingsWeight;
        var basis = fishery.Get(FisheryKeys.LimitAppliesTo);
        return biology with
        {
            Vulnerability = table.Vulnerability,
            CatchWeight = Gear.CatchWeight(basis, landedShare, landingsWeight, discardWeight),
            KilledWeight = Gear.CatchWeight(CatchBasis.Removals, landedShare, landingsWeight, discardWeight),
        };
    }

    private static SettingsTable LifeHistoryOf(SettingsTable stock, TableCache tables)
    {
        var stated = stock.Section(LifeHistoryKeys.Section);
        return InputFiles.Locate(stock.Section(HistoryKeys.Section), HistoryKeys.Parameters) is { } path
            ? tables.Parameters(path).FillIn(stated)
            : stated;
    }

    private static AbundanceIndex Complete(AbundanceIndex index, IndexEntry entry, BiologyTable? biology) =>
        entry.WithStatedSd(index) with
        {
            Selectivity = entry.SelectivityIn(biology) is { } samples ? BiologyTable.MeanOf(samples) : null,
            Timing = entry.Settings.Find(IndexKeys.Timing) ?? 0,
        };
}
