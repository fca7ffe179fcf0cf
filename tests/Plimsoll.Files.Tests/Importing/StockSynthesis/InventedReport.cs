using System.Globalization;
using System.Text;
using static Plimsoll.Files.Tests.Importing.StockSynthesis.InventedModel;

namespace Plimsoll.Files.Tests.Importing.StockSynthesis;

/// <summary>An <see cref="InventedModel"/>'s Report.sso, in Stock Synthesis's layout and with its six digits.</summary>
internal sealed class InventedReport
{
    private const string AgeHeadings = "0 1 2 3 4 5 6";
    private static readonly int[] Both = [0, 1];

    private readonly Dictionary<string, StringBuilder> _tables = [];
    private StringBuilder _table = new();

    public InventedReport(InventedModel model)
    {
        Model = model;
        Years = model.Years();
        Msy = model.AtMsy();
        WriteSettings();
        WriteSeries();
        WriteSelectivity();
        WriteNumbers();
        WriteBiology();
        WriteProfile();
    }

    public InventedModel Model { get; }

    public Dictionary<int, InventedYear> Years { get; }

    public InventedEquilibrium Msy { get; }

    private IEnumerable<int> EveryYear => Years.Keys.Prepend(BenchmarkYear);

    private static IEnumerable<int> EveryFleet => Enumerable.Range(0, Fleets.Length);

    private static IEnumerable<(int Season, int Sex)> SeasonsAndSexes =>
        from season in Both from sex in Both select (season, sex);

    /// <summary>The survey's, which works the second area in the tenth month.</summary>
    public static double SurveySelectivity(int sex, int age) => (1 - (0.3 * sex)) * Math.Min(1, age / 3.0);

    /// <summary>Its text, as a custom report that leaves out some tables.</summary>
    public string Without(params string[] titles) =>
        $"#V3.30.22.00;_invented\n\n{string.Join('\n', _tables.Where(table => !titles.Contains(table.Key)).Select(table => table.Value))}\nend\n";

    private static string Era(int year) => year switch
    {
        BenchmarkYear => "BENCH",
        <= LastYear => "TIME",
        _ => "FORE",
    };

