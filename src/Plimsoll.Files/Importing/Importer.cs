using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Procedures.Interim;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>A finished import: its files, and how well they agree with their source.</summary>
internal sealed record Import(StockDraft Stock, List<Figure> Figures, List<string> Warnings, List<(string Name, byte[] Bytes)> Files);

/// <summary>Imports a source, and proves the result by reading it back, comparing it and assessing it.</summary>
internal static class Importer
{
    public const string Record = "import.json", Table = "agreement.csv", SeriesTable = "agreement-series.csv";
    private const int Digits = 7;

    private static readonly UsualProcedure[] Procedures =
    [
        new("annual", "Assessed every year", 1, FixedLimit.Kind),
        new("fixed-5", "Fixed limit, assessed every 5 years", 5, FixedLimit.Kind),
        new("fixed-10", "Fixed limit, assessed every 10 years", 10, FixedLimit.Kind),
        new("averaged-10", "Mean index, assessed every 10 years", 10, AveragedIndex.Kind),
        new("buffered-10", "Buffered index, assessed every 10 years", 10, BufferedIndex.Kind),
    ];

    public static Import Read(string path, ImportOptions? options = null)
    {
        var draft = Sources.Read(path, options ?? new());
        var ofFold = options is { Fold: true } ? Fold.Apply(draft) : [];
        ReadBack.With(draft, readBack =>
        {
            DetailWriter.Write(draft, readBack.Case);
            return draft;
        });
        return ReadBack.With(draft, readBack => Finish(draft, readBack, ofFold));
    }

