using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>The catch's yearly SDs in a table of series, and the warnings of whatever passes them over.</summary>
internal static class CatchSds
{
    public const string Column = "catch_sd";

    /// <summary>A warning that these have no effect on a model or a command, or none if there are no SDs.</summary>
    public static IEnumerable<string> IdleIn(Series sds, string unaffected)
    {
        if (sds.Count > 0)
        {
            yield return $"the series' {Column} or catch_cv has no effect on {unaffected}. "
                + "Only the integrated and surplus-production models weight the catch by year.";
        }
    }

    /// <summary>The same of those procedures whose model doesn't read them.</summary>
    public static IEnumerable<string> IdleIn(Series sds, IEnumerable<Procedure> procedures, string where = "")
    {
        var unaffected = procedures.Where(procedure => procedure.Model is not { ReadsCatchSds: true }).ToList();
        return unaffected.Count == 0
            ? []
            : IdleIn(sds, Spelling.List(unaffected.Select(procedure => procedure.Id)) + where);
    }
}
