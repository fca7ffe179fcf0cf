namespace Plimsoll.Files.Results;

/// <summary>Reads a replicate as the first two releases saved it: its series in a fixed order, unnamed.</summary>
/// <remarks>
/// Such a record has the head and history's series, then each procedure's metrics and series, and then the procedures'
/// first failures. The first release's ends there. A later one may go on with the other observations of history and of
/// each procedure, then has the primary index of each, and ends with one byte.
/// </remarks>
internal static class UnnamedRecord
{
    private static readonly Stored[] OfHistory = [Stored.Ssb, Stored.Biomass, Stored.F, Stored.Catch];

    private static readonly Stored[] OfProjection =
        [.. OfHistory, Stored.Limit, Stored.EstimateRatio, Stored.RejectedShare, Stored.Events];

    public static ReplicateRecord Read(byte[] record, PlannedCase planned, int metrics)
    {
        using var reader = new BinaryReader(new MemoryStream(record));
        double[] Doubles(int count) => [.. Enumerable.Range(0, count).Select(_ => reader.ReadDouble())];
        double[] Singles(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)reader.ReadSingle())];
        List<NamedSeries> Series(IEnumerable<Stored> all, int years) =>
            [.. all.Select(series => new NamedSeries(series, Singles(years)))];

        var head = Doubles(ReplicateRecord.HeadValuesOf(planned));
        var history = Series(OfHistory, planned.HistoricalYears);
        var projections = planned.Procedures
            .Select(_ => (Metrics: Doubles(metrics), Series: Series(OfProjection, planned.Years)))
            .ToList();
        var failures = projections.ConvertAll(_ => reader.ReadString());

        void AddToEach(IEnumerable<Stored> observations)
        {
            history.AddRange(Series(observations, planned.HistoricalYears));
            projections.ForEach(projection => projection.Series.AddRange(Series(observations, planned.Years)));
        }

        var bytesOfEach = (planned.HistoricalYears + (projections.Count * planned.Years)) * sizeof(float);
        var observed = (record.Length - (int)reader.BaseStream.Position) / bytesOfEach;
        if (observed > 0)
        {
            AddToEach(Stored.OtherObservations(observed - 1));
            AddToEach([Stored.Index]);
        }

        var saved = projections.Zip(
            failures, (each, failure) => new ProjectionRecord(each.Metrics, each.Series, failure));
        return new(head, history, [.. saved]);
    }
}
