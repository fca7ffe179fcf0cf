using Plimsoll.Files.Importing.Detail;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>One series of a BAM result's age samples.</summary>
/// <param name="Name">Its own.</param>
/// <param name="Ages">At their effective sizes.</param>
/// <param name="View">The one that comes closest to its fitted shares.</param>
/// <param name="Matches">Whether it gives them.</param>
internal sealed record BamSamples(string Name, AgeSamples Ages, BamView View, bool Matches)
{
    /// <summary>The mean error in a fitted share that is still a match.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>Where parm.cons has a parameter's estimate.</summary>
    private const int Estimate = 7;

    /// <summary>Whether its fitted shares have been through the result's ageing error.</summary>
    public bool IsMisread { get; private init; }

    /// <summary>
    /// Null where every age is read truly. A true age's shares add to 1, whether they are a row or a column.
    /// </summary>
    public static AgeingError? ErrorIn(BamFile bam)
    {
        var ages = bam.Ages;
        var cells = bam.Part("age.error", "error.mat")?.AsNumbers ?? [];
        if (cells.Length != ages * ages || !cells.All(share => share >= 0) || !cells.Any(share => share is > 0 and < 1))
        {
            return null;
        }

        var columns = Each.Of(ages, column => Each.Of(ages, row => cells[row + (column * ages)]));
        var rows = Each.Of(ages, row => Array.ConvertAll(columns, column => column[row]));
        static double Miss(double[][] shares) => shares.Max(readings => Math.Abs(readings.Sum() - 1));
        var byTrueAge = Miss(columns) <= Miss(rows) ? columns : rows;
        return Miss(byTrueAge) < 0.01 ? new(byTrueAge) : null;
    }

    public static List<BamSamples> In(BamFile bam, BamViews views) =>
    [
        .. bam.NamesIn("comp.mats")
            .Where(name =>
                name.StartsWith("acomp.", StringComparison.Ordinal) && name.EndsWith(".ob", StringComparison.Ordinal))
            .Select(name => Read(bam, views, name["acomp.".Length..^".ob".Length]))
            .OfType<BamSamples>(),
    ];

    private static BamSamples? Read(BamFile bam, BamViews views, string name)
    {
        var matrix = bam.Part("comp.mats", $"acomp.{name}.ob")!;
        var observed = bam.Matrix(matrix);
        var fitted = bam.Matrix(bam.Part("comp.mats", $"acomp.{name}.pr"));
        var sizes = SizesOf(bam, name);
        var years = Enumerable.Range(0, bam.Years)
            .Where(year => observed[year] is not null && sizes[year] > 0)
            .ToList();
        var firstAge = matrix.Labels(1) is [var stated, ..] && stated >= bam.FirstAge ? (int)stated : bam.FirstAge;
        var samples = SourceDetail.SamplesOf(
            firstAge, years.Select(year => (bam.FirstYear + year, observed[year]!, sizes[year])));
        if (samples is null || firstAge + samples.Ages > bam.FirstAge + bam.Ages)
        {
            return null;
        }

        // Some results blur the ages with error, and some drop the fish beyond the last class.
        var firstClass = firstAge - bam.FirstAge;
        var compared = years.FindAll(year => fitted[year]?.Length == samples.Ages);
        double Gap(double[] seen, double[] shares)
        {
            double[] dropping = seen[firstClass..(firstClass + shares.Length)];
            double[] pooling = [.. dropping];
            pooling[0] += seen[..firstClass].Sum();
            pooling[^1] += seen[(firstClass + shares.Length)..].Sum();
            return Math.Min(Difference(dropping, shares), Difference(pooling, shares));
        }

        var error = ErrorIn(bam);
        double MissOf(Func<int, double[]> fish) =>
            compared.Select(year => Gap(fish(year), fitted[year]!)).DefaultIfEmpty(double.NaN).Average();
        double Misread(BamView view) =>
            error is null ? double.MaxValue : MissOf(year => AsRead(views.Seen(view, year), error));
        double Miss(BamView view) => Math.Min(MissOf(year => views.Seen(view, year)), Misread(view));

        // A fleet's samples are of its whole year's catch.
        var candidates = views.Counting(name).OrderBy(view =>
            view is not { Pattern.Fleet: not null, Time.IsYearRound: true });
        var (best, miss) = BamViews.Closest(candidates, Miss);
        return compared.Count == 0
            ? null
            : new(name, samples, best, miss < Tolerance) { IsMisread = Misread(best) == miss };
    }

    private static double[] AsRead(double[] fish, AgeingError error) =>
        Each.Of(fish.Length, read => fish.Select((number, age) => number * error.Shares[age][read]).Sum());

    private static double Difference(double[] numbers, double[] shares)
    {
        var total = numbers.Sum();
        var whole = shares.Sum();
        return numbers.Zip(shares, (number, share) => Math.Abs((number / total) - (share / whole))).Average();
    }

    // BAM marks a sample that it didn't use by a missing or negative size.
    private static double[] SizesOf(BamFile bam, string name)
    {
        var trips = bam.ByYear($"acomp.{name}.n") ?? new double[bam.Years];
        if (bam.ByYear($"acomp.{name}.neff") is { } effective && effective.Any(size => size > 0))
        {
            return effective;
        }

        // Authors order and join the words of a Dirichlet-multinomial parameter's name in their own ways.
        static IEnumerable<string> Words(string text) =>
            text.ToLowerInvariant().Split('.', '_').Select(word => word is "agec" or "acomp" ? "ac" : word).Order();
        var parameter = bam.NamesIn("parm.cons").FirstOrDefault(each =>
            Words(each).SequenceEqual(Words($"log.dm.ac.{name}")));
        if (parameter is not null && bam.Part("parm.cons", parameter)!.AsNumbers is { Length: > Estimate } values)
        {
            var theta = Math.Exp(values[Estimate]);
            return Array.ConvertAll(trips, size => size > 0 ? (1 + (size * theta)) / (1 + theta) : 0);
        }

        var weight = bam.Likelihood($"w.ac.{name}") ?? 1;
        return Array.ConvertAll(trips, size => size * weight);
    }
}
