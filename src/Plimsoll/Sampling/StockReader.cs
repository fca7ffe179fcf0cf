using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Sampling;

/// <summary>How one quantity is misread: by a lasting multiplier, and by a lognormal error with mean 1.</summary>
internal sealed record ReadingError(Parameter Bias, Parameter Cv);

/// <summary>The errors of a shortcut assessment. The logs of each follow an AR(1) series with this autocorrelation.</summary>
internal sealed record ShortcutErrors(ReadingError Biomass, ReadingError Fmsy, Parameter Autocorrelation);

/// <summary>Reads one replicate's stock for its shortcut assessments, which all meet the same errors.</summary>
internal sealed class StockReader
{
    private readonly History _history;
    private readonly Dynamics _oneArea;
    private readonly Lazy<double[]> _biomassErrors, _fmsyErrors;
    private readonly Dictionary<(double Share, double? Recruits), ReferencePoints> _proxies = [];
    private readonly Func<double, double?, ReferencePoints> _atSpr;
    private readonly double _targetF;
    private List<StockReading>? _ofHistory;
    private ReferencePoints? _ownPoints;

    public StockReader(ShortcutErrors errors, SimulatedStock stock)
    {
        _history = stock.History;
        _oneArea = stock.Dynamics with { Areas = Areas.One };
        _atSpr = AtSpr;
        _targetF = Math.Clamp(stock.ReferencePoints.Fmsy, 1e-6, stock.Dynamics.MaxF);

        // Parameters are drawn at once, so that the table of them doesn't depend on which procedures are run.
        var draws = _history.Draws;
        var autocorrelation = draws.Of(errors.Autocorrelation);
        Lazy<double[]> Errors(string of, ReadingError error)
        {
            var bias = draws.Of(error.Bias);
            var noise = new RecruitmentNoise(Lognormal.SdOf(draws.Of(error.Cv)), autocorrelation);
            return new(() => AtEachAge.Product(noise.Draw(draws.Stream($"shortcut {of}"), stock.Years), bias));
        }

        _biomassErrors = Errors("biomass", errors.Biomass);
        _fmsyErrors = Errors("F_MSY", errors.Fmsy);
    }

    /// <summary>The readings of every year of history.</summary>
    public IReadOnlyList<StockReading> OfHistory()
    {
        if (_ofHistory is null)
        {
            _ofHistory = [];
            _history.Replay((year, population) => _ofHistory.Add(Read(year, population)));
        }

        return _ofHistory;
    }

    /// <summary>Reads a year that has just been fished.</summary>
    public StockReading Read(int year, IPopulation population)
    {
        var schedules = population.Schedules.WithMortality(_history.Traits.Life.NaturalMortality);
        var next = population.Copy();
        next.Begin(schedules, deviation: 1);
        next.FishAt(population.F);

        var error = _biomassErrors.Value[year];
        var reading = new StockReading
        {
            Year = _history.FirstYear + year,
            Ssb = population.Ssb * error,
            F = population.F / error,
            NextNumbers = AtEachAge.Product(next.Numbers(), error),
            NextSsb = next.Ssb * error,
            Schedules = schedules,
            Dynamics = _oneArea,
            ReferencePoints = _ownPoints ??= Summed(_history.Traits.ReferencePoints),
            AtSpr = _atSpr,
            FmsyError = _fmsyErrors.Value[year],
        };
        if (population is not StructuredPopulation now || next is not StructuredPopulation ahead)
        {
            return reading;
        }

        // The mix of parts and fleets at each age depends on F, so it is summed at about the F that will be advised.
        ahead.FishAt(_targetF);
        return reading with
        {
            F = new SummedYear(now.Year).F / error,
            Schedules = new SummedYear(ahead.Year).Schedules(),
        };
    }

    // A procedure is told of the summed stock, so F is that of its most vulnerable age, with every fleet counted.
    private ReferencePoints Summed(ReferencePoints points)
    {
        if (_history.Traits.Biology.Usual.Structure is not { } structure)
        {
            return points;
        }

        var steadyYear = new StructuredSteadyState(_history.Traits.Dynamics, structure).PerRecruit(points.Fmsy);
        return points with { Fmsy = new SummedYear(steadyYear).F };
    }

    private ReferencePoints AtSpr(double share, double? recruits)
    {
        if (!_proxies.TryGetValue((share, recruits), out var points))
        {
            var equilibrium = new Equilibrium(_history.Traits.Dynamics, _history.Traits.Biology.Usual);
            points = equilibrium.WithSprProxy(_history.Traits.ReferencePoints, share, recruits ?? _history.MeanRecruits());
            points = Summed(points);
            _proxies.Add((share, recruits), points);
        }

        return points;
    }
}
