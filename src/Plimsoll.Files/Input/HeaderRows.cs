using System.Text.RegularExpressions;

namespace Plimsoll.Files.Input;

/// <summary>
/// Makes one heading for each column from a header of several rows. A cell over several columns names their group, and
/// the cells under it name the columns. Under any other cell is its unit.
/// </summary>
internal sealed partial class HeaderRows
{
    private readonly TableCells _table;
    private readonly TableHints _hints;
    private readonly List<GridRow> _below;
    private readonly int _width;

    public HeaderRows(TableCells table, IEnumerable<GridRow> below, TableHints hints)
    {
        _table = table;
        _hints = hints;
        _below = [.. below];
        _width = _below.Append(table.Header).Max(row => row.Cells.Length);
    }

    public List<Heading> Headings()
    {
        var groups = _table.Groups is { } above ? Spread(above, IsHeaded) : null;
        var uppers = Spread(_table.Header, position => Under(position).Count > 0);
        Heading At(int position)
        {
            var heading = HeadingAt(position, uppers);
            heading = groups?[position] is { Text: not "" } group ? InGroup(heading, group) : heading;
            return heading with { Unit = heading.Unit ?? WeightUnit.SplitOff(heading.Name)?.Unit };
        }

        return [.. Enumerable.Range(0, _width).Select(At)];
    }

    private static Heading InGroup(Heading heading, Cell group) => heading with
    {
        Group = $"{group.Text} {heading.Group}".Trim(),
        Unit = heading.Unit ?? Heading.Of(group).Unit ?? WeightUnit.In(group.Text),
    };

    private static bool IsUnit(Cell cell) => WeightUnit.Tonnes(cell.Text) is not null || OtherUnit().IsMatch(cell.Text);

    private static string Bare(Cell unit) => unit.Text.Trim('(', ')', '[', ']');

    [GeneratedRegex(
        @"\A[(\[].*[)\]]\z|\A%\z|\A(?:kg|t|n|no|lb)\.? ?(?:/|per )|\A(?:numbers?|thousands?|millions?|'?000s?|[cm]m)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnit();

    private bool IsHeaded(int position) => _table.Header[position].Text != "" || Under(position).Count > 0;

    private List<Cell> Under(int position) =>
        [.. _below.Select(row => row[position]).Where(cell => !NumberReader.IsBlank(cell))];

    // A merged cell is saved in its first column, and leaves the others empty.
    private Cell[] Spread(GridRow row, Func<int, bool> hasMoreBelow)
    {
        var cells = Enumerable.Range(0, _width).Select(position => row[position]).ToArray();
        for (var position = 1; position < _width; position++)
        {
            var isBesideKey = position == _table.KeyPosition || position - 1 == _table.KeyPosition;
            if (cells[position].Text == "" && !isBesideKey && hasMoreBelow(position) && hasMoreBelow(position - 1))
            {
                cells[position] = cells[position] with { Text = cells[position - 1].Text };
            }
        }

        return cells;
    }

    private Heading HeadingAt(int position, Cell[] uppers)
    {
        var upper = uppers[position];
        var under = position == _table.KeyPosition ? [] : Under(position);
        var unit = under.Where(IsUnit).Select(Bare).FirstOrDefault();
        var names = under.FindAll(cell => !IsUnit(cell));
        var words = string.Join(' ', names.Select(cell => cell.Text));
        bool IsShared(int other) => other >= 0 && other < _width && uppers[other].Text == upper.Text;

        var isGroup = upper.Text == "" || IsShared(position - 1) || IsShared(position + 1);
        if (isGroup && names.Count > 0)
        {
            var own = Heading.Of(names[0] with { Text = words });
            return InGroup(own with { Unit = own.Unit ?? unit }, upper);
        }

        var heading = Heading.Of(isGroup && unit is not null ? upper with { Text = $"{upper.Text} ({unit})" } : upper);
        var isUnknownUnit = words != "" && !WordList.Total.IsIn(words) && !_hints.IsUsual(Heading.NameOf(words));
        return heading with { Unit = heading.Unit ?? unit ?? (isUnknownUnit ? words : null), Group = words };
    }
}
