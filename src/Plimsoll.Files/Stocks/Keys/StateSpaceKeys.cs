using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Input;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[state_space]</c> table of a stock: its state-space model, and the data that it fits.</summary>
internal static class StateSpaceKeys
{
    public const string Section = "state_space";

    public static readonly Setting<string> Configuration = Setting.Text(
        "configuration",
        "SAM's model.cfg. Beside it are the Lowestoft files of the catch and surveys at age, and of the biology.");

    public static readonly Setting<string> Parameters = Setting.Text(
        "parameters",
        "For a simulation: a table of the model's parameters, under SAM's names, with a row for each sample. "
        + "They give the simulated data their catchabilities and errors. "
        + "Without it, those are found from the real data beside the stock's history.");

    public static readonly Setting<int> RecruitsFrom = Setting.Whole(
        "recruits_from",
        "Where the model has no recruitment curve, its forecast has the median recruits from this year on. "
        + $"By default, those of the last {FittedOutlook.UsualRecruitYears} years.",
        Table.Years);

    public static readonly Setting<IReadOnlyDictionary<string, double>> Fixed = Setting.Numbers(
        "fixed", "Parameters that every fit holds, beside any in the model's own fixed.csv.") with
    {
        Accepts = "a value for each, under SAM's name and on its scale, such as { \"logSdLogN.1\" = -2 }",
    };

    public static readonly Setting<bool> IsUsual = Setting.Flag(
        "assess_by_default", "Whether 'assess' fits this model where none is named.", true);

    /// <summary>Those that change a fit or its forecast, and name no file.</summary>
    public static readonly IReadOnlyList<Setting> OfTheFit = [Fixed, RecruitsFrom];

    public static readonly IReadOnlyList<Setting> All = [Configuration, Parameters, .. OfTheFit, IsUsual];
}
