using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>What an importer makes of a source: a stock file and its tables, which can still be changed.</summary>
internal sealed class StockDraft
{
    public const string File = "stock.toml";
    private const string ParametersFile = "parameters.csv";

    private readonly List<DraftSection> _sections = [];

    /// <summary>The file that was imported.</summary>
    public required Place Place { get; init; }

    public required string Name { get; init; }

    /// <summary>The kind of source, and its own title.</summary>
    public required string Source { get; init; }

    public required Account Account { get; init; }

    public string? Units { get; init; }

    public string? SsbUnits { get; init; }

    /// <summary>The length of the study's projection.</summary>
    public int Years { get; init; } = 50;

    /// <summary>How many samples its tables hold.</summary>
    public int Samples { get; set; } = 1;

    /// <summary>Null for a source that holds no results of its own.</summary>
    public SourceResults? Results { get; set; }

    /// <summary>
    /// The source's parts and fleets, where it has any. They are written unless the import is folded.
    /// </summary>
    public SourceStructure? Structure { get; set; }

    /// <summary>What its source fitted beyond the indices. Null where its samples differ in their biology.</summary>
    public Detail.SourceDetail? Detail { get; set; }

    /// <summary>Null where it has no state-space model.</summary>
    public StateSpace.SourceModel? StateSpace { get; set; }

    /// <summary>Its indices, in the order of their tables and under their names there.</summary>
    public IReadOnlyList<SourceIndex> Indices { get; set; } = [];

    /// <summary>What wrote its histories, where it has any.</summary>
    public SampledStock? Summed { get; set; }

    /// <summary>Whether its study repeats a few samples, to reach the usual number of replicates.</summary>
    public bool MayRepeatSamples { get; set; }

    /// <summary>Null where no recruitment curve was fitted or compared with its year classes.</summary>
    public FittedRecruitment? Recruitment { get; set; }

    public LastAssessment? LastAssessment { get; set; }

    /// <summary>The part of the source that each key, column or section came from, by its name alone. Errors name that.</summary>
    public Dictionary<string, string> Origins { get; } = [];

    /// <summary>By file name.</summary>
    public Dictionary<string, byte[]> Tables { get; } = [];

    public DraftSection this[string section] => _sections.Find(each => each.Name == section) ?? Add(section);

    /// <summary>Another table under a repeated heading, or under one that ends in an id.</summary>
    public DraftSection Add(string section, string? id = null)
    {
        _sections.Add(new(section) { Id = id });
        return _sections[^1];
    }

    /// <summary>Every table under a heading, in order.</summary>
    public List<DraftSection> All(string section) => _sections.FindAll(each => each.Name == section);

    /// <summary>Keeps a table, and names it in the stock file.</summary>
    public void Attach(string section, Setting key, string file, byte[] table, string comment)
    {
        Tables[file] = table;
        this[section].Set(key, file, comment);
    }

    /// <summary>Removes a key from every table under a heading, with any table that it names.</summary>
    public void Remove(string section, Setting key)
    {
        foreach (var keys in All(section))
        {
            if (keys.Keys.Find(each => each.Key == key.Key)?.Value is string file)
            {
                Tables.Remove(file);
            }

            keys.Remove(key.Key);
        }
    }

    public List<(string Name, byte[] Bytes)> Files()
    {
        var sampled = _sections
            .SelectMany(
                section => section.Keys,
                (section, key) => (Heading: SampledKey.Heading(section.Name, key.Key), Values: key.Value as Array))
            .Where(column => column.Values is not null)
            .ToDictionary(column => column.Heading, column => column.Values!);
        this[HistoryKeys.Section].Set(HistoryKeys.Parameters, sampled.Count > 0 ? ParametersFile : null, "each sample's own values");

        List<(string Name, byte[] Bytes)> files = [OutputFolder.Text(File, StockFile()), .. Tables.Select(table => (table.Key, table.Value))];
        if (sampled.Count > 0)
        {
            var rows = Enumerable.Range(0, Samples)
                .Select(sample => sampled.Values.Select(values => values.GetValue(sample)).Prepend(sample + 1));
            files.Add(OutputFolder.Text(ParametersFile, Csv.Of([SampleList.Column, .. sampled.Keys], rows, SampleTables.Digits)));
        }

        return files;
    }

    private string StockFile()
    {
        var text = new TomlText().Comment("Written by 'plimsoll import', and yours to edit. 'plimsoll list' explains every key.");
        text.Comments("Assumed:", Account.Assumptions).Comments("Left out:", Account.LeftOut);
        text.Set(TomlFile.FormatKey, TomlFile.Format).Set(StockKeys.Name, Name).Set(StockKeys.Source, Source).Set(StockKeys.Units, Units);
        text.Set(StockKeys.SsbUnits, SsbUnits);
        text.Sentences(StockKeys.Warnings, Account.Warnings);
        foreach (var section in StockKeys.SectionNames.SelectMany(All))
        {
            var keys = section.Keys.Where(key => key.Value is not Array).ToList();
            if (keys.Count > 0)
            {
                string[] heading = section.Id is null ? [section.Name] : [section.Name, section.Id];
                _ = section.Name == IndexKeys.Section ? text.RepeatedHeading(section.Name) : text.Heading(heading);
                keys.ForEach(key => text.Set(key.Key, key.Value, key.Comment));
                section.Remarks.ForEach(remark => text.Comment(remark));
            }
        }

        if (LastAssessment is not null)
        {
            text.LastAssessment(
                LastAssessment, "next year's catch at F_MSY; put the adopted limit here",
                "the primary index's latest value");
        }

        return text.ToString();
    }
}
