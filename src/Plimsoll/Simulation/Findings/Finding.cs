using Plimsoll.Settings;

namespace Plimsoll.Simulation.Findings;

/// <summary>
/// A reason to doubt a study's results. A study has at most one of each kind, however many cases show it.
/// </summary>
/// <param name="Kind">Its name in objectives.csv.</param>
/// <param name="Text">The warning, in whole sentences.</param>
/// <param name="Stocks">Those that it concerns.</param>
/// <param name="Marks">The results that rest on it.</param>
internal sealed record Finding(string Kind, string Text, IReadOnlyList<string> Stocks, IReadOnlyList<Subject> Marks)
{
    /// <summary>
    /// What happens in no more than this share of replicates, or of assessments, happens in only a few.
    /// </summary>
    public const double Few = 0.05;

    public static Finding Of(string kind, string text, IEnumerable<Subject> marks) =>
        new(kind, text, [.. marks.Select(mark => mark.Stock).Distinct()], [.. marks]);

    /// <summary>A share, as people read it.</summary>
    public static string Percent(double share) =>
        FormattableString.Invariant($"{Numerics.Statistics.Round(100 * share, share < 0.1 ? 2 : 3):0.###}%");

    public bool Doubts(string stock, string scenario, string procedure) =>
        Marks.Contains(new(stock, scenario, procedure)) || Marks.Contains(new(stock, scenario, Procedure: null));
}

/// <summary>The results of one stock in one scenario: under one procedure, or with null under all.</summary>
internal sealed record Subject(string Stock, string Scenario, string? Procedure)
{
    /// <summary>Several, in a few words.</summary>
    public static string InWords(IReadOnlyList<Subject> subjects)
    {
        var procedures = Spelling.List(subjects.Select(subject => subject.Procedure).OfType<string>());
        var stocks = Spelling.List(subjects.Select(subject => subject.Stock));
        var scenarios = Spelling.List(subjects.Select(subject => subject.Scenario));
        var cases = subjects.DistinctBy(subject => (subject.Stock, subject.Scenario)).Count();
        var where = cases == 1 ? $"on {stocks}" : $"in {cases} pairs of stock and scenario ({stocks}; {scenarios})";
        return procedures == "" ? stocks : $"{procedures}, {where}";
    }

    public override string ToString() =>
        Procedure is null ? $"{Stock}, {Scenario}" : $"{Procedure} ({Stock}, {Scenario})";
}
