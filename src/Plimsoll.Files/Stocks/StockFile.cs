using Plimsoll.Files.Importing.R;
using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>A real stock's data, from a stock file or an openMSE Data file.</summary>
public sealed class StockFile
{
    internal StockFile(StockData data) => Data = data;

    /// <summary>Its observations and biology.</summary>
    public StockData Data { get; private set; }

    /// <summary>What the last assessment left for interim rules, where the file says.</summary>
    public LastAssessment? LastAssessment { get; internal init; }

    /// <summary>The limit now in force, where the file says.</summary>
    public double? LastLimit { get; internal init; }

    internal string? Units { get; init; }

    /// <summary>Those of spawning biomass, where they are known.</summary>
    internal string? SsbUnits { get; init; }

    /// <summary>The stock file as it was read. An openMSE Data file has none.</summary>
    internal SettingsTable? Settings { get; init; }

    /// <summary>Whether the file has a <c>[production]</c> table.</summary>
    internal bool IsSetUpForProduction { get; init; }

    /// <summary>The doubts that the file itself states.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The procedures that the file defines.</summary>
    internal IReadOnlyList<Procedure> Procedures { get; init; } = [];

    /// <summary>Reads and checks a file, and the tables that it names.</summary>
    /// <param name="path">A TOML stock file, or an openMSE Data file as CSV, Excel or a saved R object.</param>
    /// <exception cref="InputException">Something in them is wrong or ambiguous.</exception>
    public static StockFile Load(string path) => Load(path, new());

    internal static StockFile Load(string path, Notes notes, string? series = null)
    {
        if (!TomlFile.IsNamedSo(path))
        {
            if (series is not null)
            {
                throw new Place(path).Error("--series goes with a stock file (.toml), and this isn't one.");
            }

            return RFile.IsSaved(InputFiles.Start(path)) ? SavedDataStock.Read(path, notes) : OpenMseData.Read(path, notes);
        }

        var file = StockKeys.WithSeries(StockKeys.ReadFile(path), series);
        var warnings = StockKeys.WarningsOf(file);
        warnings.ForEach(notes.Warn);
        var real = RealStock.Read(file, file.Find(StockKeys.Name) ?? Path.GetFileNameWithoutExtension(path), notes);
        var data = real.Data;
        var last = file[StockKeys.LastAssessment] is null ? null : ReadLastAssessment(file.Section(StockKeys.LastAssessment), data);
        return new(data with { AdviceYear = Math.Max(data.AdviceYear, last?.AdviceYear ?? int.MinValue) })
        {
            LastAssessment = last,
            LastLimit = file.Section(StockKeys.Data).Find(StockKeys.LastLimit),
            Warnings = warnings,
            Units = real.Units,
            SsbUnits = real.SsbUnits,
            Settings = file,
            IsSetUpForProduction = file[Keys.ProductionKeys.Section] is not null,
            Procedures = Studies.StudyFile.ProceduresIn(file.Section(StockKeys.Procedures)),
        };
    }

    /// <summary>The same stock, to be advised on for a later year than the one that follows its data.</summary>
    internal StockFile ForYear(int year, Place place)
    {
        const int MostYearsAhead = 5;
        if (year < Data.AdviceYear || year > Data.AdviceYear + MostYearsAhead)
        {
            throw place.Error(
                $"it is {year}, and the data allow advice for {Data.AdviceYear} to {Data.AdviceYear + MostYearsAhead}.");
        }

        var later = (StockFile)MemberwiseClone();
        later.Data = Data with { AdviceYear = year };
        return later;
    }

    private static LastAssessment ReadLastAssessment(SettingsTable table, StockData data)
    {
        table.Require(StockKeys.Year, StockKeys.ReferenceCatch);
        if (table.Has(StockKeys.BufferSd) && table.Has(StockKeys.IndexCv))
        {
            throw table.PlaceOf(StockKeys.IndexCv).Error("buffer_sd and index_cv say the same thing. Keep one of the two.");
        }

        var (year, reference) = (table.Get(StockKeys.Year), table.Find(StockKeys.ReferenceIndex) ?? double.NaN);
        var level = data.Index.Through(year).Mean() is > 0 and var mean ? mean : reference;
        return new()
        {
            Year = year,
            AdviceYear = year + 1,
            ReferenceCatch = table.Get(StockKeys.ReferenceCatch),
            ReferenceIndex = reference,
            BufferSd = table.Find(StockKeys.BufferSd) ?? (table.Find(StockKeys.IndexCv) * level) ?? double.NaN,
        };
    }
}