    /// <summary>The stock's name in its study and in the result tables.</summary>
    public static string IdOf(string name)
    {
        var letters = string.Concat(name.ToLowerInvariant().Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' '));
        return string.Join('-', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("stock"));
    }

    private static Import Finish(StockDraft draft, ReadBack readBack, List<Figure> ofFold)
    {
        // A source may set what has no effect in it either, such as the mortality of discards that it doesn't have.
        foreach (var name in readBack.IdleKeys.Select(idle => idle.Name.Split('.')))
        {
            draft[name[0]].Remove(name[1]);
        }

        var stock = readBack.Case;
        if (draft is { Structure: not null, Results: { } results })
        {
            var traits = readBack.FirstTraits;
            draft.Results = results with { F = FMeasure.Of(traits.Dynamics, traits.Biology.Usual) };
        }

        var agreement = Agreement.Of(stock, draft.Results);
        var ofFleets = FleetAgreement.Of(stock, draft.Structure);
        List<Figure> status = [];
        List<Gap> gaps = [];
        if (draft.Results is { } source)
        {
            stock = new StudyPoints(draft, stock).Adopt(agreement);
            status = Agreement.Status(stock, source);
            gaps = [.. Gaps.In(agreement, source), .. Gaps.InStatus(status)];
        }

        gaps.AddRange(ofFleets.Gaps());
        draft.Account.Warnings.InsertRange(0, gaps.Where(gap => gap.IsSerious).Select(gap => gap.InWords));
        if (agreement.HasNoPeak && stock.Model.Histories.Traits.Reference.Basis == ReferenceBasis.Msy)
        {
            draft.Account.Warnings.Add("its yield still rises at max_f, so F_MSY is only that maximum, and is a poor target or yardstick.");
        }

        if (draft.LastAssessment is { } last)
        {
            draft.LastAssessment = last with { ReferenceCatch = Agreement.NextCatchAtFmsy(stock) };
        }

        var assessment = new AssessmentChoice(stock);
        assessment.WriteTo(draft);

        var procedures = ProceduresFor(stock, draft.Account);
        List<Figure> figures = [.. agreement.Figures, .. status, .. assessment.Figures, .. ofFold];
        List<string> warnings = [.. draft.Account.Warnings, .. gaps.Where(gap => !gap.IsSerious).Select(gap => gap.InWords)];
        return new(draft, figures, warnings,
        [
            .. draft.Files(),
            OutputFolder.Text("study.toml", StudyOf(draft, stock.Replicates, assessment.Rule, procedures)),
            OutputFolder.Text(Table, TableOf(figures)),
            OutputFolder.Text(SeriesTable, TableOf([.. agreement.Series, .. ofFleets.Series], agreement.FirstYear)),
            (Record, RecordOf(draft, warnings)),
        ]);
    }

    private static string TableOf(List<Figure> figures) => Csv.Of(
        ["quantity", "source", "plimsoll", "note"],
        figures.Select(figure => new object?[] { figure.Quantity, figure.Source, figure.Plimsoll, figure.Note }),
        Digits);

    private static string TableOf(List<SeriesPair> series, int firstYear) => Csv.Of(
        ["quantity", "year", "source", "plimsoll"],
        series.SelectMany(pair =>
            pair.Plimsoll.Select((ours, year) =>
                new object?[] { pair.Quantity, firstYear + year, pair.Source[year], ours })),
        Digits);

    private static byte[] RecordOf(StockDraft draft, List<string> warnings)
    {
        var record = Manifest.Start();
        record["name"] = draft.Name;
        record["source"] = draft.Source;
        record["units"] = draft.Units;
        record["ssb_units"] = draft.SsbUnits;
        record["assumptions"] = Manifest.Array(draft.Account.Assumptions);
        record["left_out"] = Manifest.Array(draft.Account.LeftOut);
        record["warnings"] = Manifest.Array(warnings);
        record["recruitment"] = draft.Recruitment?.ToJson();
        return Manifest.Bytes(record);
    }

    private static List<UsualProcedure> ProceduresFor(StudyCase stock, Account account)
    {
        var primary = stock.Monitoring.Surveys[0];
        if (!primary.Cadence.HasStopped)
        {
            return [.. Procedures];
        }

        var followers = Procedures.Where(procedure => procedure.Interim != FixedLimit.Kind).ToList();
        account.LeftOut.Add(
            $"The study leaves out {Spelling.List(followers.Select(procedure => procedure.Id))}, "
            + "which follow an index, "
            + $"because the source's latest, {primary.Real.Name}, ended in {primary.Cadence.LatestYear}.");
        return [.. Procedures.Except(followers)];
    }

    private static string StudyOf(StockDraft draft, int replicates, RuleKind rule, List<UsualProcedure> procedures)
    {
        var text = new TomlText()
            .Comment("A first study of the imported stock: plimsoll run study.toml")
            .Comment("'plimsoll list' shows the other rules.")
            .Set(TomlFile.FormatKey, TomlFile.Format)
            .Set(StudyKeys.Name, draft.Name)
            .Set(StudyKeys.Replicates, replicates, draft.Samples == replicates ? "one for each sample" : null)
            .Set(StudyKeys.Years, draft.Years)
            .Set(StudyKeys.Seed, 1)
            .Heading(StudyKeys.Stocks, IdOf(draft.Name))
            .Set(StudyKeys.File, StockDraft.File)
            .Heading(StudyKeys.Scenarios, "base")
            .Set(StudyKeys.Label, "As imported");
        foreach (var (id, label, interval, interim) in procedures)
        {
            text.Heading(StudyKeys.Procedures, id)
                .Set(ProcedureKeys.Label, label)
                .Set(ProcedureKeys.Rule, rule.Name)
                .Set(ProcedureKeys.Interval, interval)
                .Set(ProcedureKeys.Interim, interval > 1 ? interim.Name : null)
                .Set(ProcedureKeys.ReferenceIndex, interim == FixedLimit.Kind ? null : ReferenceIndexReading.Observed);
        }

        if (draft.Results is { MeanF: not null, Proxy: null })
        {
            var ices = rule.IsShortcut ? AssessmentRule.IcesMsyShortcut : AssessmentRule.IcesMsy;
            text.Line()
                .Comment("ICES's advice rule, which needs f_msy, b_trigger and b_lim in stock.toml:")
                .Comment($"[{StudyKeys.Procedures}.ices]")
                .Comment($"{ProcedureKeys.Rule.Key} = {TextValue.Quote(ices.Name)}");
            if (rule == AssessmentRule.Integrated)
            {
                text.Comment($"{ModelChoice.Key.Key} = {TextValue.Quote(rule.Name)}");
            }
        }

        ExampleObjectives.AddTo(text);
        return text.ToString();
    }

    private sealed record UsualProcedure(string Id, string Label, int Interval, RuleKind Interim);
}
