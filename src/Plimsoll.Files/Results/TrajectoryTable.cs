using Parquet;
using Parquet.Schema;
using Plimsoll.Procedures;

namespace Plimsoll.Files.Results;

/// <summary>trajectories.parquet: one row for each procedure, replicate and projected year, in single precision.</summary>
internal sealed class TrajectoryTable : IDisposable
{
    public const string Name = "trajectories.parquet";
    private const int RowsInGroup = 10_000;

    private static readonly DataField[] Names = [new DataField<string>("stock"), new DataField<string>("scenario"), new DataField<string>("procedure")];
    private static readonly DataField Replicate = new DataField<int>("replicate"), Year = new DataField<int>("year"), Limit = new DataField<float?>("tac");

    private static readonly DataField AllowedCatch = new DataField<float?>("allowed_catch");

    private static readonly (DataField Field, Quantity Quantity)[] Numbers =
    [
        .. new Quantity[] { Quantity.Ssb, new("biomass", Stored.Biomass), new("f", Stored.F), Quantity.Catch }
            .Concat(Quantity.Ratios).Select(quantity => ((DataField)new DataField<float>(quantity.Name), quantity)),
    ];

    private static readonly (DataField Field, YearEvents Kind)[] Flags =
    [
        (new DataField<bool>("assessed"), YearEvents.Assessed),
        (new DataField<bool>("failed"), YearEvents.AssessmentFailed | YearEvents.InterimFailed),
        (new DataField<bool>("shortfall"), YearEvents.Shortfall),
    ];

    private readonly Stream _stream;
    private readonly ParquetWriter _writer;
    private readonly ReadOnlyMemory<char>?[] _names = new ReadOnlyMemory<char>?[RowsInGroup];
    private readonly float[] _numbers = new float[RowsInGroup];
    private readonly float?[] _limits = new float?[RowsInGroup];
    private readonly int[] _wholes = new int[RowsInGroup];
    private readonly bool[] _flags = new bool[RowsInGroup];

    public TrajectoryTable(string folder)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        Array.ForEach(Names, field => options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary);
        var schema = new ParquetSchema(
        [
            .. Names, Replicate, Year, .. Numbers.Select(number => number.Field), Limit,
            .. Flags.Select(flag => flag.Field), AllowedCatch,
        ]);
        _stream = File.Create(Path.Combine(folder, Name));
        _writer = ParquetWriter.CreateAsync(schema, _stream, options).GetAwaiter().GetResult();
    }

    /// <summary>Adds the procedure that was last loaded.</summary>
    public async Task Add(CaseResults results, int procedure)
    {
        var (planned, years) = (results.Planned, results.Planned.Years);
        var allowedSeries = planned.HasAccount ? Stored.AllowedCatch : Stored.Limit;
        using var ofAccount = planned.HasAccount ? results.Read([allowedSeries], procedure) : null;
        foreach (var replicates in Enumerable.Range(0, results.Count).Chunk(RowsInGroup / years))
        {
            using var group = _writer.CreateRowGroup();
            Task Column<T>(DataField field, T[] buffer, Action<int, Span<T>> fill)
                where T : struct => group.WriteAsync(field, Fill(buffer, replicates, years, fill));

            foreach (var (field, name) in Names.Zip([planned.Stock, planned.Scenario, planned.Procedures[procedure].Id]))
            {
                var names = Fill(_names, replicates, years, (_, rows) => rows.Fill(name.AsMemory()));
                await group.WriteAsync(field, names).ConfigureAwait(false);
            }

            await Column(Replicate, _wholes, (i, rows) => rows.Fill(i + 1)).ConfigureAwait(false);
            await Column(Year, _wholes, (_, rows) => Enumerable.Range(1, years).ToArray().CopyTo(rows)).ConfigureAwait(false);
            foreach (var (field, quantity) in Numbers)
            {
                await Column(field, _numbers, (i, rows) =>
                {
                    var scale = quantity.Scale(results, i);
                    Convert(results.Future[quantity.Series, i], rows, value => (float)(value * scale));
                }).ConfigureAwait(false);
            }

            Task Limits(DataField field, LoadedSeries loaded, Stored series) => group.WriteAsync(
                field, Fill(_limits, replicates, years, (i, rows) =>
                    Convert(loaded[series, i], rows, value => float.IsFinite(value) ? value : null)));
            await Limits(Limit, results.Future, Stored.Limit).ConfigureAwait(false);
            foreach (var (field, kind) in Flags)
            {
                await Column(
                    field, _flags, (i, rows) => Convert(
                        results.Future[Stored.Events, i],
                        rows,
                        value => ((YearEvents)value & kind) != 0)).ConfigureAwait(false);
            }

            await Limits(AllowedCatch, ofAccount ?? results.Future, allowedSeries).ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        using var stream = _stream;
        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static ReadOnlyMemory<T> Fill<T>(T[] buffer, int[] replicates, int years, Action<int, Span<T>> fill)
    {
        for (var i = 0; i < replicates.Length; i++)
        {
            fill(replicates[i], buffer.AsSpan(i * years, years));
        }

        return buffer.AsMemory(0, replicates.Length * years);
    }

    private static void Convert<T>(ReadOnlySpan<float> values, Span<T> rows, Func<float, T> convert)
    {
        for (var year = 0; year < rows.Length; year++)
        {
            rows[year] = convert(values[year]);
        }
    }
}
