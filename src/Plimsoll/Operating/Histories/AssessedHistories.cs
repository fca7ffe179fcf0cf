using Plimsoll.Biology;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Operating.Histories;

/// <summary>What an assessment estimated for one year.</summary>
/// <param name="Numbers">The fish alive at its start, at each age.</param>
/// <param name="F">Fishing mortality at the most vulnerable age, dead discards included.</param>
/// <param name="Biology">Its vulnerability, unless F is 0, and whatever else changed with time.</param>
internal sealed record AssessedYear(double[] Numbers, double F, AgeTable Biology)
{
    /// <summary>Fishing mortality at each age.</summary>
    public double[] FAtAge => Biology.Vulnerability is { } shape ? AtEachAge.Product(shape, F) : new double[Numbers.Length];

    public static AssessedYear From(double[] numbers, double[] fAtAge, AgeTable biology)
    {
        var highest = fAtAge.Max();
        var vulnerability = highest > 0 ? Array.ConvertAll(fAtAge, f => f / highest) : null;
        return new(numbers, highest, biology with { Vulnerability = vulnerability });
    }
}

/// <summary>An assessment's estimates for consecutive years.</summary>
internal sealed record AssessedPast(int FirstYear, IReadOnlyList<AssessedYear> Years);

/// <summary>Histories that are already known, and are taken as they are.</summary>
internal sealed record AssessedHistories(TraitsModel Traits, PerSample<AssessedPast> Pasts) : HistorySource(Traits)
{
    public const string RecruitmentStream = "recruitment 0";

    public override int FirstYear => Pasts.First.FirstYear;

    public override int Years => Pasts.First.Years.Count;

    public override History Draw(HistoryRequest request)
    {
        var draws = request.DrawsOfRound(0);
        var traits = Traits.Draw(draws);
        var past = draws.Of(Pasts).Years;
        var years = YearsOf(past, traits.Biology, draws);
        double[] ones = [.. past.Select(_ => 1.0)];
        var history = new History
        {
            Draws = draws,
            Traits = traits,
            FirstYear = FirstYear,
            Schedules = [.. years.Select(year => year.Schedules)],
            F = [.. years.Select(year => year.F)],
            Catchability = ones,
            Targeting = new double[Years],
            FirstNumbers = past[0].Numbers,
            Recruitment = ones,
            KnownNumbers = [.. past.Select(year => year.Numbers)],
            Outlook = new([], []),
        };
        return history with { Outlook = DrawOutlook(history, request.ProjectedYears) };
    }

    private FishedYear[] YearsOf(IReadOnlyList<AssessedYear> past, YearlyBiology biology, Draws draws)
    {
        if (Traits.Structure is not { } structure)
        {
            return [.. past.Select(year => new FishedYear(biology.In(year.Biology), year.F))];
        }

        // Where samples share one table of the fleets' F, that is the first sample's, and the others' follow their own.
        var first = Pasts.First.Years;
        var sharesTheFirstsF = structure.All.Count == 1 && !ReferenceEquals(past, first);
        double[]? ScaleIn(int year) => sharesTheFirstsF ? AtEachAge.Ratio(past[year].FAtAge, first[year].FAtAge) : null;

        var overlay = new StructuredPast(biology, draws);
        return Each.Of(past.Count, year => overlay.In(year, past[year].Biology, past[year].F, ScaleIn(year)));
    }

    // Autocorrelated recruitment goes on from the last year's.
    private Outlook DrawOutlook(History history, int projectedYears)
    {
        var lastYear = history.Replay();
        var lastMultiplier = lastYear.Recruits / lastYear.ExpectedRecruits;
        var random = history.Draws.Stream(RecruitmentStream);
        var recruitment = history.Traits.RecruitmentNoise.Draw(random, projectedYears, lastMultiplier);
        var drift = Traits.Drift.Draw(history.Draws, Years, projectedYears);
        return new(drift[Years..], recruitment);
    }
}
