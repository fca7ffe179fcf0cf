using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>Sums of a year that has been lived, over its seasons, parts and fleets.</summary>
internal static class YearTotals
{
    /// <summary>The numbers at each age at the start of the year, counting the recruits that settle later.</summary>
    public static double[] Entering(StructuredYear year)
    {
        var numbers = new double[year.Ages];
        for (var part = 0; part < year.Parts; part++)
        {
            Vectors.AddScaled(year.Start.Survivors[part], 1, numbers);
            numbers[year.Settlements[part].Age] += year.Start.Settlers[part];
        }

        return numbers;
    }

    /// <summary>The numbers at each age at its end, before they grow older.</summary>
    public static double[] Surviving(StructuredYear year)
    {
        var numbers = new double[year.Ages];
        for (var part = 0; part < year.Parts; part++)
        {
            AddProduct(year.Numbers[^1][part], year.Fates[^1][part].Survives, numbers);
        }

        return numbers;
    }

    /// <summary>The numbers landed at each age, or killed by fishing.</summary>
    public static double[] Caught(StructuredYear year, bool withDiscards)
    {
        var caught = new double[year.Ages];
        year.ForEachCatch((_, fishing, killed) =>
            AddProduct(killed, withDiscards ? null : fishing.LandedShare, caught));
        return caught;
    }

    /// <summary>What each fleet landed and discarded.</summary>
    public static Removals[] OfFleets(StructuredYear year)
    {
        var removals = new Removals[year.Schedules.Fleets.Count];
        year.ForEachCatch((fleet, fishing, killed) =>
        {
            var landed = Vectors.Dot(killed, fishing.LandedWeight);
            var discarded = fishing.DiscardedWeight is { } weight ? Vectors.Dot(killed, weight) : 0;
            removals[fleet] = new(removals[fleet].Landings + landed, removals[fleet].DeadDiscards + discarded);
        });
        return removals;
    }

    /// <summary>Each fleet's own F, summed over the seasons.</summary>
    public static double[] FOfFleets(StructuredYear year)
    {
        var fleets = year.Schedules.Fleets;
        var f = new double[fleets.Count];
        foreach (var (group, intensity) in year.Schedules.Groups.Zip(year.Intensities))
        {
            foreach (var fleet in group.Fleets)
            {
                f[fleet] = intensity * fleets[fleet].F.Sum();
            }
        }

        return f;
    }

    /// <summary>Adds numbers times a value for each, or the numbers alone where there is none.</summary>
    public static void AddProduct(double[] numbers, double[]? values, double[] total)
    {
        for (var age = 0; age < total.Length; age++)
        {
            total[age] += numbers[age] * (values?[age] ?? 1);
        }
    }
}
