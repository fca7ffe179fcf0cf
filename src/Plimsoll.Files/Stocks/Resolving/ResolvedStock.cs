using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Sampling;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// One stock in one scenario, read into the types that a simulation runs on. Its settings then know which keys were
/// used. If they say that any are missing, the models aren't fit to run.
/// </summary>
internal sealed record ResolvedStock(StockSettings Settings, StockModel Model, MonitoringModel Monitoring)
{
    /// <summary>The schedules that its tables give, if any, for the first sample.</summary>
    public AgeTable? Columns { get; private init; }

    public static ResolvedStock Read(StockSettings settings, int projectedYears, TableCache cache)
    {
        var tables = new StockTables(settings, cache);
        var life = new LifeHistoryReader(settings, tables);
        var structure = StructureReader.Read(settings, tables, life.Ages.First, cache);
        var fleets = structure is null ? null : new FleetsReader(settings, tables, structure, life.HasLengths);
        var fishery = new FisheryReader(settings, tables, life.HasLengths, fleets);
        var history = new HistoryReader(settings, tables, cache);
        var reference = ReadReference(settings, life.Ages.First) with
        {
            Reporting = structure?.ReadReporting() ?? default,
        };
        var traits = TraitsOf(settings, life, fishery) with { Reference = reference };
        var histories = history.Read(traits with { Areas = history.ReadAreas(traits.Recruitment) });
        histories = histories with { Traits = histories.Traits with { Structure = structure?.Over(histories) } };
        var future = new FutureReader(settings, tables, cache, histories)
            .Read(projectedYears, life.Projected, fishery.Projected, histories.Traits.Structure?.First);
        if (structure is not null)
        {
            var hidden = new HiddenByStructure(settings, structure);
            hidden.WarnOf(life.Model);
            hidden.WarnOf(future, fleets!.Projected);
        }

        var real = RealRecord.Read(settings, tables, histories, cache) with
        {
            Lengths = RealRecord.ReadLengths(settings, tables, histories, life, cache),
        };
        var cadences = new CadenceReader(settings, histories.LastYear, cache.Notes);
        var detail = new DetailMonitoringReader(settings, histories, cache).Read(real.Series);
        var surveys = new SurveyReader(settings, tables, histories, cadences, projectedYears, structure)
            .Read(real.Series, detail?.Real.Surveys);
        var monitoring = new MonitoringReader(settings, life, fishery, cadences).Read(real, surveys, histories) with
        {
            Detail = detail,
            AtAge = new AtAgeMonitoringReader(settings, tables, histories, cache).Read(),
        };
        return new(settings, new(histories, future), monitoring) { Columns = tables.Columns };
    }

    /// <summary>What the stock and its fishery are like, in one area.</summary>
    public static TraitsModel TraitsOf(StockSettings settings, LifeHistoryReader life, FisheryReader fishery) => new()
    {
        Tables = life.Ages,
        LifeHistory = life.Model,
        PlusGroup = settings[LifeHistoryKeys.Section].Get(LifeHistoryKeys.PlusGroup),
        SpawningTime = settings[LifeHistoryKeys.Section].Get(LifeHistoryKeys.SpawningTime),
        Recruitment = RecruitmentReader.Read(settings[LifeHistoryKeys.Section]),
        Drift = life.Drift,
        Fishery = fishery.Model,
    };

    /// <summary>Throws one error that names every missing key.</summary>
    public void RefuseMissing()
    {
        if (Settings.Missing.Count == 0)
        {
            return;
        }

        var data = Settings[StockKeys.Data];
        var needsConditioning = data.Has(StockKeys.Series) && Settings.Merged[HistoryKeys.Section] is null;
        string[] hint = needsConditioning
            ? [$"{data.PlaceOf(StockKeys.Series)}: {Settings.Stock} has real data and no history. "
                + "Use 'plimsoll condition' to make one from them, and run the study that it writes."]
            : [];
        throw new InputException(string.Join('\n', [.. hint, .. Settings.Missing]));
    }

    private static ReferenceSettings ReadReference(StockSettings settings, AgeTable ages)
    {
        var keys = settings[ReferenceKeys.Section];
        var table = settings.Merged.Section(ReferenceKeys.Section);
        var reference = ReferenceKeys.Read(table, settings.Missing.Count > 0 ? null : new(ages.FirstAge, ages.OldestAge));
        keys.Use(ReferenceKeys.All);
        ReferenceBasis[] used = [reference.Basis, .. settings.BasesOfProcedures];
        if (!used.Contains(ReferenceBasis.Spr))
        {
            keys.Cancel(
                new("nothing uses a proxy", "Set reference_points.use = \"spr\"."),
                ReferenceKeys.Spr,
                ReferenceKeys.Recruits);
        }

        if (!used.Contains(ReferenceBasis.Stated))
        {
            keys.Cancel(
                new("its metrics and rules go by another F_MSY", "Set reference_points.use = \"stated\"."),
                ReferenceKeys.Fmsy,
                ReferenceKeys.SsbMsy);
        }

        if (reference.Basis != ReferenceBasis.Stated)
        {
            keys.Cancel(
                new("its yields are measured against another MSY", "Set reference_points.use = \"stated\"."),
                ReferenceKeys.Msy);
        }

        return reference;
    }
}
