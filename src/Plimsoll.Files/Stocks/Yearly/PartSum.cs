using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Adds up the parts of a series, such as its fleets or its months, and says all that it did.</summary>
internal sealed class PartSum
{
    private readonly Totals _totals;
    private readonly Place _place;
    private readonly string _what;
    private readonly Notes _notes;

    /// <param name="parts">Any of them may be a total of others.</param>
    /// <param name="place">The table.</param>
    /// <param name="what">The name of the whole.</param>
    /// <param name="notes">Where to say it.</param>
    public PartSum(IReadOnlyList<Part> parts, Place place, string what, Notes notes)
    {
        _totals = new(parts);
        _place = place;
        _what = what;
        _notes = notes;
    }

    /// <summary>Without their totals.</summary>
    public IReadOnlyList<Part> Parts => _totals.Parts;

    /// <summary>The total of everything, where the table has one.</summary>
    public Part? Whole => _totals.Whole;

    /// <summary>
    /// A series that its name and its numbers disagree about: a fleet that equals the sum of others, or a total that
    /// sums none of them.
    /// </summary>
    public string? Doubt
    {
        get
        {
            IEnumerable<Subtotal> found = Whole is null ? _totals.Subtotals : [new(Whole, Parts)];
            static bool IsNamedAsFleet(Part part) => !part.IsCalledTotal && SeriesWords.Fleet.IsIn(part.Name);
            if (found.FirstOrDefault(each => IsNamedAsFleet(each.Total)) is { } fleet)
            {
                return $"{fleet.Total.Name} is named like one fleet, but equals the sum of {NamesOf(fleet.Parts)}";
            }

            if (found.FirstOrDefault(each => each.MayBeChance) is { } half)
            {
                return $"{half.Total.Name} equals the sum of {NamesOf(half.Parts)}, but their shares never change, "
                    + "so it may be their total or a part beside them";
            }

            // Too few years to prove it a total leave it in doubt.
            var largest = Parts.MaxBy(part => part.Values.Observed().Sum());
            var rest = Parts.Where(part => part != largest && part.Values.Observed().Any(value => value > 0)).ToList();
            var ofRest = Part.Sum(rest);
            if (Whole is null && rest.Count > 1 && !largest!.IsPeriod
                && largest.Years.All(year => largest.Values[year] == ofRest[year]))
            {
                return $"{largest.Name} equals the sum of {NamesOf(rest)}, "
                    + "but in too few years to show that it is their total";
            }

            var unexplained = Parts.FirstOrDefault(part => part.IsCalledTotal && part.Labels.Count == 1);
            return Whole is null && unexplained is not null && !Parts.All(part => part.IsCalledTotal)
                ? $"{unexplained.Name} is named like a total, but isn't the sum of any of the others"
                : null;
        }
    }

    /// <summary>In each year, the stated total; or else the sum of the parts.</summary>
    public Series Sum()
    {
        var sum = Part.Sum([.. Parts, .. _totals.Subtotals.Select(WhereAlone)]);
        var all = Part.Sum([new("", sum), new("", Whole?.Values ?? default)]);
        var years = Enumerable.Range(all.FirstYear, all.Values.Length).ToList();
        var summedYears = years.FindAll(
            year => double.IsFinite(sum[year]) && !double.IsFinite(Whole?.Values[year] ?? double.NaN));

        SayWhatWasAdded(summedYears);
        CheckTotals(sum);
        WarnOfGaps(Parts, summedYears, _place, _what, _notes);
        double ValueIn(int year) => Whole?.Values[year] is >= 0 and var stated ? stated : sum[year];
        return new(all.FirstYear, years.Select(ValueIn).ToArray());
    }

    /// <summary>Warns of the years that some parts have, and others lack.</summary>
    public static void WarnOfGaps(IReadOnlyList<Part> parts, List<int> years, Place place, string what, Notes notes)
    {
        var known = parts.SelectMany(part => part.Years).CountBy(year => year).ToDictionary();
        var gaps = years.FindAll(year => known.GetValueOrDefault(year) is > 0 and var count && count < parts.Count);
        if (gaps.Count > 0)
        {
            notes.Warn($"{place}: a part of the {what} is missing in {Spelling.List(gaps)}, and counts as 0.");
        }
    }

    private static string NamesOf(IEnumerable<Part> parts) => Spelling.List(parts.Select(part => part.Name));

    // A subtotal counts in the years that have none of its parts, and no smaller subtotal of them.
    private Part WhereAlone(Subtotal subtotal)
    {
        var values = subtotal.Total.Values;
        var overlapping = _totals.Subtotals.Where(other => other.Parts.Count < subtotal.Parts.Count)
            .Where(other => subtotal.Parts.Contains(other.Parts[0]))
            .Select(other => other.Total);
        var known = Part.Sum([.. subtotal.Parts, .. overlapping]);
        var alone = Enumerable.Range(values.FirstYear, values.Values.Length)
            .Select(year => double.IsFinite(known[year]) ? double.NaN : values[year]);
        return subtotal.Total with { Values = new(values.FirstYear, alone.ToArray()) };
    }

    private void SayWhatWasAdded(List<int> summedYears)
    {
        if (Whole is not null && Parts.Count > 0)
        {
            var finding = $"{_place}: the {_what} is {Whole.Name}, which isn't added to its parts, {NamesOf(Parts)}.";
            (Whole.IsCalledTotal ? _notes.Add : (Action<string>)_notes.Warn)(finding);
        }

        if (summedYears.Count > 0 && Parts.Count > 1)
        {
            var when = Whole is null ? "" : $" in {Spelling.List(summedYears)}, which {Whole.Name} lacks";
            _notes.Warn($"{_place}: the {_what} is the sum of {NamesOf(Parts)}{when}.");
        }

        bool IsAlike(Part part) => part.Years.All(year => part.Values[year] == Parts[0].Values[year]);
        if (Whole is null && Parts.Count > 1 && Parts.All(IsAlike))
        {
            _notes.Warn(
                $"{_place}: {NamesOf(Parts)} have the same {_what} in every year. "
                + "If that is the year's whole, repeated, give it in one row of the year, and leave the others empty.");
        }

        if (_totals.Subtotals.Count > 0)
        {
            _notes.Warn(
                $"{_place}: these sum other parts, so they aren't added: "
                + $"{NamesOf(_totals.Subtotals.Select(each => each.Total))}.");
        }

        if (_totals.OtherWholes.Count > 0)
        {
            _notes.Warn(
                $"{_place}: the {_what} is the largest total, {Whole!.Name}, and not {NamesOf(_totals.OtherWholes)}.");
        }
    }

    private void CheckTotals(Series sum)
    {
        void Check(Part total, Series parts, int count, string used)
        {
            if (Totals.YearsApart(total, parts, count) is [_, ..] years)
            {
                _notes.Warn(
                    $"{_place}: {total.Name} isn't the sum of its parts in {Spelling.List(years)}. "
                    + $"{used} used. Check both.");
            }
        }

        if (Whole is not null)
        {
            Check(Whole, sum, Parts.Count, "The total is");
        }

        foreach (var (total, parts) in _totals.Subtotals)
        {
            Check(total, Part.Sum(parts), parts.Count, "The parts are");
        }
    }
}
