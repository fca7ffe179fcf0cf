using Plimsoll.Assessment.Integrated;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Sampling;
using Plimsoll.Settings;

namespace Plimsoll.Simulation;

/// <summary>One fit of the integrated model to a stock's history.</summary>
/// <param name="Ratio">Its last SSB over the truth; or NaN where there is no fit.</param>
/// <param name="LogSsbError">The standard error of that SSB's log.</param>
/// <param name="Failure">Why there is none.</param>
internal sealed record TrialFit(double Ratio, double LogSsbError, string? Failure);

/// <summary>Tries the integrated model on a stock's first sample, which is its source's own estimate.</summary>
internal sealed class IntegratedTrial
{
    /// <summary>Sharp data have this many times the weight, so that no prior can pull the fit from them.</summary>
    private const double Sharpness = 100;

    private static readonly Procedure Yearly = Procedure.Read(
        AssessmentRule.Integrated.Name,
        SettingsTable.Empty(default).With(
            ProcedureKeys.Rule.Key, new TextValue(AssessmentRule.Integrated.Name, default)));

    private readonly MonitoringModel _monitoring;
    private readonly Replicate _replicate;
    private readonly StockData _seen;

    public IntegratedTrial(StudyCase stock)
    {
        // The name keys the random draws, and renaming a file mustn't change the verdict.
        _monitoring = stock.Monitoring with { Biases = new() };
        _replicate = new(stock with { Stock = "self-test", Monitoring = _monitoring }, seed: 1, number: 1);
        _seen = _replicate.FirstDataOf(Yearly);
    }

    /// <summary>The data that the first simulated assessment has: the real ones, as far as there are any.</summary>
    public TrialFit OnFirstData() => Fit(_seen);

    /// <summary>Data without error, in the years that really have data, and with the weight that those have.</summary>
    public TrialFit WithoutError() => Fit(Exact());

    /// <summary>The same with far more weight, which shows whether the model can be the stock at all.</summary>
    public TrialFit Sharp()
    {
        var data = Exact();
        var narrowing = Math.Sqrt(Sharpness);
        Series Narrower(Series sds) => sds.Map(sd => sd / narrowing);
        FleetData Fleet(FleetData fleet) => fleet with { Sd = Narrower(fleet.Sd), Ages = fleet.Ages?.Times(Sharpness) };
        SurveyData Survey(SurveyData survey) => survey with { Ages = survey.Ages?.Times(Sharpness) };
        return Fit(data with
        {
            CatchSd = Narrower(data.CatchSd),
            CatchAtAge = data.CatchAtAge?.Times(Sharpness),
            Indices = [.. data.Indices.Select(index => index with { Sd = Narrower(index.Sd) })],
            Detail = data.Detail is { } detail
                ? detail with
                { Fleets = [.. detail.Fleets.Select(Fleet)], Surveys = [.. detail.Surveys.Select(Survey)] }
                : null,
            Assessment = data.Assessment with { MaxSampleSize = data.Assessment.MaxSampleSize * Sharpness },
            Integrated = data.Integrated with
            {
                IndexSd = data.Integrated.IndexSd / narrowing,
                CatchSd = data.Integrated.CatchSd / narrowing,
            },
        });
    }

    private StockData Exact()
    {
        var data = AssessmentTrial.ExactData(_replicate, _monitoring);
        data = data with
        {
            CatchAtAge = _seen.CatchAtAge is { } seen ? data.CatchAtAge!.Pooled(seen.PlusGroup, double.MaxValue) : null,
        };
        if (_seen.Detail is not { } believed)
        {
            return data;
        }

        var stock = _replicate.Stock;
        var indices = _monitoring.Surveys.Select(survey => new SurveyObserver(survey, stock)).ToList();
        var observer = new DetailObserver(_monitoring, stock, indices);
        return data with
        {
            Detail = observer.Show(believed, observer.ObserveHistory(isExact: true), stock.History.Years),
        };
    }

    private TrialFit Fit(StockData data)
    {
        using var model = new IntegratedModel();
        if (model.Lacks(data).ToList() is [_, ..] lacking)
        {
            return new(double.NaN, double.NaN, $"it lacks {string.Join("; ", lacking)}");
        }

        var estimate = model.Fit(data);
        return new(estimate is null ? double.NaN : _replicate.RatioToTruth(estimate), model.LogSsbError, model.Failure);
    }
}
