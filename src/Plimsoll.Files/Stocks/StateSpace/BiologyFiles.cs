using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>Reads the tables of biology in a state-space model's folder, and checks them against its catch.</summary>
/// <param name="folder">The folder.</param>
/// <param name="ages">The stock's.</param>
/// <param name="years">Those of the catch and the surveys together.</param>
/// <param name="caught">The catch at age.</param>
/// <param name="notes">Where to say what was assumed.</param>
internal sealed class BiologyFiles(ModelFolder folder, AgeRange ages, Run years, CountedFleet caught, Notes notes)
{
    /// <summary>A share that was rounded may be a little over 1.</summary>
    private static readonly Bounds Share = Bounds.Between(0, 1.01);

    public ByYear<YearAtAge> Read()
    {
        var mortality = OfStock(ModelFolder.NaturalMortality, Bounds.Between(0, Limits.F));
        var weight = OfStock(ModelFolder.Weight, Bounds.NonNegative);
        var maturity = OfStock(ModelFolder.Maturity, Share);
        var fFirst = BeforeSpawning(ModelFolder.FBeforeSpawning, "fishing");
        var mFirst = BeforeSpawning(ModelFolder.MBeforeSpawning, "natural death");
        var catchWeight = OfCatch(ModelFolder.CatchWeight, isNeeded: true, fallback: (_, _) => 0);
        var landedShare = OfCatch(ModelFolder.LandedShare, isNeeded: false, fallback: (_, _) => 1);
        double WeightCaught(int year, int age) => catchWeight(year)[age];
        var landingsWeight = OfCatch(ModelFolder.LandingsWeight, isNeeded: false, WeightCaught);
        var discardWeight = OfCatch(ModelFolder.DiscardWeight, isNeeded: false, WeightCaught);
        YearAtAge In(int year) => new()
        {
            NaturalMortality = mortality(year),
            Weight = weight(year),
            Maturity = maturity(year),
            FBeforeSpawning = fFirst(year),
            MBeforeSpawning = mFirst(year),
            CatchWeight = catchWeight(year),
            LandedShare = Array.ConvertAll(landedShare(year), share => Math.Min(share, 1)),
            LandingsWeight = landingsWeight(year),
            DiscardWeight = discardWeight(year),
        };
        var biology = years.Each.Select(year => (Year: year, Value: In(year))).ToList();
        if (biology.Find(each => !(AtEachAge.Product(each.Value.Weight, each.Value.Maturity).Sum() > 0))
            is { Value: not null } barren)
        {
            throw new LowestoftTable(folder.PathOf(ModelFolder.Maturity)).PlaceOf(barren.Year).Error(
                $"no age is both mature and has a weight in {barren.Year}, so there is no spawning biomass. "
                + $"Correct this table, or {ModelFolder.Weight}.");
        }

        if (years.Each.Where(year => !landedShare(year).All(Share.Contains)).ToList() is [var first, ..])
        {
            notes.Warn(
                $"{folder.PathOf(ModelFolder.LandedShare)} has values above 1, first in {first}, and they are taken "
                + "as 1. It should hold the share of each age's catch that is landed, and not the numbers.");
        }

        return new(biology);
    }

    private double[] AtEach(Func<int, double> value) => Each.Of(ages.Last - ages.First + 1, value);

    private Func<int, double[]> BeforeSpawning(string name, string what)
    {
        if (folder.Has(name))
        {
            return OfStock(name, Share);
        }

        notes.Warn($"{folder.PathOf(name)} is missing, so no {what} is taken to come before spawning.");
        return _ => AtEach(_ => 0);
    }

    private Func<int, double[]> OfStock(string name, Bounds bounds)
    {
        var table = Checked(name, years, "the catch and surveys", alsoAllowed: ages);
        return year => AtEach(age => bounds.Contains(table[year, ages.First + age])
            ? table[year, ages.First + age]
            : throw table.PlaceOf(year).Error(
                $"its value for age {ages.First + age} in {year} is missing or impossible. Give a number {bounds}."));
    }

    // A year without a catch has the nearest one's.
    private Func<int, double[]> OfCatch(string name, bool isNeeded, Func<int, int, double> fallback)
    {
        var caughtIn = new Run(caught.FirstYear, caught.LastYearSeen);
        var table = isNeeded || folder.Has(name) ? Checked(name, caughtIn, "the catch", caught.Ages!.Value) : null;
        double ValueOf(int year, int age)
        {
            var value = table?[year, ages.First + age] ?? double.NaN;
            if (isNeeded && double.IsNaN(value) && caught.At(year, ages.First + age) > 0)
            {
                throw table!.PlaceOf(year).Error(
                    $"it has no weight for age {ages.First + age} in {year}, which was caught. Give one.");
            }

            return value >= 0 ? value : fallback(year, age);
        }

        return year => AtEach(age => ValueOf(Math.Clamp(year, caughtIn.First, caughtIn.Last), age));
    }

    private LowestoftTable Checked(string name, Run needed, string whose, AgeRange alsoAllowed)
    {
        var table = folder.Table(name, notes);
        if (!table.Years.Has(needed.First) || !table.Years.Has(needed.Last))
        {
            throw table.PlaceOfYears.Error(
                $"this table has the years {table.Years}, and must have those of {whose}, {needed}. "
                + "Add the missing rows, or correct the years.");
        }

        var own = new AgeRange(table.Ages.First, table.Ages.Last);
        return table.IsAgeless || own == ages || own == alsoAllowed
            ? table
            : throw table.PlaceOfAges.Error(
                $"this table has the ages {table.Ages}, and the model has {ages}. Give it the same ages.");
    }
}
