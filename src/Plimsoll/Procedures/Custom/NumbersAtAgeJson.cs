using System.Text.Json;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;
using static Plimsoll.Procedures.Custom.JsonNumbers;

namespace Plimsoll.Procedures.Custom;

/// <summary>A state-space model's data, as another program is sent them. Each matrix has a row for each year.</summary>
internal static class NumbersAtAgeJson
{
    public static readonly Setting<bool> Key = Setting.Flag(
        "send_numbers_at_age",
        "Whether the program is also sent what the state-space model fits: the catch and surveys at age, "
        + "and each year's biology. By default it isn't.");

    private static readonly (string Name, Func<YearAtAge, double[]> Of)[] Biology =
    [
        ("natural_mortality", year => year.NaturalMortality),
        ("weight", year => year.Weight),
        ("maturity", year => year.Maturity),
        ("f_before_spawning", year => year.FBeforeSpawning),
        ("m_before_spawning", year => year.MBeforeSpawning),
        ("catch_weight", year => year.CatchWeight),
        ("landed_share", year => year.LandedShare),
        ("landings_weight", year => year.LandingsWeight),
        ("discard_weight", year => year.DiscardWeight),
    ];

    public static void WriteTo(Utf8JsonWriter json, NumbersAtAge data)
    {
        var years = Enumerable.Range(data.FirstYear, data.LastYear - data.FirstYear + 1).ToList();
        json.WriteStartObject("numbers_at_age");
        WriteWholes(json, "years", years);
        WriteWholes(json, "ages", Enumerable.Range(data.Settings.Ages.First, data.Settings.AgeCount));
        foreach (var (name, of) in Biology)
        {
            WriteRows(json, name, years.Select(year => of(data.Biology.In(year))));
        }

        WriteFleet(json, data.Catch);
        json.WriteStartObject("surveys");
        foreach (var survey in data.Fleets.Skip(1))
        {
            WriteFleet(json, survey);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteWholes(Utf8JsonWriter json, string name, IEnumerable<int> values) =>
        Write(json, name, values.Select(value => (double)value));

    private static void WriteRows(Utf8JsonWriter json, string name, IEnumerable<IEnumerable<double>> rows)
    {
        json.WriteStartArray(name);
        foreach (var row in rows)
        {
            Write(json, name: null, row);
        }

        json.WriteEndArray();
    }

    private static void WriteFleet(Utf8JsonWriter json, CountedFleet fleet)
    {
        json.WriteStartObject(fleet.Name);
        WriteWholes(json, "years", fleet.Years);
        WriteWholes(json, "ages", fleet.Ages is { } ages ? Enumerable.Range(ages.First, fleet.Width) : []);
        json.WriteNumber("timing", fleet.Timing);
        WriteRows(json, "values", fleet.Rows.Select(row => row.Values.Select(value => value > 0 ? value : double.NaN)));
        json.WriteEndObject();
    }
}
