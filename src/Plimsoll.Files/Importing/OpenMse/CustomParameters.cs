using Plimsoll.Files.Input.R;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>An operating model's ages, and its numbers of historical and projected years.</summary>
internal sealed record ModelSize(AgeTable Ages, int Years, int ProjectedYears)
{
    public int AllYears => Years + ProjectedYears;
}

/// <summary>An array by replicate, class and year, each counted from 0. Its last year holds for any after it.</summary>
internal sealed record ReplicateArray(double[] Values, int Replicates, int Classes)
{
    private int Years => Values.Length / (Replicates * Classes);

    public double[] At(int replicate, int year)
    {
        var start = replicate + (Replicates * Classes * Math.Min(year, Years - 1));
        var values = new double[Classes];
        for (var i = 0; i < Classes; i++)
        {
            values[i] = Values[start + (Replicates * i)];
        }

        return values;
    }

    /// <summary>One replicate's values in every year, for an array of one class.</summary>
    public double[] Series(int replicate) => [.. Enumerable.Range(0, Years).Select(year => At(replicate, year)[0])];

    public bool ChangesWithTime()
    {
        var oneYear = Replicates * Classes;
        return !SampleTables.Agree(Values[oneYear..], Values[..^oneYear]);
    }
}

/// <summary>An operating model's <c>cpars</c>, with a note of which have been used.</summary>
internal sealed class CustomParameters
{
    /// <summary>Those whose length isn't the number of replicates.</summary>
    private static readonly string[] NotByReplicate = ["CAL_bins", "CAL_binsmid", "binWidth", "M_at_Length", "plusgroup", "AddIunits", "MPA", "Asize", "maxage", "Wa", "Wb"];

    private readonly Dictionary<string, RValue> _values;
    private readonly HashSet<string> _used = [];
    private readonly Place _file;

    public CustomParameters(RValue list, ModelSize size, Place file)
    {
        _values = list.Names.Zip(list.Items).Where(item => item.Second.Numbers.Length > 0 || item.Second.Class != "" || item.Second.Items.Count > 0)
            .DistinctBy(item => item.First).ToDictionary();

        // Before DLMtool had Perr_y, a matrix under Perr held the recruitment deviations.
        if (_values.GetValueOrDefault("Perr")?.Dimensions is [_, > 1] && _values.Remove("Perr", out var deviations))
        {
            _values.TryAdd("Perr_y", deviations);
        }

        _file = file;
        Size = size;
        var counts = _values.Where(each => !NotByReplicate.Contains(each.Key) && each.Value.Numbers.Length > 0)
            .Select(each => each.Value.Dimensions.FirstOrDefault(each.Value.Numbers.Length));
        Replicates = counts.Where(count => count > 1).CountBy(count => count).OrderByDescending(each => each.Value).Select(each => each.Key).FirstOrDefault(1);
    }

    public ModelSize Size { get; }

    /// <summary>How many replicates they describe, which may not be the model's nsim.</summary>
    public int Replicates { get; }

    public IEnumerable<string> Used => _used;

    public IEnumerable<string> Unused => _values.Keys.Except(_used);

    public bool Has(string name) => _values.ContainsKey(name);

    public bool IsAlways(string name, double value) => _values.GetValueOrDefault(name)?.Numbers.All(number => number == value) == true;

    public Place PlaceOf(string name) => new($"{_file}, cpars${name}");

    public void Supersede(IEnumerable<string> names) => _used.UnionWith(names);

    /// <summary>One of any form.</summary>
    public RValue? Find(string name)
    {
        _used.Add(name);
        return _values.GetValueOrDefault(name);
    }

    /// <summary>One number for each replicate, or one for all.</summary>
    public SlotValue? Vector(string name)
    {
        if (Find(name)?.Numbers is not { } values || values.All(double.IsNaN))
        {
            return null;
        }

        if ((values.Length != Replicates && values.Distinct().Count() > 1) || !values.All(double.IsFinite))
        {
            throw PlaceOf(name).Error($"it must have a number for each of the {Replicates} replicates. Correct it.");
        }

        var samples = values.Length == Replicates ? values : [.. Enumerable.Repeat(values[0], Replicates)];
        return new(new(samples.Min(), samples.Max()), samples, $"cpars${name}");
    }

    /// <summary>An array by replicate, age and year.</summary>
    public ReplicateArray? ByAge(string name, Bounds bounds) => Array(name, [Replicates, Size.Ages.Ages, Size.Years], bounds);

    /// <summary>A matrix by replicate and year, with at least so many years.</summary>
    public ReplicateArray? ByYear(string name, int years) => Array(name, [Replicates, years], Bounds.NonNegative);

    /// <summary>An array of these dimensions, the last of which may be longer.</summary>
    public ReplicateArray? Array(string name, int[] expected, Bounds bounds)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        var found = value.Dimensions;
        var isWhole = found.Length == expected.Length && found.Aggregate(1L, (cells, size) => cells * size) == value.Numbers.Length;
        if (!isWhole || !found.AsSpan(..^1).SequenceEqual(expected.AsSpan(..^1)) || found[^1] < expected[^1])
        {
            throw PlaceOf(name).Error($"its dimensions are {string.Join(" x ", found)}, and this model needs {string.Join(" x ", expected)} or more years. Correct it.");
        }

        if (System.Array.FindIndex(value.Numbers, number => !bounds.Contains(number)) is >= 0 and var wrong)
        {
            throw PlaceOf(name).Error(FormattableString.Invariant(
                $"replicate {(wrong % Replicates) + 1} has {value.Numbers[wrong]}, and every value must be a number{bounds}. Correct it."));
        }

        return new(value.Numbers, Replicates, expected.Length == 3 ? expected[1] : 1);
    }
}
