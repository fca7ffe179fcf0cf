namespace Plimsoll.Settings;

/// <summary>Gathers independent mistakes, so that a person can mend them all before trying again.</summary>
internal sealed class Problems
{
    private const int MostShown = 20;
    private readonly List<string> _messages = [];

    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InputException error)
        {
            _messages.AddRange(error.Message.Split('\n'));
        }
    }

    public void ThrowIfAny()
    {
        var messages = _messages.Distinct().ToList();
        if (messages.Count > MostShown + 1)
        {
            messages = [.. messages.Take(MostShown), "There are more. Mend these, and try again."];
        }

        if (messages.Count > 0)
        {
            throw new InputException(string.Join('\n', messages));
        }
    }
}
