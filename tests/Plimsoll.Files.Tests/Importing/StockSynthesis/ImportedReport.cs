using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.StockSynthesis;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

/// <summary>An equilibrium of an imported stock.</summary>
/// <param name="Yield">What its limits count.</param>
/// <param name="Ssb">At spawning.</param>
/// <param name="F">On the report's basis.</param>
/// <param name="Spr">The share of unfished spawning per recruit.</param>
/// <param name="Fleets">What each takes.</param>
/// <param name="Rates">Each fleet's F in each season, as Stock Synthesis prints it.</param>
internal sealed record Settled(double Yield, double Ssb, double F, double Spr, Removals[] Fleets, double[][] Rates);

/// <summary>One year of an imported stock.</summary>
internal sealed record Lived(double Ssb, double[] SsbByArea, Removals[] Fleets);

/// <summary>
/// A report's stock as a study would run it, read back from its written tables. It skips the slow self-test.
/// </summary>
internal sealed class ImportedReport
{
    private const int ProjectedYears = 30;

    private readonly Future _future;

    public ImportedReport(string path)
    {
        Draft = SynthesisImporter.Read(path);
        (History, _future, Fleets) = ReadBack.With(Draft, stock =>
        {
            var history = stock.Case.Model.Histories.Draw(new(default, Replicate: 1, ProjectedYears));
            return (history, stock.Case.Model.Future.After(history), stock.Case.Fleets.ToList());
        });
    }

    public StockDraft Draft { get; }

    public History History { get; }

    /// <summary>Their ids.</summary>
    public List<string> Fleets { get; }

    public StockLayout Layout => Usual.Structure!.Layout;

    private Dynamics Dynamics => History.Traits.Dynamics;

    private Schedules Usual => History.Traits.Biology.Usual;

    /// <summary>At the peak of its yield, or at the report's proxy.</summary>
    public Settled AtMsy()
    {
        var equilibrium = new Equilibrium(Dynamics, Usual);
        var f = Draft.Results!.Proxy is { } proxy ? equilibrium.FAtSpr(proxy.Spr) : History.Traits.ReferencePoints.Fmsy;
        var stock = equilibrium.At(f);
        var perRecruit = new StructuredSteadyState(Dynamics, Usual.Structure!).PerRecruit(f);
        var recruits = stock.Ssb / perRecruit.Ssb;
        double[] RatesOf(FleetYear fleet) =>
            [.. fleet.F.Select((own, season) => own * (fleet.HasFixedF ? 1 : Dynamics.Intensity(f)) / Duration(season))];

        return new(
            stock.Yield,
            stock.Ssb,
            Dynamics.Reported(f, Usual),
            equilibrium.SprAt(f),
            [.. YearTotals.OfFleets(perRecruit).Select(fleet => new Removals(recruits * fleet.Landings, recruits * fleet.DeadDiscards))],
            [.. Usual.Structure!.Fleets.Select(RatesOf)]);
    }

    /// <summary>By calendar year.</summary>
    public Dictionary<int, Lived> Past()
    {
        Dictionary<int, Lived> years = [];
        History.Replay((year, population) =>
            years[History.FirstYear + year] = LivedBy((StructuredPopulation)population));
        return years;
    }

    /// <summary>Some years after history, by calendar year.</summary>
    /// <param name="years">How many.</param>
    /// <param name="recruits">Of a year.</param>
    /// <param name="rate">The F of a year, fleet and season, as Stock Synthesis prints it.</param>
    public Dictionary<int, Lived> Forecast(int years, Func<int, double> recruits, Func<int, int, int, double> rate)
    {
        Dictionary<int, Lived> forecast = [];
        var population = (StructuredPopulation)History.Replay();
        for (var step = 0; step < years; step++)
        {
            var year = History.FirstYear + History.Years + step;
            var schedules = _future.Years[step].Schedules;
            var fleets = schedules.Structure!.Fleets.Select((fleet, position) => fleet with
            {
                F = [.. fleet.F.Select((_, season) => rate(year, position, season) * Duration(season))],
                HasFixedF = true,
            });
            population.Begin(schedules.With(schedules.Structure.With(fleets)), deviation: 1);
            population.Recruit(recruits(year));
            population.FishAt(0);
            forecast[year] = LivedBy(population);
        }

        return forecast;
    }

    private Lived LivedBy(StructuredPopulation population)
    {
        var byArea = new double[Layout.Areas.Count];
        foreach (var (position, part) in Layout.Parts.Index())
        {
            byArea[part.Area] += population.Year.SpawningOf(position).Sum();
        }

        return new(population.Ssb, byArea, [.. population.Fleets.Select(fleet => fleet.Removals)]);
    }

    // A harvest rate is of its whole season.
    private double Duration(int season) => Dynamics.Equation == CatchEquation.Pope ? 1 : Layout.Seasons[season];
}
