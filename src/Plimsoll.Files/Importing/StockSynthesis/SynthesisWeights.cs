using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The weight of one fish at the start of each season, from whichever table a report has.</summary>
internal sealed class SynthesisWeights(SynthesisModel model, SynthesisPopulation population)
{
    private readonly YearlyRows<(int Season, int Morph)> _stated =
        new(model, model.Report.Optional(Weights), row => (row.Season, row.Morph));

    private readonly ILookup<(int Year, int Season, int Morph), double[]> _biomass =
        model.Report.Optional(Biomass).ToLookup(row => (row.Year, row.Season, row.Morph), row => row.Values);

    public double[] In(int year, int season, SynthesisMorph morph)
    {
        var weights = _stated.FilledIn(year, (season, morph.Number))
            ?? FromBiomass(year == model.BenchmarkYear ? model.LastYear : year, season, morph)
            ?? population.LastBiology(season, morph, "Wt_Beg")
            ?? throw model.Report.Lacks(Weights);
        return population.Weighing(weights, season, morph);
    }

    public void Explain(Account account)
    {
        if (model.Report.Optional(Weights).Count == 0)
        {
            var when = _biomass.Count > 0 ? "in its reference points" : "in every year";
            account.Assumptions.Add($"The report lacks {Weights}, so the stock has its last year's weights {when}.");
        }
    }

    // Over all areas. A year without the table has the latest before it.
    private double[]? FromBiomass(int year, int season, SynthesisMorph morph)
    {
        var biomass = _biomass[(year, season, morph.Number)].ToList();
        if (biomass.Count == 0)
        {
            return year > model.LastYear ? FromBiomass(year - 1, season, morph) : null;
        }

        var numbers = population.Sum(population.PartsOf(morph), part => population.NumbersIn(year, season, part));
        return model.AllAges.AtEach(age => numbers[age] > 0 ? biomass.Sum(area => area[age]) / numbers[age] : 0);
    }
}
