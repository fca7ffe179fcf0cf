using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Plimsoll.Testing;

/// <summary>
/// An invented stock, as a user's tables. The trawl's mesh grows in 2011, the line fleet counts its catch in fish, and
/// the fish grow lighter over the years. Its figures come from a plain projection, which shares no code with Plimsoll.
/// </summary>
internal sealed class TwoFleetStock
{
    public const int FirstYear = 1996, Years = 30, MeshChange = 2011, Ages = 8;
    public const double M = 0.25, SurveyTime = 0.4, SpawningTime = 0.25, R0 = 5000;

    private readonly Random _errors;

    /// <param name="seed">That of the errors in its data. Null gives data without any.</param>
    public TwoFleetStock(int? seed = null)
    {
        _errors = seed is null ? null : new(seed.Value);
        var recruitment = new Random(1000 + (seed ?? 0));
        var numbers = Each.Of(Ages, age => R0 * Math.Exp(-0.3 * age) / (age == Ages - 1 ? 1 - Math.Exp(-0.3) : 1));
        for (var year = FirstYear; year < FirstYear + Years; year++)
        {
            numbers[0] = R0 * Math.Exp(Normal.Sample(recruitment, -0.08, 0.4));
            Numbers[year] = numbers;
            var alive = Alive(year, time: 1);
            numbers = [0, .. alive[..^2], alive[^2] + alive[^1]];
        }
    }

    public static int LastYear => FirstYear + Years - 1;

    public Dictionary<int, double[]> Numbers { get; } = [];

    public double CatchSd { get; init; } = 0.03;

    public double IndexSd { get; init; } = 0.15;

    public int SampleSize { get; init; } = 100;

    /// <summary>The share of fish that are read as a year older than they are.</summary>
    public double Misread { get; init; }

    /// <summary>The selectivities that the tables start from are the true ones to this power.</summary>
    public double StartingPower { get; init; } = 1;

    public static double[] Selectivity(string source, int year) => Each.Of(Ages, age => source switch
    {
        "trawl" => Math.Min(1, Math.Pow((age + 1) / (year < MeshChange ? 3.0 : 5.0), 2)),
        "line" => Math.Exp(-0.15 * Math.Pow(age - 3, 2)),
        _ => Math.Min(1, 0.3 + (0.35 * age)),
    });

    public static double F(string fleet, int year) =>
        fleet == "trawl" ? 0.3 - (0.22 * Math.Cos(0.2 * (year - FirstYear))) : 0.05 + (0.003 * (year - FirstYear));

    public double Ssb(int year) =>
        Alive(year, SpawningTime).Select((fish, age) => fish * Maturity(age) * Weight(year)[age]).Sum();

