namespace Plimsoll.Files.Stocks.Yearly;

/// <summary>
/// How surely some columns are the catch, surest first. A surer table is read, and the others aren't.
/// </summary>
internal enum CatchEvidence
{
    /// <summary>A column has one of the catch's usual names.</summary>
    Name,

    /// <summary>A heading, a title or the file's name has a word for it, or the columns are fleets' weights.</summary>
    Words,

    /// <summary>A column is the sum of some others, and nothing else is the catch.</summary>
    Sum,

    /// <summary>It is only headed Total.</summary>
    Total,
}

/// <summary>The columns of a table that hold its catch.</summary>
/// <param name="Evidence">What shows it.</param>
/// <param name="Whole">The column that is all of it, if there is one.</param>
/// <param name="Parts">Its fleets or its periods, which may have totals among them.</param>
internal sealed record CatchColumns(CatchEvidence Evidence, SeriesColumn? Whole, IReadOnlyList<SeriesColumn> Parts)
{
    public SeriesColumn First => Whole ?? Parts[0];

    public IEnumerable<SeriesColumn> All => Parts.Prepend(Whole).OfType<SeriesColumn>();
}
