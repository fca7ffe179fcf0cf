namespace Plimsoll.Observation;

/// <summary>Helps a rule or a model say what it lacks.</summary>
internal static class Needs
{
    public const string Index = "an index of abundance";
    public const string Catch = "a catch series";
    public const string UnbrokenCatch = "a catch, even if 0, for every year from the first to the last";
    public const string FiveYearsOfIndex = "an index that spans five years, with a value in the three years before its latest two";
    public const string LastAdvice = "last_limit, or a catch to start from";
    public const string NaturalMortality = "natural_mortality";
    public const string TwoIndexValues = "an index with at least two values";
    public const string Msy = "msy, as a reference catch";
    public const string StatedFmsy = "f_msy under [reference_points]";
    public const string StatedTrigger = "b_trigger under [reference_points]";
    public const string Lengths = "length samples";
    public const string NumbersAtAge = "the catch and surveys at age, with a model.cfg, under [state_space]";
    public const string Depletion = "an estimate of depletion";
    public const string Biomass = "an estimate of biomass";

    /// <summary>The keys of growth that aren't given.</summary>
    public static IEnumerable<string> Growth(LifeHistory life) => Missing((life.Linf is not null, "linf"), (life.K is not null, "k"));

    /// <summary>The keys that would give mortality, weight and maturity at age, where no biology table does.</summary>
    public static IEnumerable<string> BiologyAtAge(StockData data)
    {
        var life = data.LifeHistory;
        var weight = data.HasWeights ? [] : Growth(life).Concat(Missing((life.WeightA is not null, "weight_a")));
        var others = Missing((life.NaturalMortality is not null, NaturalMortality), (life.MaturityAge50 is not null, "maturity_age_50"));
        List<string> keys = data.Biology is null ? [.. others, .. weight] : [];

        // With every key given, only the ages are unknown, and age samples will bring those.
        var isUnexplained = data.Biology is null && keys.Count == 0 && data.CatchAtAge is not null;
        return isUnexplained ? ["mortality, weight and maturity at age"] : keys;
    }

    /// <summary>The names of the things that aren't there.</summary>
    public static IEnumerable<string> Missing(params (bool Present, string Name)[] needs) =>
        needs.Where(need => !need.Present).Select(need => need.Name);
}
