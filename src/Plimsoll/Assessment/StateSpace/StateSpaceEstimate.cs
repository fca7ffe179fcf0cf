using System.Diagnostics.CodeAnalysis;
using Plimsoll.Biology;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>A fitted state-space model's stock. Its last year may have surveys and no catch.</summary>
internal sealed class StateSpaceEstimate : AgeStructuredEstimate
{
    private readonly StateSpaceFit _fit;
    private readonly FittedOutlook _outlook;

    [SetsRequiredMembers]
    public StateSpaceEstimate(StateSpaceFit fit, StockData data)
    {
        _fit = fit;
        _outlook = new(fit);
        Dynamics = _outlook.Dynamics;
        Schedules = _outlook.Schedules;
        LastYear = fit.States.LastYear;
        LastSsb = fit.SsbIn(LastYear);
        LastF = _outlook.LastF;
        FailsChecks = fit.Checks!.LostFleets.Count > 0;

        var equilibrium = new Equilibrium(Dynamics with { Recruitment = _outlook.MeanCurve }, Schedules);
        (Fmsy, Msy, SsbMsy, _, Ssb0, _) = equilibrium.FindMsyAndUnfished() ?? WithoutSurplus();
        IsAtBound = Dynamics.IsAtMaxF(Fmsy);

        PastSsb = SsbBefore(NextYear);
        var next = new Population(Dynamics, Survivors(), PastSsb);
        next.Begin(Schedules, deviation: 1);
        next.FishAt(Math.Min(LastF, Dynamics.MaxF));
        NextNumbers = next.Numbers();
        NextSsb = next.Ssb;
        NextVulnerableBiomass = next.Total(Schedules.VulnerableWeight);
        if (data.Indices is [var primary, ..] && FittedIndex.Of(primary, fit, Schedules) is { } index)
        {
            LastFittedIndex = index.Expected(LastYear, fit.NumbersIn(LastYear));
            NextFittedIndex = index.Expected(NextYear, NextNumbers);
            IndexResidualSd = index.ResidualSd;
        }
    }

    /// <summary>What its forecast assumes, as a sentence without its full stop.</summary>
    public string Assumptions =>
        $"the forecast has the selectivity and weights of the last {FittedOutlook.RecentYears} years, and "
        + (_fit.Data.Settings.HasCurve
            ? "recruits on the fitted curve"
            : $"the median recruits of {_outlook.RecruitYears}");

    private bool LacksLastCatch => _fit.Data.Catch.LastYearSeen < LastYear;

    public override (int Year, ShortTermForecast Stock) FirstYearWithoutCatch() => LacksLastCatch
        ? (LastYear, new(Dynamics, Schedules, _fit.NumbersIn(LastYear), SsbBefore(LastYear)))
        : base.FirstYearWithoutCatch();

    public override ReferencePoints AtSpr(double share, double? recruits) =>
        new Equilibrium(Dynamics, Schedules).WithSprProxy(
            new(Fmsy, Msy, SsbMsy, double.NaN, Ssb0, double.NaN),
            share,
            recruits ?? _fit.States.Years.Average(_fit.RecruitsIn));

    public override IEnumerable<string> Explanations()
    {
        var ends = _fit.Data.Fleets.Where(fleet => fleet.YearsSeen.Any())
            .Select(fleet => $"{fleet.Name} to {fleet.LastYearSeen}");
        return [$"the model is fitted to {Spelling.List(ends)}", Assumptions];
    }

    public override IEnumerable<string> Doubts(StockData data)
    {
        if (!_fit.Data.Settings.HasCurve && data.Reference.Basis == ReferenceBasis.Msy)
        {
            yield return "the model has no recruitment curve, so its own MSY takes the mean recruits of "
                + $"{_outlook.RecruitYears} to hold down to the lowest SSB seen. That F_MSY is often too high. "
                + "State the adopted one, or a proxy, under [reference_points]";
        }

        if (Fmsy == 0 && data.Reference.Basis == ReferenceBasis.Msy)
        {
            yield return "by this fit the stock can't replace itself even unfished, so its own F_MSY is 0";
        }

        if (_fit.Checks!.LostFleets is [_, ..] lost)
        {
            yield return $"the fit has lost the last {FitChecks.CheckedYears} years of {Spelling.List(lost)}, "
                + $"whose residuals are typically over {FitChecks.WorstResiduals} SDs";
        }
    }

    // A stock that can't replace itself has no yield to spare. Its unfished level is what recent recruits would give.
    private ReferencePoints WithoutSurplus()
    {
        var unfished = new Equilibrium(Dynamics with { Recruitment = _outlook.SteadyRecruits }, Schedules).At(f: 0);
        return new(Fmsy: 0, Msy: 0, unfished.Ssb, unfished.Biomass, unfished.Ssb, unfished.Biomass);
    }

    // Of the years whose young are yet to recruit, latest first.
    private double[] SsbBefore(int year) => Each.Of(
        Dynamics.FirstAge, back => _fit.SsbIn(Math.Max(_fit.States.FirstYear, year - 1 - back)));

    // At the start of next year, without its recruits.
    private double[] Survivors()
    {
        var numbers = _fit.NumbersIn(LastYear);
        var f = LacksLastCatch ? AtEachAge.Product(Schedules.Fishing.Vulnerability, LastF) : _fit.FIn(LastYear);
        var mortality = _fit.Data.Biology.In(LastYear).NaturalMortality;
        var survivors = Each.Of(numbers.Length, age => numbers[age] * Math.Exp(-mortality[age] - f[age]));
        survivors[^2] += Dynamics.PlusGroup ? survivors[^1] : 0;
        return [0, .. survivors[..^1]];
    }
}
