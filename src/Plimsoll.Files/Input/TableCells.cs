namespace Plimsoll.Files.Input;

/// <summary>A table's cells, arranged so that the headings run across and the years or ages run down.</summary>
/// <param name="Grid">Where it was found.</param>
/// <param name="Header">The headings.</param>
/// <param name="Rows">All that is under them. Each cell still knows its place in the file.</param>
/// <param name="KeyPosition">The position of the years or ages.</param>
internal sealed record TableCells(Grid Grid, GridRow Header, IReadOnlyList<GridRow> Rows, int KeyPosition)
{
    /// <summary>Whether the file has its years or ages across, so that each of these rows is a column there.</summary>
    public bool IsTurned { get; init; }

    /// <summary>A row right above the header that names groups of its columns.</summary>
    public GridRow? Groups { get; init; }

    /// <summary>The rows of the file, under a turned table's first, that didn't become columns.</summary>
    public IReadOnlyList<GridRow> Unturned { get; init; } = [];

    /// <summary>The workbook's other sheets that hold anything, unless the user chose this one.</summary>
    public IReadOnlyList<Grid> OtherSheets { get; init; } = [];

    /// <summary>The rows of the file that are above the table.</summary>
    public IEnumerable<GridRow> Titles => Grid.Rows.TakeWhile(row => row.Number < (Groups ?? Header)[0].Row);

    /// <summary>Where one of its rows is in the file.</summary>
    public string NameOf(GridRow row) => $"{(IsTurned ? "column" : "row")} {row.Number}";

    /// <summary>Where one of its columns is in the file.</summary>
    public string NameOfColumn(int position) =>
        IsTurned ? $"row {Header[position].Row}" : $"column {Header[0].Column + position + 1}";
}
