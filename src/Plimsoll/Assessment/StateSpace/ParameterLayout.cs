using Plimsoll.Observation.AtAge;

namespace Plimsoll.Assessment.StateSpace;

/// <summary>One of SAM's vectors of parameters, and where it lies among them all.</summary>
/// <param name="Name">SAM's.</param>
/// <param name="Meaning">What each entry is, in a few words.</param>
/// <param name="Start">The position of its first entry.</param>
/// <param name="Count">The number of its entries.</param>
/// <param name="UsualValue">Where a search starts.</param>
internal sealed record ParameterBlock(string Name, string Meaning, int Start, int Count, double UsualValue)
{
    /// <summary>Whether it acts on variances, and not on predictions.</summary>
    public bool IsOfVariance { get; init; }

    /// <summary>The least that a search may make an entry.</summary>
    public double Lowest { get; init; } = double.NegativeInfinity;

    public double Highest { get; init; } = double.PositiveInfinity;

    public IEnumerable<int> Positions => Enumerable.Range(Start, Count);

    /// <summary>The position that a key names. No key gives no position.</summary>
    public int this[int key] => key < 0 ? StateSpaceSettings.None : Start + key;
}

/// <summary>The parameters of a state-space model, which are all but its states.</summary>
internal sealed class ParameterLayout
{
    /// <summary>SAM keeps each parameter of an unstructured correlation within this of 0.</summary>
    private const double LargestLoading = 10;

    private readonly ParameterBlock[] _blocks;
    private readonly int[] _unstructuredBefore;

    public ParameterLayout(NumbersAtAge data)
    {
        var settings = data.Settings;
        int Entries(Func<FleetSettings, int[]> key) => EntriesOf(settings.Fleets.SelectMany(key));
        int Unstructured(CountedFleet fleet, FleetSettings keys) =>
            keys.Correlation == AgeCorrelation.Unstructured ? fleet.Width * (fleet.Width - 1) / 2 : 0;
        var unstructured = data.Fleets.Zip(settings.Fleets, Unstructured).ToList();
        _unstructuredBefore = Each.Of(unstructured.Count, fleet => unstructured.Take(fleet).Sum());
        var recruitment = settings.Recruitment switch
        {
            RecruitmentProcess.RandomWalk => 0,
            RecruitmentProcess.Constant => settings.RecruitmentBreaks.Count + 1,
            _ => 2,
        };
        var correlations = settings.FCorrelation == StepCorrelation.None ? 0 : 1;
        var scales = EntriesOf(settings.CatchScales.Values.SelectMany(key => key));

        Catchability = OfMean("logFpar", "a survey's catchability", Entries(keys => keys.Catchabilities), -5);
        Power = OfMean("logQpow", "a survey's power of abundance", Entries(keys => keys.Powers));
        FSd = OfVariance("logSdLogFsta", "the SD of the steps in F", EntriesOf(settings.FSds), -0.7);
        NumberSd = OfVariance("logSdLogN", "the SD of recruitment or survival", EntriesOf(settings.NumberSds), -0.35);
        ObservationSd = OfVariance("logSdLogObs", "the SD of some observations", Entries(keys => keys.Sds), -0.35);
        Recruitment = OfMean("rec_pars", "mean recruitment", recruitment);
        FCorrelation = OfVariance("itrans_rho", "the correlation of the steps in F", correlations, 0.5) with
        {
            Lowest = LowestCorrelationOfF(settings),
        };
        CatchScale = OfMean("logScale", "a multiplier of the catch", scales);
        Distance = OfVariance("transfIRARdist", "a correlation between ages", Entries(keys => keys.Distances), 0.05);
        Loadings = OfVariance("sigmaObsParUS", "a correlation between ages", unstructured.Sum()) with
        {
            Lowest = -LargestLoading,
            Highest = LargestLoading,
        };
        SdLink = OfVariance("predVarObs", "the link of a variance to its mean", Entries(keys => keys.SdLinks));
        ExtraSd = OfVariance("logXtraSd", "a multiplier of some SDs", EntriesOf(settings.ExtraSds.Values));
        _blocks =
        [
            Catchability, Power, FSd, NumberSd, ObservationSd, Recruitment, FCorrelation, CatchScale, Distance,
            Loadings,
            SdLink, ExtraSd,
        ];
        Names =
            [.. _blocks.SelectMany(block => Enumerable.Range(0, block.Count), (block, key) => $"{block.Name}.{key}")];
        Free = [.. Enumerable.Range(0, Count).Where(position => !settings.Fixed.ContainsKey(Names[position]))];
    }

    public ParameterBlock Catchability { get; }

    public ParameterBlock Power { get; }

    public ParameterBlock FSd { get; }

    public ParameterBlock NumberSd { get; }

    public ParameterBlock ObservationSd { get; }

    public ParameterBlock Recruitment { get; }

    public ParameterBlock FCorrelation { get; }

    public ParameterBlock CatchScale { get; }

    public ParameterBlock Distance { get; }

    /// <summary>Those of the unstructured correlations.</summary>
    public ParameterBlock Loadings { get; }

    public ParameterBlock SdLink { get; }

    public ParameterBlock ExtraSd { get; }

    public int Count { get; private set; }

    /// <summary>Such as logFpar.0.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The positions of those that aren't held.</summary>
    public int[] Free { get; }

    /// <summary>The positions of those that the observations of a later year depend on.</summary>
    public IEnumerable<int> OfNewData =>
        new[] { Catchability, Power, ObservationSd, Distance, Loadings, SdLink }.SelectMany(block => block.Positions);

    public ParameterBlock BlockOf(int position) => _blocks.First(block => position < block.Start + block.Count);

    public bool IsAtBound(int position, double value) =>
        value <= BlockOf(position).Lowest || value >= BlockOf(position).Highest;

    public string InWords(int position) => $"{Names[position]} ({BlockOf(position).Meaning})";

    public int FirstLoadingOf(int fleet) => Loadings.Start + _unstructuredBefore[fleet];

    public double[] UsualValues() => Each.Of(Count, position => BlockOf(position).UsualValue);

    // Among k states, no one correlation can be as low as -1 / (k - 1), and a few years of data may ask for that.
    private static double LowestCorrelationOfF(StateSpaceSettings settings) =>
        settings.FCorrelation == StepCorrelation.Alike && settings.FStates.Max() is > 1 and var others
            ? Math.Atanh(-0.99 / others)
            : double.NegativeInfinity;

    private static int EntriesOf(IEnumerable<int> keys) => keys.DefaultIfEmpty(StateSpaceSettings.None).Max() + 1;

    private ParameterBlock OfMean(string name, string meaning, int count, double usual = 0) =>
        Added(new(name, meaning, Count, count, usual));

    private ParameterBlock OfVariance(string name, string meaning, int count, double usual = 0) =>
        Added(new(name, meaning, Count, count, usual) { IsOfVariance = true });

    private ParameterBlock Added(ParameterBlock block)
    {
        Count += block.Count;
        return block;
    }
}
