using Plimsoll.Files.Input.R;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// An openMSE model of the class MOM, whose "stocks" are the sexes of one stock. Each pairing of a sex and a fleet has
/// the slots and custom parameters of an ordinary operating model.
/// </summary>
internal sealed class MomFile
{
    private static readonly string[] SharedSlots =
        ["Name", "Source", "nsim", "proyears", "interval", "pstar", "reps", "maxF", "seed"];

    /// <summary>
    /// The custom parameters that each fleet has for itself. openMSE takes a stock's from its first fleet.
    /// </summary>
    private static readonly string[] OfAFleet =
    [
        "Find", "qs", "Esd", "EffYears", "EffLower", "EffUpper", "dFfinal",
        "qinc", "qcv", "qvar", "Spat_targ", "MPA", "Fdist",
        "V", "V_real", "SLarray", "SLarray_real", "L5", "LFS", "Vmaxlen", "L5_y", "LFS_y", "Vmaxlen_y",
        "retA", "retA_real", "retL", "retL_real", "LR5", "LFR", "Rmaxlen", "LR5_y", "LFR_y", "Rmaxlen_y",
        "DR", "DR_y", "Fdisc_array1", "Fdisc_array2", "Wt_age_C", "Data",
    ];

    private readonly RValue _model;

    public MomFile(RValue model, Place place)
    {
        _model = model;
        Place = place;
        var stocks = model.Slot("Stocks");
        var fleets = Of("Fleets", sex: 0);
        if (stocks.Items.Count is 0 or > Limits.Morphs || fleets.Items.Count is 0 or > Limits.Fleets)
        {
            throw place.Error(
                $"this MOM has {stocks.Items.Count} stocks and {fleets.Items.Count} fleets. "
                + $"It needs one stock, or its sexes, and from 1 to {Limits.Fleets} fleets.");
        }

        SexNames = NamesOf(stocks, "sex");
        FleetNames = NamesOf(fleets, "fleet");
        Relations = new(model, SexNames, place);
        RefuseOtherForms();
        Slots = Each.Of(Sexes, sex => Each.Of(Fleets, fleet => SlotsOf(sex, fleet)));
        if (AllSlots.FirstOrDefault(slots => slots.Size != Size) is { } odd)
        {
            throw odd.Place.Error(
                "its maxage or nyears isn't that of the first stock and fleet. Give them all the same.");
        }
    }

    public Place Place { get; }

    public string[] SexNames { get; }

    public string[] FleetNames { get; }

    public int Sexes => SexNames.Length;

    public int Fleets => FleetNames.Length;

    public MomRelations Relations { get; }

    /// <summary>As [sex][fleet]. Only the first has errors of observation and implementation.</summary>
    public Slots[][] Slots { get; }

    public Slots First => Slots[0][0];

    public IEnumerable<Slots> AllSlots => Slots.SelectMany(fleets => fleets);

    public ModelSize Size => First.Size;

    /// <summary>The options of cpars$control.</summary>
    public RValue? Control => _model.Slot("cpars")["control"];

    /// <summary>Whether any fleet's errors of observation or implementation differ from the first's.</summary>
    public bool ErrorsDiffer => ((string[])["Obs", "Imps"]).Any(slot =>
        Of(slot, sex: 0).Items.Take(Fleets).Any(other => !HaveTheSameNumbers(other, Of(slot, sex: 0, fleet: 0))));

    public static bool IsOne(RValue value) => value.Class == "MOM";

    /// <summary>What a slot that is a list of stocks holds for one. It is empty where there is nothing.</summary>
    public RValue Of(string slot, int sex) => _model.Slot(slot).Items.ElementAtOrDefault(sex) ?? new();

    private static bool HaveTheSameNumbers(RValue one, RValue other) =>
        one.Attributes.All(slot => slot.Value.Numbers.SequenceEqual(other.Slot(slot.Key).Numbers));

    // The list's names, or else its members' own, or else their numbers.
    private static string[] NamesOf(RValue list, string kind)
    {
        string[][] choices = [list.Names, [.. list.Items.Select(item => item.Slot("Name").Texts.FirstOrDefault(""))]];
        return choices
            .Where(names => names.Length == list.Items.Count && names.All(name => name.Any(char.IsAsciiLetterOrDigit)))
            .Select(names => Array.ConvertAll(names, Importer.IdOf))
            .FirstOrDefault(ids => ids.Distinct().Count() == ids.Length)
            ?? Each.Of(list.Items.Count, position => $"{kind}-{position + 1}");
    }

    private RValue Of(string slot, int sex, int fleet) => Of(slot, sex).Items.ElementAtOrDefault(fleet) ?? new();

    private void RefuseOtherForms()
    {
        if (Enumerable.Range(0, Sexes).Any(sex => Of("Fleets", sex).Items.Count != Fleets))
        {
            throw new Place($"{Place}, slot Fleets").Error("every sex must have the same fleets. Correct it.");
        }

        var errors = Of("Obs", sex: 0, fleet: 0).Attributes;
        if (errors.Count > 0 && !errors.ContainsKey("Eobs") && !errors.ContainsKey("sigmaRbiascv"))
        {
            throw Place.Error(
                "this MOM was saved by MSEtool 2 or earlier, whose ages start at 1. "
                + "Make it again with a later version.");
        }
    }

    private Slots SlotsOf(int sex, int fleet)
    {
        List<RValue> parts = [Of("Stocks", sex), Of("Fleets", sex, fleet)];
        if (sex == 0 && fleet == 0)
        {
            parts.AddRange([Of("Obs", sex, fleet), Of("Imps", sex, fleet)]);
        }

        var slots = _model.Attributes.Where(slot => SharedSlots.Contains(slot.Key))
            .Concat(parts.SelectMany(part => part.Attributes))
            .DistinctBy(slot => slot.Key)
            .ToDictionary();
        var place = new Place($"{Place}, {(Sexes > 1 ? $"stock {SexNames[sex]}, " : "")}fleet {FleetNames[fleet]}");
        var custom = CustomParametersOf(sex, fleet);
        return OpenMse.Slots.FromParts(place, slots, RValue.List([.. custom.Values], [.. custom.Keys]));
    }

    private Dictionary<string, RValue> CustomParametersOf(int sex, int fleet)
    {
        var all = _model.Slot("cpars");
        var stocks = all.Items.Where((_, position) =>
            all.Names.ElementAtOrDefault(position) is not ("control" or "Data"));
        IEnumerable<KeyValuePair<string, RValue>> GivenBy(int giver) =>
            stocks.ElementAtOrDefault(sex)?.Items.ElementAtOrDefault(giver) is { } list
                ? list.Names.Zip(list.Items, KeyValuePair.Create)
                : [];

        var custom = GivenBy(0).Where(each => !OfAFleet.Contains(each.Key))
            .Concat(GivenBy(fleet).Where(each => OfAFleet.Contains(each.Key)))
            .DistinctBy(each => each.Key)
            .ToDictionary();

        // An operating model must have mature fish, and a sex that doesn't spawn may have none.
        foreach (var name in (string[])["Mat_age", "Fec_age"])
        {
            if (Relations.SpawningWeights[sex] == 0
                && custom.GetValueOrDefault(name) is { } idle
                && !idle.Numbers.Any(value => value > 0))
            {
                custom[name] = new()
                {
                    Numbers = Array.ConvertAll(idle.Numbers, _ => 1.0),
                    Attributes = { ["dim"] = idle.Slot("dim") },
                };
            }
        }

        return custom;
    }
}
