namespace Plimsoll.Benchmarks;

/// <summary>How the time to read a user's table grows with its rows and its fleets.</summary>
internal static class Tables
{
    private const int FirstYear = 1975, Years = 50;

    private static readonly int[] Fleets = [20, 200, 2000];

    public static void Run()
    {
        Markdown.Header(["Table of 50 years", .. Fleets.Select(count => $"{count:N0} fleets (s)"), "Largest ratio"]);
        Measure("A column a fleet, and their total", Wide);
        Measure("A row for each quarter and fleet, with totals and units", Long);
    }

    private static void Measure(string name, Func<int, IEnumerable<string>> table)
    {
        var folder = Tool.Emptied("tables");
        File.WriteAllText(Path.Combine(folder, "stock.toml"), "data.series = 'series.csv'");
        double SecondsFor(int fleets)
        {
            File.WriteAllLines(Path.Combine(folder, "series.csv"), table(fleets));
            var command = $"advise {Tool.Results}/tables/stock.toml --procedure current-catch";
            return Enumerable.Range(0, 3).Select(_ => Tool.Current.Measure(command).Cpu).Order().ElementAt(1);
        }

        var seconds = Fleets.Select(SecondsFor).ToList();
        var ratio = seconds.Zip(seconds.Skip(1), (fewer, more) => more / fewer).Max();
        Markdown.Row([name, .. seconds.Select(time => $"{time:F2}"), $"{ratio:F1}"]);
    }

    private static List<int> Catches(Random random, int fleets) =>
        [.. Enumerable.Range(0, fleets).Select(_ => random.Next(10, 1000))];

    private static IEnumerable<string> Wide(int fleets)
    {
        var random = new Random(1);
        yield return $"Year,{string.Join(',', Enumerable.Range(1, fleets).Select(fleet => $"Fleet {fleet}"))},Total";
        foreach (var year in Enumerable.Range(FirstYear, Years))
        {
            var catches = Catches(random, fleets);
            yield return $"{year},{string.Join(',', catches)},{catches.Sum()}";
        }
    }

    private static IEnumerable<string> Long(int fleets)
    {
        const int Quarters = 4;
        var random = new Random(1);
        yield return "Year,Quarter,Fleet,Catch,Unit";
        foreach (var step in Enumerable.Range(0, Years * Quarters))
        {
            var when = $"{FirstYear + (step / Quarters)},{1 + (step % Quarters)}";
            var catches = Catches(random, fleets);
            foreach (var (fleet, weight) in catches.Index())
            {
                yield return $"{when},F{fleet},{weight},t";
            }

            yield return $"{when},All,{catches.Sum()},t";
        }
    }
}
