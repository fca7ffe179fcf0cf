namespace Plimsoll.Files.Importing;

/// <summary>What an import has to say of its source, in whole sentences.</summary>
internal sealed class Account
{
    public List<string> Assumptions { get; } = [];

    public List<string> LeftOut { get; } = [];

    /// <summary>Reasons to doubt that the stock is the source's. Every run of it repeats them.</summary>
    public List<string> Warnings { get; } = [];
}
