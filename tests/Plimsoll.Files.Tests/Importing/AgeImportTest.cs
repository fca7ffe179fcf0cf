using Plimsoll.Files.Importing;
using Plimsoll.Files.Importing.Asap;
using Plimsoll.Files.Importing.Flr;
using Plimsoll.Files.Importing.Sam;
using Plimsoll.Files.Importing.Wham;
using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Histories;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>What the tests of FLR, SAM, ASAP and WHAM share. They leave out the trial of the assessment, which is slow.</summary>
public abstract class AgeImportTest : ImportTest
{
    private protected static Imported Read(string path, ImportOptions options = null) =>
        ReadBackOf(Sources.Read(path, options ?? new()));

    /// <summary>From memory, with one sample.</summary>
    private protected static Imported Read(RValue source, ImportOptions options = null)
    {
        var model = new RPart(source, new("source.rds"));
        options ??= new();
        StockDraft Draft(ImportOptions chosen) => source switch
        {
            _ when FlStock.IsOne(source) =>
                FlrImporter.Read(new(model), "x", new([], chosen.Indices, model.Place), chosen),
            _ when SamFit.IsOne(source) => SamImporter.Read(new(model), "x", chosen),
            _ when WhamFit.IsOne(source) => WhamImporter.Read(new(model), "x", chosen),
            _ => AsapImporter.Read(new(model), "x", chosen),
        };

        return ReadBackOf(Draft(options with { Samples = options.Samples ?? 1 }));
    }

    private static Imported ReadBackOf(StockDraft draft) =>
        ReadBack.With(draft, stock => new Imported(draft, stock.Case, Agreement.Of(stock.Case, draft.Results)));

    private protected sealed record Imported(StockDraft Draft, StudyCase Case, Agreement Agreement)
    {
        public string Said => string.Join('\n', [.. Draft.Account.Assumptions, .. Draft.Account.LeftOut, .. Draft.Account.Warnings]);

        public Figure this[string quantity] => Agreement.Figures.Single(figure => figure.Quantity == quantity);

        public double[] Ours(string quantity) => Agreement.Series.Single(pair => pair.Quantity == quantity).Plimsoll;

        public History History(int sample) => Case.Model.Histories.Draw(new(default, sample, ProjectedYears: 1));
    }
}
