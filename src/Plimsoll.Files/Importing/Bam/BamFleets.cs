using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's fleets of landings and of discards, where they can be shown to be BAM's own.</summary>
internal sealed class BamFleets(BamFile bam, BamUnits units, BamLife life, Account account)
{
    /// <summary>The share by which the fleets together may miss BAM's Z, or its benchmark's selectivity.</summary>
    private const double Tolerance = 0.002;

    private BamSex Fish => life.Sexes[0];

    /// <summary>Null where it has only one; or where they can't be kept apart, which is then warned of.</summary>
    public List<BamFleet>? Read()
    {
        var reader = new BamFleetReader(bam);
        if (reader.Named < 2)
        {
            return null;
        }

        var catches = reader.Fleets.FindAll(fleet => fleet.HasFished);
        if ((WhyUnreadable(reader) ?? WhyNotItsHistory(catches) ?? WhyNotItsBenchmark(catches)) is { } reason)
        {
            account.Warnings.Add(
                $"its {reader.Named} fleets are summed into one fishery, because {reason}. "
                + "So no result is by fleet, and no scenario can change one.");
            return null;
        }

        if (reader.Fleets.Except(catches).Select(fleet => fleet.Name).ToList() is [_, ..] idle)
        {
            account.LeftOut.Add($"Fleets that never caught anything: {string.Join(", ", idle)}.");
        }

        return [.. catches.GroupBy(fleet => fleet.Kind).SelectMany(ofKind => OfOneKind(ofKind.Key, [.. ofKind]))];
    }

    private string? WhyUnreadable(BamFleetReader reader)
    {
        if (life.Sexes.Count > 1)
        {
            return "the result doesn't give each fleet's catch of each sex";
        }

        if (reader.Fleets.Count > Limits.Fleets)
        {
            return $"a stock can have at most {Limits.Fleets}";
        }

        return reader.Lacks is [var first, ..] ? $"the result has no {first}" : null;
    }

    private string? WhyNotItsHistory(List<BamFleetCatch> fleets)
    {
        var selectivities = fleets.ConvertAll(fleet => fleet.Selectivity(Fish));
        for (var year = 0; year < bam.Years; year++)
        {
            for (var age = 0; age < bam.Ages; age++)
            {
                var ours = fleets.Index().Sum(fleet => fleet.Item.F[year] * selectivities[fleet.Index][year][age]);
                var theirs = Fish.F[year][age];
                var z = theirs + Fish.NaturalMortality[year][age];
                if (Fish.Numbers[year][age] > 0 && Math.Abs(ours - theirs) > Tolerance * z)
                {
                    return Invariant($"their catches give an F of {ours:G3} at age {bam.FirstAge + age} ")
                        + Invariant($"in {bam.FirstYear + year}, where the result has {theirs:G3}");
                }
            }
        }

        return null;
    }

    private string? WhyNotItsBenchmark(List<BamFleetCatch> fleets)
    {
        var killed = BenchmarkF(fleets);
        var landed = BenchmarkF(fleets.FindAll(fleet => fleet.Kind == BamCatch.Landings));
        var statedKilled = bam.BenchmarkSelectivity("tot", Fish);
        var statedLanded = bam.BenchmarkSelectivity("L", Fish);
        double Gap(double[] ours, double[] stated) =>
            ours.Zip(stated, (one, other) => Math.Abs((one / killed.Max()) - (other / statedKilled.Max()))).Max();

        var gap = Math.Max(Gap(killed, statedKilled), Gap(landed, statedLanded));
        return gap <= Tolerance
            ? null
            : "their last selectivities, weighted by F.prop, aren't those of its benchmarks (sel.v.wgted.tot and .L)";
    }

    private double[] BenchmarkF(List<BamFleetCatch> fleets)
    {
        var each = fleets.ConvertAll(fleet => AtEachAge.Product(fleet.Selectivity(Fish)[^1], fleet.RelativeF));
        return bam.Shape.AtEach(age => each.Sum(f => f[age]));
    }

    private IEnumerable<BamFleet> OfOneKind(BamCatch kind, List<BamFleetCatch> fleets)
    {
        var factor = FactorOf(kind, fleets);
        var weights = fleets.ConvertAll(fleet => fleet.WeightOfOne(factor, life.Usual(0).Weight!));
        var toBenchmark = ToBenchmarkWeight(kind, fleets, weights.ConvertAll(yearly => yearly[^1]));
        var isLanded = kind == BamCatch.Landings;
        AgeTable[] Schedules(double[] selectivity, double[] weight) =>
        [
            bam.Shape with
            {
                Vulnerability = selectivity,
                LandedShare = bam.Shape.AtEach(_ => isLanded ? 1 : 0),
                LandingsWeight = weight,
                DiscardWeight = weight,
            },
        ];

        foreach (var (fleet, weight) in fleets.Zip(weights))
        {
            var selectivity = fleet.Selectivity(Fish);
            var caught = Array.ConvertAll(fleet.Weight, year => factor * year.Sum());
            var source = new SourceFleet(fleet.Name, [fleet.RelativeF])
            {
                Landings = isLanded ? caught : null,
                DeadDiscards = isLanded ? null : caught,
            };
            yield return new(
                source,
                fleet.F,
                [.. selectivity.Zip(weight, Schedules)],
                Schedules(selectivity[^1], AtEachAge.Product(weight[^1], toBenchmark)));
        }
    }

    // Models differ in the units of their matrices, so one factor for all years puts them in those of the totals.
    private double FactorOf(BamCatch kind, List<BamFleetCatch> fleets)
    {
        var total = units.Total(bam, kind.Letter)?.Where(double.IsFinite).Sum();
        var factor = total / fleets.Sum(fleet => fleet.Weight.Sum(year => year.Sum()));
        return factor is > 0 and < double.MaxValue ? Numerics.Statistics.Round(factor.Value, 4) : 1;
    }

    // BAM's benchmarks give all of a kind's fleets one weight. This multiplies their own, so that the mean is that.
    private double[] ToBenchmarkWeight(BamCatch kind, List<BamFleetCatch> fleets, List<double[]> lastWeights)
    {
        const double Rounding = 1e-5, WorthSaying = 0.005;
        var fs = fleets.ConvertAll(fleet => BenchmarkF([fleet]));
        var mean = bam.Shape.AtEach(age =>
            Folding.WeightedMean([.. lastWeights.Zip(fs, (weight, f) => (weight[age], f[age]))]));
        var stated = kind.BenchmarkWeight(bam, units, mean);
        var multipliers = bam.Shape.AtEach(age =>
        {
            var isCaught = fs.Any(f => f[age] > 0) && mean[age] > 0;
            return isCaught && Math.Abs((stated[age] / mean[age]) - 1) > Rounding ? stated[age] / mean[age] : 1;
        });
        if (multipliers.Any(multiplier => Math.Abs(multiplier - 1) > WorthSaying))
        {
            account.Assumptions.Add(
                $"In the projection, the last year's weights of {kind.InWords} are multiplied by "
                + Invariant(
                    $"{multipliers.Min():0.000} to {multipliers.Max():0.000}, to give those of BAM's benchmarks."));
        }

        return multipliers;
    }
}
