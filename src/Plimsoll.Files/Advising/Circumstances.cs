using Plimsoll.Files.Output;
using Plimsoll.Files.Results;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>A real value, beside the range that holds 90% of the simulated ones for its year and procedure.</summary>
internal sealed record Circumstance(string Procedure, string Quantity, int Year, double Observed, double Low, double High)
{
    /// <summary>Results are saved to six figures, and a limit is announced in about four.</summary>
    public const double Rounding = 5e-4;

    public bool IsBelow => Observed < Low * (1 - Rounding);

    public bool IsOutside => IsBelow || Observed > High * (1 + Rounding);

    public string InWords => $"the {Quantity} of {Year}, {Working.Format(Observed)}, is {(IsBelow ? "below" : "above")} "
        + (High > Low * (1 + Rounding)
            ? $"the simulated range of {Working.Format(Low)} to {Working.Format(High)}"
            : $"the {Working.Format(Low)} that the simulation took it to be");
}

/// <summary>A verdict in words, and whether it calls for action.</summary>
internal sealed record Conclusion(string Text, bool IsExceptional = false);

/// <summary>Checks for exceptional circumstances: whether what has happened since a rule was tested is what the test foresaw.</summary>
internal sealed class Circumstances
{
    public const string Table = "circumstances.csv";

    /// <summary>How far the typical past value may be from the simulation's, for the two to be the same series.</summary>
    private const double CatchTolerance = 0.15, IndexTolerance = 0.03;

    /// <summary>
    /// How far a first limit may be beyond the test's, since a fit stops a little short of its optimum.
    /// </summary>
    private const double LimitTolerance = 0.01;

    private readonly TestedCase _tested;
    private readonly StockData _data;
    private readonly IReadOnlyList<Advised> _advised;
    private readonly SimulatedRanges _simulated;

    /// <param name="tested">The simulation.</param>
    /// <param name="data">The real stock.</param>
    /// <param name="advised">Those of the simulation's procedures to check.</param>
    public Circumstances(TestedCase tested, StockData data, IReadOnlyList<Advised> advised)
    {
        _tested = tested;
        _data = data;
        _advised = advised;
        _simulated = new(tested);
        var procedures = advised.Select(each => each.Procedure.Id).ToHashSet();
        Rows =
        [
            .. WithRealValues()
                .Where(each => procedures.Contains(each.Range.Procedure))
                .Select(each => Beside(each.Range, each.Observed)),
        ];

        static Circumstance Beside(SimulatedRange range, double observed) =>
            new(range.Procedure, NameOf(range), range.Year, observed, range.Low, range.High);
    }

    public List<Circumstance> Rows { get; }

    public string Scenario => _tested.Judged.Scenario;

    public string Stock => _tested.Judged.Stock;

    /// <summary>The simulation that the ranges are from, in words.</summary>
    public string Source => _tested.Judged.Members is { } members
        ? $"the weighted pool of {members.Count} cases (stock {Stock}, scenario {Scenario})"
        : $"the scenario {Scenario}";

    private int FirstYear => _tested.Planned.FirstProjectedYear;

    /// <summary>One for each procedure.</summary>
    public List<Conclusion> Verdicts() => Rows.Count > 0
        ? [.. Rows.GroupBy(row => row.Procedure).Select(Verdict)]
        : [new($"There is nothing to check yet: the series has no catch or index for the simulation's years, from {FirstYear}.")];

    /// <summary>Reasons to doubt that these results are a test of this stock, now.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (var doubt in DoubtsOfThePast().Concat(_advised.Select(DoubtOfFirstLimit).OfType<string>()))
        {
            yield return doubt;
        }

        var others = _data.Indices.Skip(1)
            .Where(index => index.Values.LatestYear >= FirstYear)
            .Select(index => index.Name)
            .ToList();
        var tested = _simulated.All.Where(range => range.Year >= FirstYear).Select(range => range.Index);
        var untested = others.Except(tested).ToList();
        if (untested.Count > 0)
        {
            var reason = _simulated.IsComplete
                ? "the test didn't simulate any"
                : "these results were saved without them. Run the study again, with --force";
            yield return $"the new values of {Spelling.List(untested.OfType<string>())} can't be checked, "
                + $"because {reason}.";
        }

        if (_data.AdviceYear >= FirstYear + _tested.Planned.Years)
        {
            yield return $"the simulation ended in {FirstYear + _tested.Planned.Years - 1}, "
                + $"so the rule hasn't been tested for {_data.AdviceYear}.";
        }

