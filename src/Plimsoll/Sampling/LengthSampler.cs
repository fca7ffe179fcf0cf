using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Operating;

namespace Plimsoll.Sampling;

/// <summary>
/// Length samples for one replicate. Each age's lengths are normal about their mean, and are weighted by the chance that
/// a fish of that length is caught and kept.
/// </summary>
internal sealed class LengthSampler
{
    /// <summary>Without real samples, L_inf is this many bins long.</summary>
    private const int BinsToLinf = 25;

    /// <summary>The bins reach this many SDs above the longest mean length. The last holds any longer fish too.</summary>
    private const double Reach = 4;

    /// <summary>Each bin is summed in this many parts, since a size limit may fall inside it.</summary>
    private const int Parts = 4;

    private readonly MonitoringModel _model;
    private readonly CatchSampler _sampler;
    private readonly double[] _shares;
    private (double[]? Lengths, CaughtSizes? Sizes, double[][] AtAge) _key = (null, null, []);

    private LengthSampler(MonitoringModel model, CatchSampler sampler, LengthBins bins)
    {
        _model = model;
        _sampler = sampler;
        _shares = new double[bins.Count];
        Bins = bins;
    }

    public LengthBins Bins { get; }

    /// <summary>Null where no fish are ever measured.</summary>
    public static LengthSampler? For(MonitoringModel model, SimulatedStock stock)
    {
        var life = stock.History.Traits.Life;
        var real = model.RealLengths;
        if (life.Length is null || (real is null && model.LengthSampleSize is null))
        {
            return null;
        }

        var sampler = new CatchSampler(
            "length",
            model.LengthSampleSize,
            real?.Years.Select(real.SizeIn) ?? [],
            stock.History.Draws,
            model.LengthCadence.InEach(stock.History.FirstYear, stock.Years));
        var longest = Math.Max(life.Growth?.Linf ?? 0, life.Length.Max());
        var bins = real?.Bins ?? new(0, longest / BinsToLinf, 1);
        return sampler.SamplesAny || real is not null
            ? new(model, sampler, bins.Reaching(longest * (1 + (Reach * life.LengthCv))))
            : null;
    }

    /// <summary>Puts a real sample in these bins, or nothing in a year without one.</summary>
    public void CopyReal(LengthSamples real, int calendarYear, Span<double> counts) =>
        real[calendarYear].CopyTo(counts[Bins.PositionOf(real.Bins)..]);

    /// <summary>Samples a catch of these numbers at age.</summary>
    public void Sample(int year, double[] caught, Schedules schedules, Span<double> counts)
    {
        if (!ReferenceEquals(schedules.Life.Length, _key.Lengths)
            || !ReferenceEquals(schedules.Fishing.Sizes, _key.Sizes))
        {
            _key = (schedules.Life.Length, schedules.Fishing.Sizes, SharesAtAge(schedules.Life.Length!, schedules.Fishing.Sizes!));
        }

        Array.Clear(_shares);
        for (var age = 0; age < caught.Length; age++)
        {
            TensorPrimitives.MultiplyAdd(_key.AtAge[age], caught[age], _shares, _shares);
        }

        _sampler.Sample(year, _shares, counts);
    }

    // The share of each age's sampled fish that are in each bin.
    private double[][] SharesAtAge(double[] meanLengths, CaughtSizes sizes)
    {
        var fine = new LengthBins(Bins.Start, Bins.Width / Parts, Bins.Count * Parts);
        double Chance(int part) => sizes.Sampled(Math.Max(0, fine.Middle(part)), _model.SampleDiscards);
        double[] chances = [.. Enumerable.Range(0, fine.Count).Select(Chance)];
        return Array.ConvertAll(meanLengths, mean =>
        {
            var sd = Math.Max(sizes.Cv * mean, 1e-9);
            var last = Math.Clamp(fine.BinOf(mean + (Reach * sd)), 0, fine.Count - 1);
            var shares = new double[Bins.Count];
            var shorter = 0.0;
            for (var part = Math.Clamp(fine.BinOf(mean - (Reach * sd)), 0, last); part <= last; part++)
            {
                var upToEdge = part == last ? 1 : Normal.CDF(mean, sd, fine.LowerEdge(part + 1));
                shares[part / Parts] += (upToEdge - shorter) * chances[part];
                shorter = upToEdge;
            }

            var total = shares.Sum();
            return total > 0 ? AtEachAge.Product(shares, 1 / total) : shares;
        });
    }
}
