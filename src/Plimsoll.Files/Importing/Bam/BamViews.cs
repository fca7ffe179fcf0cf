using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A selectivity that a BAM result has.</summary>
/// <param name="Name">That of its fleet, or of its entry in sel.age.</param>
/// <param name="Years">In each year.</param>
/// <param name="Fleet">The position of its fleet, if it is a fleet's.</param>
internal sealed record BamPattern(string Name, double[][] Years, int? Fleet = null);

/// <summary>One way in which a series may see a BAM result's fish.</summary>
/// <param name="Pattern">Its selectivity.</param>
/// <param name="Time">When it looks.</param>
internal sealed record BamView(BamPattern Pattern, SurveyTime Time)
{
    /// <summary>Of one fish seen, in each year and then with the usual biology. Null counts the fish.</summary>
    public double[][]? Weights { get; init; }

    /// <summary>Whether those are the stock's own.</summary>
    public bool HasStockWeights { get; init; }

    public ByYear<Selection> Selections(int firstYear)
    {
        var years = Pattern.Years;
        Selection In(int year) =>
            new(years[Math.Min(year, years.Length - 1)]) { Weight = HasStockWeights ? null : Weights?[year] };
        return new(Each.Of(years.Length + 1, year => (firstYear + year, In(year))));
    }
}

/// <summary>
/// Every way in which a series may see the fish of a BAM result with one sex. No result states which is a series' own,
/// and its names are unreliable, but only one way gives its fitted values.
/// </summary>
internal sealed class BamViews
{
    private readonly BamFile _bam;
    private readonly BamHistory _history;
    private readonly Dictionary<SurveyTime, double[][]> _alive;

    public BamViews(BamFile bam, BamHistory history)
    {
        _bam = bam;
        _history = history;
        var fish = history.Life.Sexes[0];
        double[] fractions = [0, 0.5, history.Life.SpawningTime, .. Each.Of(12, month => month / 12.0)];
        _alive = fractions.DistinctBy(time => Math.Round(time, 2)).ToDictionary(
            time => new SurveyTime(time), time => Each.Of(bam.Years, year => fish.AliveAt(year, time)));
        _alive[SurveyTime.YearRound] = Each.Of(bam.Years, fish.MeanNumbers);

        var ofFleets = history.Fleets.Select((fleet, position) =>
            new BamPattern(
                fleet.Source.Name, Array.ConvertAll(fleet.Years, sexes => sexes[0].Vulnerability!), position));
        var youngest = bam.Shape.AtEach(age => age == 0 ? 1 : 0);
        Patterns =
        [
            .. history.Fleets.Count > 1 ? ofFleets : [],
            .. bam.NamesIn("sel.age").Select(Stated).OfType<BamPattern>(),
            new("the youngest age alone", Each.Of(bam.Years, _ => youngest)),
        ];
    }

    public List<BamPattern> Patterns { get; }

    /// <summary>The first of some candidates that misses by little more than the best does, and by how much.</summary>
    public static (T Best, double Miss) Closest<T>(IEnumerable<T> candidates, Func<T, double> miss)
    {
        const double Rounding = 2e-6;
        var tried = candidates.Select(each => (each, Miss: miss(each) is >= 0 and var found ? found : double.MaxValue))
            .ToList();
        var least = tried.Min(each => each.Miss);
        return tried.First(each => each.Miss <= (1.5 * least) + Rounding);
    }

    /// <summary>In numbers. Those that have a series' name come first.</summary>
    public IEnumerable<BamView> Counting(string series) =>
        from pattern in Patterns.OrderBy(pattern => !IsNamed(pattern, series))
        from time in _alive.Keys
        select new BamView(pattern, time);

    /// <summary>
    /// The same view in numbers, by the weights of its own or its namesake's fleet, and by the stock's.
    /// </summary>
    public IEnumerable<BamView> InEachUnit(BamView view, string series)
    {
        yield return view;
        var fleets = Patterns.Where(pattern =>
            pattern.Fleet is not null && (pattern == view.Pattern || IsNamed(pattern, series)));
        foreach (var fleet in fleets.Select(pattern => _history.Fleets[pattern.Fleet!.Value]))
        {
            yield return view with
            {
                Weights = [.. fleet.Years.Append(fleet.Usual).Select(sexes => sexes[0].LandingsWeight!)],
            };
        }

        yield return view with
        {
            Weights =
                [.. Each.Of(_bam.Years, year => _history.Life.In(year, 0).Weight!), _history.Life.Usual(0).Weight!],
            HasStockWeights = true,
        };
    }

    /// <summary>What it sees at each age, in a year.</summary>
    public double[] Seen(BamView view, int year) =>
        AtEachAge.Times(AtEachAge.Product(_alive[view.Time][year], view.Pattern.Years[year]), view.Weights?[year]);

    private static bool IsNamed(BamPattern pattern, string series) =>
        pattern.Name.Equals(series, StringComparison.OrdinalIgnoreCase)
        || pattern.Name.EndsWith($".{series}", StringComparison.OrdinalIgnoreCase);

    private BamPattern? Stated(string name)
    {
        var part = _bam.Part("sel.age", name);
        if (name.Contains("wgted", StringComparison.Ordinal) && _history.Fleets.Count > 1)
        {
            return null;
        }

        return _bam.Whole(part) is { } latest && latest.Max() > 0
            ? new(
                name, Array.ConvertAll(_bam.Matrix(part), own =>
                    own?.Length == latest.Length && own.Max() > 0 && own.Min() >= 0 ? own : latest))
            : null;
    }
}
