using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>
/// One stock's data, laid out as the integrated model's years and terms. Parameters are numbered in the order of the
/// years that they first act in, so that an early year's slopes are short rows.
/// </summary>
internal sealed class IntegratedProblem
{
    /// <summary>Recruitment that is said not to vary is given this SD, which a likelihood can take.</summary>
    private const double LeastRecruitmentSd = 0.05;

    private readonly SelectivityBlocks _blocks = new();

    public IntegratedProblem(StockData data)
    {
        var biology = data.Biology!;
        Data = data;
        Series = new(data);
        FirstAge = biology.FirstAge;
        Ages = biology.Ages;
        Spawning = new(biology.SpawningTime, biology.FBeforeSpawning ?? biology.SpawningTime);
        Years = Each.Of(Series.Years, position => NewYear(Series.FirstYear + position));
        Indices = [.. data.Indices.Select(NewIndex)];
        foreach (var source in Series.Sources)
        {
            AddSamples(source);
        }

        Recruitment = NewRecruitment();
        var firstFleets = Years.First(year => year.Harvest.Fleets.Length > 0).Harvest.Fleets;
        var selectivity = Each.Of(Ages, age => firstFleets.Average(fleet => fleet.Seen.Block.Source[age]));
        selectivity = AtEachAge.Product(selectivity, 1 / selectivity.Max());
        FirstYear = new(Years[0].Life.NaturalMortality, selectivity, Recruitment, TypicalRecruits(selectivity));
        Parameters = NumberParameters();
    }

    public StockData Data { get; }

    public SeriesToFit Series { get; }

    public int FirstAge { get; }

    public int Ages { get; }

    public SpawningShares Spawning { get; }

    public ModelYear[] Years { get; }

    /// <summary>The first is the primary one.</summary>
    public List<IndexTerm> Indices { get; }

    public List<SelectivityBlock> Blocks => _blocks.All;

    public RecruitmentPrior Recruitment { get; }

    public FirstYearPrior FirstYear { get; }

    public int Parameters { get; }

    /// <summary>
    /// The year whose spawning gave a year's recruits, by position. The first stands for any before it.
    /// </summary>
    public int ParentsOf(int year) => Math.Max(0, year - FirstAge);

    public SelectivityBlock BlockOf(DataSource source, int year) =>
        _blocks.Of(Series.SelectionOf(source, year), source.Label, year);

    /// <summary>What an index, by its position, sees of some fish in a calendar year.</summary>
    public Sighting SightingOf(int index, int year, Deaths deaths)
    {
        var survey = Series.Surveys[index];
        var weight = Data.Indices[index].Units == IndexUnits.Weight ? Series.WeightOf(survey, year) : null;
        return new(deaths, BlockOf(survey, year), weight, survey.Time);
    }

    // A series whose SD is stated in some years has their median in the others.
    private static Func<int, double> SdsOf(Series stated, double fallback)
    {
        var usual = new Lazy<double>(() => stated.Count > 0 ? Statistics.Median(stated.Observed()) : fallback);
        return year => stated[year] > 0 ? stated[year] : usual.Value;
    }

    private ModelYear NewYear(int year)
    {
        var life = Series.LifeIn(year);
        var deaths = new Deaths(life.NaturalMortality);
        List<FleetTerm> terms = [];
        foreach (var (position, fleet) in Series.Fleets.Index())
        {
            if (fleet.Catch[year] > 0)
            {
                var weight = fleet.Units == IndexUnits.Weight ? Series.WeightOf(fleet, year) : null;
                var seen = new Sighting(deaths, BlockOf(fleet, year), weight, SurveyTime.YearRound);
                var sd = fleet.Sd[year] > 0 ? fleet.Sd[year] : Data.Integrated.CatchSd;
                terms.Add(new(position, seen, fleet.Catch[year], sd));
            }
        }

        return new(life, deaths, Spawning) { Harvest = new(deaths, [.. terms]) };
    }

