using MathNet.Numerics.RootFinding;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;
using static System.FormattableString;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's weights, lengths and spawning. Its own SSB shows which fish it counts as spawners.</summary>
internal sealed class SynthesisLife
{
    /// <summary>A smaller relative gap in SSB is the report's rounding.</summary>
    private const double Rounding = 1e-4;

    private readonly SynthesisModel _model;
    private readonly SynthesisPopulation _population;
    private readonly SynthesisMortality _mortality;
    private readonly YearlyRows<int> _fecundity;
    private readonly SynthesisWeights _weights;

    // In real years, from the start of its season.
    private readonly double _spawningDelay;

    // A model of one sex may count only a share of its fish as females.
    private readonly double _femaleShare = 1;

    // A model with sex change may count a share of its males' weight.
    private readonly double _maleShare;

    // By year: whose fecundity it has, and what that is multiplied by to give its SSB.
    private readonly Dictionary<int, (int Year, double Multiplier)> _corrections = [];

    public SynthesisLife(SynthesisModel model, SynthesisPopulation population, SynthesisMortality mortality)
    {
        _model = model;
        _population = population;
        _mortality = mortality;
        _fecundity = new(model, model.Report[AgeSelex].Where(row => row.Factor == Factors.Fecundity), row => row.Morph);
        _weights = new(model, population);
        _spawningDelay = ReadSpawningDelay();

        var years = model.Years.Select(year => SpawnersIn(year, year, _spawningDelay)).ToList();
        if (years.Find(year => !(year.Reported > 0 && year.Females > 0)) is { } barren)
        {
            throw model.Report.PlaceOf(AgeSelex).Error(
                $"its fecundity and {Numbers} give no spawning in {barren.Year}. Check that the model converged.");
        }

        double Typical(Func<Spawners, double> value) => Math.Round(Statistics.Median([.. years.Select(value)]), 4);
        if (mortality.HasSexChange)
        {
            _maleShare = Typical(year => (year.Reported - year.Females) / year.Males) is > 1e-3 and var share
                ? share
                : 0;
        }
        else
        {
            _femaleShare = Typical(year => year.Reported / year.Females);
        }

        foreach (var year in model.Years.Concat(model.ForecastYears))
        {
            _corrections[year] = CorrectionIn(year);
        }
    }

    /// <summary>As a fraction of the model's year.</summary>
    public double SpawningTime => _model.TimeOfYear(_model.SpawningSeason, _spawningDelay);

    /// <summary>From age 0. Mortality is per year of the model.</summary>
    public AgeTable In(int year, int season, SynthesisPart part)
    {
        var share = part.Morph.IsMale ? _maleShare : _femaleShare;
        var (fecundityYear, multiplier) = _corrections.GetValueOrDefault(year, (year, 1));
        return _model.AllAges with
        {
            NaturalMortality = AtEachAge.Product(_mortality.In(year, season, part), _model.YearLength),
            Weight = _weights.In(year, season, part.Morph),
            Length = _population.LastBiology(season, part.Morph, "Len_Beg"),
            SpawningOutput = AtEachAge.Product(Output(fecundityYear, part.Morph), share * multiplier),
        };
    }

    public void Explain(Account account)
    {
        const double Notable = 5e-4;
        if (_maleShare > 0)
        {
            account.Assumptions.Add(
                Invariant($"The report's SSB counts {_maleShare:0%} of the males' weight, and so does ours."));
        }

        if (Math.Abs(_femaleShare - 1) > Notable)
        {
            account.Assumptions.Add(
                Invariant($"The report's SSB is {_femaleShare:0.#%} of its fish's fecundity, and so is ours."));
        }

        var multipliers = _corrections.Values.Select(each => each.Multiplier)
            .Where(each => Math.Abs(each - 1) > Notable)
            .ToList();
        if (multipliers.Count > 0)
        {
            account.Assumptions.Add(
                Invariant($"The report's fecundity doesn't give its SSB in {multipliers.Count} of its years, ")
                + Invariant($"so there it was multiplied by {multipliers.Min():0.000} to {multipliers.Max():0.000}."));
        }

        if (_model.Equation == CatchEquation.Pope && _spawningDelay > 0)
        {
            account.Warnings.Add(
                "it takes its catch in the middle of a season, "
                + "but spreads those deaths over the season when it counts the spawners. "
                + "Plimsoll doesn't, so its SSB differs a little from the report's, and more so at a high F.");
        }

        _weights.Explain(account);
    }

