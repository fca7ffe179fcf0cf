using Plimsoll.Biology;
using Plimsoll.Files.Input.R;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>A fleet of the newer class. Its F at age is effort x efficiency x selectivity, less the discards that live.</summary>
internal sealed record NewFleet(
    NamedArray Effort, NamedArray Efficiency, NamedArray Selectivity, NamedArray? Retention, NamedArray? DiscardMortality, NamedArray? Weight);

/// <summary>An operating model of openMSE's newer class, <c>om</c>, with its schedules filled in. It must have one stock.</summary>
internal sealed class NewModel
{
    private readonly RValue _model;

    public NewModel(RValue model, Place place)
    {
        _model = model;
        Place = place;
        var stocks = Members(model.Slot("Stock"), "stock");
        if (stocks.Count != 1)
        {
            throw PlaceOf("Stock").Error($"it has {stocks.Count} stocks or sexes, and Plimsoll simulates one. Import a model of the one stock, or its assessment.");
        }

        var stock = stocks[0];
        var ages = stock.Slot("Ages");
        var (firstAge, oldestAge) = (Whole(ages, "MinAge", Bounds.Between(0, 20)), Whole(ages, "MaxAge", Bounds.Between(1, Limits.OldestAge)));
        var isYearly = model.Slot("Seasons").Numbers is [] or [1] && ages.Slot("Units").Texts is [] or ["year"];
        if (!isYearly || oldestAge <= firstAge)
        {
            throw PlaceOf("Ages").Error("its steps are seasons, or it has one age, and Plimsoll needs years and at least two ages. It can't simulate this model.");
        }

        Size = new(new(firstAge, oldestAge - firstAge + 1), Whole(model, "nYear", Bounds.Between(5, Limits.HistoricalYears)), Whole(model, "pYear", Bounds.Between(1, Limits.ProjectedYears)));
        FirstYear = Whole(model, "CurrentYear", Bounds.Between(0, 9000)) - Size.Years + 1;
        Replicates = Whole(model, "nSim", Bounds.Between(1, 5000));
        PlusGroup = ages.Slot("PlusGroup").Numbers is not [0];
        NaturalMortality = AtAge(stock, "NaturalMortality") ?? throw Empty("NaturalMortality");
        Weight = AtAge(stock, "Weight") ?? throw Empty("Weight");
        Length = AtAge(stock, "Length");
        Fecundity = AtAge(stock, "Fecundity");
        Maturity = AtAge(stock, "Maturity") ?? (Fecundity is null ? throw Empty("Maturity") : null);
        Fleets = [.. Members(model.Slot("Fleet"), "fleet").Select(ReadFleet)];
        RefuseOtherStructures(stock);

        var recruitment = stock.Slot("SRR");
        Curve = recruitment.Slot("Model").Texts switch
        {
            ["BevertonHolt"] => RecruitmentCurve.BevertonHolt,
            ["Ricker"] => RecruitmentCurve.Ricker,
            _ => throw PlaceOf("SRR").Error("its Model must be BevertonHolt or Ricker. Plimsoll can't simulate another."),
        };
        Steepness = NamedArray.Read(recruitment.Slot("Pars")["h"] ?? recruitment.Slot("Pars")["hR"] ?? new(), PlaceOf("SRR")) ?? throw Empty("SRR@Pars");
        R0 = Need(recruitment, "R0");
        FirstDeviations = Need(recruitment, "RecDevInit");
        PastDeviations = Need(recruitment, "RecDevHist");
        FutureDeviations = Need(recruitment, "RecDevProj");
        SpawningTime = recruitment.Slot("SpawnTimeFrac").Numbers.FirstOrDefault();
    }

    public Place Place { get; }

    public string? Name => _model.Slot("Name").Texts.FirstOrDefault(name => name != "");

    public ModelSize Size { get; }

    public int FirstYear { get; }

    public int Replicates { get; }

    public bool PlusGroup { get; }

    public double SpawningTime { get; }

    public NamedArray NaturalMortality { get; }

    public NamedArray Weight { get; }

    public NamedArray? Length { get; }

    public NamedArray? Maturity { get; }

    /// <summary>Of one fish, mature or not.</summary>
    public NamedArray? Fecundity { get; }

    public IReadOnlyList<NewFleet> Fleets { get; }

    public RecruitmentCurve Curve { get; }

    public NamedArray Steepness { get; }

    public NamedArray R0 { get; }

    /// <summary>Of the first year's ages after the youngest.</summary>
    public NamedArray FirstDeviations { get; }

    public NamedArray PastDeviations { get; }

    public NamedArray FutureDeviations { get; }

    public static bool IsOne(RValue value) => value.Class == "om";

    // An object may stand alone, or in a list by stock and then by fleet.
    private static List<RValue> Members(RValue value, string kind) => value.Class == kind ? [value] : [.. value.Items.SelectMany(item => Members(item, kind))];

    private Place PlaceOf(string slot) => new($"{Place}, slot {slot}");

    private InputException Empty(string slot) => PlaceOf(slot).Error("it has no values. Fill the model in with openMSE's Populate, and save that.");

    private int Whole(RValue owner, string slot, Bounds bounds) =>
        owner.Slot(slot).Numbers is [var value] && bounds.Contains(value) && value == Math.Round(value)
            ? (int)value
            : throw PlaceOf(slot).Error($"it must be one whole number{bounds}. Correct it.");

    private NamedArray Need(RValue owner, string slot) => NamedArray.Read(owner.Slot(slot), PlaceOf(slot)) ?? throw Empty(slot);

    private NamedArray? AtAge(RValue owner, string slot) => OfEveryAge(owner.Slot(slot).Slot("MeanAtAge"), slot);

    private NamedArray? OfEveryAge(RValue value, string slot) => NamedArray.Read(value, PlaceOf(slot)) switch
    {
        { } array when array.SizeOf("Age") is > 1 and var ages && ages != Size.Ages.Ages =>
            throw PlaceOf(slot).Error($"it has {ages} ages, and the stock has {Size.Ages.Ages}. Correct it."),
        var array => array,
    };

    private NewFleet ReadFleet(RValue fleet) => new(
        Need(fleet.Slot("Effort"), "Effort"),
        Need(fleet.Slot("Catchability"), "Efficiency"),
        AtAge(fleet, "Selectivity") ?? throw Empty("Selectivity"),
        AtAge(fleet, "Retention"),
        AtAge(fleet, "DiscardMortality"),
        OfEveryAge(fleet.Slot("WeightFleetRetained"), "WeightFleetRetained") ?? OfEveryAge(fleet.Slot("WeightFleet"), "WeightFleet"));

    private void RefuseOtherStructures(RValue stock)
    {
        NamedArray.Read(stock.Slot("Spatial").Slot("RelativeSize"), PlaceOf("Spatial"));
        if (Fleets.Count == 0)
        {
            throw Empty("Fleet");
        }

        if (stock.Slot("Maturity").Slot("Semelparous").Numbers.Any(share => share > 0))
        {
            throw PlaceOf("Maturity").Error("its fish die after spawning (Semelparous), which Plimsoll can't simulate.");
        }

        var depletion = stock.Slot("Depletion");
        if (depletion.Slot("Initial").Numbers.Concat(depletion.Slot("Final").Numbers).Any(double.IsFinite))
        {
            throw PlaceOf("Depletion").Error("it asks for a depletion, and only a model whose catchability and deviations give its history can be imported. Save the om of its simulated history, with Depletion empty.");
        }
    }
}
