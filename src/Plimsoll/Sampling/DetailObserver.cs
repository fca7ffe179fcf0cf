using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>
/// Room for each fleet's catch and each source's ages, under one procedure, by year from history's first.
/// </summary>
/// <param name="Catches">By series.</param>
/// <param name="Counts">By source.</param>
internal sealed record DetailBook(double[][] Catches, double[][] Counts)
{
    public DetailBook Copy() => new(Array.ConvertAll(Catches, Copied), Array.ConvertAll(Counts, Copied));

    private static double[] Copied(double[] values) => [.. values];
}

/// <summary>
/// How one replicate's fleets and age samples are seen. Each series goes on as it really has: a catch with its recent
/// SD, and samples at their recent size and spacing. Only the procedures that read them pay for this.
/// </summary>
internal sealed class DetailObserver
{
    private const int RecentYears = 5;

    private readonly DetailMonitoring _monitoring;
    private readonly SimulatedStock _stock;
    private readonly IReadOnlyList<SurveyObserver> _indices;
    private readonly bool _samplesDiscards;
    private readonly DetailedData _known;
    private readonly SourceSampler[] _samplers;
    private readonly double[][] _catchErrors, _toldSds;

    /// <param name="model">It must have detail.</param>
    /// <param name="stock">The truth.</param>
    /// <param name="indices">How its indices are seen.</param>
    public DetailObserver(MonitoringModel model, SimulatedStock stock, IReadOnlyList<SurveyObserver> indices)
    {
        _monitoring = model.Detail!;
        _stock = stock;
        _indices = indices;
        _samplesDiscards = model.SampleDiscards;
        _known = _monitoring.IsInvented ? WithTrueSelectivities(_monitoring.Real) : _monitoring.Real;
        _samplers =
        [
            .. _known.Sources.Zip(
                _monitoring.AgeCadences, (source, cadence) => new SourceSampler(source, cadence, _monitoring, stock)),
        ];

        var draws = stock.History.Draws;
        var bias = model.Biases.Catch.Draw(draws);
        var commonSd = _monitoring.CatchSd is { } common ? draws.Of(common) : (double?)null;
        double SdOf(FleetData fleet) => commonSd
            ?? (fleet.Sd.Count > 0
                ? Statistics.Median([.. fleet.Sd.Observed().TakeLast(RecentYears)])
                : draws.Of(model.CatchSd));
        _catchErrors =
        [
            .. _known.Fleets.Select(fleet =>
                draws.Stream($"observed {fleet.Label}").Lognormals(stock.Years, SdOf(fleet), bias)),
        ];

        // Scientists go on stating the SDs that they have, and state none where they have had none.
        double[] ToldSds(FleetData fleet)
        {
            var later = fleet.Sd.Count > 0 ? SdOf(fleet) : double.NaN;
            return Each.Of(stock.Years, year => year < RealYears ? fleet.Sd[FirstYear + year] : later);
        }

        _toldSds = [.. _known.Fleets.Select(ToldSds)];
    }

    private int FirstYear => _stock.History.FirstYear;

    private int RealYears => _monitoring.IsInvented ? 0 : _stock.History.Years;

    /// <summary>A book with history filled in.</summary>
    /// <param name="isExact">Whether the truth stands in place of every observation, in the years that have
    /// one.</param>
    public DetailBook ObserveHistory(bool isExact = false)
    {
        var book = new DetailBook(
            Each.Of(_known.Fleets.Count, _ => new double[_stock.Years]),
            Array.ConvertAll(_samplers, sampler => new double[_stock.Years * sampler.Classes]));
        _stock.History.Replay((year, population) => Observe(book, year, population, isExact));
        return book;
    }

    /// <summary>Observes a year that has just been fished.</summary>
    public void Observe(DetailBook book, int year, IPopulation population, bool isExact = false)
    {
        var caught = new Lazy<TrueCatch>(() => new(population), LazyThreadSafetyMode.None);
        foreach (var (position, fleet) in _known.Fleets.Index())
        {
            var kind = !fleet.IsWholeCatch ? fleet.Kind : _samplesDiscards ? CatchKind.Removals : CatchKind.Landings;
            Taken Take() => caught.Value.Of(_monitoring.Fleets[position], kind);
            _samplers[position].Sample(year, () => Take().Numbers, isExact, book.Counts[position]);
            book.Catches[position][year] = (year < RealYears && !isExact) || fleet.IsWholeCatch
                ? fleet.Catch[FirstYear + year]
                : Take().Total(fleet.Units) * (isExact ? 1 : _catchErrors[position][year]);
        }

        foreach (var (position, survey) in _known.Surveys.Index())
        {
            var source = _known.Fleets.Count + position;
            _samplers[source].Sample(
                year, () => SeenBy(survey, position, year, population), isExact, book.Counts[source]);
        }
    }

    /// <summary>What is known of the fleets, surveys and biology, with the scientists' biases.</summary>
    public DetailedData AsBelieved(Beliefs beliefs)
    {
        ByYear<Selection>? Believed(DataSource source) => source.Selectivity?.Map(beliefs.Of);
        return _known with
        {
            Life = _known.Life?.Map(beliefs.Of),
            Fleets =
                [.. _known.Fleets.Select(fleet => fleet with { Selectivity = Believed(fleet), SizesAlone = default })],
            Surveys =
            [
                .. _known.Surveys.Select(survey =>
                    survey with { Selectivity = Believed(survey), SizesAlone = default }),
            ],
        };
    }

    /// <summary>That, with the observations of the years before one.</summary>
    public DetailedData Show(DetailedData believed, DetailBook book, int year)
    {
        AgeSamples? Ages(int source) => _samplers[source].Show(book.Counts[source], year);
        FleetData Fleet(FleetData fleet, int position) => fleet with
        {
            Catch = new(FirstYear, book.Catches[position].AsMemory(0, year)),
            Sd = new(FirstYear, _toldSds[position].AsMemory(0, year)),
            Ages = Ages(position),
        };

        return believed with
        {
            Fleets = [.. believed.Fleets.Select(Fleet)],
            Surveys =
            [
                .. believed.Surveys.Select((survey, each) => survey with { Ages = Ages(believed.Fleets.Count + each) }),
            ],
        };
    }

    private double[] SeenBy(SurveyData survey, int position, int year, IPopulation population)
    {
        if (position < _indices.Count)
        {
            return _indices[position].NumbersSampled(year, population);
        }

        var selectivity = survey.Selectivity?.In(FirstYear + year).Selectivity ?? population.Schedules.Fishing.Exposure;
        return AtEachAge.Product(new TrueNumbers(population).At(survey.SampleTime), selectivity);
    }

    private DetailedData WithTrueSelectivities(DetailedData invented)
    {
        var truth = new TrueSchedules(_stock);
        var fleets = invented.Fleets.Zip(
            _monitoring.Fleets, (series, fleet) => series with { Selectivity = truth.SelectivityOf(series, fleet) });
        return invented with { Fleets = [.. fleets] };
    }
}
