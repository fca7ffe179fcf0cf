using Plimsoll.Biology;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's natural mortality, with what its predators eat, and the fish that survive each season.</summary>
internal sealed class SynthesisMortality(SynthesisModel model, SynthesisPopulation population, SynthesisFishing fishing)
{
    private const double LeastMortality = 1e-4;

    /// <summary>A smaller gap in a season's log survival is the report's rounding.</summary>
    private const double Rounding = 2e-4;

    // Only the middle platoon is printed.
    private readonly YearlyRows<(int Area, int Pattern, int Sex, int Settlement, int Season)> _stated = new(
        model,
        model.Report.Optional(Mortality),
        row => (row.Area, row.GrowthPattern, row.Sex, row.Settlement, row.Season));

    private readonly Dictionary<(int Year, int Season, SynthesisMorph Morph), double[]> _inferred = [];

    /// <summary>Only a model in which fish change sex prints its males' fecundity.</summary>
    public bool HasSexChange { get; } =
        model.Report[AgeSelex].Exists(row => row.Factor == Factors.Fecundity && row.Sex == 2)
        || model.Report.After(Parameters, "Herm_.*").Length > 0;

    /// <summary>Per real year.</summary>
    public double[] In(int year, int season, SynthesisPart part)
    {
        var morph = part.Morph;
        var rates = _stated.FilledIn(year, (part.Area, morph.GrowthPattern, morph.Sex, morph.Settlement, season))
            ?? (year == model.BenchmarkYear ? OfBenchmarks(season, morph) : Inferred(year, season, morph));
        return Array.ConvertAll(rates, rate => Math.Max(rate, LeastMortality));
    }

    /// <summary>The share of a part's fish that outlive a season, at each age.</summary>
    public double[] Survival(int year, int season, SynthesisPart part) =>
        Survival(year, season, part, In(year, season, part));

    /// <summary>The fish that outlive a season, at the ages that they have in the next.</summary>
    public double[] Survivors(int year, int season, SynthesisPart part) =>
        Aged(season, AtEachAge.Product(population.NumbersIn(year, season, part), Survival(year, season, part)));

    /// <summary>
    /// The report's numbers at the start of the next season, which come after any sex change and movement.
    /// </summary>
    public double[] NumbersAfter(int year, int season, SynthesisPart part) =>
        IsLast(season) ? population.NumbersIn(year + 1, season: 0, part) : population.NumbersIn(year, season + 1, part);

    private bool IsLast(int season) => season == model.Seasons.Count - 1;

    private int AgeAfter(int season, int age) => IsLast(season) ? Math.Min(age + 1, model.AllAges.OldestAge) : age;

    private double[] Aged(int season, double[] numbers)
    {
        var aged = new double[numbers.Length];
        for (var age = 0; age < numbers.Length; age++)
        {
            aged[AgeAfter(season, age)] += numbers[age];
        }

        return aged;
    }

    private double[] Survival(int year, int season, SynthesisPart part, double[] mortality)
    {
        var fleets = model.FishingFleets
            .Where(fleet => fleet.Area == part.Area)
            .Select(fleet =>
                AtEachAge.Product(
                    fishing.In(year, fleet, season, part.Morph).Vulnerability!, model.F(year, fleet)[season]))
            .ToList();
        return model.AllAges.AtEach(age =>
        {
            var f = fleets.Sum(fleet => fleet[age]);
            var escapes = model.Equation == CatchEquation.Pope ? Math.Max(0, 1 - f) : Math.Exp(-f);
            return escapes * Math.Exp(-mortality[age] * model.Seasons[season]);
        });
    }

    // An older report's own table leaves out its predators.
    private double[] OfBenchmarks(int season, SynthesisMorph morph)
    {
        var stated = model.Report.Optional(BenchmarkMortality).Find(row => morph.Has(row, season));
        return model.HasBenchmarks && !model.HasPredators && stated?.Values.Max() > 0
            ? stated.Values
            : Inferred(model.LastYear, season, morph);
    }

    private double[] Inferred(int year, int season, SynthesisMorph morph)
    {
        if (!_inferred.TryGetValue((year, season, morph), out var rates))
        {
            var isFollowed = population.HasNumbersIn(IsLast(season) ? year + 1 : year);
            var isAsStated = year == model.LastYear && !model.HasPredators;
            _inferred[(year, season, morph)] = rates = (isFollowed, isAsStated) switch
            {
                (true, _) => FromSurvivors(year, season, morph),
                (false, true) => population.LastMortality(season, morph),
                _ => Inferred(year - 1, season, morph),
            };
        }

        return rates;
    }

    // Older reports give only the last year's M. Another year's is that, and whatever more is needed to leave the next
    // season's numbers. Those are summed over the areas and sexes that fish can pass between.
    private double[] FromSurvivors(int year, int season, SynthesisMorph morph)
    {
        var parts = population.Parts.FindAll(part =>
            part.Morph == morph || (HasSexChange && part.Morph.IsOtherSexOf(morph)));
        var expected = Aged(season, population.Sum(parts, part =>
            AtEachAge.Product(
                population.NumbersIn(year, season, part),
                Survival(year, season, part, population.LastMortality(season, part.Morph)))));
        var found = population.Sum(parts, part => NumbersAfter(year, season, part));
        var stated = population.LastMortality(season, morph);
        return model.AllAges.AtEach(age =>
        {
            var after = AgeAfter(season, age);
            var missing = Math.Log(expected[after] / found[after]);
            return double.IsFinite(missing) && Math.Abs(missing) > Rounding
                ? stated[age] + (missing / model.Seasons[season])
                : stated[age];
        });
    }
}
