using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Custom;

namespace Plimsoll.Procedures;

/// <summary>A procedure's main or interim rule, which is made again whenever a clause changes its settings.</summary>
/// <param name="procedure">The procedure, without any clause in force.</param>
/// <param name="make">Makes that rule from it, or from it under some clauses.</param>
internal sealed class RuleInForce(Procedure procedure, Func<Procedure, IRule> make) : IDisposable
{
    private Procedure _terms = procedure;

    public IRule Rule { get; private set; } = make(procedure);

    /// <summary>Whether a program gave it, so that no setting bears on it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>An assessment keeps its last fit, and is given the control rule of the year.</summary>
    public IRule Under(Procedure terms)
    {
        if (terms != _terms && !IsOwn && Rule is not AssessmentRule)
        {
            var next = make(terms);
            (next as ExternalRule)?.GoOnFrom((ExternalRule)Rule);
            Dispose();
            Rule = next;
            _terms = terms;
        }

        return Rule;
    }

    public void Dispose() => (Rule as IDisposable)?.Dispose();
}
