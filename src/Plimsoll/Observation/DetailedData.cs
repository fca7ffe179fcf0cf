using Plimsoll.Biology;

namespace Plimsoll.Observation;

/// <summary>
/// What a stock's scientists know beyond its summed series: each fleet's catch and ages, the surveys' ages and times of
/// year, and biology by year. Only the integrated model reads it.
/// </summary>
internal sealed record DetailedData
{
    /// <summary>With none, the whole catch is one fleet's.</summary>
    public IReadOnlyList<FleetData> Fleets { get; init; } = [];

    /// <summary>One for each index, under its name; and then any that only take samples.</summary>
    public IReadOnlyList<SurveyData> Surveys { get; init; } = [];

    /// <summary>Null where the usual biology holds in every year.</summary>
    public ByYear<LifeAtAge>? Life { get; init; }

    /// <summary>Whether limits leave out dead discards.</summary>
    public bool CountsLandingsAlone { get; init; }

    public IEnumerable<DataSource> Sources => Fleets.Concat<DataSource>(Surveys);

    /// <summary>Whether it holds more than the surveys' times of year.</summary>
    public bool HasTables => Fleets.Count > 0
        || Life is not null
        || Surveys.Any(survey => survey.Selectivity is not null || survey.SampledYears.Any());

    public DetailedData Through(int catchYear, int ageYear) => this with
    {
        Fleets =
        [
            .. Fleets.Select(fleet => fleet with
            {
                Catch = fleet.Catch.Through(catchYear),
                Ages = fleet.Ages?.Through(ageYear),
                SizesAlone = fleet.SizesAlone.Through(ageYear),
            }),
        ],
        Surveys =
        [
            .. Surveys.Select(survey => survey with
            {
                Ages = survey.Ages?.Through(ageYear),
                SizesAlone = survey.SizesAlone.Through(ageYear),
            }),
        ],
    };

    public DetailedData From(int year) => this with
    {
        Fleets =
            [.. Fleets.Select(fleet => fleet with { Catch = fleet.Catch.From(year), Ages = fleet.Ages?.From(year) })],
        Surveys = [.. Surveys.Select(survey => survey with { Ages = survey.Ages?.From(year) })],
    };
}
