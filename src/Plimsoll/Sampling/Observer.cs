using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Sampling.AtAge;

namespace Plimsoll.Sampling;

/// <summary>
/// How one replicate is seen. Every year's errors are drawn once, here, so that all procedures meet the same ones.
/// What each procedure has seen so far is kept in a <see cref="Logbook"/>.
/// </summary>
internal sealed class Observer
{
    private readonly MonitoringModel _model;
    private readonly History _history;
    private readonly int _years;
    private readonly double[] _catchErrors, _effortErrors, _lengthErrors;
    private readonly double[] _recruitmentErrors, _depletionErrors, _biomassErrors;
    private readonly SurveyObserver[] _surveys;
    private readonly CatchSampler _ageSampler;
    private readonly double? _firstCapture;
    private readonly MeanLengthSampler? _meanLengthSampler;
    private readonly LengthSampler? _lengthSampler;
    private readonly StockReader _reader;
    private readonly double[] _sampledCatch;
    private readonly StockData _beliefs;
    private readonly Lazy<DetailObserver> _detail;
    private readonly Lazy<AtAgeObserver> _atAge;
    private StockData? _beliefsKnowingBiology;
    private DetailBook? _detailOfHistory;

    public Observer(MonitoringModel model, SimulatedStock stock)
    {
        _model = model;
        _history = stock.History;
        _years = stock.Years;

        var draws = _history.Draws;
        var biases = model.Biases;
        var biomassBias = biases.Biomass.Draw(draws) * draws.Of(model.BiomassMultiplier);
        _catchErrors = Errors("catch", draws.Of(model.CatchSd), biases.Catch.Draw(draws));
        _effortErrors = Errors("effort", draws.Of(model.EffortSd));
        _lengthErrors = Errors("mean length", draws.Of(model.MeanLengthSd));
        _recruitmentErrors = Errors("recruitment", draws.Of(model.RecruitmentSd));
        _depletionErrors = Errors("depletion", Lognormal.SdOf(draws.Of(model.DepletionCv)), biases.Depletion.Draw(draws));
        _biomassErrors = Errors("biomass", Lognormal.SdOf(draws.Of(model.BiomassCv)), biomassBias);

        _surveys = [.. model.Surveys.Select(survey => new SurveyObserver(survey, stock))];
        var realAges = model.RealAgeSamples;
        _ageSampler = new(
            "age",
            model.AgeSampleSize,
            realAges?.Years.Select(year => Vectors.Sum(realAges[year])) ?? [],
            draws,
            model.AgeCadence.InEach(_history.FirstYear, _years));
        _lengthSampler = LengthSampler.For(model, stock);
        _firstCapture = FirstCapture.Length(_history, model);
        _meanLengthSampler = MeanLengthSampler.For(_history.Traits.Life, _firstCapture, model.SampleDiscards);
        _reader = new(model.Shortcut, stock);
        _sampledCatch = new double[_history.Traits.Life.Ages];
        _beliefs = Believe(biases);
        _detail = new(() => new(model, stock, _surveys), LazyThreadSafetyMode.None);
        _atAge = new(() => new(model, stock), LazyThreadSafetyMode.None);
    }

    /// <summary>Null for a stock that has only its summed series.</summary>
    public DetailObserver? Detail => _model.Detail is null ? null : _detail.Value;

    /// <summary>Null for a stock whose catch and surveys can't be simulated at age.</summary>
    public AtAgeObserver? AtAge => _model.AtAge is { Obstacle: null } ? _atAge.Value : null;

    public Logbook NewLogbook()
    {
        var hasAges = _ageSampler.SamplesAny || _model.RealAgeSamples is not null;
        return new(_years, _surveys.Length, hasAges ? _sampledCatch.Length : 0, _lengthSampler?.Bins.Count ?? 0);
    }

    /// <summary>Room for a shortcut assessment's reading of every year, with history's filled in.</summary>
    public StockReading[] NewReadings() => [.. _reader.OfHistory(), .. new StockReading[_years - _history.Years]];

    /// <summary>Room for the fleets' and surveys' detail of every year, with history's filled in.</summary>
    public DetailBook NewDetailBook() => (_detailOfHistory ??= Detail!.ObserveHistory()).Copy();

    public DetailedData BelievedDetail(bool knowsBiology) => Detail!.AsBelieved(BeliefsOf(knowsBiology));

    public ByYear<YearAtAge> BelievedYears(bool knowsBiology) => BeliefsOf(knowsBiology).Of(_model.AtAge!.Real.Biology);

    public StockReading Read(int year, IPopulation population) => _reader.Read(year, population);

