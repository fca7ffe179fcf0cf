using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing;

/// <summary>R objects that were made from a model that can be imported, and that lack some of it.</summary>
internal static class DerivedObjects
{
    /// <summary>What such an object is, and what to import in its place; or null for any other.</summary>
    public static string? WhyRefused(RValue value)
    {
        if (value["SS_version"] is not null && (value["derived_quants"] ?? value["timeseries"]) is not null)
        {
            return "it is a list made by r4ss's SS_output, whose tables differ among versions of r4ss. "
                + "Import the Report.sso that it was read from, or that file's folder.";
        }

        // openMSE empties cpars in the copy of the model that it keeps, so that copy would be another stock.
        return ClassOf(value) switch
        {
            "Hist" or "hist" => Of("Hist", "OM", "Simulate"),
            "multiHist" => Of("multiHist", "MOM", "SimulateMOM"),
            "MSE" => Of("MSE", "OM", "runMSE"),
            "MMSE" => Of("MMSE", "MOM", "multiMSE"),
            _ => null,
        };
    }

    // A multiHist is a list of stocks, each a list of its fleets' Hist. Early ones have no class of their own.
    private static string ClassOf(RValue value)
    {
        var classes = value.Slot("class").Texts;
        var isListOfHist = value.Items is [{ Items: [{ Class: "Hist" }, ..] }, ..];
        return classes.Contains("multiHist") || isListOfHist ? "multiHist" : value.Class;
    }

    private static string Of(string result, string model, string function) =>
        $"it is an openMSE {result}, which holds results and not the whole model. "
        + $"Save the {model} that you gave to {function}, with saveRDS, and import that. "
        + "Don't take it from these results, since openMSE drops cpars from its copy.";
}
