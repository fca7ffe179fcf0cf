using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Files.Tests.StateSpace;

public sealed class ModelReaderTests : IDisposable
{
    private const string NoKeys = "-1 -1 -1 -1 -1";

    private readonly ScratchFolder _folder = new();
    private readonly SamFolder _sam;

    public ModelReaderTests() => _sam = new(_folder, years: 10);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("corFlag = 3", "corFlag is 3")]
    [InlineData("stockRecruitmentModelCode = 61", "stockRecruitmentModelCode is 61")]
    [InlineData("keyBiomassTreat = -1 -1 -1 3", "keyBiomassTreat is 3")]
    [InlineData("obsLikelihoodFlag = LN ALN LN LN", "obsLikelihoodFlag has ALN")]
    [InlineData("obsCorStruct = ID XY ID ID", "obsCorStruct has XY")]
    [InlineData("fracMixF = 0.1", "fracMixF asks for")]
    [InlineData("fracMixN = 0 0 0.1 0 0", "fracMixN asks for")]
    [InlineData("fracMixObs = 0 0.5 0 0", "fracMixObs asks for")]
    [InlineData("matureModel = 1", "matureModel asks for")]
    [InlineData("initState = 1", "initState asks for")]
    [InlineData("logNMeanAssumption = 0 1", "logNMeanAssumption asks for")]
    [InlineData("keyVarLogP = 0", "keyVarLogP asks for")]
    [InlineData("keyVarObsLink = 0", "no setting 'keyVarObsLink'")]
    [InlineData($"keyLogFsta = 0 1 2 3 3 | 4 4 4 4 4 | {NoKeys} | {NoKeys}", "gives F to a second fleet")]
    [InlineData($"keyLogFsta = 0 1 3 3 3 | {NoKeys} | {NoKeys} | {NoKeys}", "skip none")]
    [InlineData($"keyQpow = {NoKeys} | {NoKeys}", "keyQpow has 2 lines, and needs 4")]
    [InlineData("keyVarLogN = 0 1 1", "keyVarLogN has 3 values, and needs 5")]
    [InlineData("keyVarLogN = 0 1 -1 1 1", "no parameter for age 3")]
    [InlineData("keyVarLogN = 0 1 1.5 1 1", "whole numbers")]
    [InlineData("keyVarLogN = 0 1 one 1 1", "'one' isn't a number")]
    [InlineData("fbarRange = 4 7", "fbarRange must be within the ages 1 to 5")]
    [InlineData("maxAge = 1", "It needs from 2 to 60")]
    [InlineData("noScaledYears = 1; keyScaledYears = 1950; keyParScaledYA = 0 0 0 0 0", "different years of the catch")]
    [InlineData("keyXtraSd = 9 1975 1 0", "a fleet from 1 to 4")]
    public void A_setting_that_it_cannot_honour_is_refused_by_name_and_line(string settings, string phrase)
    {
        _sam.Set(settings);
        Refused(() => Read(), "model.cfg, line ", phrase);
    }

    [Theory]
    [InlineData("model.cfg", "1 1 1 -1 -1\n2", "1 1 1 -1\n2", "model.cfg, line 18", "4 values, and needs 5")]
    [InlineData("model.cfg", "$corFlag", "$minAge", "model.cfg, line 13", "already set on line 2")]
    [InlineData("model.cfg", "$maxAge\n5", "$maxAge\n4", "cn.dat, line 4", "give the model 1 to 4")]
    [InlineData("sw.dat", "1971 1981", "1971 1980", "sw.dat, line 3", "1971 to 1981")]
    [InlineData("cw.dat", "1971 1980", "1972 1980", "cw.dat, line 3", "1971 to 1980")]
    [InlineData("mo.dat", "1 5", "0 4", "mo.dat, line 4", "the model has 1 to 5")]
    [InlineData("mo.dat", "0.3", "30", "mo.dat, line 6", "age 2")]
    [InlineData("sw.dat", "0.6", "NA", "sw.dat, line 6", "age 2")]
    [InlineData("cw.dat", "0.6", "NA", "cw.dat, line 6", "no weight for age 2")]
    [InlineData("survey.dat", "\n1 3\n", "\n4 6\n", "survey.dat, line 21", "these ages are 4 to 6")]
    [InlineData("survey.dat", "1971 1981", "1871 1881", "survey.dat, line 4", "Correct its years")]
    public void Files_that_disagree_name_the_file_and_line(
        string file, string old, string with, string place, string phrase)
    {
        _sam.Replace(file, old, with);
        Refused(() => Read(), place, phrase);
    }

    [Theory]
    [InlineData("weights.csv", "fleet,year,age,weight\n3,1975,4,2\n", "row 2")]
    [InlineData("weights.csv", "fleet,year,age,weight\n1,1975,4,2\n1,1975,4,3\n", "row 3")]
    [InlineData("fixed.csv", "parameter,value\nlogSdLogN.7,1\n", "no parameter 'logSdLogN.7'")]
    [InlineData("fixed.csv", "parameter,value\nlogSdLogN.0,about 1\nlogSdLogN.1,1\n", "row 2")]
    [InlineData("fixed.csv", "parameter,value\nlogSdLogN.0,1\nlogSdLogN.1,\n", "row 3")]
    public void A_bad_row_of_weights_or_held_parameters_is_refused(string file, string text, string phrase)
    {
        _sam.Write(file, text);
        Refused(() => Read(), file, phrase);
    }

    [Fact]
    public void Landed_numbers_in_place_of_shares_are_warned_of()
    {
        _sam.Write("lf.dat", "Landed\n1 2\n1971 1980\n1 5\n2\n0.5 120 80 40 20\n");
        var notes = new Notes();

        var shares = Read(notes).Biology.In(1975).LandedShare;

        Assert.Equal([0.5, 1, 1, 1, 1], shares);
        Assert.Contains("lf.dat has values above 1, first in 1971", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void An_empty_configuration_is_SAMs_default_and_says_so()
    {
        File.Delete(_sam.Configuration);
        Refused(() => StockFile.Load(_sam.Path), "no model.cfg", "make an empty one");
        _sam.Write("model.cfg", "");
        var notes = new Notes();

        var settings = Read(notes).Settings;

        Assert.Equal([0, 1, 2, 3, 3], settings.FStates);
        int[][] catchabilities = [[-1, -1, -1, -1, -1], [0, 1, 2, 3, 3], [4, 5, 5, -1, -1], [6, -1, -1, -1, -1]];
        Assert.Equal(catchabilities, settings.Fleets.Select(fleet => fleet.Catchabilities));
        Assert.Equal([true, true, false, false], settings.Fleets.Select(fleet => fleet.HasPlusGroup));
        Assert.Contains("doesn't set maxAgePlusGroup", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void It_reads_an_old_plus_group_a_number_a_year_an_effort_and_tables_in_a_folder_of_their_own()
    {
        _sam.Set("maxAgePlusGroup = 0");
        _sam.Write(
            "nm.dat",
            $"M\r\n1 5\r\n1971\t1981\r\n1 5\r\n5\r\n{string.Concat(Each.Of(11, year => $"0.{year + 10}\r\n"))}");
        var before = Read().Fleets[1].Rows[0].Values[0];
        _sam.Replace("survey.dat", "1 5\n1 ", "1 5\n4 ");
        Directory.Move(_sam.Path, _folder["data"]);
        Directory.CreateDirectory(_folder["conf"]);
        File.Move(_folder["data/model.cfg"], _folder["conf/model.cfg"]);

        var data = StockFile.Load(_folder.Root).Data.AtAge;

        Assert.Equal([false, true, false, false], data.Settings.Fleets.Select(fleet => fleet.HasPlusGroup));
        Assert.All(data.Biology.In(1973).NaturalMortality, m => Assert.Equal(0.12, m));
        Assert.Equal(before / 4, data.Fleets[1].Rows[0].Values[0]);
        Assert.Equal([false, true, false, false], data.Fleets.Select(fleet => fleet.IsAhead));
    }

    private NumbersAtAge Read(Notes notes = null) => ModelReader.Read(_sam.Configuration, notes ?? new());
}
