using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's indices of abundance, and its surveys that have only samples.</summary>
internal sealed class SynthesisIndices(
    SynthesisModel model, SynthesisStructure structure, SynthesisSamples samples, Summing summing, Account account)
{
    private const int InNumbers = 0, InBiomass = 1;
    private const int NormalError = -1;

    public List<SourceIndex> Read()
    {
        var used = model.Report.Optional(ReportTable.Indices)
            .Where(row => row.Number("Obs") > 0 && row.Number("SE") > 0 && row.Word("Use") is null or "1")
            .ToLookup(row => row.Fleet);
        var indexed = model.Fleets.Where(fleet => used.Contains(fleet.Number));
        return [.. indexed.Select(fleet => Read(fleet, [.. used[fleet.Number]])).OfType<SourceIndex>()];
    }

    /// <summary>The surveys with samples that aren't among these indices.</summary>
    public IEnumerable<SourceSurvey> OtherSurveys(IReadOnlyList<SourceIndex> indices) =>
        from fleet in model.Fleets
        where !fleet.Fishes && !indices.Any(index => index.Detail?.Name == fleet.Name)
        let rows = samples.RowsOf(fleet)
        where rows.Count > 0
        let view = ViewOf(fleet, rows)
        where view is not null
        select new SourceSurvey(SamplesOf(fleet), view);

    // A fishery's samples belong to its catch.
    private SurveyData SamplesOf(SynthesisFleet fleet) =>
        new() { Name = fleet.Name, SizesAlone = fleet.Fishes ? default : samples.SizesOf(fleet) };

    private SourceIndex? Read(SynthesisFleet fleet, List<SynthesisRow> rows)
    {
        // A survey of spawning output has selectivities in the report that mean nothing.
        var followsSpawning = rows.All(row => model.IsSpawningOutput(row.Year, row.Number("Vuln_bio")));
        if (fleet.SurveyUnits is not (InNumbers or InBiomass) || followsSpawning || ViewOf(fleet, rows) is not { } view)
        {
            account.LeftOut.Add(
                $"Index {fleet.Name}, which follows effort, recruitment, "
                + "spawning or something else that has no selectivity at age.");
            return null;
        }

        // Several values in a year give their geometric mean. A normal error is given in the index's units.
        var byYear = rows.ToLookup(row => row.Year);
        double MeanIn(int year, Func<SynthesisRow, double> value) =>
            byYear.Contains(year) ? Math.Exp(byYear[year].Average(row => Math.Log(value(row)))) : double.NaN;
        double[] Yearly(Func<SynthesisRow, double> value) => [.. model.Years.Select(year => MeanIn(year, value))];

        return new()
        {
            Name = fleet.Name,
            Units = fleet.SurveyUnits == InNumbers ? IndexUnits.Numbers : IndexUnits.Weight,
            IsSurvey = !fleet.Fishes,
            Values = Yearly(row => row.Number("Obs")),
            Fitted = Yearly(row => row.Number("Exp")),
            Sd = Yearly(row => Math.Min(3, row.Number("SE") / (fleet.SurveyError == NormalError ? row.Number("Obs") : 1))),
            Selectivity = summing.SelectivityOf(view, isWeight: fleet.SurveyUnits == InBiomass),
            View = view,
            Detail = SamplesOf(fleet),
            Comment = $"fleet {fleet.Number}, {fleet.Name}",
        };
    }

    // It has the last year's selectivity, and the mean time of its latest year's values. Null where it sees nothing.
    private SurveyView? ViewOf(SynthesisFleet fleet, List<SynthesisRow> rows)
    {
        var latest = rows.GroupBy(row => row.Year).MaxBy(year => year.Key)!;
        var timing = Math.Round(latest.Average(TimeOf), 4);
        var season = structure.Source.Layout.At(timing).Season;
        var seen = structure.Population.Morphs.ConvertAll(morph => SeenBy(fleet, season, morph));
        if (!seen.Exists(morph => structure.Settled(morph.Selectivity).Max() > 0))
        {
            return null;
        }

        var hasWeights = fleet.SurveyUnits == InBiomass && seen.TrueForAll(morph => morph.Weight?.Max() > 0);
        return new()
        {
            Area = structure.Population.PositionOf(fleet.Area),
            Timing = timing,
            Selectivity = [.. seen.Select(morph => structure.Settled(morph.Selectivity))],
            Weight = hasWeights ? [.. seen.Select(morph => structure.Settled(morph.Weight!))] : null,
        };
    }

    // The middle of its season, where the report gives no time within the year.
    private double TimeOf(SynthesisRow row)
    {
        var stated = (row.Number("Time", "Yr.frac", "Yr.S") - row.Year) / model.YearLength;
        var season = Math.Min(row.Season, model.Seasons.Count - 1);
        return stated is >= 0 and < 0.9999 ? stated : model.TimeOfYear(season, model.Seasons[season] / 2);
    }

    // A fishery's index is of the fish that it keeps. Its weights are the benchmarks', as the stock's usual ones are.
    private Seen SeenBy(SynthesisFleet fleet, int season, SynthesisMorph morph)
    {
        var fishing = structure.Fishing;
        if (model.FishingFleets.Contains(fleet))
        {
            var last = fishing.In(model.LastYear, fleet, season, morph);
            var usual = fishing.In(model.BenchmarkYear, fleet, season, morph);
            return new(AtEachAge.Product(last.Vulnerability!, last.LandedShare!), usual.LandingsWeight!);
        }

        return new(
            fishing.Selected(model.LastYear, fleet, season, morph) ?? new double[model.AllAges.Ages],
            fishing.SelectedWeight(model.BenchmarkYear, fleet, season, morph));
    }

    private sealed record Seen(double[] Selectivity, double[]? Weight);
}
