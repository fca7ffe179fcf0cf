using System.IO.Compression;
using System.Net;

namespace Plimsoll.Files.Tests;

/// <summary>Makes the smallest .xlsx that holds these sheets.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Part("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>"))}</sheets></workbook>");
            Part("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"))}</Relationships>");
            foreach (var (i, sheet) in sheets.Index())
            {
                Part($"xl/worksheets/sheet{i + 1}.xml", SheetOf(sheet.Rows));
            }
        }

        return bytes.ToArray();
    }

    public static string SheetOf(object[][] rows)
    {
        static string Cell(object value) => value is string text
            ? $"<c t='inlineStr'><is><t>{WebUtility.HtmlEncode(text)}</t></is></c>"
            : $"<c><v>{value}</v></c>";

        var lines = rows.Select((row, r) => $"<row r='{r + 1}'>{string.Concat(row.Select(Cell))}</row>");
        return $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(lines)}</sheetData></worksheet>";
    }
}
