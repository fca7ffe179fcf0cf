namespace Plimsoll.Files.Input;

/// <summary>
/// The most that a user's file may hold. A file that is small on disk can unpack to more than fits in memory, so each
/// reader counts as it goes. docs/files.md states them all.
/// </summary>
internal static class SizeLimits
{
    /// <summary>Of a text table, empty ones too; or of a workbook, those that are filled.</summary>
    public const int Cells = 5_000_000;

    /// <summary>Of a table. Excel has the same limit.</summary>
    public const int Rows = 1 << 20;

    /// <summary>Of a text table. Excel has the same limit.</summary>
    public const int Columns = 1 << 14;

    /// <summary>Of a CSV file with nothing else under its header, such as a history.</summary>
    public const int PlainNumbers = 100_000_000;

    /// <summary>A stock's parts times its fleets, seasons and ages, which is the work of one simulated year.</summary>
    public const int StructureSize = 2_000_000;

    /// <summary>
    /// Its schedules, one for each part or fleet and morph in each season, over all listed years and samples.
    /// </summary>
    public const int StructureSchedules = 10_000_000;

    /// <summary>Of a workbook's sheets and text, unpacked.</summary>
    public const int WorkbookMegabytes = 128;

    /// <summary>The cells up to each sheet's last row and column, which a stray format can put far out.</summary>
    public const int WorkbookSpan = 300_000_000;

    /// <summary>Of a Stock Synthesis report, unpacked.</summary>
    public const int ReportMegabytes = 1024;

    public const int ReportLines = 10_000_000;

    public const int ReportLineLength = 1_000_000;

    /// <summary>The memory for the rows of a report that an import keeps.</summary>
    public const int ReportKeptMegabytes = 400;
}
