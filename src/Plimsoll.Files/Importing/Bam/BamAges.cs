using Plimsoll.Operating.Histories;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's age samples: the landings fleets' compositions, weighted by their catch in numbers.</summary>
internal sealed class BamAges
{
    private readonly BamFile _bam;
    private readonly List<Fleet> _fleets;

    public BamAges(BamFile bam, AssessedPast past, Account account)
    {
        _bam = bam;
        _fleets = [.. bam.Between("L.", ".ob").Select(ReadFleet).OfType<Fleet>()];
        Samples = [.. past.Years.Select(Pool)];
        if (Samples.All(sample => sample is null))
        {
            account.Assumptions.Add("No landings fleet has age samples, so a simulation ages 100 fish a year, in history too.");
            return;
        }

        var youngestPlusGroup = (int?)_fleets.Where(fleet => fleet.Ages.Length > 1).Min(fleet => (double?)fleet.Ages[^1]);
        PlusGroup = youngestPlusGroup < bam.Shape.OldestAge ? youngestPlusGroup : null;
        account.Assumptions.Add(
            "The samples of catch-at-age.csv pool the fleets "
            + $"{string.Join(", ", _fleets.Select(fleet => fleet.Name))}, weighted by their landings in numbers. "
            + "Where a sample's oldest class holds several of the model's ages, the table shares it among them as BAM's predicted landings are, and the assessment pools them again.");
    }

    /// <summary>By year, the fish aged at each age; null for a year without a sample.</summary>
    public double[]?[] Samples { get; }

    /// <summary>The youngest of the fleets' oldest classes, where that is below the model's.</summary>
    public int? PlusGroup { get; }

    // Adds one fleet's composition, whose first class is at this position among the model's ages, to the pool.
    private static void Spread(double[] shares, int offset, double[] landed, double[] pooled)
    {
        for (var i = 0; i < shares.Length; i++)
        {
            var (age, fish) = (Math.Clamp(offset + i, 0, pooled.Length - 1), landed.Sum() * shares[i] / shares.Sum());
            var older = i == shares.Length - 1 ? landed[age..].Sum() : 0;
            for (var to = age; to < (older > 0 ? pooled.Length : age + 1); to++)
            {
                pooled[to] += older > 0 ? fish * landed[to] / older : fish;
            }
        }
    }

    private Fleet? ReadFleet(string name) => _bam.Part("comp.mats", $"acomp.{name}.ob") is not { } shares ? null : new(
        name,
        _bam.Matrix(shares),
        shares.Labels(1),
        _bam.ByYear($"acomp.{name}.nfish"),
        _bam.ByYear($"acomp.{name}.n"),
        _bam.Matrix(_bam.Part(BamFile.FleetMatrices, $"Ln.{name}")));

    private double[]? Pool(AssessedYear stock, int year)
    {
        var pooled = new double[_bam.Ages];
        var size = 0.0;
        foreach (var fleet in _fleets)
        {
            var fish = fleet.FishAged(year);
            var landed = fleet.Landed[year]?.Length == _bam.Ages ? fleet.Landed[year]! : Folding.Killed(stock);
            if (fish > 0 && landed.Sum() > 0 && fleet.Shares[year] is { } shares && shares.Sum() > 0 && shares.All(share => share >= 0))
            {
                size += fish;
                Spread(shares, fleet.Ages.Length == shares.Length ? (int)fleet.Ages[0] - _bam.FirstAge : 0, landed, pooled);
            }
        }

        return size > 0 ? Array.ConvertAll(pooled, share => size * share / pooled.Sum()) : null;
    }

    /// <summary>A fleet with age samples. Its arrays are by year, apart from the ages of its classes.</summary>
    private sealed record Fleet(string Name, double[]?[] Shares, double[] Ages, double[]? Fish, double[]? Trips, double[]?[] Landed)
    {
        // BAM marks a sample that it didn't use by a missing or negative number of trips.
        public double FishAged(int year)
        {
            if (Trips?[year] is not (null or > 0))
            {
                return 0;
            }

            return Fish?[year] is > 0 and var counted ? counted : Trips?[year] ?? 0;
        }
    }
}
