using Plimsoll.Files.Input.R;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// The areas of one sex of a MOM: those of cpars$mov; or else one, in place of openMSE's usual two. Replicates and
/// years count from 0.
/// </summary>
internal sealed class MomAreas
{
    /// <summary>The moves after which fish are taken to have settled into their unfished distribution.</summary>
    private const int Moves = 100;

    private readonly int _ages;
    private readonly RPart? _movement, _firstShares, _sizes;

    /// <param name="slots">Those of the sex and its first fleet.</param>
    public MomAreas(Slots slots)
    {
        _ages = slots.Size.Ages.Ages;
        if (!slots.Custom.Has("mov"))
        {
            return;
        }

        Count = slots.Custom.Find("mov")!.Dimensions.ElementAtOrDefault(2);
        if (Count is < 1 or > Limits.Areas)
        {
            throw slots.Custom.PlaceOf("mov").Error(
                $"its third dimension must be of 1 to {Limits.Areas} areas. Correct it.");
        }

        var replicates = slots.Custom.Replicates;
        int[] inOneYear = [replicates, _ages, Count, Count];
        _movement = Checked(slots, "mov", inOneYear, [.. inOneYear, slots.Size.AllYears]);
        _firstShares = Checked(slots, "initdist", [replicates, _ages, Count]);
        _sizes = Checked(slots, "Asize", [Count], [replicates, Count]);
        if (_sizes?.Numbers.Min() == 0)
        {
            throw slots.Custom.PlaceOf("Asize").Error("every area must have a size above 0. Correct it.");
        }

        RefuseLostFish();
        slots.Supersede("Size_area_1", "Frac_area_1", "Prob_staying");
    }

    public int Count { get; } = 1;

    /// <summary>Which of the areas a fleet may fish in a year: 1 where it may, and 0 where it may not.</summary>
    public Func<int, double[]> OpenTo(Slots fleet)
    {
        if (Count == 1)
        {
            return _ => [1];
        }

        var firstIsClosed = fleet.Flag("MPA") == true;
        return Checked(fleet, "MPA", [fleet.Size.AllYears, Count]) is { } open
            ? year => Each.Of(Count, area => open.At(year, area))
            : _ => Each.Of(Count, area => area == 0 && firstIsClosed ? 0.0 : 1);
    }

    /// <summary>Each area's share of the habitat.</summary>
    public double[] Sizes(int replicate) => Each.Of(Count, area => _sizes switch
    {
        null => 1.0 / Count,
        { Sizes: [_] } => _sizes.At(area),
        _ => _sizes.At(replicate % _sizes.Sizes[0], area),
    });

    /// <summary>
    /// The share of one area's fish that are in another at the start of a year, having reached an age.
    /// </summary>
    public double Moving(int replicate, int year, int age, int from, int to) =>
        _movement?.At(replicate % _movement.Sizes[0], age, from, to, year) ?? 1;

    /// <summary>Where the first year's fish are, as [age][area]. Every year's recruits settle as its did.</summary>
    public double[][] FirstShares(int replicate)
    {
        if (_firstShares is { } given)
        {
            return Each.Of(_ages, age => Each.Of(Count, area => given.At(replicate % given.Sizes[0], age, area)));
        }

        double[] Moved(double[] shares, int age) =>
            Each.Of(Count, to =>
                shares.Select((share, from) => share * Moving(replicate, year: 0, age, from, to)).Sum());

        var all = new double[_ages][];
        all[0] = Enumerable.Range(0, Moves)
            .Aggregate(Each.Of(Count, _ => 1.0 / Count), (shares, _) => Moved(shares, age: 0));
        for (var age = 1; age < _ages; age++)
        {
            all[age] = Moved(all[age - 1], age);
        }

        return all;
    }

    private static RPart? Checked(Slots slots, string name, params int[][] forms)
    {
        if (slots.Custom.Find(name) is not { } value)
        {
            return null;
        }

        var part = new RPart(value, slots.Custom.PlaceOf(name));
        var isWhole = part.Sizes.Aggregate(1L, (cells, size) => cells * size) == value.Numbers.Length;
        if (!isWhole || !forms.Any(form => form.SequenceEqual(part.Sizes)))
        {
            throw part.Place.Error(
                $"its dimensions are {string.Join(" x ", part.Sizes)}, and this model needs "
                + $"{string.Join(", or ", forms.Select(form => string.Join(" x ", form)))}. Correct it.");
        }

        return value.Numbers.All(number => number >= 0 && double.IsFinite(number))
            ? part
            : throw part.Place.Error("it has a negative or missing value. Correct it.");
    }

    private void RefuseLostFish()
    {
        const double Rounding = 0.002;
        for (var replicate = 0; replicate < _movement!.Sizes[0]; replicate++)
        {
            for (var age = 1; age < _ages; age++)
            {
                var totals = Each.Of(Count, from =>
                    Each.Of(Count, to => Moving(replicate, year: 0, age, from, to)).Sum());
                if (Array.FindIndex(totals, total => Math.Abs(total - 1) > Rounding) is >= 0 and var area)
                {
                    throw _movement.Place.Error(
                        $"in replicate {replicate + 1}, "
                        + $"the shares of area {area + 1}'s fish of age {age} don't add to 1. Correct them.");
                }
            }
        }
    }
}
