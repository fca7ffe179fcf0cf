using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>A MOM's hermaphroditism. Replicates and years count from 0.</summary>
/// <param name="From">The position of the sex that fish leave.</param>
/// <param name="To">That of the one that they join.</param>
/// <param name="Given">The share that have changed, by replicate, age and perhaps year.</param>
internal sealed record MomSexChange(int From, int To, RPart Given)
{
    /// <summary>The share of a cohort that has changed by each age.</summary>
    public double[] Changed(int replicate, int year, int ages)
    {
        var row = replicate % Math.Max(1, Given.Sizes[0]);
        var changed = Each.Of(ages, age => Given.At(row, age, year));
        var isWhole = Given.Sizes is [_, var columns, ..]
            && columns == ages
            && changed.All(share => share is >= 0 and <= 1);
        if (!isWhole || changed.Zip(changed.Skip(1)).Any(pair => pair is { First: > 0, Second: 0 }))
        {
            throw Given.Place.Error(
                $"Herm must have a row for each replicate and {ages} columns, of shares that rise with age. "
                + "Correct it.");
        }

        return changed;
    }

    /// <summary>The share of those that haven't yet changed which do so on reaching each age.</summary>
    public double[] Rates(int replicate, int year, int ages)
    {
        var unchanged = Array.ConvertAll(Changed(replicate, year, ages), share => 1 - share);
        double Rate(int age) => unchanged[age - 1] > 0 ? Math.Max(0, 1 - (unchanged[age] / unchanged[age - 1])) : 1;
        return Each.Of(ages, age => age == 0 ? 0 : Rate(age));
    }
}
