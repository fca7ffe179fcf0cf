using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using static Plimsoll.Files.Importing.StockSynthesis.ReportTable;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>
/// A morph, by the report's numbers for it and for its traits. Platoons split a growth pattern by size.
/// </summary>
internal sealed record SynthesisMorph(
    int Number, int Sex, int GrowthPattern, int Settlement, int Platoon, int BirthSeason)
{
    public bool IsMale => Sex == 2;

    /// <summary>Whether a row of natural mortality is this morph's. Only the middle platoon's is printed.</summary>
    public bool Has(SynthesisRow row, int season) =>
        row.Season == season && row.GrowthPattern == GrowthPattern && row.Sex == Sex && row.Settlement == Settlement;

    public bool IsOtherSexOf(SynthesisMorph other) =>
        Sex != other.Sex && this == other with { Number = Number, Sex = Sex };
}

/// <summary>A morph in an area, which counts from 1.</summary>
internal sealed record SynthesisPart(SynthesisMorph Morph, int Area);

/// <summary>A report's morphs and areas, the numbers in each, and when and where their recruits settle.</summary>
internal sealed class SynthesisPopulation
{
    private readonly SynthesisModel _model;
    private readonly Dictionary<(int Year, int Season, int Morph, int Area), double[]> _numbers = [];
    private readonly ILookup<(int Season, int Morph), SynthesisRow> _lastYearBiology;
    private readonly List<SynthesisRow> _settlements;

    public SynthesisPopulation(SynthesisModel model)
    {
        _model = model;
        var rows = model.Report[Numbers];
        rows.ForEach(row => _numbers[(row.Year, row.Season, row.Morph, row.Area)] = row.Values);
        _lastYearBiology = model.Report.Optional(LastYearBiology).ToLookup(row => (row.Season, row.Morph));
        _settlements = model.Report.Optional(Settlements);

        Parts =
        [
            .. rows.Where(row => row.Era == "TIME" && row.Values.Max() > 0)
                .Select(row => new SynthesisPart(MorphOf(row), row.Area))
                .Distinct()
                .OrderBy(part => part.Morph.Number)
                .ThenBy(part => part.Area),
        ];
        Morphs = [.. Parts.Select(part => part.Morph).Distinct()];
        Areas = rows.Max(row => row.Area);
        if (Parts.Count == 0 || Morphs.Count > Limits.Morphs || Areas is < 1 or > Limits.Areas)
        {
            throw model.Report.PlaceOf(Numbers).Error(
                $"it has fish of {Morphs.Count} morphs in {Areas} areas, "
                + $"and a stock has from 1 to {Limits.Morphs} morphs and up to {Limits.Areas} areas.");
        }

        FirstAge = Morphs.Min(SettlementAge);
        if (Morphs.Max(SettlementAge) is var latest && latest >= model.AllAges.Ages - 2)
        {
            throw model.Report.PlaceOf(Settlements).Error(
                $"some of its recruits settle at age {latest}, and Plimsoll's enter below the oldest two ages.");
        }
    }

    /// <summary>Those that ever have fish.</summary>
    public List<SynthesisPart> Parts { get; }

    public List<SynthesisMorph> Morphs { get; }

    public int Areas { get; }

    /// <summary>The youngest at which any recruits settle.</summary>
    public int FirstAge { get; }

    private int VirginYear => _model.Years[0] - 2;

    public List<SynthesisPart> PartsOf(SynthesisMorph morph) => Parts.FindAll(part => part.Morph == morph);

    /// <summary>Of a value at each age, over some parts.</summary>
    public double[] Sum(IEnumerable<SynthesisPart> parts, Func<SynthesisPart, double[]> values)
    {
        var each = parts.Select(values).ToList();
        return _model.AllAges.AtEach(age => each.Sum(part => part[age]));
    }

    public bool HasNumbersIn(int year) => _numbers.ContainsKey((year, 0, Parts[0].Morph.Number, Parts[0].Area));

