using Plimsoll.Procedures.Custom;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>
/// A multiplier of F that follows the stock's status, in straight lines through stated points. It is level beyond the
/// first and the last. Two points at one status make a step, and at that very status the later one holds.
/// </summary>
internal sealed class ControlLine
{
    /// <summary>A status is a ratio, so a larger one must be a biomass.</summary>
    private static readonly Bounds Ratios = Bounds.Between(0, 10);

    private readonly List<(RuleNumber Status, RuleNumber Multiplier)> _points;

    private ControlLine(List<(RuleNumber, RuleNumber)> points) => _points = points;

    /// <param name="status">What the first number of each point is, in words.</param>
    public static Setting<ListValue> KeyFor(string status) => new(
        "control_points",
        $"The multiplier of F at each status, which is {status}. Straight lines join the points, and a repeated "
        + "status makes a step. Either number may be a formula in quotes.",
        "a list of two or more pairs of status and multiplier, such as [[0.1, 0], [0.4, 1]]",
        DefaultText: null,
        Default: null!,
        value => value is ListValue { Items.Count: >= 2 } list
            && list.Items.All(item => item is ListValue { Items.Count: 2 })
            ? (true, list)
            : (false, null!));

    /// <summary>Null where the settings have none.</summary>
    public static ControlLine? Read(SettingsTable settings, Setting<ListValue> key)
    {
        if (!settings.Has(key))
        {
            return null;
        }

        var statusKey = RuleNumber.Key("a status of control_points, which is a ratio,", "", Ratios);
        var multiplierKey = RuleNumber.Key("a multiplier of control_points", "", Ratios);
        var pairs = settings.Get(key).Items.Cast<ListValue>().Select(pair => pair.Items).ToList();
        var statuses = pairs.Select(pair => pair[0]).OfType<NumberValue>().Select(status => status.Value).ToList();
        if (!statuses.SequenceEqual(statuses.Order()))
        {
            throw settings.PlaceOf(key).Error("the statuses of control_points fall. List the lowest first.");
        }

        return new(pairs.ConvertAll(pair => (
            new RuleNumber(statusKey.Read(pair[0]), settings),
            new RuleNumber(multiplierKey.Read(pair[1]), settings))));
    }

    public IEnumerable<string> Lacks(RuleContext context) => _points
        .SelectMany(point => point.Status.Lacks(context).Concat(point.Multiplier.Lacks(context)))
        .Select(name => $"{name}, for its control_points");

    public double At(double status, RuleContext context)
    {
        var (lower, atLower) = Point(0, context);
        for (var position = 1; position < _points.Count && status >= lower; position++)
        {
            // A formula may put a point below the one before, which is then a step.
            var (upper, atUpper) = Point(position, context);
            if (status < upper)
            {
                return double.Lerp(atLower, atUpper, (status - lower) / (upper - lower));
            }

            lower = Math.Max(lower, upper);
            atLower = atUpper;
        }

        return atLower;
    }

    public string InWords(RuleContext context) => string.Join(", ", Enumerable.Range(0, _points.Count)
        .Select(position => Point(position, context))
        .Select(point => $"({Working.Format(point.Status)}, {Working.Format(point.Multiplier)})"));

    private (double Status, double Multiplier) Point(int position, RuleContext context) =>
        (_points[position].Status.In(context), _points[position].Multiplier.In(context));
}
