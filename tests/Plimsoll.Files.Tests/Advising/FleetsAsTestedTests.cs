using Plimsoll.Files.Advising;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Advising;

/// <summary>
/// Given a replicate's catches and samples by fleet as real tables, <c>advise</c> gives that replicate's limit.
/// </summary>
public sealed class FleetsAsTestedTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("red-porgy", "rule = 'integrated'")]
    [InlineData("snowy-grouper", "rule = 'integrated'\ninterval = 3\nassessment_lag = 2\ninterim = 'buffered-index'")]
    [InlineData("vermilion-snapper", "rule = 'ices-msy'\nmodel = 'integrated'\nhold_selectivity = true")]
    public void Advice_repeats_the_simulation(string stock, string procedure)
    {
        _folder.CopyFrom(Repository.File($"studies/stocks/{stock}-fleets"));
        var path = _folder.Write("study.toml", $"""
            years = 5
            [stocks.fish]
            file = "stock.toml"
            reference_points.f_msy = 0.3
            reference_points.b_trigger = 15
            reference_points.b_lim = 5
            [procedures.mp]
            {procedure}
            """);
        var tested = StudyFile.Load(path).Cases[0];
        List<(StockData Data, Decision Decision)> years = [];
        new Replicate(tested, seed: 1, number: 1).Project(tested.Procedures[0], (data, decision) =>
            years.Add((data, decision)));

        Assert.Equal(5, years.Count);
        foreach (var (data, decision) in years)
        {
            Assert.Null(decision.Failure);
            var options = new AdviceOptions(WriteAsReal(data)) { Procedures = ["mp"], Study = path };
            var advised = Adviser.Advise(new AdviceRequest(options, new()).Chosen.Single());
            Near(
                decision.Advice.Limit,
                advised.Advice.Limit,
                1e-3,
                $"The limit for {data.AdviceYear}, with {advised.Working}");
        }
    }

    private string WriteAsReal(StockData data)
    {
        var tables = new DetailTables(data.Detail, data.Biology.FirstAge);
        File.WriteAllBytes(_folder["real-catches.csv"], tables.Catches());
        File.WriteAllBytes(_folder["real-samples.csv"], tables.Samples());

        List<(string Name, Series Values)> series =
        [
            ("catch", data.Catch),
            .. data.Indices.SelectMany(index => new[] { (index.Name, index.Values), ($"{index.Name}_sd", index.Sd) }),
        ];
        var rows = data.Catch.YearsWithValues.Select(year =>
            series.Select(each => each.Values[year]).Prepend(year).Cast<object>());
        _folder.Write("real-series.csv", Csv.Of(["year", .. series.Select(each => each.Name)], rows, 17));
        return _folder.Write("real.toml", File.ReadAllText(_folder["stock.toml"])
            .Replace("\"series.csv\"", "'real-series.csv'")
            .Replace("\"fleet-catches.csv\"", "'real-catches.csv'")
            .Replace("\"age-samples.csv\"", "'real-samples.csv'"));
    }
}
