using Plimsoll.Assessment.StateSpace;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>Turns a folder of Lowestoft files and a model.cfg into a stock, by fitting the state-space model.</summary>
internal static class FolderImporter
{
    public static StockDraft Read(string configuration, ImportOptions options)
    {
        var (folder, place) = (new ModelFolder(configuration), new Place(configuration));
        var notes = new Notes();
        var fit = Fitted(ModelReader.Read(configuration, notes), place);
        var settings = fit.Data.Settings;
        var account = new Account();
        account.Assumptions.Add("Its history is Plimsoll's own fit of the state-space model to these files.");
        account.Assumptions.AddRange(
            [AgeStock.UnitsAssumed, .. notes.Warnings.Select(warning => WithoutFolders(warning, folder))]);
        if (settings.CatchScales.Count > 0)
        {
            account.Assumptions.Add(
                AgeStock.ScaledCatch(settings.CatchScales.Keys.Min(), settings.CatchScales.Keys.Max()));
        }

        var history = AgeHistory.Of(
            [.. fit.States.Years.Select(year => YearOf(fit, year))], settings.Ages.First, options, account, place);
        string NameOf(string path) => path == configuration ? ConfigurationFile.UsualName : Path.GetFileName(path);
        var stock = new AgeStock
        {
            Histories = [history],
            MeanFAges = settings.MeanFAges,
            Layout = AgeLayout.OfFleets(settings.Ages.First, [new SourceFleet(ModelReader.CatchName, F: [])]),
            PlusGroup = settings.HasPlusGroup,
            Surveys = [.. Enumerable.Range(1, fit.Data.Fleets.Count - 1).Select(fleet => IndexOf(fit, fleet, history))],
            Curve = fit.CurveAt(fit.Best.Parameters),
            Model =
                new([.. folder.Paths.Select(path => (NameOf(path), InputFiles.ReadBytes(path)))], IsTheSources: true)
                {
                    Draws = new(fit, AgeSampler.SamplesAskedFor(options)),
                },
        };
        var draft = new StockDraft
        {
            Place = place,
            Name = folder.StockName(),
            Source = "the state-space model, fitted to Lowestoft files",
            Units = AgeStock.UsualUnits,
            SsbUnits = AgeStock.UsualUnits,
            Account = account,
            Results = stock.Results(),
        };
        return stock.WriteTo(draft, options);
    }

    private static StateSpaceFit Fitted(NumbersAtAge data, Place place)
    {
        if (StateSpaceModel.Needed(data).ToList() is [_, ..] lacking)
        {
            throw place.Error($"the state-space model needs {string.Join("; ", lacking)}. Add what is missing.");
        }

        var fit = StateSpaceFit.Cold(data);
        return fit.Failure is null
            ? fit
            : throw place.Error(
                $"{fit.Failure}. So there is no stock to import. 'plimsoll assess' shows the residuals.");
    }

    private static string WithoutFolders(string warning, ModelFolder folder) =>
        warning.Replace(folder.Configuration, ConfigurationFile.UsualName, StringComparison.Ordinal)
            .Replace(
                folder.PathOf(ModelFolder.Catch)[..^ModelFolder.Catch.Length] is [_, ..] start ? start : "\0",
                "",
                StringComparison.Ordinal);

    private static SourceYear YearOf(StateSpaceFit fit, int year)
    {
        var life = fit.Data.Biology.In(year);
        var fishing =
            new Fishing(fit.FIn(year), life.FBeforeSpawning, life.LandedShare, life.LandingsWeight, life.DiscardWeight)
            .Weighing(life.CatchWeight);
        var caught = fit.Data.CaughtIn(year);
        var estimated = new SourceYear
        {
            Year = year,
            Numbers = fit.NumbersIn(year),
            NaturalMortality = life.NaturalMortality,
            MBeforeSpawning = life.MBeforeSpawning,
            Weight = life.Weight,
            SpawningOutput = AtEachAge.Product(life.Weight, life.Maturity),
            Fishing = fishing,
            Fleets = [fishing],
            ObservedCatch = caught.Sum() > 0 ? Numerics.Vectors.Dot(caught, life.CatchWeight) : double.NaN,
            AgeSample = SourceYear.SampleOf(caught, AgeStock.UsualAgeSample),
            Reported = default,
        };
        var removals = estimated.ObservedCatch > 0
            ? Numerics.Vectors.Dot(estimated.Killed, life.CatchWeight)
            : double.NaN;
        return estimated with { Reported = new(fit.SsbIn(year), fit.MeanFIn(year), removals, Landings: double.NaN) };
    }

    private static SourceIndex IndexOf(StateSpaceFit fit, int position, AgeHistory history)
    {
        var (survey, keys) = (fit.Data.Fleets[position], fit.Data.Settings.Fleets[position]);
        var surveys = new Surveys(history);
        double PowerAt(int age) =>
            fit.Parameters.Power[keys.Powers[age - fit.Data.Settings.Ages.First]] is >= 0 and var power
            ? Math.Exp(fit.Best.Parameters[power])
            : 1;
        return survey.Ages is { } ages
            ? surveys.AtAge(new(survey.Name, ages, keys.HasPlusGroup, survey.At) { Power = PowerAt })
            : surveys.OfBiomass(
                survey.Name,
                keys.Biomass,
                survey.Timing,
                year => survey[year]?.Values[0] ?? double.NaN,
                PowerAt(fit.Data.Settings.Ages.First));
    }
}
