using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>
/// One stock's data, laid out for the kernel, and the meaning of each parameter. In order they are the deviations of the
/// first year's older ages; the shared parameters (each index's anchor, those of vulnerability, that of a
/// fished start, and ln R0); and for each
/// year its deviation and, under Baranov's equation, its catch error. A later year only appends to the list.
/// Deviations and errors are in units of their SD. A deviation that isn't estimated keeps its place, and does nothing.
/// </summary>
internal sealed unsafe class CatchAtAgeProblem
{
    /// <summary>Added before a logarithm or a division, so that empty lanes and vanished cohorts stay finite.</summary>
    public const double Tiny = 1e-150;

    /// <summary>By age, padded with zeros. The weights are those of the catch.</summary>
    public readonly double* NaturalMortality, HalfSurvival, Weight, SpawningOutput, Unfished, SampledByAge;

    /// <summary>By year. The last has the fish of a sample plus group, which <see cref="Sampled"/> leaves out.</summary>
    public readonly double* Catch, SampledByYear, Pooled;

    /// <summary>By year and age: the fish sampled, scaled down to the largest sample that counts.</summary>
    public readonly double* Sampled;

    /// <summary>By parameter: its multiplier is exp(Scale x + Offset), and its prior adds Precision (x - Centre)^2/2.</summary>
    public readonly double* Scale, Offset, Precision, Centre;

    /// <summary>A prior on depletion is one more, after the real ones.</summary>
    public readonly IndexTerm* Indices;

    public CatchAtAgeProblem(StockData data, Arena memory)
    {
        var (biology, settings) = (data.Biology!, data.Assessment);
        var catches = data.Catch.Trimmed();
        (FirstYear, Years, FirstAge, Ages) = (catches.FirstYear, catches.Values.Length, biology.FirstAge, biology.Ages);
        (Settings, Steepness, Stride) = (settings, data.LifeHistory.Steepness!.Value, Lanes.Padded(Ages));
        IsBaranov = settings.CatchEquation == FittedCatchEquation.Baranov;
        var plusGroup = Math.Min(settings.SamplePlusGroup ?? int.MaxValue, data.CatchAtAge?.PlusGroup ?? int.MaxValue);
        OldestClass = Math.Clamp(plusGroup - FirstAge, 1, Ages - 1);
        Curve = VulnerabilityCurve.For(settings, biology, OldestClass);
        SpawningTime = biology.SpawningTime;
        if (settings.FishesBeforeSpawningAt(SpawningTime, biology.FBeforeSpawning))
        {
            ShareFishedBeforeSpawning = IsBaranov ? biology.FBeforeSpawning ?? SpawningTime : 1;
        }

        NaturalMortality = memory.Take(Stride);
        HalfSurvival = memory.Take(Stride);
        Weight = memory.Take(Stride);
        SpawningOutput = memory.Take(Stride);
        Unfished = memory.Take(Stride);
        LoadBiology(biology);

        Catch = memory.Take(Years);
        catches.Values.CopyTo(new Span<double>(Catch, Years));
        Sampled = memory.Take((Years + 1) * Stride);
        SampledByAge = memory.Take(Stride);
        SampledByYear = memory.Take(Years);
        Pooled = memory.Take(Years);
        var (firstSampleYear, unseenAges) = data.CatchAtAge is { } samples ? LoadSamples(samples) : (FirstYear, 0);

        IndexCount = data.Indices.Count + (settings.Priors.LogDepletion is null ? 0 : 1);
        Indices = (IndexTerm*)memory.Take(IndexCount * sizeof(IndexTerm) / sizeof(double));
        for (var i = 0; i < data.Indices.Count; i++)
        {
            Indices[i] = IndexTerm.Load(data.Indices[i], biology.Weight.Span, this, memory);
        }

        if (settings.Priors.LogDepletion is { } depletion)
        {
            Indices[IndexCount - 1] = IndexTerm.OfDepletion(depletion, this, memory);
        }

        FirstDeviation = (settings.FirstYearWithDeviations ?? (firstSampleYear - Ages)) - FirstYear;
        LastDeviation = Years - 1 - (settings.LateYearsWithoutDeviations ?? unseenAges);
        EarlyDeviations = Math.Clamp(-FirstDeviation, 0, Ages - 1);
        (FirstShared, Shared) = (EarlyDeviations, IndexCount + Curve.Parameters + (StartsFished ? 1 : 0) + 1);
        (FirstShape, FirstYearly) = (FirstShared + IndexCount, FirstShared + Shared);
        Parameters = DeviationOf(Years);
        Scale = memory.Take(Parameters);
        Offset = memory.Take(Parameters);
        Precision = memory.Take(Parameters);
        Centre = memory.Take(Parameters);
        SetPriors(data.LifeHistory.RecruitmentSd!.Value);
    }

    public AssessmentSettings Settings { get; }

    public bool IsBaranov { get; }

    public bool StartsFished => Settings.FishedStart == true;

    public double SpawningTime { get; }

    /// <summary>The share of a year's fishing that comes before spawning, or 0 where the model ignores it.</summary>
    public double ShareFishedBeforeSpawning { get; }

    /// <summary>The position among the ages of the samples' oldest class, which holds all older fish.</summary>
    public int OldestClass { get; }

    public bool PoolsAges => OldestClass < Ages - 1;

    public int FirstYear { get; }

