namespace Plimsoll.Settings;

/// <summary>Gathers independent mistakes, so that a person can mend them all before trying again.</summary>
internal sealed class Problems
{
    private const int MostShown = 20;
    private readonly List<Problem> _problems = [];

    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InputException error)
        {
            _problems.AddRange(error.Problems);
        }
    }

    public void ThrowIfAny()
    {
        var problems = _problems.DistinctBy(problem => problem.ToString()).ToList();
        if (problems.Count > MostShown + 1)
        {
            problems = [.. problems.Take(MostShown), new(Place: null, "There are more. Mend these, and try again.")];
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }
}
