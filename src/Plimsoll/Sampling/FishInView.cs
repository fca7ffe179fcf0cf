using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;

namespace Plimsoll.Sampling;

/// <summary>
/// The fish that one survey sees. It goes by the most exact account of it that the stock has: its view of the stock's
/// parts; or its time of year, with any selectivity by year; or else the summed stock at the start of the year.
/// </summary>
internal sealed class FishInView
{
    private readonly Survey _survey;
    private readonly AbundanceIndex _index;
    private readonly History _history;
    private readonly SurveyOfParts? _ofParts, _ofPartsInNumbers;

    /// <param name="survey">The survey.</param>
    /// <param name="index">Its units, with the replicate's selectivity of the summed stock.</param>
    /// <param name="history">The stock's.</param>
    public FishInView(Survey survey, AbundanceIndex index, History history)
    {
        _survey = survey;
        _index = index;
        _history = history;
        if (history.Traits.Biology.Usual.Structure is not { } usual)
        {
            return;
        }

        var isDivided = usual.Layout.Parts.Count > 1 || usual.Layout.Seasons.Count > 1;
        if (isDivided || survey.Detail is null or { Selectivity: null, Time.IsYearRound: false })
        {
            var view = survey.View ?? new();
            _ofParts = new(SeesAllAges ? view with { Selectivity = null } : view, usual, IsInWeight);
            _ofPartsInNumbers = new(
                view with { Timing = survey.Detail?.SampleTime.Fraction ?? 0 }, usual, inWeight: false);
        }
    }

    private bool IsInWeight => _index.Units == IndexUnits.Weight;

    private bool SeesAllAges => _survey.Faults is { SeesAllAges: true };

    public double Abundance(int year, IPopulation population)
    {
        Span<double> worth = stackalloc double[population.Schedules.Ages];
        if (SeesAllAges)
        {
            worth.Fill(1);
        }
        else
        {
            SelectivityIn(year, population).CopyTo(worth);
        }

        if (_ofParts is not null)
        {
            return Vectors.Sum(_ofParts.AtEachAge(((StructuredPopulation)population).Year, worth));
        }

        if (IsInWeight)
        {
            Vectors.Multiply(worth, WeightIn(year, population), worth);
        }

        var time = _survey.Detail?.Time ?? default;
        return time == default ? population.Total(worth) : Vectors.Dot(new TrueNumbers(population).At(time), worth);
    }

    public double[] NumbersSampled(int year, IPopulation population)
    {
        var selectivity = SelectivityIn(year, population);
        return _ofPartsInNumbers?.AtEachAge(((StructuredPopulation)population).Year, selectivity)
            ?? AtEachAge.Product(new TrueNumbers(population).At(_survey.Detail!.SampleTime), selectivity.ToArray());
    }

    private Selection? TabulatedIn(int year) =>
        _ofParts is null ? _survey.Detail?.Selectivity?.In(_history.FirstYear + year) : null;

    private ReadOnlySpan<double> SelectivityIn(int year, IPopulation population) => TabulatedIn(year)?.Selectivity
        ?? (_index.Selectivity.IsEmpty ? population.Schedules.Fishing.Exposure : _index.Selectivity.Span);

    // After history, a survey's own weights rise and fall with the fishes'.
    private double[] WeightIn(int year, IPopulation population)
    {
        var ofStock = population.Schedules.Life.Weight;
        if (TabulatedIn(year)?.Weight is not { } own)
        {
            return ofStock;
        }

        var usual = _history.Traits.Biology.Usual.Life.Weight;
        return year < _history.Years
            ? own
            : Each.Of(own.Length, age => usual[age] > 0 ? own[age] * ofStock[age] / usual[age] : own[age]);
    }
}