        if (Rows.Where(row => row.IsOutside).Select(row => row.Procedure).ToList() is [_, ..] exceptional)
        {
            yield return "exceptional circumstances: new data are outside the range simulated "
                + $"for {Spelling.List(exceptional)}. "
                + "Review the rule before using its limit.";
        }
    }

    public string ToCsv() => Csv.Of(
        ["quantity", "year", "observed", "q05", "q95", "outside", "procedure", "scenario", "stock"],
        Rows.Select(row => new object?[]
        {
            row.Quantity, row.Year, row.Observed, row.Low, row.High, row.IsOutside, row.Procedure, Scenario, Stock,
        }));

    private static Conclusion Verdict(IGrouping<string, Circumstance> rows)
    {
        var outside = rows.Where(row => row.IsOutside).Select(row => row.InWords).ToList();
        if (outside.Count == 0)
        {
            var years = Spelling.List(rows.Select(row => row.Year).Order());
            return new($"{rows.Key}: every value for {years} is within its simulated range.");
        }

        var count = $"New values outside what was simulated, {outside.Count} of {rows.Count()}";
        return new($"{rows.Key}: EXCEPTIONAL CIRCUMSTANCES. {count}: {string.Join("; ", outside)}.", IsExceptional: true);
    }

    // The primary index is "index", whatever its name.
    private static string NameOf(SimulatedRange range) =>
        range.Index is null ? range.Quantity : $"{range.Quantity} {range.Index}";

    private IEnumerable<(SimulatedRange Range, double Observed)> WithRealValues()
    {
        Series RealOf(SimulatedRange range) => range switch
        {
            { Quantity: ObservedTable.Catch } => _data.Catch,
            { Quantity: ObservedTable.Index, Index: null } => _data.Index,
            { Quantity: ObservedTable.Index } =>
                _data.Indices.FirstOrDefault(index => index.Name == range.Index)?.Values ?? default,
            _ => default,
        };

        return _simulated.All
            .Select(range => (Range: range, Observed: RealOf(range)[range.Year]))
            .Where(each => double.IsFinite(each.Observed));
    }

    private IEnumerable<string> DoubtsOfThePast()
    {
        var past = WithRealValues().Where(each => each.Range.Procedure == "").ToLookup(each => NameOf(each.Range));
        foreach (var quantity in past.Select(series => series.Key).Union(Rows.Select(row => row.Quantity)))
        {
            var isCatch = quantity == ObservedTable.Catch;
            var ratios = Statistics.Finite([.. past[quantity].Select(each => each.Observed / each.Range.Median)]);
            var ratio = Statistics.Median(ratios);
            if (ratios.Length == 0 && Rows.Any(row => row.Quantity == quantity))
            {
                yield return $"this stock has no {quantity} in the simulation's historical years, "
                    + "so nothing shows that the two are in the same units.";
            }
            else if (Math.Abs(ratio - 1) > (isCatch ? CatchTolerance : IndexTolerance))
            {
                yield return $"before {FirstYear}, this stock's {quantity} is typically {Working.Format(ratio)} "
                    + "times that of the "
                    + $"simulation in {_tested.Folder}. "
                    + "It may be of another stock, in other units, or revised since. "
                    + "Its new values can't be judged by that simulation until this is explained.";
            }
            else if ((_simulated.IsComplete || !isCatch) && RevisedYears(past[quantity]) is [_, ..] revised)
            {
                yield return $"the {quantity} of {Spelling.List(revised)} has been revised since the test. "
                    + "The procedures' earlier limits are worked out again from today's values.";
            }
        }

        // A real value is the same in every replicate.
        static List<int> RevisedYears(IEnumerable<(SimulatedRange Range, double Observed)> years) =>
        [
            .. years.Where(each => each.Range.Low == each.Range.High)
                .Where(each => Math.Abs(each.Observed - each.Range.Median) > Circumstance.Rounding * each.Range.Median)
                .Select(each => each.Range.Year),
        ];
    }

    // The first limit rests on history alone, or nearly, so it shows any difference from the test, even one that
    // nothing else can name.
    private string? DoubtOfFirstLimit(Advised advised)
    {
        var id = advised.Procedure.Id;
        var first = advised.Past is [var earliest, ..] ? earliest.Decision.Advice.Limit : advised.Advice.Limit;
        var year = advised.Past is [var past, ..] ? past.Year : _data.AdviceYear;
        var range = _simulated.All.Find(
            each => (each.Procedure, each.Quantity, each.Year) == (id, ObservedTable.Limit, year));
        if (range is null)
        {
            return null;
        }

        var margin = (LimitTolerance * range.High) + ((range.High - range.Low) / 2);
        var tested = range.High > range.Low
            ? $"mostly {Working.Format(range.Low)} to {Working.Format(range.High)}"
            : Working.Format(range.Median);
        return first < range.Low - margin || first > range.High + margin
            ? $"{id} sets {Working.Format(first)} for {year} here, and in the test it set {tested}. "
                + "So its data, its starting limit or what it believes of the stock aren't what was tested."
            : null;
    }
}
