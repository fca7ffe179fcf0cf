using System.ComponentModel;
using System.Text;
using Plimsoll.Settings;

namespace Plimsoll.Files.Input.Lowestoft;

/// <summary>What a Lowestoft file holds.</summary>
internal enum LowestoftKind
{
    [Description("something that Plimsoll doesn't read")]
    Other,
    [Description("catch numbers")]
    CatchNumbers,
    [Description("catch weights")]
    CatchWeights,
    [Description("total catches")]
    CatchTotals,
    [Description("stock weights")]
    StockWeights,
    [Description("natural mortality")]
    NaturalMortality,
    [Description("maturity")]
    Maturity,
    [Description("the share of F before spawning")]
    FBeforeSpawning,
    [Description("the share of M before spawning")]
    MBeforeSpawning,
    [Description("landed fractions")]
    LandedFractions,
    [Description("surveys")]
    Surveys,
    [Description("the names of other files")]
    List,
}

/// <summary>
/// A Lowestoft file, and the others of its stock in the same folder. A table's kind goes by the end of its name, since
/// many files have the wrong code on their second line; and failing that, by the code.
/// </summary>
internal sealed class LowestoftFolder
{
    private static readonly (LowestoftKind Kind, string[] Endings, int[] Codes)[] Kinds =
    [
        (LowestoftKind.CatchNumbers, ["cn", "canum"], [2, 25]),
        (LowestoftKind.CatchWeights, ["cw", "weca"], [3, 26]),
        (LowestoftKind.CatchTotals, ["caton", "ca"], [1, 24]),
        (LowestoftKind.StockWeights, ["sw", "west"], [4]),
        (LowestoftKind.NaturalMortality, ["nm", "natmor"], [5]),
        (LowestoftKind.Maturity, ["mo", "matprop"], [6]),
        (LowestoftKind.FBeforeSpawning, ["pf", "fprop"], [7]),
        (LowestoftKind.MBeforeSpawning, ["pm", "mprop"], [8]),
        (LowestoftKind.LandedFractions, ["lf"], []),
        (LowestoftKind.Other, ["lw", "dw", "dn", "weland", "wedis", "disnum", "diston"], []),
    ];

    private static readonly string[] OtherExtensions = [".toml", ".json", ".html", ".parquet", ".cfg"];

    private readonly Member _given;

    /// <param name="path">A Lowestoft file.</param>
    public LowestoftFolder(string path) => _given = MemberAt(path)!;

    public string Path => _given.Path;

    public LowestoftKind Kind => _given.Kind;

    /// <summary>The paths of all the folder's Lowestoft files.</summary>
    public IEnumerable<string> Paths => Members.Select(member => member.Path);

    private List<Member> Members => field ??= MembersOf(System.IO.Path.GetDirectoryName(Path) ?? "");

    public static bool IsOne(string path) => MemberAt(path) is not null;

    /// <summary>The file of catch numbers in a folder, or failing that of total catches.</summary>
    public static string CatchIn(string folder)
    {
        var members = MembersOf(folder);
        var catches = members.Where(member => member.Kind is LowestoftKind.CatchNumbers or LowestoftKind.CatchTotals)
            .GroupBy(member => (member.Kind, IsByCode: member.Prefix is null))
            .MinBy(same => same.Key)?.ToList();
        return catches switch
        {
            [var only] => only.Path,
            null =>
                throw new Place(folder).Error(
                    "this folder has no Lowestoft file of catches, such as cn.dat. Name a table in it."),
            _ => throw new Place(folder).Error($"{NamesOf(catches)} could each be the catch. Name one of them."),
        };
    }

    /// <summary>A file, and whatever others may be read with it.</summary>
    public static IEnumerable<string> WithCompanions(string path) =>
        IsOne(path) ? new LowestoftFolder(path).Paths.Prepend(path).DistinctBy(System.IO.Path.GetFullPath) : [path];

    /// <summary>The path of the stock's file of a kind, or null where it has none.</summary>
    public string? Find(LowestoftKind kind)
    {
        if (kind == Kind)
        {
            return Path;
        }

        // A name is better evidence than a code; and best if it starts as the given file's does.
        int Rank(Member member) => member.Prefix is null ? 2 : member.Prefix == _given.Prefix ? 0 : 1;
        return Members.Where(member => member.Kind == kind).GroupBy(Rank).MinBy(same => same.Key)?.ToList() switch
        {
            null => null,
            [var only] => only.Path,
            var several => throw new Place(Path).Error(
                $"{NamesOf(several)} could each be its {Spelling.Of(kind)}. Move all but one to another folder."),
        };
    }

    public LowestoftTable? Table(LowestoftKind kind) => Find(kind) is { } path ? new(path) : null;

    private static string NamesOf(List<Member> members) =>
        Spelling.List(members.Select(member => System.IO.Path.GetFileName(member.Path)));

    private static List<Member> MembersOf(string folder)
    {
        var files = new DirectoryInfo(folder == "" ? "." : folder).EnumerateFiles()
            .Where(file => file.Length > 0 && !OtherExtensions.Contains(file.Extension))
            .Select(file => System.IO.Path.Combine(folder, file.Name));
        return [.. files.Order(StringComparer.Ordinal).Select(MemberAt).OfType<Member>()];
    }

    private static Member? MemberAt(string path)
    {
        var start = Encoding.Latin1.GetString(InputFiles.Start(path)).Replace("\0", "").Replace("\r\r\n", "\n");
        var lines = new LowestoftLines(path, start.Replace("\r\n", "\n").Replace('\r', '\n'));
        var name = System.IO.Path.GetFileNameWithoutExtension(path).ToLowerInvariant();
        if (lines.IsList)
        {
            return new(path, LowestoftKind.List, null);
        }

        if (!lines.IsTable)
        {
            var isUsualName = name.EndsWith("survey", StringComparison.Ordinal);
            return lines.IsSurveys
                ? new(path, LowestoftKind.Surveys, isUsualName ? name[..^"survey".Length] : null)
                : null;
        }

        var endings = Kinds.SelectMany(kind => kind.Endings.Select(ending => (kind.Kind, Ending: ending)));
        if (endings.Where(each => name.EndsWith(each.Ending, StringComparison.Ordinal)).ToList() is [_, ..] named)
        {
            var (kind, ending) = named.MaxBy(each => each.Ending.Length);
            return new(path, kind, name[..^ending.Length]);
        }

        var code = lines.Codes is [_, var second, ..] ? (int)second : 0;
        return new(path, Array.Find(Kinds, kind => kind.Codes.Contains(code)).Kind, null);
    }

    /// <param name="Path">The file.</param>
    /// <param name="Kind">What it holds.</param>
    /// <param name="Prefix">Its name before the ending that shows its kind; or null where its name doesn't.</param>
    private sealed record Member(string Path, LowestoftKind Kind, string? Prefix);
}
