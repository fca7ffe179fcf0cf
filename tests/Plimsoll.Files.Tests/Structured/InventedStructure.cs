using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Tests.Structured;

/// <summary>
/// A source's parts and fleets, drawn at random. Schedules often repeat among years, seasons and morphs.
/// </summary>
internal sealed class InventedStructure(int seed)
{
    public const int FirstYear = 1990;

    private static readonly string[] AwkwardNames =
        ["Trawl", "NA", "=1+1", "a, \"b\"", "año.2", "#3", "TRAWL", "all", "total"];

    private readonly Random _random = new(seed);

    public int Fleets { get; init; } = 1;

    public int Morphs { get; init; } = 1;

    public int Areas { get; init; } = 1;

    public int Seasons { get; init; } = 1;

    public int Samples { get; init; } = 1;

    public int Years { get; init; } = 6;

    public AgeTable Ages { get; init; } = new(FirstAge: 1, Ages: 4);

    public bool HasAwkwardNames { get; init; }

    /// <summary>The chance that a schedule is the same as another that it might be.</summary>
    public double Sameness { get; init; } = 0.6;

    public SourceStructure Draw()
    {
        var seasons = Shares(Seasons);
        SourceFleet Fleet(int position)
        {
            var isFixed = position > 0 && Chance(0.3);
            return new(
                HasAwkwardNames ? AwkwardNames[(seed + position) % AwkwardNames.Length] : $"f{position}",
                Values(Seasons))
            {
                Area = Areas > 1 && Chance(0.7) ? _random.Next(Areas) : null,
                HasFixedF = isFixed,
                CountsAgainstLimit = !isFixed || Chance(0.5),
            };
        }

        return new(Each.Of(Fleets, Fleet), Each.Of(Samples, _ => Sample(seasons)))
        {
            Reporting = Chance(0.5) ? default : new(FBasis.ShareOfBiomass, new(Ages.FirstAge + 1, Ages.OldestAge)),
        };
    }

    public SourceIndex Index(string name)
    {
        double[] ones = Each.Of(Years, _ => 1.0);
        double[][] ByMorph() => Chance(0.3) ? null : Each.Of(Morphs, _ => Values(Ages.Ages));
        var view = new SurveyView
        {
            Area = Areas > 1 && Chance(0.5) ? _random.Next(Areas) : null,
            Timing = Chance(0.5) ? 0 : Values(1)[0],
            Selectivity = ByMorph(),
            Weight = ByMorph(),
        };
        return new()
        {
            Name = name,
            Units = IndexUnits.Weight,
            IsSurvey = true,
            Values = ones,
            Fitted = ones,
            Sd = ones,
            Selectivity = null,
            View = view,
            Comment = "",
        };
    }

    /// <summary>A summed stock that has the first part's life and numbers.</summary>
    public StockSample Summed(GivenStructure given)
    {
        var ones = Ages.ByAge(_ => 1);
        var years = given.Past.Select(year => AssessedYear.From(year.Numbers[0], ones, year.Tables.LifeOf(0, 0)));
        var biology = given.Usual.LifeOf(0, 0) with { Vulnerability = ones };
        var curve = new StockRecruitment(RecruitmentCurve.HockeyStick, 0.8, 1000, 1000) { Shape = 0.5 };
        return new(new(FirstYear, [.. years]), biology, curve, new(0.3, 0));
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double[] Values(int count, double most = 1) =>
        Each.Of(count, _ => most * (0.05 + (0.9 * _random.NextDouble())));

    private double[] Shares(int count)
    {
        var values = Values(count);
        return Array.ConvertAll(values, value => value / values.Sum());
    }

    private StockLayout Layout(double[] seasons)
    {
        var shares = Shares(Morphs * Areas);
        var parts = Each.Of(shares.Length, part => new Part(part / Areas, part % Areas, shares[part]));
        List<Transfer> Transfers(Func<Part, Part, bool> joins) =>
        [
            .. from season in Enumerable.Range(0, Seasons)
               from start in parts.Index()
               from end in parts.Index()
               where start != end && joins(start.Item, end.Item) && (Samples > 1 || Chance(1 - Sameness))
               select new Transfer(season, start.Index, end.Index, Values(Ages.Ages, most: 0.4)),
        ];

        // Morphs and areas have the same names, as they do in a source that only numbers them.
        Morph Morph(int position) =>
            new(
                $"{position + 1}",
                Ages.FirstAge + (position == 0 ? 0 : _random.Next(2)),
                Chance(0.5) ? 0 : Values(1)[0]);
        return new()
        {
            Seasons = seasons,
            Morphs = Each.Of(Morphs, Morph),
            Areas = Each.Of(Areas, area => $"{area + 1}"),
            Parts = parts,
            Movements = Transfers((start, end) => start.Morph == end.Morph),
            SexChanges = Transfers((start, end) => start.Area == end.Area),
        };
    }

    private GivenStructure Sample(double[] seasons)
    {
        var layout = Layout(seasons);
        var usual = Tables(layout, null);
        var current = usual;
        StructuredPastYear Year(int step) => new(current = Tables(layout, Chance(0.2) ? usual : current))
        {
            Numbers = Each.Of(layout.Parts.Count, _ => Values(Ages.Ages, most: 1e6)),
            F = Each.Of(Fleets, _ => Values(Seasons)),
        };

        var future = new[] { 0, 3 }.Where(_ => Chance(0.3))
            .ToDictionary(step => FirstYear + Years + step, _ => Tables(layout, usual));
        return new(layout, usual) { Past = Each.Of(Years, Year), Future = future };
    }

    private StructureTables Tables(StockLayout layout, StructureTables before)
    {
        double[] Column() => Values(Ages.Ages);
        AgeTable Life() => Ages with { NaturalMortality = Column(), Weight = Column(), SpawningOutput = Column() };
        AgeTable Fishing() => Ages with
        {
            Vulnerability = Column(),
            LandedShare = Column(),
            LandingsWeight = Column(),
            DiscardWeight = Column(),
        };

        AgeTable Choose(AgeTable earlier, AgeTable common, Func<AgeTable> fresh) =>
            (Chance(Sameness) ? earlier : null) ?? (Chance(Sameness) ? common : fresh());

        var life = Life();
        var fishing = Each.Of(Fleets, _ => Fishing());
        return new(
            layout,
            Fleets,
            (season, part) => Choose(before?.LifeOf(season, part), life, Life),
            (fleet, season, morph) => Choose(before?.FishingOf(fleet, season, morph), fishing[fleet], Fishing));
    }
}
