using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's parts and fleets: in its benchmarks, in each year of its history, and in its forecast.</summary>
internal sealed class SynthesisStructure
{
    private readonly SynthesisModel _model;
    private readonly SynthesisLife _life;
    private readonly StockLayout _layout;

    public SynthesisStructure(SynthesisModel model, SynthesisProfile profile, Account account)
    {
        _model = model;
        Population = new(model);
        Fishing = new(model, Population);
        var mortality = new SynthesisMortality(model, Population, Fishing);
        var transfers = new SynthesisTransfers(model, Population, mortality);
        _life = new(model, Population, mortality);
        _layout = Population.Layout(account) with
        {
            Movements = transfers.Movements(),
            SexChanges = transfers.SexChanges(),
        };
        Dynamics = new(model.Equation, Population.FirstAge, Limits.F) { SpawningTime = _life.SpawningTime };

        var usual = TablesIn(model.BenchmarkYear);
        var given = new GivenStructure(_layout, usual)
        {
            Past = [.. model.Years.Select(PastYear)],
            Future = FutureAfter(usual),
        };
        double[] RemovalsPerRecruit(double[][] f)
        {
            var fleets = model.FishingFleets.Zip(f, (fleet, seasons) =>
                new SourceFleet(fleet.Name, seasons) { HasFixedF = true });
            var schedules = new Summing(Located(fleets), given, Dynamics).Usual;
            var removals = YearTotals.OfFleets(new StructuredSteadyState(Dynamics, schedules).PerRecruit(f: 0));
            return Array.ConvertAll(removals, fleet => fleet.Landings + fleet.DeadDiscards);
        }

        var mix = new SynthesisFleetMix(model, profile, RemovalsPerRecruit, account).Read();
        Source = new([.. Located(mix).Zip(model.FishingFleets, WithItsCatch)], [given]);
        Explain(account);
    }

    public SynthesisPopulation Population { get; }

    public SynthesisFishing Fishing { get; }

    /// <summary>It has no recruitment curve.</summary>
    public Dynamics Dynamics { get; }

    public SourceStructure Source { get; }

    /// <summary>Leaves out the ages before any fish settle.</summary>
    public double[] Settled(double[] fromAgeZero) => fromAgeZero[Population.FirstAge..];

    // Within the report's rounding.
    private static bool Agree(double[] first, double[] second)
    {
        var rounding = 1e-4 * first.Max();
        return first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) <= rounding);
    }

    private AgeTable Settled(AgeTable table)
    {
        double[]? Of(double[]? column) => column is null ? null : Settled(column);

        return new(Population.FirstAge, table.Ages - Population.FirstAge)
        {
            NaturalMortality = Of(table.NaturalMortality),
            Weight = Of(table.Weight),
            Length = Of(table.Length),
            SpawningOutput = Of(table.SpawningOutput),
            Vulnerability = Of(table.Vulnerability),
            LandedShare = Of(table.LandedShare),
            LandingsWeight = Of(table.LandingsWeight),
            DiscardWeight = Of(table.DiscardWeight),
        };
    }

    private List<SourceFleet> Located(IEnumerable<SourceFleet> fleets) =>
        [.. fleets.Zip(_model.FishingFleets, (fleet, own) => fleet with { Area = Population.PositionOf(own.Area) })];

    private SourceFleet WithItsCatch(SourceFleet fleet, SynthesisFleet own) => fleet with
    {
        Landings = [.. _model.Years.Select(year => _model.Landings(year, own))],
        DeadDiscards = [.. _model.Years.Select(year => _model.Removals(year, own) - _model.Landings(year, own))],
    };

    private StructureTables TablesIn(int year) => new(
        _layout,
        _model.FishingFleets.Count,
        life: (season, part) => Settled(_life.In(year, season, Population.Parts[part])),
        fishing: (fleet, season, morph) =>
            Settled(Fishing.In(year, _model.FishingFleets[fleet], season, Population.Morphs[morph])));

    private StructuredPastYear PastYear(int year) => new(TablesIn(year))
    {
        Numbers = [.. Population.Parts.Select(part => Settled(Population.NumbersIn(year, part)))],
        F = [.. _model.FishingFleets.Select(fleet => _model.F(year, fleet))],
    };

    // The years of the forecast in which its schedules change.
    private Dictionary<int, StructureTables> FutureAfter(StructureTables usual)
    {
        Dictionary<int, StructureTables> future = [];
        var holding = usual;
        foreach (var year in _model.ForecastYears)
        {
            var tables = TablesIn(year);
            if (!ColumnsOf(tables).Zip(ColumnsOf(holding), Agree).All(agrees => agrees))
            {
                future[year] = holding = tables;
            }
        }

        return future;
    }

    private IEnumerable<double[]> ColumnsOf(StructureTables tables)
    {
        var seasons = Enumerable.Range(0, _layout.Seasons.Count);
        var life = from season in seasons
                   from part in Enumerable.Range(0, _layout.Parts.Count)
                   select tables.LifeOf(season, part);
        var fishing = from season in seasons
                      from fleet in Enumerable.Range(0, _model.FishingFleets.Count)
                      from morph in Enumerable.Range(0, _layout.Morphs.Count)
                      select tables.FishingOf(fleet, season, morph);
        return life.Concat(fishing).SelectMany(table => SampleTables.ColumnsOf(table).Values);
    }

    private void Explain(Account account)
    {
        var projection = Source.First.Future.Count > 0
            ? "The projection has those of the report's forecast, whose last year holds from then on."
            : "So does the projection.";
        account.Assumptions.Add(_model.HasBenchmarks
            ? $"Reference points have the biology and selectivity of the report's benchmarks. {projection}"
            : $"The report has no benchmarks, so reference points have its last year's biology and selectivity. {projection}");
        _life.Explain(account);
        if (_model.HasPredators)
        {
            account.Assumptions.Add("What the predator fleets eat is natural mortality.");
        }

        if (_layout.Movements.Count + _layout.SexChanges.Count > 0)
        {
            account.Assumptions.Add("Fish move, or change sex, at the rates of the report's last year.");
        }

        if (Fishing.WithOneYearsDiscards.Count > 0)
        {
            account.Assumptions.Add(
                "The report gives the discarding of "
                + $"{string.Join(", ", Fishing.WithOneYearsDiscards.Select(fleet => fleet.Name))} "
                + "only for its forecast, so that holds in every year. To have each year's, run the model with all of "
                + $"{ReportTable.LengthSelex}, "
                + $"{ReportTable.LengthBiology} and {ReportTable.AgeLengthKey} in its report.");
        }

        if (Math.Abs(_model.YearLength - 1) > 0.01)
        {
            account.Warnings.Add(Invariant(
                $"each of its years lasts {12 * _model.YearLength:0.#} months, and so does every year, age and interval of a study."));
        }
    }
}
