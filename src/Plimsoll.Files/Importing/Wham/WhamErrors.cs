using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>
/// Reads the uncertainty in a WHAM fit's last numbers from its sdrep: TMB's whole report, or only the table that sums
/// it up.
/// </summary>
internal static class WhamErrors
{
    private const string Numbers = "log_NAA_rep";

    /// <param name="wham">The fit.</param>
    /// <param name="last">The last year of history.</param>
    public static LastYearError? Read(WhamFit wham, SourceYear last)
    {
        if (wham.Parts.Find("sdrep") is not { } sdrep)
        {
            return null;
        }

        var names = sdrep.Find("value")?.Value.Names ?? RowNames(sdrep);
        var year = last.Year - wham.FirstYear;
        var regions = wham.Regions.Count;
        var years = names.Count(name => name == Numbers) / (wham.Ages.Ages * regions);
        if (years <= year)
        {
            return null;
        }

        // The error in an age's log numbers is the mean of its regions', by their shares of it.
        var start = Array.IndexOf(names, Numbers);
        double OverRegions(int age, Func<int, double> ofCell) => Enumerable.Range(0, regions).Sum(region =>
            last.CellOf(0, region).Numbers[age] / last.Numbers[age] is > 0 and var share
                ? share * ofCell(start + region + (regions * (year + (age * years))))
                : 0);
        if (sdrep.Find("cov") is { Sizes.Length: 2 } covariance)
        {
            double Between(int one, int other) =>
                OverRegions(one, row => OverRegions(other, column => covariance.At(row, column)));
            if (LastYearError.RowsOf(wham.Ages.Ages, Between) is { } rows)
            {
                return new(rows, null, "WHAM's covariance of them");
            }
        }

        double ErrorIn(int cell) => sdrep.Find("sd")?.At(cell) ?? sdrep.At(cell, 1);
        var ssbError = Array.IndexOf(names, "log_SSB") is >= 0 and var first ? ErrorIn(first + year) : double.NaN;
        return LastYearError.FromErrors(wham.Ages.AtEach(age => OverRegions(age, ErrorIn)), ssbError, last.Spawners);
    }

    private static string[] RowNames(RPart table) => table.Value.Slot("dimnames").Items is [var rows, ..] ? rows.Texts : [];
}
