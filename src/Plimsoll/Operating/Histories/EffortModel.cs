using Plimsoll.Settings;

namespace Plimsoll.Operating.Histories;

/// <summary>The shape of a replicate's historical fishing, by year.</summary>
/// <param name="RelativeF">F relative to its highest, as it is while it is scaled to reach the starting biomass.</param>
/// <param name="Catchability">Relative to the last year's.</param>
internal sealed record EffortPattern(double[] RelativeF, double[] Catchability)
{
    /// <summary>What multiplies each year's F once it has been scaled. Null for nothing.</summary>
    public double[]? AfterScaling { get; init; }
}

/// <summary>Historical effort: a trend, with noise about it and a steady change in catchability.</summary>
internal sealed record EffortModel
{
    public required EffortTrend Trend { get; init; }

    /// <summary>Whether the lowest year's effort is taken from every year's.</summary>
    public required bool LessMinimum { get; init; }

    /// <summary>Of log effort about its trend.</summary>
    public required Parameter Sd { get; init; }

    /// <summary>What catchability is multiplied by each year.</summary>
    public required Parameter CatchabilityGrowth { get; init; }

    /// <summary>Whether the starting biomass is solved for at the first year's catchability, and its growth applied afterwards.</summary>
    public bool GrowthFollowsScaling { get; init; }

    public required Place Place { get; init; }

    public EffortPattern Draw(Draws draws)
    {
        var trend = Trend.Draw(draws);
        var least = LessMinimum ? trend.Min() : 0;
        var noise = draws.Stream("effort noise").Lognormals(trend.Length, draws.Of(Sd));
        var growth = draws.Of(CatchabilityGrowth);
        double[] catchability = [.. trend.Select((_, year) => Math.Pow(growth, year + 1 - trend.Length))];
        double GrowthBeforeScaling(int year) => GrowthFollowsScaling ? 1 : catchability[year];
        double[] f = [.. trend.Select((effort, year) => (effort - least) * noise[year] * GrowthBeforeScaling(year))];

        var highest = f.Max();
        if (highest > 0)
        {
            return new(Array.ConvertAll(f, value => value / highest), catchability)
            {
                AfterScaling = GrowthFollowsScaling ? Array.ConvertAll(catchability, value => value / catchability[0]) : null,
            };
        }

        return Trend.IsZero
            ? new(f, catchability)
            : throw Place.Error("there is no effort in any year. Check the effort table, and effort_less_minimum.");
    }
}

/// <summary>Effort in consecutive years, in any units.</summary>
internal abstract record EffortTrend(int FirstYear, int Years)
{
    /// <summary>Whether the stock has never been fished.</summary>
    public virtual bool IsZero => false;

    public abstract double[] Draw(Draws draws);
}

/// <summary>Each year's effort is uniform between its bounds.</summary>
internal sealed record BoundedEffort(int FirstYear, double[] Lower, double[] Upper) : EffortTrend(FirstYear, Lower.Length)
{
    public override bool IsZero => Upper.Max() == 0;

    public override double[] Draw(Draws draws) => [.. Lower.Zip(Upper, draws.Stream("effort trend").Uniform)];
}

/// <summary>
/// Effort's yearly change moves in a straight line from the first slope to the final one (Carruthers et al. 2014, A.20).
/// </summary>
internal sealed record GeneratedEffort(int Years, Parameter FirstSlope, Parameter FinalSlope) : EffortTrend(1, Years)
{
    public override double[] Draw(Draws draws)
    {
        var first = draws.Of(FirstSlope);
        var final = DrawFinalSlope(draws, lowest: -first);
        double EffortIn(int year) => year * (first + ((final - first) * year / (2 * Years)));
        return [.. Enumerable.Range(1, Years).Select(year => Math.Max(0, EffortIn(year)))];
    }

    // Effort ends at years x (first + final) / 2, so drawing again where it is negative is cutting the range at -first.
    private double DrawFinalSlope(Draws draws, double lowest)
    {
        var range = FinalSlope.Range;
        if (range.Max < lowest)
        {
            throw FinalSlope.Place.Error(FormattableString.Invariant(
                $"final_effort_slope is {range}, which makes effort negative. It must reach at least {lowest}, the opposite of first_effort_slope."));
        }

        return draws.Of(FinalSlope with { Range = range with { Min = Math.Max(range.Min, lowest) } });
    }
}
