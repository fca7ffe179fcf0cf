using Plimsoll.Numerics;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Operating.Histories;

/// <summary>
/// Histories drawn from ranges, with effort scaled to end at the starting biomass. Where no effort can reach that, the
/// recruitment is drawn again; and after twenty such draws, every parameter is. Where only one class of starting biomass
/// is kept, whole histories are drawn until one falls in it.
/// </summary>
/// <param name="Stock">The stock's name, for errors.</param>
/// <param name="Traits">What it is like.</param>
/// <param name="Effort">The shape of its fishing.</param>
/// <param name="Start">Null for a stock that has never been fished, which starts wherever its luck leaves it.</param>
internal sealed record DrawnHistories(string Stock, TraitsModel Traits, EffortModel Effort, StartingBiomass? Start)
    : HistorySource(Traits)
{
    private const int MostRounds = 100;
    private const int MostRoundsInATrial = 10;
    private const int AttemptsInARound = 20;
    private const int MostSorted = 2000;

    /// <summary>The highest F of any past year. Null holds history to the fishery's maximum.</summary>
    public double? MaxF { get; init; }

    /// <summary>Null where every year's recruitment is drawn.</summary>
    public PastRecruitment? Recruitment { get; init; }

    public override int FirstYear => Effort.Trend.FirstYear;

    public override int Years => Effort.Trend.Years;

    public override History Draw(HistoryRequest request)
    {
        for (var sorted = 0; sorted < MostSorted; sorted++)
        {
            var key = sorted == 0 ? request.Key : request.Key.With("sorted").With(sorted);
            var history = DrawUnsorted(request with { Key = key });
            if (Start?.Keeps(history) != false)
            {
                return history;
            }
        }

        throw Start!.Kept!.Place.Error(
            $"none of {MostSorted} histories of {Stock} ended between keep_above and keep_below. "
            + $"Widen those, or move start_biomass, which is {Start.Level.Range} times {Spelling.Of(Start.RelativeTo)}, toward them.");
    }

    private History DrawUnsorted(HistoryRequest request)
    {
        List<(double Lowest, double Highest)> rejected = [];
        for (var round = 0; round < (request.IsTrial ? MostRoundsInATrial : MostRounds); round++)
        {
            var draws = request.DrawsOfRound(round);
            var traits = Traits.Draw(draws);
            var effort = Effort.Draw(draws);
            var quiet = Unfished(traits, effort, draws, request.ProjectedYears);
            if (Start is null)
            {
                return WithRecruitment(quiet, attempt: 0);
            }

            // Without a target, one attempt is made only to learn what can be reached.
            var target = Start.DrawTarget(traits.ReferencePoints, draws);
            for (var attempt = 0; attempt < (target is null ? 1 : AttemptsInARound); attempt++)
            {
                var search = new EffortSearch(WithRecruitment(quiet, attempt), effort, Start, MaxF ?? traits.Dynamics.MaxF);
                if (target is { } level && search.Reach(level) is { } history)
                {
                    return history with { Redraws = rejected.Count };
                }

                rejected.Add((search.Lowest, search.Highest));
            }
        }

        throw Unreachable(Start!, rejected);
    }

    // One series runs from the first year's oldest fish, through history, to the end of the projection.
    private History WithRecruitment(History quiet, int attempt)
    {
        var olderAges = quiet.Traits.Life.Ages - 1;
        var random = quiet.Draws.Stream($"recruitment {attempt}");
        var noise = quiet.Traits.RecruitmentNoise;
        var count = olderAges + quiet.Years + quiet.Outlook.Years;
        var byArea = Traits.Areas is { RecruitmentDiffers: true }
            ? AreaRecruitment.Draw(quiet.Traits.Dynamics.Areas, noise, random, count)
            : null;
        var multipliers = byArea?.Overall ?? noise.Draw(random, count);
        if (Recruitment is { } known)
        {
            multipliers = known.Within(multipliers, FirstYear - olderAges, noise, quiet.Draws.Stream($"past recruitment {attempt}"));
        }

        var dynamics = quiet.Traits.Dynamics;
        var firstNumbers = dynamics.Unfished(quiet.Schedules[0]);
        for (var age = 0; age < firstNumbers.Length; age++)
        {
            firstNumbers[age] *= dynamics.Recruitment.R0 * multipliers[olderAges - age];
        }

        var firstProjected = olderAges + quiet.Years;
        return quiet with
        {
            FirstNumbers = firstNumbers,
            Recruitment = multipliers[olderAges..firstProjected],
            AreaLuck = byArea?.Luck[olderAges..],
            Outlook = quiet.Outlook with { Recruitment = multipliers[firstProjected..] },
        };
    }

    // All of a history but its recruitment and its F.
    private History Unfished(StockTraits traits, EffortPattern effort, Draws draws, int projectedYears)
    {
        var drift = Traits.Drift.Draw(draws, Years, projectedYears);
        var finalTargeting = traits.Dynamics.Areas.Targeting;
        var targetingGrows = Traits.Areas is { TargetingGrows: true };
        double Targeting(int year) => finalTargeting * (targetingGrows ? (year + 1.0) / Years : 1);
        return new()
        {
            Draws = draws,
            Traits = traits,
            FirstYear = FirstYear,
            Schedules = Array.ConvertAll(drift[..Years], traits.Biology.In),
            F = new double[Years],
            Catchability = effort.Catchability,
            Targeting = [.. Enumerable.Range(0, Years).Select(Targeting)],
            FirstNumbers = [],
            Recruitment = [],
            Outlook = new(drift[Years..], []),
        };
    }

    private InputException Unreachable(StartingBiomass start, List<(double Lowest, double Highest)> rejected)
    {
        var lowest = Statistics.Median([.. rejected.Select(reach => reach.Lowest)]);
        var highest = Statistics.Median([.. rejected.Select(reach => reach.Highest)]);
        return start.Level.Place.Error(
            $"start_biomass is {start.Level.Range} times {Spelling.Of(start.RelativeTo)}, which no effort reached for "
            + $"{Stock} in {rejected.Count} draws of its history. A typical replicate can reach from "
            + FormattableString.Invariant($"{lowest:0.####} (at the maximum F) to {highest:0.##} (unfished)."));
    }
}
