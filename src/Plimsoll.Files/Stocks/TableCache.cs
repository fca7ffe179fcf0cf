using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Detail;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Files.Stocks.Structured;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Observation;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Stocks;

/// <summary>Reads each of a study's tables once, however many scenarios name it.</summary>
internal sealed class TableCache(Notes notes)
{
    private readonly Dictionary<(Type Kind, string Path, string Reading), object> _read = [];

    public Notes Notes => notes;

    public BiologyTable Biology(string path, DataLayout layout) => Once(path, layout.Text, () => BiologyTable.Read(path, layout, notes));

    public HistoryTable History(string path, AgeTable? biology) =>
        Once(path, AgesOf(biology), () => HistoryTable.Read(path, biology, notes));

    public ParameterTable Parameters(string path) => Once(path, "", () => ParameterTable.Read(path, notes));

    public FutureBiologyTable FutureBiology(string path, AgeTable biology, int firstYear)
    {
        var columns = string.Join(", ", AgeColumns.Schedules.Where(column => AgeColumns.Of(biology, column) is not null));
        return Once(path, $"{AgesOf(biology)}; {columns}; {firstYear}", () => FutureBiologyTable.Read(path, biology, firstYear, notes));
    }

    public FutureRecruitmentTable FutureRecruitment(string path, int firstYear) =>
        Once(path, $"{firstYear}", () => FutureRecruitmentTable.Read(path, firstYear, notes));

    public StructureFiles Structure(StructurePaths paths, StructureFrame frame)
    {
        var reading = string.Join('\n', [AgesOf(frame.Ages), string.Join(", ", frame.Seasons), .. frame.Fleets.Names]);
        return Once($"{paths}", reading, () => new StructureFiles(paths, frame, notes));
    }

    public BoundedEffort Effort(string path) => Once(path, "", () => EffortTable.Read(path, notes));

    public PastRecruitment PastRecruitment(string path, EffortTrend history) =>
        Once(path, $"{history.FirstYear}; {history.Years}", () => PastRecruitmentTable.Read(path, history, notes));

    public RealSeries Series(IReadOnlyList<string> paths, DataLayout layout) =>
        Once(string.Join('\n', paths), layout.Text, () => SeriesTable.Read(paths, layout, notes));

    public AgeSamples AgeSamples(string path, DataLayout layout, AgeTable? biology, int? plusGroup) => Once(
        path, $"{layout.Text}; {AgesOf(biology)}; {plusGroup}", () => CatchAtAgeTable.Read(path, layout.OfAgeSamples, biology, plusGroup, notes));

    public LengthSamples Lengths(string path, DataLayout layout) =>
        Once(path, layout.Text, () => LengthTable.Read(path, layout, notes));

    public FleetCatchTable FleetCatches(string path) => Once(path, "", () => FleetCatchTable.Read(path, notes));

    public AgeSampleTable SourceSamples(string path, AgeRange ages) =>
        Once(path, $"{ages}", () => new AgeSampleTable(path, ages, notes));

    public Observation.AgeingError AgeingError(string path, AgeRange ages) =>
        Once(path, $"{ages}", () => AgeingErrorTable.Read(path, ages, notes));

    public SelectivityTable Selectivities(string path, AgeRange ages) =>
        Once(path, $"{ages}", () => new SelectivityTable(path, ages, notes));

    public YearlyBiologyTable YearlyBiology(string path, AgeRange ages) =>
        Once(path, $"{ages}", () => YearlyBiologyTable.Read(path, ages, notes));

    public NumbersAtAge StateSpace(string configuration) =>
        Once(configuration, "", () => ModelReader.Read(configuration, notes));

    public FittedParameterTable StateSpaceParameters(string path, string configuration) =>
        Once(path, configuration, () => FittedParameterTable.Read(path, StateSpace(configuration), notes));

    private static string AgesOf(AgeTable? table) => table is null ? "" : AgeRows.SpanOf(table);

    // The reading holds whatever else the result depends on.
    private T Once<T>(string path, string reading, Func<T> read)
        where T : class
    {
        var key = (typeof(T), path, reading);
        if (!_read.TryGetValue(key, out var table))
        {
            table = read();
            _read.Add(key, table);
        }

        return (T)table;
    }
}
