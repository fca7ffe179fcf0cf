using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>
/// Fills in a source's weights of 0 or less, which stand for fish that nobody weighed. Each becomes the mean of the
/// last three years that have one, or else that of the first year that does. Recruits may really weigh next to
/// nothing, so their 0 stands.
/// </summary>
internal sealed class MissingWeights(int firstYear, int yearCount)
{
    private const int AveragedYears = 3;

    private readonly SortedSet<int> _filledYears = [];

    /// <summary>One year's weights at age.</summary>
    /// <param name="weight">By the positions of the year and age.</param>
    /// <param name="year">The year's position.</param>
    /// <param name="fish">Above 0 at the ages that need a weight.</param>
    public double[] Row(Func<int, int, double> weight, int year, double[] fish) => Each.Of(fish.Length, age =>
    {
        var given = weight(year, age);
        var isMissing = fish[age] > 0 && (given < 0 || (given == 0 && age > 0));
        if (!isMissing)
        {
            return given;
        }

        IEnumerable<double> Known(int years) =>
            Enumerable.Range(0, years).Select(other => weight(other, age)).Where(each => each > 0);
        var filled = Known(year).TakeLast(AveragedYears).DefaultIfEmpty(Known(yearCount).FirstOrDefault()).Average();
        if (filled > 0)
        {
            _filledYears.Add(firstYear + year);
        }

        return filled > 0 ? filled : given;
    });

    public void Explain(Account account)
    {
        if (_filledYears.Count > 0)
        {
            account.Assumptions.Add(
                $"Some fish that exist weigh 0 or less in {Spelling.List(_filledYears)}. Those weights are taken to be "
                + "missing, and are the mean of the three years before, so biomass is above the source's there.");
        }
    }
}
