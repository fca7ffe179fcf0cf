using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>Checks what was read for the marks of a misreading, whatever the table's layout and language.</summary>
internal static class SeriesChecks
{
    /// <summary>A change of units is a thousandfold, and the series itself may move fivefold against it.</summary>
    private const double SuspectJump = 200;

    /// <summary>A CV of 2 leaves a tenfold error unremarkable, and a percentage is seldom lower.</summary>
    private const double HighestUsualCv = 2;

    /// <summary>
    /// About the square root of 1,000. Past it, a number is nearer its neighbours as thousands than as decimals.
    /// </summary>
    private const double LeastRatio = 30;

    private static readonly WordList EnglishYear = new("year years yr fishing season date time");

    /// <summary>Refuses a series such as 980, 1.020, 960, where the points more likely group thousands.</summary>
    public static void RefusePointsAmongWholeNumbers(SeriesColumn column)
    {
        var numbers = column.Table.Grid.Numbers;
        var cells = column.Filled.Select(column.CellOf).Where(cell => numbers.Peek(cell) > 0).ToList();
        var isInDoubt = cells.ToLookup(cell => NumberReader.MightHaveThousands(cell) && numbers.Peek(cell) < 1000);
        var others = isInDoubt[false].Select(numbers.Peek).ToList();
        if (!isInDoubt[true].Any() || others.Count == 0 || !others.TrueForAll(double.IsInteger))
        {
            return;
        }

        var cell = isInDoubt[true].First();
        if (others.Max() > LeastRatio * numbers.Peek(cell))
        {
            throw column.Table.Grid.PlaceOf(cell, column.Source).Error(
                Invariant(
                    $"{cell.Text} would be about {numbers.Peek(cell):F0}, among whole numbers such as {others.Max()}, ")
                + "so its mark may group thousands. "
                + $"If it does, take those marks out, as in {string.Concat(cell.Text.Where(char.IsAsciiDigit))}. "
                + $"If it is a decimal mark, write {cell.Text}0.");
        }
    }

    /// <summary>
    /// Refuses a catch such as 1.200, 1.180 where no number in the file shows that those are decimals, and something
    /// suggests that they aren't: its language, its small unit, a 0 at the end of every one, or its fleets' sizes.
    /// </summary>
    public static void RefuseUnsettledPoints(SeriesColumn column, SeriesSheet sheet)
    {
        var table = column.Table;
        var cells = column.Filled.Select(column.CellOf).Where(NumberReader.MightHaveThousands).ToList();
        if (table.Grid.Numbers.Unsettled is null || cells.Count == 0)
        {
            return;
        }

        var isEnglish = WordList.WordsOf(table.HeadingOf("year").Text).All(EnglishYear.Has);
        var hasSmallUnit = WeightUnit.Tonnes(sheet.Units.WeightOf(column) ?? "") < 0.01;
        var least = cells.Min(table.Grid.Numbers.Peek);
        bool IsFarLarger(Cell cell) => cell.Text.Length <= 3 && table.Grid.Numbers.Peek(cell) > LeastRatio * least;
        bool HasLargerFleets() =>
            new CatchFinder(sheet).Candidates.Any(other => other.Filled.Select(other.CellOf).Any(IsFarLarger));
        if (!isEnglish || hasSmallUnit || cells.TrueForAll(cell => cell.Text.EndsWith('0')) || HasLargerFleets())
        {
            throw table.Grid.Numbers.Ambiguity(cells[0], column.Source);
        }
    }

    /// <summary>Warns where a series changes as it would if its units did.</summary>
    public static void WarnOfJumps(Series series, string what, Func<int, Place> placeOf, Notes notes)
    {
        var years = Enumerable.Range(series.FirstYear, series.Values.Length).Where(year => series[year] > 0).ToList();
        bool Jumps(int from, int to) => Math.Abs(Math.Log(series[to] / series[from])) > Math.Log(SuspectJump);
        var jumps = years.Zip(years.Skip(1)).Where(step => Jumps(step.First, step.Second)).ToList();
        if (jumps is [var (before, after), ..])
        {
            var again = jumps.Count > 1
                ? $", and jumps again in {Spelling.List(jumps.Skip(1).Select(jump => jump.Second))}"
                : "";
            notes.Warn(
                Invariant($"{placeOf(after)}: the {what} jumps from {series[before]:G6} in {before} ")
                + Invariant($"to {series[after]:G6} in {after}{again}. It is read as written. ")
                + "If its units change, or a mark that groups thousands was taken for a decimal one, "
                + "correct those years.");
        }
    }

    /// <summary>Refuses CVs that are mostly too high to be fractions, and warns of a few that are.</summary>
    public static void CheckCvs(Series cvs, SeriesColumn column, Notes notes)
    {
        var high = Enumerable.Range(cvs.FirstYear, cvs.Values.Length)
            .Where(year => cvs[year] > HighestUsualCv)
            .ToList();
        if (high.Count == 0)
        {
            return;
        }

        var finding = Invariant($"a CV of {cvs[high[0]]:G6} is {100 * cvs[high[0]]:G6}%");
        if (2 * high.Count > cvs.Count)
        {
            throw column.PlaceOf(high[0]).Error(
                $"{finding}, and most here are as high. For percentages, end the heading with (%). "
                + "If they really are so high, give the SDs of the logarithm instead, "
                + "under a heading that ends in _sd.");
        }

        notes.Warn(
            $"{column.PlaceOf(high[0])}: {finding}, which leaves almost no weight on {Spelling.List(high)}. "
            + "If a percentage was meant, divide it by 100.");
    }

    /// <summary>Warns of SDs that are mostly too high to be of a logarithm.</summary>
    public static void CheckSds(Series sds, SeriesColumn column, Notes notes)
    {
        if (2 * sds.Observed().Count(sd => sd > HighestUsualCv) > sds.Count)
        {
            notes.Warn(
                $"{column.Table.PlaceOfHeading(column.Source)}: these are read as SDs of the logarithm, and most are "
                + "above 2, which leaves the series almost no weight. If they are in its own units, give CVs instead.");
        }
    }
}
