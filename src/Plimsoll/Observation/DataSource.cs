namespace Plimsoll.Observation;

/// <summary>Which fish a fleet or a survey takes in some years, as its scientists last estimated that.</summary>
/// <param name="Selectivity">At each of the stock's ages, on any scale.</param>
internal sealed record Selection(double[] Selectivity)
{
    /// <summary>Of one such fish. Null is the stock's.</summary>
    public double[]? Weight { get; init; }

    /// <summary>The ages whose selectivity a fit must take as known. Null is none.</summary>
    public bool[]? IsHeld { get; init; }
}

/// <summary>A fleet or a survey, with the fish that were aged from it.</summary>
internal abstract record DataSource
{
    public required string Name { get; init; }

    /// <summary>Null leaves it to the model.</summary>
    public ByYear<Selection>? Selectivity { get; init; }

    /// <summary>
    /// A year's total is its effective sample size. The youngest class holds any younger fish, and the oldest any
    /// older.
    /// </summary>
    public AgeSamples? Ages { get; init; }

    /// <summary>That of its samples. Null where every age is read truly.</summary>
    public AgeingError? AgeingError { get; init; }

    /// <summary>The sizes of real samples whose ages aren't known. A simulation draws those.</summary>
    public Series SizesAlone { get; init; }

    /// <summary>What results call it, which is no other source's name.</summary>
    public abstract string Label { get; }

    public IEnumerable<int> SampledYears => (Ages?.SampledYears ?? []).Union(SizesAlone.YearsWithValues).Order();

    /// <summary>That of a year's sample, or 0.</summary>
    public double SampleSizeIn(int year) =>
        SizesAlone[year] is > 0 and var size ? size : Ages is null ? 0 : Numerics.Vectors.Sum(Ages[year]);
}

/// <summary>What a series of catch counts.</summary>
internal enum CatchKind
{
    Landings,

    /// <summary>Those that die.</summary>
    Discards,

    /// <summary>Both together.</summary>
    Removals,
}

/// <summary>
/// One fleet's landings, dead discards or removals. A model fits each such series as a fleet of its own.
/// </summary>
internal sealed record FleetData : DataSource
{
    /// <summary>The name that stands for the whole fishery.</summary>
    public const string All = "all";

    public CatchKind Kind { get; init; }

    /// <summary>A catch in numbers is in the units that weights at age turn into those of the stock's catch.</summary>
    public IndexUnits Units { get; init; }

    /// <summary>A year without a value had no catch.</summary>
    public Series Catch { get; init; }

    /// <summary>Of each year's log error, where it is stated.</summary>
    public Series Sd { get; init; }

    /// <summary>Whether its catch is the stock's own series, so that it has none here.</summary>
    public bool IsWholeCatch { get; init; }

    public bool CountsAgainstLimit { get; init; } = true;

    /// <summary>Whether its F is the same whatever the advice, as a bycatch fleet's may be.</summary>
    public bool HasFixedF { get; init; }

    public override string Label => IsWholeCatch ? "catch" : $"{Settings.Spelling.Of(Kind)} of {Name}";

    /// <summary>Whether its catch is part of what a limit counts.</summary>
    public bool IsCounted(bool landingsAlone) => CountsAgainstLimit && !(landingsAlone && Kind == CatchKind.Discards);
}

/// <summary>When a survey sees the fish.</summary>
/// <param name="Fraction">Of the year that has passed.</param>
/// <param name="IsYearRound">Whether it sees their mean numbers through the year, as a fishery does.</param>
internal readonly record struct SurveyTime(double Fraction, bool IsYearRound = false)
{
    public static SurveyTime YearRound { get; } = new(0.5, IsYearRound: true);
}

/// <summary>An index's time of year, selectivity and age samples; or a survey that has only the samples.</summary>
internal sealed record SurveyData : DataSource
{
    public SurveyTime Time { get; init; }

    /// <summary>That of its age samples.</summary>
    public SurveyTime SampleTime { get; init; }

    /// <summary>The SD of each year's step in the log of its catchability.</summary>
    public double CatchabilitySd { get; init; }

    public override string Label => Name;
}
