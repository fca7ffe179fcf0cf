using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Files.Studies;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Conditioning;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Conditioning;

/// <summary>Writes a conditioned stock: the user's own file, with histories and each sample's values in place of its ranges.</summary>
internal sealed class FittedStock(ConditioningInput input, Conditioned result, Account account)
{
    private const double CatchOverLimitSd = 0.05;

    private static readonly Setting[] CurveKeys = [.. FisheryKeys.OfCurve, FisheryKeys.OldestVulnerability, FisheryKeys.RelativeToMaturity];

    private readonly List<(string Name, byte[] Bytes)> _tables = [];
    private SettingsTable _file = input.File;

    private StockData Data => result.Problem.Data;

    /// <summary>Each sample's value of every key that was drawn from a range, and still acts.</summary>
    public static List<SampledKey> DrawnKeys(ConditioningInput input, Conditioned result)
    {
        SampledKey KeyAt(string name, int position)
        {
            var (section, key) = (name.Split('.')[0], name.Split('.')[1]);
            return new(section, key, new([.. result.Histories.Select(history => history.Parameters[position].Value)]), input.File.Place);
        }

        bool IsReplaced(SampledKey drawn) => drawn.Key == Life.R0.Key || (input.EstimatesVulnerability && CurveKeys.Any(key => key.Key == drawn.Key));
        return [.. result.Histories[0].Parameters.Select((parameter, position) => KeyAt(parameter.Key, position)).Where(drawn => !IsReplaced(drawn))];
    }

    /// <param name="folder">Where they will go, from which any other file that the stock names is found.</param>
    public List<(string Name, byte[] Bytes)> Files(string folder)
    {
        _file = Relocation.From(folder, _file).Without(HistoryKeys.Section, ConditioningKeys.Section, IndexKeys.Section);
        Remove(StockKeys.Data, [StockKeys.CatchAtAge, .. LayoutKeys.All.Except(LayoutKeys.OfLengths)]);
        KeepHeadingsOfLengths();
        Remove(FisheryKeys.Section, input.EstimatesVulnerability ? CurveKeys : []);
        WriteSeries();
        WriteAgeSamples();
        WriteBiology();
        WriteHistories();
        AddBiases();
        AddImplementationError();
        return [OutputFolder.Text(StockDraft.File, Text()), .. _tables];
    }

    // That table stays where it is, and as it is.
    private void KeepHeadingsOfLengths()
    {
        var data = input.File.Section(StockKeys.Data);
        var headings = data.Section(LayoutKeys.Columns.Key).Entries
            .Where(entry => entry.Key == "year" || LengthTable.Columns.Contains(entry.Key));
        foreach (var (column, heading) in data.Has(StockKeys.Lengths) ? headings : [])
        {
            _file = _file.With([StockKeys.Data, LayoutKeys.Columns.Key, column], heading);
        }
    }

    private void Set(string section, Setting key, SettingValue value) => _file = _file.With([section, key.Key], value);

    private void Set(string section, Setting key, double value) => Set(section, key, new NumberValue(value, default));

    private void Remove(string section, IEnumerable<Setting> keys) =>
        _file = _file.With(section, _file.Section(section).Without([.. keys.Select(key => key.Key)]));

    private void Attach(string section, Setting key, string name, byte[] table)
    {
        _tables.Add((name, table));
        Set(section, key, new TextValue(name, default));
    }

    private void WriteSeries()
    {
        var asRead = input.Data.AsRead;
        var years = Enumerable.Range(Data.Catch.FirstYear, asRead.LatestYear!.Value - Data.Catch.FirstYear + 1).ToList();
        double[] Column(Series series) => [.. years.Select(year => series[year])];

        Dictionary<string, double[]> columns = new() { [SeriesTable.Catch] = Column(Data.Catch) };
        foreach (var fleet in asRead.Fleets)
        {
            columns[FleetCatch.Prefix + fleet.Name] = Column(fleet.Catch);
        }

        foreach (var ((entry, whole), fitted) in input.Data.Indices.Zip(Data.Indices))
        {
            columns[entry.Column] = Column(whole.Values);
            columns[$"{entry.Column}_sd"] = Column(fitted.Sd);
        }

        asRead.BeyondCatchAndIndices().ToList().ForEach(other => columns[other.Name] = Column(other.Values));
        if (asRead.CatchSd.Count > 0)
        {
            columns[CatchSds.Column] = Column(asRead.CatchSd);
        }

        Attach(StockKeys.Data, StockKeys.Series, "series.csv", SampleTables.ByRow("year", years[0], columns));
        if (!_file.Section(StockKeys.Data).Has(StockKeys.LastHistoricalYear))
        {
            Set(StockKeys.Data, StockKeys.LastHistoricalYear, Data.Catch.LastYear);
        }

        // An SD that was fitted with is now in the series.
        var gaveAnSd = input.Data.Indices.Any(each => each.Entry.WithStatedSd(each.Index).Sd.Count == 0);
        Remove(ObservationKeys.Section, gaveAnSd ? [ObservationKeys.IndexSd] : []);
    }