    /// <summary>Writes its tables, and returns the path of its stock file.</summary>
    /// <param name="folder">Where.</param>
    /// <param name="more">Further keys of the survey, and then further tables.</param>
    public string Write(ScratchFolder folder, string more = "")
    {
        var years = Numbers.Keys.ToList();
        var ages = Enumerable.Range(0, Ages).ToList();
        void Table(string name, string header, IEnumerable<string> rows) =>
            folder.Write(name, string.Join('\n', rows.Prepend(header)) + "\n");

        Table("series.csv", "year,catch,survey", years.Select(year =>
            Invariant($"{year},{Landed("trawl", year) + Landed("line", year):G6},{Index(year):G6}")));
        Table("biology.csv", "age,natural_mortality,weight,maturity", ages.Select(age =>
            Invariant($"{age + 1},{M},{Weight(LastYear)[age]:G6},{Maturity(age):G6}")));
        Table("yearly-biology.csv", "year,age,weight", years.Where(year => year % 10 == 6).SelectMany(
            _ => ages, (year, age) => Invariant($"{year},{age + 1},{Weight(year)[age]:G6}")));
        Table("fleet-catches.csv", "fleet,units,year,catch,sd", [
            .. years.Select(year =>
                Invariant($"trawl,weight,{year},{Landed("trawl", year) * Error(CatchSd):G6},{CatchSd}")),
            .. years.Select(year =>
                Invariant($"line,numbers,{year},{Caught("line", year).Sum() * Error(2 * CatchSd):G6},{2 * CatchSd}")),
        ]);
        Table("age-samples.csv", $"fleet,survey,year,{string.Join(',', ages.Select(age => age + 1))}", [
            .. years.Select(year => $"trawl,,{year},{Sample(Caught("trawl", year))}"),
            .. years.Where(year => year % 2 == 1).Select(year => $"line,,{year},{Sample(Caught("line", year))}"),
            .. years.Skip(10).Select(year => $",survey,{year},{Sample(Surveyed(year))}"),
        ]);
        Table("ageing-error.csv", "age,read_as,share", ages.Select(age =>
            Invariant($"{age + 1},{age + 1},{1 - Misread}\n{age + 1},{age + 2},{Misread}")));
        IEnumerable<string> Block(string cells, string source, int year) => Selectivity(source, year).Select(
            (share, age) => Invariant($"{cells},{year},{age + 1},{Math.Pow(share, StartingPower):G6}"));
        Table("selectivity.csv", "fleet,survey,year,age,selectivity", [
            .. Block("trawl,", "trawl", FirstYear), .. Block("trawl,", "trawl", MeshChange),
            .. Block("line,", "line", FirstYear), .. Block(",survey", "survey", FirstYear),
        ]);
        return folder.Write("stock.toml", Invariant($"""
            name = "Example pollack"
            units = "tonnes"

            [data]
            series = "series.csv"
            biology = "biology.csv"
            fleet_catches = "fleet-catches.csv"
            age_samples = "age-samples.csv"
            selectivity = "selectivity.csv"
            yearly_biology = "yearly-biology.csv"
            {(Misread > 0 ? "ageing_error = 'ageing-error.csv'" : "")}
            [life_history]
            steepness = 0.9
            recruitment_sd = 0.4
            spawning_time = {SpawningTime}

            [[index]]
            name = "survey"
            units = "numbers"
            timing = {SurveyTime}
            sd = {IndexSd}
            {more}
            """));
    }

    private static double Maturity(int age) => Math.Min(1, 0.3 * age);

    private static double[] Weight(int year) =>
        Each.Of(Ages, age => 0.3 * Math.Pow(age + 1, 1.3) * (1 - (0.1 * ((year - FirstYear) / 10))));

    private static double[] Z(int year) => Each.Of(Ages, age =>
        M + (F("trawl", year) * Selectivity("trawl", year)[age]) + (F("line", year) * Selectivity("line", year)[age]));

    private double[] Alive(int year, double time) => [.. Numbers[year].Zip(Z(year), (n, z) => n * Math.Exp(-time * z))];

    private double[] Caught(string fleet, int year) => Each.Of(Ages, age =>
        F(fleet, year) * Selectivity(fleet, year)[age] / Z(year)[age] * (Numbers[year][age] - Alive(year, 1)[age]));

    private double Landed(string fleet, int year) => Caught(fleet, year).Zip(Weight(year), (n, w) => n * w).Sum();

    private double[] Surveyed(int year) =>
        [.. Alive(year, SurveyTime).Zip(Selectivity("survey", year), (fish, share) => fish * share)];

    private double Index(int year) => 1e-3 * Surveyed(year).Sum() * Error(IndexSd);

    private double Error(double sd) => _errors is null ? 1 : Math.Exp(Normal.Sample(_errors, 0, sd));

    private string Sample(double[] truth)
    {
        var fish = Each.Of(Ages, age =>
            (truth[age] * (age == Ages - 1 ? 1 : 1 - Misread)) + (age == 0 ? 0 : truth[age - 1] * Misread));
        var counts = _errors is null
            ? fish.Select(each => SampleSize * each / fish.Sum())
            : Multinomial.Sample(_errors, fish, SampleSize).Select(count => (double)count);
        return string.Join(',', counts.Select(count => Invariant($"{count:G6}")));
    }
}
