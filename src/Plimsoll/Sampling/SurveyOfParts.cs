using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Sampling;

/// <summary>The fish that a survey sees in a stock with parts: those of its area, at its time of year.</summary>
/// <param name="view">Where, when and which.</param>
/// <param name="usual">The schedules that its weights go with.</param>
/// <param name="inWeight">Whether it weighs them, or counts them.</param>
internal sealed class SurveyOfParts(SurveyView view, StructuredSchedules usual, bool inWeight)
{
    private readonly SeasonTime _time = usual.Layout.At(view.Timing);

    /// <param name="year">A year that has been lived.</param>
    /// <param name="selectivity">For the morphs that the view gives none.</param>
    public double[] AtEachAge(StructuredYear year, ReadOnlySpan<double> selectivity)
    {
        var total = new double[year.Ages];
        for (var position = 0; position < year.Parts; position++)
        {
            var part = usual.Layout.Parts[position];
            if (view.Area is { } area && area != part.Area)
            {
                continue;
            }

            var numbers = year.Numbers[_time.Season][position];
            var alive = year.Fates[_time.Season][position].AliveAfter(_time.Elapsed);
            var seen = view.Selectivity is { } own ? own[part.Morph] : selectivity;
            for (var age = 0; age < numbers.Length; age++)
            {
                total[age] += numbers[age] * alive[age] * seen[age] * (inWeight ? WeightOf(year, position, age) : 1);
            }
        }

        return total;
    }

    // A survey's own weights rise and fall with the fishes'.
    private double WeightOf(StructuredYear year, int part, int age)
    {
        var weight = year.Schedules.Life[_time.Season][part].Weight[age];
        if (view.Weight?[usual.Layout.Parts[part].Morph][age] is not { } own)
        {
            return weight;
        }

        var usualWeight = usual.Life[_time.Season][part].Weight[age];
        return usualWeight > 0 ? own * weight / usualWeight : own;
    }
}