    private static double[] AtAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages).Select(value)];

    private static double[] AtLength(Func<int, double> value) => [.. Enumerable.Range(0, Lengths.Length).Select(value)];

    private static string Text(object cell) => cell switch
    {
        double number => number.ToString("G6", CultureInfo.InvariantCulture),
        IEnumerable<double> numbers => string.Join(' ', numbers.Select(number => Text(number))),
        _ => $"{cell}",
    };

    private void Start(string title, params string[] lines)
    {
        _tables[title.Split(' ')[0]] = _table = new();
        _table.AppendJoin('\n', [title, .. lines]).Append('\n');
    }

    private void Row(params object[] cells) => _table.AppendJoin(' ', cells.Select(Text)).Append('\n');

    private void WriteSettings()
    {
        Start(
            "DEFINITIONS", "Season_Durations: 0.25 0.75", $"Spawn_month: {Model.SpawningMonth}",
            "Fleet fleet_type timing area catch_units catch_mult survey_units survey_error Fleet_name",
            "1 1 -1 1 1 0 1 0 Trawl", "2 3 1 2 1 0 0 0 Survey", "3 1 -1 2 1 0 1 0 Line", "4 2 -1 1 1 0 1 0 Shrimp");
        Start("LIKELIHOOD 100");
        Start("PARAMETERS", "2 SR_BH_steep 0.75", "3 SR_sigmaR 0.4");
        Start(
            "DERIVED_QUANTITIES",
            "F_report_basis: _abs_F;_with_F=Exploit(bio)",
            "Recr_Virgin 1000",
            "Recr_unfished 1000");
        Row("SSB_unfished", Model.UnfishedSsb);
        Row("SSB_MSY", Msy.Ssb);
        Row("SPR_MSY", R0 * Msy.PerRecruit.Ssb / Model.UnfishedSsb);
        Row("annF_MSY", ExploitationOf(Msy.PerRecruit));
        Row("Dead_Catch_MSY", Msy.Yield);

        Start(
            "RECRUITMENT_DIST_Bmark",
            "Settle# settle_timing# G_pattern Area Settle_Month Seas Age Time_w/in_seas Frac/sex");
        foreach (var area in Both)
        {
            Row(area + 1, "1 1", area + 1, "7 2 0", SettlementDelay, Model.FemaleShare * AreaShares[area]);
        }

        Start("MOVEMENT", $"Seas GP Source_area Dest_area minage maxage {AgeHeadings}");
        foreach (var (season, area) in from season in Both from area in Both select (season, area))
        {
            Row(season + 1, 1, area + 1, 2 - area, "1 6", AtAge(age => Leaving(season, area, age)));
            Row(season + 1, 1, area + 1, area + 1, "1 6", AtAge(age => 1 - Leaving(season, area, age)));
        }
    }

    private void WriteSeries()
    {
        var f = Model.UsesPope ? "Hrate" : "F";
        var columns = Fleets.Select(fleet => $"dead(B):_{fleet.Number} retain(B):_{fleet.Number} {f}:_{fleet.Number}");
        Start("TIME_SERIES BioSmry_age:_1", $"Area Yr Era Seas SpawnBio {string.Join(' ', columns)}");
        Row(1, FirstYear - 2, "VIRG 1", Years[FirstYear].Ssb, new double[9]);
        foreach (var ((year, lived), area, season) in from year in Years from area in Both from season in Both select (year, area, season))
        {
            var catches = EveryFleet.SelectMany(fleet => Fleets[fleet].Area == area
                ? [lived.Removals[fleet, season], lived.Landings[fleet, season], F(year, fleet, season)]
                : new double[3]);
            Row(area + 1, year, Era(year), season + 1, season == 0 ? lived.Ssb / 2 : "_", catches);
        }

        Start("SPAWN_RECRUIT Function: 3", "Virg");
        Start("INDEX_2", "Fleet Fleet_name Area Yr Seas Time Vuln_bio Obs Exp SE Use");
        for (var year = FirstYear; year <= LastYear; year++)
        {
            Row("2 Survey 2", year, 2, $"{year}.75", 100, 10 + (year % 3), 11, 0.2, 1);
        }
    }

    // The rows by length are printed only for the years in which they change.
    private void WriteSelectivity()
    {
        Start("LEN_SELEX", $"Factor Fleet Yr Sex Label {Text(Lengths)}");
        int[] changes = [BenchmarkYear, FirstYear, 2005, LastYear + 1];
        foreach (var (fleet, year, sex) in from fleet in EveryFleet from year in changes from sex in Both select (fleet, year, sex))
        {
            Row("Lsel", Fleets[fleet].Number, year, sex + 1, "label", AtLength(bin => ByLength(year, fleet, bin)));
            Row("Keep", Fleets[fleet].Number, year, sex + 1, "label", AtLength(bin => KeptByLength(year, fleet, bin)));
            Row("Dead", Fleets[fleet].Number, year, sex + 1, "label", AtLength(bin => DeadByLength(year, fleet, bin)));
        }

        Start("AGE_SELEX", $"Factor Fleet Yr Seas Sex Morph Label {AgeHeadings}");
        foreach (var (year, (season, sex)) in from year in EveryYear from each in SeasonsAndSexes select (year, each))
        {
            void Factor(string name, object fleet, Func<int, double> value) =>
                Row(name, fleet, year, season + 1, sex + 1, sex + 1, "label", AtAge(value));

            Factor("Asel2", 2, age => SurveySelectivity(sex, age));
            if (season == 0 && (sex == Female || Model.ChangesSex))
            {
                Factor("Fecund", "NA", age => sex == Female ? Fecundity(age) : 0);
            }

            if (season == 0)
            {
                Factor("Aret", Fleets[Line].Number, age => RetainedByAge(Line, age));
                Factor("Amort", Fleets[Line].Number, DiscardMortalityByAge);
            }

            foreach (var fleet in EveryFleet)
            {
                WriteFleet(year, fleet, season, sex, (name, value) => Factor(name, Fleets[fleet].Number, value));
            }
        }
    }

    private void WriteFleet(int year, int fleet, int season, int sex, Action<string, Func<int, double>> factor)
    {
        Caught Of(int age) => Model.CaughtBy(year, fleet, season, sex, age);

        // As in a real report, the benchmarks' selectivity may be printed as another year's.
        double Printed(int age) =>
            Model.CaughtBy(year == BenchmarkYear ? LastYear : year, fleet, season, sex, age).Selected;

        var f = year == BenchmarkYear ? BenchmarkF(Msy.Multiplier, fleet, season) : F(year, fleet, season);
        factor("Asel2", Printed);
        factor("F", age => f * Printed(age));
        factor("bodywt", age => Of(age).SelectedWeight / Of(age).Selected);
        if (season == 0)
        {
            factor("Asel", age => ByAge(fleet, age));
        }

        if (year == LastYear + 1)
        {
            factor("sel_nums", age => Of(age).Selected);
            factor("sel*wt", age => Of(age).SelectedWeight);
            factor("sel*ret_nums", age => Of(age).Kept);
            factor("sel*ret*wt", age => Of(age).KeptWeight);
            factor("dead_nums", age => Of(age).Dead);
            factor("dead*wt", age => Of(age).DeadWeight);
        }
    }

    private void WriteNumbers()
    {
        void ByPart(string title, IEnumerable<int> years, Func<int, int, int, int, int, double> value)
        {
            Start(title, $"Area Bio_Pattern Sex BirthSeas Settlement Platoon Morph Yr Seas Beg/Mid Era {AgeHeadings}");
            foreach (var (area, year, (season, sex)) in from area in Both from year in years from each in SeasonsAndSexes select (area, year, each))
            {
                Row(
                    area + 1,
                    1,
                    sex + 1,
                    "2 1 1",
                    sex + 1,
                    year,
                    season + 1,
                    "B",
                    Era(year),
                    AtAge(age => value(year, season, area, sex, age)));
            }
        }

        double Numbers(int year, int season, int area, int sex, int age) => Years[year].Numbers[season][area, sex, age];

        ByPart("NUMBERS_AT_AGE", Years.Keys, Numbers);
        ByPart("BIOMASS_AT_AGE", Years.Keys, (year, season, area, sex, age) =>
            Numbers(year, season, area, sex, age) * Weight(season, sex, age));
        ByPart("Natural_Mortality", EveryYear, (year, _, _, sex, age) => Mortality(year, sex, age));
    }

    private void WriteBiology()
    {
        Start("Natural_Mortality_Bmark", $"Bio_Pattern Sex Settlement Seas {AgeHeadings}");
        foreach (var (season, sex) in SeasonsAndSexes)
        {
            Row(1, sex + 1, 1, season + 1, AtAge(age => Mortality(BenchmarkYear, sex, age)));
        }

        Start("BIOLOGY", "GP Bin Wt_F Wt_M");
        for (var bin = 0; bin < Lengths.Length; bin++)
        {
            Row(1, bin + 1, WeightAtLength(Female, bin), WeightAtLength(Male, bin));
        }

        Start("Biology_at_age_in_endyr", "Seas Morph int_Age M Len_Beg Wt_Beg Wt_Mid");
        foreach (var ((season, sex), age) in from each in SeasonsAndSexes from age in Enumerable.Range(0, Ages) select (each, age))
        {
            Row(
                season + 1,
                sex + 1,
                age,
                Mortality(LastYear, sex, age),
                15 + (5 * age),
                Weight(season, sex, age),
                Weight(season, sex, age));
        }

        Start("MEAN_BODY_WT(Begin)", $"Morph Yr Seas {AgeHeadings}");
        foreach (var (year, (season, sex)) in from year in EveryYear from each in SeasonsAndSexes select (year, each))
        {
            Row(sex + 1, year, season + 1, AtAge(age => Weight(season, sex, age)));
        }

        // Only the second subseason is the middle of its season.
        Start("AGE_LENGTH_KEY");
        foreach (var ((season, sex), subseason) in from each in SeasonsAndSexes from subseason in Both select (each, subseason))
        {
            Row("Seas:", season + 1, "Sub_Seas:", subseason + 1, "Morph:", sex + 1);
            for (var bin = Lengths.Length - 1; bin >= 0; bin--)
            {
                Row(Lengths[bin], AtAge(age => Key(season, sex, age + subseason - 1, bin)));
            }
        }

        Start("AGE_AGE_KEY");
    }

    private void WriteProfile()
    {
        var columns = Fleets.Select(fleet => $"{fleet.Name}({fleet.Number})Dead");
        Start("SPR/YPR_Profile", $"SPRloop Bycatch Fmult SPR Recruits {string.Join(' ', columns)}");
        foreach (var (pass, share) in from pass in Both from share in new[] { 0.1, 0.3, 1 } select (pass, share))
        {
            var point = Model.At(share * Msy.Multiplier, withBycatch: pass == 1);
            var spr = R0 * point.PerRecruit.Ssb / Model.UnfishedSsb;
            Row(share == 1 ? 6 : 1, pass, point.Multiplier, spr, point.Recruits, EveryFleet.Select(point.RemovalsOf));
        }
    }
}
