using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>The schedules at age that an operating model gives in <c>cpars</c>, in place of its slots. Replicates and years count from 0.</summary>
internal sealed class CustomSchedules
{
    /// <summary>Models give an M of almost 0 to the ages before recruitment. This much changes nothing, and can be fitted.</summary>
    private const double LeastMortality = 1e-5;

    private readonly Slots _slots;
    private readonly CustomParameters _custom;
    private readonly ReplicateArray? _mortality, _yearlyMortality, _weight, _length, _maturity, _fecundity, _catchWeight;
    private readonly ReplicateArray? _selectivity, _retention, _discardRate, _discardMortality;
    private readonly double[]? _slotMortality;

    public CustomSchedules(Slots slots, Account account)
    {
        _slots = slots;
        _custom = slots.Custom;
        _mortality = _custom.ByAge("M_ageArray", Bounds.NonNegative.AtMost(20));
        _yearlyMortality = _mortality is null ? _custom.ByYear("Marray", Size.Years) : null;
        _slotMortality = _mortality is null && _yearlyMortality is null ? MortalityOfSlots(account) : null;
        _weight = _custom.ByAge("Wt_age", Bounds.NonNegative);
        _catchWeight = _custom.ByAge("Wt_age_C", Bounds.NonNegative);
        _fecundity = _custom.ByAge("Fec_age", Bounds.NonNegative);
        _length = ReadLengths(account);

        // Beside fecundity, maturity may be a placeholder.
        _maturity = _custom.ByAge("Mat_age", _fecundity is null ? Bounds.Between(0, 1.001) : Bounds.Any);
        _maturity = _maturity?.Values.Min() < 0 || _maturity?.Values.Max() > 1.001 ? null : _maturity;

        _selectivity = _custom.ByAge("V", Bounds.NonNegative) ?? FromLengths("SLarray");
        _retention = _custom.ByAge("retA", Bounds.Between(0, 1.001)) ?? FromLengths("retL");
        _discardRate = _custom.ByYear("DR_y", Size.Years);
        _discardMortality = _custom.ByAge("Fdisc_array1", Bounds.Fraction);
    }

    public static IReadOnlyDictionary<string, string> Origins { get; } = new Dictionary<string, string>
    {
        [AgeColumns.NaturalMortality] = "cpars$M_ageArray",
        [AgeColumns.Weight] = "cpars$Wt_age",
        [AgeColumns.Maturity] = "cpars$Mat_age",
        [AgeColumns.Vulnerability] = "cpars$V",
    };

    public bool HasRetention => _retention is not null;

    public bool HasDiscardRate => _discardRate is not null;

    /// <summary>Whether a stock that is drawn from ranges couldn't have them.</summary>
    public bool NeedHistories => _retention?.Values.Min() < 1 || HasDiscardRate
        || new[] { _mortality, _yearlyMortality, _weight, _length, _maturity, _fecundity, _catchWeight, _selectivity }.Any(array => array?.ChangesWithTime() == true);

    private ModelSize Size => _custom.Size;

    /// <summary>One year's. Its vulnerability is that of being caught, and is as given.</summary>
    public AgeTable In(int replicate, int year)
    {
        var mortality = _mortality?.At(replicate, year) ?? _slotMortality;
        if (_yearlyMortality?.At(replicate, year) is [var ofEveryAge])
        {
            mortality = Size.Ages.AtEach(_ => ofEveryAge);
        }

        return Size.Ages with
        {
            NaturalMortality = mortality is null ? null : Array.ConvertAll(mortality, m => Math.Max(m, LeastMortality)),
            Weight = _weight?.At(replicate, year),
            Length = _length?.At(replicate, year).Select(length => Math.Max(length, 0)).ToArray(),
            Maturity = _maturity?.At(replicate, year).Select(share => Math.Min(share, 1)).ToArray(),
            SpawningOutput = _fecundity?.At(replicate, year),
            Vulnerability = _selectivity?.At(replicate, year),
            LandingsWeight = _catchWeight?.At(replicate, year),
        };
    }

