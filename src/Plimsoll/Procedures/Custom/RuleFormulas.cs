using Plimsoll.Formulas;
using Plimsoll.Settings;
using Term = Plimsoll.Formulas.Term<Plimsoll.Procedures.RuleContext>;

namespace Plimsoll.Procedures.Custom;

/// <summary>
/// Reads the formulas of a procedure: its own rules, its clauses' tests, and its control rule's numbers.
/// </summary>
internal static class RuleFormulas
{
    private const int YearsShown = 5;

    /// <summary>The keys that give them more to read.</summary>
    public static IReadOnlyList<Setting> Keys { get; } = [Observables.Constants, CombinedIndex.Key];

    public static Formula<RuleContext> Read(string text, Place place, SettingsTable settings) =>
        FormulaReader<RuleContext>.Read(text, place, VocabularyOf(settings));

    /// <summary>What it reads that has no value, by name.</summary>
    public static IEnumerable<string> Lacks(this Formula<RuleContext> formula, RuleContext context) =>
        formula.Inputs.Where(input => input.IsMissing(context)).Select(input => Observables.Explained(input.Name));

    /// <summary>Shows the values that it reads.</summary>
    public static void ShowInputs(this Formula<RuleContext> formula, RuleContext context)
    {
        if (context.Working is not { } working)
        {
            return;
        }

        foreach (var (name, term) in formula.Inputs)
        {
            if (term.IsSeries)
            {
                var recent = term.Evaluate(context).Recent(YearsShown);
                var values = string.Join(", ", recent.Values.ToArray().Select(Working.Format));
                working.Step($"{name}, {recent.FirstYear} to {recent.LastYear}: {values}");
            }
            else
            {
                working.Input(name, term.At(context, 0));
            }
        }

        if (formula.Reads(Observables.LastHistoricalYear))
        {
            context.WarnIfBaselineMoves(Observables.LastHistoricalYear);
        }
    }

    private static Vocabulary<RuleContext> VocabularyOf(SettingsTable settings)
    {
        static Term Number(Func<RuleContext, double?> read) => Term.Number(context => read(context) ?? double.NaN);
        var names = Observables.Series
            .ToDictionary(series => series.Name, series => Term.Series(context => series.Read(context.Data)));
        foreach (var (name, read) in Observables.Numbers)
        {
            names[name] = Number(read);
        }

        foreach (var (name, value) in Observables.ConstantsOf(settings))
        {
            if (!names.TryAdd(name, Term.Number(_ => value)))
            {
                throw settings.PlaceOf(Observables.Constants)
                    .Error($"'{name}' already has a meaning in formulas. Give the constant another name.");
            }
        }

        // Released files may have constants with these names, which keep their meaning.
        foreach (var (name, read) in Observables.OfPlan(settings))
        {
            names.TryAdd(name, Number(read));
        }

        if (CombinedIndex.Read(settings) is { } combined)
        {
            names.TryAdd(CombinedIndex.Key.Key, combined.AsTerm());
        }

        names.TryAdd(LengthFunctions.MeasuredName, LengthFunctions.Measured);
        static Term IndexNamed(string name) => Term.Series(context => context.Data.IndexNamed(name));
        return new(names)
        {
            Lists = new() { ["indices"] = IndexNamed },
            Functions = LengthFunctions.All.Concat(CatchFunctions.All).ToDictionary(),
        };
    }
}
