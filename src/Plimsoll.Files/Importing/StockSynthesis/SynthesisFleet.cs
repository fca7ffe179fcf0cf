namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>The kinds of fleet, by their codes in the data file.</summary>
internal enum FleetType
{
    Catch = 1,
    Bycatch = 2,
    Survey = 3,
    Predator = 4,
}

/// <summary>A fleet, as a report defines it. What the report doesn't say is NaN.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Name">As the report has it.</param>
/// <param name="Type">What it does.</param>
/// <param name="Area">Where it works, from 1.</param>
/// <param name="SurveyUnits">What its index counts: 0 for numbers, 1 for biomass, and higher for anything else.</param>
/// <param name="SurveyError">Its index's error: -1 for normal, and 0 for lognormal.</param>
internal sealed record SynthesisFleet(
    int Number, string Name, FleetType Type, int Area, double SurveyUnits, double SurveyError)
{
    public bool Fishes => Type is FleetType.Catch or FleetType.Bycatch;

    /// <summary>Version 3.30 has a row for each fleet, and version 3.24 a row for each setting.</summary>
    public static List<SynthesisFleet> Of(SynthesisReport report)
    {
        var table = report[ReportTable.Definitions]
            .Select(row => row.Words)
            .SkipWhile(words => !words.Any(word => word.StartsWith("fleet_type", StringComparison.Ordinal)))
            .ToList();
        if (table is not [var header, ..])
        {
            return BySetting(report);
        }

        const int Settings = 7;
        var numbered = header[0] == "Fleet" ? 1 : 0;
        var rows = table.Skip(1).TakeWhile(words => words.Length > numbered + Settings);
        return [.. rows.Select((words, position) => FromRow(position + 1, words[numbered..]))];
    }

    // The columns are type, timing, area, catch units, catch multiplier, survey units, survey error and name.
    private static SynthesisFleet FromRow(int number, string[] words)
    {
        var values = Array.ConvertAll(words, SynthesisRow.Parse);
        var type = values[0] is >= 1 and <= 4 ? (FleetType)values[0] : FleetType.Survey;
        return new(number, words[^1], type, AreaOf(values[2]), SurveyUnits: values[5], SurveyError: values[6]);
    }

    // Only fishing fleets have a catch error, and a negative one marks bycatch.
    private static List<SynthesisFleet> BySetting(SynthesisReport report)
    {
        double Setting(string name, int position) =>
            SynthesisRow.Parse(report.After(ReportTable.Definitions, name).ElementAtOrDefault(position));

        FleetType TypeOf(int position) => Setting("Catch_error.*", position) switch
        {
            < 0 => FleetType.Bycatch,
            >= 0 => FleetType.Catch,
            _ => FleetType.Survey,
        };

        return
        [
            .. report.After(ReportTable.Definitions, "fleet_names").Select((name, position) => new SynthesisFleet(
                position + 1,
                name,
                TypeOf(position),
                AreaOf(Setting("fleet_area", position)),
                Setting("Survey_units.*", position),
                Setting("Survey_error.*", position))),
        ];
    }

    private static int AreaOf(double stated) => stated is >= 1 and < 1e6 ? (int)stated : 1;
}
