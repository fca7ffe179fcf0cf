using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Input.Lowestoft;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Settings;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Conditioning;

/// <summary>The files that start a user's own stock: a copy of the table, a stock file to fill in, and a study.</summary>
internal sealed class FirstStock(FirstTable table, string name)
{
    /// <summary>The folder, beside the stock file, that the study expects the conditioned stock in.</summary>
    public const string Fitted = "fitted";

    private const string Needed = "FILL IN:";

    private readonly TomlText _text = new();

    /// <summary>The keys that the user should give before going on.</summary>
    public List<string> ToFillIn { get; } = [];

    public FirstStudy Study => new(name, $"{Fitted}/{StockDraft.File}", table.Data)
    {
        Introduction = "A study that is yours to edit, and that conditioning again leaves alone. "
            + $"It runs after: plimsoll condition stock.toml --out {Fitted}",
        Replicates = ConditionedStock.UsualSamples,
    };

    private double SpawningTime => table.Files.ShareBeforeSpawning(LowestoftKind.MBeforeSpawning) ?? 0;

    public List<(string Name, byte[] Bytes)> Files() =>
        [OutputFolder.Text(StockDraft.File, StockFile()), OutputFolder.Text(FirstStudy.File, Study.ToString())];

    private string StockFile()
    {
        _text.Comment("Give the values that are asked for in capitals, and take away the # before each. Then:")
            .Comment($"plimsoll condition stock.toml --out {Fitted}")
            .Comment("Where you are unsure, give a range, as in natural_mortality = { min = 0.15, max = 0.3 }.")
            .Set(TomlFile.FormatKey, TomlFile.Format)
            .Set(StockKeys.Name, name)
            .Set(StockKeys.Units, table.Units);
        if (table.Units is null)
        {
            Blank(StockKeys.Units, "those of the catch, such as \"tonnes\"");
        }

        WriteLifeHistory();
        WriteState();
        WriteFishery();
        WriteData();
        return _text.ToString();
    }

    private void Blank(Setting key, string comment) => _text.Line($"{$"# {key.Key} =",-34}# {comment}");

    private void Ask(Setting key, string question)
    {
        ToFillIn.Add(key.Key);
        Blank(key, $"{Needed} {question}");
    }

    private void Derivable(params Relationship[] relationships) => Array.ForEach(relationships, each => Blank(each.Key, each.Basis));

    private void WriteLifeHistory()
    {
        _text.Heading(Life.Section);
        if (table.Files.Biology is not null)
        {
            _text.Comment(
                "Mortality, weight and maturity come from the Lowestoft files. Give any of these that you know.")
                .Set(Life.SpawningTime, SpawningTime > 0 ? SpawningTime : null);
            Derivable(Relationships.Steepness, Relationships.RecruitmentSd, Relationships.Autocorrelation);
            return;
        }

        Ask(Life.MaxAge, "the oldest age seen in the stock, in years");
        Ask(Life.Linf, "the mean length of the oldest fish; failing that, about that of the largest");
        _text.Line()
            .Comment("Give any of these that you know, with lengths in the units of linf.")
            .Comment("The others are derived as ranges, as each line says. 'plimsoll check stock.toml' shows them.");
        Derivable(
            Relationships.Mortality, Relationships.Growth, Relationships.Maturity, Relationships.MaturitySpan, Relationships.Steepness,
            Relationships.RecruitmentSd, Relationships.Autocorrelation, Relationships.Weight);
        Blank(Life.LengthAtFirstCapture, "the length at which half the fish are open to the gear; it takes the place of [fishery]");
    }

    private void WriteState()
    {
        const string Depletion = "spawning biomass over its unfished level";
        var catches = table.Data.Catch.Trimmed();
        _text.Heading(ConditioningKeys.Section);
        if (ConditioningData.StartsHigh(catches))
        {
            Ask(ConditioningKeys.FirstDepletion, $"a range for {Depletion} in {catches.FirstYear}, when catches were already high; "
                + "1 if it was unfished");
        }
        else
        {
            Blank(ConditioningKeys.FirstDepletion, $"a range for {Depletion} in {catches.FirstYear}, if it was fished before then");
        }

        if (table.IndexHeadings.Count == 0)
        {
            Ask(ConditioningKeys.FinalDepletion, $"a range for {Depletion} in {catches.LastYear}. With no index, it decides the answer");
        }
        else
        {
            Blank(ConditioningKeys.FinalDepletion, $"the same in {catches.LastYear}; needed only if the data can't settle it");
        }
    }

    private void WriteFishery()
    {
        _text.Heading(FisheryKeys.Section).Comment(
            "The ages, in years, at which 50% and 95% of the fish are open to the gear. Give both, or neither.");
        Derivable(Relationships.YoungestCaught, Relationships.FullyCaught);
        var fBeforeSpawning = table.Files.ShareBeforeSpawning(LowestoftKind.FBeforeSpawning);
        _text.Set(
            FisheryKeys.FBeforeSpawning, Math.Abs(fBeforeSpawning - SpawningTime ?? 0) > 1e-6 ? fBeforeSpawning : null);
    }

    private void WriteWhatItCounts(LowestoftSurvey? survey)
    {
        if (survey is null)
        {
            Blank(IndexKeys.Units, "\"numbers\" if it counts fish, and not their weight");
            return;
        }

        _text.Set(IndexKeys.Units, survey.IsBiomass ? "weight" : "numbers")
            .Set(IndexKeys.Timing, survey.Timing is > 0 and < 1 ? survey.Timing : null);
    }

    private void WriteData()
    {
        var series = LayoutKeys.ValueOf(table.Files.Series.Select(path => Path.GetFileName(path)), default);
        _text.Heading(StockKeys.Data)
            .Set(StockKeys.Series, series, $"each year, add to {(series is ListValue ? "these files" : "this file")}");
        foreach (var (key, value) in table.Layout.Entries)
        {
            _text.Set(key, value);
        }

        _text.Set(StockKeys.Biology, Path.GetFileName(table.Files.Biology), "with the Lowestoft files beside it");
        _text.Set(StockKeys.CatchAtAge, Path.GetFileName(table.Files.CatchAtAge));
        if (table.Files.CatchAtAge is null)
        {
            Blank(
                StockKeys.CatchAtAge,
                "a table of the fish aged each year, if there is one; it may be in the same workbook");
        }

        foreach (var (position, heading) in table.IndexHeadings.Index())
        {
            var isOneOfSeveral = position == 0 && table.IndexHeadings.Count > 1;
            _text.RepeatedHeading(IndexKeys.Section).Set(IndexKeys.Name, heading, isOneOfSeveral ? "the first is the one that rules follow" : null);
            WriteWhatItCounts(table.Files.Surveys.GetValueOrDefault(heading));
            Blank(IndexKeys.Sd, "the SD of its log error, if known; otherwise it is estimated");
            if (table.WithZeros.Contains(heading))
            {
                Ask(IndexKeys.ZeroIsMissing, "true, if a 0 in its column means no survey; or else");
                Blank(IndexKeys.ZeroAs, "a small value, if it means that the survey found nothing");
            }
        }
    }
}
