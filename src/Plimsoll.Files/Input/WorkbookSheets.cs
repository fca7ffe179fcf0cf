using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Input;

/// <summary>Reads the filled rows of each sheet of an Excel workbook, within the <see cref="SizeLimits"/>.</summary>
internal sealed class WorkbookSheets(string path, byte[] bytes)
{
    private const string Remedy = "Save the table alone, as CSV.";

    private long _cells;
    private long _span;

    public List<(string Name, List<GridRow> Rows)> Read()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RefuseLargeArchive();
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<(string, List<GridRow>)> sheets = [];
            do
            {
                sheets.Add((reader.Name, ReadSheet(reader)));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new Place(path).Error(
                $"it can't be read as an Excel workbook ({error.Message.TrimEnd('.')}). "
                + "Save it again as .xlsx or CSV, without a password.");
        }
    }

    private static Cell ReadCell(IExcelDataReader reader, int row, int column) => reader.GetValue(column) switch
    {
        double number => new(number.ToString(CultureInfo.InvariantCulture), row, column, number),
        DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), row, column),
        var value => new(Cell.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""), row, column),
    };

    private static int FilledWidth(IExcelDataReader reader)
    {
        var width = reader.FieldCount;
        while (width > 0 && reader.IsDBNull(width - 1))
        {
            width--;
        }

        return width;
    }

    // .NET unpacks no more of a part than the archive states for it. Pictures are never unpacked.
    private void RefuseLargeArchive()
    {
        if (bytes is not [(byte)'P', (byte)'K', ..])
        {
            return;
        }

        using var archive = new ZipArchive(new MemoryStream(bytes));
        var parts = archive.Entries.Where(part => !part.FullName.StartsWith("xl/media/", StringComparison.Ordinal));
        if (parts.Sum(part => (double)part.Length) > SizeLimits.WorkbookMegabytes << 20)
        {
            throw new Place(path).Error(
                $"the workbook unpacks to more than the limit of {SizeLimits.WorkbookMegabytes} MB. {Remedy}");
        }
    }

    private List<GridRow> ReadSheet(IExcelDataReader reader)
    {
        // Even a row with no cells takes as long to pass over as these do.
        const int LeastCellsInARow = 30;
        _span += (long)reader.RowCount * Math.Max(reader.FieldCount, LeastCellsInARow);
        if (_span > SizeLimits.WorkbookSpan)
        {
            throw new Place($"{path}, sheet {reader.Name}").Error(
                $"it reaches row {reader.RowCount} and column {reader.FieldCount}, which passes the limit of "
                + Invariant($"{SizeLimits.WorkbookSpan:N0} cells, empty ones included. {Remedy}"));
        }

        List<GridRow> rows = [];
        for (var number = 1; reader.Read(); number++)
        {
            var width = FilledWidth(reader);
            _cells += width;
            if (_cells > SizeLimits.Cells)
            {
                throw new Place(path).Error(
                    Invariant($"the workbook has more than the limit of {SizeLimits.Cells:N0} cells. {Remedy}"));
            }

            if (width > 0)
            {
                var cells = Enumerable.Range(0, width).Select(column => ReadCell(reader, number, column));
                rows.Add(new(number, [.. cells]));
            }
        }

        return rows;
    }
}
