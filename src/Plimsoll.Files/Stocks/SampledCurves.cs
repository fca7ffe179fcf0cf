using Plimsoll.Assessment.Recruitment;
using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>Each sample's own kind of recruitment curve, from a column of <c>history.parameters</c>.</summary>
/// <param name="Values">By sample.</param>
/// <param name="Widest">The one among them that accepts the most values of steepness, which stands for all among the stock's settings.</param>
internal sealed record SampledCurves(PerSample<RecruitmentCurve> Values, TextValue Widest)
{
    public static string Column => LifeHistoryKeys.Recruitment.Key;

    /// <summary>Null where the table has no such column.</summary>
    public static SampledCurves? Read(Table table, IEnumerable<GridRow> rows)
    {
        if (!table.Has(Column))
        {
            return null;
        }

        RecruitmentCurve CurveIn(GridRow row) => Named(table.Text(row, Column), table.PlaceOf(row, Column));
        List<RecruitmentCurve> curves = [.. rows.Select(CurveIn)];
        var widest = RecruitmentFit.Curves.Last(curves.Contains);
        return new(new(curves), new(Spelling.Of(widest), table.PlaceOfHeading(Column)));
    }

    /// <summary>One of the three curves that are fitted, by its name in files.</summary>
    public static RecruitmentCurve Named(string name, Place place)
    {
        List<string> names = [.. RecruitmentFit.Curves.Select(curve => Spelling.Of(curve))];
        var position = names.FindIndex(each => each.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        return position >= 0
            ? RecruitmentFit.Curves[position]
            : throw place.Error($"the curve is {TextValue.Quote(name)}, but must be one of {string.Join(", ", names)}.");
    }
}
