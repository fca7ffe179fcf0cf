using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Conditioning;

/// <summary>
/// The files that a new stock starts from. A Lowestoft file, or a folder of them, brings the rest of its stock.
/// </summary>
internal sealed class FirstFiles
{
    private readonly LowestoftFolder? _lowestoft;

    public FirstFiles(IReadOnlyList<string> sources)
    {
        List<string> paths = [.. sources.Select(CatchOrItself)];
        var given = paths.Where(LowestoftFolder.IsOne)
            .Select(path => new LowestoftFolder(path))
            .ToLookup(file => file.Kind);
        _lowestoft = given[LowestoftKind.CatchNumbers].Concat(given[LowestoftKind.CatchTotals]).FirstOrDefault();
        List<string> surveys = [.. given[LowestoftKind.Surveys].Select(file => file.Path)];
        if (surveys.Count == 0 && _lowestoft?.Find(LowestoftKind.Surveys) is { } beside)
        {
            surveys.Add(beside);
        }

        Surveys = surveys.Select(LowestoftSurvey.AllIn)
            .SelectMany(all => LowestoftData.HeadingsOf(all).Zip(all))
            .DistinctBy(survey => survey.First)
            .ToDictionary();

        // Those of weights and the like are read with the catch.
        var tables = _lowestoft is null
            ? paths
            : paths.Where(path => !LowestoftFolder.IsOne(path)).Prepend(_lowestoft.Path);
        Series = [.. tables.Concat(surveys).DistinctBy(RealPath.Of)];
        All = [.. Series.Concat(_lowestoft?.Paths ?? []).DistinctBy(RealPath.Of)];
    }

    public IReadOnlyList<string> Series { get; }

    /// <summary>Those to be copied.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>Those of a Lowestoft file, by the headings of their series.</summary>
    public IReadOnlyDictionary<string, LowestoftSurvey> Surveys { get; }

    /// <summary>The Lowestoft files that are copied, and give the stock nothing.</summary>
    public IEnumerable<string> Unread
    {
        get
        {
            LowestoftKind[] always = [LowestoftKind.FBeforeSpawning, LowestoftKind.MBeforeSpawning];
            LowestoftKind[] ofCatch = CatchAtAge is null
                ? []
                : [LowestoftKind.CatchNumbers, LowestoftKind.CatchWeights];
            LowestoftKind[] ofBiology =
                Biology is null
                    ? []
                    : [LowestoftKind.StockWeights, LowestoftKind.NaturalMortality, LowestoftKind.Maturity];
            var read = always.Concat(ofCatch).Concat(ofBiology).Select(kind => _lowestoft?.Find(kind)).OfType<string>();
            return All.ExceptBy(Series.Concat(read).Select(RealPath.Of), RealPath.Of);
        }
    }

    public string? CatchAtAge => _lowestoft?.Find(LowestoftKind.CatchNumbers);

    /// <summary>The file of stock weights, where mortality and maturity are beside it.</summary>
    public string? Biology =>
        _lowestoft?.Find(LowestoftKind.NaturalMortality) is null || _lowestoft.Find(LowestoftKind.Maturity) is null
            ? null
            : _lowestoft.Find(LowestoftKind.StockWeights);

    /// <summary>
    /// The recent mean, over the ages, of a share that comes before spawning. Null where no file gives it.
    /// </summary>
    public double? ShareBeforeSpawning(LowestoftKind kind) => _lowestoft?.Table(kind) is { } table
        ? table.Ages.Each.Average(age => LowestoftData.RecentMean(table, age, table.Years.Last, zeroIsMissing: false))
        : null;

    private static string CatchOrItself(string source)
    {
        if (Directory.Exists(source))
        {
            return LowestoftFolder.CatchIn(source);
        }

        var isList = LowestoftFolder.IsOne(source) && new LowestoftFolder(source).Kind == LowestoftKind.List;
        return isList ? LowestoftFolder.CatchIn(Path.GetDirectoryName(source) ?? "") : source;
    }
}
