using System.Globalization;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input;
using Plimsoll.Numerics;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>Finds the units of an FLStock's numbers times its weights. No value is ever converted.</summary>
internal static class FlUnits
{
    /// <summary>Null where its labels contradict one another.</summary>
    public static string? Of(FlStock stock, AgeHistory history, Account account)
    {
        var (numbers, weights) = (stock.UnitsOf("stock.n"), stock.UnitsOf("stock.wt"));
        numbers = Multiple(numbers) is null ? stock.UnitsOf("catch.n") : numbers;
        weights = Tonnes(weights) is null ? stock.UnitsOf("catch.wt") : weights;
        var ofProduct = Multiple(numbers) * Tonnes(weights);

        // The total catch may be kept in other units than the sum of its products, by some thousands.
        double[] ratios = [.. history.Years.Select(year => stock.TotalCatch(year.Year - stock.FirstYear) / year.ObservedCatch)];
        var thousands = Math.Round(Math.Log10(Statistics.Median(Statistics.Finite(ratios))) / 3);
        var ofTotal = double.IsFinite(thousands) ? Tonnes(stock.UnitsOf("catch")) * Math.Pow(1000, thousands) : null;
        if (ofProduct is { } one && ofTotal is { } other && Math.Abs(Math.Log(one / other)) > 0.01)
        {
            account.Warnings.Add(
                $"its units contradict one another. Numbers ({numbers}) times weights ({weights}) give {NameOf(one)}, "
                + $"but its total catch makes them {NameOf(other)}. "
                + "Nothing was converted: set units in stock.toml to whichever is right.");
            return null;
        }

        if ((ofProduct ?? ofTotal) is { } tonnes)
        {
            return NameOf(tonnes);
        }

        account.Assumptions.Add(AgeStock.UnitsAssumed);
        return AgeStock.UsualUnits;
    }

    private static double? Tonnes(string units) => units.ToUpperInvariant() is "G" or "GRAMS" ? 1e-6 : WeightUnit.Tonnes(units);

    private static double? Multiple(string units) => units.ToUpperInvariant() switch
    {
        "THOUSANDS" or "THOUSAND" or "'000" or "000" or "000S" => 1e3,
        "MILLIONS" or "MILLION" => 1e6,
        "BILLIONS" => 1e9,
        var text when double.TryParse(text.Replace("10^", "1E"), CultureInfo.InvariantCulture, out var number) && number > 0 => number,
        _ => null,
    };

    private static string NameOf(double tonnes) => Statistics.Round(tonnes, 6) switch
    {
        1 => "tonnes",
        1e-3 => "kg",
        1e-6 => "g",
        var multiple => FormattableString.Invariant($"{multiple} tonnes"),
    };
}
