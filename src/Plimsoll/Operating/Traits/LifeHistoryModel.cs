using Plimsoll.Biology;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Traits;

/// <summary>
/// The formulas of a stock's growth, maturity and mortality. Where one is null, the <see cref="AgeTable"/> gives it.
/// </summary>
internal sealed record LifeHistoryModel
{
    /// <summary>The same at every age.</summary>
    public Parameter? NaturalMortality { get; init; }

    public GrowthModel? Growth { get; init; }

    /// <summary>The a of weight = a x length^b.</summary>
    public Parameter? WeightA { get; init; }

    /// <summary>The b, which also turns a change in length into a change in weight.</summary>
    public required Parameter WeightB { get; init; }

    public required Parameter LengthCv { get; init; }

    public MaturityModel? Maturity { get; init; }

    /// <summary>Takes the place of the table's maturity. Each mature fish spawns what it did before.</summary>
    public MaturityModel? NewMaturity { get; init; }

    public required Place Place { get; init; }
}

/// <summary>The parameters of von Bertalanffy growth.</summary>
internal sealed record GrowthModel(Parameter Linf, Parameter K, Parameter T0)
{
    public Growth Draw(Draws draws) => new(draws.Of(Linf), draws.Of(K), draws.Of(T0));
}
