using Plimsoll.Settings;

namespace Plimsoll.Files.Input;

/// <summary>Gives each column of a table the name that Plimsoll reads it by. No two get the same.</summary>
internal sealed class ColumnNames
{
    private readonly TableHints _hints;
    private readonly HashSet<int> _settled = [];
    private readonly Dictionary<string, int> _positions = [];
    private readonly Dictionary<string, int> _byHeading = [];

    public ColumnNames(List<Heading> headings, int keyPosition, string key, TableHints hints)
    {
        _hints = hints;
        Headings = headings;
        Names = [.. Headings.Select(heading => heading.Name)];
        Settle(keyPosition, key);
        TellApart(heading => heading.FullName);
        TellApart(heading => Heading.FullNameOf(heading.Words));
        var sought = hints.Named.Keys.Union(hints.Usual.Select(names => names.Column));
        foreach (var column in sought.Where(column => column != key))
        {
            Find(column);
        }

        JoinErrorsToTheirColumns();
        NumberRepeats();
    }

    public List<Heading> Headings { get; }

    public List<string> Names { get; }

    /// <summary>For each column that several headings could be, their positions. None of them is then taken.</summary>
    public Dictionary<string, List<int>> Rivals { get; } = [];

    /// <summary>For a name that is repeated, the positions of the columns after the first.</summary>
    public Dictionary<string, List<int>> Repeats { get; } = [];

    /// <summary>-1 where there is none.</summary>
    public int PositionOf(string column) => _positions.GetValueOrDefault(column, -1);

    /// <summary>The position of the column that a user means by this name or heading, or -1.</summary>
    public int PositionCalled(string text) =>
        _byHeading.GetValueOrDefault(Heading.FullNameOf(text), PositionOf(Heading.NameOf(text)));

    /// <summary>A sentence for one of the <see cref="Rivals"/>.</summary>
    public string DoubtOf(string column)
    {
        var texts = Rivals[column].ConvertAll(position => TextValue.Quote(Headings[position].Words));
        return $"{Spelling.List(texts)} could each be the {column}, so none is read. "
            + $"Choose one under [data], as in columns.{column} = {texts[0]}.";
    }

    private void Settle(int position, string name)
    {
        // A column that was passed over for its name must not keep that name, unless it is a repeat.
        var other = Names.IndexOf(name);
        if (other >= 0 && other != position && Headings[other].FullName != Headings[position].FullName)
        {
            Names[other] = $"other_{name}";
        }

        Names[position] = name;
        _settled.Add(position);
    }

    private List<int> Open() => [.. Enumerable.Range(0, Names.Count).Except(_settled)];

    private void TellApart(Func<Heading, string> longerName)
    {
        var repeated = Open().GroupBy(position => Names[position]).Where(same => same.Count() > 1);
        foreach (var position in repeated.SelectMany(same => same))
        {
            Names[position] = longerName(Headings[position]);
        }
    }

    private void Find(string column)
    {
        var open = Open();
        var matches = _hints.TestsFor(column)
            .Select(test => open.FindAll(position => test(Headings[position])))
            .FirstOrDefault(found => found.Count > 0);
        if (matches?.DistinctBy(position => Names[position]).Count() == 1)
        {
            matches.ForEach(position => Settle(position, column));
        }
        else if (matches is not null)
        {
            Rivals[column] = matches;
        }
    }

    // A column headed only CV belongs to the one before it.
    private void JoinErrorsToTheirColumns()
    {
        var taken = Names.ToHashSet();
        bool IsCv(int position) => position > 0 && Headings[position].Name is "cv" or "cv%" or "cv_%";
        foreach (var position in Open().Where(IsCv))
        {
            var name = $"{Names[position - 1]}_cv";
            Names[position] = taken.Contains(name) ? Names[position] : name;
        }
    }

    private void NumberRepeats()
    {
        // A heading that is under several groups calls none of their columns.
        var groups = Headings.DistinctBy(heading => heading.Words)
            .ToLookup(heading => heading.FullName, heading => heading.Group);
        for (var position = 0; position < Names.Count; position++)
        {
            var name = Names[position];
            if (name == "")
            {
                continue;
            }

            if (_positions.ContainsKey(name))
            {
                Repeats.TryAdd(name, []);
                Repeats[name].Add(position);
                Names[position] = $"{name} ({Repeats[name].Count + 1})";
            }

            _positions[Names[position]] = position;
            if (groups[Headings[position].FullName].Distinct().Count() == 1)
            {
                _byHeading.TryAdd(Headings[position].FullName, position);
            }

            _byHeading.TryAdd(Heading.FullNameOf(Headings[position].Words), position);
        }
    }
}
