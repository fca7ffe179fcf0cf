using Plimsoll.Metrics;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Simulation;

/// <summary>Stocks, scenarios and procedures, checked and ready to simulate. It is immutable.</summary>
public sealed class Study
{
    internal Study(string name, int seed, IReadOnlyList<StudyCase> cases, IReadOnlyList<Procedure> procedures, Judging judging)
    {
        (Name, Seed, Procedures, Judging) = (name, seed, procedures, judging);
        Cases = [.. cases.Select(studyCase => studyCase.With(procedures))];
    }

    /// <summary>Its title.</summary>
    public string Name { get; }

    /// <summary>The seed that every random draw is keyed by.</summary>
    public int Seed { get; }

    /// <summary>The procedures that it compares.</summary>
    public IReadOnlyList<Procedure> Procedures { get; }

    /// <summary>What its files ask for and don't get, such as a setting that has no effect. Each names its place.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal IReadOnlyList<StudyCase> Cases { get; }

    internal Judging Judging { get; }

    internal string? Description { get; init; }

    /// <summary>The procedures and scenarios that came from sweeps.</summary>
    internal IReadOnlyList<SweepPoint> Sweeps { get; init; } = [];

    /// <summary>The same study with other procedures, which meet the same stocks and the same luck.</summary>
    /// <param name="procedures">At least one, each with its own name.</param>
    /// <exception cref="InputException">There are none, or two share a name.</exception>
    public Study WithProcedures(params IEnumerable<Procedure> procedures)
    {
        List<Procedure> list = [.. procedures];
        return list.Count > 0 && list.DistinctBy(procedure => procedure.Id).Count() == list.Count
            ? new(Name, Seed, Cases, list, Judging) { Description = Description, Sweeps = Sweeps, Warnings = Warnings }
            : throw new InputException("A study needs at least one procedure, and each needs a name of its own.");
    }

    /// <summary>The same study without its robustness tests.</summary>
    internal Study WithoutRobustnessTests()
    {
        var kept = Cases.Zip(ReferenceSet.GroupsOf(Cases)).Where(each => each.Second.Role != Role.Robustness);
        return new(Name, Seed, [.. kept.Select(each => each.First)], Procedures, Judging)
        {
            Description = Description,
            Sweeps = Sweeps,
            Warnings = Warnings,
        };
    }

    /// <summary>Throws for anything that would stop the run, before any projection. It returns each case's first replicate.</summary>
    internal List<Replicate> Check()
    {
        var (problems, firsts) = (new Problems(), new List<Replicate>());
        foreach (var studyCase in Cases)
        {
            problems.Try(() => firsts.Add(studyCase.Check(Seed)));
        }

        problems.ThrowIfAny();
        return firsts;
    }
}

/// <summary>One procedure or scenario of a sweep.</summary>
/// <param name="Kind">"procedure" or "scenario".</param>
/// <param name="Id">Its name in the tables.</param>
/// <param name="Sweep">The name that the study file gave the whole sweep.</param>
/// <param name="Values">Each swept setting's value here, as text.</param>
internal sealed record SweepPoint(string Kind, string Id, string Sweep, IReadOnlyDictionary<string, string> Values);