    /// <summary>The last historical year's, with the vulnerability of the last year that had any.</summary>
    public AgeTable AtEndOfHistory(int replicate)
    {
        var years = Enumerable.Range(0, Size.Years).Reverse();
        var selectivity = years.Select(year => _selectivity?.At(replicate, year)).FirstOrDefault(values => !(values?.Max() < 1e-6));
        return In(replicate, Size.Years - 1) with { Vulnerability = selectivity ?? _selectivity?.At(replicate, 0) };
    }

    /// <summary>The share of the fish caught that are kept, as far as <c>cpars</c> says.</summary>
    public double[] Retention(int replicate, int year) =>
        AtEachAge.Product(_retention?.At(replicate, year) ?? Size.Ages.AtEach(_ => 1), 1 - (_discardRate?.At(replicate, year)[0] ?? 0));

    public double[]? DiscardMortality(int replicate, int year) => _discardMortality?.At(replicate, year);

    private double[]? MortalityOfSlots(Account account)
    {
        var lower = _slots.Numbers("M");
        if (lower.Length != Size.Ages.Ages || lower.Length <= 2 || _custom.Has("M"))
        {
            return null;
        }

        var upper = _slots.Numbers("M2") is var given && given.Length == lower.Length && given.All(double.IsFinite) ? given : lower;
        account.Assumptions.AddRange(upper.SequenceEqual(lower) ? [] : ["M at age is midway between the slots M and M2."]);
        return [.. lower.Zip(upper, (low, high) => (low + high) / 2)];
    }

    // A model made from an assessment without lengths fills them in with its weights, or their cube roots.
    private ReplicateArray? ReadLengths(Account account)
    {
        var lengths = _custom.ByAge("Len_age", Bounds.Any);
        bool AreWeights(double power) => lengths!.At(0, 0).Zip(_weight!.At(0, 0)).All(age => Math.Abs(Math.Pow(age.First, power) - age.Second) <= 1e-4 * (age.Second + 1e-6));
        var areNeeded = !_custom.Has("V") || !(_custom.Has("Mat_age") || _custom.Has("Fec_age"));
        if (lengths is null || _weight is null || areNeeded || !(AreWeights(1) || AreWeights(3)))
        {
            return lengths;
        }

        account.LeftOut.Add("Lengths and growth, since cpars$Len_age only stands in for them with the weights.");
        return null;
    }

    // A curve at length is averaged over each age's lengths.
    private ReplicateArray? FromLengths(string name)
    {
        if (!_custom.Has(name))
        {
            return null;
        }

        var edges = _custom.Find("CAL_bins")?.Numbers;
        var middles = _custom.Find("CAL_binsmid")?.Numbers ?? edges?.Zip(edges.Skip(1), (low, high) => (low + high) / 2).ToArray();
        if (_length is null || middles is not { Length: > 1 })
        {
            throw _custom.PlaceOf(name).Error("a curve at length can be imported only beside cpars$Len_age and cpars$CAL_bins. Add those, or give it at age, as cpars$V or cpars$retA.");
        }

        var atLength = _custom.Array(name, [_custom.Replicates, middles.Length, Size.Years], Bounds.NonNegative)!;
        var sds = _custom.ByAge("LatASD", Bounds.Any);
        var cvs = _slots.Value("LenCV");
        double[] positions = [.. middles.Select((_, bin) => (double)bin)];
        var positionOf = MathNet.Numerics.Interpolate.Linear(middles, positions);
        var ages = Size.Ages.Ages;
        var values = new double[_custom.Replicates * ages * Size.AllYears];
        for (var cell = 0; cell < _custom.Replicates * Size.AllYears; cell++)
        {
            var (year, replicate) = Math.DivRem(cell, _custom.Replicates);
            var curve = atLength.At(replicate, year);
            var means = _length.At(replicate, year);
            var spread = sds?.At(replicate, year);
            for (var age = 0; age < ages; age++)
            {
                var cv = (means[age] > 0 ? spread?[age] / means[age] : null) ?? cvs?.Samples?[replicate] ?? cvs?.Range.At(0.5) ?? 0.1;
                values[replicate + (_custom.Replicates * (age + (ages * year)))] =
                    LengthSpread.Mean(means[age], cv, length => Curves.Interpolate(curve, positionOf.Interpolate(length)));
            }
        }

        return new(values, _custom.Replicates, ages);
    }
}
