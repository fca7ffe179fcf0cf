using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Operating;

/// <summary>
/// Gives each projected year the biology of one past year, drawn at random, and the selectivity of another. Biology is
/// mortality, growth and spawning output, with the weights and the landed share of the catch. Whatever a scenario has
/// changed in the usual schedules changes those years' in the same proportion.
/// </summary>
internal sealed class ResampledSchedules
{
    private readonly History _history;
    private readonly Schedules?[] _biology, _selectivity;
    private readonly Dictionary<(Schedules, Schedules?, Schedules?), Schedules> _made = [];

    /// <param name="history">The replicate's.</param>
    /// <param name="biologyYears">Null keeps the usual biology.</param>
    /// <param name="ofSelectivity">The history that the selectivities are taken from.</param>
    /// <param name="selectivityYears">Null keeps the usual selectivity.</param>
    public ResampledSchedules(
        History history, YearSpan? biologyYears, History ofSelectivity, YearSpan? selectivityYears)
    {
        Schedules?[] Draw(History past, YearSpan? years, string purpose)
        {
            var random = history.Draws.Stream(purpose);
            return Each.Of(history.Outlook.Years, _ =>
                years is { } span ? past.Schedules[span.First - past.FirstYear + random.Next(span.Count)] : null);
        }

        _history = history;
        _biology = Draw(history, biologyYears, "biology years");
        _selectivity = Draw(ofSelectivity, selectivityYears, "selectivity years");
    }

    /// <param name="step">A projected year, from 0.</param>
    /// <param name="current">What its schedules would otherwise be.</param>
    public Schedules In(int step, Schedules current)
    {
        var key = (current, _biology[step], _selectivity[step]);
        if (!_made.TryGetValue(key, out var made))
        {
            made = Vary(current, _biology[step], _selectivity[step]);
            _made.Add(key, made);
        }

        return made;
    }

    // An age that usually has none, as an immature one has no spawning, takes the past year's.
    private static double[] Vary(double[] current, double[] usual, double[] past) =>
        Each.Of(
            current.Length, age => usual[age] > 0 ? past[age] * (current[age] / usual[age]) : current[age] + past[age]);

    private static LifeAtAge Vary(LifeAtAge current, LifeAtAge usual, LifeAtAge? past) => past is null ? current : new()
    {
        NaturalMortality = Vary(current.NaturalMortality, usual.NaturalMortality, past.NaturalMortality),
        Weight = Vary(current.Weight, usual.Weight, past.Weight),
        SpawningOutput = Vary(current.SpawningOutput, usual.SpawningOutput, past.SpawningOutput),
        Length = (current.Length, usual.Length, past.Length) is ({ } now, { } usually, { } then)
            ? Vary(now, usually, then)
            : current.Length,
    };

    private static FishingAtAge Vary(
        FishingAtAge current, FishingAtAge usual, FishingAtAge? biology, FishingAtAge? selectivity)
    {
        var varied = biology is null ? current : WithWeightsOf(biology, current, usual);

        // A fleet that didn't fish in that year has no selectivity for it.
        return varied.WithVulnerability(selectivity?.Vulnerability.Max() > 0
            ? Vary(current.Vulnerability, usual.Vulnerability, selectivity.Vulnerability)
            : current.Vulnerability);
    }

    // Where a scenario has changed what is landed, that share stays, and only the weight of a fish varies.
    private static FishingAtAge WithWeightsOf(FishingAtAge past, FishingAtAge current, FishingAtAge usual)
    {
        static double[] Killed(FishingAtAge fishing) =>
            Each.Of(
                fishing.CatchWeight.Length, age => fishing.LandedWeight[age] + (fishing.DiscardedWeight?[age] ?? 0));
        var killed = Killed(past);
        var isAsUsual = current.CatchWeight.SequenceEqual(usual.CatchWeight)
            && current.LandedWeight.SequenceEqual(usual.LandedWeight);
        if (isAsUsual && killed.Zip(Killed(usual)).All(age => age.First > 0 || age.Second == 0))
        {
            return past with { Sizes = current.Sizes };
        }

        var ratios = AtEachAge.Ratio(killed, Killed(usual));
        return current.Heavier(Array.ConvertAll(ratios, ratio => ratio > 0 ? ratio : 1));
    }

    // The fleets keep their usual shares of F.
    private static StructuredSchedules Vary(
        StructuredSchedules current,
        StructuredSchedules usual,
        StructuredSchedules? biology,
        StructuredSchedules? selectivity)
    {
        LifeAtAge LifeOf(int season, int part) =>
            Vary(current.Life[season][part], usual.Life[season][part], biology?.Life[season][part]);
        FleetYear FleetOf(int fleet) => current.Fleets[fleet].With((fishing, season, part) =>
        {
            FishingAtAge? In(StructuredSchedules? year) => year?.Fleets[fleet].AtAge[season][part];
            return Vary(fishing, In(usual) ?? fishing, In(biology), In(selectivity));
        });
        var lives =
            Each.Of(current.Life.Length, season => Each.Of(current.Life[season].Length, part => LifeOf(season, part)));
        return new(current.Layout, lives, Each.Of(current.Fleets.Count, FleetOf)) { Mix = current.Mix };
    }

    private Schedules Vary(Schedules current, Schedules? biology, Schedules? selectivity)
    {
        var usual = _history.Traits.Biology.Usual;
        var life = Vary(current.Life, usual.Life, biology?.Life);
        return new(life, Vary(current.Fishing, usual.Fishing, biology?.Fishing, selectivity?.Fishing))
        {
            Structure = current.Structure is null
                ? null
                : Vary(current.Structure, usual.Structure!, biology?.Structure, selectivity?.Structure),
        };
    }
}
