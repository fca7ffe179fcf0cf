namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A row of a report's table: its leading words, and the values at age that follow them.</summary>
internal sealed record SynthesisRow(Dictionary<string, int> Columns, string[] Words, double[] AtAge)
{
    public int Year => Whole("Yr", "Year");

    public int Fleet => Whole("Fleet");

    public int Area => Whole("Area");

    public int Morph => Whole("Morph");

    /// <summary>1 for females, and for a model of one sex.</summary>
    public int Sex => Whole("Sex", "Gender");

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

    public double Number(params ReadOnlySpan<string> headings) => SynthesisReport.Parse(Word(headings));

    /// <summary>The same, with 0 for a cell that is blank or negative.</summary>
    public double Amount(string heading) => Number(heading) is > 0 and var value ? value : 0;

    public int Whole(params ReadOnlySpan<string> headings) => Number(headings) is > -1e6 and < 1e6 and var value ? (int)value : 0;
}