    public int Years { get; }

    public int FirstAge { get; }

    public int Ages { get; }

    /// <summary>The padded length of a row of ages.</summary>
    public int Stride { get; }

    public int IndexCount { get; }

    public int Parameters { get; }

    public double Steepness { get; }

    public double SsbPerRecruit { get; private set; }

    /// <summary>The age that the samples hold most of.</summary>
    public int ModalAge { get; private set; }

    /// <summary>The first and last years whose recruitment is estimated, counted from the first year of catch.</summary>
    public int FirstDeviation { get; }

    public int LastDeviation { get; }

    /// <summary>How many of the first year's older ages have a deviation.</summary>
    public int EarlyDeviations { get; }

    public int FirstShared { get; }

    public int Shared { get; }

    /// <summary>The first parameter of vulnerability.</summary>
    public int FirstShape { get; }

    /// <summary>The parameter of a fished start, where there is one.</summary>
    public int StartingF => LogR0 - 1;

    public int LogR0 => FirstYearly - 1;

    public int FirstYearly { get; }

    public VulnerabilityCurve Curve { get; }

    /// <summary>The highest harvest rate (Pope) or F (Baranov).</summary>
    public double MaxRate => IsBaranov ? Settings.MaxF : 0.975;

    /// <summary>The parameter for the recruits of a year, which is negative for the first year's older ages.</summary>
    public int DeviationOf(int year) => year < 0 ? FirstShared + year : FirstYearly + (IsBaranov ? 2 * year : year);

    public int CatchErrorOf(int year) => DeviationOf(year) + 1;

    private void LoadBiology(BiologyAtAge biology)
    {
        new Span<double>(NaturalMortality, Stride).Fill(1);
        biology.NaturalMortality.Span.CopyTo(new Span<double>(NaturalMortality, Ages));
        var weight = Settings.CatchWeights && biology.CatchWeight is { } ofCatch ? ofCatch : biology.Weight.Span;
        weight.CopyTo(new Span<double>(Weight, Ages));
        biology.SpawningOutput.Span.CopyTo(new Span<double>(SpawningOutput, Ages));
        SpawningOutput[0] *= FirstAge == 0 ? 0 : 1; // Fish can't spawn themselves.
        var alive = 1.0;
        for (var a = 0; a < Ages; a++)
        {
            HalfSurvival[a] = Math.Exp(-NaturalMortality[a] / 2);
            var survival = HalfSurvival[a] * HalfSurvival[a];
            Unfished[a] = a < Ages - 1 ? alive : alive / (1 - survival);
            SsbPerRecruit += Unfished[a] * SpawningOutput[a];
            alive *= survival;
        }
    }

    // Returns the first year with a sample, and how many ages below the mode have under half its catch.
    private (int FirstYear, int UnseenAges) LoadSamples(AgeSamples samples)
    {
        Span<double> totals = stackalloc double[Ages];
        var first = int.MaxValue;
        for (var y = 0; y < Years; y++)
        {
            var counts = samples[FirstYear + y];
            var size = Vectors.Sum(counts);
            if (size > 0 && Catch[y] > 0)
            {
                first = Math.Min(first, FirstYear + y);
                SampledByYear[y] = Math.Min(size, Settings.MaxSampleSize);
                var weight = SampledByYear[y] / size;
                var singleAges = PoolsAges ? counts[..Math.Min(OldestClass, counts.Length)] : counts;
                Pooled[y] = PoolsAges ? weight * Vectors.Sum(counts[singleAges.Length..]) : 0;
                Vectors.AddScaled(singleAges, weight, new(Sampled + (y * Stride), Ages));
                Vectors.AddScaled(singleAges, weight, new(SampledByAge, Ages));
                Vectors.AddScaled(singleAges, 1, totals);
            }
        }

        var mode = 0;
        for (var a = 1; a < Ages; a++)
        {
            mode = totals[a] > totals[mode] ? a : mode;
        }

        var unseen = 0;
        for (var a = 0; a < mode; a++)
        {
            unseen += totals[a] < totals[mode] / 2 ? 1 : 0;
        }

        ModalAge = FirstAge + mode;
        return (first, unseen);
    }

    private void SetPriors(double recruitmentSd)
    {
        Scale[LogR0] = 1;
        Curve.SetPriors(Settings.CatchEquation, new(Precision + FirstShape, Curve.Parameters));
        if (StartsFished)
        {
            var prior = Settings.Priors.LogStartingF ?? new(0, FishedStart.PriorSd);
            Centre[StartingF] = prior.Mean;
            Precision[StartingF] = 1 / (prior.Sd * prior.Sd);
        }

        for (var year = -EarlyDeviations; year < Years; year++)
        {
            var (deviation, sd) = (DeviationOf(year), year >= FirstDeviation && year <= LastDeviation ? recruitmentSd : 0);
            Scale[deviation] = sd;
            Offset[deviation] = -sd * sd / 2;
            Precision[deviation] = 1;
            Centre[deviation] = Settings.Priors.Deviations is [_, ..] means ? means[year + Ages - 1] : 0;
            if (IsBaranov && year >= 0)
            {
                // The catch's own term holds its error, except in a year without any.
                Scale[CatchErrorOf(year)] = Settings.CatchSd;
                Precision[CatchErrorOf(year)] = Catch[year] > 0 ? 0 : 1;
            }
        }
    }
}
