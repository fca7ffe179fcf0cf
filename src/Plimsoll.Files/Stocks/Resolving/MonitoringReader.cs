using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Sampling;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.ObservationKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Reads <c>[observation]</c>, <c>[bias_cv]</c>, <c>[shortcut]</c>, and the tables that configure the models.
/// </summary>
internal sealed class MonitoringReader(
    StockSettings settings, LifeHistoryReader life, FisheryReader fishery, CadenceReader cadences)
{
    public MonitoringModel Read(RealRecord real, IReadOnlyList<Survey> surveys, HistorySource histories)
    {
        var traits = histories.Traits;
        var hasBeenFished = histories is not DrawnHistories { Start: null };
        var keys = settings[Key.Section];
        if (!life.HasLengths)
        {
            keys.Cancel(
                LifeHistoryReader.NoLengths,
                Key.MeanLengthSd,
                Key.FirstCaptureAt,
                Key.FirstCaptureSample,
                Key.LengthSampleSize,
                Key.LengthSampleInterval);
        }

        if (keys.Has(Key.FirstCaptureSample) && !hasBeenFished)
        {
            keys.Cancel(new("its history has no catch to measure", "Use observation.first_capture_at."), Key.FirstCaptureSample);
        }
        else if (keys.Has(Key.FirstCaptureSample))
        {
            keys.Cancel(new("first capture is the smallest fish measured", "Remove observation.first_capture_sample."), Key.FirstCaptureAt);
        }

        if (!fishery.HasDiscards && keys.Peek(Key.SampleDiscards))
        {
            keys.Cancel(DiscardReader.NoDiscards, Key.SampleDiscards);
        }

        return new()
        {
            StockName = settings.Stock,
            RealCatch = real.Series?.Catch ?? default,
            RealCatchSd = real.Series?.CatchSd ?? default,
            RealAgeSamples = real.AgeSamples,
            RealLengths = real.Lengths,
            Surveys = surveys,
            AgeSampleSize = keys.Has(Key.AgeSampleSize) ? keys.Parameter(Key.AgeSampleSize) : null,
            LengthSampleSize = keys.Has(Key.LengthSampleSize) ? keys.Parameter(Key.LengthSampleSize) : null,
            AgeCadence = cadences.OfSamples(
                "the age sample", real.AgeSamples?.SampledYears, Key.AgeSampleSize, Key.AgeSampleInterval),
            LengthCadence = cadences.OfSamples(
                "the length sample", real.Lengths?.SampledYears, Key.LengthSampleSize, Key.LengthSampleInterval),
            SampleDiscards = keys.Get(Key.SampleDiscards),
            FirstCaptureAt = keys.Get(Key.FirstCaptureAt),
            FirstCaptureSample = keys.Find(Key.FirstCaptureSample),
            CatchSd = keys.Parameter(Key.CatchSd),
            EffortSd = keys.Parameter(Key.EffortSd),
            MeanLengthSd = keys.Parameter(Key.MeanLengthSd),
            RecruitmentSd = keys.Parameter(Key.RecruitmentSd),
            DepletionCv = keys.Parameter(Key.DepletionCv),
            BiomassCv = keys.Parameter(Key.BiomassCv),
            BiomassMultiplier = keys.Parameter(Key.BiomassMultiplier),
            Biases = ReadBiases(),
            Flatfish = settings[LifeHistoryKeys.Section].Get(LifeHistoryKeys.Flatfish),
            Assessment = ReadAssessment(traits),
            Integrated = ReadIntegrated(surveys),
            Production = ReadProduction(),
            Shortcut = ReadShortcut(),
        };
    }

    private static bool HasCatchWeights(AgeTable table) => table.LandingsWeight?.SequenceEqual(table.Weight ?? []) == false;

    private IntegratedSettings ReadIntegrated(IReadOnlyList<Survey> surveys)
    {
        var keys = settings[IntegratedKeys.Section];
        if (surveys.All(survey => survey.Real.Sd.Count > 0))
        {
            keys.Cancel(new("every index states its own SDs", "Change those."), IntegratedKeys.IndexSd);
        }

        keys.Use(IntegratedKeys.All);
        return IntegratedKeys.Read(settings.Merged.Section(IntegratedKeys.Section));
    }

    private ProductionSettings ReadProduction()
    {
        settings[ProductionKeys.Section].Use(ProductionKeys.All);
        return ProductionKeys.Read(settings.Merged.Section(ProductionKeys.Section));
    }

    private ShortcutErrors ReadShortcut()
    {
        var keys = settings[ShortcutKeys.Section];
        var biomass = new ReadingError(keys.Parameter(ShortcutKeys.BiomassBias), keys.Parameter(ShortcutKeys.BiomassCv));
        var fmsy = new ReadingError(keys.Parameter(ShortcutKeys.FmsyBias), keys.Parameter(ShortcutKeys.FmsyCv));
        if (biomass.Cv.IsAlways(0) && fmsy.Cv.IsAlways(0))
        {
            keys.Cancel(new("its shortcut has no yearly errors", "Set shortcut.biomass_cv."), ShortcutKeys.Autocorrelation);
        }

        return new(biomass, fmsy, keys.Parameter(ShortcutKeys.Autocorrelation));
    }

    private Biases ReadBiases()
    {
        var keys = settings[BiasKeys.Section];
        Bias Read(Setting<double> key) => new($"bias.{key.Key}", keys.Get(key));

        if (life.Model.Growth is not { } growth)
        {
            keys.Cancel(LifeHistoryReader.NoGrowth, BiasKeys.Linf, BiasKeys.K, BiasKeys.T0);
        }
        else if (growth.T0.IsAlways(0))
        {
            keys.Cancel(new("a bias multiplies t0, which is 0", "Set life_history.t0."), BiasKeys.T0);
        }

        if (!life.HasLengths)
        {
            keys.Cancel(LifeHistoryReader.NoLengths, BiasKeys.LengthAtFirstCapture);
        }

        return new()
        {
            Catch = Read(BiasKeys.Catch),
            Depletion = Read(BiasKeys.Depletion),
            Biomass = Read(BiasKeys.Biomass),
            NaturalMortality = Read(BiasKeys.NaturalMortality),
            Steepness = Read(BiasKeys.Steepness),
            Linf = Read(BiasKeys.Linf),
            K = Read(BiasKeys.K),
            T0 = Read(BiasKeys.T0),
            MaturityAge50 = Read(BiasKeys.MaturityAge50),
            MaturityAge95 = Read(BiasKeys.MaturityAge95),
            VulnerabilityAge50 = Read(BiasKeys.VulnerabilityAge50),
            LengthAtFirstCapture = Read(BiasKeys.LengthAtFirstCapture),
            FmsyOverM = Read(BiasKeys.FmsyOverM),
            BmsyOverB0 = Read(BiasKeys.BmsyOverB0),
            Bmsy = Read(BiasKeys.Bmsy),
            Msy = Read(BiasKeys.Msy),
        };
    }

    private AssessmentSettings ReadAssessment(TraitsModel traits)
    {
        var keys = settings[AssessmentKeys.Section];
        var assessment = AssessmentKeys.Read(settings.Merged.Section(AssessmentKeys.Section));
        keys.Use(AssessmentKeys.All);
        foreach (var (key, reason) in IdleAssessmentKeys.Of(assessment, traits.SpawningTime, traits.Fishery.FBeforeSpawning))
        {
            keys.Cancel(reason, key);
        }

        if (traits.Recruitment.Sd.IsAlways(0))
        {
            var reason = new Reason("its recruitment has no deviations to estimate", "Set life_history.recruitment_sd.");
            keys.Cancel(reason, AssessmentKeys.FirstYearWithDeviations, AssessmentKeys.LateYearsWithoutDeviations);
        }

        if (assessment.SamplePlusGroup >= traits.Tables.First.OldestAge)
        {
            keys.Cancel(new("it isn't below the stock's oldest age", "Lower it, or remove it."), AssessmentKeys.SamplePlusGroup);
        }

        if (assessment.CatchWeights && !fishery.HasDiscards && !HasCatchWeights(traits.Tables.First))
        {
            keys.Cancel(new("its catch has the stock's weights", "Add a landings_weight column to the biology table."), AssessmentKeys.CatchWeights);
        }

        return assessment;
    }
}
