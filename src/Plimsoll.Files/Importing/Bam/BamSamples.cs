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

    public static List<BamSamples> In(BamFile bam, BamViews views) =>
    [
        .. bam.NamesIn("comp.mats")
            .Where(name => name.StartsWith("acomp.", StringComparison.Ordinal) && name.EndsWith(".ob", StringComparison.Ordinal))
            .Select(name => Read(bam, views, name["acomp.".Length..^".ob".Length]))
            .OfType<BamSamples>(),
    ];

    private static BamSamples? Read(BamFile bam, BamViews views, string name)
    {
        var matrix = bam.Part("comp.mats", $"acomp.{name}.ob")!;
        var observed = bam.Matrix(matrix);
        var fitted = bam.Matrix(bam.Part("comp.mats", $"acomp.{name}.pr"));
        var sizes = SizesOf(bam, name);
        var years = Enumerable.Range(0, bam.Years).Where(year => observed[year] is not null && sizes[year] > 0).ToList();
        var firstAge = matrix.Labels(1) is [var stated, ..] && stated >= bam.FirstAge ? (int)stated : bam.FirstAge;
        var samples = SourceDetail.SamplesOf(firstAge, years.Select(year => (bam.FirstYear + year, observed[year]!, sizes[year])));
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

        var readings = ReadingsOfAge(bam);
        double Miss(BamView view) => readings.Min(read =>
            compared.Select(year => Gap(read(views.Seen(view, year)), fitted[year]!)).DefaultIfEmpty(double.NaN).Average());

        // A fleet's samples are of its whole year's catch.
        var (best, miss) = BamViews.Closest(views.Counting(name).OrderBy(view => view is not { Pattern.Fleet: not null, Time.IsYearRound: true }), Miss);
        return compared.Count == 0 ? null : new(name, samples, best, miss < Tolerance);
    }

    private static double Difference(double[] numbers, double[] shares)
    {
        var total = numbers.Sum();
        var whole = shares.Sum();
        return numbers.Zip(shares, (number, share) => Math.Abs((number / total) - (share / whole))).Average();
    }

    // As they are, and through the matrix of ageing error, whichever way round that is.
    private static List<Func<double[], double[]>> ReadingsOfAge(BamFile bam)
    {
        var ages = bam.Ages;
        var error = bam.Part("age.error", "error.mat")?.AsNumbers ?? [];
        Func<double[], double[]> Through(int down, int across) => fish =>
            Each.Of(ages, read => fish.Select((number, age) => number * error[(read * down) + (age * across)]).Sum());
        var blurs = error.Length == ages * ages && error.Any(share => share is > 0 and < 1);
        return blurs ? [fish => fish, Through(1, ages), Through(ages, 1)] : [fish => fish];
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
        var parameter = bam.NamesIn("parm.cons").FirstOrDefault(each => Words(each).SequenceEqual(Words($"log.dm.ac.{name}")));
        if (parameter is not null && bam.Part("parm.cons", parameter)!.AsNumbers is { Length: > Estimate } values)
        {
            var theta = Math.Exp(values[Estimate]);
            return Array.ConvertAll(trips, size => size > 0 ? (1 + (size * theta)) / (1 + theta) : 0);
        }

        var weight = bam.Likelihood($"w.ac.{name}") ?? 1;
        return Array.ConvertAll(trips, size => size * weight);
    }
}
