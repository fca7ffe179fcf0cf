using Plimsoll.Files.Input;

namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>The words by which headings, labels and titles show what a series is.</summary>
internal static class SeriesWords
{
    public static readonly WordList Catch = new(
        "catch catches landings landing landed removals harvest yield captura capturas capture captures prise prises "
        + "desembarque desembarques desembarco desembarcos debarquement debarquements descargas fang fangst caton");

    public static readonly WordList Discards = new(
        "discard discards discarded bms unallocated unreported iuu descarte descartes rejet rejets rejeicoes");

    /// <summary>The heading of a column whose labels part the catch.</summary>
    public static readonly WordList KindOfFleet = new(
        "fleet fleets gear gears sector sectors country countries flag nation metier metiers fishery fisheries port "
        + "vessel flota flotas arte artes pais paises puerto flottille flottilles flotte engin engins pays frota");

    /// <summary>The name of one fleet.</summary>
    public static readonly WordList Fleet = new(
        "fleet trawl trawls trawler trawlers otter beam line lines longline longlines handline handlines troll hook "
        + "pole seine seines seiners gillnet gillnets net nets trammel trap traps pot pots dredge baitboat harpoon "
        + "commercial recreational sport charter headboat artisanal industrial subsistence inshore offshore foreign "
        + "domestic other others arrastre palangre cerco enmalle nasas artesanal otros otras flota chalut senne filet "
        + "filets ligne casier autres arrasto espinhel emalhe outros");

    /// <summary>"All other gears" is a part, and not a total.</summary>
    public static readonly WordList Other = new("other others otros otras autres outros outras rest");

    /// <summary>What is neither a catch nor a part of one, whatever else its heading says.</summary>
    public static readonly WordList NotCatch = new(
        "tac quota cuota advice advised limit acl abc ofl msy price revenue ssb biomass fbar effort esfuerzo esforco "
        + "hours days trips vessels boats hooks cv per rate percent share mean average median length temperature");

    /// <summary>
    /// The same, but only on their own or beside a word for the catch, since SE or High seas may be a fleet.
    /// </summary>
    public static readonly WordList Statistic = new("f sd se low lower high upper");

    /// <summary>
    /// The label of a long table's rows that mustn't be added to its fleets', such as "of which Galicia".
    /// </summary>
    public static readonly WordList NotAFleet = new(
        "tac quota cuota advice advised mean average median promedio moyenne effort price which dont cuales davon");

    public static readonly WordList Stock = new(
        "stock stocks species spname especie especies espece especes poblacion");

    /// <summary>The heading of a column whose labels name different series.</summary>
    public static readonly WordList KindOfSeries = new("survey series variable index campana campagne serie");

    /// <summary>Other headings whose numbers are codes, and not amounts.</summary>
    public static readonly WordList KindOfStratum = new(
        "area subarea division region zone stratum sex gender sexo sexe zona part partition");

    public static readonly WordList Remarks = new(
        "note notes comment comments remark remarks nota notas observaciones");

    public static readonly WordList Unit = new("unit units unidad unidades unite unites unidade uom");

    public static readonly UsualNames Value = new("value", "value values obs observed est estimate valor valeur data");
}
