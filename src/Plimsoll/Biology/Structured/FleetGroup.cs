using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>
/// Fleets whose F rise and fall together, by one number: the group's intensity. They are summed once, so that a search
/// for that number costs no more for many fleets than for one.
/// </summary>
internal sealed class FleetGroup
{
    private FleetGroup(StructuredSchedules schedules, int[] fleets)
    {
        Fleets = fleets;
        Deaths = schedules.Zeros();
        Catch = schedules.Zeros();
        foreach (var fleet in fleets)
        {
            Add(schedules.Fleets[fleet]);
        }
    }

    /// <summary>Their positions among the stock's.</summary>
    public int[] Fleets { get; }

    /// <summary>As [season][part][age]: the sum of F times vulnerability, at an intensity of 1.</summary>
    public double[][][] Deaths { get; }

    /// <summary>The same, times the weight that counts against the limit.</summary>
    public double[][][] Catch { get; }

    /// <summary>The sum of its fleets' F, at an intensity of 1.</summary>
    public double TotalF { get; private set; }

    /// <summary>Whether its intensity is always 1.</summary>
    public bool IsFixed { get; private init; }

    /// <summary>Its share of what a limit leaves after the fixed fleets.</summary>
    public double LimitShare { get; private init; }

    /// <summary>The fixed fleets; each fleet with a share of its own; and the others, who share the rest.</summary>
    public static FleetGroup[] AllOf(StructuredSchedules schedules)
    {
        var fleets = schedules.Fleets;
        int[] Those(Func<FleetYear, bool> belongs) =>
            [.. Enumerable.Range(0, fleets.Count).Where(fleet => belongs(fleets[fleet]))];

        var groups = Those(fleet => fleet is { HasFixedF: false, CatchShare: not null })
            .Select(fleet => new FleetGroup(schedules, [fleet]) { LimitShare = fleets[fleet].CatchShare!.Value })
            .ToList();
        if (Those(fleet => fleet is { HasFixedF: false, CatchShare: null }) is [_, ..] others)
        {
            var shareLeft = Math.Max(0, 1 - groups.Sum(group => group.LimitShare));
            groups.Add(new(schedules, others) { LimitShare = shareLeft });
        }

        if (Those(fleet => fleet.HasFixedF) is [_, ..] atFixedF)
        {
            groups.Add(new(schedules, atFixedF) { IsFixed = true });
        }

        return [.. groups];
    }

    private void Add(FleetYear fleet)
    {
        Span<double> counted = stackalloc double[Deaths[0][0].Length];
        for (var season = 0; season < Deaths.Length; season++)
        {
            var f = fleet.F[season];
            TotalF += f;
            for (var part = 0; f > 0 && part < Deaths[season].Length; part++)
            {
                if (fleet.AtAge[season][part] is not { } fishing)
                {
                    continue;
                }

                Vectors.AddScaled(fishing.Vulnerability, f, Deaths[season][part]);
                Vectors.Multiply(fishing.Vulnerability, fishing.CatchWeight, counted);
                Vectors.AddScaled(counted, fleet.CountsAgainstLimit ? f : 0, Catch[season][part]);
            }
        }
    }
}
