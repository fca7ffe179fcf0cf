using Plimsoll.Biology;
using Plimsoll.Observation;

namespace Plimsoll.Assessment.Integrated;

/// <summary>Gives each selectivity its block. Identical ones form one block, even across series.</summary>
internal sealed class SelectivityBlocks
{
    /// <summary>
    /// Two selectivities that peak at 1 are identical if no age differs by more than tables' rounding.
    /// </summary>
    private const double Rounding = 1e-4;

    private readonly Dictionary<double[], SelectivityBlock> _known = new(ReferenceEqualityComparer.Instance);

    public List<SelectivityBlock> All { get; } = [];

    public SelectivityBlock Of(Selection selection, string series, int year)
    {
        if (_known.TryGetValue(selection.Selectivity, out var block))
        {
            return block;
        }

        var scaled = AtEachAge.Product(selection.Selectivity, 1 / selection.Selectivity.Max());
        block = All.Find(each => AreIdentical(each.Source, scaled));
        if (block is null)
        {
            block = new((series, year), scaled, selection.IsHeld);
            All.Add(block);
        }

        return _known[selection.Selectivity] = block;
    }

    private static bool AreIdentical(double[] first, double[] second)
    {
        var age = 0;
        while (age < first.Length && Math.Abs(first[age] - second[age]) <= Rounding)
        {
            age++;
        }

        return age == first.Length;
    }
}
