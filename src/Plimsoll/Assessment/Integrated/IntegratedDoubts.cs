using Plimsoll.Observation;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Assessment.Integrated;

/// <summary>What the integrated model assumes of a stock's data, or leaves out, that its user may not expect.</summary>
internal static class IntegratedDoubts
{
    public static IEnumerable<string> Of(StockData data)
    {
        var series = new SeriesToFit(data);
        var last = series.LastYear;
        if (data.Catch.LatestYear > last)
        {
            yield return $"the fleets' catches end in {last}, so the later years of the series aren't fitted. "
                + "Add them to the table of data.fleet_catches";
        }

        var unlisted = series.Fleets.Where(fleet => fleet.Catch[last - 1] > 0 && double.IsNaN(fleet.Catch[last]))
            .ToList();
        if (unlisted.Count > 0)
        {
            yield return $"there is no row in {last} for the {LabelsOf(unlisted)}, which is taken to be 0. "
                + "If it was, add a row that says so";
        }

        var early = series.Sources.Where(source => source.SampledYears.Any(year => year < series.FirstYear))
            .Select(source => $"age samples of {source.Label}")
            .Concat(data.Indices.Where(index => index.Values.Through(series.FirstYear - 1).Count > 0)
                .Select(index => $"values of {index.Name}"))
            .ToList();
        if (early.Count > 0)
        {
            yield return $"the catches start in {series.FirstYear}, "
                + $"so the earlier {Spelling.List(early)} aren't fitted";
        }

        var late = series.Sources.Where(source => source.SampledYears.Any(year => year > last)).ToList();
        if (late.Count > 0)
        {
            yield return $"the catches end in {last}, so the later age samples of "
                + $"{Spelling.List(late.Select(source => source.Label))} aren't fitted";
        }

        var withoutSds = data.Indices.Where(index => index.Values.Count > 0 && index.Sd.Count == 0).ToList();
        if (withoutSds.Count > 0)
        {
            yield return $"no SD is stated for {Spelling.List(withoutSds.Select(index => index.Name))}, "
                + Invariant($"so the fit takes {data.Integrated.IndexSd}. Set sd under its [[index]]");
        }

        var alike = series.Fleets.Where(fleet => fleet.Selectivity is null && !fleet.SampledYears.Any()).ToList();
        if (alike.Count > 0 && series.Fleets.Count > 1)
        {
            yield return $"the {LabelsOf(alike)} have neither age samples nor a selectivity, "
                + "so they are given the whole fishery's. Add theirs to the table of data.selectivity";
        }

        var steady = series.Fleets.FindAll(fleet => fleet.HasFixedF && fleet.Catch[last] > 0);
        if (steady.Count > 0)
        {
            yield return $"its forecast and reference points scale the {LabelsOf(steady)} with the other fleets, "
                + "although fixed_f says that it doesn't follow the advice";
        }

        var following = series.Surveys.FindAll(series.FollowsLargestFleet).ConvertAll(survey => survey.Name);
        if (following.Count > 0 && series.Fleets.Count > 1)
        {
            yield return $"nothing says which ages {Spelling.List(following)} sees, "
                + "so it is given the selectivity of the "
                + $"{series.LargestFleet().Label}. Add its own to the table of data.selectivity";
        }

        if (data.CatchAtAge is not null && !series.Fleets.Any(fleet => fleet.IsWholeCatch)
            && !series.Fleets.Any(fleet => fleet.SampledYears.Any()))
        {
            yield return "data.catch_at_age isn't fitted, because the catch is by fleet. "
                + "Give each fleet's samples as data.age_samples";
        }
    }

    private static string LabelsOf(IEnumerable<FleetData> fleets) => Spelling.List(fleets.Select(fleet => fleet.Label));
}
