using Plimsoll.Assessment.StateSpace;
using Plimsoll.Observation.AtAge;
using Plimsoll.Sampling.AtAge;

namespace Plimsoll.Simulation;

/// <summary>Tries the state-space model on a stock's first sample, which is its source's own estimate.</summary>
internal sealed class StateSpaceTrial
{
    /// <summary>Data without error would have their SDs estimated as 0, so those are held at this.</summary>
    private const double SharpSd = 0.02;

    private readonly NumbersAtAge _real, _exact;
    private readonly Dictionary<int, double> _trueSsb = [];

    /// <param name="stock">It has such a model.</param>
    public StateSpaceTrial(StudyCase stock)
    {
        var truth = stock.Model.Draw(new(default, Replicate: 1, ProjectedYears: 1));
        truth.History.Replay((year, population) => _trueSsb[truth.History.FirstYear + year] = population.Ssb);
        _real = stock.Monitoring.AtAge!.Real;
        _exact = new AtAgeObserver(stock.Monitoring, truth).WithoutError();
    }

    public TrialFit OnRealData() => Fit(_real);

    /// <summary>On precise data without error, which shows whether the model can be the stock at all.</summary>
    public TrialFit Sharp()
    {
        var layout = new ParameterLayout(_exact);
        var held = _exact.Settings.Fixed.ToDictionary();
        foreach (var position in layout.ObservationSd.Positions)
        {
            held[layout.Names[position]] = Math.Log(SharpSd);
        }

        return Fit(_exact with { Settings = _exact.Settings with { Fixed = held } });
    }

    private TrialFit Fit(NumbersAtAge data)
    {
        if (StateSpaceModel.Needed(data).ToList() is [_, ..] lacking)
        {
            return new(double.NaN, double.NaN, $"it lacks {string.Join("; ", lacking)}");
        }

        var fit = StateSpaceFit.Cold(data);
        var year = Math.Min(fit.States.LastYear, _trueSsb.Keys.Max());
        return fit.Failure is null
            ? new(fit.SsbIn(year) / _trueSsb[year], fit.Checks!.LogSsbError, Failure: null)
            : new(double.NaN, double.NaN, fit.Failure);
    }
}
