namespace Plimsoll.Operating;

/// <summary>What a year's natural mortality, mean recruitment and weights are multiplied by.</summary>
internal readonly record struct Multipliers(double NaturalMortality, double Recruitment, double Weight)
{
    /// <summary>This share of the way, in a straight line, from no change to these multipliers.</summary>
    public Multipliers Partly(double share) => new(
        1 + (share * (NaturalMortality - 1)),
        1 + (share * (Recruitment - 1)),
        1 + (share * (Weight - 1)));
}

/// <summary>A change in the stock's productivity that starts during the projection, and stays.</summary>
internal sealed record LastingChange
{
    public required Parameter NaturalMortality { get; init; }

    public required Parameter Recruitment { get; init; }

    /// <summary>Of weights and spawning output.</summary>
    public required Parameter Weight { get; init; }

    /// <summary>The first year that is changed. The first projected year is 1.</summary>
    public required int FromYear { get; init; }

    /// <summary>The number of equal yearly steps that it takes. With 0 or 1 it comes at once.</summary>
    public required int RampYears { get; init; }

    /// <summary>The multipliers once the change is complete.</summary>
    public Multipliers Draw(Draws draws) => new(draws.Of(NaturalMortality), draws.Of(Recruitment), draws.Of(Weight));

    /// <summary>The share of the change that has come about in a projected year.</summary>
    public double ShareIn(int projectedYear)
    {
        var stepsTaken = projectedYear - FromYear + 1.0;
        return Math.Clamp(stepsTaken / Math.Max(1, RampYears), 0, 1);
    }
}
