namespace Plimsoll.Observation;

/// <summary>Values that each hold from a listed year until the next. Years before the first have the first.</summary>
/// <param name="listed">At least one, in order of year.</param>
internal sealed class ByYear<T>(IReadOnlyList<(int Year, T Value)> listed)
{
    public IReadOnlyList<(int Year, T Value)> Listed => listed;

    public T In(int year)
    {
        var position = listed.Count - 1;
        while (position > 0 && listed[position].Year > year)
        {
            position--;
        }

        return listed[position].Value;
    }

    public ByYear<TOther> Map<TOther>(Func<T, TOther> change) =>
        new([.. listed.Select(each => (each.Year, change(each.Value)))]);
}
