namespace Plimsoll.Biology.Structured;

/// <summary>
/// Finds the intensities at which every group of fleets takes its part of a limit. They compete for the same fish, so
/// all are moved at once: each is multiplied by its limit over its catch, until it is at its limit or at its cap.
/// </summary>
/// <remarks>
/// Those steps shorten as the limits near the whole stock. So they are lengthened by Anderson's rule on their
/// logarithms, which for one group is the secant method.
/// </remarks>
internal sealed class LimitSearch
{
    private const double Tolerance = 1e-10;
    private const int LengthenedRounds = 40, MostRounds = 1000;
    private const double MostLengthening = 20, MostShortening = 0.5;
    private const double FirstIntensity = 0.01;

    private readonly StructuredYear _year;
    private readonly StructuredSchedules _schedules;
    private readonly FleetGroup[] _groups;
    private readonly double[] _intensities, _caps, _catches, _limits;
    private readonly double[] _steps, _lastSteps, _moves;

    public LimitSearch(StructuredYear year, StructuredSchedules schedules)
    {
        _year = year;
        _schedules = schedules;
        _groups = schedules.Groups;

        // The fleets that follow the limit reach their caps where all at that F would make the stock's maximum.
        var most = year.Dynamics.Intensity(year.Dynamics.MaxF);
        var totalF = _groups.Sum(group => group.IsFixed ? 0 : group.TotalF);
        _caps = Array.ConvertAll(_groups, group => group.TotalF > 0 ? most * totalF / group.TotalF : 0);
        _intensities = Each.Of(_groups.Length, each =>
            _groups[each].IsFixed ? 1 : Math.Min(FirstIntensity, _caps[each]));
        _catches = new double[_groups.Length];
        _limits = new double[_groups.Length];
        _steps = new double[_groups.Length];
        _lastSteps = new double[_groups.Length];
        _moves = new double[_groups.Length];
    }

    /// <summary>Leaves the year lived at those intensities.</summary>
    /// <returns>The weight that each group was to take and couldn't.</returns>
    public double[] Take(YearStart start, double limit)
    {
        for (var round = 1; ; round++)
        {
            _year.Fish(_schedules, _intensities);
            _year.Live(start);
            ShareOut(limit);
            if (round == MostRounds || Enumerable.Range(0, _groups.Length).All(IsSettled))
            {
                return Each.Of(_groups.Length, ShortfallOf);
            }

            Step(mayLengthen: round is > 1 and < LengthenedRounds);
        }
    }

    private void ShareOut(double limit)
    {
        var left = limit;
        for (var group = 0; group < _groups.Length; group++)
        {
            _catches[group] = _year.CatchOf(group);
            left -= _groups[group].IsFixed ? _catches[group] : 0;
        }

        for (var group = 0; group < _groups.Length; group++)
        {
            _limits[group] = _groups[group].IsFixed ? _catches[group] : _groups[group].LimitShare * Math.Max(0, left);
        }
    }

    private bool IsSettled(int group)
    {
        var missing = _limits[group] - _catches[group];
        var isCapped = _intensities[group] >= _caps[group] && missing > 0;
        var mustStop = !_groups[group].IsFixed && !(_limits[group] > 0) && _intensities[group] > 0;
        return isCapped || (!mustStop && Math.Abs(missing) <= Tolerance * _limits[group]);
    }

    private double ShortfallOf(int group)
    {
        var missing = _limits[group] - _catches[group];
        return missing > 10 * Tolerance * _limits[group] ? missing : 0;
    }

    private void Step(bool mayLengthen)
    {
        _steps.CopyTo(_lastSteps, 0);
        for (var group = 0; group < _groups.Length; group++)
        {
            _steps[group] = IsFree(group) ? Math.Log(_limits[group] / _catches[group]) : 0;
        }

        var lengthening = mayLengthen ? Lengthening() : 0;
        for (var group = 0; group < _groups.Length; group++)
        {
            var before = _intensities[group];
            var change = _steps[group] - _lastSteps[group];
            var move = _steps[group] + (lengthening * (_moves[group] + change));
            _intensities[group] = IsFree(group) ? Math.Min(before * Math.Exp(move), _caps[group]) : Bound(group);
            _moves[group] = before > 0 && _intensities[group] > 0 ? Math.Log(_intensities[group] / before) : 0;
        }
    }

    // Whether the ratio of its limit to its catch says where it should go.
    private bool IsFree(int group)
    {
        var isHeldAtCap = _intensities[group] >= _caps[group] && _catches[group] < _limits[group];
        return !_groups[group].IsFixed && _limits[group] > 0 && _catches[group] > 0 && !isHeldAtCap;
    }

    private double Bound(int group)
    {
        if (_groups[group].IsFixed)
        {
            return 1;
        }

        if (!(_limits[group] > 0))
        {
            return 0;
        }

        // A group that was closed opens gently. One that catches too little, or nothing, does all that it can.
        return _intensities[group] == 0 ? Math.Min(FirstIntensity, _caps[group]) : _caps[group];
    }

    // The multiple of the last change that would best cancel the steps that remain.
    private double Lengthening()
    {
        double along = 0, size = 0;
        for (var group = 0; group < _groups.Length; group++)
        {
            var change = _steps[group] - _lastSteps[group];
            along -= _steps[group] * change;
            size += change * change;
        }

        return size > 0 ? Math.Clamp(along / size, -MostShortening, MostLengthening) : 0;
    }
}
