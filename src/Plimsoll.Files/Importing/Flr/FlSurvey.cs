using System.Globalization;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input.R;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>One FLIndex or FLIndexBiomass.</summary>
internal sealed class FlSurvey(RValue survey, string name, AgeHistory history, Place place)
{
    private const int MostUnits = 100, RecentYears = 3;

    /// <summary>
    /// A stated plus group is overruled if the SD of its fit is this many times that of the age alone.
    /// </summary>
    private const double ClearlyWorse = 1.1;

    private readonly RPart _index = new(survey.Slot("index"), place, $"index of {name}");
    private readonly Surveys _surveys = new(history);

    private string Type => survey.Slot("type").Texts.FirstOrDefault()?.ToLowerInvariant() ?? "";

    /// <summary>NaN where its range doesn't say.</summary>
    private double Timing => (FlStock.RangeOf(survey, "startf") + FlStock.RangeOf(survey, "endf")) / 2;

    private string[] RowLabels => _index.Value.Slot("dimnames").Items is [var rows, ..] ? rows.Texts : [];

    /// <summary>NaN for a row that is no age. A label such as 9+ is one.</summary>
    private double[] Ages => field ??= Array.ConvertAll(RowLabels, label =>
        double.TryParse(label.TrimEnd('+'), CultureInfo.InvariantCulture, out var age) ? age : double.NaN);

    private double[] Years => field ??= _index.Value.Labels(1);

    /// <summary>Null, with a note, where it is no index of this stock's ages or biomass.</summary>
    public SourceIndex? Read(Account account)
    {
        if (_index.Sizes.Skip(3).Take(2).Any(size => size > 1))
        {
            throw place.Error(
                $"the survey {name} has several seasons or areas. Make each a survey of its own, and save them again.");
        }

        var isByLength = _index.Value.Slot("dimnames").Names is [var rows, ..]
            && rows.StartsWith("len", StringComparison.Ordinal);
        var isAtAge = Ages is [>= 0, ..] && Ages[^1] >= Ages[0] && Ages[^1] <= Limits.OldestAge;
        var problem = Type switch
        {
            "partial" => "a partial index is of larvae, and its rows aren't ages",
            "con" or "sum" => "its type marks it as a catch",
            _ when Ages.Length > 1 && (isByLength || !isAtAge) => "its rows aren't ages",
            _ => null,
        };
        if (problem is not null)
        {
            account.LeftOut.Add($"The survey {name}: {problem}.");
            return null;
        }

        return isAtAge ? AtAge(account) : Total(account);
    }

    private double At(int year, int row) => Array.IndexOf(Years, year) is >= 0 and var column
        ? Enumerable.Range(0, _index.Size(2, MostUnits)).Sum(unit => _index.At(row, column, unit))
        : double.NaN;

    private SourceIndex AtAge(Account account)
    {
        double Value(int year, int age) => Array.IndexOf(Ages, age) is >= 0 and var row ? At(year, row) : double.NaN;
        var ages = new AgeRange((int)Ages[0], (int)Ages[^1]);
        var atAge = new SurveyAtAge(name, ages, HasPlusGroup(ages.Last, account), Value)
        {
            Units = Type == "biomass" ? IndexUnits.Weight : IndexUnits.Numbers,
        };
        return _surveys.AtAge(atAge) with
        {
            Counted = atAge.Units == IndexUnits.Numbers
                ? new(ages, Timing, Value) { HasPlusGroup = atAge.HasPlusGroup }
                : null,
        };
    }

    // FLR makes the oldest age the plus group unless told otherwise, so the label is checked against the values.
    private bool HasPlusGroup(int oldest, Account account)
    {
        var isStated = FlStock.RangeOf(survey, "plusgroup") == oldest || RowLabels[^1].EndsWith('+');
        var position = oldest - history.Shape.FirstAge;
        if (!isStated || position < 0 || oldest >= history.Shape.OldestAge)
        {
            return false;
        }

        double Misfit(Func<SourceYear, double> inStock) => Statistics.Sd(
            Statistics.Finite(
                [.. history.Years.Select(year => Math.Log(At(year.Year, Ages.Length - 1) / inStock(year)))]));
        var isOverruled = Misfit(
            year => year.Numbers[position..].Sum()) > ClearlyWorse * Misfit(year => year.Numbers[position]);
        account.Assumptions.Add(isOverruled
            ? $"Age {oldest} of {name} is no plus group, whatever its range says: its values follow that age alone."
            : $"Age {oldest} of {name} is a plus group, as its range says.");
        return !isOverruled;
    }

    // FLSAM marks an index of SSB by an age of -1, or one that is no number. An FLIndexBiomass is of its range of ages.
    private SourceIndex Total(Account account)
    {
        var (youngest, oldest) = (FlStock.RangeOf(survey, "min"), FlStock.RangeOf(survey, "max"));
        var pattern = RecentAtAge("sel.pattern");
        var isMarked = Ages is [-1]
            || youngest == -1
            || string.Equals(RowLabels.FirstOrDefault(), "ssb", StringComparison.OrdinalIgnoreCase);
        if (isMarked || (survey.Class != "FLIndexBiomass" && pattern is null))
        {
            account.Assumptions.Add($"{name} is an index of SSB, since it has no age.");
            return _surveys.Total(name, IndexUnits.Weight, history.SpawningShare(), year => At(year, 0)) with
            {
                Counted = new(Ages: null, Timing, (year, _) => At(year, 0)),
            };
        }

        var units = Type.StartsWith("number", StringComparison.Ordinal) ? IndexUnits.Numbers : IndexUnits.Weight;
        var inRange = history.Shape.ByAge(age => age < youngest || age > oldest ? 0 : 1);
        var seen = pattern is null
            ? inRange
            : history.Shape.AtEach(age => pattern[age] > 0 ? pattern[age] * inRange[age] : 0);
        var own = units == IndexUnits.Weight ? RecentAtAge("catch.wt") : null;
        var weights = own?.Zip(history.Biology.Weight!, (weight, ofStock) => weight > 0 ? weight : ofStock).ToArray();
        return _surveys.Total(
            name, units, _surveys.SeenAt(Timing >= 0 ? Timing : 0, seen, weights), year => At(year, 0));
    }

    // A slot at each of the stock's ages, as the mean of its last years with a value; or null where it isn't by age.
    private double[]? RecentAtAge(string slot)
    {
        var values = new RPart(survey.Slot(slot), place, $"{slot} of {name}");
        var ages = values.Value.Labels(0);
        double Recent(double age) => Array.IndexOf(ages, age) is >= 0 and var row
            ? Enumerable.Range(0, values.Sizes.ElementAtOrDefault(1)).Select(year => values.At(row, year))
                .Where(double.IsFinite).TakeLast(RecentYears).DefaultIfEmpty(double.NaN).Average()
            : double.NaN;

        var recent = history.Shape.ByAge(Recent);
        return recent.Any(value => value > 0) ? recent : null;
    }
}