    // Some releases misprint the fecundity of the last year and of the forecast. The year before's may then be right.
    private (int Year, double Multiplier) CorrectionIn(int year)
    {
        (int Year, double Multiplier) With(int fecundityYear)
        {
            var spawners = SpawnersIn(year, fecundityYear, _spawningDelay);
            var multiplier = spawners.Reported / ((_femaleShare * spawners.Females) + (_maleShare * spawners.Males));
            var isOff = multiplier > 0 && double.IsFinite(multiplier) && Math.Abs(multiplier - 1) > Rounding;
            return (fecundityYear, isOff ? multiplier : 1);
        }

        var own = With(year);
        if (year < _model.LastYear || own.Multiplier == 1)
        {
            return own;
        }

        var earlier = With(_corrections[year - 1].Year);
        return Math.Abs(earlier.Multiplier - 1) < Math.Abs(own.Multiplier - 1) ? earlier : own;
    }

    // A female's fecundity, or a male's weight. Fish of age 0 arrive after spawning.
    private double[] Output(int year, SynthesisMorph morph)
    {
        var season = _model.SpawningSeason;
        var output = morph.IsMale
            ? _weights.In(year, season, morph)
            : _fecundity.FilledIn(year, morph.Number) ?? _population.LastBiology(season, morph, "Mat*Fecund");
        return output is null ? throw _model.Report.Lacks(LastYearBiology) : [0, .. output.AsSpan(1)];
    }

    private Spawners SpawnersIn(int year, int fecundityYear, double delay)
    {
        var season = _model.SpawningSeason;
        double Of(SynthesisPart part)
        {
            var output = AtEachAge.Product(
                _population.NumbersIn(year, season, part), Output(fecundityYear, part.Morph));
            return delay == 0
                ? output.Sum()
                : output.Zip(_mortality.Survival(year, season, part), (all, survival) =>
                    all * Math.Pow(survival, delay / _model.Seasons[season])).Sum();
        }

        var bySex = _population.Parts.ToLookup(part => part.Morph.IsMale);
        return new(year, _model.Ssb(year), Females: bySex[false].Sum(Of), Males: bySex[true].Sum(Of));
    }

    // Version 3.24 spawns at the start of a season. Early releases of 3.30 don't say when they do, but their SSB shows
    // it.
    private double ReadSpawningDelay()
    {
        var length = _model.Seasons[_model.SpawningSeason];
        var month = _model.Report.NumberAfter(Definitions, "Spawn_month");
        if (month >= 1)
        {
            var delay = ((month - 1) / 12) - _model.Seasons.Take(_model.SpawningSeason).Sum();
            return delay > Rounding && delay < length ? delay : 0;
        }

        double Gap(double delay)
        {
            var spawners = SpawnersIn(_model.LastYear - 1, _model.LastYear - 1, delay);
            return (spawners.Females / spawners.Reported) - 1;
        }

        var mayBeLate = !_model.Report.IsOldVersion && !_mortality.HasSexChange && Gap(0) > Rounding;
        return mayBeLate && Brent.TryFindRoot(Gap, 0, length, 1e-7, 100, out var found) ? Math.Round(found, 4) : 0;
    }

    /// <summary>
    /// A year's SSB, with the fecundity of all its females and the weight of all its males at spawning.
    /// </summary>
    private sealed record Spawners(int Year, double Reported, double Females, double Males);
}
