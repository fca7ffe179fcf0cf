namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>One of the tables of a Report.sso that an import reads, and how it is laid out.</summary>
/// <param name="Title">The word that opens it.</param>
/// <param name="Number">Its number among Stock Synthesis's custom reports.</param>
/// <param name="Headers">The words that its header may start with. It has none if this is empty.</param>
internal sealed record ReportTable(string Title, int Number, params string[] Headers)
{
    public static readonly ReportTable Definitions = new("DEFINITIONS", 1);
    public static readonly ReportTable Parameters = new("PARAMETERS", 5);
    public static readonly ReportTable Derived = new("DERIVED_QUANTITIES", 6);
    public static readonly ReportTable Settlements = new("RECRUITMENT_DIST_Bmark", 10, "Settle#", "G_pattern");
    public static readonly ReportTable Movement = new("MOVEMENT", 13, "Seas") { HasValues = true };
    public static readonly ReportTable Kobe = new("Kobe_Plot", 18);
    public static readonly ReportTable Recruitment = new("SPAWN_RECRUIT", 19);
    public static readonly ReportTable Indices = new("INDEX_2", 22, "Fleet");
    public static readonly ReportTable LengthFits = new("FIT_LEN_COMPS", 27, "Fleet");
    public static readonly ReportTable AgeFits = new("FIT_AGE_COMPS", 28, "Fleet");
    public static readonly ReportTable LengthBiology = new("BIOLOGY", 42, "GP", "Bin");
    public static readonly ReportTable LastYearBiology = new("Biology_at_age_in_endyr", 47, "Seas");
    public static readonly ReportTable Weights = new("MEAN_BODY_WT(Begin)", 48, "Morph") { HasValues = true };
    public static readonly ReportTable AgeLengthKey = new("AGE_LENGTH_KEY", 50);
    public static readonly ReportTable Profile = new("SPR/YPR_Profile", 54, "SPRloop", "Iter");

    public static readonly ReportTable TimeSeries = new("TIME_SERIES", 16, "Area");

    public static readonly ReportTable LengthSelex = new("LEN_SELEX", 31, "Factor")
    {
        HasValues = true,
        Keeps = row => row.Factor is Factors.ByLength or Factors.KeptByLength or Factors.DeadByLength,
    };

    public static readonly ReportTable AgeSelex = new("AGE_SELEX", 32, "Factor")
    {
        HasValues = true,
        Keeps = row => row.Factor != "Fdead",
    };

    public static readonly ReportTable Numbers = new("NUMBERS_AT_AGE", 35, "Area")
    {
        HasValues = true,
        Keeps = row => row.Word("Beg/Mid") == "B",
    };

    public static readonly ReportTable Biomass = Numbers with { Title = "BIOMASS_AT_AGE", Number = 36 };

    /// <summary>Older reports have no years in it.</summary>
    public static readonly ReportTable Mortality = new("Natural_Mortality", 43, "Area", "Bio_Pattern")
    {
        HasValues = true,
    };

    /// <summary>Only those older reports have it.</summary>
    public static readonly ReportTable BenchmarkMortality = new("Natural_Mortality_Bmark", 43, "Bio_Pattern")
    {
        HasValues = true,
    };

    private static readonly Dictionary<string, ReportTable> ByTitle = new[]
    {
        Definitions, Parameters, Derived, Settlements, Movement, TimeSeries, Kobe, Recruitment, Indices, AgeFits,
        LengthFits, LengthSelex, AgeSelex, Numbers, Biomass,
        LengthBiology, Mortality, BenchmarkMortality, LastYearBiology, Weights,
        AgeLengthKey, Profile,
    }.ToDictionary(table => table.Title);

    /// <summary>Whether each row ends in values by age or by length.</summary>
    public bool HasValues { get; private init; }

    public Func<SynthesisRow, bool> Keeps { get; private init; } = _ => true;

    /// <summary>The table that a line's first word opens, in any version; or null.</summary>
    public static ReportTable? OpenedBy(string word) => word switch
    {
        "RECRUITMENT_DIST_BENCHMARK_from_years:" => Settlements,
        "MEAN_BODY_WT(begin)" => Weights,
        _ when word.StartsWith(LastYearBiology.Title, StringComparison.Ordinal) => LastYearBiology,
        _ => ByTitle.GetValueOrDefault(word),
    };

    public override string ToString() => Title;
}

/// <summary>The kinds of row in AGE_SELEX and LEN_SELEX.</summary>
internal static class Factors
{
    public const string ByAge = "Asel", ByAgeAndLength = "Asel2", CatchWeight = "bodywt", FishingMortality = "F";
    public const string RetentionByAge = "Aret", DiscardMortalityByAge = "Amort", Fecundity = "Fecund";
    public const string ByLength = "Lsel", KeptByLength = "Keep", DeadByLength = "Dead";

    // These six describe one year of the forecast.
    public const string SelectedNumbers = "sel_nums", KeptNumbers = "sel*ret_nums", DeadNumbers = "dead_nums";
    public const string SelectedWeight = "sel*wt", KeptWeight = "sel*ret*wt", DeadWeight = "dead*wt";
}
