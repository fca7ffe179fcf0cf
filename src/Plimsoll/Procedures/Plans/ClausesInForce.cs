using Plimsoll.Formulas;
using Plimsoll.Procedures.Custom;

namespace Plimsoll.Procedures.Plans;

/// <summary>Follows which of a procedure's clauses are in force, as one stock goes through the years.</summary>
internal sealed class ClausesInForce(Procedure procedure)
{
    private readonly bool[] _isInForce = [.. procedure.Clauses.Select(clause => clause.When is null)];
    private Procedure? _terms;
    private int? _reviewedFor;

    /// <summary>The procedure, with the changes of those that are.</summary>
    public Procedure Terms => _terms ?? procedure;

    /// <summary>What their tests need and don't have.</summary>
    public IEnumerable<string> Lacks(RuleContext context) =>
        from clause in procedure.Clauses
        from test in clause.Tests
        from name in test.Lacks(context)
        select $"{name}, for the clause {clause.Name}";

    /// <summary>Applies their tests, unless that has been done for this year, and returns the terms.</summary>
    public Procedure Review(RuleContext context)
    {
        if (_isInForce.Length == 0 || _reviewedFor == context.Data.AdviceYear)
        {
            return Terms;
        }

        _reviewedFor = context.Data.AdviceYear;
        foreach (var (position, clause) in procedure.Clauses.Index())
        {
            _isInForce[position] = IsInForce(clause, _isInForce[position], context);
            if (_isInForce[position])
            {
                context.Working?.Step($"the clause {clause.Name} is in force: {clause.Effect}");
            }
            else
            {
                context.Working?.Step($"the clause {clause.Name} isn't in force");
            }
        }

        return _terms = procedure.With(_isInForce);
    }

    // A test that has no answer leaves the clause as it was.
    private static bool IsInForce(Clause clause, bool wasInForce, RuleContext context)
    {
        if (clause.Until is null)
        {
            return Holds(clause.When!, context) ?? wasInForce;
        }

        var hasStarted = wasInForce || (clause.When is not null && Holds(clause.When, context) == true);
        return hasStarted && Holds(clause.Until, context) != true;
    }

    private static bool? Holds(Formula<RuleContext> test, RuleContext context)
    {
        var truth = test.Evaluate(context);
        test.ShowInputs(context);
        if (double.IsNaN(truth))
        {
            context.Working?.Warn(
                $"{test.Text} has no answer for {context.Data.AdviceYear}, so its clause stays as it was");
            return null;
        }

        context.Working?.Step($"{test.Text} is {(truth != 0 ? "true" : "false")}");
        return truth != 0;
    }
}
