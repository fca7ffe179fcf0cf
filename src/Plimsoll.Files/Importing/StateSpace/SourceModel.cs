using System.Text;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>The state-space model that an import gives its stock.</summary>
/// <param name="Files">Its configuration and data, by their usual names.</param>
/// <param name="IsTheSources">Whether the source is a fit of this very model.</param>
internal sealed record SourceModel(List<(string Name, byte[] Bytes)> Files, bool IsTheSources)
{
    public const string Folder = ModelFolder.InAStock;

    private const string ParametersFile = "state-space-parameters.csv";

    /// <summary>Null where the stock's history isn't this model's fit.</summary>
    public JointDraws? Draws { get; init; }

    /// <summary>Reads its files as any model's are read. An error's places name no folder.</summary>
    public NumbersAtAge Read()
    {
        using var held = new HeldFiles(Files);
        try
        {
            return ModelReader.Read(held.PathOf(ConfigurationFile.UsualName), new());
        }
        catch (InputException error)
        {
            throw new InputException(
                string.Join(' ', error.Problems.Select(problem => problem.Text))
                    .Replace(held.Folder, Folder, StringComparison.Ordinal));
        }
    }

    public void WriteTo(StockDraft draft)
    {
        foreach (var (name, bytes) in Files)
        {
            draft.Tables[$"{Folder}/{name}"] = bytes;
        }

        draft.StateSpace = this;
        draft[StateSpaceKeys.Section].Set(
            StateSpaceKeys.Configuration,
            $"{Folder}/{ConfigurationFile.UsualName}",
            "add each new year to the files beside it, as well as to series.csv");
        if (Draws is { } draws)
        {
            var rows = Enumerable.Range(0, draft.Samples)
                .Select(sample => draws.Of(sample).Parameters.Cast<object?>().Prepend(sample + 1));
            var table = Csv.Of([SampleList.Column, .. draws.Fit.Parameters.Names], rows, SampleTables.Digits);
            draft.Attach(
                StateSpaceKeys.Section,
                StateSpaceKeys.Parameters,
                ParametersFile,
                Encoding.UTF8.GetBytes(table),
                "each sample's");
        }
    }
}