    private void WriteAgeSamples()
    {
        if (Data.CatchAtAge is not { } samples)
        {
            return;
        }

        double[] Counts(int position) => [.. samples.Years.Select(year => samples[year][position])];
        var columns = Enumerable.Range(0, samples.Ages).ToDictionary(position => $"{samples.FirstAge + position}", Counts);
        Attach(StockKeys.Data, StockKeys.CatchAtAge, "catch-at-age.csv", SampleTables.ByRow("year", samples.FirstYear, columns));
        var stated = _file.Section(AssessmentKeys.Section);
        if (samples.PlusGroup is { } plusGroup && !stated.Has(AssessmentKeys.SamplePlusGroup))
        {
            Set(AssessmentKeys.Section, AssessmentKeys.SamplePlusGroup, plusGroup);
        }

        if (!stated.Has(AssessmentKeys.CatchEquation))
        {
            Set(AssessmentKeys.Section, AssessmentKeys.CatchEquation, new TextValue(Spelling.Of(FittedCatchEquation.Baranov), default));
        }

        if (!stated.Has(AssessmentKeys.FishedStart))
        {
            Set(AssessmentKeys.Section, AssessmentKeys.FishedStart, new FlagValue(result.Problem.FirstDepletion is not null, default));
        }
    }

    private void WriteBiology()
    {
        if (input.Data.Biology is not { } biology)
        {
            return;
        }

        var table = biology.Schedules.First;
        var columns = SampleTables.ColumnsOf(input.EstimatesVulnerability ? table with { Vulnerability = null } : table);
        foreach (var (entry, _) in input.Data.Indices.Where(each => biology.Selectivities.ContainsKey(each.Entry.SelectivityColumn)))
        {
            columns[entry.SelectivityColumn] = biology.Selectivities[entry.SelectivityColumn].First;
        }

        Attach(StockKeys.Data, StockKeys.Biology, "biology.csv", SampleTables.ByRow(AgeColumns.Age, table.FirstAge, columns));
    }

    private void WriteHistories()
    {
        static IEnumerable<double[]> ColumnsOf(AssessedYear year) => [year.Numbers, year.FAtAge];
        var history = SampleTables.ByYearAndAge(
            result.Problem.Traits.Tables.First.FirstAge,
            [AgeColumns.Numbers, AgeColumns.F],
            result.Histories.Select(each => each.Past.Years.Select((year, step) => (each.Past.FirstYear + step, ColumnsOf(year)))));
        Attach(HistoryKeys.Section, HistoryKeys.AtAge, "history.csv", history);

        Dictionary<string, double[]> columns = new() { [Life.R0.Key] = [.. result.Histories.Select(each => each.R0)] };
        Remove(Life.Section, [Life.R0]);
        foreach (var drawn in DrawnKeys(input, result))
        {
            columns[SampledKey.Heading(drawn.Section, drawn.Key)] = [.. drawn.Values.All];
            _file = _file.With(drawn.Section, _file.Section(drawn.Section).Without(drawn.Key));
        }

        Attach(HistoryKeys.Section, HistoryKeys.Parameters, "parameters.csv", SampleTables.ByRow(SampleList.Column, first: 1, columns));
    }

    // Without these, each simulated manager would know which sample is the true one.
    private void AddBiases()
    {
        if (_file[BiasKeys.Section] is not null)
        {
            return;
        }

        foreach (var drawn in DrawnKeys(input, result).Where(drawn => drawn.Section == Life.Section))
        {
            double[] values = [.. drawn.Values.All];
            if (values.Min() > 0 && BiasKeys.All.FirstOrDefault(key => key.Key == drawn.Key) is { } bias)
            {
                Set(BiasKeys.Section, bias, Statistics.Round(Statistics.Sd(values) / Statistics.Mean(values), 2));
            }
        }

        if (_file[BiasKeys.Section] is not null)
        {
            account.Assumptions.Add("In the projection, procedures misjudge the biology by as much as the samples differ: see [bias_cv].");
        }
    }

    private void AddImplementationError()
    {
        if (!_file.Section(FisheryKeys.Section).Has(FisheryKeys.CatchOverLimitSd))
        {
            Set(FisheryKeys.Section, FisheryKeys.CatchOverLimitSd, CatchOverLimitSd);
            account.Assumptions.Add(
                $"In the projection, the catch strays from the limit with a log SD of {TomlText.Number(CatchOverLimitSd)}.");
        }
    }

    private string Text()
    {
        var text = new TomlText()
            .Comment(
                "Written by 'plimsoll condition'. Each year, add a row to series.csv for 'plimsoll advise'. "
                + "To change the biology, change the first stock file and condition it again.")
            .Comments("Derived, before the fit:", input.Derived.Select(key => key.InWords))
            .Comments("Assumed:", account.Assumptions)
            .Comments("Left out:", account.LeftOut)
            .Set(TomlFile.FormatKey, TomlFile.Format)
            .Set(StockKeys.Name, input.Name)
            .Set(StockKeys.Source, _file.Find(StockKeys.Source))
            .Set(StockKeys.Units, input.Data.Units)
            .Set(StockKeys.SsbUnits, input.Data.SsbUnits)
            .Sentences(StockKeys.Warnings, [.. _file.Has(StockKeys.Warnings) ? _file.Get(StockKeys.Warnings) : [], .. account.Warnings]);

        string[] sections = [.. StockKeys.SectionNames, StockKeys.LastAssessment, StockKeys.Procedures];
        foreach (var name in sections.Where(name => _file.Section(name).Entries.Count > 0))
        {
            text.Table(_file.Section(name), name);
        }

        foreach (var (entry, index) in input.Data.Indices)
        {
            var fillsGaps = index.Sd.Count < index.Values.Count;
            text.RepeatedHeading(IndexKeys.Section)
                .Set(IndexKeys.Name, entry.Column)
                .Table(entry.Settings.Without([IndexKeys.Name.Key, .. fillsGaps ? [IndexKeys.Sd.Key] : Array.Empty<string>()]));
        }

        return text.ToString();
    }
}
