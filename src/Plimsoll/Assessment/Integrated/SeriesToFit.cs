using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>A stock's data as the integrated model takes them, with a default for whatever they leave unsaid.</summary>
internal sealed class SeriesToFit
{
    private const int FewestYears = 5, FewestIndexValues = 3;

    private readonly StockData _data;
    private readonly Dictionary<DataSource, Selection?> _defaults = new(ReferenceEqualityComparer.Instance);

    public SeriesToFit(StockData data)
    {
        _data = data;
        IReadOnlyList<FleetData> fleets = data.Detail?.Fleets is [_, ..] given
            ? given
            : [new() { Name = FleetData.All, IsWholeCatch = true }];
        Fleets = [.. fleets.Select(fleet => fleet.IsWholeCatch ? WithWholeCatch(fleet) : fleet)];

        var described = data.Detail?.Surveys ?? [];
        SurveyData SurveyOf(AbundanceIndex index) => described.FirstOrDefault(survey => survey.Name == index.Name)
            ?? new() { Name = index.Name, Time = new(index.Timing) };
        var ofIndices = data.Indices.Select(SurveyOf).ToList();
        Surveys = [.. ofIndices, .. described.Where(survey => !ofIndices.Exists(each => each.Name == survey.Name))];

        var catches = Fleets.Select(fleet => fleet.Catch.Trimmed()).Where(series => series.Count > 0).ToList();
        FirstYear = catches.Min(series => (int?)series.FirstYear) ?? 0;
        LastYear = catches.Max(series => (int?)series.LastYear) ?? -1;
    }

    public List<FleetData> Fleets { get; }

    /// <summary>Those of the indices come first, in their order.</summary>
    public List<SurveyData> Surveys { get; }

    /// <summary>The first year that has a catch, even of 0.</summary>
    public int FirstYear { get; }

    public int LastYear { get; }

    public int Years => LastYear - FirstYear + 1;

    public IEnumerable<DataSource> Sources => Fleets.Concat<DataSource>(Surveys);

    public LifeAtAge UsualLife => field ??= Biology.AsLife();

    private BiologyAtAge Biology => _data.Biology!;

    public IEnumerable<string> Lacks()
    {
        // Ages alone leave the last years to the prior on recruitment, and the standard errors don't show that.
        var hasIndex = _data.Indices.Any(index => index.Values.Between(FirstYear, LastYear).Count >= FewestIndexValues);
        var unread = Sources.Sum(source => source.SizesAlone.Count);
        var shapeless = Fleets.Where(fleet => _data.Biology is not null && SelectionOrNull(fleet, LastYear) is null);
        return Needs.Missing(
            (Years >= FewestYears && Fleets.Any(fleet => fleet.Catch.Mean() > 0), "at least five years of catch"),
            (!Fleets.Any(fleet => fleet.IsWholeCatch && fleet.Catch.Trimmed().HasGaps), Needs.UnbrokenCatch),
            (hasIndex, "an index with at least three values"),
            (unread == 0, $"the fish at each age in the {unread} samples of data.age_samples that have only a size"),
            ((_data.Integrated.Steepness ?? _data.LifeHistory.Steepness) is not null, "steepness"),
            (_data.LifeHistory.RecruitmentSd is not null, "recruitment_sd"))
            .Concat(shapeless.Select(fleet => $"age samples or a selectivity for the {fleet.Label}"))
            .Concat(Needs.BiologyAtAge(_data))
            .DefaultIfEmpty(_data.Biology is null ? "mortality, weight and maturity at age" : null)
            .OfType<string>();
    }

    public LifeAtAge LifeIn(int year) => _data.Detail?.Life?.In(year) ?? UsualLife;

    public Selection SelectionOf(DataSource source, int year) => SelectionOrNull(source, year)!;

    /// <summary>
    /// Of one fish that a source takes. For the whole catch, it is the weight that counts for each one killed.
    /// </summary>
    public double[] WeightOf(DataSource source, int year)
    {
        if (source.Selectivity?.In(year).Weight is { } own)
        {
            return own;
        }

        var ofStock = LifeIn(year).Weight;
        var usual = source switch
        {
            FleetData { IsWholeCatch: true } => Biology.CatchWeight,
            FleetData => Biology.KilledWeight,
            _ => null,
        };
        if (usual is null)
        {
            return ofStock;
        }

        var isUsualYear = ReferenceEquals(ofStock, UsualLife.Weight);
        return isUsualYear ? usual : AtEachAge.Product(usual, AtEachAge.Ratio(ofStock, UsualLife.Weight));
    }

    /// <summary>
    /// Whether nothing says which fish a survey sees, so that it is given the largest fleet's selectivity.
    /// </summary>
    public bool FollowsLargestFleet(SurveyData survey) => survey.Selectivity is null && DefaultFor(survey) is null;

    public FleetData LargestFleet() => Fleets.MaxBy(fleet =>
        (fleet.Units == IndexUnits.Weight, Vectors.Sum(fleet.Catch.Through(_data.LastHistoricalYear).Observed())))!;

    // The fishery's samples are of fish counted, and not effective sizes, so each counts for at most so many.
    private FleetData WithWholeCatch(FleetData fleet) => fleet with
    {
        Catch = _data.Catch,
        Sd = _data.CatchSd,
        Ages = fleet.Ages ?? _data.CatchAtAge?.Pooled(_data.Assessment.SamplePlusGroup, _data.Assessment.MaxSampleSize),
    };

    private Selection? SelectionOrNull(DataSource source, int year)
    {
        if (source.Selectivity is { } stated)
        {
            return stated.In(year);
        }

        if (!_defaults.TryGetValue(source, out var selection))
        {
            _defaults[source] = selection = DefaultFor(source) is { } shape ? new(shape) : null;
        }

        return selection is null && source is SurveyData ? SelectionOrNull(LargestFleet(), year) : selection;
    }

    private double[]? DefaultFor(DataSource source)
    {
        var ofFishery = Biology.Vulnerability?.Max() > 0 ? Biology.Vulnerability : null;
        var ofIndex = _data.Indices.FirstOrDefault(index => index.Name == source.Name)?.Selectivity;
        double[]? OfSamples() => StartingShape.Of(source.Ages?.Through(_data.LastHistoricalYear), Biology)
            ?? StartingShape.Of(source.Ages, Biology);
        return source switch
        {
            FleetData when Fleets.Count == 1 => ofFishery ?? OfSamples(),
            FleetData => OfSamples() ?? ofFishery,
            _ => ofIndex is { IsEmpty: false } column ? column.ToArray()
                : OfSamples() ?? (Fleets.Count > 1 ? ofFishery : null),
        };
    }
}
