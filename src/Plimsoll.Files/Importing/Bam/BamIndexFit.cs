using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>What an index follows, as its fitted values show it.</summary>
/// <param name="View">The one that comes closest to them.</param>
/// <param name="Matches">Whether it gives them.</param>
internal sealed record BamIndexFit(BamView View, bool Matches)
{
    private const int FewestYears = 4;

    /// <summary>The mean yearly change in the log of fitted values over abundance that is still a match.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>No one change counts for more than this, since catchability may jump.</summary>
    private const double LargestChange = 0.02;

    /// <summary>A change in log catchability above this starts a new index.</summary>
    private const double Jump = 0.1;

    /// <summary>A catchability that changes more often than this wanders.</summary>
    private const int MostJumps = 3;

    public bool Wanders { get; private init; }

    /// <summary>The years in which a new, steady catchability begins, by position.</summary>
    public List<int> Jumps { get; private init; } = [];

    /// <summary>Null where it has too few fitted values to tell.</summary>
    public static BamIndexFit? Find(BamFile bam, BamViews views, string name)
    {
        var fitted = bam.ByYear($"U.{name}.pr") ?? [];
        var years = Enumerable.Range(0, fitted.Length).Where(year => fitted[year] > 0).ToList();
        if (years.Count < FewestYears)
        {
            return null;
        }

        var logQ = CatchabilityOf(bam, name, years);
        double[] Implied(BamView view) =>
            [.. years.Select(year => Math.Log(fitted[year] / views.Seen(view, year).Sum()))];
        double[] Unexplained(BamView view) =>
            Changes([.. Implied(view).Zip(logQ, (implied, stated) => implied - stated)]);
        double Miss(BamView view) => Unexplained(view).Average(change => Math.Min(Math.Abs(change), LargestChange));

        var (best, miss) = BamViews.Closest(
            views.Counting(name).SelectMany(view => views.InEachUnit(view, name)), Miss);
        var matches = miss < Tolerance;
        if (!matches)
        {
            double Squares(BamView view) => Unexplained(view).Sum(change => change * change);
            best = BamViews.Closest([best, DoubleLogistic(bam, Squares)], Squares).Best;
        }

        var wanders = Changes(logQ).Count(change => change != 0) > MostJumps;
        var jumps = Changes(Implied(best))
            .Index()
            .Where(change => Math.Abs(change.Item) > Jump)
            .Select(change => years[change.Index + 1]);
        return new(best, matches) { Wanders = wanders, Jumps = matches && !wanders ? [.. jumps] : [] };
    }

    private static double[] Changes(double[] values) =>
        [.. values.Zip(values.Skip(1), (before, after) => after - before)];

    // In logs, and in proportion only. A result lists a catchability that walks, and one that rises, apart.
    private static double[] CatchabilityOf(BamFile bam, string name, List<int> years)
    {
        double[] Logs(string column) => bam.ByYear(column) is { } values
            ? [.. years.Select(year => values[year] > 0 ? Math.Log(values[year]) : 0)]
            : new double[years.Count];
        return [.. Logs($"q.{name}").Zip(Logs($"q.{name}.rate.mult"), (walk, rise) => walk + rise)];
    }

    // The curve, at mid-year and in numbers, that comes closest. Its parameters are the age and log slope of each limb.
    private static BamView DoubleLogistic(BamFile bam, Func<BamView, double> miss)
    {
        BamView ViewOf(Vector<double> x)
        {
            var curve = bam.Shape.AtEach(age => 1
                / (1 + Math.Exp(-Math.Exp(x[1]) * (age - x[0])))
                / (1 + Math.Exp(Math.Exp(x[3]) * (age - x[2]))));
            return new(
                new("a double logistic curve fitted to its values", Each.Of(bam.Years, _ => curve)),
                new SurveyTime(0.5));
        }

        var best = Vector<double>.Build.Dense([1, 0.5, bam.Ages / 2.0, 0.5]);
        var least = double.MaxValue;
        double Objective(Vector<double> x)
        {
            var value = x.AbsoluteMaximum() < bam.Ages + 3 && miss(ViewOf(x)) is >= 0 and var found ? found : 1e6;
            if (value < least)
            {
                least = value;
                best = x.Clone();
            }

            return value;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Objective), best, Vector<double>.Build.Dense(4, 1), 1e-6, 600);
        }
        catch (MaximumIterationsException)
        {
            // The best that it reached will do.
        }

        return ViewOf(best);
    }
}
