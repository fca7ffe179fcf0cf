using static System.FormattableString;

namespace Plimsoll.Benchmarks;

/// <summary>
/// What a stock with fleets costs: albacore, and an invented stock that grows in each direction in turn.
/// </summary>
internal static class Fleets
{
    private const string Albacore = "../shared/data/stock-synthesis/seasonal/albacore-indian-ocean-Report.sso.gz";
    private const int Growth = 4;

    private const string Study = """
        replicates = 200
        years = 30
        [procedures.index]
        rule = "index-slope"
        [stocks.fish]
        file = "stock.toml"
        """;

    public static void Run()
    {
        Markdown.Header(["Stock", "Parts", "Fleets", "Seasons", "Ages", "CPU (s)", "Memory (MB)"]);
        if (File.Exists(Albacore))
        {
            Tool.Current.Measure($"import {Albacore}", folder: "albacore");
            Measure("Albacore", "albacore", new(Morphs: 2, Areas: 1, Fleets: 11, Seasons: 4, Ages: 15));
        }

        var small = new Size(Morphs: 2, Areas: 2, Fleets: 4, Seasons: 3, Ages: 20);
        Invented("Invented", small);
        Invented("More morphs", small with { Morphs = Growth * small.Morphs });
        Invented("More areas", small with { Areas = Growth * small.Areas });
        Invented("More fleets", small with { Fleets = Growth * small.Fleets });
        Invented("More seasons", small with { Seasons = Growth * small.Seasons });
        Invented("More ages", small with { Ages = Growth * small.Ages });
    }

    private static void Measure(string name, string folder, Size size)
    {
        var study = $"{Tool.Results}/{folder}/index.toml";
        File.WriteAllText(study, Study);
        var cost = Enumerable.Range(0, 3).Select(_ => RunAfresh(study)).OrderBy(run => run.Cpu).ElementAt(1);
        int[] counts = [size.Morphs * size.Areas, size.Fleets, size.Seasons, size.Ages];
        Markdown.Row([name, .. counts.Select(count => $"{count}"), $"{cost.Cpu:F1}", $"{cost.Megabytes:F0}"]);
    }

    private static Cost RunAfresh(string study)
    {
        Tool.Emptied("scratch");
        return Tool.Current.Measure($"run {study}");
    }

    // Each area sends fish to the next, and every fleet but the first has a share of the limit.
    private static void Invented(string name, Size size)
    {
        var folder = Tool.Emptied("fleets");
        var areas = Enumerable.Range(0, size.Areas).ToList();
        var parts = Enumerable.Range(0, size.Morphs).SelectMany(morph => areas.Select(area =>
            Invariant($"m{morph},a{area},{1.0 / size.Morphs / size.Areas}")));
        var moves = areas.Select(area => $"a{area},a{(area + 1) % size.Areas},0.1");
        File.WriteAllLines(Path.Combine(folder, "parts.csv"), ["morph,area,recruit_share", .. parts]);
        File.WriteAllLines(Path.Combine(folder, "movement.csv"), ["from,to,share", .. moves]);

        var seasons = string.Join(", ", Enumerable.Repeat(Invariant($"{1.0 / size.Seasons}"), size.Seasons));
        string Fleet(int fleet) => Invariant($"""
            [fleets.f{fleet}]
            relative_f = 1
            age_50 = {2 + (fleet % 3)}
            age_95 = 6
            {(fleet == 0 ? "" : Invariant($"catch_share = {1.0 / size.Fleets}"))}
            """);
        File.WriteAllText(Path.Combine(folder, "stock.toml"), $"""
            [life_history]
            max_age = {size.Ages}
            natural_mortality = 0.2
            steepness = 0.7
            recruitment_sd = 0.4
            linf = 80
            k = 0.25
            weight_a = 1e-5
            maturity_age_50 = 3
            [history]
            years = 40
            start_biomass = 1.2
            [population]
            seasons = [{seasons}]
            parts = "parts.csv"
            movement = "movement.csv"
            {string.Join('\n', Enumerable.Range(0, size.Fleets).Select(Fleet))}
            """);
        Measure(name, "fleets", size);
    }

    private sealed record Size(int Morphs, int Areas, int Fleets, int Seasons, int Ages);
}
