using Plimsoll.Biology;
using Plimsoll.Numerics;

namespace Plimsoll.Operating.Traits;

/// <summary>Several areas, with gravity movement and refuges (Carruthers et al. 2014, A.12, A.27 and A.28).</summary>
internal sealed record AreaModel
{
    public required int Count { get; init; }

    /// <summary>The width of the range from which each area's pull is drawn.</summary>
    public required Parameter Gravity { get; init; }

    /// <summary>The extra pull of the area that a fish is in.</summary>
    public required Parameter Residency { get; init; }

    /// <summary>The expected share of the areas that can't be fished. The first always can.</summary>
    public required Parameter RefugeProbability { get; init; }

    /// <summary>Effort follows each area's vulnerable biomass to this power.</summary>
    public required Parameter Targeting { get; init; }

    /// <summary>Whether targeting grows from 0 through history.</summary>
    public required bool TargetingGrows { get; init; }

    /// <summary>Whether each area has recruitment deviations of its own.</summary>
    public required bool RecruitmentDiffers { get; init; }

    public Areas Draw(Draws draws) => new(DrawMovement(draws), DrawOpen(draws), draws.Of(Targeting));

    private double[][] DrawMovement(Draws draws)
    {
        var gravity = draws.Of(Gravity);
        var residency = draws.Of(Residency);
        var random = draws.Stream("movement");
        return [.. Enumerable.Range(0, Count).Select(from => DrawMovementFrom(from, gravity, residency, random))];
    }

    private double[] DrawMovementFrom(int from, double gravity, double residency, RandomStream random)
    {
        var pulls = new double[Count];
        for (var to = 0; to < Count; to++)
        {
            var staying = to == from ? residency : 0;
            pulls[to] = Math.Exp((gravity * random.Uniform(-0.5, 0.5)) + staying);
        }

        var total = pulls.Sum();
        return Array.ConvertAll(pulls, pull => pull / total);
    }

    private bool[] DrawOpen(Draws draws)
    {
        var chanceClosed = draws.Of(RefugeProbability) * Count / (Count - 1);
        var random = draws.Stream("refuges");
        return [.. Enumerable.Range(0, Count).Select(area => area == 0 || random.NextDouble() > chanceClosed)];
    }
}
