using System.Text.RegularExpressions;
using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;
using Column = Plimsoll.Files.Stocks.Keys.AgeColumns;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Turns a Stock Synthesis report into a stock. Numbers are in thousands and weights in kilograms, so catch is in tonnes.</summary>
internal static partial class SynthesisImporter
{
    private const int RecentYears = 3;

    public static AssessedStock Read(string path)
    {
        var report = new SynthesisReport(path);
        var fold = new SynthesisFold(report);
        var recent = fold.History.Where(year => year[Column.F].Max() > 0).TakeLast(RecentYears).ToList();
        if (recent.Count == 0)
        {
            throw report.Place.Error($"{Catches} has no catch in any year, so there is no fishery to project.");
        }

        double[] Recent(Func<Dictionary<string, double[]>, double[]> column) => [.. Enumerable.Range(0, fold.Ages).Select(age => recent.Average(year => column(year)[age]))];
        var biology = recent[0].Keys.Except([Column.Numbers, Column.F]).ToDictionary(column => column, column => Recent(year => year[column]));
        var vulnerability = Recent(year => Array.ConvertAll(year[Column.F], f => f / year[Column.F].Max()));
        biology[Column.Vulnerability] = Array.ConvertAll(vulnerability, value => value / vulnerability.Max());
        biology[Column.Weight] = [.. fold.LastBiology("Wt_Beg").Zip(fold.LastBiology("Wt_Mid"), (start, middle) => start > 0 ? start : middle)];
        biology[Column.Length] = fold.LastBiology("Len_Beg");

        var years = Enumerable.Range(fold.FirstYear, fold.Years).ToList();
        var file = Path.GetFileNameWithoutExtension(path);
        var stock = new AssessedStock
        {
            Name = file.Equals("Report", StringComparison.OrdinalIgnoreCase) ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))! : file.Replace("-Report", ""),
            Source = $"Stock Synthesis {report.Version}",
            Units = "tonnes",
            FirstYear = fold.FirstYear,
            FirstAge = 0,
            History = fold.History,
            Biology = biology,
            SpawningTime = fold.SpawningTime,
            Recruitment = ReadRecruitment(report),
            Deviations = [.. report[Recruitment].Where(row => row.Words.Length > 8 && row.Words[8] == "Main").Select(row => Parse(row.Words[6])).Where(double.IsFinite)],
            StatedRecruitmentSd = report.NumberAfter(Parameters, "SR_sigmaR"),
            Reported = (
                report.NumberAfter(Derived, "annF_MSY|Fstd_MSY"), report.NumberAfter(Derived, "Dead_Catch_MSY|TotYield_MSY"), report.NumberAfter(Derived, "SSB_MSY"),
                [.. years.Select(year => fold.Total(year, "SpawnBio"))], [.. years.Select(fold.Removals)]),
            MsyBasis = CatchBasis.Removals,
            ReportedF = ReportedF(report, fold, biology),
        };
        Explain(report, fold, stock);
        stock.ChooseIndices(ReadIndices(report, fold, stock.LeftOut));
        return stock;
    }

    [GeneratedRegex(@"for_ages_([0-9]+)_([0-9]+)")]
    private static partial Regex AgeRange();

    private static MeanCurve ReadRecruitment(SynthesisReport report)
    {
        var function = report.NumberAfter(Recruitment, "Function") is > 0 and var stated ? stated : Parse(report[Recruitment].Find(row => row.Words.Contains("SR_Function"))?.Words[0]);
        var virgin = report[TimeSeries].Where(row => row.Word("Era") == "VIRG").ToList();
        var (r0, ssb0) = (report.NumberAfter(Derived, "Recr_Virgin"), virgin.Sum(row => row.Number("SpawnBio") is > 0 and var value ? value : 0));
        var shape = report.NumberAfter(Parameters, "SR_BH_steep|SR_BH_flat_steep|SR_Ricker(_beta)?|SR_RkrPower_steep");
        MeanCurve Ricker(double beta) => new(RecruitmentCurve.Ricker, r0 / ssb0 * Math.Exp(beta), beta / ssb0);
        return function switch
        {
            3 or 6 when shape > 0 => MeanCurve.BevertonHolt(shape, r0, ssb0 / r0),
            4 => MeanCurve.BevertonHolt(1, r0, ssb0 / r0),
            2 when shape > 0 => Ricker(shape),
            9 when shape > 0 && report.NumberAfter(Parameters, "SR_RkrPower_gamma") == 1 => Ricker(1.25 * Math.Log(5 * shape)),
            _ => throw report.Place.Error(Invariant(
                $"its recruitment function ({function} in {Recruitment}) is neither Beverton-Holt nor Ricker, and to put one of those in its place would change the stock's productivity. Run the model with function 2, 3 or 4 to import it.")),
        };
    }

    // Stock Synthesis reports F in whichever way starter.ss asks, so ours is put the same way, at equilibrium.
    private static (Func<double, double>, string) ReportedF(SynthesisReport report, SynthesisFold fold, Dictionary<string, double[]> biology)
    {
        var basis = string.Concat(report.After(Derived, "F_(std_)?report_basis"));
        double[] m = biology[Column.NaturalMortality], v = biology[Column.Vulnerability];
        var summaryAge = report.SummaryAge;
        List<(int Age, double Alive, double Dead)> Equilibrium(double f)
        {
            var alive = 1.0;
            return [.. m.Select((_, age) =>
            {
                var (z, start) = (m[age] + (v[age] * f), alive);
                alive *= Math.Exp(-z);
                start /= age == m.Length - 1 ? 1 - Math.Exp(-z) : 1;
                return (age, start, start * v[age] * f / z * (1 - Math.Exp(-z)));
            })];
        }

        if (basis.Contains("Exploit", StringComparison.Ordinal))
        {
            var byWeight = basis.Contains("(bio)", StringComparison.Ordinal);
            double Worth(string column, int age) => byWeight ? biology[column][age] : 1;
            return (f => Equilibrium(f).Sum(x => x.Dead * Worth(Column.LandingsWeight, x.Age)) / Equilibrium(f).Skip(summaryAge).Sum(x => x.Alive * Worth(Column.Weight, x.Age)),
                $"catch over the stock of age {summaryAge} and older, in {(byWeight ? "weight" : "numbers")}");
        }

        if (AgeRange().Match(basis) is { Success: true } range && (Parse(range.Groups[1].Value), Parse(range.Groups[2].Value)) is var (first, last) && first <= Math.Min(last, m.Length - 1))
        {
            var weighted = !basis.Contains("unweighted", StringComparison.OrdinalIgnoreCase);
            return (f => Equilibrium(f).Where(x => x.Age >= first && x.Age <= last).ToList() is var ages ? ages.Sum(x => (weighted ? x.Alive : 1) * v[x.Age] * f) / ages.Sum(x => weighted ? x.Alive : 1) : 0,
                Invariant($"the mean F of ages {first} to {last}"));
        }

        var recent = Enumerable.Range(0, fold.Years).TakeLast(RecentYears).ToList();
        var perApical = recent.Sum(year => fold.Fleets.Sum(fleet => fold.Total(fold.FirstYear + year, $"F:_{fleet}"))) / recent.Sum(year => fold.History[year][Column.F].Max())
            / Math.Max(1, report.NumberAfter(Definitions, "N_seasons"));
        return basis.Contains("sum(", StringComparison.Ordinal) && perApical > 0
            ? (f => f * perApical, "the sum of the fleets' full Fs")
            : (f => f, "at the most vulnerable age; the report doesn't say how its own is measured");
    }

    private static void Explain(SynthesisReport report, SynthesisFold fold, AssessedStock stock)
    {
        int Count(params string[] headings) => report[Numbers].Select(row => row.Whole(headings)).Distinct().Count();
        var (spawning, removals) = (fold.Scales.Select(scale => scale.Spawning).ToList(), fold.Scales.Select(scale => scale.Removals).ToList());
        var sizes = report.Optional(AgeFits).Where(row => fold.Fleets.Contains(row.Whole("Fleet"))).GroupBy(SynthesisFold.YearOf).OrderBy(year => year.Key)
            .Select(year => year.Sum(row => Math.Abs(row.Number("Nsamp_adj", "Nsamp")))).Where(size => size >= 1).TakeLast(5).ToList();
        stock.AgeSampleSize = sizes.Count > 0 ? Math.Round(sizes.Average()) : stock.AgeSampleSize;
        stock.Assumptions.AddRange(
        [
            Invariant($"Sexes ({Count("Sex", "Gender")}), morphs ({Count("Morph")}), areas ({Count("Area")}), seasons ({report.NumberAfter(Definitions, "N_seasons")}) and fishing fleets ({fold.Fleets.Length}) are folded into one stock and one fishery, with the same numbers and dead catch at each age."),
            Invariant($"Mean spawning output was multiplied by {spawning.Min():0.000} to {spawning.Max():0.000}, and mean catch weights by {removals.Min():0.000} to {removals.Max():0.000}, so that every year's SSB and removals are the report's by construction."),
            $"The projection has the mean vulnerability, M, spawning output and catch weights of the last {RecentYears} fished years, and so their mix of sexes, areas and fleets at each age. The report's MSY uses its own benchmark years, lets that mix move with F, and may hold bycatch fleets fixed or maximise landings: these explain a gap in MSY or SSB_MSY.",
            "Limits count landings and dead discards. A fleet discards the same share of its dead catch at every age.",
            "Recruitment follows the report's curve. Steepness and r0 differ a little from the report's, because they are stated for the projection's biology.",
            Invariant($"Report.sso holds no age samples, so a simulation ages {stock.AgeSampleSize} fish a year, in history too{(sizes.Count > 0 ? " (the fleets' recent sample size)" : "")}. Catch is reported with an SD of 0.05."),
        ]);
        stock.LeftOut.AddRange(
        [
            "Uncertainty in the assessment: every replicate starts from its point estimates.",
            "Movement, seasonal timing, sex change, and selection by length within an age.",
            "Regime shifts, environmental links, changes in the indices' catchability, and the forecast's settings.",
        ]);
    }

    private static IEnumerable<AssessedIndex> ReadIndices(SynthesisReport report, SynthesisFold fold, List<string> leftOut)
    {
        var definitions = report[Definitions].Select(row => row.Words).ToList();
        var fleets = definitions.SkipWhile(words => !words.Any(word => word.StartsWith("fleet_type", StringComparison.Ordinal))).Skip(1).TakeWhile(words => words.Length >= 8).ToList();
        var numbered = definitions.Any(words => words is ["Fleet", "fleet_type", ..]) ? 1 : 0;
        double Setting(int fleet, string old, int position) =>
            Parse(fleets.Count > 0 ? fleets.ElementAtOrDefault(fleet - 1)?[position + numbered] : report.After(Definitions, old).ElementAtOrDefault(fleet - 1));

        foreach (var rows in report.Optional(Indices).Where(row => row.Number("Obs") > 0 && row.Number("SE") > 0 && row.Word("Use") is null or "1").GroupBy(row => row.Whole("Fleet")))
        {
            var (fleet, name) = (rows.Key, rows.First().Word("Fleet_name", "Name") ?? $"fleet_{rows.Key}");
            var (units, error) = (Setting(fleet, @"Survey_units.*", 5), Setting(fleet, @"Survey_error.*", 6));
            var selectivity = fold.SelectivityOf(fleet, Setting(fleet, "fleet_area", 2) is > 0 and var area ? (int)area : null);
            if (units is not (0 or 1) || selectivity is null || rows.All(row => fold.IsSpawningOutput(SynthesisFold.YearOf(row), row.Number("Vuln_bio"))))
            {
                leftOut.Add($"Index {name}, which follows effort, recruitment, spawning or something else that has no selectivity at age.");
                continue;
            }

            // Several values in a year give their geometric mean. A normal error is given in the index's units.
            var byYear = rows.ToLookup(SynthesisFold.YearOf);
            double[] Yearly(Func<SynthesisRow, double> value) =>
                [.. Enumerable.Range(fold.FirstYear, fold.Years).Select(year => byYear.Contains(year) ? Math.Exp(byYear[year].Average(row => Math.Log(value(row)))) : double.NaN)];
            var column = Regex.Replace(Table.NameOf(name), "[^a-z0-9_]", "_");
            yield return new(
                Regex.IsMatch(column, "^(year|catch|effort|biomass|depletion|recruitment|mean_length|.*_sd|.*_cv|_.*|)$") ? $"index_{fleet}" : column,
                units == 0 ? IndexUnits.Numbers : IndexUnits.Weight, !fold.Fleets.Contains(fleet), Yearly(row => row.Number("Obs")), Yearly(row => row.Number("Exp")),
                Yearly(row => Math.Min(3, row.Number("SE") / (error == -1 ? row.Number("Obs") : 1))), selectivity, $"fleet {fleet}, {name}");
        }
    }
}
