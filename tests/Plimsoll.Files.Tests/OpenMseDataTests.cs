using Plimsoll.Files.Advising;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;

namespace Plimsoll.Files.Tests;

public class OpenMseDataTests
{
    [SkippableTheory]
    [InlineData("Atlantic_mackerel.csv", 2011, 18.919)]
    [InlineData("China_rockfish.csv", 2013, 13.6)]
    [InlineData("ourReefFish.csv", 2009, 2.219)]
    [InlineData("Red_snapper.csv", 2012, 2.9697)]
    public void Every_file_that_holds_data_gives_advice(string file, int year, double lastCatch)
    {
        var stock = StockFile.Load(Repository.Shared($"data/openmse/{file}"));
        var advice = Adviser.Candidates(stock, []).Where(candidate => candidate.Lacks().Count == 0).Select(Adviser.Advise).ToDictionary(each => each.Procedure.Id, each => each.Advice);
        Assert.Equal((year, lastCatch), (stock.Data.AdviceYear, advice["current-catch"].Limit));

        // Some of these series are too noisy for a production model, which must then say so.
        var byKind = advice.ToLookup(each => each.Key.StartsWith("surplus-production", StringComparison.Ordinal), each => each.Value);
        Assert.All(byKind[false], each => Assert.True(each.Limit > 0, each.Failure));
        Assert.All(byKind[true].Where(each => !(each.Limit >= 0)), each => Assert.Matches("did not converge|noise in biomass", each.Failure));
    }

    [SkippableFact]
    public void The_newer_layout_is_read_once_its_template_is_filled_in()
    {
        var template = Repository.Shared("data/openmse/Data-template.xlsx");
        Refused(() => StockFile.Load(template), "holds no data");

        Dictionary<string, object[]> filled = new()
        {
            ["Last Historical Year"] = [2002],
            ["Previous TAC"] = [45],
            ["M"] = [0.2],
            ["Year"] = [2001, 2002, 2003],
            ["Catch"] = [10, 20, 30],
            ["Index 1"] = [3, "NA", 1],
            ["CV Index 1"] = [0.2],
            ["Mean length above Lc"] = [40, 39, 38],
            ["Modal length (Lc)"] = [30, 30, 31],
            ["Current stock depletion"] = [0.3],
        };
        object[][] rows = [.. Grid.Readings(template).Single().Rows.Select(row => (object[])[row[0].Text, .. row[0].Text == "Name" && row[1].Text == "" ? ["Cod"] : filled.GetValueOrDefault(row[0].Text, [.. row.Cells.Skip(1).Select(cell => cell.Text)])])];
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["data.xlsx"], Workbook.Of(("Data", rows)));
        folder.Write("data.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));

        Assert.All(new[] { "data.xlsx", "data.csv" }.Select(name => StockFile.Load(folder[name])), stock =>
        {
            var data = stock.Data;
            Assert.Equal(("Cod", 2004, 2002, 45), (data.Name, data.AdviceYear, data.LastHistoricalYear, stock.LastLimit));
            Assert.Equal([3, double.NaN, 1], data.Index.Values.ToArray());
            Assert.Equal((0.2, 31, 38, 0.3), (data.LifeHistory.NaturalMortality, data.LifeHistory.LengthAtFirstCapture, data.MeanLength.Latest, data.Depletion[2003]));
        });
    }
}
