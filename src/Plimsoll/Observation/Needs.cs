namespace Plimsoll.Observation;

/// <summary>Helps a rule or a model say what it lacks.</summary>
internal static class Needs
{
    public const string Index = "an index of abundance";
    public const string Catch = "a catch series";
    public const string UnbrokenCatch = "a catch, even if 0, for every year from the first to the last";
    public const string FiveIndexValues = "an index with at least five values";
    public const string LastAdvice = "last_limit, or a catch to start from";
    public const string NaturalMortality = "natural_mortality";
    public const string Depletion = "an estimate of depletion";
    public const string Biomass = "an estimate of biomass";

    /// <summary>The names of the things that aren't there.</summary>
    public static IEnumerable<string> Missing(params (bool Present, string Name)[] needs) =>
        needs.Where(need => !need.Present).Select(need => need.Name);
}
