using System.Numerics.Tensors;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Sampling;
using Plimsoll.Settings;

namespace Plimsoll.Simulation;

/// <summary>Tries the catch-at-age model on a stock. Each result is a median of estimated over true SSB, or NaN where fits fail.</summary>
internal static class AssessmentTrial
{
    private const int ExactReplicates = 5;
    private const int BatchOfReplicates = 16, MostBatches = 4;
    private const int LoopInterval = 10;
    private const double MostFailing = 0.2;
    private const int Seed = 1;

    private static readonly Procedure[] Procedures =
    [
        EveryTenYears("fixed"),
        EveryTenYears("averaged-index"),
        EveryTenYears("buffered-index"),
    ];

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

    /// <summary>
    /// Manages the stock by an assessment every ten years, with all its errors, and with each interim rule in turn.
    /// Replicates are added while the result is within two standard errors of the tolerance.
    /// </summary>
    public static double InTheLoop(StudyCase studyCase, double tolerance)
    {
        List<double[]> replicates = [];
        while (true)
        {
            if (Manage(studyCase, firstReplicate: replicates.Count + 1) is not { } batch)
            {
                return double.NaN;
            }

            replicates.AddRange(batch.Select(trajectory => Statistics.Finite(trajectory.EstimateRatio)));
            var median = Statistics.Median([.. replicates.SelectMany(ratios => ratios)]);
            var margin = Math.Abs(Math.Abs(median - 1) - tolerance);
            if (margin > 2 * ErrorOfMedian(replicates) || replicates.Count == MostBatches * BatchOfReplicates)
            {
                return median;
            }
        }
    }

    // One batch; or null where too many of its assessments fail. Failed fits are slow, so it stops once that is known.
    private static Trajectory[]? Manage(StudyCase studyCase, int firstReplicate)
    {
        var assessmentsEach = Math.Ceiling((double)studyCase.Years / LoopInterval);
        var failuresAllowed = (int)(MostFailing * BatchOfReplicates * assessmentsEach);

        // They are drawn first, so that an error in the stock isn't wrapped by the threads.
        var numbers = Enumerable.Range(firstReplicate, BatchOfReplicates);
        var replicates = numbers.Select(number => new Replicate(studyCase, Seed, number)).ToList();
        var batch = new Trajectory[BatchOfReplicates];
        Parallel.For(0, batch.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, (i, loop) =>
        {
            var procedure = Procedures[(firstReplicate + i) % Procedures.Length];
            batch[i] = replicates[i].Project(procedure);
            var failures = batch[i].Count(YearEvents.AssessmentFailed);
            if (Interlocked.Add(ref failuresAllowed, -failures) < 0)
            {
                loop.Stop();
            }
        });
        return failuresAllowed >= 0 ? batch : null;
    }

    private static Procedure EveryTenYears(string interim)
    {
        var settings = SettingsTable.Empty(default)
            .With(ProcedureKeys.Interval.Key, new NumberValue(LoopInterval, default))
            .With(ProcedureKeys.Interim.Key, new TextValue(interim, default))
            .With(ProcedureKeys.ReferenceIndex.Key, new TextValue(Spelling.Of(ReferenceIndexReading.Observed), default));
        return Procedure.Read(interim, settings);
    }

    // The estimates of one replicate share their data, so each replicate counts once.
    private static double ErrorOfMedian(List<double[]> replicates)
    {
        var logs = Statistics.Finite([.. replicates.Select(ratios => Math.Log(Statistics.Median(ratios)))]);
        return Math.Sqrt(Math.PI / 2 / logs.Length) * Statistics.Sd(logs);
    }

    /// <summary>History's summed data as they would be without any error, in the years that really have them.</summary>
    public static StockData ExactData(Replicate replicate, MonitoringModel monitoring)
    {
        var seen = replicate.FirstData;
        var history = replicate.Stock.History;
        var surveys = monitoring.Surveys.Select(survey => new SurveyObserver(survey, replicate.Stock)).ToList();
        var ages = history.Traits.Life.Ages;
        var book = new Logbook(history.Years, surveys.Count, ages, bins: 0);
        history.Replay((year, population) =>
        {
            book.Catch[year] = population.Catch;
            for (var i = 0; i < surveys.Count; i++)
            {
                book.Indices[i][year] = seen.Indices[i].Values.Values[year] > 0
                    ? surveys[i].Abundance(year, population)
                    : double.NaN;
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
