using Plimsoll.Settings;

namespace Plimsoll.Files.Input.Lowestoft;

/// <summary>One survey of a file such as survey.dat.</summary>
/// <param name="Name">As it is written.</param>
/// <param name="Years">It has a row for each.</param>
/// <param name="Ages">A negative first age marks an index of biomass.</param>
/// <param name="Timing">The fraction of the year that has passed at its middle.</param>
/// <param name="Rows">Its values over their effort, with NaN for any that is missing or negative.</param>
internal sealed record LowestoftSurvey(string Name, Run Years, Run Ages, double Timing, IReadOnlyList<double[]> Rows)
{
    public bool IsBiomass => Ages.First < 0;

    /// <summary>How many numbers stood past its oldest age, and were passed over.</summary>
    public int Surplus { get; private init; }

    public Place PlaceOfYears { get; private init; }

    public Place PlaceOfAges { get; private init; }

    public static List<LowestoftSurvey> AllIn(string path)
    {
        var lines = new LowestoftLines(path);
        List<LowestoftSurvey> surveys = [];
        while (!lines.AtEnd)
        {
            surveys.Add(Read(lines));
        }

        return surveys;
    }

    /// <summary>The sum over its ages, or NaN if any is missing.</summary>
    public double TotalIn(int year) => Years.Has(year) ? Rows[year - Years.First].Sum() : double.NaN;

    private static LowestoftSurvey Read(LowestoftLines lines)
    {
        var name = lines.ReadName();
        var years = lines.ReadYears();
        var placeOfYears = lines.Place;
        var times = lines.ReadHeader(4, "two codes, and the survey's start and end as fractions of the year");
        if (times[2] < 0 || times[3] < times[2] || times[3] > 1)
        {
            throw lines.Place.Error(
                "the survey's start and end must be fractions of the year, in that order. Correct them.");
        }

        var ages = lines.ReadAges();
        var placeOfAges = lines.Place;
        var width = ages.First < 0 ? 1 : ages.Count;
        double[] RowOf(int year)
        {
            var row = lines.ReadRow(1 + width, $"the row of {name} for {year}, with its effort,");
            var effort = row[0];
            return [.. row.Skip(1).Select(value => value >= 0 && effort > 0 ? value / effort : double.NaN)];
        }

        var surplusBefore = lines.Surplus;
        List<double[]> rows = [.. years.Each.Select(RowOf)];
        lines.RefuseMoreRows(years);
        return new(name, years, ages, (times[2] + times[3]) / 2, rows)
        {
            Surplus = lines.Surplus - surplusBefore,
            PlaceOfYears = placeOfYears,
            PlaceOfAges = placeOfAges,
        };
    }
}
