using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's indices of abundance.</summary>
internal sealed class SynthesisIndices(SynthesisModel model, SynthesisSchedules schedules, Account account)
{
    private const int InNumbers = 0, InBiomass = 1;
    private const int NormalError = -1;

    public List<SourceIndex> Read()
    {
        var used = model.Report.Optional(SynthesisReport.Indices)
            .Where(row => row.Number("Obs") > 0 && row.Number("SE") > 0 && row.Word("Use") is null or "1");
        return [.. used.GroupBy(row => row.Fleet).Select(rows => Read(model.Fleet(rows.Key), [.. rows])).OfType<SourceIndex>()];
    }

    private SourceIndex? Read(SynthesisFleet fleet, List<SynthesisRow> rows)
    {
        var name = rows[0].Word("Fleet_name", "Name") ?? $"fleet_{fleet.Number}";
        var selectivity = schedules.SelectivityOf(fleet)?[model.SettlementAge..];

        // A survey of spawning output has selectivities in the report that mean nothing.
        var followsSpawning = rows.All(row => model.IsSpawningOutput(row.Year, row.Number("Vuln_bio")));
        if (fleet.SurveyUnits is not (InNumbers or InBiomass) || !(selectivity?.Max() > 0) || followsSpawning)
        {
            account.LeftOut.Add($"Index {name}, which follows effort, recruitment, spawning or something else that has no selectivity at age.");
            return null;
        }

        // Several values in a year give their geometric mean. A normal error is given in the index's units.
        var byYear = rows.ToLookup(row => row.Year);
        double[] Yearly(Func<SynthesisRow, double> value) =>
            [.. model.Years.Select(year => byYear.Contains(year) ? Math.Exp(byYear[year].Average(row => Math.Log(value(row)))) : double.NaN)];
        return new()
        {
            Name = name,
            Units = fleet.SurveyUnits == InNumbers ? IndexUnits.Numbers : IndexUnits.Weight,
            IsSurvey = !fleet.Fishes,
            Values = Yearly(row => row.Number("Obs")),
            Fitted = Yearly(row => row.Number("Exp")),
            Sd = Yearly(row => Math.Min(3, row.Number("SE") / (fleet.SurveyError == NormalError ? row.Number("Obs") : 1))),
            Selectivity = selectivity,
            Comment = $"fleet {fleet.Number}, {name}",
        };
    }
}
