namespace Plimsoll.Observation;

/// <summary>What scientists believe of a stock's life history. Null means unknown. Rates are per year.</summary>
public sealed record LifeHistory
{
    /// <summary>Natural mortality of adults, M.</summary>
    public double? NaturalMortality { get; init; }

    /// <summary>The CV of <see cref="NaturalMortality"/>.</summary>
    public double? NaturalMortalityCv { get; init; }

    /// <summary>Recruitment at 20% of unfished spawning biomass, as a fraction of unfished recruitment.</summary>
    public double? Steepness { get; init; }

    /// <summary>The SD of log recruitment about its curve.</summary>
    public double? RecruitmentSd { get; init; }

    /// <summary>The von Bertalanffy asymptotic length.</summary>
    public double? Linf { get; init; }

    /// <summary>The von Bertalanffy growth rate.</summary>
    public double? K { get; init; }

    /// <summary>The von Bertalanffy age at length zero.</summary>
    public double? T0 { get; init; }

    /// <summary>The a of weight = a x length^b.</summary>
    public double? WeightA { get; init; }

    /// <summary>The b of weight = a x length^b.</summary>
    public double? WeightB { get; init; }

    /// <summary>The age at which half the fish are mature.</summary>
    public double? MaturityAge50 { get; init; }

    /// <summary>The age at which fish first become half vulnerable to the fishery.</summary>
    public double? VulnerabilityAge50 { get; init; }

    /// <summary>Length at first capture, in the units of <see cref="Linf"/>.</summary>
    public double? LengthAtFirstCapture { get; init; }

    /// <summary>F_MSY divided by M.</summary>
    public double? FmsyOverM { get; init; }

    /// <summary>The CV of <see cref="FmsyOverM"/>.</summary>
    public double? FmsyOverMCv { get; init; }

    /// <summary>Biomass at MSY divided by unfished biomass.</summary>
    public double? BmsyOverB0 { get; init; }

    /// <summary>The CV of <see cref="BmsyOverB0"/>.</summary>
    public double? BmsyOverB0Cv { get; init; }

    /// <summary>Biomass at MSY, in the catch's units.</summary>
    public double? Bmsy { get; init; }

    /// <summary>Maximum sustainable yield, in the catch's units.</summary>
    public double? Msy { get; init; }

    /// <summary>Whether it is a flatfish, for which some methods assume a more productive stock.</summary>
    public bool Flatfish { get; init; }

    /// <summary>Natural mortality over the growth rate, which may be known where neither is.</summary>
    internal double? MOverK { get; init; }

    /// <summary>The CV of length among fish of one age, which the length-based model takes as that of L_inf.</summary>
    internal double LengthCv { get; init; } = 0.1;

    /// <summary>The lengths at which half, and 95%, of the fish are mature.</summary>
    internal double? MaturityLength50 { get; init; }

    internal double? MaturityLength95 { get; init; }
}
