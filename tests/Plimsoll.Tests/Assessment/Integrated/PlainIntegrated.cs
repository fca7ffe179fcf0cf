using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Assessment.Integrated;

namespace Plimsoll.Tests.Assessment.Integrated;

/// <summary>
/// The integrated model's objective, straight from its equations. It takes from the problem only the data and the
/// positions of the parameters.
/// </summary>
internal sealed class PlainIntegrated(IntegratedProblem problem, double[] x)
{
    private readonly List<double[]> _numbers = [], _z = [];
    private readonly int _ages = problem.Ages;

    public double Value()
    {
        double[] numbers = [0, .. Each.Of(_ages - 1, age => Math.Exp(x[FirstYearPrior.ParameterOf(age + 1)]))];
        var catches = 0.0;
        foreach (var year in problem.Years)
        {
            numbers[0] = Math.Exp(x[year.RecruitsParameter]);
            _numbers.Add(numbers);
            catches += Fish(year);
            var alive = Each.Of(_ages, age => numbers[age] * Math.Exp(-_z[^1][age]));
            numbers = [0, .. alive[..^2], alive[^2] + alive[^1]];
        }

        var offsets = problem.Blocks.SelectMany(block => block.Offsets).Sum(offset => Half(x[offset]));
        return catches + Indices() + Samples() + Recruits() + FirstYear() + offsets;
    }

    private static double Half(double residual) => residual * residual / 2;

    private double Selectivity(Sighting seen, int age) =>
        seen.Block.Source[age] * (seen.Block.Parameters[age] is >= 0 and var offset ? Math.Exp(x[offset]) : 1);

    private double[] Seen(Sighting seen, int year) => Each.Of(_ages, age =>
    {
        var z = _z[year][age];
        var present = seen.Time.IsYearRound ? (1 - Math.Exp(-z)) / z : Math.Exp(-seen.Time.Fraction * z);
        return (seen.Weight?[age] ?? 1) * Selectivity(seen, age) * _numbers[year][age] * present;
    });

    // Each F that is no parameter is found by damped substitution.
    private double Fish(ModelYear year)
    {
        var fleets = year.Harvest.Fleets;
        var f = fleets.ToDictionary(fleet => fleet, fleet => fleet.Parameter is { } own ? Math.Exp(x[own]) : 0.1);
        double Excess(FleetTerm fleet) => Math.Max(0, Math.Log(f[fleet] / 3));
        double Miss(FleetTerm fleet) => Math.Log(f[fleet] * Seen(fleet.Seen, _z.Count - 1).Sum() / fleet.Caught);
        _z.Add(null);
        for (var step = 0; step < 600; step++)
        {
            _z[^1] = Each.Of(_ages, age =>
                year.Life.NaturalMortality[age] + fleets.Sum(fleet => f[fleet] * Selectivity(fleet.Seen, age)));
            foreach (var fleet in fleets.Where(fleet => fleet.Parameter is null))
            {
                f[fleet] *= Math.Exp(-0.4 * (Miss(fleet) + Math.Pow(Excess(fleet), 2)));
            }
        }

        return fleets.Sum(fleet =>
            Half(Math.Pow(Excess(fleet), 2) / fleet.Sd) + (fleet.Parameter is null ? 0 : Half(Miss(fleet) / fleet.Sd)));
    }

    private double Indices() => problem.Indices.Select((index, position) =>
    {
        var points = index.Points;
        var step = problem.Series.Surveys[position].CatchabilitySd;
        var precision = Matrix<double>.Build.Dense(points.Length, points.Length, (row, column) =>
            (row == column ? Math.Pow(points[row].Sd, 2) : 0)
            + (step * step * (Math.Min(points[row].Year, points[column].Year) - points[0].Year))).Inverse();
        var logRatios = Vector<double>.Build.DenseOfEnumerable(points.Select(point =>
            Math.Log(Seen(point.Seen, point.Year - problem.Series.FirstYear).Sum() / point.Observed)));
        var residuals = logRatios - ((precision * logRatios).Sum() / precision.RowSums().Sum());
        return residuals * precision * residuals / 2;
    }).Sum();

    private double Samples() => problem.Years.SelectMany((year, position) => year.Samples.Select(sample =>
    {
        var fish = Seen(sample.Seen, position);
        if (problem.Series.Sources.First(source => source.Label == sample.Series).AgeingError is { } error)
        {
            fish = Each.Of(_ages, read => fish.Select((number, age) => number * error.Shares[age][read]).Sum());
        }

        var shares = new double[sample.Classes];
        for (var age = 0; age < _ages; age++)
        {
            shares[Math.Clamp(age - sample.AgeOf(0), 0, sample.Classes - 1)] += fish[age] / fish.Sum();
        }

        return sample.Size * sample.Observed.Zip(shares, (o, p) => (o + 1e-5) * Math.Log((o + 1e-5) / (p + 1e-5)))
            .Sum();
    })).Sum();

    private double Ssb(int year)
    {
        var life = problem.Years[year].Life;
        double Deaths(int age) => (problem.Spawning.OfM * life.NaturalMortality[age])
            + (problem.Spawning.OfF * (_z[year][age] - life.NaturalMortality[age]));
        return Each.Of(_ages, age => _numbers[year][age] * life.SpawningOutput[age] * Math.Exp(-Deaths(age))).Sum();
    }

    private double Recruits() => Each.Of(problem.Years.Length, year =>
    {
        var (h, perRecruit, sd, logBias) = problem.Recruitment;
        var r0 = Math.Exp(x[FirstYearPrior.LogR0]);
        var depletion = Ssb(Math.Max(0, year - problem.FirstAge)) / (r0 * perRecruit);
        var mean = r0 * 4 * h * depletion / (1 - h + (((5 * h) - 1) * depletion));
        var rho = (Math.Log(_numbers[year][0] / mean) + logBias) / sd;
        return rho < -3 ? 4.5 + (9 * Math.Log(-rho / 3)) : Half(rho);
    }).Sum();

    private double FirstYear()
    {
        var first = problem.Years[0];
        var selectivity = Each.Of(_ages, age => first.Harvest.Fleets.Average(fleet => fleet.Seen.Block.Source[age]));
        var z = Each.Of(_ages, age => first.Life.NaturalMortality[age]
            + (Math.Exp(x[FirstYearPrior.LogInitialF]) * selectivity[age] / selectivity.Max()));
        double Expected(int age) => Math.Exp(x[FirstYearPrior.LogR0] - problem.Recruitment.LogBias - z[..age].Sum())
            / (age == _ages - 1 ? 1 - Math.Exp(-z[age]) : 1);
        return Enumerable.Range(1, _ages - 1)
                .Sum(age => Half(Math.Log(_numbers[0][age] / Expected(age)) / problem.Recruitment.Sd))
            + Half((x[FirstYearPrior.LogInitialF] - Math.Log(0.1)) / 2)
            + Half((x[FirstYearPrior.LogR0] - Math.Log(problem.FirstYear.TypicalRecruits)) / 2);
    }
}