    private IndexTerm NewIndex(AbundanceIndex index, int position)
    {
        var sdIn = SdsOf(index.Sd, Data.Integrated.IndexSd);
        List<IndexPoint> points = [];
        foreach (var year in index.Values.Between(Series.FirstYear, Series.LastYear).YearsWithValues)
        {
            var modelled = Years[year - Series.FirstYear];
            points.Add(
                new(position, year, SightingOf(position, year, modelled.Deaths), index.Values[year], sdIn(year)));
            modelled.IndexPoints.Add(points[^1]);
        }

        return new(index.Name, [.. points], Series.Surveys[position].CatchabilitySd);
    }

    private void AddSamples(DataSource source)
    {
        if (source.Ages?.From(Series.FirstYear).Through(Series.LastYear) is not { Ages: > 1 } samples)
        {
            return;
        }

        var label = source.Label;
        var firstClass = samples.FirstAge - FirstAge;
        var time = source is SurveyData survey ? survey.SampleTime : SurveyTime.YearRound;
        var readings = source.AgeingError?.InClasses(firstClass, samples.Ages);
        foreach (var year in samples.SampledYears)
        {
            var modelled = Years[year - Series.FirstYear];
            var seen = new Sighting(modelled.Deaths, BlockOf(source, year), weight: null, time);
            modelled.Samples.Add(new(label, seen, samples[year], firstClass) { Readings = readings });
            if (!Data.Integrated.HoldsSelectivity)
            {
                seen.Block.CountSample(oldestClass: firstClass + samples.Ages - 1);
            }
        }
    }

    private RecruitmentPrior NewRecruitment()
    {
        var biology = Data.Biology!;
        var unfished = FirstYearPrior.PerRecruit(Series.UsualLife.NaturalMortality, new double[Ages], f: 0);
        var variability = Data.LifeHistory.RecruitmentSd!.Value;
        return new(
            Math.Min(1, Data.Integrated.Steepness ?? Data.LifeHistory.Steepness!.Value),
            SsbPerRecruit: Vectors.Dot(unfished, biology.SpawningOutput.Span),
            Sd: Math.Max(Data.Integrated.RecruitmentSd ?? variability, LeastRecruitmentSd),
            LogBias: variability * variability / 2);
    }

    // The recruits that would give a historical year's catches at a moderate F: the upper quartile over the years.
    private double TypicalRecruits(double[] selectivity)
    {
        const double F = FirstYearPrior.ModerateF;
        var fished = Years.Where(year => year.Harvest.Fleets.Length > 0).ToList();
        var historical = Years.Take(Data.LastHistoricalYear - Series.FirstYear + 1).Intersect(fished).ToList();
        var years = historical.Count > 0 ? historical : fished;

        var steady = new Deaths(Each.Of(Ages, age => years.Average(year => year.Life.NaturalMortality[age])));
        steady.Set(FirstYearPrior.PerRecruit(steady.NaturalMortality, selectivity, F), selectivity, F);

        var caught = new double[Ages];
        double RecruitsFor(FleetTerm fleet)
        {
            Vectors.Multiply(steady.MeanNumbers, fleet.Seen.Block.Source, caught);
            var perRecruit = fleet.Seen.Weight is { } weight ? Vectors.Dot(caught, weight) : Vectors.Sum(caught);
            return fleet.Caught / F / perRecruit;
        }

        return Statistics.Quantile(
            Statistics.Sorted([.. years.Select(year => year.Harvest.Fleets.Sum(RecruitsFor))]), 0.75);
    }

    private int NumberParameters()
    {
        var count = FirstYear.Parameters;
        foreach (var year in Years)
        {
            year.RecruitsParameter = count++;
            foreach (var fleet in year.Harvest.Estimated)
            {
                fleet.Parameter = count++;
            }

            var sightings = year.Harvest.Fleets.Select(fleet => fleet.Seen)
                .Concat(year.IndexPoints.Select(point => point.Seen))
                .Concat(year.Samples.Select(sample => sample.Seen));
            foreach (var seen in sightings)
            {
                seen.Block.Number(ref count);
            }

            year.ParametersSoFar = count;
        }

        return count;
    }
}
