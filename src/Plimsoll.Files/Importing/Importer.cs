using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Output;
using Plimsoll.Files.Studies;

namespace Plimsoll.Files.Importing;

/// <summary>A finished import: its files, and how well they agree with their source.</summary>
internal sealed record Import(
    StockDraft Stock, List<Figure> Figures, List<string> Warnings, List<(string Name, byte[] Bytes)> Files)
{
    public required FirstComparison Study { get; init; }

    /// <summary>The last year of its history, as that numbers it.</summary>
    public required int LastYear { get; init; }

    /// <summary>The imported stock's, in each year of history.</summary>
    public required IReadOnlyList<double> Ssb { get; init; }
}

/// <summary>Imports a source, and proves the result by reading it back, comparing it and assessing it.</summary>
internal static class Importer
{
    public const string Record = "import.json", Table = "agreement.csv", SeriesTable = "agreement-series.csv";
    private const int Digits = 7;

    public static Import Read(string path, ImportOptions? options = null)
    {
        var draft = Sources.Read(path, options ?? new());

        // An importer that fits curves has fitted them to those years.
        if (options?.RecruitmentYears is { } years && draft.Recruitment is null)
        {
            ChosenRecruitment.SetFuture(draft, years);
        }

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

        var assessment = new AssessmentChoice(stock, draft.StateSpace);
        assessment.WriteTo(draft);

        var study = FirstComparison.Of(draft, stock, assessment.Rule);
        List<Figure> figures = [.. agreement.Figures, .. status, .. assessment.Figures, .. ofFold];
        List<string> warnings = [.. draft.Account.Warnings, .. gaps.Where(gap => !gap.IsSerious).Select(gap => gap.InWords)];
        warnings.AddRange(RecentRecruitment.Warnings([stock]));
        return new(draft, figures, warnings,
        [
            .. draft.Files(),
            OutputFolder.Text("study.toml", study.Text([new(IdOf(draft.Name), StockDraft.File)])),
            OutputFolder.Text(Table, TableOf(figures)),
            OutputFolder.Text(SeriesTable, TableOf([.. agreement.Series, .. ofFleets.Series], agreement.FirstYear)),
            (Record, RecordOf(draft, warnings)),
        ])
        {
            Study = study,
            Ssb = agreement.Series.Find(pair => pair.Quantity == "ssb")?.Plimsoll ?? [],
            LastYear = stock.Model.Histories.LastYear,
        };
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

}
