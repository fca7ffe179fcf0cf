using Plimsoll.Files.Output;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Stocks;

/// <summary>Writes the block of a stock file that lets interim rules carry on from an assessment.</summary>
internal static class LastAssessmentText
{
    public static TomlText LastAssessment(
        this TomlText text, LastAssessment last, string catchIs, string indexIs) => text
        .Heading(StockKeys.LastAssessment)
        .Set(StockKeys.Year, last.Year, "its last year of data")
        .Set(StockKeys.ReferenceCatch, last.ReferenceCatch, catchIs)
        .Set(StockKeys.ReferenceIndex, last.ReferenceIndex, indexIs)
        .Set(StockKeys.BufferSd, last.BufferSd, "the SD of the log residuals, times the index's mean")
        .Set(StockKeys.AssessedSsb, last.AssessedSsb)
        .Set(StockKeys.AssessedF, last.AssessedF)
        .Set(StockKeys.ComputedBy, last.ComputedBy)
        .Set(
            StockKeys.ComputedCatch,
            last.ReferenceCatch, "leave this, which shows whether reference_catch has been changed");
}
