using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Sampling;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing.Detail;

/// <summary>
/// Gives an import the tables and keys of the integrated model. The observations are the source's. Any schedule that
/// its importer didn't read is the one that the imported history implies.
/// </summary>
internal sealed class DetailWriter
{
    private readonly StockDraft _draft;
    private readonly SourceDetail _source;
    private readonly StudyCase _stock;
    private readonly TrueSchedules _truth;

    private DetailWriter(StockDraft draft, SourceDetail source, StudyCase stock)
    {
        _draft = draft;
        _source = source;
        _stock = stock;
        _truth = new(stock.Model.Draw(new(default, Replicate: 1, ProjectedYears: 1)));
    }

    private bool HasParts => _draft.Structure is not null;

    /// <param name="draft">The import.</param>
    /// <param name="stock">It, as it reads without them.</param>
    public static void Write(StockDraft draft, StudyCase stock)
    {
        var maxF = stock.Model.Histories.Traits.Fishery.MaxF;
        var untold = stock.Monitoring.Surveys.FirstOrDefault(survey => !survey.SdIsKnown)?.Sd?.Range;
        var indexSd = (untold?.Min + untold?.Max) / 2;
        draft[IntegratedKeys.Section]
            .Set(IntegratedKeys.IndexSd, indexSd > 0 ? indexSd : null, "the middle of the index's true SDs")
            .Set(
                IntegratedKeys.Steepness,
                draft.Recruitment is { IsTheSources: false } ? 1 : null,
                "the source has no curve")
            .Set(IntegratedKeys.RecruitmentSd, draft.Detail?.RecruitmentSd, "the source's own setting")
            .Set(IntegratedKeys.MaxF, maxF == IntegratedKeys.MaxF.Default ? null : maxF, "as under [fishery]");
        if (draft.Detail is { } source)
        {
            new DetailWriter(draft, source, stock).Write();
        }
    }

    private void Write()
    {
        var history = _stock.Model.Histories;
        var detail = new DetailedData { Fleets = Fleets(), Surveys = Surveys(), Life = _truth.Life() }
            .From(history.FirstYear)
            .Through(history.LastYear, history.LastYear);
        var tables = new DetailTables(detail, history.Traits.Tables.First.FirstAge);
        void Attach(Settings.Setting key, string file, byte[]? table, string holds)
        {
            if (table is not null)
            {
                _draft.Attach(StockKeys.Data, key, file, table, $"for the integrated model: {holds}");
            }
        }

        Attach(DetailKeys.FleetCatches, "fleet-catches.csv", tables.Catches(), "each fleet's catch, with its log SD");
        Attach(DetailKeys.AgeSamples, "age-samples.csv", tables.Samples(), "the fleets' and surveys' ages");
        Attach(
            DetailKeys.AgeingError, "ageing-error.csv", tables.Readings(_source.AgeingError), "how those are misread");
        Attach(
            DetailKeys.Selectivity, "selectivity.csv", tables.Selectivities(), "the selectivities that it starts from");
        Attach(DetailKeys.YearlyBiology, "yearly-biology.csv", tables.Life(), "each year listed holds until the next");
        foreach (var (survey, keys) in detail.Surveys.Zip(_draft.All(IndexKeys.Section)))
        {
            var isTimed = survey.Time is { IsYearRound: false, Fraction: > 0 };
            keys.Set(
                IndexKeys.Timing, isTimed ? survey.Time.Fraction : null, "the fraction of the year that has passed")
                .Set(IndexKeys.YearRound, survey.Time.IsYearRound ? true : null)
                .Set(
                    IndexKeys.CatchabilitySd,
                    survey.CatchabilitySd > 0 ? survey.CatchabilitySd : null,
                    "it wanders in the source");
        }
    }

    // A folded stock has no fleets to take a fleet's catch.
    private List<FleetData> Fleets()
    {
        var basis = _stock.Model.Histories.Traits.Fishery.LimitAppliesTo;
        var whole = new FleetData
        {
            Name = FleetData.All,
            IsWholeCatch = true,
            Kind = basis == CatchBasis.Landings ? CatchKind.Landings : CatchKind.Removals,
        };
        var isKept = _source.Catches.Count > 0 && (HasParts || _source.Catches.All(each => each.Fleet is null));
        var catches = isKept ? _source.Catches : [new(Fleet: null, whole)];
        return [.. catches.Select(Completed).Where(series => series.IsWholeCatch || series.Catch.Mean() > 0)];
    }

    private FleetData Completed(SourceCatch source)
    {
        var (fleet, series) = source;
        var isFitted = series is { IsWholeCatch: false, Catch.Count: 0 };
        return series with
        {
            Name = fleet is { } position ? _stock.Fleets[position].ToLowerInvariant() : FleetData.All,
            Catch = isFitted ? _truth.CatchOf(series, fleet) : series.Catch,
            Selectivity = series.Selectivity ?? _truth.SelectivityOf(series, fleet),
        };
    }

    private List<SurveyData> Surveys()
    {
        List<SurveyData> surveys = [];
        foreach (var index in _draft.Indices)
        {
            var years = new Series(_stock.Model.Histories.FirstYear, index.Values).YearsWithValues;
            var survey = (index.Detail ?? new() { Name = "" }) with { Name = index.Name };
            surveys.Add(Completed(survey, index.View, years, index.Units == IndexUnits.Weight));
        }

        foreach (var (survey, view) in _source.Surveys)
        {
            var name = Importer.IdOf(survey.Name).Replace('-', '_');
            while (surveys.Exists(other => other.Name == name))
            {
                name += "_ages";
            }

            var completed = Completed(survey with { Name = name }, view, years: [], isWeighed: false);
            surveys.AddRange(completed.Selectivity is null ? [] : [completed]);
        }

        return surveys;
    }

    private SurveyData Completed(SurveyData survey, SurveyView? view, IEnumerable<int> years, bool isWeighed)
    {
        if (survey.Selectivity is null && view is not null && HasParts)
        {
            view = view with { Timing = Math.Min(view.Timing, StructureWriter.LatestTiming) };
            survey = survey with
            {
                Time = new(view.Timing),
                SampleTime = new(view.Timing),
                Selectivity = _truth.SelectivityOf(view, [.. years.Union(survey.SampledYears)]),
            };
        }

        return isWeighed
            ? survey
            : survey with { Selectivity = survey.Selectivity?.Map(each => each with { Weight = null }) };
    }
}
