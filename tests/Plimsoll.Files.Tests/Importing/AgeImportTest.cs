using Plimsoll.Files.Importing;
using Plimsoll.Operating.Histories;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Tests.Importing;

/// <summary>What the tests of FLR, SAM, ASAP and WHAM share. They leave out the trial of the assessment, which is slow.</summary>
public abstract class AgeImportTest : ImportTest
{
    private protected static Imported Read(string path, ImportOptions options = null)
    {
        var draft = Sources.Read(path, options ?? new());
        return ReadBack.With(draft, stock => new Imported(draft, stock.Case, Agreement.Of(stock.Case, draft.Results)));
    }

    private protected sealed record Imported(StockDraft Draft, StudyCase Case, Agreement Agreement)
    {
        public string Said => string.Join('\n', [.. Draft.Account.Assumptions, .. Draft.Account.LeftOut, .. Draft.Account.Warnings]);

        public Figure this[string quantity] => Agreement.Figures.Single(figure => figure.Quantity == quantity);

        public double[] Ours(string quantity) => Agreement.Series.Single(pair => pair.Quantity == quantity).Plimsoll;

        public History History(int sample) => Case.Model.Histories.Draw(new(default, sample, ProjectedYears: 1));
    }
}
