using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Structured;
using Column = Plimsoll.Files.Stocks.Keys.StructureColumns;

namespace Plimsoll.Files.Stocks.Structured;

/// <summary>The table of <c>population.surveys</c>: what each index sees of each morph.</summary>
internal sealed class SurveyTable
{
    private readonly RowBlocks _rows;
    private readonly List<string> _indices;

    public SurveyTable(string path, StructureNames names, Notes notes)
    {
        var table = new KeyedTable(
            path, [Column.Index, Column.Morph, AgeColumns.Age], [Column.Selectivity, AgeColumns.Weight]);
        table.Header.Require(Column.Index);
        var written = table.Texts(Column.Index);
        if (Array.IndexOf(written, "") is >= 0 and var unnamed)
        {
            throw table.PlaceOf(unnamed, Column.Index).Error("this cell is empty. Give the name of an [[index]].");
        }

        _indices = [.. written.Distinct().Select(Heading.FullNameOf).Distinct()];
        var positions = written.Distinct().ToDictionary(
            name => name, name => _indices.IndexOf(Heading.FullNameOf(name)));
        _rows = new(
            table, names, [.. table.Keys(names).Select((key, row) => key with { Index = positions[written[row]] })]);
        _rows.Describe(notes);
    }

    /// <summary>An index's selectivity and weights, as far as the table has them.</summary>
    public SurveyView ViewOf(IndexEntry entry)
    {
        var index = _indices.FindIndex(entry.IsNamed);
        var view = new SurveyView
        {
            Selectivity = ByMorph(index, Column.Selectivity),
            Weight = ByMorph(index, AgeColumns.Weight),
        };
        return view.Selectivity?.Max(morph => morph.Max()) == 0
            ? throw _rows.Table.Place.Error($"the selectivity of index {entry.Column} is 0 for every fish. Correct it.")
            : view;
    }

    /// <summary>A scenario may drop an index, so its rows are no error.</summary>
    public void WarnOfOthers(IReadOnlyList<IndexEntry> entries, Notes notes)
    {
        foreach (var name in _indices.Where(name => !entries.Any(entry => entry.IsNamed(name))))
        {
            notes.Warn(
                $"{_rows.Table.Place}: nothing reads the rows of index {name}, since the stock has no [[index]] of that name. "
                + $"It has {string.Join(", ", entries.Select(entry => entry.Column))}.");
        }
    }

    private double[][]? ByMorph(int index, string column)
    {
        var morphs = Each.Of(_rows.Names.Morphs.Count, morph =>
            _rows.Find(new() { Index = index, Morph = morph }, column));
        if (morphs.All(values => values is null))
        {
            return null;
        }

        return Each.Of(morphs.Length, morph =>
            morphs[morph] ?? throw _rows.Lacks(new() { Morph = morph }, $"{column} of index {_indices[index]}"));
    }
}
