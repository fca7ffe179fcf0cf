
using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>Reads a state-space model's configuration and data from its folder.</summary>
internal static class ModelReader
{
    public const string CatchName = "catch";

    /// <summary>A fit's cost rises with the cube of its ages, and SAM's stocks have under 30.</summary>
    private const int MostAges = 60;

    public static NumbersAtAge Read(string configuration, Notes notes)
    {
        var folder = new ModelFolder(configuration);
        var written = ConfigurationFile.Read(configuration);
        var table = folder.Table(ModelFolder.Catch, notes);
        var surveys = LowestoftSurvey.AllIn(folder.Required(ModelFolder.Surveys));
        var ages = AgesOf(written, table, surveys);
        var caught = CatchOf(table, ages);
        var names = LowestoftData.HeadingsOf(surveys);
        List<CountedFleet> fleets = [caught, .. surveys.Zip(names, (each, name) => SurveyOf(each, name, ages, caught))];
        surveys.ForEach(survey => ModelFolder.WarnOfSurplus(survey.Surplus, survey.PlaceOfAges, notes));
        if (folder.Has(ModelFolder.Weights))
        {
            fleets = WeightTable.Apply(folder.PathOf(ModelFolder.Weights), fleets, notes);
        }

        var years = new Run(fleets.Min(fleet => fleet.FirstYear), fleets.Max(fleet => fleet.LastYear));
        var data = new NumbersAtAge
        {
            Settings = new ConfigurationReader(written, fleets, ages, new(configuration)).Read(),
            Fleets = fleets,
            Biology = new BiologyFiles(folder, ages, years, caught, notes).Read(),
        };
        WarnOfDefaults(written, configuration, notes);
        notes.Add($"{configuration}: a state-space model of ages {ages} in {years}, with {Spelling.List(names)}.");
        var held = folder.Has(ModelFolder.Fixed)
            ? HeldParameters.In(folder.PathOf(ModelFolder.Fixed), data, notes)
            : [];
        return data with { Settings = data.Settings with { Fixed = held } };
    }

    private static AgeRange AgesOf(
        List<ConfigurationEntry> written, LowestoftTable caught, List<LowestoftSurvey> surveys)
    {
        List<Run> seen = [caught.Ages, .. surveys.Where(survey => !survey.IsBiomass).Select(survey => survey.Ages)];
        var youngest = written.Find(entry => entry.Name == SamNames.MinAge);
        var oldest = written.Find(entry => entry.Name == SamNames.MaxAge);
        var ages = new AgeRange(
            youngest?.Whole() ?? seen.Min(run => run.First), oldest?.Whole() ?? seen.Max(run => run.Last));
        return ages.First >= 0 && ages.Last - ages.First is > 0 and < MostAges
            ? ages
            : throw (oldest?.PlaceOfValues ?? caught.PlaceOfAges).Error(
                $"the model's ages are {ages}. It needs from 2 to {MostAges} of them, none below 0. Correct them.");
    }

    private static AgeRange Within(AgeRange ages, Run own, Place place) =>
        own.First >= ages.First && own.Last <= ages.Last
            ? new(own.First, own.Last)
            : throw place.Error(
                $"these ages are {own}, and {SamNames.MinAge} and {SamNames.MaxAge} give the model {ages}. "
                + "Cut them to the model's, or change those settings.");

    private static CountedFleet CatchOf(LowestoftTable table, AgeRange ages)
    {
        CountedRow RowOf(int year) => new([.. table.Ages.Each.Select(age => table[year, age])]);
        var caught = new CountedFleet
        {
            Name = CatchName,
            FirstYear = table.Years.First,
            Ages = Within(ages, table.Ages, table.PlaceOfAges),
            Rows = [.. table.Years.Each.Select(RowOf)],
        };
        return caught.Rows.Any(row => row.HasValues)
            ? caught
            : throw table.PlaceOfYears.Error("no year has a catch above 0. Check that this is the file you meant.");
    }

    private static CountedFleet SurveyOf(LowestoftSurvey survey, string name, AgeRange ages, CountedFleet caught)
    {
        if (survey.Years.Last < caught.FirstYear || survey.Years.First > caught.LastYear + 1)
        {
            throw survey.PlaceOfYears.Error(
                $"{survey.Name} has the years {survey.Years}, and the catch {caught.FirstYear} to {caught.LastYear}. "
                + "Correct its years.");
        }

        var fleet = new CountedFleet
        {
            Name = name,
            FirstYear = survey.Years.First,
            Ages = survey.IsBiomass ? null : Within(ages, survey.Ages, survey.PlaceOfAges),
            Rows = [.. survey.Rows.Select(values => new CountedRow(values))],
            Timing = survey.Timing,
        };
        return fleet with { IsAhead = fleet.LastYearSeen > caught.LastYearSeen };
    }

    // SAM's later versions added the other settings, whose defaults leave the model as it was.
    private static void WarnOfDefaults(List<ConfigurationEntry> written, string path, Notes notes)
    {
        string[] usual =
        [
            SamNames.PlusGroups, SamNames.FStates, SamNames.FCorrelation, SamNames.Catchabilities, SamNames.FSds,
            SamNames.NumberSds, SamNames.Sds, SamNames.Recruitment, SamNames.MeanFAges,
        ];
        if (usual.Except(written.Select(entry => entry.Name)).ToList() is [_, ..] absent)
        {
            notes.Warn(
                $"{path} doesn't set {Spelling.List(absent)}. By default, {DefaultConfiguration.InWords}. "
                + "Mean F is over the ages of the middle half of the fish caught.");
        }
    }

}
