using System.Text.Json.Serialization;
using Plimsoll.Metrics;

namespace Plimsoll.Simulation;

/// <summary>The part that some results play in a study's verdict.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Role>))]
internal enum Role
{
    /// <summary>The verdict rests on them.</summary>
    Reference,

    /// <summary>They count only through the pool that holds them.</summary>
    Member,

    /// <summary>They are shown apart, and decide nothing.</summary>
    Robustness,
}

/// <summary>A case's weights. Each is null where none of its kind has one, and 0 for a robustness test.</summary>
internal readonly record struct CaseWeights(double? Stock, double? Scenario);

/// <summary>One case of a pool, by its position in the study, with its share of the pool.</summary>
internal sealed record PoolMember(int Case, double Weight);

/// <summary>The results that go under one stock and scenario: those of a case, or of a pool of cases.</summary>
internal sealed record CaseGroup(string Stock, string Scenario, Role Role, IReadOnlyList<PoolMember> Members)
{
    public required bool IsPool { get; init; }

    public ReplicateSet ReplicatesIn(IReadOnlyList<StudyCase> cases) => IsPool
        ? new([.. Members.Select(member =>
            new Stratum(cases[member.Case].Stock, member.Weight, cases[member.Case].Replicates))])
        : ReplicateSet.OfOneCase(cases[Members[0].Case].Replicates);
}

/// <summary>Weighted scenarios are pooled within each stock, and weighted stocks with one another.</summary>
internal static class ReferenceSet
{
    /// <summary>What the tables call a pool, in place of a stock or a scenario.</summary>
    public const string Pooled = "pooled";

    /// <summary>Every case in its order, and then every pool.</summary>
    public static List<CaseGroup> GroupsOf(IReadOnlyList<StudyCase> cases)
    {
        var stocks = ChoicesAmong(cases.Select(each => (each.Stock, each.Weights.Stock)));
        var scenarios = ChoicesAmong(cases.Select(each => (each.Scenario, each.Weights.Scenario)));
        CaseGroup GroupOf(Choice stock, Choice scenario) => new(
            stock.Name,
            scenario.Name,
            stock.Role > scenario.Role ? stock.Role : scenario.Role,
            [
                .. cases
                    .Select((each, position) =>
                        new PoolMember(position, stock.ShareOf(each.Stock) * scenario.ShareOf(each.Scenario)))
                    .Where(member => member.Weight > 0),
            ])
        {
            IsPool = stock.IsPool || scenario.IsPool,
        };
        return [.. stocks.SelectMany(_ => scenarios, GroupOf).OrderBy(group => group.IsPool)];
    }

    // Each stock alone, and then their pool; or the same for scenarios.
    private static List<Choice> ChoicesAmong(IEnumerable<(string Name, double? Weight)> all)
    {
        var entries = all.Distinct().ToList();
        var total = entries.Sum(entry => entry.Weight ?? 0);
        Role RoleOf(double? weight) => total == 0 ? Role.Reference : weight > 0 ? Role.Member : Role.Robustness;
        var choices =
            entries.ConvertAll(entry => new Choice(entry.Name, RoleOf(entry.Weight), new() { [entry.Name] = 1 }));
        if (total > 0)
        {
            var shares = entries.ToDictionary(entry => entry.Name, entry => (entry.Weight ?? 0) / total);
            choices.Add(new(Pooled, Role.Reference, shares) { IsPool = true });
        }

        return choices;
    }

    private sealed record Choice(string Name, Role Role, Dictionary<string, double> Shares)
    {
        public bool IsPool { get; init; }

        public double ShareOf(string name) => Shares.GetValueOrDefault(name);
    }
}
