using Plimsoll.Files.Input.R;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// A MOM's catchabilities: those of cpars$qs; or else those that give its depletion and its shares of the catch.
/// </summary>
internal sealed class MomCatchability
{
    private const int MostRounds = 50;

    /// <summary>How near each fleet's share of the last year's removals must come to CatchFrac.</summary>
    private const double Tolerance = 1e-5;

    private readonly MomFile _mom;
    private readonly SlotValue?[][] _given;

    public MomCatchability(MomFile mom, Account account)
    {
        _mom = mom;
        _given = Array.ConvertAll(mom.Slots, fleets => Array.ConvertAll(fleets, slots => slots.Custom.Vector("qs")));
        if (AreGiven && Array.FindIndex(_given, fleets => fleets.All(given => given is null)) is >= 0 and var lacking)
        {
            throw mom.Slots[lacking][0].Custom.PlaceOf("qs").Error("another sex has it, so this one must too. Add it.");
        }

        if (!AreGiven && mom.Control?["D"]?.Texts is ["VB"])
        {
            throw new Place($"{mom.Place}, cpars$control").Error(
                "its depletion is of VB, and can be imported only as a share of unfished spawning biomass. "
                + "Give D as that, or give cpars$qs.");
        }

        if (_given.Any(fleets => fleets.Where(given => given is not { IsZero: true }).DistinctBy(given => given?.Range).Count() > 1))
        {
            account.Warnings.Add(
                "its fleets differ in cpars$qs. As in the histories of MSEtool 3.7, they all have the last one given. "
                + "To keep them apart, multiply each fleet's cpars$Find by its own, and set every qs to 1.");
        }
    }

    public bool AreGiven => _given.Any(fleets => fleets.Any(given => given is not null));

    /// <summary>The history that the given ones make.</summary>
    public MomHistory Live(MomReplicate replicate) => new(replicate, Array.ConvertAll(_given, fleets =>
    {
        var samples = fleets.OfType<SlotValue>().Last().Samples!;
        var shared = samples[replicate.Position % samples.Length] is > 0 and var last ? last : 1;
        return Array.ConvertAll(fleets, given => given is { IsZero: true } ? 0 : shared);
    }));

    /// <summary>The history that ends at a depletion, with each fleet at its share of each sex's removals.</summary>
    public (MomHistory History, bool IsReached) Reach(MomReplicate replicate, double depletion)
    {
        var wanted = Each.Of(_mom.Sexes, sex => CatchShares(sex, replicate.Position));
        var shares = wanted;
        for (var round = 1; ; round++)
        {
            MomHistory At(double total) => new(replicate, Array.ConvertAll(shares, fleets => Scaled(fleets, total)));
            var found = Catchability.For(depletion, total => At(total).Depletion);
            var history = At(found.Value);
            var taken = Each.Of(_mom.Sexes, sex => Scaled(history.LastRemovals(sex), total: 1));
            var gap = taken.Zip(wanted, (ours, theirs) => ours.Zip(theirs, (one, other) => Math.Abs(one - other)).Max())
                .Max();
            if (gap < Tolerance || round == MostRounds)
            {
                return (history, found.IsReached && gap < 100 * Tolerance);
            }

            double Next(int sex, int fleet) =>
                taken[sex][fleet] > 0
                    ? shares[sex][fleet] * wanted[sex][fleet] / taken[sex][fleet]
                    : shares[sex][fleet];
            shares = Each.Of(_mom.Sexes, sex => Each.Of(_mom.Fleets, fleet => Next(sex, fleet)));
        }
    }

    private static double[] Scaled(double[] values, double total)
    {
        var sum = values.Sum();
        return Array.ConvertAll(values, value => sum > 0 ? total * value / sum : 0);
    }

    private double[] CatchShares(int sex, int replicate)
    {
        if (_mom.Fleets == 1)
        {
            return [1];
        }

        var given = new RPart(_mom.Of("CatchFrac", sex), new($"{_mom.Place}, slot CatchFrac"));
        var shares = given.Sizes is [> 0 and var rows, var columns] && columns == _mom.Fleets
            ? Each.Of(columns, fleet => given.At(replicate % rows, fleet))
            : [];
        return shares.All(share => share >= 0) && shares.Sum() is > 0 and < double.MaxValue
            ? Scaled(shares, total: 1)
            : throw given.Place.Error(
                $"each stock needs a matrix with a row for each replicate, of its {_mom.Fleets} fleets' shares of the "
                + "catch. Correct it, or give cpars$qs.");
    }
}
