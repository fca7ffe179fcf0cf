using Plimsoll.Assessment;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.R;
using Plimsoll.Files.Stocks.StateSpace;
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

    /// <summary>The limits that were really adopted, by year.</summary>
    internal IReadOnlyDictionary<int, double> AdoptedLimits { get; init; } = new Dictionary<int, double>();

    internal string? Units { get; init; }

    /// <summary>Those of spawning biomass, where they are known.</summary>
    internal string? SsbUnits { get; init; }

    /// <summary>The stock file as it was read. An openMSE Data file has none.</summary>
    internal SettingsTable? Settings { get; init; }

    /// <summary>The model that <c>assess</c> fits where none is named.</summary>
    internal ModelKind UsualModel =>
        !IsSetUpForProduction && Data.AtAge is not null
        && Settings!.Section(Keys.StateSpaceKeys.Section).Get(Keys.StateSpaceKeys.IsUsual)
            ? Models.StateSpace
            : Models.Choose(Data, IsSetUpForProduction);

    /// <summary>Whether the file has a <c>[production]</c> table.</summary>
    internal bool IsSetUpForProduction { get; init; }

    /// <summary>The doubts that the file itself states.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The procedures that the file defines.</summary>
    internal IReadOnlyList<Procedure> Procedures { get; init; } = [];

    /// <summary>Reads and checks a file, and the tables that it names.</summary>
    /// <param name="path">
    /// A TOML stock file; a folder of Lowestoft files with SAM's model.cfg; or an openMSE Data file as CSV, Excel or a
    /// saved R object.
    /// </param>
    /// <exception cref="InputException">Something in them is wrong or ambiguous.</exception>
    public static StockFile Load(string path) => Load(path, new());

    /// <param name="path">The file.</param>
    /// <param name="notes">Where to say how it was read.</param>
    /// <param name="series">Tables in place of its own.</param>
    /// <param name="change">Changes a stock file's settings before they are used.</param>
    internal static StockFile Load(
        string path,
        Notes notes,
        IReadOnlyList<string>? series = null,
        Func<SettingsTable, SettingsTable>? change = null)
    {
        var configuration = ModelFolder.ConfigurationAt(path);
        if (configuration is null && ModelFolder.Unconfigured(path) is { } unconfigured)
        {
            throw unconfigured;
        }

        if (configuration is null && !TomlFile.IsNamedSo(path))
        {
            if (series is [_, ..])
            {
                throw new Place(path).Error("--series goes with a stock file (.toml), and this isn't one.");
            }

            return RFile.IsSaved(InputFiles.Start(path)) ? SavedDataStock.Read(path, notes) : OpenMseData.Read(path, notes);
        }

        var written = configuration is null ? StockKeys.ReadFile(path) : StateSpaceStock.FileOf(configuration);
        var file = StockKeys.WithSeries(written, series, notes);
        file = change?.Invoke(file) ?? file;
        var warnings = StockKeys.WarningsOf(file);
        warnings.ForEach(notes.Warn);
        var real = RealStock.Read(file, file.Find(StockKeys.Name) ?? Path.GetFileNameWithoutExtension(path), notes);
        var data = real.Data;
        var last = PastDecisions.LastAssessmentIn(file, data);
        return new(data with { AdviceYear = Math.Max(data.AdviceYear, last?.AdviceYear ?? int.MinValue) })
        {
            LastAssessment = last,
            LastLimit = file.Section(StockKeys.Data).Find(StockKeys.LastLimit),
            AdoptedLimits = PastDecisions.AdoptedLimitsIn(file.Section(StockKeys.Data)),
            Warnings = warnings,
            Units = real.Units,
            SsbUnits = real.SsbUnits,
            Settings = file,
            IsSetUpForProduction = file[Keys.ProductionKeys.Section] is not null,
            Procedures = Sweep.ProceduresIn(file.Section(StockKeys.Procedures)),
        };
    }

    /// <summary>Those limits, with the one in force as that of the year before the advice.</summary>
    internal Dictionary<int, double> LimitsBeforeAdvice()
    {
        var limits = AdoptedLimits.ToDictionary();
        var lastYear = Data.AdviceYear - 1;
        if (LastLimit is { } inForce && !limits.TryAdd(lastYear, inForce) && limits[lastYear] != inForce)
        {
            throw Settings!.Section(StockKeys.Data).PlaceOf(StockKeys.LastLimit).Error(
                $"last_limit and adopted_limits give different limits for {lastYear}. "
                + "Remove last_limit, or correct one of them.");
        }

        return limits;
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
}
