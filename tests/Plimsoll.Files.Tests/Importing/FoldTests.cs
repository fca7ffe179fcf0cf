using Plimsoll.Files.Importing;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Files.Tests.Importing.StockSynthesis;

namespace Plimsoll.Files.Tests.Importing;

public sealed class FoldTests : ImportTest
{
    [Fact]
    public void Fleets_on_one_sex_fold_without_changing_the_reference_points()
    {
        var import = Folded(Folder.Write("made.rdat", new MadeBam().ToString()));

        var changes = import.Figures.FindAll(figure =>
            figure.Quantity.StartsWith(Fold.Prefix, StringComparison.Ordinal));
        Assert.Equal(["folded_f_msy", "folded_msy", "folded_ssb_msy"], changes.Select(figure => figure.Quantity));
        Assert.All(changes, figure => Near(figure.Source, figure.Plimsoll, 1e-4, figure.Quantity));
        HasTheSourcesHistory(1e-4);
    }

    [Fact]
    public void Sexes_areas_and_seasons_fold_to_the_same_history_and_the_change_in_MSY_is_reported()
    {
        var report = new InventedReport(new());
        var import = Folded(Folder.Write("Report.sso", report.Without()));

        var msy = FigureOf(import, "folded_msy");
        Near(report.Msy.Yield, msy.Source, 1e-4);
        Near(FigureOf(import, Agreement.Msy).Plimsoll, msy.Plimsoll, 1e-9);
        Assert.True(Math.Abs(msy.Gap) > Gaps.Noticeable);
        Assert.Contains(import.Warnings, warning => warning.Contains("--fold, which changes F_MSY by"));
        HasTheSourcesHistory(1e-4);
    }

    [Fact]
    public void A_stock_with_one_fleet_is_left_as_it_is()
    {
        var import = Folded(Example);
        HasTheSameFigures(Importer.Read(Example), import, 0);
        Assert.Contains(import.Stock.Account.Assumptions, line => line.Contains("--fold changes nothing"));
    }

    private Import Folded(string path)
    {
        var import = Importer.Read(path, new() { Fold = true });
        OutputFolder.Write(Folder["out"], force: false, import.Files);
        Assert.Empty(StudyFile.Load(Folder["out/study.toml"]).Cases[0].Fleets);
        Assert.DoesNotContain("[population]", StockText);
        return import;
    }
}
