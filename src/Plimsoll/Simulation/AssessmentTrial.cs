using System.Numerics.Tensors;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Sampling;
using Plimsoll.Settings;

namespace Plimsoll.Simulation;

/// <summary>Tries the catch-at-age model on a stock. Each result is a median of estimated over true SSB, or NaN where fits fail.</summary>
internal static class AssessmentTrial
{
    public const int ExactReplicates = 5;
    public const int LoopReplicates = 16;
    private const int LoopInterval = 10;
    private const double MostFailing = 0.2;
    private const int Seed = 1;

    /// <summary>Fits history's data as they would be without any error or bias, in the years that really have them.</summary>
    public static double WithoutError(StudyCase studyCase)
    {
        var unbiased = studyCase with { Monitoring = studyCase.Monitoring with { Biases = new() } };
        List<double> ratios = [];
        for (var number = 1; number <= Math.Min(studyCase.Replicates, ExactReplicates); number++)
        {
            var replicate = new Replicate(unbiased, Seed, number);
            var data = ExactData(replicate, unbiased.Monitoring);
            using var model = new CatchAtAgeModel();
            if (model.Lacks(data).Any() || model.Fit(data) is not { } estimate)
            {
                return double.NaN;
            }

            ratios.Add(replicate.RatioToTruth(estimate));
        }

        return Statistics.Median([.. ratios]);
    }

    /// <summary>Manages the stock by an assessment every ten years, with all its errors.</summary>
    public static double InTheLoop(StudyCase studyCase)
    {
        var settings = SettingsTable.Empty(default).With(ProcedureKeys.Interval.Key, new NumberValue(LoopInterval, default));
        var procedure = Procedure.Read("trial", settings);
        var failuresAllowed = MostFailing * LoopReplicates * Math.Ceiling((double)studyCase.Years / LoopInterval);
        List<double> ratios = [];
        for (var number = 1; number <= LoopReplicates && failuresAllowed >= 0; number++)
        {
            var trajectory = new Replicate(studyCase, Seed, number).Project(procedure);
            failuresAllowed -= trajectory.Count(YearEvents.AssessmentFailed);
            ratios.AddRange(Statistics.Finite(trajectory.SsbEstimateRatio));
        }

        return failuresAllowed >= 0 ? Statistics.Median([.. ratios]) : double.NaN;
    }

    private static StockData ExactData(Replicate replicate, MonitoringModel monitoring)
    {
        var seen = replicate.FirstData;
        var history = replicate.Stock.History;
        var surveys = monitoring.Surveys.Select(survey => new SurveyObserver(survey, replicate.Stock)).ToList();
        var ages = history.Traits.Life.Ages;
        var book = new Logbook(history.Years, surveys.Count, ages);
        history.Replay((year, population) =>
        {
            book.Catch[year] = population.Catch;
            for (var i = 0; i < surveys.Count; i++)
            {
                book.Indices[i][year] = seen.Indices[i].Values.Values[year] > 0 ? surveys[i].Abundance(population) : double.NaN;
            }

            var sample = book.AgesIn(year);
            var size = seen.CatchAtAge is { } samples ? TensorPrimitives.Sum(samples[history.FirstYear + year]) : 0;
            population.Landings(sample, monitoring.SampleDiscards);
            var caught = TensorPrimitives.Sum<double>(sample);
            TensorPrimitives.Multiply(sample, caught > 0 ? size / caught : 0, sample);
        });
        return seen with
        {
            Catch = new(history.FirstYear, book.Catch),
            Indices = [.. seen.Indices.Zip(book.Indices, (index, values) => index with { Values = new(history.FirstYear, values) })],
            CatchAtAge = new(history.FirstYear, history.Traits.Life.FirstAge, ages, book.AgesBefore(history.Years)),
        };
    }
}
