using Plimsoll.Numerics;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// Builds the integrated model's Fisher information J'J, at the point last evaluated. Each row of J is the slopes of
/// one standardised residual. For a sample's class, it is those of the fitted share p, times sqrt(n / (p + e)).
/// </summary>
internal sealed class FisherInformation(IntegratedObjective fit, Sensitivities slopes, NormalEquations information)
{
    private readonly IntegratedProblem _problem = fit.Problem;

    /// <returns>The slopes of the last year's ln SSB.</returns>
    public double[] Fill()
    {
        information.Reset(_problem.Parameters);
        _problem.FirstYear.Inform(information);
        _problem.Blocks.ForEach(block => block.Inform(information));
        foreach (var (position, year) in _problem.Years.Index())
        {
            slopes.Begin(year);
            slopes.AddSpawning(_problem.Spawning.OfF, slopes.Cleared(slopes.Spawning, SpawningRow(position)));
            AddRecruits(position);
            AddCatches(year.Harvest);
            year.IndexPoints.ForEach(AddIndex);
            year.Samples.ForEach(AddSample);
            slopes.Age();
        }

        return slopes[slopes.Spawning, SpawningRow(_problem.Years.Length - 1)].ToArray();
    }

    private int SpawningRow(int year) => year % slopes.Spawning.Count;

    private void AddRecruits(int year)
    {
        var deviation = fit.Deviations[year];
        var row = slopes.Cleared(slopes.Spare);
        Vectors.AddScaled(slopes[slopes.Spawning, SpawningRow(_problem.ParentsOf(year))], -deviation.Elasticity, row);
        row[_problem.Years[year].RecruitsParameter] += 1;
        row[FirstYearPrior.LogR0] -= 1 - deviation.Elasticity;
        information.Add(row, 1 / deviation.Spread);
    }

    private void AddCatches(Harvest harvest)
    {
        foreach (var fleet in harvest.Estimated)
        {
            var row = slopes.Cleared(slopes.Spare);
            slopes.AddSeen(fleet.Seen, row);
            row[fleet.Parameter!.Value] += 1;
            information.Add(row, 1 / fleet.Sd);
            if (fleet.Excess > 0)
            {
                information.AddPrior(fleet.Parameter.Value, fleet.Sd / (2 * fleet.Excess));
            }
        }

        for (var each = 0; each < harvest.Solved.Length; each++)
        {
            if (harvest.Solved[each] is { Excess: > 0 } fleet)
            {
                information.Add(slopes.OfSolvedF(each), 2 * fleet.Excess / fleet.Sd);
            }
        }
    }

    // The filter that gives a value's surprise gives that surprise's slopes too.
    private void AddIndex(IndexPoint point)
    {
        var level = slopes[slopes.Levels, point.Index];
        var surprise = slopes.Cleared(slopes.Spare);
        slopes.AddSeen(point.Seen, surprise);
        Vectors.AddScaled(level, -1, surprise);
        Vectors.AddScaled(surprise, point.Gain, level);
        information.Add(surprise, Math.Sqrt(point.Precision));
    }

    private void AddSample(SampleTerm sample)
    {
        FindClasses(sample);
        var total = slopes.Cleared(slopes.Spare);
        for (var group = 0; group < sample.Classes; group++)
        {
            Vectors.AddScaled(slopes[slopes.Classes, group], 1, total);
        }

        for (var group = 0; group < sample.Classes; group++)
        {
            var share = sample.Fitted[group];
            if (share > SampleTerm.Small)
            {
                var row = slopes[slopes.Classes, group];
                Vectors.AddScaled(total, -share, row);
                information.Add(row, Math.Sqrt(sample.Size / (share + SampleTerm.Small)));
            }
        }
    }

    private void FindClasses(SampleTerm sample)
    {
        for (var group = 0; group < sample.Classes; group++)
        {
            slopes.Cleared(slopes.Classes, group);
        }

        for (var age = 0; age < _problem.Ages; age++)
        {
            if (sample.Readings?[age] is not { } readings)
            {
                slopes.AddSeen(sample.Seen, age, slopes[slopes.Classes, sample.ClassOf(age)]);
                continue;
            }

            var ofAge = slopes.Cleared(slopes.Spare);
            slopes.AddSeen(sample.Seen, age, ofAge);
            for (var group = 0; group < sample.Classes; group++)
            {
                Vectors.AddScaled(ofAge, readings[group], slopes[slopes.Classes, group]);
            }
        }
    }
}
