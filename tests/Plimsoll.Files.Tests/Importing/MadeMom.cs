using static Plimsoll.Files.Tests.Importing.RCode;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>
/// An invented openMSE MOM of two replicates and two fleets, the second of which discards its small fish.
/// </summary>
internal sealed class MadeMom
{
    public const int Replicates = 2, Ages = 7, Years = 12, ProjectedYears = 4, LastYear = 2012;

    /// <param name="sexes">Where there are two, they differ in growth, mortality and R0, and the first spawns.</param>
    public MadeMom(int sexes = 1)
    {
        Custom = Each.Of(sexes, sex => Each.Of(2, fleet => CustomOf(sex, fleet)));
        Slots["CatchFrac"] = List(
            Each.Of(sexes, sex => Array([Replicates, 2], at => at[1] == 0 ? 0.7 - (0.1 * sex) : 0.3 + (0.1 * sex))));
        if (sexes == 2)
        {
            Slots["SexPars"] = "list(SSBfrom = structure(c(1, 1, 0, 0), .Dim = c(2, 2)))";
        }
    }

    public Dictionary<string, string> Slots { get; } = new()
    {
        ["Name"] = Text("Made"),
        ["nsim"] = $"{Replicates}",
        ["proyears"] = $"{ProjectedYears}",
        ["maxF"] = "3",
        ["seed"] = "1",
    };

    /// <summary>Its cpars, as [sex][fleet].</summary>
    public Dictionary<string, string>[][] Custom { get; }

    public IEnumerable<Dictionary<string, string>> AllCustom => Custom.SelectMany(fleets => fleets);

    /// <summary>An array by replicate, age and year.</summary>
    public static string ByAge(Func<int, int, int, double> value) =>
        Array([Replicates, Ages, Years + ProjectedYears], at => value(at[0], at[1], at[2]));

    /// <summary>
    /// Three areas of unequal size. The fish move to the next as they grow, and only the trawl follows them.
    /// </summary>
    public MadeMom WithAreas()
    {
        static double Moving(int age, int from, int to) => ((to - from + 3) % 3) switch
        {
            0 => 0.9 - (0.02 * age) - (0.1 * from),
            1 => 0.1 + (0.02 * age) + (0.1 * from),
            _ => 0,
        };

        foreach (var fleets in Custom)
        {
            fleets[0]["mov"] = Array([Replicates, Ages, 3, 3], at => Moving(at[1], at[2], at[3]));
            fleets[0]["initdist"] = Array([Replicates, Ages, 3], at => (3 - at[2]) / 6.0);
            fleets[0]["Asize"] = Numbers(0.5, 0.3, 0.2);
            fleets[1]["Spat_targ"] = Numbers(0, 0);
        }

        return this;
    }

    /// <summary>Fish are born female, and most become male. Both sexes count in spawning biomass.</summary>
    public MadeMom WithSexChange()
    {
        var changed = Array([Replicates, Ages], at => Math.Max(0, 0.18 * (at[1] - 1)));
        Slots["SexPars"] =
            $"list(SSBfrom = structure(c(1, 1, 0.5, 0.5), .Dim = c(2, 2)), Herm = list(H_2_1 = {changed}))";
        return this;
    }

    /// <summary>Without catchabilities, it must be fished down to its depletion of 0.3.</summary>
    public MadeMom Without(string customParameter)
    {
        AllCustom.ToList().ForEach(custom => custom.Remove(customParameter));
        return this;
    }

    public override string ToString()
    {
        string[] sexes = ["Female", "Male"];
        string ForEachSex(Func<int, string> value) => List(Custom.Select((_, sex) => $"{sexes[sex]} = {value(sex)}"));
        string ForEachFleet(Func<int, int, string> value) =>
            ForEachSex(sex => List($"Trawl = {value(sex, 0)}", $"`Hook and line` = {value(sex, 1)}"));
        Dictionary<string, string> slots = new(Slots)
        {
            ["Stocks"] = ForEachSex(Stock),
            ["Fleets"] = ForEachFleet((_, _) => Fleet()),
            ["Obs"] = ForEachFleet((_, _) => Object("Obs", Ranges(("Cobs", 0.1), ("Iobs", 0.2), ("Eobs", 0.1)))),
            ["cpars"] = ForEachFleet((sex, fleet) => List(Custom[sex][fleet])),
        };
        return Object("MOM", slots);
    }

    private static Dictionary<string, string> Ranges(params (string Slot, double Value)[] slots) =>
        slots.ToDictionary(each => each.Slot, each => Numbers(each.Value, each.Value));

    private static string Stock(int sex) => Object("Stock", new Dictionary<string, string>(Ranges(
        ("M", 0.3), ("Msd", 0), ("h", 0.7), ("Perr", 0.3), ("AC", 0), ("D", 0.3), ("Fdisc", 0.4),
        ("Linf", 60), ("Linfsd", 0), ("K", 0.3), ("Ksd", 0), ("t0", -1), ("LenCV", 0.1), ("L50", 30), ("L50_95", 5),
        ("Size_area_1", 0.5), ("Frac_area_1", 0.5), ("Prob_staying", 0.5)))
    {
        ["Name"] = Text($"Sex {sex}"),
        ["maxage"] = $"{Ages - 1}",
        ["R0"] = $"{1000 - (200 * sex)}",
        ["SRrel"] = "1",
        ["a"] = "0.00001",
        ["b"] = "3",
    });

    private static string Fleet() => Object("Fleet", new Dictionary<string, string>(Ranges(
        ("Esd", 0), ("qinc", 0), ("qcv", 0), ("L5", 20), ("LFS", 30), ("Vmaxlen", 1),
        ("LR5", 0), ("LFR", 0), ("Rmaxlen", 1), ("DR", 0), ("Spat_targ", 1), ("EffLower", 1), ("EffUpper", 1)))
    {
        ["Name"] = Text("Fleet"),
        ["nyears"] = $"{Years}",
        ["CurrentYr"] = $"{LastYear}",
        ["EffYears"] = Numbers(1, Years),
        ["isRel"] = Text("FALSE"),
        ["MPA"] = "FALSE",
    });

    private static Dictionary<string, string> CustomOf(int sex, int fleet) => new()
    {
        ["M_ageArray"] = ByAge((replicate, age, _) => 0.2 + (0.1 * replicate) + (0.05 * sex) + (age == 0 ? 0.3 : 0)),
        ["Wt_age"] = ByAge((_, age, _) => Math.Pow(age + 1, 1.5 - (0.2 * sex))),
        ["Mat_age"] = ByAge((_, age, _) => Math.Clamp(0.6 * (age - 1), 0, 1)),
        ["Perr_y"] = Array([Replicates, Ages - 1 + Years + ProjectedYears], at =>
            Math.Exp(0.4 * Math.Sin((3 * at[0]) + (2 * at[1])))),
        ["spawn_time_frac"] = Numbers(0.25, 0.25),
        ["qs"] = Numbers(1, 1),
        ["Find"] = Array([Replicates, Years], at =>
            fleet == 0 ? 0.1 + (0.02 * at[1]) : 0.3 - (0.01 * at[1] * (at[0] + 1))),
        ["V"] = ByAge((_, age, year) =>
            fleet == 0 ? Math.Min(1, age / (year < 6 ? 2.0 : 4 + sex)) : 1 / (1 + (0.3 * Math.Abs(age - 1)))),
        ["retA"] = ByAge((_, age, _) => fleet == 0 ? 1 : Math.Min(1, 0.1 + (0.3 * age))),
    };
}
