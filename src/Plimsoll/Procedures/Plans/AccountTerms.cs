using Plimsoll.Settings;

namespace Plimsoll.Procedures.Plans;

/// <summary>How a plan lets quota move between years.</summary>
/// <param name="CarryOver">The most of a year's unused quota that is kept, as a fraction of that year's limit.</param>
/// <param name="Payback">The share of any excess catch that is repaid.</param>
/// <param name="Ceiling">The most that may be caught, as a multiple of the limit; or null.</param>
/// <param name="Use">The fraction of the limit that is borrowed, or below 0 banked, in each year in turn.</param>
internal sealed record AccountTerms(double CarryOver, double Payback, double? Ceiling, IReadOnlyList<double> Use)
{
    public static readonly Setting<double> CeilingKey = Setting.Number(
        "ceiling",
        "The most that the account lets be caught in a year, as a multiple of the limit, such as the ABC over the ACL.",
        Bounds.Between(1, 10));

    public static readonly Setting<IReadOnlyList<double>> UseKey = Setting.NumberList(
        "use",
        "Banking and borrowing: the fraction of the limit that is borrowed from the next year, "
        + "or below 0 banked for it. The list starts with the first decision, and repeats.",
        Bounds.Between(-1, 1));

    private static readonly Setting<double> CarryOverKey = Setting.Number(
        "carry_over",
        "The most of a year's unused quota that is added to the next, as a fraction of its limit.",
        Bounds.Fraction);

    private static readonly Setting<double> PaybackKey = Setting.Number(
        "payback",
        "What is taken off the next year for each unit caught over the quota. 1 repays it in full.",
        Bounds.Between(0, 5));

    public static IReadOnlyList<Setting> Keys { get; } = [CarryOverKey, PaybackKey, CeilingKey, UseKey];

    /// <summary>Whether any quota moves under them.</summary>
    public bool Act => GoByCatch || Use.Count > 0;

    /// <summary>Whether what moves depends on the catch that was reported.</summary>
    public bool GoByCatch => CarryOver > 0 || Payback > 0;

    public static AccountTerms Read(SettingsTable settings) => new(
        settings.Find(CarryOverKey) ?? 0,
        settings.Find(PaybackKey) ?? 0,
        settings.Find(CeilingKey),
        settings.Has(UseKey) ? settings.Get(UseKey) : []);

    /// <summary>The fraction borrowed so many years after the first decision.</summary>
    public double UseAfter(int years) => Use.Count == 0 ? 0 : Use[years % Use.Count];
}