    /// <summary>At the start of a season.</summary>
    public double[] NumbersIn(int year, int season, SynthesisPart part) =>
        _numbers.GetValueOrDefault((year, season, part.Morph.Number, part.Area)) ?? new double[_model.AllAges.Ages];

    /// <summary>
    /// At the start of a year, with the recruits as they are at the start of the season in which they settle.
    /// </summary>
    public double[] NumbersIn(int year, SynthesisPart part)
    {
        double[] numbers = [.. NumbersIn(year, season: 0, part)];
        numbers[SettlementAge(part.Morph)] = Settlers(year, part);
        return numbers;
    }

    /// <summary>A column of the last year's biology table, or null where the report hasn't that at every age.</summary>
    public double[]? LastBiology(int season, SynthesisMorph morph, string column)
    {
        double[] values = [.. _lastYearBiology[(season, morph.Number)].Select(row => row.Amount(column))];
        return values.Length == _model.AllAges.Ages ? values : null;
    }

    /// <summary>
    /// These weights, with the middle of the season's at any age that has none, as before fish settle.
    /// </summary>
    public double[] Weighing(double[] weights, int season, SynthesisMorph morph) =>
        weights.Min() == 0 && LastBiology(season, morph, "Wt_Mid") is { } middle
            ? [.. weights.Zip(middle, (own, usual) => own > 0 ? own : usual)]
            : weights;

    /// <summary>Natural mortality as the report states it for its last year, or for no year in particular.</summary>
    public double[] LastMortality(int season, SynthesisMorph morph) => LastBiology(season, morph, "M")
        ?? _model.Report[Mortality].FindLast(row => row.Year <= _model.LastYear && morph.Has(row, season))?.Values
        ?? throw _model.Report.Lacks(LastYearBiology);

    /// <summary>The parts, with the benchmarks' shares of the recruits. It has no transfers.</summary>
    public StockLayout Layout(Account account) => new()
    {
        Seasons = [.. _model.Seasons.Select(length => length / _model.YearLength)],
        Morphs = Morphs.ConvertAll(morph => new Morph(
            NameOf(morph), SettlementAge(morph), _model.TimeOfYear(morph.BirthSeason, Delay(morph)))),
        Areas = Areas == 1 ? [StockLayout.Whole] : Each.Of(Areas, area => $"area{area + 1}"),
        Parts =
        [
            .. Parts.Zip(RecruitShares(account), (part, share) =>
                new Part(Morphs.IndexOf(part.Morph), part.Area - 1, share)),
        ],
    };

    /// <summary>The position of an area, or null where there is only one.</summary>
    public int? PositionOf(int area) => Areas == 1 ? null : Math.Min(area, Areas) - 1;

    private static SynthesisMorph MorphOf(SynthesisRow row) => new(
        row.Morph,
        row.Sex,
        row.GrowthPattern,
        row.Settlement,
        row.Whole("Platoon", "SubMorph"),
        BirthSeason: Math.Max(0, row.Whole("BirthSeas", "BirthSeason") - 1));

    private static double[] Shares(IEnumerable<double> amounts)
    {
        double[] values = [.. amounts];
        return AtEachAge.Product(values, 1 / values.Sum());
    }

    // It names only the traits in which the morphs differ, as in "male-gp2".
    private string NameOf(SynthesisMorph morph)
    {
        string? Trait(Func<SynthesisMorph, int> trait, string name) =>
            Morphs.DistinctBy(trait).Count() > 1 ? name : null;

        string?[] traits =
        [
            Trait(each => each.Sex, morph.IsMale ? "male" : "female"),
            Trait(each => each.GrowthPattern, $"gp{morph.GrowthPattern}"),
            Trait(each => each.Settlement, $"settlement{morph.Settlement}"),
            Trait(each => each.Platoon, $"platoon{morph.Platoon}"),
        ];
        var name = string.Join('-', traits.OfType<string>());
        return name == "" ? StockLayout.Whole : name;
    }

