using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Flr;

/// <summary>The positions of a unit, season, area and iteration.</summary>
internal readonly record struct FlCell(int Unit, int Season, int Area, int Iteration);

/// <summary>An FLStock's slots at age, in one year and one cell.</summary>
internal sealed class FlSlice
{
    /// <summary>Landings above the catch by this ratio show that the catch is a model's, and not their sum.</summary>
    private const double BeyondRounding = 1.01;

    /// <summary>Landings and discards that are this many times the catch are in other units than it.</summary>
    private const double FarApart = 3;

    /// <summary>A catch of 0 at every age was never filled in, if F is above this.</summary>
    private const double SomeF = 0.01;

    private readonly FlStock _stock;
    private readonly int _year;
    private readonly FlCell _cell;
    private readonly int _settlementSeason;

    /// <summary>The position of this year's plus group.</summary>
    private readonly int _oldest;

    public FlSlice(FlStock stock, int year, FlCell cell, int settlementSeason)
    {
        _stock = stock;
        _year = year;
        _cell = cell;
        _settlementSeason = settlementSeason;

        // A year of a forecast may have only its recruits, which is no change of plus group.
        bool IsFilled(int age) => At("stock.n", year, age) is var numbers
            && (numbers > 0 || (numbers == 0 && At("harvest", year, age) > 0));
        var ages = stock.Ages.Ages;
        var filled = Enumerable.Range(0, ages).LastOrDefault(IsFilled);
        _oldest = 2 * filled >= ages ? filled : ages - 1;
    }

    /// <summary>The numbers caught at age; or NaN at every age, where they are missing.</summary>
    public double[] Caught
    {
        get
        {
            var caught = Counts("catch.n");
            var isUnfilled = caught.All(number => number == 0) && Schedule("harvest").Max() > SomeF;
            return isUnfilled ? Missing : caught;
        }
    }

    public double Removals => Weigh(Caught, Schedule("catch.wt"));

    public double Landings => Weigh(Counts("landings.n"), Schedule("landings.wt"));

    private double[] Missing => _stock.Ages.AtEach(_ => double.NaN);

    public SourceYear ToYear()
    {
        var numbers = _stock.Ages.AtEach(age => age > _oldest ? 0 : At("stock.n", _year, age));
        var weight = _stock.MissingWeights.Row(
            (year, age) => At("stock.wt", year, Math.Min(age, _oldest)), _year, numbers);
        var maturity = Array.ConvertAll(Schedule("mat"), mature => _stock.HasMaturityInPercent ? mature / 100 : mature);
        var fishing = new Fishing(
            Schedule("harvest"),
            Schedule("harvest.spwn"),
            LandedShare(),
            Schedule("landings.wt"),
            Schedule("discards.wt"))
            .Weighing(Schedule("catch.wt"));
        return new()
        {
            Year = _stock.FirstYear + _year,
            Numbers = numbers,
            PooledAges = numbers.Length - 1 - _oldest,
            NaturalMortality = Schedule("m"),
            MBeforeSpawning = Schedule("m.spwn"),
            Weight = _stock.Ages.AtEach(age => weight[Math.Min(age, _oldest)]),
            SpawningOutput = _stock.Ages.AtEach(age =>
                maturity[age] == 0 ? 0 : maturity[age] * weight[Math.Min(age, _oldest)]),
            Fishing = fishing,
            Fleets = [fishing],
            Reported = default,
        };
    }

    // An age without a catch needs no weight, and one without a number is taken to have none, unless all lack it.
    private static double Weigh(double[] numbers, double[] weights) =>
        numbers.Any(double.IsFinite)
            ? numbers.Zip(weights, (number, weight) => number > 0 ? number * Math.Max(weight, 0) : 0).Sum()
            : double.NaN;

    // In the seasons before they settle, recruits may have no values at all.
    private double At(string slot, int year, int age)
    {
        var isUnborn = age == 0 && _cell.Season < _settlementSeason;
        return isUnborn ? 0 : _stock.At(slot, age, year, _cell);
    }

    // Ages beyond the plus group are like it.
    private double[] Schedule(string slot) => _stock.Ages.AtEach(age => At(slot, _year, Math.Min(age, _oldest)));

    // A negative number, such as -1, marks a year whose catch at age is missing.
    private double[] Counts(string slot)
    {
        var counts = _stock.Ages.AtEach(age => age > _oldest ? 0 : At(slot, _year, age));
        var isMissing = counts.Any(count => count < 0) || !counts.Take(_oldest + 1).Any(double.IsFinite);
        return isMissing ? Missing : counts;
    }

    // The catch may be a model's, so landings and discards are set against each other where both are given.
    private double[] LandedShare()
    {
        var (landed, discarded, caught) = (Counts("landings.n"), Counts("discards.n"), Counts("catch.n"));
        var hasLandings = landed.Any(number => number > 0);
        var catchIsFitted = landed.Zip(caught).Any(age => age.First > BeyondRounding * age.Second);
        var ratio = landed.Zip(discarded, (kept, lost) => kept + lost).Where(sum => sum > 0).Sum()
            / caught.Where(number => number > 0).Sum();
        var areOfOneScale = !(ratio > FarApart && double.IsFinite(ratio));
        double ShareAt(int age) => (landed[age], discarded[age], caught[age]) switch
        {
            (_, > 0, > 0) when !hasLandings => Math.Max(0, 1 - (discarded[age] / caught[age])),
            ( >= 0, >= 0, _) when areOfOneScale => landed[age] / (landed[age] + discarded[age]),
            ( > 0, _, > 0) => catchIsFitted ? 1 : Math.Min(1, landed[age] / caught[age]),
            (_, > 0, > 0) => Math.Max(0, 1 - (discarded[age] / caught[age])),
            _ => double.NaN,
        };

        return _stock.Ages.AtEach(age => ShareAt(Math.Min(age, _oldest)));
    }
}
