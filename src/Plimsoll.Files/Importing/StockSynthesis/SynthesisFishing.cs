using Plimsoll.Biology;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// What each fleet kills and lands, per unit of its F. The report has the fish that it selects at each age, and their
/// mean weight. Retention and discard mortality then split those into the landed, the dead discards and the survivors.
/// </summary>
internal sealed class SynthesisFishing
{
    private const int EverySeason = 0;

    private readonly SynthesisModel _model;
    private readonly SynthesisPopulation _population;
    private readonly SynthesisLengths _lengths;
    private readonly YearlyRows<(string? Factor, int Fleet, int Season, int Morph)> _byMorph;
    private readonly YearlyRows<(string? Factor, int Fleet, int Sex)> _bySex;
    private readonly ILookup<(string? Factor, int Fleet, int Season, int Morph), double[]> _ofOneYear;
    private readonly HashSet<SynthesisFleet> _discardByLength;
    private readonly Dictionary<(int Year, int Fleet, int Season, int Morph), AgeTable> _tables = [];

    public SynthesisFishing(SynthesisModel model, SynthesisPopulation population)
    {
        _model = model;
        _population = population;
        _lengths = new(model);
        var rows = model.Report[ReportTable.AgeSelex].ToLookup(row => row.Factor);
        IEnumerable<SynthesisRow> Of(params string[] factors) => factors.SelectMany(factor => rows[factor]);

        _byMorph = new(
            model,
            Of(Factors.ByAgeAndLength, Factors.CatchWeight),
            row => (row.Factor, row.Fleet, row.Season, row.Morph));
        _bySex = new(
            model,
            Of(Factors.ByAge, Factors.RetentionByAge, Factors.DiscardMortalityByAge),
            row => (row.Factor, row.Fleet, row.Sex));
        _ofOneYear = Of(
                Factors.SelectedNumbers, Factors.KeptNumbers, Factors.DeadNumbers,
                Factors.SelectedWeight, Factors.KeptWeight, Factors.DeadWeight)
            .ToLookup(row => (row.Factor, row.Fleet, row.Season, row.Morph), row => row.Values);
        _discardByLength = [.. model.FishingFleets.Where(DiscardsByLength)];
    }

    /// <summary>The fleets whose discarding the report gives for only one year, of those read so far.</summary>
    public HashSet<SynthesisFleet> WithOneYearsDiscards { get; } = [];

    /// <summary>A fleet's vulnerability, landed share, landings weight and discard weight, from age 0.</summary>
    public AgeTable In(int year, SynthesisFleet fleet, int season, SynthesisMorph morph)
    {
        var key = (year, fleet.Number, season, morph.Number);
        if (!_tables.TryGetValue(key, out var table))
        {
            _tables[key] = table = Read(new(year, fleet, season, morph));
        }

        return table;
    }

    /// <summary>
    /// The share of each age that a fleet meets, whatever it then does with them; or null where that isn't known.
    /// </summary>
    public double[]? Selected(int year, SynthesisFleet fleet, int season, SynthesisMorph morph)
    {
        var fishery = new Fishery(year, fleet, season, morph);

        // The benchmarks' printed rows are means over the years of their biology, which needn't be what they used.
        // Version 3.24 prints rows only for fishing fleets.
        return year == _model.BenchmarkYear && KeyGivesWeights(fishery) && FromLengths(fishery) is { } used
            ? used
            : Printed(fishery, Factors.ByAgeAndLength) ?? FromLengths(fishery);
    }

    /// <summary>Of one fish that a fleet meets; or null where that isn't known.</summary>
    public double[]? SelectedWeight(int year, SynthesisFleet fleet, int season, SynthesisMorph morph)
    {
        var printed = Printed(new(year, fleet, season, morph), Factors.CatchWeight)
            ?? _population.LastBiology(season, morph, $"SelWt:_{fleet.Number}");
        return printed is null ? null : _population.Weighing(printed, season, morph);
    }

