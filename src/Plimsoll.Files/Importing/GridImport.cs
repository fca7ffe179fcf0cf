using Plimsoll.Files.Output;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>
/// Imports a grid of assessments, each into a folder of its own, and writes the study that pools them.
/// </summary>
internal sealed class GridImport
{
    public const string Record = "grid.json", Table = "grid.csv", SeriesTable = "grid-series.csv";

    private const int Digits = 7;

    private static readonly string[] Quantities = ["final_ssb", "final_ssb_ssbmsy", "final_f_fmsy"];

    private readonly List<(GridSource Source, Import Import)> _models = [];

    /// <param name="sources">At least two.</param>
    /// <param name="options">They hold for every one.</param>
    /// <param name="onEach">Told of each source, before it is read.</param>
    public GridImport(IReadOnlyList<GridSource> sources, ImportOptions options, Action<GridSource>? onEach = null)
    {
        foreach (var source in sources)
        {
            onEach?.Invoke(source);
            _models.Add((source, Importer.Read(source.Path, options)));
        }

        // A warning that several share is given once.
        Warnings =
        [
            .. WarningsOfTheWhole(),
            .. _models.SelectMany(model => model.Import.Warnings, (model, warning) => (model.Source.Id, Text: warning))
                .GroupBy(warning => warning.Text, warning => warning.Id)
                .Select(shared => $"in {Spelling.List(shared)}, {shared.Key}"),
        ];
    }

    public static IReadOnlyList<string> Columns { get; } = ["stock", "weight", "rule", "last_year", .. Quantities];

    public List<string> Warnings { get; }

    public string Name => Studies.DistinctBy(study => study.Name).Count() == 1
        ? Studies[0].Name
        : $"A grid of {_models.Count} assessments";

    /// <summary>One for each assessment, under <see cref="Columns"/>. The figures are the imported stock's.</summary>
    public IEnumerable<object?[]> Rows => _models.Select(model => (object?[])
    [
        model.Source.Id, model.Source.Weight, model.Import.Study.Rule.Name, model.Import.LastYear,
        .. Quantities.Select(quantity =>
            (object?)model.Import.Figures.Find(figure => figure.Quantity == quantity)?.Plimsoll),
    ]);

    private List<FirstComparison> Studies => _models.ConvertAll(model => model.Import.Study);

    private bool SharesOneRule => Studies.DistinctBy(study => study.Rule).Count() == 1;

    public List<(string Name, byte[] Bytes)> Files()
    {
        var study = new FirstComparison
        {
            Name = Name,
            Replicates = Studies.Max(each => each.Replicates),
            HasReplicateForEachSample = false,
            Years = Studies.Min(each => each.Years),
            Rule = SharesOneRule ? Studies[0].Rule : AssessmentRule.Shortcut,
            HasIndex = Studies.TrueForAll(each => each.HasIndex),
            SuggestsIces = Studies.TrueForAll(each => each.SuggestsIces),
        };
        var stocks = _models.ConvertAll(model =>
            new ListedStock(model.Source.Id, $"{model.Source.Id}/{StockDraft.File}", model.Source.Weight));
        var record = Manifest.Start();
        record["name"] = Name;
        record["warnings"] = Manifest.Array(Warnings);
        return
        [
            .. _models.SelectMany(
                model => model.Import.Files, (model, file) => ($"{model.Source.Id}/{file.Name}", file.Bytes)),
            OutputFolder.Text("study.toml", study.Text(stocks)),
            OutputFolder.Text(Table, Csv.Of(Columns, Rows, Digits)),
            OutputFolder.Text(SeriesTable, Csv.Of(["stock", "year", "ssb"], SsbRows(), Digits)),
            (Record, Manifest.Bytes(record)),
        ];
    }

    private IEnumerable<object?[]> SsbRows() => _models.SelectMany(model => model.Import.Ssb.Select((ssb, step) =>
        new object?[] { model.Source.Id, model.Import.LastYear - model.Import.Ssb.Count + 1 + step, ssb }));

    private IEnumerable<string> WarningsOfTheWhole()
    {
        if (!SharesOneRule)
        {
            yield return $"no one assessment model recovers every stock of the grid (see rule in {Table}), "
                + "so its study uses the shortcut. Set each stock's [shortcut] from the real assessment's record.";
        }

        var weighted = _models.FindAll(model => model.Source.Weight > 0);
        if (weighted.DistinctBy(model => model.Import.LastYear).Count() > 1)
        {
            yield return "the assessments end in different years, "
                + $"{Spelling.List(weighted.Select(model => model.Import.LastYear).Order())}. "
                + "Check that they are models of one stock.";
        }
    }
}
