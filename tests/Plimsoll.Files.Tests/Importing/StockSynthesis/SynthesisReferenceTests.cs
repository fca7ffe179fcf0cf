using Plimsoll.Biology;

namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

/// <summary>
/// Real reports, against every figure of theirs in shared/reference/fleets, at the tolerances given there.
/// </summary>
public sealed class SynthesisReferenceTests
{
    private const double OfBenchmarks = 0.002, OfLandings = 0.0005, OfDiscards = 0.002, OfForecasts = 0.0005;

    /// <summary>The least tolerance of a fleet's discards, as a share of its removals.</summary>
    private const double OfRemovals = 2e-5;

    [SkippableTheory]
    [InlineData("simple-3.24-Report.sso")]
    [InlineData("simple-3.30-Report.sso")]
    [InlineData("varied/BigSkate_2019-Report.sso")]
    [InlineData("varied/Hake_2018-Report.sso")]
    [InlineData("varied/Sablefish2015-Report.sso")]
    [InlineData("varied/Simple_Lorenzen_tv_trend-Report.sso")]
    [InlineData("varied/Simple_with_Discard-Report.sso")]
    [InlineData("varied/platoons-Report.sso")]
    [InlineData("varied/three_area_nomove-Report.sso")]
    [InlineData("seasonal/albacore-indian-ocean-Report.sso.gz")]
    [InlineData("seasonal/two_morph_seas_areas-Report.sso.gz")]
    public void A_real_report_gives_its_own_benchmarks_catches_and_forecast(string name)
    {
        var file = $"stock-synthesis/{name}";
        List<Dictionary<string, string>> Reference(string table) =>
            Rows(Repository.Shared($"reference/fleets/{table}.csv")).FindAll(row => row["file"] == file);

        var stock = new ImportedReport(Repository.Shared($"data/{file}"));

        HasBenchmarks(stock, Reference("benchmarks"));
        HasCatches(stock, Reference("fleets"));
        HasForecast(stock, Reference("forecasts"));
    }

    private static int PositionOf(ImportedReport stock, string fleet) => stock.Fleets.IndexOf(fleet.ToLowerInvariant());

    private static double Total(Removals fleet) => fleet.Landings + fleet.DeadDiscards;

    private static void HasDiscards(double expected, Removals fleet, string what) => Assert.True(
        Math.Abs(fleet.DeadDiscards - expected) <= Math.Max(OfDiscards * expected, OfRemovals * Total(fleet)),
        $"{what} is {fleet.DeadDiscards}, not {expected}.");

    private static void HasBenchmarks(ImportedReport stock, List<Dictionary<string, string>> rows)
    {
        var msy = stock.AtMsy();
        var curve = stock.History.Traits.Dynamics.Recruitment;
        var multiplier = msy.Rates.Sum(fleet => fleet.Sum());
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var quantity = row["quantity"].Replace("computed_", "").Split(':');
            if (quantity is ["dead_discards_msy", var discarder])
            {
                HasDiscards(row.Number("value"), msy.Fleets[PositionOf(stock, discarder)], row["quantity"]);
                continue;
            }

            var ours = quantity switch
            {
                ["msy"] => msy.Yield,
                ["ssb_msy"] => msy.Ssb,
                ["f_msy"] => msy.F,
                ["spr_msy" or "proxy_spr"] => msy.Spr,
                ["ssb_unfished"] => curve.Ssb0,
                ["recruits_unfished"] => curve.R0,
                ["f_multiplier_msy"] => multiplier,
                ["landings_msy"] => msy.Fleets.Sum(fleet => fleet.Landings),
                ["landings_msy", var fleet] => msy.Fleets[PositionOf(stock, fleet)].Landings,
                ["relative_f", var fleet] => msy.Rates[PositionOf(stock, fleet)][0] / multiplier,
                ["relative_f", var fleet, var season] =>
                    msy.Rates[PositionOf(stock, fleet)][season[^1] - '1'] / multiplier,
                _ => double.NaN,
            };
            Near(row.Number("value"), ours, OfBenchmarks, row["quantity"]);
        }
    }

    private static void HasCatches(ImportedReport stock, List<Dictionary<string, string>> rows)
    {
        var past = stock.Past();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var ours = past[(int)row.Number("year")].Fleets[PositionOf(stock, row["fleet"])];
            var what = $"{row["quantity"]} of {row["fleet"]} in {row["year"]}";
            if (row["quantity"] == "landings")
            {
                Near(row.Number("value"), ours.Landings, OfLandings, what);
            }
            else
            {
                HasDiscards(row.Number("value"), ours, what);
            }
        }
    }

    // One report has no forecast.
    private static void HasForecast(ImportedReport stock, List<Dictionary<string, string>> rows)
    {
        var values = rows.ToDictionary(
            row => (Year: (int)row.Number("year"), Quantity: row["quantity"].ToLowerInvariant()),
            row => row.Number("value"));
        string Season(int season) => stock.Layout.Seasons.Count > 1 ? $":season{season + 1}" : "";

        var forecast = stock.Forecast(
            years: values.Keys.DistinctBy(key => key.Year).Count(),
            recruits: year => values[(year, "recruits")],
            rate: (year, fleet, season) => values[(year, $"f:{stock.Fleets[fleet]}{Season(season)}")]);
        foreach (var ((year, quantity), expected) in values)
        {
            var lived = forecast[year];
            var ours = quantity.Split(':') switch
            {
                ["recruits" or "f", ..] => (double?)null,
                ["ssb"] => lived.Ssb,
                ["ssb", var area] => lived.SsbByArea[area[^1] - '1'],
                ["landings"] => lived.Fleets.Sum(fleet => fleet.Landings),
                ["removals"] => lived.Fleets.Sum(Total),
                ["landings", var fleet] => lived.Fleets[PositionOf(stock, fleet)].Landings,
                ["removals", var fleet] => Total(lived.Fleets[PositionOf(stock, fleet)]),
                _ => double.NaN,
            };
            if (ours is { } answer)
            {
                Near(expected, answer, OfForecasts, $"{quantity} in {year}");
            }
        }
    }
}
