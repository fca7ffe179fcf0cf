using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>One replicate of an operating model, whose numbers follow from its recruitment deviations and its F, as in openMSE.</summary>
/// <param name="Dynamics">With its recruitment curve.</param>
/// <param name="Years">The biology of every historical and projected year, with the vulnerability of dying by fishing.</param>
/// <param name="Deviations">The first year's older ages, oldest first; and then each year's recruits, as multiples of the curve's.</param>
internal sealed record Reconstruction(Dynamics Dynamics, IReadOnlyList<AgeTable> Years, double[] Deviations)
{
    /// <summary>A stock whose unfished recruitment is below this share of R0 is as good as gone.</summary>
    private const double LeastViable = 0.05;

    private readonly Schedules[] _schedules = [.. Years.Select(year => Folding.SchedulesOf(year))];

    private int OlderAges => Years[0].Ages - 1;

    public double UnfishedSsbPerRecruit(int year) => Dynamics.UnfishedSsbPerRecruit(_schedules[year]);

    /// <summary>The same, with the first year's older fish scaled to this share of unfished spawning biomass.</summary>
    public Reconstruction StartingAt(double depletion)
    {
        var scale = depletion * Dynamics.Recruitment.Ssb0 / AtEachAge.Product(
            FirstNumbers(), _schedules[0].Life.SpawningOutput).Sum();
        return this with { Deviations = [.. Deviations.Select((deviation, i) => i < OlderAges ? scale * deviation : deviation)] };
    }

    /// <summary>Lives through the historical years, and returns them with the last one's spawning biomass.</summary>
    /// <param name="fAtAge">Of each of them.</param>
    public (List<AssessedYear> Past, double LastSsb) Live(IReadOnlyList<double[]> fAtAge)
    {
        var first = FirstNumbers();
        var population = new Population(Dynamics, first);
        List<AssessedYear> past = [];
        for (var year = 0; year < fAtAge.Count; year++)
        {
            var fished = AssessedYear.From([], fAtAge[year], Years[year]);
            var schedules = _schedules[year].WithVulnerability(fished.Biology.Vulnerability);
            population.Begin(schedules, Deviations[OlderAges + year], numbers: year == 0 ? first : null);
            population.FishAt(fished.F);
            past.Add(fished with { Numbers = population.Numbers() });
        }

        return (past, population.Ssb);
    }

    /// <summary>The whole sample. Its future recruitment is whatever deviations are left after history.</summary>
    /// <param name="past">What <see cref="Live"/> gave.</param>
    /// <param name="usual">The biology of the end of history.</param>
    /// <param name="noise">The variation in recruitment.</param>
    public StockSample AsSample(AssessedPast past, AgeTable usual, RecruitmentNoise noise)
    {
        var years = past.Years.Count;
        AgeTable WithBiologyOf(IEnumerable<AgeTable> period) =>
            usual.OverriddenBy(Folding.Mean([.. period]) with { Vulnerability = null, LandedShare = null });

        // Without a stock that can replace itself, there are no reference points to measure anything against.
        var biology = IsViable(usual) ? usual : WithBiologyOf(Years.Take(years));
        return new(past, IsViable(biology) ? biology : WithBiologyOf(Years.Take(1)), Dynamics.Recruitment, noise)
        {
            FutureBiology = [.. Years.Skip(years)],
            FutureRecruitment = Deviations[(OlderAges + years)..],
            HasEarlierBiology = !ReferenceEquals(biology, usual),
        };
    }

    private bool IsViable(AgeTable biology) =>
        Dynamics.Recruitment.EquilibriumRecruits(Dynamics.UnfishedSsbPerRecruit(Folding.SchedulesOf(biology))) > LeastViable * Dynamics.Recruitment.R0;

    private double[] FirstNumbers() =>
        [.. Dynamics.Unfished(_schedules[0]).Select((alive, age) => Dynamics.Recruitment.R0 * alive * Deviations[OlderAges - age])];
}
