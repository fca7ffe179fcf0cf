using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>
/// The files of a state-space model, by SAM's names. The tables are beside its configuration; or, where that is in a
/// folder conf, in the folder data beside that.
/// </summary>
internal sealed class ModelFolder(string configuration)
{
    public const string Catch = "cn.dat", Surveys = "survey.dat";
    public const string NaturalMortality = "nm.dat", Weight = "sw.dat", Maturity = "mo.dat";
    public const string FBeforeSpawning = "pf.dat", MBeforeSpawning = "pm.dat";
    public const string CatchWeight = "cw.dat", LandedShare = "lf.dat";
    public const string LandingsWeight = "lw.dat", DiscardWeight = "dw.dat";
    public const string Weights = "weights.csv", Fixed = "fixed.csv";

    /// <summary>The name of this folder in an imported stock's.</summary>
    public const string InAStock = "state-space";

    private static readonly string[] Names =
    [
        Catch, Surveys, NaturalMortality, Weight, Maturity, FBeforeSpawning, MBeforeSpawning, CatchWeight, LandedShare,
        LandingsWeight, DiscardWeight, Weights, Fixed,
    ];

    private readonly string _tables = InputFiles.Exists(InputFiles.Beside(configuration, Catch))
        || !InputFiles.Exists(InputFiles.Beside(configuration, $"../data/{Catch}"))
            ? ""
            : "../data/";

    public string Configuration => configuration;

    /// <summary>Every file that the model is read from.</summary>
    public IEnumerable<string> Paths => Names.Where(Has).Select(PathOf).Prepend(configuration);

    /// <summary>The configuration that a path stands for, as a file or a folder; or null.</summary>
    public static string? ConfigurationAt(string path)
    {
        if (!Directory.Exists(path))
        {
            return ConfigurationFile.IsNamedSo(path) ? path : null;
        }

        string[] places = [ConfigurationFile.UsualName, Path.Combine("conf", ConfigurationFile.UsualName)];
        return places.Select(name => Path.Combine(path, name)).FirstOrDefault(File.Exists);
    }

    /// <summary>The error for a folder that has none, if it seems meant to.</summary>
    public static InputException? Unconfigured(string folder) => File.Exists(Path.Combine(folder, Catch))
        ? new Place(folder).Error(
            $"this folder has Lowestoft files, and no {ConfigurationFile.UsualName} for the state-space model. "
            + "Write it with SAM's saveConf(); or make an empty one, to take the default of every setting.")
        : null;

    /// <summary>What the stock is called, where nothing else names it.</summary>
    public string StockName()
    {
        var folder = new FileInfo(configuration).Directory!;
        return (folder.Name is "conf" or InAStock ? folder.Parent ?? folder : folder).Name;
    }

    public string PathOf(string name) => InputFiles.Beside(configuration, _tables + name);

    public bool Has(string name) => InputFiles.Exists(PathOf(name));

    /// <summary>The path of a file that the model can't do without.</summary>
    public string Required(string name) => Has(name)
        ? PathOf(name)
        : throw new Place(configuration).Error($"the state-space model needs {name} beside this file. Add it.");

    public LowestoftTable Table(string name, Notes notes)
    {
        var table = new LowestoftTable(Required(name));
        WarnOfSurplus(table.Surplus, table.PlaceOfAges, notes);
        return table;
    }

    public static void WarnOfSurplus(int count, Place ages, Notes notes)
    {
        if (count > 0)
        {
            notes.Warn($"{ages}: {count} numbers stand past the last of these ages, and are left out.");
        }
    }
}
