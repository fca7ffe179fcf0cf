namespace Plimsoll.Procedures;

/// <summary>Bounds on each change of a limit, as fractions of the last limit.</summary>
internal readonly record struct ChangeLimits(double? MaxIncrease, double? MaxDecrease, double MinChange = 0)
{
    public bool Any => this != default;

    /// <summary>Whether they can stop a limit part of the way to what a rule advises.</summary>
    public bool HasCap => MaxIncrease is not null || MaxDecrease is not null;

    /// <summary>A closed fishery may reopen at any limit, since no multiple of 0 would let it.</summary>
    public double Apply(double limit, double last, Working? working)
    {
        if (!(last > 0))
        {
            return limit;
        }

        var bounded = Math.Clamp(limit, last * (1 - MaxDecrease) ?? 0, last * (1 + MaxIncrease) ?? double.MaxValue);
        if (bounded != limit)
        {
            working?.Cap($"{limit} is more than {100 * Math.Abs((bounded / last) - 1)}% {(limit > last ? "above" : "below")} the last limit of {last}, so limit = {bounded}");
        }

        if (bounded != last && Math.Abs(bounded - last) < MinChange * last)
        {
            working?.Cap($"{bounded} is within {100 * MinChange}% of the last limit, so limit = {last}");
            return last;
        }

        return bounded;
    }
}
