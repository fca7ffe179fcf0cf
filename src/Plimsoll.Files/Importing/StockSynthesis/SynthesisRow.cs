using System.Globalization;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// A row of a report's table: its leading words, and the values by age or by length that follow them.
/// </summary>
internal sealed record SynthesisRow(Dictionary<string, int> Columns, string[] Words, double[] Values)
{
    public string? Factor => Word("Factor");

    public string? Era => Word("Era");

    public int Year => Whole("Yr", "Year");

    /// <summary>Its position in the year, from 0. The report's other numbers are as it has them, from 1.</summary>
    public int Season => Math.Max(0, Whole("Seas") - 1);

    public int Fleet => Whole("Fleet");

    public int Area => Whole("Area");

    public int Morph => Whole("Morph");

    public int GrowthPattern => Whole("Bio_Pattern", "G_pattern", "Gpattern", "GP");

    /// <summary>1 for females, and for a model of one sex.</summary>
    public int Sex => Whole("Sex", "Gender");

    /// <summary>Which time of settlement it is. Version 3.24 has one for each season of birth.</summary>
    public int Settlement => Whole("Settlement", "settle_timing#", "BirthSeas");

    /// <summary>NaN for a word that is no finite number.</summary>
    public static double Parse(string? word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;

    /// <summary>The word under the first of these headings that the table has, which differ between versions.</summary>
    public string? Word(params ReadOnlySpan<string> headings)
    {
        foreach (var heading in headings)
        {
            if (Columns.TryGetValue(heading, out var position))
            {
                return Words.ElementAtOrDefault(position);
            }
        }

        return null;
    }

    public double Number(params ReadOnlySpan<string> headings) => Parse(Word(headings));

    /// <summary>The same, with 0 for a cell that is blank or negative.</summary>
    public double Amount(params ReadOnlySpan<string> headings) => Number(headings) is > 0 and var value ? value : 0;

    public int Whole(params ReadOnlySpan<string> headings) =>
        Number(headings) is > -1e6 and < 1e6 and var value ? (int)value : 0;
}
