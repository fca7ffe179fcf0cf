using Plimsoll.Files.Importing;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Conditioning;
using Plimsoll.Settings;

namespace Plimsoll.Files.Conditioning;

/// <summary>A stock file, turned into histories that could have produced its data.</summary>
internal sealed class ConditionedStock
{
    public const int UsualSamples = 200, MostSamples = 5000;

    /// <summary>A longer table of history couldn't be read back.</summary>
    private const int MostRows = 10_000_000;

    private readonly Notes _notes;
    private readonly int _seed;

    /// <exception cref="InputException">The file is wrong, or its data can't settle the stock's size.</exception>
    public ConditionedStock(
        string path,
        Notes notes,
        int samples = UsualSamples,
        int seed = 1,
        int threads = 1,
        IReadOnlyList<string>? series = null,
        CancellationToken cancellation = default)
    {
        _notes = notes;
        _seed = seed;
        Input = new(path, notes, series);
        var most = Math.Min(MostSamples, MostRows / (Input.Problem.Years * Input.Problem.Traits.Tables.First.Ages));
        if (samples < 2 || samples > most)
        {
            throw new Place("--samples").Error($"it is {samples}, but for this stock must be a whole number from 2 to {most}.");
        }

        Verdict.RefuseCatchAlone(Input);
        Result = new Conditioner(seed, threads, cancellation).Run(Input.Problem, samples);
        Verdict.RefuseUnsettled(Input, Result, samples);
        Account = Verdict.AccountOf(Input, Result);
        Summary = new(Input, Result);
        Account.LeftOut.AddRange(Study().LeftOut);
    }

    public ConditioningInput Input { get; }

    public Conditioned Result { get; }

    public Account Account { get; }

    public ConditioningSummary Summary { get; }

    /// <param name="folder">Where they will be.</param>
    public List<(string Name, byte[] Bytes)> Files(string folder)
    {
        var stock = new FittedStock(Input, Result, Account).Files(folder);
        var summary = Summary.Files(Account, [.. Account.Warnings, .. _notes.Warnings], _seed);
        return [.. stock, OutputFolder.Text(FirstStudy.File, Study().ToString()), .. summary];
    }

    private FirstStudy Study()
    {
        var firstCapture = Input.File.Section(LifeHistoryKeys.Section).Find(LifeHistoryKeys.LengthAtFirstCapture);
        var depletion = Band.Of(Result.Histories.Select(history => history.FinalDepletion));
        var fmsyOverM = Band.Of(Result.Histories.Select(history => history.ReferencePoints.Fmsy / history.AdultMortality));
        return new(Input.Name, StockDraft.File, Result.Problem.Data with { LifeHistory = new() { LengthAtFirstCapture = firstCapture } })
        {
            Introduction = "A first study of the conditioned stock, with the rules that its data allow: plimsoll run study.toml",
            Replicates = Result.Histories.Count,
            IndexContinues = Input.Data.Indices.FirstOrDefault().Entry?.Settings.Find(IndexKeys.Continues),
            Estimates = (depletion.Median, fmsyOverM.Median),
        };
    }
}
