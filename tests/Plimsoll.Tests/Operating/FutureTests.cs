using Plimsoll.Metrics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Simulation;

namespace Plimsoll.Tests.Operating;

public sealed class FutureTests : IDisposable
{
    private const string NoNoise = "life_history = { recruitment_sd = 0, recruitment_autocorrelation = 0, steepness = 0.7, r0 = 1000000 }";
    private readonly ExampleStocks _stocks = new();

    public static TheoryData<bool, double, double, double> Multipliers => new()
    {
        { false, 1.3, 1, 1 }, { false, 1, 0.7, 1 }, { false, 1, 1, 0.8 }, { false, 0.8, 1.2, 0.9 },
        { true, 1.3, 1, 1 }, { true, 1, 0.7, 1 }, { true, 1, 1, 0.8 }, { true, 0.8, 1.2, 0.9 },
    };

    public void Dispose() => _stocks.Dispose();

    [Theory]
    [MemberData(nameof(Multipliers))]
    public void At_a_constant_F_each_multiplier_leads_to_the_equilibrium_worked_by_hand(bool isImported, double mortality, double recruitment, double weight)
    {
        var change = $"future = {{ natural_mortality_multiplier = {mortality}, recruitment_multiplier = {recruitment}, weight_multiplier = {weight}, from_year = 4, ramp_years = 9 }}";
        var changed = Run(isImported, change, years: 400).Changed;
        var ages = isImported ? ImportedAges() : DrawnAges();

        // Beverton-Holt, R = a S / (1 + b S), has a and b from the unchanged stock. With S = R phi, R = (a phi - 1) / (b phi).
        const double Steepness = 0.7, R0 = 1e6;
        var unfishedPhi = PerRecruit(ages, f: 0).Ssb;
        var a = recruitment * 4 * Steepness / ((1 - Steepness) * unfishedPhi);
        var b = ((5 * Steepness) - 1) / ((1 - Steepness) * unfishedPhi * R0);
        var newAges = ages.ConvertAll(age => age with { M = mortality * age.M, Weight = weight * age.Weight, Output = weight * age.Output });
        var (phi, yield) = PerRecruit(newAges, changed.ReferencePoints.Fmsy);
        var recruits = ((a * phi) - 1) / (b * phi);

        Near(recruits * phi, changed.Projections[0].Ssb[^1], 1e-6, "SSB");
        Near(recruits * yield, changed.Projections[0].Catch[^1], 1e-6, "The catch");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_change_leaves_history_the_reference_points_and_the_years_before_it_alone(bool isImported)
    {
        var (usual, changed) = Run(isImported, "future = { weight_multiplier = 0.5, natural_mortality_multiplier = 2, from_year = 4 }");
        Assert.Equal(usual.History.Ssb, changed.History.Ssb);
        Assert.Equal(usual.ReferencePoints, changed.ReferencePoints);
        Assert.Equal(usual.Projections[0].Ssb[..3], changed.Projections[0].Ssb[..3]);
        Near(0.5 * usual.Projections[0].Ssb[3], changed.Projections[0].Ssb[3], 1e-12);
    }

    [Fact]
    public void A_change_may_start_in_a_calendar_year()
    {
        double[] SsbFrom(int year) =>
            Run(isImported: true, $"future = {{ weight_multiplier = 0.5, from_year = {year} }}")
                .Changed.Projections[0].Ssb;

        Assert.Equal(SsbFrom(4), SsbFrom(2023));
        Assert.NotEqual(SsbFrom(4), SsbFrom(2024));
        Refused(() => SsbFrom(2019), "the projection starts in 2020");
    }

    [Fact]
    public void A_ramp_takes_equal_steps_and_the_first_is_in_its_start_year()
    {
        var study = _stocks.Load(StockKind.Drawn, "", "future = { natural_mortality_multiplier = 2, from_year = 3, ramp_years = 4 }");
        var years = new Replicate(study.Cases[1], 1, 1).Stock.Future.Years;
        Assert.Equal(
            [0.3, 0.3, 0.375, 0.45, 0.525, 0.6, 0.6, 0.6],
            years.Select(year => Math.Round(year.Schedules.Life.NaturalMortality[0], 12)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reference_points_of_the_future_are_where_their_F_MSY_leads(bool isImported)
    {
        const string Change = "future = { natural_mortality_multiplier = 1.3, recruitment_multiplier = 0.8, weight_multiplier = 0.9, reference_points = 'future' }";
        var changed = Run(isImported, Change, years: 400).Changed;
        Near(changed.ReferencePoints.SsbMsy, changed.Projections[0].Ssb[^1], 1e-6);
        Near(changed.ReferencePoints.Msy, changed.LateReferenceYield, 1e-4);
    }

    [Theory]
    [InlineData(false, "future = { natural_mortality_multiplier = 1.5, weight_multiplier = 0.5 }")]
    [InlineData(true, "future = { natural_mortality_multiplier = 1.5, weight_multiplier = 0.5 }")]
    [InlineData(true, "life_history = { natural_mortality = 0.5, maturity_age_50 = 6 }")]
    public void Procedures_are_not_told_of_a_change(bool isImported, string change)
    {
        var told = _stocks.Load(Kind(isImported), "", change).Cases.Select(LastDataOf).ToList();
        Assert.Equal(told[0].LifeHistory, told[1].LifeHistory);
        Assert.Equal(told[0].Biology.NaturalMortality.ToArray(), told[1].Biology.NaturalMortality.ToArray());
        Assert.Equal(told[0].Biology.SpawningOutput.ToArray(), told[1].Biology.SpawningOutput.ToArray());
        Assert.NotEqual(told[0].Index.Values.ToArray(), told[1].Index.Values.ToArray());
    }

    [Fact]
    public void On_an_imported_stock_mortality_and_selectivity_take_the_projection_alone()
    {
        var (usual, changed) = Run(isImported: true, "life_history.natural_mortality = 0.3\nfishery = { age_50 = 4, age_95 = 6 }", years: 400);
        Assert.Equal(usual.History.Ssb, changed.History.Ssb);

        var oldest = ImportedAges().Count;
        var ages = ImportedAges().Select((age, i) => age with { M = 0.3, Vulnerability = Logistic(i + 1, 4, 6) / Logistic(oldest, 4, 6) }).ToList();
        var (phi, yield) = PerRecruit(ages, changed.ReferencePoints.Fmsy);
        Near(yield / phi, changed.Projections[0].Catch[^1] / changed.Projections[0].Ssb[^1], 1e-6);
    }

    [Fact]
    public void On_an_imported_stock_maturity_takes_the_projection()
    {
        var study = _stocks.Load(StockKind.Imported, "", "life_history = { maturity_age_50 = 5, maturity_age_95 = 7 }");
        var output = new Replicate(study.Cases[1], 1, 1).Stock.Future.Years[0].Schedules.Life.SpawningOutput;
        var ages = ImportedAges();
        var outputOfMatureWeight = ages[^1].Output / ages[^1].Weight;
        Assert.All([4, 5, 7], age => Near(Logistic(age, 5, 7) * ages[age - 1].Weight * outputOfMatureWeight, output[age - 1], 1e-3));
    }

    [Fact]
    public void On_an_imported_stock_discards_come_on_top_of_a_limit_on_landings()
    {
        var (usual, changed) = Run(isImported: true, "fishery = { discard_rate = 0.3, limit_applies_to = 'landings' }");
        Near(usual.Projections[0].Ssb[^1], changed.Projections[0].Ssb[^1], 1e-9);
        Near(0.7 * usual.Projections[0].Catch[^1], changed.Projections[0].Catch[^1], 1e-9);
    }

    [Fact]
    public void On_an_imported_stock_an_index_SD_takes_the_projection()
    {
        var study = _stocks.Load(StockKind.Imported, NoNoise, "observation.index_sd = 0.8", years: 500);
        var index = new Replicate(study.Cases[1], 1, 1).Project(study.Procedures[0]).Index;
        Near(0.8, Plimsoll.Numerics.Statistics.Sd(Array.ConvertAll(index[50..], Math.Log)), 0.1);
    }

    private static StockKind Kind(bool isImported) => isImported ? StockKind.Imported : StockKind.Drawn;

    private static double Logistic(double age, double half, double most) => 1 / (1 + Math.Exp(-Math.Log(19) * (age - half) / (most - half)));

    private static StockData LastDataOf(StudyCase studyCase)
    {
        StockData seen = null;
        new Replicate(studyCase, 1, 1).Project(Procedure.FromRule("spy", () => new Spy(context =>
        {
            seen = context.Data;
            return 0;
        })));
        return seen;
    }

    // Baranov's equation, with spawning at the start of the year, and a plus group.
    private static (double Ssb, double Yield) PerRecruit(List<Age> ages, double f)
    {
        double alive = 1, ssb = 0, yield = 0;
        foreach (var (position, age) in ages.Index())
        {
            var z = age.M + (f * age.Vulnerability);
            var numbers = position == ages.Count - 1 ? alive / (1 - Math.Exp(-z)) : alive;
            ssb += numbers * age.Output;
            yield += numbers * age.Weight * f * age.Vulnerability / z * (1 - Math.Exp(-z));
            alive *= Math.Exp(-z);
        }

        return (ssb, yield);
    }

    private static List<Age> DrawnAges() =>
    [
        .. from age in Enumerable.Range(1, 12)
           let weight = 1e-5 * Math.Pow(80 * (1 - Math.Exp(-0.25 * age)), 3)
           let maturity = 1 / (1 + Math.Exp((3 - age) / 0.5))
           select new Age(0.3, weight, weight * maturity, Logistic(age, 3, 5) / Logistic(12, 3, 5)),
    ];

    private List<Age> ImportedAges() => Rows(_stocks.Folder["biology.csv"]).ConvertAll(row =>
        new Age(row.Number("natural_mortality"), row.Number("weight"), row.Number("spawning_output"), row.Number("vulnerability")));

    private (ReplicateResult Usual, ReplicateResult Changed) Run(bool isImported, string change, int years = 8)
    {
        var study = _stocks.Load(Kind(isImported), NoNoise, change, years);
        var results = study.Cases.Select(each => new Replicate(each, 1, 1).Run(each.Procedures)).ToList();
        return (results[0], results[1]);
    }

    private sealed record Age(double M, double Weight, double Output, double Vulnerability);
}
