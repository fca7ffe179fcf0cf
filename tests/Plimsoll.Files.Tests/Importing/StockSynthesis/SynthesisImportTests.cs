using System.IO.Compression;
using System.Text;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.StockSynthesis;
using static System.FormattableString;

namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

public sealed class SynthesisImportTests : ImportTest
{
    // Those of the case ss-control.
    private const double R0 = 1000, Ssb0 = 3422.03;

    private static string Simple => Repository.Shared("data/stock-synthesis/simple-3.30-Report.sso");

    private static string Control => Repository.Shared("cases/ss-control/Report.sso");

    [SkippableTheory]
    [InlineData("ss-control", 0.466)]
    [InlineData("ss-settle-age-1", 0.392)]
    [InlineData("ss-male-ssb", 0.471)]
    [InlineData("ss-predator", 0.499)]
    [InlineData("ss-unweighted-fbar", 0.180)]
    [InlineData("ss-function-10", 0.466)]
    public void Each_case_gives_its_reports_own_figures(string name, double fmsy)
    {
        var import = Importer.Read(Repository.Shared($"cases/{name}/Report.sso"));
        Assert.Equal(fmsy, FigureOf(import, Agreement.Fmsy).Plimsoll, 0.001);
        HasTheSourcesFigures(import, 0.002);
    }

    [SkippableTheory]
    [InlineData("simple-3.24")]
    [InlineData("varied/Sablefish2015")]
    [InlineData("varied/three_area_nomove")]
    public void A_real_report_runs_in_a_study_that_has_its_own_reference_points(string name)
    {
        var import = ImportAndRun(Repository.Shared($"data/stock-synthesis/{name}-Report.sso"));
        var points = Studies.StudyFile.Load(Folder["out/study.toml"]).Check()[0].Stock.ReferencePoints;

        HasTheSourcesFigures(import, 0.002);
        Near(FigureOf(import, Agreement.SsbMsy).Source, points.SsbMsy, 0.002);
        Assert.DoesNotContain(import.Warnings, warning => warning.Contains("against"));
    }

    // The manual's equations for each function, with the parameters that the test writes.
    [SkippableTheory]
    [InlineData(2, "SR_Ricker_beta 1.2")]
    [InlineData(4, "SR_SCAA_null 0")]
    [InlineData(5, "SR_hockey_infl 0.4", "SR_hockey_min_R 0.1")]
    [InlineData(6, "SR_BH_flat_steep 0.7")]
    [InlineData(7, "SR_surv_zfrac 0.8", "SR_surv_Beta 1.5")]
    [InlineData(8, "SR_steepness 0.6", "SR_Shepherd_c 1.3")]
    [InlineData(9, "SR_RkrPower_steep 0.6", "SR_RkrPower_gamma 0.8")]
    public void Each_recruitment_function_is_simulated_as_the_manual_defines_it(int function, params string[] parameters)
    {
        double Recruits(double depletion)
        {
            var z0 = Math.Log(Ssb0 / R0);
            var steepness = 0.2 + ((0.6 - 0.2) / 0.8 * ((1 / (5 * Math.Pow(0.2, 1.3))) - 0.2));
            var shepherd = 5 * steepness * (1 - Math.Pow(0.2, 1.3)) * depletion
                / (1 - (5 * steepness * Math.Pow(0.2, 1.3)) + (((5 * steepness) - 1) * Math.Pow(depletion, 1.3)));
            return R0 * function switch
            {
                2 => depletion * Math.Exp(1.2 * (1 - depletion)),
                4 => 1,
                5 => Math.Min(1, 0.1 + (0.9 * depletion / 0.4)),
                6 => 4 * 0.7 * depletion / (0.3 + (2.5 * depletion)),
                7 => depletion * Math.Exp(0.8 * z0 * (1 - Math.Pow(depletion, 1.5))),
                8 => shepherd,
                _ => depletion * Math.Exp(Math.Log(5 * 0.6) * Math.Pow(1 - depletion, 0.8) / Math.Pow(0.8, 0.8)),
            };
        }

        var lines = string.Join('\n', parameters.Select(parameter => $"2 {parameter}"));
        var report = File.ReadAllText(Control).Replace("3 # SR_Function", Invariant($"{function} # SR_Function")).Replace("2 SR_BH_steep 0.7", lines);
        var curve = new ImportedReport(Folder.Write("Report.sso", report)).History.Traits.Dynamics.Recruitment;
        Assert.All([0.05, 0.2, 0.5, 0.9], depletion => Near(Recruits(depletion), curve.Recruits(depletion * Ssb0), 1e-3));
    }

    [SkippableFact]
    public void A_proxy_is_named_and_compared_as_one()
    {
        var import = Importer.Read(Repository.Shared("data/stock-synthesis/varied/platoons-Report.sso"));
        Assert.StartsWith("a proxy, F at", FigureOf(import, Agreement.Msy).Note);
        Assert.Contains(import.Stock.Account.Assumptions, text => text.Contains("The source's MSY is a proxy"));
    }

    [SkippableFact]
    public void Deviations_that_were_fixed_leave_the_reports_own_SD()
    {
        var lines = File.ReadLines(Control).Select(line => line.Split(' ') is [var year, var ssb, .., "Main"] ? $"{year} {ssb} _ _ _ _ 0 1 Main" : line);
        ImportAndSave(Folder.Write("Report.sso", string.Join('\n', lines)));
        Assert.Contains("recruitment_sd = 0.4\n", StockText);
    }

    [SkippableFact]
    public void Indented_titles_and_a_gzipped_report_read_as_the_plain_one()
    {
        Directory.CreateDirectory(Folder["model"]);
        using (var packed = new GZipStream(File.Create(Folder["model/Report.sso.gz"]), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.ASCII.GetBytes(File.ReadAllText(Control).Replace("\n\n", "\n\n ")));
        }

        HasTheSameFigures(Importer.Read(Control), Importer.Read(Folder["model"]), 0);
    }

    [SkippableTheory]
    [InlineData("\nNUMBERS_AT_AGE", "\nSOMETHING_ELSE", "lacks the table NUMBERS_AT_AGE", "starter.ss", "\"detailed output\" to 1")]
    [InlineData("#V3.30", "#V3.10", "only 3.24 and 3.30")]
    [InlineData("3 # SR_Function", "11 # SR_Function", "Report.sso, SPAWN_RECRUIT", "recruitment function (11")]
    public void A_report_that_cannot_be_used_says_why(string text, string replacement, params string[] phrases)
    {
        var report = File.ReadAllText(Simple, Encoding.Latin1);
        Folder.Write("model/Report.sso", report.Replace(text, replacement));
        Refused(() => Importer.Read(Folder["model"]), phrases);
    }

    [SkippableFact]
    public void A_surveys_selectivity_is_worked_out_from_lengths_where_the_report_omits_it()
    {
        static double[] SelectivityIn(string path)
        {
            var model = new SynthesisModel(new(path));
            var population = new SynthesisPopulation(model);
            return new SynthesisFishing(model, population).Selected(
                model.LastYear, model.Fleets[1], season: 0, population.Morphs[0]);
        }

        var without = Folder.Write("Report.sso", string.Join('\n', File.ReadLines(Simple).Where(line => !line.StartsWith("Asel2 2 ", StringComparison.Ordinal))));
        var stated = SelectivityIn(Simple);
        var derived = SelectivityIn(without);
        Assert.NotEqual(stated, derived);
        Assert.All(stated.Zip(derived), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }
}
