using Plimsoll.Settings;

namespace Plimsoll;

/// <summary>
/// A mistake in a study, a stock or an option. The message names the place and the remedy, and is fit to show as it is.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>One or more mistakes, a line each.</summary>
    /// <param name="message">What is wrong, where, and what to do about it.</param>
    public InputException(string message)
        : base(message) => Problems = [.. Message.Split('\n').Select(line => new Problem(Place: null, line))];

    internal InputException(IReadOnlyList<Problem> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    internal IReadOnlyList<Problem> Problems { get; }
}
