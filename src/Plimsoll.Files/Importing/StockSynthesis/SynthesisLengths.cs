using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// What a report has by length: each age's lengths at mid-season, their weights, and the fleets' selection.
/// </summary>
internal sealed class SynthesisLengths
{
    private readonly SynthesisModel _model;
    private readonly YearlyRows<(string? Factor, int Fleet, int Sex)> _selection;
    private readonly ILookup<int, SynthesisRow> _biology;
    private readonly Dictionary<(int Season, int Morph), List<double[]>> _keys;

    public SynthesisLengths(SynthesisModel model)
    {
        _model = model;
        var rows = model.Report.Optional(LengthSelex);
        _selection = new(model, rows, row => (row.Factor, row.Fleet, row.Sex));
        _biology = model.Report.Optional(LengthBiology).ToLookup(row => row.GrowthPattern);
        _keys = ReadKeys(model.Report.Optional(AgeLengthKey));

        var bins = rows.FirstOrDefault()?.Values.Length;
        HasKeys = _keys.Count > 0
            && _keys.Values.All(key => key.Count == bins && key.TrueForAll(bin => bin.Length == model.AllAges.Ages));
        HasWeights = _biology.Count > 0 && _biology.All(pattern => pattern.Count() == bins);
    }

    /// <summary>Whether the report has each age's lengths, and selection by length to go with them.</summary>
    public bool HasKeys { get; }

    public bool HasWeights { get; }

    /// <summary>A factor of LEN_SELEX, in each bin; or null where the report has none.</summary>
    public double[]? Selection(int year, string factor, SynthesisFleet fleet, SynthesisMorph morph) =>
        _selection.In(year, (factor, fleet.Number, morph.Sex));

    /// <summary>
    /// Of one fish in each bin. Early releases of 3.24 give one growth pattern's, without its number.
    /// </summary>
    public double[] Weights(SynthesisMorph morph) =>
    [
        .. _biology[_biology.Count == 1 ? _biology.First().Key : morph.GrowthPattern].Select(bin =>
            morph.IsMale ? bin.Amount("Wt_M", "Wt_len_M") : bin.Amount("Wt_F", "Wt_len_F", "Wt_len")),
    ];

    /// <summary>The mean of a value by length, over the fish of each age.</summary>
    public double[] MeanAtAge(int season, SynthesisMorph morph, double[] byLength)
    {
        var key = _keys.GetValueOrDefault((season, morph.Number)) ?? throw _model.Report.PlaceOf(AgeLengthKey).Error(
            $"it lacks morph {morph.Number} in season {season + 1}. Check that the report is whole.");
        var means = new double[_model.AllAges.Ages];
        for (var bin = 0; bin < key.Count; bin++)
        {
            for (var age = 0; age < means.Length; age++)
            {
                means[age] += key[bin][age] * byLength[bin];
            }
        }

        return means;
    }

    // As [bin][age], shortest first. The report has a block for each subseason, with its longest bin first.
    private static Dictionary<(int Season, int Morph), List<double[]>> ReadKeys(List<SynthesisRow> rows)
    {
        List<KeyBlock> blocks = [];
        foreach (var row in rows)
        {
            if (row.Words is ["Seas:", var season, .., "Morph:", var morph])
            {
                blocks.Add(new((int)SynthesisRow.Parse(season) - 1, (int)SynthesisRow.Parse(morph), []));
            }
            else if (row.Values.Length > 0)
            {
                blocks.LastOrDefault()?.Bins.Insert(0, row.Values);
            }
        }

        return blocks
            .GroupBy(block => (block.Season, block.Morph))
            .ToDictionary(group => group.Key, subseasons => subseasons.ElementAt(subseasons.Count() / 2).Bins);
    }

    private sealed record KeyBlock(int Season, int Morph, List<double[]> Bins);
}
