namespace Plimsoll.Observation.AtAge;

/// <summary>
/// The data of a state-space assessment: the catch and surveys in numbers at age, and biology by year.
/// </summary>
internal sealed record NumbersAtAge
{
    public required StateSpaceSettings Settings { get; init; }

    /// <summary>The catch, and then each survey.</summary>
    public required IReadOnlyList<CountedFleet> Fleets { get; init; }

    public required ByYear<YearAtAge> Biology { get; init; }

    public CountedFleet Catch => Fleets[0];

    public int FirstYear => Fleets.Where(fleet => fleet.Rows.Count > 0).Min(fleet => fleet.FirstYear);

    public int LastYear => Fleets.Where(fleet => fleet.Rows.Count > 0).Max(fleet => fleet.LastYear);

    /// <summary>The numbers caught at each of the stock's ages, with 0 for any that are missing.</summary>
    public double[] CaughtIn(int year) =>
        Each.Of(Settings.AgeCount, age => Catch.At(year, Settings.Ages.First + age) is > 0 and var some ? some : 0);

    /// <summary>The data as they stood earlier. A survey that runs ahead of the catch keeps that lead.</summary>
    public NumbersAtAge Through(int catchYear, int surveyYear) => this with
    {
        Fleets =
        [
            Catch.Through(catchYear),
            .. Fleets.Skip(1).Select(survey => survey.Through(surveyYear + (survey.IsAhead ? 1 : 0))),
        ],
    };

    /// <summary>The data of the years before one. No survey runs ahead into the year that a limit is for.</summary>
    public NumbersAtAge Before(int year) => this with { Fleets = [.. Fleets.Select(fleet => fleet.Through(year - 1))] };

    public NumbersAtAge From(int year) => this with { Fleets = [.. Fleets.Select(fleet => fleet.From(year))] };

    /// <summary>Whether both are made of the very same rows, as the real data of two replicates are.</summary>
    public bool IsSameAs(NumbersAtAge other) =>
        ReferenceEquals(Settings, other.Settings)
        && Biology == other.Biology
        && Fleets.Zip(other.Fleets).All(pair => pair.First.Rows.SequenceEqual(pair.Second.Rows));
}

/// <summary>One year of the catch or of a survey.</summary>
/// <param name="Values">At each of its ages. One that isn't above 0 is missing.</param>
/// <param name="Weights">Of each in the fit, with NaN for none; or null.</param>
internal sealed record CountedRow(double[] Values, double[]? Weights = null)
{
    public bool HasValues => Array.Exists(Values, value => value > 0);
}

/// <summary>The catch, or one survey.</summary>
internal sealed record CountedFleet
{
    public required string Name { get; init; }

    public required int FirstYear { get; init; }

    /// <summary>Null for an index of biomass, which has one value a year.</summary>
    public required Biology.AgeRange? Ages { get; init; }

    /// <summary>For consecutive years.</summary>
    public required IReadOnlyList<CountedRow> Rows { get; init; }

    /// <summary>The fraction of the year that has passed at a survey.</summary>
    public double Timing { get; init; }

    /// <summary>Whether a survey's results come a year before that year's catch is known.</summary>
    public bool IsAhead { get; init; }

    public int LastYear => FirstYear + Rows.Count - 1;

    /// <summary>The last that has any value; or with none, the one before its first.</summary>
    public int LastYearSeen
    {
        get
        {
            var year = LastYear;
            while (this[year] is { HasValues: false })
            {
                year--;
            }

            return year;
        }
    }

    public IEnumerable<int> YearsSeen => Years.Where(year => this[year]!.HasValues);

    /// <summary>The number of values in a row.</summary>
    public int Width => Ages is var (first, last) ? last - first + 1 : 1;

    public IEnumerable<int> Years => Enumerable.Range(FirstYear, Rows.Count);

    public CountedRow? this[int year] => year >= FirstYear && year <= LastYear ? Rows[year - FirstYear] : null;

    /// <summary>NaN outside its years and ages.</summary>
    public double At(int year, int age) => Ages is var (first, last) && age >= first && age <= last
        ? this[year]?.Values[age - first] ?? double.NaN
        : double.NaN;

    public CountedFleet From(int year) =>
        year <= FirstYear ? this : this with { FirstYear = year, Rows = [.. Rows.Skip(year - FirstYear)] };

    public CountedFleet Through(int year) =>
        year >= LastYear ? this : this with { Rows = [.. Rows.Take(year - FirstYear + 1)] };
}
