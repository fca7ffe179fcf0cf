using Plimsoll.Files.Input.R;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// What joins a MOM's "stocks". They must be the sexes of one: recruited from one spawning, by one curve.
/// </summary>
internal sealed class MomRelations
{
    private readonly Place _place;

    public MomRelations(RValue model, string[] names, Place file)
    {
        _place = new($"{file}, slot SexPars");
        if (model.Slot("Rel").Items.Count > 0)
        {
            throw new Place($"{file}, slot Rel").Error(
                "it makes mortality, growth or recruitment depend on abundance through models in R, which Plimsoll "
                + "can't honour. Import the model without them.");
        }

        var sexPars = model.Slot("SexPars");
        SpawningWeights = names.Length == 1 && sexPars["SSBfrom"] is null ? [1] : WeightsOf(sexPars["SSBfrom"], names);
        if (names.Length > 1 && sexPars["share_par"]?.Numbers is [0])
        {
            throw _place.Error(
                "share_par is FALSE, so each sex has its own recruitment curve and deviations, and a stock in Plimsoll "
                + "has one of each. Set it to TRUE if the first sex's will do.");
        }

        SexChange = sexPars["Herm"] is { Items.Count: > 0 } herm ? SexChangeOf(herm, names.Length) : null;
    }

    /// <summary>How much each sex's spawning output counts in the stock's.</summary>
    public double[] SpawningWeights { get; }

    /// <summary>Null where no fish changes sex.</summary>
    public MomSexChange? SexChange { get; }

    // Row p of SSBfrom weights the spawning that stock p's recruits come from.
    private double[] WeightsOf(RValue? ssbFrom, string[] names)
    {
        var count = names.Length;
        var matrix = ssbFrom?.Numbers ?? [];
        if (ssbFrom is not null && (matrix.Length != count * count || !matrix.All(weight => weight is >= 0 and <= 1e6)))
        {
            throw _place.Error($"SSBfrom must be a matrix of {count} by {count} weights. Correct it.");
        }

        double[] Row(int row) => Each.Of(count, column => matrix[row + (count * column)]);
        if (ssbFrom is null || Enumerable.Range(1, count - 1).Any(row => !Row(row).SequenceEqual(Row(0))))
        {
            throw _place.Error(
                $"this MOM's {count} stocks ({string.Join(", ", names)}) don't all recruit from the same spawning "
                + "(SSBfrom), so they aren't the sexes of one. Save a MOM of each stock, and import those.");
        }

        return Row(0).Sum() > 0 ? Row(0) : throw _place.Error("SSBfrom is all 0, so nothing spawns. Correct it.");
    }

    private MomSexChange SexChangeOf(RValue herm, int sexes)
    {
        int? Position(string number) =>
            int.TryParse(number, provider: null, out var sex) && sex >= 1 && sex <= sexes ? sex - 1 : null;

        if (herm is { Items: [var shares], Names: [var name] }
            && name.Split('_') is [_, var into, var outOf]
            && (Position(outOf), Position(into)) is ({ } from, { } to)
            && from != to)
        {
            return new(from, to, new(shares, _place, $"Herm${name}"));
        }

        throw _place.Error(
            "Herm must hold one change of sex, with a name such as H_2_1 (from stock 1 to 2). Correct it.");
    }
}