    private static bool Agree(double[]? first, double[]? second) => first is not null && second is not null
        && first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4);

    private static double[] Excess(double[] whole, double[] part) =>
        [.. whole.Zip(part, (all, some) => Math.Max(0, all - some))];

    private double[]? Printed(Fishery fishery, string factor) =>
        _byMorph.FilledIn(fishery.Year, (factor, fishery.Fleet.Number, fishery.Season, fishery.Morph.Number));

    private double[]? ByAge(Fishery fishery, string factor) =>
        _bySex.In(fishery.Year, (factor, fishery.Fleet.Number, fishery.Morph.Sex));

    private double[]? ByLength(Fishery fishery, string factor) =>
        _lengths.Selection(fishery.Year, factor, fishery.Fleet, fishery.Morph);

    private double[]? FromLengths(Fishery fishery) =>
        _lengths.HasKeys
            && ByAge(fishery, Factors.ByAge) is { } byAge
            && ByLength(fishery, Factors.ByLength) is { } byLength
            ? AtEachAge.Product(byAge, _lengths.MeanAtAge(fishery.Season, fishery.Morph, byLength))
            : null;

    // The report's key is of one year. It is this year's too, if it gives the weights of the fish that are selected.
    private bool KeyGivesWeights(Fishery fishery)
    {
        if (!_lengths.HasKeys || !_lengths.HasWeights
            || ByLength(fishery, Factors.ByLength) is not { } selected
            || Printed(fishery, Factors.CatchWeight) is not { } printed)
        {
            return false;
        }

        var numbers = _lengths.MeanAtAge(fishery.Season, fishery.Morph, selected);
        var mass = _lengths.MeanAtAge(
            fishery.Season, fishery.Morph, AtEachAge.Product(selected, _lengths.Weights(fishery.Morph)));
        return Agree(numbers, [.. numbers.Select((share, age) => printed[age] > 0 ? mass[age] / printed[age] : share)]);
    }

    private bool DiscardsByLength(SynthesisFleet fleet) => _lengths.HasKeys && _lengths.HasWeights
        && _model.Years.Concat(_model.ForecastYears).Any(year => _population.Morphs.Any(morph =>
        {
            var fishery = new Fishery(year, fleet, EverySeason, morph);
            return ByLength(fishery, Factors.KeptByLength) is { } kept
                && !Agree(kept, ByLength(fishery, Factors.ByLength));
        }));

    private AgeTable Read(Fishery fishery)
    {
        var (year, fleet, season, morph) = fishery;
        if (Selected(year, fleet, season, morph) is not { } selected
            || SelectedWeight(year, fleet, season, morph) is not { } weight)
        {
            throw _model.Report.PlaceOf(ReportTable.AgeSelex).Error(
                $"it lacks the selectivity or weights of {fleet.Name} in {Math.Max(year, _model.Years[0])}. "
                + "Check that the report is whole.");
        }

        var (landed, discarded) = FatesByLength(fishery)
            ?? FatesByAge(fishery)
            ?? FatesOfOneYear(fishery)
            ?? AllLanded();
        var dead = _model.AllAges.AtEach(age => landed.Share[age] + discarded.Share[age]);
        return _model.AllAges with
        {
            Vulnerability = AtEachAge.Product(selected, dead),
            LandedShare = _model.AllAges.AtEach(age => dead[age] > 0 ? landed.Share[age] / dead[age] : 1),
            LandingsWeight = landed.WeightOfOne(weight),
            DiscardWeight = discarded.WeightOfOne(weight),
        };
    }

    private Fates AllLanded()
    {
        var all = _model.AllAges.AtEach(_ => 1);
        var none = _model.AllAges.AtEach(_ => 0);
        return new(Landed: new(all, all), Discarded: new(none, none));
    }

    private Fates? FatesByLength(Fishery fishery)
    {
        if (!_discardByLength.Contains(fishery.Fleet)
            || ByLength(fishery, Factors.ByLength) is not { } selected
            || ByLength(fishery, Factors.KeptByLength) is not { } kept
            || ByLength(fishery, Factors.DeadByLength) is not { } dead)
        {
            return null;
        }

        var weights = _lengths.Weights(fishery.Morph);
        double[] Numbers(double[] byLength) => _lengths.MeanAtAge(fishery.Season, fishery.Morph, byLength);
        double[] Mass(double[] byLength) => Numbers(AtEachAge.Product(byLength, weights));
        var selectedNumbers = Numbers(selected);
        var selectedMass = Mass(selected);
        Fate FateOf(double[] byLength) => Fate.Of(Numbers(byLength), Mass(byLength), selectedNumbers, selectedMass);

        return new(Landed: FateOf(kept), Discarded: FateOf(Excess(dead, kept)));
    }

    // Stock Synthesis ignores retention by age in a fleet that selects by length.
    private Fates? FatesByAge(Fishery fishery)
    {
        var selectsByLength = ByLength(fishery, Factors.ByLength) is { } byLength && byLength.Min() < 1;
        if (selectsByLength
            || ByAge(fishery, Factors.RetentionByAge) is not { } retained
            || ByAge(fishery, Factors.DiscardMortalityByAge) is not { } dying)
        {
            return null;
        }

        var discarded = _model.AllAges.AtEach(age => Math.Max(0, 1 - retained[age]) * dying[age]);
        return new(Landed: new(retained, retained), Discarded: new(discarded, discarded));
    }

    // A custom report may lack the tables by length. Every report has these rows, for one year of its forecast.
    private Fates? FatesOfOneYear(Fishery fishery)
    {
        double[]? Row(string factor) =>
            _ofOneYear[(factor, fishery.Fleet.Number, fishery.Season, fishery.Morph.Number)].FirstOrDefault();

        if (Row(Factors.SelectedNumbers) is not { } selected || Row(Factors.SelectedWeight) is not { } selectedMass
            || Row(Factors.KeptNumbers) is not { } kept || Row(Factors.KeptWeight) is not { } keptMass
            || Row(Factors.DeadNumbers) is not { } dead || Row(Factors.DeadWeight) is not { } deadMass
            || Agree(kept, selected))
        {
            return null;
        }

        WithOneYearsDiscards.Add(fishery.Fleet);
        return new(
            Landed: Fate.Of(kept, keptMass, selected, selectedMass),
            Discarded: Fate.Of(Excess(dead, kept), Excess(deadMass, keptMass), selected, selectedMass));
    }

    /// <summary>One fleet's fishing of one morph, in one season of one year.</summary>
    private sealed record Fishery(int Year, SynthesisFleet Fleet, int Season, SynthesisMorph Morph);

    /// <summary>The fish that a fleet kills.</summary>
    private sealed record Fates(Fate Landed, Fate Discarded);

    /// <summary>Some of the fish that a fleet selects, at each age.</summary>
    /// <param name="Share">Their share of those, in numbers.</param>
    /// <param name="ShareOfWeight">The same in weight.</param>
    private sealed record Fate(double[] Share, double[] ShareOfWeight)
    {
        public static Fate Of(double[] numbers, double[] mass, double[] selectedNumbers, double[] selectedMass) =>
            new(ShareOf(numbers, selectedNumbers), ShareOf(mass, selectedMass));

        public double[] WeightOfOne(double[] ofOneSelected) =>
        [
            .. ofOneSelected.Select((weight, age) =>
                Share[age] > 0 && ShareOfWeight[age] > 0 ? weight * (ShareOfWeight[age] / Share[age]) : weight),
        ];

        private static double[] ShareOf(double[] part, double[] whole) =>
            [.. part.Zip(whole, (some, all) => all > 0 ? some / all : 0)];
    }
}
