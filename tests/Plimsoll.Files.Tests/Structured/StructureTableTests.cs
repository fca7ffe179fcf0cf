using Plimsoll.Biology.Structured;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Tests.Structured;

/// <summary>The tables of parts and fleets, as people write them.</summary>
public sealed class StructureTableTests : HandWrittenTest
{
    [Theory]
    [InlineData("sex,natural_mortality,maturity|female,0.28,|male,0.32,0")]
    [InlineData("\"Sex\",\"M\",\"maturity\"\r|\"female\",0.28,NA\r|\"male\",0.32,0\r")]
    [InlineData("Two sexes|sex;age;natural mortality;maturity|female;all;0,28;|male;;0,32;0")]
    public void One_small_table_gives_two_sexes(string table)
    {
        var study = Drawn(Table("population.at_age", table));

        var given = StructureOf(study);
        Assert.Equal([new Morph("female", 1), new Morph("male", 1)], given.Layout.Morphs);
        Assert.Equal([new Part(0, 0, 0.5), new Part(1, 0, 0.5)], given.Layout.Parts);
        Assert.Equal(Enumerable.Repeat(0.32, 12), given.Usual.LifeOf(0, 1).NaturalMortality);
        Assert.Null(given.Usual.LifeOf(0, 0).Maturity);
        Assert.Equal(["all"], study.Cases[0].Fleets);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void The_narrowest_rows_give_each_column()
    {
        var table = Table(
            "population.at_age", "area,season,natural_mortality,length|,,0.3,40|south,,0.31,|south,2,0.32,");

        var usual = StructureOf(Drawn(TwoAreas() + TwoSeasons + table)).Usual;

        Assert.Equal(0.3, usual.LifeOf(season: 1, part: 0).NaturalMortality[0]);
        Assert.Equal(0.31, usual.LifeOf(season: 0, part: 1).NaturalMortality[0]);
        Assert.Equal(0.32, usual.LifeOf(season: 1, part: 1).NaturalMortality[0]);
        Assert.Equal(40, usual.LifeOf(season: 1, part: 1).Length[0]);
    }

    [Fact]
    public void A_year_holds_until_the_next_and_the_projection_starts_from_the_usual_rows()
    {
        var table = Table("fishery.at_age", "year,fleet,vulnerability|,,1|2010,net,0.5|2015,net,0.7|2023,trawl,0.2");

        var given = StructureOf(Imported(TwoFleets + table));

        double NetIn(int year) => given.Past[^(2020 - year)].Tables.FishingOf(1, 0, 0).Vulnerability[0];
        Assert.Equal([1, 0.5, 0.5, 0.7, 0.7], new[] { 2009, 2010, 2014, 2015, 2019 }.Select(NetIn));
        Assert.Equal([2023], given.Future.Keys);
        Assert.Equal(0.2, given.Future[2023].FishingOf(0, 0, 0).Vulnerability[0]);
        Assert.Same(given.Usual.FishingOf(1, 0, 0), given.Future[2023].FishingOf(1, 0, 0));
    }

    [Fact]
    public void Rounded_shares_are_made_whole_and_a_matrix_may_state_those_that_stay()
    {
        var parts = Table("population.parts", "area,recruit_share|a,0.33|b,0.33|c,0.33");
        var movement = Table("population.movement", "from,to,season,share|a,a,2,0.9|a,c,2,0.1");

        var layout = StructureOf(Drawn(parts + movement + "population.seasons = [0.333, 0.333, 0.333]")).Layout;

        Assert.All(layout.Seasons.Concat(layout.Parts.Select(part => part.RecruitShare)), share =>
            Near(1.0 / 3, share, 1e-12));
        var move = Assert.Single(layout.Movements);
        Assert.Equal([1, 0, 2, 0.1], new[] { move.Season, move.From, move.To, move.Share[11] });
    }

    [Theory]
    [InlineData("population.parts", "area,recruit_share|north,0.6|south,0.3", "recruit shares add to 0.9")]
    [InlineData("population.parts", "area,recruit_share|north,0.6|North,0.4", "row 3: row 2 is also for")]
    [InlineData("population.parts", "sex,area,recruit_share|f,north,0.5|m,,0.25|m,south,0.25", "names no area")]
    [InlineData("population.parts", "sex,recruit_share,settlement_age|f,0.5,2|m,0.5,3", "youngest settlement_age is 2")]
    [InlineData("population.parts", "sex,recruit_share,settlement_age|f,0.5,1|m,0.5,1.5", "in settlement_time")]
    [InlineData("population.parts", "area,recruit_share,settlement_time|a,0.5,0|b,0.5,0.5", "differ in settlement_time")]
    [InlineData("population.parts", "area,share|a,0.5|b,0.5", "no row has a column named 'recruit_share'")]
    [InlineData("population.at_age", "area,weight|nort,1", "row 2, column 1 (area): there is no area 'nort'. Did you mean 'north'?")]
    [InlineData("population.at_age", "sex,weight|male,1", "there is no morph 'male'")]
    [InlineData("population.at_age", "season,weight|3,1", "there is no season '3'")]
    [InlineData("population.at_age", "season,weight|1,1", "no rows without a year for area north, season 2")]
    [InlineData("population.at_age", "age,weight|1,1|2,1|4,1", "lack age 3")]
    [InlineData("population.at_age", "age,weight|1,1|1,2", "row 2 is also for all the fish, at age 1")]
    [InlineData("population.at_age", "age,weight|0,1", "the stock's ages are 1 to 12, and this is 0")]
    [InlineData("population.at_age", "area,season,weight|north,,1|,1,2|,2,2", "both give the weight of area north, season 1")]
    [InlineData("population.at_age", "area,weight|north,-1", "row 2, column 2 (weight): -1 must be")]
    [InlineData("population.at_age", "year,weight|12,1", "the projection starts in 31")]
    [InlineData("population.at_age", "fleet,weight|net,1", "can't vary by fleet")]
    [InlineData("population.movement", "from,to,share|north,west,0.1", "there is no area 'west'")]
    [InlineData("population.movement", "from,to,share|north,south,1.2", "1.2 must be a number from 0 to 1")]
    [InlineData("population.movement", "from,to,share|north,north,0.5|north,south,0.1", "add to 0.6, and must add to 1")]
    [InlineData("population.movement", "from,to,area,share|north,south,north,0.1", "Leave the area empty")]
    [InlineData("population.surveys", "index,selectivity|index,0", "is 0 for every fish")]
    [InlineData("fishery.at_age", "fleet,vulnerability|trawll,1", "there is no fleet 'trawll'. Did you mean 'trawl'?")]
    [InlineData("fishery.at_age", "fleet,season,vulnerability|net,1,1", "no usual vulnerability for fleet net, season 2")]
    [InlineData("fishery.at_age", "fleet,year,vulnerability|net,35,1", "no usual vulnerability for fleet net")]
    public void A_wrong_table_is_refused_by_its_place(string key, string table, string phrase)
    {
        var areas = key == "population.parts" ? "" : TwoAreas();
        Refused(() => Drawn(TwoFleets + TwoSeasons + areas + Table(key, table)), $"{key}.csv", phrase);
    }

    [Theory]
    [InlineData("history.fleets", "year,fleet,f|2019,net,0.1|2019,trawl,0.1", "it has no f for year")]
    [InlineData("history.fleets", "year,f|2019,0.1", "names no fleet")]
    [InlineData("history.fleets", "year,fleet,f|2020,net,0.1", "must be one of history's")]
    [InlineData("history.parts", "year,age,numbers|2019,,100", "names no area")]
    [InlineData("fishery.at_age", "year,landed_share|1900,1", "the history starts in")]
    public void So_is_a_wrong_table_of_history(string key, string table, string phrase) =>
        Refused(() => Imported(TwoFleets + TwoAreas() + Table(key, table)), $"{key}.csv", phrase);

    [Fact]
    public void Fish_cannot_all_leave_twice_nor_go_where_their_morph_does_not_live()
    {
        var parts = Table("population.parts", "sex,area,recruit_share|f,a,0.5|f,b,0|f,c,0|m,a,0.5");
        string Moving(string rows) => parts + Table("population.movement", $"from,to,sex,share|{rows}");

        Refused(() => Drawn(Moving("a,b,f,0.7|a,c,f,0.4")), "shares that leave morph f, area a at age 1 add to 1.1");
        Refused(() => Drawn(Moving("a,b,,0.1")), "row 2", "no part that is morph m, area b");
        Refused(() => Drawn(Moving("a,b,f,0.1") + "fleets.net.area = 'c'"), "no fish ever reach area c");
    }

    [Fact]
    public void A_stock_too_large_to_simulate_is_refused()
    {
        string Parts(int morphs, int areas) => Table("population.parts", "morph,area,recruit_share" + string.Concat(
            Enumerable.Range(0, morphs * areas)
                .Select(part => $"|m{part / areas},a{part % areas},{(part == 0 ? 1 : 0)}")));
        string Fleets(int count) =>
            string.Concat(Enumerable.Range(0, count).Select(fleet => $"fleets.f{fleet}.relative_f = 1\n"));

        Refused(() => Drawn(Parts(Limits.Morphs + 1, 1)), "61 morphs", "at most 60");
        Refused(() => Drawn(Parts(1, Limits.Areas + 1)), "21 areas", "at most 20");
        Refused(() => Drawn(Fleets(Limits.Fleets + 1)), "101 fleets", "at most 100");
        Refused(
            () => Drawn($"population.seasons = [{string.Join(',', Enumerable.Repeat(0.077, 13))}]"),
            "13 seasons",
            "at most 12");
        Refused(
            () => Drawn(Parts(Limits.Morphs, Limits.Areas) + Fleets(Limits.Fleets) + TwoSeasons),
            "multiply to 2,880,000");
    }

    [Fact]
    public void Whatever_is_left_unread_or_unstated_is_warned_of()
    {
        var life = Table("population.at_age", "area,seasn,natural_mortality|north,wet,0.3");
        var surveys = Table("population.surveys", "index,selectivity|winter,1");

        var study = Drawn(TwoAreas() + life + surveys);

        Warned(study, "nothing reads the column seasn");
        Warned(study, "no rows for area south", "as the summed stock does");
        Warned(study, "nothing reads the rows of index winter");
    }

    [Theory]
    [InlineData("sex,natural_mortality|f,0.2|m,0.2", "in natural mortality: at age")]
    [InlineData("sex,weight|f,9|m,9", "in weight")]
    [InlineData("sex,maturity|f,1|m,0", "spawn at other ages")]
    public void Parts_that_are_not_the_summed_stock_are_warned_of(string table, string phrase) =>
        Warned(Drawn(Table("population.at_age", table)), "the parts of fish", phrase);

    [Fact]
    public void Spawners_of_one_sex_are_warned_of_only_beside_a_stated_biomass()
    {
        var females = Table("population.at_age", "sex,natural_mortality,maturity|f,0.3,|m,0.3,0");
        Assert.Empty(Drawn(females).Warnings);
        Warned(Drawn(females + "reference_points.b_lim = 100"), "is 0.5 times the summed stock's");
    }

    [Fact]
    public void A_history_whose_fleets_or_parts_do_not_add_up_is_warned_of()
    {
        var history = Rows(Folder["history.csv"]);
        var years = history.GroupBy(row => row["year"]).ToList();
        double Slip(string year, double size) => year == "2015" ? size : 1;
        string Tables(double slip) => TwoFleets + TwoAreas()
            + Table("fishery.at_age", "year,age,vulnerability" + string.Concat(
                years[0]
                    .Select(row => $"|,{row["age"]},1")
                    .Concat(history.Select(row => $"|{row["year"]},{row["age"]},{row["f"]}"))))
            + Table("history.fleets", "year,fleet,f" + string.Concat(
                years.Select(year => $"|{year.Key},trawl,{0.75 * Slip(year.Key, slip)}|{year.Key},net,0.25")))
            + Table("history.parts", "year,area,age,numbers" + string.Concat(history.SelectMany(
                _ => new[] { "north", "south" },
                (row, area) =>
                    $"|{row["year"]},{area},{row["age"]},{row.Number("numbers") * Slip(row["year"], slip) / 2}")));

        Assert.DoesNotContain(Imported(Tables(slip: 1)).Warnings, warning => warning.Contains("add up"));
        var slipped = Imported(Tables(slip: 1.5));
        Warned(slipped, "the fleets' F of fish doesn't add up", "in 2015.");
        Warned(slipped, "the parts' numbers of fish don't add up", "in 2015.");
    }

    [Theory]
    [InlineData("life_history.natural_mortality = 0.31", "life_history.natural_mortality changes what procedures are told")]
    [InlineData("areas.gravity = 1", "areas.gravity has no effect on fish in scenario changed, because a stock with fleets or parts")]
    [InlineData("history.fleets = 'history.csv'", "because its history is drawn")]
    [InlineData("reference_points.f_basis_first_age = 2", "pools no ages")]
    public void A_key_that_the_structure_leaves_idle_is_warned_of(string scenario, string phrase) =>
        Warned(Drawn(Table("population.at_age", "sex,natural_mortality|f,0.3|m,0.3"), scenario), phrase);

    [Fact]
    public void So_is_a_future_vulnerability_that_a_fleet_has_its_own_of()
    {
        var future = Table(
            "future.at_age",
            "year,age,vulnerability" + string.Concat(Enumerable.Range(1, 10).Select(age => $"|2022,{age},1")));
        var study = Imported(TwoFleets + Table("fishery.at_age", "fleet,vulnerability|net,1"), future);
        Warned(study, "future.at_age doesn't change the vulnerability of every fleet", "net has its own");
    }

    [Fact]
    public void Saved_results_notice_a_changed_table_and_a_moved_study_still_finds_it()
    {
        var before = Drawn(TwoAreas()).Cases[0].AsWritten["population.parts"];
        var after = Drawn(
            Table("population.parts", "area,recruit_share|north,0.5|south,0.5")).Cases[0].AsWritten["population.parts"];
        var moved = Relocation.From(Folder["elsewhere"], StudyFile.ReadAlone(Folder["two-scenarios.toml"]));

        Assert.NotEqual(before, after);
        Assert.Equal("\"../population.parts.csv\"", moved.Flatten()["stocks.fish.population.parts"]);
    }
}
