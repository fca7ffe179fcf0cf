using System.IO.Compression;
using System.Text;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Files.Input;

namespace Plimsoll.Files.Tests;

/// <summary>Files that are small on disk, or empty, and would fill the memory.</summary>
public sealed class SizeLimitTests : IDisposable
{
    private static readonly object[][] Catches = [["year", "catch"], [2001, 10], [2002, 20]];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1000, 5001, "5,000,000 cells")]
    [InlineData(20_000, 1, "16,384 columns")]
    [InlineData(0, 1_100_000, "1,048,576 rows")]
    public void A_text_table_is_counted_as_it_is_read(int commas, int rows, string limit)
    {
        var text = "year,catch\n2000,5\n" + string.Concat(Enumerable.Repeat(new string(',', commas) + "\n", rows));
        Refused(() => Table.Read(_folder.Write("table.csv", text), "year"), "table.csv", limit);
    }

    [Fact]
    public void A_workbook_is_refused_before_it_is_unpacked()
    {
        var megabyte = new byte[1 << 20];
        var book = WithPart("xl/sharedStrings.xml", Enumerable.Repeat(megabyte, SizeLimits.WorkbookMegabytes + 1));
        Refused(() => Table.Read(book, "year"), "book.xlsx", "128 MB");
    }

    [Fact]
    public void A_formatted_cell_in_the_last_row_is_no_reason_to_refuse() =>
        Assert.Equal(2, Table.Read(WithEmptyCellAt("F"), "year").Rows.Count);

    [Fact]
    public void One_in_the_last_row_and_column_is_named() =>
        Refused(() => Table.Read(WithEmptyCellAt("XFD"), "year"), "row 1048576 and column 16384", "as CSV");

    [Fact]
    public void A_gzipped_report_is_refused_at_a_line_without_end()
    {
        using (var report = new GZipStream(File.Create(_folder["Report.sso.gz"]), CompressionLevel.Fastest))
        {
            report.Write(Encoding.ASCII.GetBytes("#V3.30.13\nDEFINITIONS\n" + new string('1', 2_000_000)));
        }

        Refused(() => _ = new SynthesisReport(_folder["Report.sso.gz"]), "1,000,000 characters in a line");
    }

    [Fact]
    public void The_rows_that_an_import_keeps_are_counted()
    {
        const int NumbersInAMegabyte = (1 << 20) / sizeof(double);
        using var lines = new ReportLines(_folder.Write("Report.sso", ""));
        for (var row = 0; row < 400; row++)
        {
            lines.Keep([], NumbersInAMegabyte);
        }

        Refused(() => lines.Keep([], NumbersInAMegabyte), "400 MB");
    }

    [Theory]
    [InlineData("a\r\n\r\nb")]
    [InlineData("a\n\nb\n")]
    [InlineData("a\r\rb\r")]
    public void A_reports_lines_may_end_in_any_way(string text)
    {
        using var lines = new ReportLines(_folder.Write("Report.sso", text));
        string[] read = [lines.Next(), lines.Next(), lines.Next(), lines.Next()];
        Assert.Equal(["a", "", "b", null], read.AsEnumerable());
    }

    private string WithEmptyCellAt(string column)
    {
        var sheet = Workbook.SheetOf(Catches)
            .Replace("</sheetData>", $"<row r='1048576'><c r='{column}1048576' s='0'/></row></sheetData>");
        return WithPart("xl/worksheets/sheet1.xml", [Encoding.UTF8.GetBytes(sheet)]);
    }

    private string WithPart(string name, IEnumerable<byte[]> contents)
    {
        File.WriteAllBytes(_folder["book.xlsx"], Workbook.Of(("Data", Catches)));
        using var archive = ZipFile.Open(_folder["book.xlsx"], ZipArchiveMode.Update);
        archive.GetEntry(name)?.Delete();
        using var part = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
        foreach (var bytes in contents)
        {
            part.Write(bytes);
        }

        return _folder["book.xlsx"];
    }
}
