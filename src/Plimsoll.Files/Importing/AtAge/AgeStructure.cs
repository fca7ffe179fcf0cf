using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.AtAge;

/// <summary>
/// One history's parts and fleets. A fleet's F in a season is that of the sex and age that it fishes hardest, and its
/// vulnerability is each one's F over that.
/// </summary>
internal sealed class AgeStructure
{
    private readonly AgeLayout _layout;
    private readonly AgeHistory _history;

    /// <summary>Those of history, and then the usual ones. Every list of years below has the same.</summary>
    private readonly List<SourceYear> _years;
    private readonly List<AgeTable>[][] _lives; // As [season][part][year].
    private readonly List<Fishing>[][][] _fishing; // As [fleet][season][morph][year].

    public AgeStructure(AgeLayout layout, AgeHistory history)
    {
        _layout = layout;
        _history = history;
        _years = [.. history.Years, .. history.Usual];
        _lives = Each.Of(Seasons, season => Each.Of(Stock.Parts.Count, part => LivesOf(season, part)));
        _fishing = Each.Of(layout.Fleets.Count, fleet =>
            Each.Of(Seasons, season => Each.Of(Stock.Morphs.Count, morph => FishingOf(fleet, season, morph))));
    }

    private StockLayout Stock => _layout.Stock;

    private int Seasons => Stock.Seasons.Count;

    private Range UsualYears => _history.Years.Count..;

    public static SourceStructure Of(AgeLayout layout, IEnumerable<AgeHistory> histories)
    {
        var samples = histories.Select(history => new AgeStructure(layout, history)).ToList();
        var first = samples[0];
        return new(first.Fleets(), samples.ConvertAll(sample => sample.Given(first)));
    }

    private static double HighestF(IEnumerable<double[]> morphs) => morphs.Max(f => f.Max());

    private List<SourceFleet> Fleets()
    {
        double[]? Reported(int fleet, Func<ReportedCatch, double> weight) => _history.Years[0].ReportedByFleet.Count > 0
            ? [.. _history.Years.Select(year => weight(year.ReportedByFleet[fleet]))]
            : null;
        return
        [
            .. _layout.Fleets.Select((fleet, position) => fleet with
            {
                F = Each.Of(Seasons, season => FOf(position, season, UsualYears)),
                Landings = Reported(position, caught => caught.Landings),
                DeadDiscards = Reported(position, caught => caught.DeadDiscards),
            }),
        ];
    }

    // The stock file has one usual F for each fleet, the first sample's. So the others' vulnerabilities are scaled to
    // it.
    private GivenStructure Given(AgeStructure first)
    {
        StructuredPastYear PastYear(int year) => new(TablesOf(year..(year + 1), this))
        {
            Numbers = Each.Of(Stock.Parts.Count, part => NumbersOf(_years[year], part)),
            F = Each.Of(_fishing.Length, fleet => Each.Of(Seasons, season => FOf(fleet, season, year..(year + 1)))),
        };

        double RecruitsOf(int part) =>
            _history.Years.Take(_history.YearsWithCatch).Sum(year => NumbersOf(year, part)[0]);
        var recruits = Each.Of(Stock.Parts.Count, RecruitsOf);
        var parts = Stock.Parts.Select((part, position) =>
            part with { RecruitShare = recruits[position] / recruits.Sum() });
        return new(Stock with { Parts = [.. parts] }, TablesOf(UsualYears, first))
        {
            Past = Each.Of(_history.Years.Count, PastYear),
        };
    }

    private double[] NumbersOf(SourceYear year, int part) =>
        year.AtEach(age => year.CellOf(_layout.FirstSeasonOf(part, age), part).Numbers[age]);

    private double FOf(int fleet, int season, Range years) =>
        HighestF(_fishing[fleet][season].Select(morph => Mean(morph[years], fishing => fishing.F)));

    private double[] Mean(List<Fishing> years, Func<Fishing, double[]> column) =>
        _history.Shape.AtEach(age => years.Average(year => column(year)[age]));

    private StructureTables TablesOf(Range years, AgeStructure scaledAs)
    {
        AgeTable FishingTable(int fleet, int season, int morph)
        {
            var fishing = _fishing[fleet][season][morph][years];
            return _history.Shape with
            {
                Vulnerability = Vulnerability(fleet, season, morph),
                LandedShare = Mean(fishing, each => each.LandedShare),
                LandingsWeight = Mean(fishing, each => each.LandingsWeight),
                DiscardWeight = Mean(fishing, each => each.DiscardWeight),
            };
        }

        // An idle fleet has its pattern of all years, or else a flat one, in case a scenario has it fish.
        double[] Vulnerability(int fleet, int season, int morph)
        {
            double[] Over(Range some, double f) =>
                AtEachAge.Product(Mean(_fishing[fleet][season][morph][some], each => each.F), 1 / f);
            if (scaledAs.FOf(fleet, season, years) is > 0 and var inTheseYears)
            {
                return Over(years, inTheseYears);
            }

            return FOf(fleet, season, ..) is > 0 and var ever ? Over(.., ever) : _history.Shape.AtEach(_ => 1);
        }

        return new(Stock, _fishing.Length, (season, part) => Folding.Mean(_lives[season][part][years]), FishingTable);
    }

    // A part that never has fish of some age takes the summed stock's values for it.
    private List<AgeTable> LivesOf(int season, int part)
    {
        var length = Stock.Seasons[season];
        var spawning = Stock.At(_history.Times.M);
        var times = Seasons == 1 ? _history.Times : new(spawning.Elapsed / length, spawning.Elapsed / length);
        AgeTable LifeOf(SourceYear cell, SourceYear summed) => _history.Shape with
        {
            NaturalMortality = cell.AtEach(
                age => cell.NaturalMortality[age] > 0
                    ? cell.NaturalMortality[age] / length
                    : summed.NaturalMortality[age]),
            Weight = cell.AtEach(age => cell.Weight[age] > 0 ? cell.Weight[age] : summed.Weight[age]),
            SpawningOutput = AtEachAge.Product(cell.SpawningOutputAt(times), _history.MakeUpForAgeZero(summed)),
        };

        return [.. YearGaps.Fill(_years.ConvertAll(year => year.CellOf(season, part))).Zip(_years, LifeOf)];
    }

    private List<Fishing> FishingOf(int fleet, int season, int morph)
    {
        var area = _layout.Fleets[fleet].Area ?? 0;
        var part = Stock.Parts.Index().First(each => each.Item.Morph == morph && each.Item.Area == area).Index;
        var cells = _years.Select(year => year.CellOf(season, part))
            .Select(cell => cell with { Fishing = cell.Fleets[fleet] });
        return YearGaps.Fill([.. cells]).ConvertAll(cell => cell.Fishing);
    }
}
