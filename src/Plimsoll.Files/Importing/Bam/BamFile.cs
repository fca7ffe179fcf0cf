using System.Text.RegularExpressions;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>The parts of a Beaufort Assessment Model result, lined up by its years and ages. A missing value is NaN.</summary>
internal sealed class BamFile
{
    public const string FleetMatrices = "CLD.est.mats";

    private readonly RValue _root;
    private readonly double[] _seriesYears;

    public BamFile(RValue root, string path)
    {
        (_root, Place) = (root, new(path));
        var ages = Values(Need(root["a.series"]?["age"], "a.series$age"));
        var (first, last) = (NeedNumber("styr"), NeedNumber("endyr"));
        if (ages.Length < 2 || ages[0] is not (>= 0 and <= 20) || ages.Where((age, i) => age != (int)ages[0] + i).Any() || last - first is < 4 or >= Limits.HistoricalYears)
        {
            throw Place.Error($"its ages or years aren't supported. Ages must be consecutive whole numbers, and there must be from 5 to {Limits.HistoricalYears} years.");
        }

        (FirstAge, Ages, FirstYear, Years) = ((int)ages[0], ages.Length, (int)first, (int)(last - first) + 1);
        _seriesYears = Values(Need(root["t.series"]?["year"], "t.series$year"));
    }

    public Place Place { get; }

    public int FirstAge { get; }

    public int Ages { get; }

    public int FirstYear { get; }

    public int Years { get; }

    /// <summary>Its ages, with nothing given for them.</summary>
    public AgeTable Shape => new(FirstAge, Ages);

    public static bool IsOne(RValue value) => value["parms"] is not null && value["t.series"] is not null;

    public T Need<T>(T? part, string name) => part ?? throw Place.Error($"this BAM result has no usable {name}, which the import needs. Have the model write it, and import it again.");

    public RValue? Part(string name, string? inner = null) => inner is null ? _root[name] : _root[name]?[inner];

    /// <summary>The names in one of its lists.</summary>
    public string[] NamesIn(string name) => _root[name]?.Names ?? [];

    public string? Info(string name) => _root["info"]?[name]?.Texts.FirstOrDefault()?.Trim();

    /// <summary>The first of these parameters that the file has.</summary>
    public double? Number(params string[] names) =>
        names.Select(name => _root["parms"]![name] is { } value ? Values(value).FirstOrDefault(double.NaN) : double.NaN).Where(double.IsFinite).Cast<double?>().FirstOrDefault();

    /// <summary>A term of its likelihood, or a weight on one.</summary>
    public double? Likelihood(string name) =>
        _root["like"]?[name] is { } value && Values(value) is [var number] && double.IsFinite(number) ? number : null;

    /// <summary>F at a percentage of spawning per recruit, or NaN.</summary>
    public double FAtSpr(int percent) => Number($"F{percent}") ?? _root["spr.brps"]?[$"F{percent}"]?.Numbers.FirstOrDefault(double.NaN) ?? double.NaN;

    public double NeedNumber(params string[] names) => Need(Number(names), $"parms${names[0]}")!.Value;

    /// <summary>The first column of a.series whose whole name fits one of these patterns.</summary>
    public double[]? ByAge(params string[] patterns) => patterns
        .SelectMany(pattern => _root["a.series"]!.Names.Where(name => Regex.IsMatch(name, $"^(?:{pattern})$"))).Select(name => Whole(_root["a.series"]![name])).FirstOrDefault(values => values is not null);

    /// <summary>A vector of every age, or a matrix's last year.</summary>
    public double[]? Whole(RValue? value) => value is null ? null
        : (value.Dimensions.Length == 2 ? Matrix(value).LastOrDefault(row => row is not null) : Values(value)) is { } values && values.Length == Ages && values.All(x => x >= 0) ? values : null;

    public double[]? ByYear(string name) => _root["t.series"]![name] is { } column && Values(column) is var values
        ? [.. Enumerable.Range(FirstYear, Years).Select(year => Array.IndexOf(_seriesYears, year) is >= 0 and var row && row < values.Length ? values[row] : double.NaN)]
        : null;

    /// <summary>The middles of the names in t.series that have this start and end, such as the fleets of L.fleet.ob.</summary>
    public IEnumerable<string> Between(string start, string end) => _root["t.series"]!.Names
        .Where(name => name.Length > start.Length + end.Length && name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal))
        .Select(name => name[start.Length..^end.Length]).Distinct();

    /// <summary>A matrix's row for each year of the model, or null where it has none.</summary>
    public double[]?[] Matrix(RValue? matrix)
    {
        var (values, years) = (matrix is null ? [] : Values(matrix), matrix?.Labels(0) ?? []);
        return [.. Enumerable.Range(FirstYear, Years).Select(year =>
            matrix?.Dimensions is [var rows, var columns] && (long)rows * columns == values.Length && Array.IndexOf(years, year) is >= 0 and var row && row < rows
                ? Enumerable.Range(0, columns).Select(column => values[row + (column * rows)]).ToArray()
                : null)];
    }

    /// <summary>The first of these matrices that has every year and age, or else null.</summary>
    public double[][]? ByYearAndAge(params string[] names) => names.Select(name => Complete(_root[name])).FirstOrDefault(found => found is not null);

    /// <summary>The sum over fleets of the matrices of CLD.est.mats whose names start like this, or null where there are none.</summary>
    public double[][]? OverFleets(string start)
    {
        var fleets = NamesIn(FleetMatrices).Where(name => name.StartsWith(start, StringComparison.Ordinal) && name != $"{start}total").ToList();
        var matrices = fleets.ConvertAll(CatchMatrix);
        return fleets.Count == 0
            ? null
            : Each.Of(Years, year => Shape.AtEach(age => matrices.Sum(matrix => matrix[year][age])));
    }

    /// <summary>A matrix of CLD.est.mats by year and age, with 0 wherever it has no value.</summary>
    public double[][] CatchMatrix(string name) => Array.ConvertAll(
        Matrix(Part(FleetMatrices, name)),
        row => Shape.AtEach(age => row?.Length == Ages && row[age] > 0 ? row[age] : 0));

    /// <summary>The selectivity that BAM finds its MSY with: of all deaths ("tot"), or of landings ("L").</summary>
    public double[] BenchmarkSelectivity(string of, BamSex sex) =>
        Need(Whole(Part("sel.age", $"sel.v.wgted.{of}{sex.Suffix}")), $"sel.age$sel.v.wgted.{of}");

    private double[][]? Complete(RValue? matrix) =>
        Matrix(matrix) is var rows && rows.All(row => row?.Length == Ages && row.All(value => value >= 0)) ? [.. rows.Select(row => row!)] : null;

    private static double[] Values(RValue value) => Array.ConvertAll(value.AsNumbers, number => number == -99999 || double.IsInfinity(number) ? double.NaN : number);
}
