namespace Plimsoll.Files.Input;

/// <summary>What people call a column, in English, Spanish, French and Portuguese, as <see cref="Heading.Name"/> spells it.</summary>
/// <param name="Column">Plimsoll's name for it.</param>
/// <param name="Others">The others, with spaces between them.</param>
internal sealed record UsualNames(string Column, string Others)
{
    /// <summary>Where a column has several entries, a later one counts only if no earlier one is found.</summary>
    public static readonly IReadOnlyList<UsualNames> OfRows =
    [
        new("year", "ano anos anio anho annee annees an fishing_year fish_year calendar_year ano_de_pesca annee_de_peche"),
        new("year", "season fishing_season temporada saison safra date fecha time"),
        new(
            "year",
            "jahr jaar anno ar aar year_month year_quarter month quarter period periodo periode mes mois trimestre"),
        new("year", "survey_year data timec timei"),
        new("age", "ages edad edades idade idades age_class age_group"),
    ];

    public static readonly IReadOnlyList<UsualNames> OfSeries =
    [
        .. OfRows,
        new("catch", "total_catch total_catches catch_total removals total_removals captura_total capturas_totales capture_totale "
            + "captures_totales capturas_totais"),
        new("catch", "catches obsc yield harvest captura capturas capture captures prise prises"),
        new("catch", "landings total_landings landing desembarque desembarques desembarco desembarcos debarquement "
            + "debarquements descargas"),
        new("effort", "fishing_effort esfuerzo esfuerzo_pesquero effort_de_peche esforco esforco_de_pesca"),
        new("mean_length", "average_length lmean talla_media longitud_media taille_moyenne longueur_moyenne comprimento_medio"),
        new("recruitment", "recruits recruitment_index reclutamiento reclutas recrutement recrues recrutamento"),
        new("biomass", "biomasa biomasse biomassa"),
    ];

    public static readonly IReadOnlyList<UsualNames> OfAges =
    [
        .. OfRows,
        new("natural_mortality", "m m_at_age nat_mort mortalidad_natural mortalite_naturelle mortalidade_natural"),
        new("weight", "wt mean_weight stock_weight weight_at_age peso peso_medio poids poids_moyen"),
        new("length", "len mean_length length_at_age talla talla_media longitud taille longueur comprimento"),
        new("maturity", "mat proportion_mature prop_mature maturity_at_age madurez maturite maturidade maturacao"),
        new("vulnerability", "selectivity sel vulnerabilidad selectividad vulnerabilite selectivite vulnerabilidade seletividade"),
    ];

    public static readonly IReadOnlyList<UsualNames> OfAgeSamples =
    [
        .. OfRows,
        new("sample_size", "n_fish fish_aged nsamp tamano_de_muestra taille_d_echantillon tamanho_da_amostra"),
    ];

    public static readonly IReadOnlyList<UsualNames> OfLengthSamples =
    [
        .. OfRows,
        new(
            "length_bin",
            "length lengths len length_cm length_mm length_class lengthclass lngtclass talla tallas longitud taille "
            + "longueur comprimento"),
        new(
            "length_bin",
            "total_length fork_length ml tl fl size size_class bin midpoint mids lmids meanlength mean_length"),
        new(
            "length_bin",
            "length_lower lower_length length_from length_min min_length length_lower_limit length_lower_edge "
            + "length_lower_bound lower_limit lower_edge lower_bound length_upper upper_length length_upper_limit "
            + "length_mid length_midpoint"),
        new("length_count", "count counts number numbers n frequency freq numero frecuencia nombre effectif frequencia"),
        new("length_count", "catch catch_numbers canum value fish"),
    ];

    private readonly HashSet<string> _others = [.. Others.Split(' ')];

    public bool Includes(string name) => _others.Contains(name);
}
