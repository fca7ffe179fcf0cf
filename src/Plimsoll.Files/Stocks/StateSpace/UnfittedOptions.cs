using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>The options of SAM that the state-space model doesn't have.</summary>
internal static class UnfittedOptions
{
    /// <summary>Those by which SAM smooths a schedule. Its result can be given as data.</summary>
    public static readonly IReadOnlyList<string> OfBiology =
        ["stockWeightModel", "catchWeightModel", "matureModel", "mortalityModel"];

    /// <summary>Each must be 0, or have no values.</summary>
    private static readonly Dictionary<string, string> Refused = new()
    {
        ["fracMixF"] = "heavy tails in the steps of F",
        ["fracMixN"] = "heavy tails in survival",
        ["fracMixObs"] = "heavy tails in the observations",
        ["initState"] = "a distribution for the first year's states",
        ["logNMeanAssumption"] = "recruits and survivors that vary about a mean or a mode",
        ["keyVarLogP"] = "larval components",
    };

    /// <summary>These act only under an option that is refused.</summary>
    private static readonly string[] Idle =
    [
        "keyStockWeightMean", "keyStockWeightObsVar", "keyCatchWeightMean", "keyCatchWeightObsVar", "keyMatureMean",
        "keyMortalityMean", "keyMortalityObsVar", "hockeyStickCurve",
    ];

    /// <param name="entry">A setting that the model doesn't read.</param>
    /// <param name="known">The names of those that it does.</param>
    public static void RefuseUnlessOff(ConfigurationEntry entry, IEnumerable<string> known)
    {
        var name = entry.Name;
        if (Idle.Contains(name))
        {
            return;
        }

        if (!Refused.ContainsKey(name) && !OfBiology.Contains(name))
        {
            var nearest = Spelling.Nearest(name, [.. known, .. Refused.Keys, .. OfBiology, .. Idle]);
            throw entry.Place.Error(
                $"Plimsoll's state-space model has no setting '{name}'. "
                + (nearest is null ? "If the fit doesn't depend on it, remove it." : $"Did you mean '{nearest}'?"));
        }

        var values = entry.Numbers();
        var isOn = name == "keyVarLogP" ? values.Length > 0 : Array.Exists(values, value => Math.Abs(value) > 0);
        if (isOn)
        {
            throw entry.PlaceOfValues.Error(Refused.TryGetValue(name, out var asked)
                ? $"{name} asks for {asked}, which Plimsoll's state-space model doesn't have. "
                    + "To fit the model without that, remove the setting."
                : $"{name} asks for a model of the biology, which Plimsoll's state-space model doesn't have. "
                    + "Put SAM's smoothed values in the table, and set this to 0.");
        }
    }
}
