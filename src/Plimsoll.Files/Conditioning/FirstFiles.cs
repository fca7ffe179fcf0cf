using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Conditioning;

/// <summary>The files that a new stock starts from. A Lowestoft file, or a folder of them, brings the rest of its stock.</summary>
internal sealed class FirstFiles
{
    private readonly LowestoftFolder? _lowestoft;

    public FirstFiles(IReadOnlyList<string> sources)
    {
        List<string> paths = [.. sources.Select(source => Directory.Exists(source) ? LowestoftFolder.CatchIn(source) : source)];
        var folders = paths.Where(LowestoftFolder.IsOne).Select(path => new LowestoftFolder(path)).ToList();
        _lowestoft = folders.Find(folder => folder.Kind is LowestoftKind.CatchNumbers or LowestoftKind.CatchTotals);
        var surveys = folders.Find(folder => folder.Kind == LowestoftKind.Surveys)?.Path ?? _lowestoft?.Find(LowestoftKind.Surveys);
        if (surveys is not null)
        {
            var all = LowestoftSurvey.AllIn(surveys);
            Surveys = LowestoftData.HeadingsOf(all).Zip(all).ToDictionary();
        }

        // Those of weights and the like are read with the catch.
        var companions = folders.Where(folder => _lowestoft is not null && folder != _lowestoft && folder.Path != surveys);
        Series = [.. paths.Except(companions.Select(folder => folder.Path)).Append(surveys).OfType<string>().DistinctBy(RealPath.Of)];
        All = [.. Series.Concat(_lowestoft?.Paths ?? []).DistinctBy(RealPath.Of)];
    }

    public IReadOnlyList<string> Series { get; }

    /// <summary>Those to be copied.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>Those of a Lowestoft file, by the headings of their series.</summary>
    public IReadOnlyDictionary<string, LowestoftSurvey> Surveys { get; } = new Dictionary<string, LowestoftSurvey>();

    public string? CatchAtAge => _lowestoft?.Find(LowestoftKind.CatchNumbers);

    /// <summary>The file of stock weights, where mortality and maturity are beside it.</summary>
    public string? Biology =>
        _lowestoft?.Find(LowestoftKind.NaturalMortality) is null || _lowestoft.Find(LowestoftKind.Maturity) is null
            ? null
            : _lowestoft.Find(LowestoftKind.StockWeights);

    /// <summary>The recent mean, over the ages, of a share that comes before spawning. Null where no file gives it.</summary>
    public double? ShareBeforeSpawning(LowestoftKind kind) => _lowestoft?.Table(kind) is { } table
        ? table.Ages.Each.Average(age => LowestoftData.RecentMean(table, age, table.Years.Last, zeroIsMissing: false))
        : null;
}