    /// <summary>Observes a historical year that has just been fished. Its indices wait for <see cref="EndHistory"/>.</summary>
    public void ObserveHistory(Logbook book, int year, IPopulation population)
    {
        ObserveFishery(book, year, population, _history.Catchability[year]);
        if (_model.RealCatch[_history.FirstYear + year] is >= 0 and var realCatch)
        {
            book.Catch[year] = realCatch;
        }

        if (_model.RealAgeSamples is { } real)
        {
            real[_history.FirstYear + year].CopyTo(book.AgesIn(year));
        }
        else
        {
            _ageSampler.Sample(year, _sampledCatch, book.AgesIn(year));
        }

        if (_model.RealLengths is { } realLengths)
        {
            _lengthSampler?.CopyReal(realLengths, _history.FirstYear + year, book.LengthsIn(year));
        }
        else
        {
            _lengthSampler?.Sample(year, _sampledCatch, population.Schedules, book.LengthsIn(year));
        }

        for (var i = 0; i < _surveys.Length; i++)
        {
            book.Indices[i][year] = _surveys[i].Abundance(year, population);
        }
    }

    /// <summary>Turns history's abundances into indices, whose catchability depends on them all.</summary>
    public void EndHistory(Logbook book)
    {
        for (var i = 0; i < _surveys.Length; i++)
        {
            _surveys[i].ObserveHistory(book.Indices[i].AsSpan(0, _history.Years));
        }
    }

    /// <summary>Observes a projected year that has just been fished.</summary>
    public void Observe(Logbook book, int year, IPopulation population)
    {
        ObserveFishery(book, year, population, catchability: 1);
        _ageSampler.Sample(year, _sampledCatch, book.AgesIn(year));
        _lengthSampler?.Sample(year, _sampledCatch, population.Schedules, book.LengthsIn(year));
        for (var i = 0; i < _surveys.Length; i++)
        {
            book.Indices[i][year] = _surveys[i].Observe(year, _surveys[i].Abundance(year, population));
        }
    }

    /// <summary>What is known when this year's limit is set, before any lag.</summary>
    public StockData DataBefore(Logbook book, int year, bool knowsBiology)
    {
        var firstYear = _history.FirstYear;
        Series SoFar(double[] values) => new(firstYear, values.AsMemory(0, year));

        var indices = new AbundanceIndex[_surveys.Length];
        for (var i = 0; i < indices.Length; i++)
        {
            indices[i] = _surveys[i].Show(book.Indices[i].AsMemory(0, year));
        }

        var beliefs = knowsBiology ? _beliefsKnowingBiology ??= Believe(_model.Biases.KnowingBiology()) : _beliefs;
        var firstAge = _history.Traits.Life.FirstAge;
        return beliefs with
        {
            AdviceYear = firstYear + year,
            Catch = SoFar(book.Catch),
            Effort = SoFar(book.Effort),
            MeanLength = SoFar(book.MeanLength),
            Recruitment = SoFar(book.Recruitment),
            Depletion = SoFar(book.Depletion),
            Biomass = SoFar(book.Biomass),
            Indices = indices,
            Lengths = _lengthSampler is null
                ? null
                : new(firstYear, _lengthSampler.Bins, book.LengthsBefore(year)) { IsOpenAbove = true },
            CatchAtAge = book.Ages == 0
                ? null
                : new(firstYear, firstAge, book.Ages, book.AgesBefore(year)) { PlusGroup = _model.RealAgeSamples?.PlusGroup },
        };
    }

    // Recruitment and depletion are relative to the unfished stock of history, whatever the future changes.
    private void ObserveFishery(Logbook book, int year, IPopulation population, double catchability)
    {
        var traits = _history.Traits;
        population.Landings(_sampledCatch, _model.SampleDiscards);
        var meanLength = _meanLengthSampler?.MeanLength(_sampledCatch, population.Schedules.Fishing.Sizes?.Limit)
            ?? double.NaN;
        book.Catch[year] = population.Catch * _catchErrors[year];
        book.Effort[year] = population.F / catchability * _effortErrors[year];
        book.MeanLength[year] = meanLength * _lengthErrors[year];
        book.Recruitment[year] = population.Recruits / traits.Dynamics.Recruitment.R0 * _recruitmentErrors[year];
        book.Depletion[year] = population.Biomass / traits.ReferencePoints.B0 * _depletionErrors[year];
        book.Biomass[year] = population.Total(population.Schedules.VulnerableWeight) * _biomassErrors[year];
    }

    private Beliefs BeliefsOf(bool knowsBiology) =>
        new(_history, _model, knowsBiology ? _model.Biases.KnowingBiology() : _model.Biases);

    private double[] Errors(string of, double sd, double bias = 1) =>
        _history.Draws.Stream($"observed {of}").Lognormals(_years, sd, bias);

    private StockData Believe(Biases biases)
    {
        var beliefs = new Beliefs(_history, _model, biases);
        return new()
        {
            Name = _model.StockName,
            AdviceYear = 0,
            IsSimulated = true,
            LastHistoricalYear = _history.FirstYear + _history.Years - 1,
            CatchSd = _model.RealCatchSd.Between(_history.FirstYear, _history.FirstYear + _history.Years - 1),
            LifeHistory = beliefs.LifeHistory(_firstCapture),
            Biology = beliefs.Biology(),
            Assessment = _model.Assessment,
            Integrated = _model.Integrated,
            Production = _model.Production,
            Reference = _history.Traits.Dynamics.Reference,
        };
    }
}
