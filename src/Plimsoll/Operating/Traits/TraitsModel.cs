using Plimsoll.Biology;
using Plimsoll.Operating.Structured;

namespace Plimsoll.Operating.Traits;

/// <summary>One replicate's stock and fishery as they are at the end of history, without yearly noise.</summary>
internal sealed record StockTraits(
    YearlyBiology Biology, Dynamics Dynamics, RecruitmentNoise RecruitmentNoise, ReferencePoints ReferencePoints)
{
    public LifeCycle Life => Biology.Life;

    public Gear Gear => Biology.Gear;
}

/// <summary>What a stock and its fishery are like, whatever has happened to them.</summary>
internal sealed record TraitsModel
{
    /// <summary>Its ages, and whatever is given for each.</summary>
    public required PerSample<AgeTable> Tables { get; init; }

    public required LifeHistoryModel LifeHistory { get; init; }

    /// <summary>Whether the oldest age holds all older fish.</summary>
    public required bool PlusGroup { get; init; }

    /// <summary>The fraction of the year that has passed at spawning.</summary>
    public required double SpawningTime { get; init; }

    public required RecruitmentModel Recruitment { get; init; }

    public required DriftModel Drift { get; init; }

    public required FisheryModel Fishery { get; init; }

    /// <summary>Null for one area.</summary>
    public AreaModel? Areas { get; init; }

    /// <summary>
    /// Its morphs, named areas, seasons and fleets, where it has any. All samples have the same names.
    /// </summary>
    public PerSample<GivenStructure>? Structure { get; init; }

    public ReferenceSettings Reference { get; init; } = ReferenceSettings.None;

    public StockTraits Draw(Draws draws)
    {
        var life = new LifeCycle(LifeHistory, draws.Of(Tables), draws);
        var dynamics = DrawDynamics(life, draws);
        var structure = Structure is null
            ? null
            : new StructuredBiology(draws.Of(Structure), dynamics, life, Fishery, draws);
        var biology = new YearlyBiology(life, Fishery, structure, draws);
        var curve = Recruitment.DrawCurve(dynamics.UnfishedSsbPerRecruit(biology.Usual), draws);
        dynamics = dynamics with { Recruitment = curve };
        var noise = new RecruitmentNoise(draws.Of(Recruitment.Sd), draws.Of(Recruitment.Autocorrelation));
        return new(biology, dynamics, noise, FindReferencePoints(new(dynamics, biology.Usual)));
    }

    private ReferencePoints FindReferencePoints(Equilibrium equilibrium) => Recruitment.SsbAtR0 is not { } stated
        ? equilibrium.FindMsy()
        : equilibrium.FindMsyAndUnfished() ?? throw stated.Place.Error(
            "with this ssb_at_r0 the stock dies out even without fishing, so it has no reference points. Check its units against the spawning output's.");

    private Dynamics DrawDynamics(LifeCycle life, Draws draws) => new(Fishery.Equation, life.FirstAge, Fishery.MaxF)
    {
        PlusGroup = PlusGroup,
        SpawningTime = SpawningTime,
        FBeforeSpawning = Fishery.FBeforeSpawning,
        Reference = Reference,
        Areas = Areas?.Draw(draws) ?? Biology.Areas.One,
    };
}
