using Plimsoll.Files.Input;
using Plimsoll.Observation;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>A series that stands for some others together.</summary>
internal sealed record Subtotal(Part Total, IReadOnlyList<Part> Parts)
{
    /// <summary>
    /// Whether it may only be a fleet with half the catch. Where the shares never change, as those of a quota don't,
    /// many years prove no more than one does.
    /// </summary>
    public bool MayBeChance => !Total.IsCalledTotal && Parts.All(HasFixedShare);

    private bool HasFixedShare(Part part)
    {
        var years = Total.Years.Where(year => double.IsFinite(part.Values[year])).ToList();
        var share = years.Sum(year => part.Values[year]) / years.Sum(year => Total.Values[year]);
        return years.TrueForAll(year => Rounding.Agree(part.Values[year], share * Total.Values[year], parts: 1));
    }
}

/// <summary>
/// Sorts some series into totals and the parts that they sum, so that nothing is counted twice. The numbers are the
/// evidence, so a total is found in any language. A name counts where they are too few, or rounded, or slightly wrong.
/// </summary>
internal sealed class Totals
{
    /// <summary>In fewer years than this, an unnamed series may equal a sum by chance.</summary>
    private const int YearsToProve = 3;

    private readonly List<Part> _parts = [];
    private readonly List<Subtotal> _subtotals = [];

    public Totals(IReadOnlyList<Part> all)
    {
        var isCalledWhole = all.ToLookup(part => part.IsCalledWhole);
        var others = WithoutMargins([.. isCalledWhole[false]]);
        Whole = isCalledWhole[true].MaxBy(whole => whole.Values.Observed().Sum()) ?? SumOfTheRest(others);
        OtherWholes = [.. isCalledWhole[true].Where(whole => whole != Whole)];
        others.FindAll(part => part != Whole).ForEach(Add);
        TakeOutLeadingSubtotals();
    }

    /// <summary>The total of everything, where one is stated.</summary>
    public Part? Whole { get; }

    /// <summary>Smaller ones that are also called that, as the total landings may be beside the total catch.</summary>
    public IReadOnlyList<Part> OtherWholes { get; }

    public IReadOnlyList<Subtotal> Subtotals => _subtotals;

    /// <summary>Those that sum no others.</summary>
    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>Whether a series is the sum of some others, to within their rounding.</summary>
    public static bool IsSum(Part total, IReadOnlyList<Part> parts) => IsSum(total, Part.Sum(parts), parts.Count);

    /// <summary>The years in which it isn't.</summary>
    public static List<int> YearsApart(Part total, Series sum, int parts) => total.Years
        .Where(year => double.IsFinite(sum[year]) && !Rounding.Agree(total.Values[year], sum[year], parts))
        .ToList();

    /// <summary>
    /// The nearest of its neighbours that a series sums, nearest first; or null where no such run of them does.
    /// </summary>
    public static List<Part>? RunSummedBy(Part total, IEnumerable<Part> neighbours)
    {
        List<Part> run = [];
        var sum = new Part("", default);
        var years = total.Years.ToList();
        (List<Part> Run, int YearsApart)? best = null;
        foreach (var neighbour in neighbours)
        {
            run.Add(neighbour);
            sum = new("", Part.Sum([sum, neighbour]));
            var apart = YearsApart(total, sum.Values, run.Count);
            var isSum = IsSum(total, sum.Values, run.Count) && (run.Count > 1 || total.IsCalledTotal);
            if (isSum && !(apart.Count >= best?.YearsApart))
            {
                best = ([.. run], apart.Count);
            }

            // Sums only grow.
            var compared = years.FindAll(year => double.IsFinite(sum.Values[year]));
            var yearsOver = apart.Count(year => sum.Values[year] > total.Values[year]);
            if (best?.YearsApart == 0 || 3 * yearsOver > compared.Count
                || (compared.Count == 0 && !total.IsCalledTotal))
            {
                break;
            }
        }

        return best?.Run;
    }

    private static bool IsSum(Part total, Series sum, int parts)
    {
        var compared = total.Years.Count(year => total.Values[year] > 0 && double.IsFinite(sum[year]));
        var apart = YearsApart(total, sum, parts).Count;
        var yearsWithParts = sum.Observed().Count(value => value > 0);
        return total.IsCalledTotal
            ? compared > 0 && 3 * apart <= compared
            : !total.IsPeriod && compared >= YearsToProve && 2 * compared > yearsWithParts && 10 * apart <= compared;
    }

    private static Part? SumOfTheRest(List<Part> all)
    {
        var largest = all.MaxBy(part => part.Values.Observed().Sum());
        if (largest is null || all.Count < (largest.IsCalledTotal ? 2 : 3))
        {
            return null;
        }

        // Where it is the only part with any catch, it is no total of the others.
        var rest = Part.Sum([.. all.Where(part => part != largest)]);
        var hasTwoParts = all.Count(part => part != largest && part.Values.Observed().Any(value => value > 0)) > 1;
        return (hasTwoParts || largest.IsCalledTotal) && IsSum(largest, rest, all.Count - 1) ? largest : null;
    }

    // A table by country and gear may have each country's total, and each gear's, anywhere among its rows.
    private List<Part> WithoutMargins(List<Part> all)
    {
        var byLabel = all.Where(part => !part.IsCalledTotal)
            .SelectMany(part => part.Labels.Index().Select(label => (Label: label, Part: part)))
            .ToLookup(each => each.Label, each => each.Part);
        List<Part> kept = [];
        foreach (var part in all)
        {
            var stated = part.Labels.Index().Where(label => label.Item != "" && !Part.IsTotal(label.Item)).ToList();
            bool IsCovered(Part other) => stated.TrueForAll(label => other.Labels[label.Index] == label.Item);
            List<Part> covered = part.IsCalledTotal && stated.Count > 0 ? [.. byLabel[stated[0]].Where(IsCovered)] : [];
            if (covered.Count > 0)
            {
                _subtotals.Add(new(part, covered));
            }
            else
            {
                kept.Add(part);
            }
        }

        return kept;
    }

    private void Add(Part part)
    {
        if (RunSummedBy(part, Enumerable.Reverse(_parts)) is { } run)
        {
            _subtotals.Add(new(part, run));
        }
        else
        {
            _parts.Add(part);
        }
    }

    private void TakeOutLeadingSubtotals()
    {
        for (var position = _parts.Count - 2; position >= 0; position--)
        {
            if (RunSummedBy(_parts[position], _parts.Skip(position + 1)) is { } run)
            {
                _subtotals.Add(new(_parts[position], run));
                _parts.RemoveAt(position);
            }
        }
    }
}
