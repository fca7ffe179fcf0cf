using System.Runtime.InteropServices;
using Plimsoll.Metrics;

namespace Plimsoll.Files.Results;

/// <summary>
/// The saved replicates of one case or one pool, read back for its tables. It holds the series of one procedure at a
/// time, which keeps memory small. Replicates count from 0 here.
/// </summary>
internal sealed class CaseResults : IDisposable
{
    private readonly SavedReplicates _saved;
    private readonly int _metrics, _headValues;
    private readonly double[] _heads;
    private readonly List<Stored> _missing = [];
    private LoadedSeries? _future;

    /// <param name="plan">The study.</param>
    /// <param name="index">A position in <see cref="RunPlan.CasesAndPools"/>.</param>
    /// <param name="store">Its batches.</param>
    public CaseResults(RunPlan plan, int index, BatchStore store)
    {
        Planned = plan.CasesAndPools[index];
        Set = plan.ReplicatesOf(Planned);
        Cases = [.. plan.CasesOf(Planned)];
        _metrics = plan.SavedMetrics;
        _saved = new(store, plan, Planned.Members?.Select(member => member.Case) ?? [index]);
        _headValues = ReplicateRecord.HeadValuesOf(Planned);
        _heads = new double[checked(Count * _headValues)];
        _saved.ReadEach(record =>
        {
            var head = _heads.AsSpan(record.Replicate * _headValues, _headValues);
            record.Read(record.Layout.HeadStart, MemoryMarshal.AsBytes(head));
        });
        History = Read(Stored.OfHistory, procedure: null);
    }

    public PlannedCase Planned { get; }

    public ReplicateSet Set { get; }

    /// <summary>One for each stratum of that set.</summary>
    public IReadOnlyList<PlannedCase> Cases { get; }

    public int Count => Planned.Replicates;

    /// <summary>The series of <see cref="Stored.OfHistory"/>.</summary>
    public LoadedSeries History { get; }

    /// <summary>Those of <see cref="Stored.OfProjection"/>, under the procedure last loaded.</summary>
    public LoadedSeries Future => _future ?? throw new InvalidOperationException("No procedure has been loaded.");

    /// <summary>Those that have been asked for, and that some replicate was saved without.</summary>
    public IReadOnlyList<Stored> Missing => _missing;

    /// <summary>The values of <see cref="ReplicateRecord.HeadNames"/>, and then of the parameters.</summary>
    public ReadOnlySpan<double> Head(int replicate) => _heads.AsSpan(replicate * _headValues, _headValues);

    /// <summary>Loads a procedure's series, and returns its saved metrics as [metric][replicate].</summary>
    public double[][] Load(int procedure)
    {
        _future?.Dispose();
        _future = null;
        _future = Read(Stored.OfProjection, procedure);

        double[][] metrics = [.. Enumerable.Range(0, _metrics).Select(_ => new double[Count])];
        var row = new double[_metrics];
        _saved.ReadEach(record =>
        {
            record.Read(record.Layout.MetricsStart(procedure), MemoryMarshal.AsBytes(row.AsSpan()));
            for (var metric = 0; metric < row.Length; metric++)
            {
                metrics[metric][record.Replicate] = row[metric];
            }
        });
        return metrics;
    }

    /// <summary>Loads any series, for the caller to dispose of.</summary>
    /// <param name="series">The series.</param>
    /// <param name="procedure">Null for history.</param>
    public LoadedSeries Read(IEnumerable<Stored> series, int? procedure)
    {
        var years = procedure is null ? Planned.HistoricalYears : Planned.Years;
        var loaded = new LoadedSeries(_saved, series, procedure, years, Set);
        _missing.AddRange(loaded.Missing.Except(_missing).ToList());
        return loaded;
    }

    /// <summary>Whether every replicate was saved with it.</summary>
    /// <param name="series">The series.</param>
    /// <param name="procedure">Null for history.</param>
    public bool Has(Stored series, int? procedure) => _saved.AllHave(series, procedure);

    public string FirstFailure(int replicate, int procedure) => _saved.FirstFailure(replicate, procedure);

    public void Dispose()
    {
        History.Dispose();
        _future?.Dispose();
    }
}