    private SynthesisRow? TimingOf(SynthesisMorph morph) =>
        _settlements.Find(row => row.Word("settle_timing#") is not null && row.Settlement == morph.Settlement);

    // Without the table, it is the youngest age that has fish.
    private int SettlementAge(SynthesisMorph morph)
    {
        if (TimingOf(morph) is { } stated)
        {
            return Math.Max(0, stated.Whole("Age"));
        }

        var fish = Parts.Select(part => NumbersIn(_model.LastYear, morph.BirthSeason, part)).ToList();
        return Math.Max(
            0, Array.FindIndex(_model.AllAges.AtEach(age => fish.Sum(numbers => numbers[age])), sum => sum > 0));
    }

    private double Settlers(int year, SynthesisPart part) =>
        NumbersIn(year, part.Morph.BirthSeason, part)[SettlementAge(part.Morph)];

    // The report counts late recruits from their season's start, raised by exp(M x delay). So without the table, the
    // virgin numbers give the delay.
    private double Delay(SynthesisMorph morph)
    {
        const double Rounding = 1e-3;
        var raised = Math.Log(Parts.Sum(part => Settlers(VirginYear, part)) / _model.Report.Derived("Recr_Virgin"));
        var inferred = raised > Rounding ? raised / MortalityAtSettlement(morph) : 0;
        var delay = TimingOf(morph)?.Amount("Time_w/in_seas") ?? inferred;
        return Math.Min(delay, _model.Seasons[morph.BirthSeason] - Rounding);
    }

    private double MortalityAtSettlement(SynthesisMorph morph) =>
        LastMortality(morph.BirthSeason, morph)[SettlementAge(morph)];

    private double[] RecruitShares(Account account)
    {
        var survival = Parts.ConvertAll(part => Math.Exp(-MortalityAtSettlement(part.Morph) * Delay(part.Morph)));
        double[] SharesIn(int year) =>
            Shares(Parts.Select((part, position) => Settlers(year, part) * survival[position]));

        var last = SharesIn(_model.LastYear);
        var stated = Shares(Parts.Select((part, position) => last[position] * BenchmarkOver(last, part)));
        var unfishedYear = HasNumbersIn(VirginYear) ? VirginYear : _model.Years[0];
        var shares = _model.HasBenchmarks && stated.All(double.IsFinite) ? stated : SharesIn(unfishedYear);

        const double Notable = 0.01;
        if (_model.Years.Any(year => SharesIn(year).Zip(shares).Any(share => Math.Abs(share.First - share.Second) > Notable)))
        {
            var whose = shares == stated ? "the benchmarks' shares" : "those of the unfished stock";
            account.Assumptions.Add(
                "The report's recruits are shared among areas and morphs differently from year to year. "
                + $"The projection keeps {whose}.");
        }

        return shares;
    }

    // The table shares the recruits among growth patterns, times and areas, and may give only the females' share.
    // Within each of those, the sexes and platoons keep their proportions.
    private double BenchmarkOver(double[] shares, SynthesisPart part)
    {
        var morph = part.Morph;
        var rows = _settlements.FindAll(row => row.GrowthPattern == morph.GrowthPattern && row.Area == part.Area
            && (_model.Report.IsOldVersion ? row.Season == morph.BirthSeason : row.Settlement == morph.Settlement));
        var isOfFemales = rows.Exists(row => row.Word("Frac/sex") is not null);
        bool IsCounted(SynthesisPart other) => other.Area == part.Area
            && other.Morph.GrowthPattern == morph.GrowthPattern
            && other.Morph.Settlement == morph.Settlement
            && !(isOfFemales && other.Morph.IsMale);

        var stated = rows.Sum(row => row.Amount("Frac/sex", "Value", "recr_dist_F") + row.Amount("recr_dist_M"));
        var counted = shares.Where((_, position) => IsCounted(Parts[position])).Sum();
        return stated == 0 ? 0 : stated / counted;
    }
}
