using Plimsoll.Biology;
using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>A BAM result's sexes and fleets in every year, and those that BAM finds its MSY with.</summary>
internal sealed class BamHistory
{
    private readonly StockLayout _layout;

    public BamHistory(BamFile bam, BamUnits units, Account account)
    {
        Life = new(bam, units, account);
        Fleets = new BamFleets(bam, units, Life, account).Read() ?? [new BamFishery(bam, units, Life).Read()];
        PeakSelectivity = Life.Sexes.Max(sex => bam.BenchmarkSelectivity("tot", sex).Max());
        _layout = Life.Layout;

        var sources = Fleets.ConvertAll(fleet => fleet.Source);
        var given = new GivenStructure(_layout, Tables(Life.Usual, fleet => fleet.Usual))
        {
            Past = Each.Of(bam.Years, Year),
        };
        var dynamics = new Dynamics(CatchEquation.Baranov, bam.FirstAge, Limits.F) { SpawningTime = Life.SpawningTime };
        Summed = new(sources, given, dynamics);

        // Today's results scale the selectivity of their benchmarks to a peak of 1, and older ones don't.
        var isScaled = Math.Abs(PeakSelectivity - 1) < 1e-4;
        if (Fleets.Count > 1 || Life.Sexes.Count > 1)
        {
            Structure = new(sources, [given]) { Reporting = new(isScaled ? FBasis.AtAge : FBasis.SumOfFleets) };
        }
    }

    public BamLife Life { get; }

    public List<BamFleet> Fleets { get; }

    public Summing Summed { get; }

    /// <summary>Null for one sex and one fishery.</summary>
    public SourceStructure? Structure { get; }

    /// <summary>BAM's F multiplies a selectivity with this highest value.</summary>
    public double PeakSelectivity { get; }

    private StructuredPastYear Year(int year) => new(Tables(sex => Life.In(year, sex), fleet => fleet.Years[year]))
    {
        Numbers = [.. Life.Sexes.Select(sex => sex.Numbers[year])],
        F = [.. Fleets.Select(fleet => new[] { fleet.F[year] })],
    };

    private StructureTables Tables(Func<int, AgeTable> life, Func<BamFleet, AgeTable[]> fishing) =>
        new(_layout, Fleets.Count, (_, sex) => life(sex), (fleet, _, sex) => fishing(Fleets[fleet])[sex]);
}
